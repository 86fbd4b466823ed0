"""Reducing, bucketing and explaining. `planted` is described in tests/programs/planted.c."""

import os
import unittest

from campaigns import CampaignTest
from support import BUILD

PLANTED = BUILD / "tests" / "planted"

LONG = """fixes corrected;
input speed = 25;
cost intbinop = 2..3;
import speed: byte 0..60;
proc excess(n: byte 0..60) is (n - 40) mod 7 end proc;
var total: word -99..99 := 0;
for i in 1..3 loop total := max(-99, min(total + excess(speed), 99)) end loop;
if total >= 9 then "long" else "tiny" end if
"""


class TriageTest(CampaignTest):
    def planted(self, status, bugs, *arguments, **options):
        return self.expect(status, *arguments, program=PLANTED, env={**os.environ, "BUGS": bugs},
                           **options)

    def causes(self, bugs, count, *arguments):
        """Runs a campaign, checks that its counts add up, and returns buckets by signature."""
        self.db.unlink(missing_ok=True)
        summary = self.planted(1, bugs, "fuzz", "--json", "--db", self.db, "--seed", 1, "--jobs", 1,
                               "--fixes", "corrected", "--count", count, *arguments).lines[-1]
        buckets = self.buckets()
        self.assert_totals(summary, cases=count, findings=sum(b["count"] for b in buckets))
        return {bucket["signature"]: bucket for bucket in buckets}

    def culprits(self, bugs, count):
        """The buckets' constructs, each with its first operator."""
        causes = [bucket["cause"] for bucket in self.causes(bugs, count).values()]
        return sorted(f"{cause['node']} {cause.get('op', '').split(',')[0]}".strip()
                      for cause in causes)


class Reduce(TriageTest):
    def test_a_flipped_fix_gives_its_canonical_program(self):
        result = self.expect(1, "reduce", "--flip", "if_time", "-", stdin=LONG)
        self.assertEqual(result.out, "fixes if_time;\nif false then 0 else 0 end if\n")

    def test_a_bug_is_followed_into_a_loop_and_a_call(self):
        [case] = self.planted(1, "mod_of_size", "reduce", "--json", "-", stdin=LONG).lines
        self.assertEqual(case["program"]["op"], "mod")
        self.assertEqual((case["program"]["left"]["value"], case["fixes"]), (-1, []))
        self.assertFalse({"inputs", "machine"} & set(case))

    def test_it_does_not_drift_to_a_commoner_bug(self):
        bugs = "mod_of_size arithmetic_cost access_cost"
        result = self.planted(1, bugs, "reduce", "-", stdin=LONG)
        self.assertIn("binary mod", result.err)

    def test_results_are_repeatable_small_and_still_wrong(self):
        cases = self.expect(0, "gen", "--json", "--seed", 2, "--count", 15, "--fixes=corrected").out
        command = ("reduce", "--json", "--flip", "assignment_time", "-")
        first = self.expect(1, *command, stdin=cases)
        self.assertEqual(first.out, self.expect(1, *command, stdin=cases).out)
        for line in first.out.splitlines():
            self.assertLessEqual(line.count('"node"'), 12)
        self.assertEqual(self.expect(1, "explain", *command[1:], stdin=first.out).lines,
                         [{"fixes_on": [], "fixes_off": ["assignment_time"]}] * len(first.lines))

    def test_attempts_bound_it(self):
        result = self.expect(1, "reduce", "--flip", "if_time", "--attempts", 1, "-", stdin=LONG)
        self.assertIn("the attempts ran out", result.err)

    def test_a_case_that_is_right_is_left_alone(self):
        result = self.expect(0, "reduce", "-", stdin=LONG)
        self.assertEqual(result.out, "")
        self.assertIn("nothing to reduce", result.err)

    def test_an_unsound_case(self):
        result = self.expect(1, "reduce", "--oracle=soundness", "-", stdin="let x = 7.25; [x, x]")
        self.assertEqual(result.out, "0.25\n")

    def test_a_hang(self):
        result = self.planted(1, "string_hangs", "reduce", "--timeout", "1s", "-", stdin='["b"]')
        self.assertEqual(result.out, '"a"\n')


