"""The mutant maker, the scores and the branch probes of tests/power/."""

import fnmatch
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from support import files, needs

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "power"))

import branch_coverage  # noqa: E402
import probes  # noqa: E402
import scores  # noqa: E402
from building import ROOT, call, read_sources  # noqa: E402
from c_source import Source  # noqa: E402
from mutant_builder import affected  # noqa: E402
from mutants import mutants_of, sample, siblings_of  # noqa: E402
from mutate import enumerate_mutants  # noqa: E402
from records import read_records  # noqa: E402


def mutate(text):
    source = Source(text)
    return list(mutants_of("a.c", source, siblings_of([source])))


def bodies(body, category, before=""):
    text = f"{before} int f(void) {{{body}}}"
    return {"".join(one.apply(text).partition("(void) {")[2][:-1].split())
            for one in mutate(text) if one.category == category}


class Mutants(unittest.TestCase):
    def test_operators_are_told_from_pointers_and_signs(self):
        self.assertEqual(bodies("Cell *p = (Cell *)*q * -n;", "arithmetic"),
                         {"Cell*p=(Cell*)*q+-n;", "Cell*p=(Cell*)*q*n;"})
        self.assertEqual(bodies("g(&a, b & c);", "bitwise"), {"g(&a,b|c);"})
        self.assertEqual(bodies("a->b < c;", "relational"), {"a->b<=c;", "a->b>=c;"})

    def test_constants(self):
        self.assertEqual(bodies("g(0x10u, true);", "constant"),
                         {"g(17u,true);", "g(15u,true);", "g(0x10u,false);"})
        self.assertEqual(bodies("g(RED);", "enum", "enum { RED, BLUE, HUE_COUNT };"), {"g(BLUE);"})

    def test_conditions(self):
        self.assertEqual(bodies("x = g(a) ? b : c;", "condition"),
                         {"x=0?b:c;", "x=1?b:c;", "x=!(g(a))?b:c;"})
        self.assertEqual(bodies("x = a || b && c;", "condition"),
                         {"x=0||b&&c;", "x=a||0;", "x=a||1&&c;", "x=a||b&&1;"})

    def test_statements(self):
        self.assertEqual(bodies("int a; for (;;) { g(); } a = (Pair){b}.c; return a;", "statement"),
                         {"inta;for(;;){;}a=(Pair){b}.c;returna;", "inta;for(;;){g();};returna;"})

    def test_keys(self):
        self.assertEqual(bodies("return a == b && c == d;", "key"),
                         {"return1&&c==d;", "returna==b&&1;"})
        self.assertEqual(bodies("*m = (Memo){a, .b = c};", "key"),
                         {"*m=(Memo){0,.b=c};", "*m=(Memo){a,.b=0};"})
        self.assertEqual(bodies("return t->at[i]->hash;", "key"), {"return0;"})
        self.assertEqual(bodies("guard(r);", "key"), {";"})

    def test_what_is_not_code_is_left_alone(self):
        self.assertEqual(mutate('#include <a-1.h>\n_Static_assert(1 < 2, "");\n// 1 + 1 \\\n2\n'
                                'int f(void) { /* a + 1; */ static_assert(1 < 2, "");'
                                'return "1 \\" + 2"[\'+\']; }'), [])

    def test_ids_outlast_unrelated_edits(self):
        old = mutate("int f(int a) { g(a + 1); g(a + 1); return a < 2; }")
        new = mutate("int h(int a) { return a + 1; }\n"
                     "int f(int a) {\n  k(b + 1);\n  g(a + 1); // why\n g(a + 1); return a<2; }")
        self.assertEqual(len({one.id for one in old}), len(old))
        self.assertLess({one.id for one in old}, {one.id for one in new})

    def test_a_sample_is_seeded_and_stable_and_has_every_class(self):
        mutants = list(enumerate_mutants(ROOT, "newspeak")[1].values())
        chosen = sample(mutants, 20, 1)
        self.assertEqual({one.category for one in chosen}, {one.category for one in mutants})
        self.assertEqual(sample(mutants, 300, 1)[:20], chosen)
        self.assertEqual(sample({*chosen, *mutants[::2]}, 20, 1), chosen)
        self.assertNotEqual(sample(mutants, 20, 2), chosen)

    def test_each_language_lists_only_mutants_that_exist(self):
        for language in (path.parent.name for path in files("oracle", "*/optimised")):
            with self.subTest(language):
                listed = [one for path in files(f"tests/power/{language}", "*.jsonl")
                          if path.stem != "unreachable" for one in read_records(path, "id")]
                mutants = enumerate_mutants(ROOT, language)[1]
                self.assertEqual([one["id"] for one in listed if one["id"] not in mutants], [])

    def test_a_header_affects_the_units_that_reach_the_function(self):
        sources = {"a.h": Source("int f(void) { return 1; }\n#define G() f()\n"),
                   "b.c": Source("int b(void) { return G(); }"),
                   "c.c": Source("int c(void) { return 0; }")}
        self.assertEqual(affected(next(mutants_of("a.h", sources["a.h"], {})), sources), ["b.c"])


