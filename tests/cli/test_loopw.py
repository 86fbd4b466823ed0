"""Loopω's example programs, its unsound programs, and GNAT as a peer."""

import re
import shlex
import sys
import unittest

from support import PROGRAM, ROOT, CommandTest, files, jsonl, needs

CORPUS = ROOT / "corpus/loopw"
FIXES = {"default_values", "equality", "lexical_scope", "shared_aliases"}
OUTSIDE = "-- Not the same in Ada: "
NOP = "procedure Nop() is begin end; "


def stated(text, label):
    return re.search(rf"(?m)^-- {label}: (.*)$", text)[1]


def case(text, **fields):
    return {"language": "loopw", "text": text, **fields}


class Programs(CommandTest):
    def test_examples_give_what_they_state(self):
        texts = [path.read_text(encoding="utf-8") for path in files(CORPUS, "examples/*.loopw")]
        blocks = re.findall(r"(?s)```loopw\n(.*?)```",
                            (ROOT / "docs/languages/loopw/README.md").read_text(encoding="utf-8"))
        self.assertTrue(blocks)
        texts += blocks
        self.assertGreaterEqual(len(texts), 6)
        for engine in ("reference", "optimised"):
            outcomes = self.expect(0, "eval", "--json", "--engine", engine, "-",
                                   stdin=jsonl(*map(case, texts))).lines
            for text, outcome in zip(texts, outcomes, strict=True):
                store = ", ".join(f"{entry['location']} = {entry['value']['value']}"
                                  for entry in outcome["store"])
                self.assertEqual(store, stated(text, "store"))
                self.assertEqual(outcome["time"], [int(stated(text, "time"))] * 2)

    def test_each_unsound_program_is_cured_by_its_fix_and_no_other(self):
        texts = [path.read_text(encoding="utf-8") for path in files(CORPUS, "unsound/*.loopw")]
        self.assertGreaterEqual(len(texts), 9)
        cases = [case(text, fixes=sorted(fixes)) for text in texts
                 for cure in [{stated(text, "cured by")}] for fixes in ([], FIXES - cure, cure)]
        outcomes = iter(self.expect(0, "eval", "--json", "-", stdin=jsonl(*cases)).lines)
        for text in texts:
            for _ in range(2):
                self.assertRegex(next(outcomes)["reason"],
                                 rf"well typed, but stuck: .*\[{stated(text, 'stuck')}\]")
            self.assertEqual(next(outcomes)["status"], "ok", text)


class Fragment(CommandTest):
    def obstacles(self, *cases):
        lines = self.expect(0, "fmt", "--to", "ada", "--json", "-", stdin=jsonl(*cases)).lines
        return [line["ada"].partition(" (")[0].removeprefix(OUTSIDE)
                if line["ada"].startswith(OUTSIDE) else None for line in lines]

    def test_each_condition_has_a_program_on_either_side(self):
        reads_x = "declare procedure P() is begin Y := X; end; "
        two = "declare procedure P(A : out int; B : out int) is begin end; begin P(X, "
        table = [  # the obstacle, a program with its hole, and what falls outside and inside
            ("it is ill-typed", "X := {}", "true", "1"),
            ("a variable has no initial value", "declare V : int{}; begin end", "", " := 0"),
            ("= is not on integers", "if {0} = {0} then null; end if", "true", "X"),
            ("a number has more than 38 digits", "X := -{}", "9" * 39, "9" * 38),
            ("it declares too many names to be analysed", "declare {} begin end",
             "V : int := 0;" * 511, "V : int := 0;" * 510),
            ("a variable is passed twice", two + "{}); P(Y, X); end", "X", "Y"),
            ("the callee may also name this argument directly",
             reads_x + "V : proc() := P; Z : int := 0; procedure Q(A : out int) is "
             "begin V(); end; begin Q({}); end", "X", "Z"),
            ("the procedure may outlive its block",
             f"declare {NOP} V : proc() := Nop; begin declare procedure P() is begin end; "
             "W : proc() := P; begin {} := P; end; end", "V", "W"),
            ("this may capture a name within a procedure",
             "declare procedure P() is " + NOP + "begin Nop(); end; "
             "Nop : {} int := 1; begin P(); end", "constant", ""),
            ("this may capture a name within a procedure",
             reads_x + "X : int := 1; begin {}; end", "P()", "null"),
            ("an earlier formal may capture this name",
             "declare procedure P({} : in int; B : in int) is begin end; begin P(1, X); end",
             "X", "A"),
            ("the procedure does not hide the outer name",
             "declare Nop : {} int := 1; " + NOP + "begin Nop(); end", "constant", ""),
        ]
        cases = [case(text.format(hole), inputs={"X": 0, "Y": 0})
                 for _, text, *holes in table for hole in holes]
        self.assertEqual(self.obstacles(*cases), [x for why, *_ in table for x in (why, None)])

    def test_the_fixes_widen_it(self):
        texts = [path.read_text(encoding="utf-8") for path in files(CORPUS, "unsound/*.loopw")
                 if path.stem != "variable_outlived"]
        self.assertNotIn(None, self.obstacles(*map(case, texts)))
        self.assertEqual(self.obstacles(*(case(text, fixes="corrected") for text in texts)),
                         [None] * len(texts))


