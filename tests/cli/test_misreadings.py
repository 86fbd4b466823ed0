"""Triage of another implementation's bugs, as misreader.py has them."""

import json
import os
import shlex
import sys
import unittest
from pathlib import Path

from campaigns import CampaignTest
from support import BUILD, PROGRAM, SANITIZED

MISREADER = Path(__file__).with_name("misreader.py")

INTEGERS = "let n = 7; let m = if n > 3 then n - 2 else 0 end if; [m, n + 1]"
TRIMS = "let v = [1, 2, 3]; let n = 2 * 3; if n > 2 then sum(v[>= 2]) + n else 0 end if"


def against(bugs):
    words = [sys.executable, "-S", MISREADER, PROGRAM, *bugs.split()]
    return "--against", shlex.join(map(str, words))


class ReduceAndExplain(CampaignTest):
    def reduced(self, bugs, program, *arguments):
        return self.expect(1, "reduce", *against(bugs), *arguments, "-", stdin=program)

    def explained(self, status, bugs, program, *arguments):
        return self.expect(status, "explain", "--json", *against(bugs), *arguments, "-",
                           stdin=program).lines

    def test_a_stand_in_does_not_bring_in_another_bug(self):
        for other in ("reals_perturbed", "store_renumbered"):
            with self.subTest(other):
                self.assertEqual(self.reduced(f"sub_swapped {other}", INTEGERS).out, "0 - 1\n")

    def test_the_answers_of_explain(self):
        bugs = "flip:if_time flip:char_code flip:division"
        self.assertEqual(self.explained(1, bugs, "'a'"),
                         [{"fixes_on": ["char_code"], "fixes_off": []}])
        self.assertEqual(self.explained(1, bugs, "7 / 2", "--fixes", "corrected"),
                         [{"fixes_on": [], "fixes_off": ["division"]}])
        self.assertEqual(self.explained(0, bugs, "1 + 2"), [{"fixes_on": [], "fixes_off": []}])
        self.assertEqual(self.explained(1, "sub_swapped", INTEGERS), [None])

    def test_a_fix_that_no_other_program_bears_out_is_not_believed(self):
        self.assertEqual(self.explained(1, "else_dropped", "if false then {} else skip end if",
                                        "--fixes", "corrected"), [None])

    def test_a_crash(self):
        self.assertIn("SIGABRT, on trim ge, le, eq", self.reduced("abort:trim", TRIMS).err)

    def test_a_hang_on_every_operator_is_one_bug(self):
        result = self.reduced("hang:trim", "[0, a[<= 0]]", "--timeout=300ms", "--start-timeout=99s")
        self.assertIn("hang: stuck in the implementation", result.err)
        self.assertIn("on trim ge, le, eq", result.err)

    def test_a_rewritten_program_that_shows_a_fix_is_put_down_to_it(self):
        program = "skip; if (1 + 1 > 0) then 1 else 2 end if"
        result = self.reduced("flip:if_time", program, "--oracle", "all", "--fixes", "corrected")
        self.assertIn("fix if_time", result.err)

    def test_a_smaller_case_may_crash_an_evaluator_of_ours(self):
        bugs = {**os.environ, "BUGS": "mod_of_size zero_crashes"}
        result = self.expect(1, "reduce", "-", stdin="(-(3)) mod 2", env=bugs,
                             program=BUILD / "tests" / "planted")
        self.assertIn("binary mod", result.err)


class Campaigns(CampaignTest):
    def signatures(self, bugs, *arguments):
        self.expect(1, "fuzz", "--db", self.db, "--seed", 1, "--jobs", 1, "--fixes", "corrected",
                    *against(bugs), *arguments)
        return {bucket["signature"] for bucket in self.buckets()}

    @unittest.skipIf(SANITIZED, "the time goes to Python and to the pipes")
    def test_a_bug_in_every_real_hides_none_in_integers(self):
        self.assertLessEqual({"real", "binary sub, when right is different from left"},
                             self.signatures("reals_perturbed sub_swapped", "--count", 150))

    def test_only_a_difference_that_was_compared_is_shown(self):
        # The value's type differs too, and would come first.
        self.signatures("types_omitted late:int", "--compare", "time", "--count", 3)
        self.assertEqual(self.shown(1)["difference"]["part"], "time")
        for command in (["show", 1], ["explain", 1, *against("types_omitted late:int")]):
            text = self.expect(int(len(command) > 2), *command, "--db", self.db).out
            self.assertEqual({line.split()[1] for line in text.splitlines() if line[:1] == ">"},
                             {"time"})
        for form in ("--junit", "--html"):
            text = self.expect(0, "report", form, "-", "--db", self.db).out
            self.assertRegex(text, 'First difference: the time|"differs"><th>time')
            self.assertNotRegex(text, 'First difference: the value|"differs"><th>type')

    def test_a_known_crash_costs_one_restart(self):
        starts = self.folder / "starts"
        command = f"echo >> {shlex.quote(str(starts))}; {against('crash:int')[1]}"
        counts = []
        for count in (4, 12):
            starts.write_text("")
            summary = self.expect(1, "fuzz", "--json", "--db", self.db, "--seed", 1, "--jobs", 1,
                                  "--count", count, "--against", command).lines[-1]
            counts.append((summary["findings"], len(starts.read_text())))
        self.assertLessEqual(counts[1][1] - counts[0][1], counts[1][0] - counts[0][0] + 1)

    def test_what_shows_twice_and_then_no_more_is_flaky(self):
        self.assertEqual(self.signatures("wrong_twice", "--count", 5), {"flaky: time differs"})


class Suite(CampaignTest):
    @unittest.skipIf(SANITIZED, "the time goes to Python and to the pipes")
    def test_a_fixed_reading_is_not_blamed_on_features(self):
        bugs = "on:if_time off:division le_as_lt"
        lines = self.expect(1, "check", "--json", *against(bugs)).lines
        self.assertEqual([(line["feature"], line["operators"]) for line in lines
                          if line.get("result") == "fails"], [("binary", ["le"])])


class PerCase(CampaignTest):
    def test_the_path_stays_one_word_in_a_second_shell(self):
        temporary = self.folder / "it's a $folder"
        temporary.mkdir()
        case = json.dumps({"text": "1", "expected": {"status": "ok", "value": {"value": 1}}})
        for template in ("sh -c '\"$0\" eval --json {}' %s",
                         "sh -ec '\"$0\" eval --json \"{}\"' %s",
                         "sh -c \"test -f '{}' && test -f {}\" && %s eval --json {}"):
            with self.subTest(template):
                self.expect(0, "check", "--compare", "value", "--against-each",
                            template.replace("%s", shlex.quote(str(PROGRAM))), "-", stdin=case,
                            env={**os.environ, "TMPDIR": str(temporary)})


if __name__ == "__main__":
    unittest.main()