class Scores(unittest.TestCase):
    def test_only_equivalents_leave_the_score_and_labels_are_checked(self):
        statuses = "killed killed survived survived inconclusive identical".split()
        results = [{"id": str(n), "status": status, "kind": "crash"}
                   for n, status in enumerate(statuses)]
        labels = {"0": {}, "2": {}, "gone": {}}
        self.assertEqual(scores.score(results, {}), 40)
        self.assertEqual(scores.score(results, labels), 50)
        self.assertEqual(scores.wrong_labels(results, labels, {"0", "2"}),
                         ["stale equivalence: no mutant is gone",
                          "wrong equivalence: 0 was killed by a crash"])


PROBED = """
#include <setjmp.h>
#include <unistd.h>
static jmp_buf out;
static void leave(int n) { switch (n) { case 0: case 1: longjmp(out, 1); case 2: break; } }
static void f(int n) { leave(n); if (n * 1 == 2 || n > 5) { _exit(0); } }
int main(void) { if (!setjmp(out)) { f(0); } f(2); }
"""


class Coverage(unittest.TestCase):
    @needs("clang", "llvm-cov", "llvm-profdata")
    def test_neither_a_jump_nor_falling_through_counts_as_a_branch(self):
        with tempfile.TemporaryDirectory() as name:
            folder, source, branches = Path(name).resolve(), Source(PROBED), []
            (folder / "a.c").write_text(PROBED)
            call(["clang", "-fprofile-instr-generate", "-fcoverage-mapping", "-c", "a.c"], folder)
            spans = probes.find_conditions([folder / "a.o"], folder, {"a.c": source}, folder)
            text = probes.add_probes("a.c", source, spans["a.c"], branches)
            (folder / "b.c").write_text(text + probes.RUNTIME)
            call(["clang", f"-DSIZE={len(branches)}", "b.c"], folder)
            hits = folder / "hits"
            hits.write_bytes(bytes(len(branches)))
            subprocess.run([folder / "a.out"], env=os.environ | {"PROBE_HITS": hits}, check=True)
            missed = {(one.text, one.way) for one, hit in zip(branches, hits.read_bytes())
                      if not hit}
        self.assertEqual(missed, {("switch (n)", "unmatched"), ("case 1", "taken"),
                                  ("n * 1 == 2", "false"), ("n > 5", "true"), ("n > 5", "false")})

    def test_each_language_lists_only_unreachable_code_that_exists(self):
        for path in files("tests/power", "*/unreachable.jsonl"):
            texts = read_sources(ROOT / "oracle" / path.parent.name,
                                 ["reference/**", "optimised/**"])
            sources = {file: Source(text) for file, text in texts.items()}
            code = [(file, found.name, source.spelling(found.first, found.stop))
                    for file, source in sources.items() for found in source.definitions]
            for entry in read_records(path, "file"):
                wanted = entry.get("text", "*")
                self.assertTrue(any(fnmatch.fnmatchcase(file, entry["file"])
                                    and fnmatch.fnmatchcase(name, entry.get("function", "*"))
                                    and (wanted == "*" or wanted in text)
                                    for file, name, text in code), f"{path}: stale: {entry}")

    def test_entries_explain_branches_or_are_stale(self):
        branches = [probes.Branch("reference/a.c", "f", 1, "a * b", way)
                    for way in ("true", "false")]
        for entry, status, stale in (({"file": "reference/*"}, 0, False),
                                     ({"text": "a * b", "never": "false"}, 0, False),
                                     ({"text": "a *"}, 1, True),
                                     ({"never": "true"}, 1, True), ({"function": "g"}, 1, True)):
            text, actual = branch_coverage.report(branches, b"\1\0", [entry])
            self.assertEqual((actual, "stale" in text), (status, stale), entry)


if __name__ == "__main__":
    unittest.main()
