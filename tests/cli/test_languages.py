"""Every command, with every language that the program lists."""

import json
import re
import shlex
import unittest
from xml.etree import ElementTree

from campaigns import CampaignTest
from support import PROGRAM, SANITIZED, files, jsonl, run

EXTENSIONS = dict(re.findall(r"(\w+) \((\.\w+)\)", run("--help").out.split("Languages:")[1]))
SERVE = shlex.quote(str(PROGRAM)) + " serve"
MOST_REDUCED_NODES = 40


def count_nodes(tree):
    if isinstance(tree, dict):
        return ("node" in tree) + count_nodes(list(tree.values()))
    return sum(map(count_nodes, tree)) if isinstance(tree, list) else 0


class Commands:
    """The tests of one language, whose name is `language`."""

    def setUp(self):
        super().setUp()
        self.lang = ("--lang", self.language)
        self.fixes = self.generated(1, "--fixes", "corrected")[0]["fixes"]
        self.fix = self.fixes[0]

    def generated(self, count, *options):
        return self.expect(0, "gen", *self.lang, "--json", "--seed", 1, "--count", count,
                           *options).lines

    def fuzz(self, status, *options):
        return self.expect(status, "fuzz", *self.lang, "--json", "--seed", 1, "--jobs", 1,
                           "--db", self.db, *options).lines[-1]

    def plant(self, *options):
        self.fuzz(1, "--fixes", "corrected", "--count", 2000, "--max-findings", 1, *options)

    def test_text_and_tree_give_one_outcome_on_both_evaluators(self):
        cases = self.generated(60, "--fixes", "random", "--near-misses", 30)
        texts = self.expect(0, "fmt", "--json", "--to", "text", "-", stdin=jsonl(*cases)).lines
        runs = [self.expect(0, "eval", "--json", "--engine", engine, "-", stdin=jsonl(*given)).lines
                for engine, given in (("reference", cases), ("optimised", texts))]
        parts = ("id", "status", "value", "store", "time")
        reference, optimised = ([[one.get(part) for part in parts] for one in lines]
                                for lines in runs)
        self.assertEqual(reference, optimised)
        self.assertIn("ok", {outcome["status"] for outcome in runs[0]})

    def test_a_program_file_as_people_save_it(self):
        text = self.expect(0, "gen", *self.lang, "--seed", 2, "--fixes", "corrected").out
        clean = self.expect(0, "eval", *self.lang, "-", stdin=text).out
        self.assertRegex(clean, r"(?m)^time +\d")
        for encoding in ("utf-8-sig", "utf-16"):
            saved = (text + "\n\n").replace("\n", "\r\n").encode(encoding)
            path = self.write("my program" + EXTENSIONS[self.language].upper(), saved)
            self.assertEqual(self.expect(0, "eval", path).out, clean)
        traced = self.expect(0, "eval", "--trace", path).out
        self.assertTrue(traced.endswith(clean) and len(traced) > len(clean), traced)

    def test_bad_text_gets_a_place_and_a_caret(self):
        for text in ("\n )", "(" * 100000):
            path = self.write("bad" + EXTENSIONS[self.language], text)
            self.assertRegex(self.expect(2, "eval", path).err, r"(?s)bad\.\w+:\d+:\d+: .*\^")

    def test_the_evaluators_agree_and_rewrites_change_nothing(self):
        summary = self.fuzz(0, "--fixes", "random", "--count", 300, "--oracle",
                            "differential,metamorphic")
        self.assertGreater(summary["ok"], 200)
        [stats] = self.expect(0, "stats", "--json", *self.lang, "--db", self.db).lines
        self.assertEqual((stats["language"], stats["cases"]), (self.language, 300))

    def test_a_planted_bug_from_finding_to_report(self):
        self.plant("--flip", self.fix)
        [bucket] = self.expect(0, "findings", "--json", *self.lang, "--db", self.db).lines
        self.assertEqual(bucket["signature"], f"fix {self.fix}")
        self.assertLessEqual(count_nodes(bucket["case"]["program"]), MOST_REDUCED_NODES)
        self.assertRegex(self.expect(0, "show", 1, "--db", self.db).out, r"(?m)^ *> ")
        original = self.expect(0, "show", 1, "--case", "--original", "--db", self.db).out
        [reduced] = self.expect(1, "reduce", "--json", "--flip", self.fix, "-",
                                stdin=original).lines
        self.assertLessEqual(count_nodes(reduced["program"]), MOST_REDUCED_NODES)
        [switches] = self.expect(1, "explain", "--json", "--flip", self.fix, "-",
                                 stdin=jsonl(reduced)).lines
        self.assertEqual(switches["fixes_on"] + switches["fixes_off"], [self.fix])
        self.expect(1, "replay", *self.lang, "--db", self.db)
        self.expect(0, "check", "-", stdin=self.expect(0, "export", 1, "--db", self.db).out)
        merged, junit = self.folder / "merged.db", self.folder / "junit.xml"
        self.expect(0, "merge", "--db", merged, self.db)
        page = self.expect(0, "report", "--db", merged, "--html", "-", "--junit", junit).out
        self.assertIn(self.fix, page)
        self.assertEqual(len(list(ElementTree.parse(junit).iter("failure"))), 1)

    def test_another_implementation(self):
        self.plant("--against", f"{SERVE} --flip {self.fix}")
        self.assertEqual(self.buckets()[0]["signature"], f"fix {self.fix}")
        each = f"{shlex.quote(str(PROGRAM))} eval --json --engine optimised {{}}"
        self.assertEqual(self.fuzz(0, "--against-each", each, "--count", 3)["cases"], 3)

    def test_the_suite_tells_how_an_implementation_reads_each_fix(self):
        if self.language == "newspeak":
            self.skipTest("its suite is long, and test_against does the same")
        lines = self.expect(1, "check", "--json", *self.lang, "--against",
                            f"{SERVE} --flip {self.fix}").lines
        [reading] = [line["fixes"] for line in lines if "fuzz_with" in line]
        self.assertEqual((reading["inverted"], reading["followed"]), ([self.fix], self.fixes[1:]))

    def test_a_night(self):
        config = {"languages": [self.language], "count": 50, "jobs": 1, "database": self.db.name}
        self.expect(0, "nightly", self.write("nightly.json", json.dumps(config)), "--seed", 1)
        self.assertEqual(self.query("SELECT language, cases FROM campaigns WHERE driver = 'blind'"),
                         [(self.language, 50)])

    def test_a_guided_campaign(self):
        if not SANITIZED or self.language == "newspeak":
            self.skipTest("./dev sanitize has the targets, and test_guided covers NewSpeak")
        self.fuzz(1, "--driver", "libfuzzer", "--fixes", "corrected", "--flip", self.fix,
                  "--max-findings", 1, "--time", "4m", "--no-reduce")
        self.assertEqual(self.buckets()[0]["language"], self.language)

    def test_the_help_names_each_fix(self):
        self.assertEqual(re.findall(r"(?m)^  (\w+)\n    off: ", run("help", self.language).out),
                         self.fixes)

    def test_the_programs_in_the_manual_parse(self):
        blocks = [block for page in files("docs", "**/*.md") for block in re.findall(
            rf"(?s)```{self.language}\n(.*?)```", page.read_text(encoding="utf-8"))]
        self.assertTrue(blocks)
        self.expect(0, "fmt", "--json", *self.lang, "-",
                    stdin=jsonl(*({"text": block} for block in blocks)))


def load_tests(loader, tests, pattern):
    assert set(EXTENSIONS) == {path.parent.name for path in files("oracle", "*/optimised")}
    for name in EXTENSIONS:
        case = type(name, (Commands, CampaignTest), {"language": name, "__module__": __name__})
        tests.addTests(loader.loadTestsFromTestCase(case))
    return tests


if __name__ == "__main__":
    unittest.main()