class Buckets(TriageTest):
    def test_three_fixes_give_three_buckets_whatever_the_jobs(self):
        fixes = ["char_code", "division", "if_time"]
        for jobs in (1, 2):
            causes = self.causes("", 300, "--flip", ",".join(fixes), "--jobs", jobs)
            self.assertEqual(sorted(causes), [f"fix {fix}" for fix in fixes])
        self.assertIn("behaves as if if_time were off", causes["fix if_time"]["explanation"])

    def test_bugs_that_no_fix_describes_give_a_bucket_each(self):
        bugs = "ge_as_gt mod_of_size step_ignored limbs_reversed slice_short"
        # To accept a wrong step is kept apart from a wrong result, as it is for any construct.
        self.assertEqual(self.culprits(bugs, 1000),
                         ["binary ge", "binary mod", "case", "for_step", "for_step", "reduce sum"])
        mod, = (bucket for bucket in self.buckets() if bucket["cause"].get("op") == "mod")
        self.assertGreater(mod["recognised"], mod["count"] / 2)

    def test_a_common_bug_hides_no_rare_one(self):
        self.assertEqual(self.culprits("arithmetic_cost some_as_all", 500),
                         ["binary add", "reduce some"])

    def test_a_wrong_cost_does_not_account_for_a_wrong_result(self):
        self.assertEqual(sorted(self.causes("arithmetic_cost sub_swapped", 300)),
                         ["binary sub", "time of binary add, sub, mul and others"])

    def test_a_chance_likeness_to_a_fix_is_not_believed(self):
        self.assertEqual(self.culprits("negative_dividend", 500), ["binary div"])

    def test_crashes_group_by_stack_or_else_by_culprit(self):
        causes = self.causes("trim_crashes flatten_crashes package_exits", 150)
        self.assertEqual([bucket["nodes"] <= 6 for bucket in causes.values()], [True] * 3)
        self.assertIn("exit status 7 in the candidate, on package", causes)

    def test_the_unreduced_case_is_kept_and_explained(self):
        self.causes("", 50, "--flip", "if_time")
        number = self.shown(1)["case_number"]
        generated = self.expect(0, "gen", "--json", "--seed", 1, "--fixes", "corrected",
                                "--near-misses", 15, "--count", number + 1).lines[-1]
        original = self.expect(0, "show", 1, "--db", self.db, "--case", "--original").lines[0]
        self.assertEqual(original["program"], generated["program"])
        self.assertIn("behaves as if", self.expect(0, "show", 1, "--db", self.db).out)
        self.assertRegex(self.expect(1, "explain", 1, "--db", self.db).out,
                         r"if_time were off(.|\n)*holds of (\d) of the bucket's \2 other")


class Explain(TriageTest):
    def test_the_switches_that_make_the_reference_agree(self):
        result = self.expect(1, "explain", "--json", "--fixes", "char_code", "--flip",
                             "if_time,char_code,division", "-",
                             stdin="if true then 'a' else 0 end if")
        self.assertEqual(result.lines, [{"fixes_on": ["if_time"], "fixes_off": ["char_code"]}])

    def test_otherwise_the_place_the_rule_and_both_results(self):
        self.assertEqual(self.planted(1, "mod_of_size", "explain", "--json", "-", stdin=LONG).lines,
                         [None])
        text = self.planted(1, "mod_of_size", "explain", "-", stdin=LONG).out
        for part in ("binary mod (rule int_mod", "at line 5, column", "(n - 40) mod", "Reference"):
            self.assertIn(part, text)

    def test_a_trace(self):
        program = "var x: byte 0..9 := 1; x := 2 + 3; y"
        self.assertIn("    x := 2 + 3  =>  void : void, @0 := 5, time 3..3  [assign]\n"
                      "      2 + 3  =>  5 : byte 5, time 2..2  [int_add]\n",
                      self.expect(0, "eval", "--trace", "-", stdin=program).out)
        [outcome] = self.expect(0, "eval", "--json", "--trace-limit", 2, "-", stdin="1 + 2").lines
        self.assertEqual([step["rules"] for step in outcome["trace"]["steps"]],
                         ["int_add", "literal_int"])
        self.assertEqual((outcome["trace"]["omitted"], outcome["value"]["value"]), (1, 3))


if __name__ == "__main__":
    unittest.main()
