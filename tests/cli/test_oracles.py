"""The oracles that need no second implementation. `quirky` is in tests/programs/quirky.c."""

import os
import shlex

from campaigns import FAULTY, CampaignTest, with_faults
from support import BUILD

QUIRKY = BUILD / "tests" / "quirky"


class Metamorphic(CampaignTest):
    def quirky(self, status, quirk, *arguments, **options):
        return self.expect(status, *arguments, program=QUIRKY,
                           env={**os.environ, "QUIRK": quirk}, **options)

    def fuzz(self, status, quirk, *arguments):
        return self.quirky(status, quirk, "fuzz", "--json", "--db", self.db, "--seed", 1, "--count",
                           200, "--size", 80, "--fixes", "corrected", *arguments)

    def test_rewrites_raise_no_false_alarm(self):
        summary = self.expect(0, "fuzz", "--json", "--db", self.db, "--seed", 1, "--count", 500,
                              "--fixes", "random", "--oracle", "metamorphic").lines[-1]
        self.assert_totals(summary, cases=500, findings=0)
        self.assertGreater(summary["ok"], 300)

    def test_each_rewrite_finds_a_bug_that_both_sides_share(self):
        for quirk, rewrite in [
            ("names", "renaming names"), ("flavours", "renaming flavours"),
            ("max", "swapping operands"), ("scope", "splitting scopes"),
            ("sequence", "regrouping sequences"), ("type_name", "naming types"),
            ("proc", "adding unused declarations"), ("name", "naming operands"),
            ("sequence", "wrapping in sequences"),
        ]:
            with self.subTest(rewrite):
                self.fuzz(0, quirk)
                events = self.fuzz(1, quirk, "--oracle", "metamorphic").lines[1:-1]
                self.assertEqual({event["kind"] for event in events}, {"divergence"})
                self.assertIn(rewrite, {event["signature"].split(" after ")[1] for event in events})

    def test_a_finding_shows_both_programs_and_stands_alone(self):
        self.fuzz(1, "scope", "--oracle", "metamorphic", "--jobs", 1, "--max-findings", 1)
        shown = self.shown(1)
        page = self.expect(0, "show", 1, "--db", self.db).out
        for text in ("Rewritten", "rewritten  [", "--case --rewritten | doublethink eval"):
            self.assertIn(text, page)
        self.assertNotIn("Reference", page)
        self.assertNotEqual(shown["program"], shown["rewritten"])
        for flags, column in (((), "reference_outcome"), (("--rewritten",), "candidate_outcome")):
            case = self.expect(0, "show", 1, "--db", self.db, "--case", *flags).out
            outcome = self.quirky(0, "scope", "eval", "--json", "-", stdin=case).lines[0]
            self.assertEqual(outcome["time"], shown[column]["time"])
        again = self.quirky(1, "scope", "fuzz", "--json", *shlex.split(shown["options"]), "--only",
                            shown["case_number"])
        self.assertEqual(again.lines[1]["signature"], shown["signature"])


class Soundness(CampaignTest):
    def test_it_finds_faults_of_the_published_definition(self):
        self.expect(1, "fuzz", "--db", self.db, "--seed", 1, "--count", 300, "--oracle=soundness")
        self.assertEqual({bucket["kind"] for bucket in self.buckets()}, {"unsound"})
        self.assertFalse([bucket for bucket in self.buckets() if "alone" in bucket["signature"]])
        self.assertIn("candidate alike", self.expect(0, "show", 1, "--db", self.db).out)
        self.assertIn("no rewritten program",
                      self.expect(2, "show", 1, "--db", self.db, "--case", "--rewritten").err)

    def test_it_says_when_the_fault_is_the_candidates(self):
        self.faulty(1, "optimised:value:10", "--count", 20, "--oracle", "soundness")
        [bucket] = self.buckets()
        self.assertEqual((bucket["kind"], bucket["count"], bucket["signature"], bucket["detail"]),
                         ("unsound", 2, "an integer outside its range, in the candidate alone",
                          "the value is -1, but its type has the range [[9,9]]"))

    def test_it_needs_no_reference(self):
        self.faulty(0, "reference:abort:1", "--count", 20, "--oracle", "soundness")

    def test_a_divergence_comes_before_unsoundness(self):
        self.faulty(1, "optimised:value:10", "--count", 20, "--oracle", "all")
        self.assertEqual([bucket["kind"] for bucket in self.buckets()], ["divergence"])


class Options(CampaignTest):
    def test_bad_values_are_refused(self):
        for option, value, message in [
            ("--oracle", "soundnes", 'did you mean "soundness"?'),
            ("--oracle", "soundness,", "unknown oracle"),
            ("--near-misses", "101", "percentage"), ("--near-misses", "5%%", "percentage"),
            ("--near-misses", "0.15", "percentage"), ("--max-range", "0", "whole number"),
            ("--without", "if,for_tim", 'did you mean "for_time"?'),
            ("--without", "limb", "unknown kind of node"), ("--max-findings", "0", "whole number"),
        ]:
            with self.subTest(option=option, value=value):
                self.assertIn(message, self.expect(2, "fuzz", "--db", self.db, option, value).err)
        result = self.expect(2, "fuzz", "--db", self.db, "--oracle", "metamorphic", program=FAULTY,
                             env=with_faults(""))
        self.assertIn("has no metamorphic oracle", result.err)
        self.assertFalse(self.db.exists())

    def test_one_job_stops_at_the_very_finding(self):
        for fault in ("value", "abort"):
            summary = self.faulty(1, f"optimised:{fault}:7", "--count", 1000, "--jobs", 1, "--json",
                                  "--max-findings", 2).lines[-1]
            self.assert_totals(summary, cases=14, findings=2, interrupted=False)

    def test_the_share_of_near_misses_is_recorded(self):
        self.faulty(0, "", "--count", 1)
        self.faulty(0, "", "--count", 1, "--near-misses", "40%", "--without", "if")
        self.assertEqual(self.query("SELECT options FROM campaigns"),
                         [("--near-misses 15 --seed 1 --no-reduce",),
                          ("--near-misses 40 --seed 1 --without if --no-reduce",)])
