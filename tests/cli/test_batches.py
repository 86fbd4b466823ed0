"""Implementations that take many cases at once."""

import shlex
import sys
from pathlib import Path

from campaigns import CampaignTest
from support import PROGRAM


class Batches(CampaignTest):
    def against(self, *fault):
        words = sys.executable, Path(__file__).with_name("batcher.py"), PROGRAM, self.folder / "log"
        return "--against", shlex.join(map(str, (*words, *fault)))

    def fuzz(self, status, *fault):
        return self.expect(status, "fuzz", "--json", "--db", self.db, "--seed", 1, "--count", 25,
                           "--jobs", 1, "--no-reduce", *self.against(*fault)).lines[-1]

    def sizes(self):
        return [int(word) for word in (self.folder / "log").read_text().split()]

    def test_a_campaign_fills_them(self):
        summary = self.fuzz(0)
        self.assertEqual((summary["ok"] + summary["error"], self.sizes()), (25, [10, 10, 5]))

    def test_a_single_case_is_a_batch_too(self):
        self.expect(0, "explain", *self.against(), "-", stdin="1 + 2")
        self.assertEqual(self.sizes(), [1])

    def test_a_crash_is_narrowed_to_its_case(self):
        self.assertEqual(self.fuzz(1, "crash:1-13")["findings"], 1)
        self.assertEqual(self.query("SELECT case_number FROM findings"), [(13,)])

    def test_a_crash_that_needs_two_cases_says_so(self):
        self.assertEqual(self.fuzz(1, "crash:1-12,1-13")["findings"], 1)
        bucket, = self.buckets()
        self.assertIn("only on several cases together", bucket["signature"])
        self.assertLessEqual({"1-12", "1-13"}, set(bucket["detail"].split()))