@needs("gnatmake")
class Gnat(CommandTest):
    def check(self, status, cases, *options):
        adapter = shlex.join([sys.executable, str(ROOT / "adapters/gnat/adapter.py"),
                              "--doublethink", str(PROGRAM), "--batch", "0", *options])
        outcomes = self.expect(0, "eval", "--json", "-", stdin=jsonl(*cases)).lines
        suite = [{**one, "expected": outcome} for one, outcome in zip(cases, outcomes)]
        last = self.expect(status, "check", "--json", "--timeout", "200s", "--against", adapter,
                           self.write("suite.jsonl", jsonl(*suite))).lines[-1]
        return last["passed"], last["failed"], last["skipped"]

    def test_it_agrees_within_the_fragment_and_not_outside(self):
        inside = case(
            "declare procedure Skip(B : out bool) is begin end; V : proc(out bool) := Skip; "
            "procedure Twice(F : in proc(in out int); A : in out int) is begin F(A); F(A); end; "
            "begin V(`end`); for I in -1 .. 1 loop declare procedure Grow(N : in out int) is "
            "begin N := N * 1000 + I; end; begin Twice(Grow, x); end; end loop; "
            "`end` := `end` and not X = 5; "
            "if not X = 1 and true then X := X - -1; end if; end",
            inputs={"x": 5, "X": 2, "end": True})
        captured = case("declare procedure P() is begin Y := X; end; X : int := 2; begin P(); end",
                        inputs={"X": 1, "Y": 0})
        overflows = case("X := X * X", inputs={"X": str(2**64)})
        self.assertEqual(self.check(0, [inside, captured, overflows]), (1, 0, 2))
        self.assertEqual(self.check(1, [captured], "--anywhere"), (0, 1, 0))

    def test_a_refusal_or_an_overflow_spares_the_rest_of_its_batch(self):
        texts = ["X := X + 1", f"X := {2**126} * 4", "X := X * X * X * X * X", "X := X - 1",
                 "declare procedure P() is begin end; begin X := 0; P(); end"]
        cases = [case(text, id=str(n), inputs={"X": 2**30}) for n, text in enumerate(texts)]
        hello, *answers = self.expect(
            0, ROOT / "adapters/gnat/adapter.py", "--doublethink", PROGRAM, "--gnatmake",
            "gnatmake -O2", program=sys.executable, stdin=jsonl(*cases) + "\n").lines
        self.assertEqual(hello["name"], "gnatmake -O2")
        answers.sort(key=lambda answer: answer["id"])
        self.assertEqual([answer["store"][0]["value"]["value"] if "store" in answer
                          else answer["status"] for answer in answers],
                         [2**30 + 1, "limit", "limit", 2**30 - 1, 0])

    def test_gnats_own_bugs_are_not_worked_round(self):
        negations = case("B := not not B", inputs={"B": True})
        self.assertIn(":= not (not B_1);",
                      self.expect(0, "fmt", "--to", "ada", "-", stdin=jsonl(negations)).out)


if __name__ == "__main__":
    unittest.main()
