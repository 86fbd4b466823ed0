"""Which cases a campaign runs, how it counts them, and what it prints."""

import collections
import os
import pty
import subprocess
import unittest

from campaigns import FAULTY, CampaignTest, with_faults
from support import PATIENCE, PROGRAM, run

TOTALS = ("cases", "ok", "error", "inconclusive", "findings", "nodes")


def count_nodes(tree, counts):
    if isinstance(tree, dict):
        counts.update([tree["node"]] if "node" in tree else [])
        tree = list(tree.values())
    for part in tree if isinstance(tree, list) else []:
        count_nodes(part, counts)


class Cases(CampaignTest):
    def fuzz(self, *arguments, status=0):
        return self.expect(status, "fuzz", "--json", "--db", self.db, *arguments).lines[-1]

    def test_a_campaign_runs_the_cases_that_gen_prints(self):
        settings = ("--seed", 2**64 - 1, "--fixes", "random", "--count", 150, "--near-misses", 15)
        cases = self.expect(0, "gen", "--json", *settings)
        statuses = collections.Counter(
            line["status"] for line in self.expect(0, "eval", "--json", "-", stdin=cases.out).lines)
        kinds = collections.Counter()
        count_nodes([case["program"] for case in cases.lines], kinds)
        summary = self.fuzz(*settings)
        self.assert_totals(summary, cases=150, findings=0, nodes=sum(kinds.values()))
        self.assertLessEqual(summary["ok"], statuses["ok"])  # a campaign's budget is smaller
        self.assertGreaterEqual(summary["ok"] + summary["inconclusive"], statuses["ok"])
        stored = self.query("SELECT name, count FROM coverage WHERE category = 'node' AND count")
        self.assertEqual(dict(stored), dict(kinds))
        self.assertTrue(self.query("SELECT 1 FROM coverage WHERE category = 'rule' AND count"))
        self.assertEqual(self.query("SELECT seed, cases, state FROM campaigns"),
                         [(str(2**64 - 1), 150, "finished")])

    def test_totals_and_findings_do_not_depend_on_jobs(self):
        results = []
        for jobs in (1, 2, 5):
            self.db = self.folder / f"{jobs}.db"
            summary = self.fuzz("--seed", 3, "--count", 400, "--fixes", "corrected", "--flip",
                                "division,if_time", "--jobs", jobs,
                                "--no-reduce", status=1)
            results.append((
                [summary[key] for key in TOTALS],
                self.query("SELECT signature, count FROM overview ORDER BY 1"),
                self.query("SELECT case_number, case_json, detail FROM findings ORDER BY 1"),
                self.query("SELECT category, name, count FROM coverage ORDER BY 1, 2")))
        self.assertEqual(results[0], results[1])
        self.assertEqual(results[0], results[2])

    def test_shards_add_up_to_the_whole(self):
        whole = self.fuzz("--seed", 5, "--count", 101)
        shards = [self.fuzz("--seed", 5, "--count", 101, "--shard", f"{i}/3") for i in (1, 2, 3)]
        self.assertEqual([shard["cases"] for shard in shards], [34, 34, 33])
        for key in TOTALS:
            self.assertEqual(sum(shard[key] for shard in shards), whole[key], key)
        self.assert_totals(self.fuzz("--count", 2, "--shard", "3/3"), cases=0)

    def test_each_case_gets_one_verdict(self):
        faults = "reference:reject:2 optimised:reject:4 reference:limit:5 optimised:value:3"
        summary = self.faulty(1, faults, "--json", "--count", 60, "--jobs", 3).lines[-1]
        expected = collections.Counter(
            "inconclusive" if n % 5 == 0 else "error" if n % 4 == 0
            else "findings" if n % 2 == 0 or n % 3 == 0 else "ok" for n in range(1, 61))
        self.assert_totals(summary, cases=60, nodes=300, **expected)

    def test_a_bucket_keeps_a_count_and_its_smallest_cases(self):
        self.faulty(1, "optimised:time:1", "--count", 500, "--jobs", 3)
        self.assertEqual([(b["kind"], b["count"], b["case"]["id"]) for b in self.buckets()],
                         [("divergence", 500, "1-4")])
        self.assertEqual(self.query("SELECT case_number FROM findings ORDER BY 1"),
                         [(4,), (9,), (14,)])

    def test_time_ends_a_campaign_and_a_fresh_seed_is_printed(self):
        # The seeds are not ours to choose, so neither is the exit status.
        seeds = [run("fuzz", "--json", "--db", self.db, "--time", "100ms", "--count", 10**15)
                 .lines[-1] for _ in range(2)]
        self.assertGreaterEqual(seeds[0]["seconds"], 0.1)
        self.assertNotEqual(seeds[0]["seed"], seeds[1]["seed"])

    def test_nearly_all_inconclusive_does_not_pass(self):
        result = self.faulty(3, "reference:limit:1", "--json", "--count", 20)
        self.assertIn("20 of 20 cases were inconclusive", result.err)
        self.assert_totals(result.lines[-1], cases=20, inconclusive=20)
        self.faulty(0, "reference:limit:2", "--count", 20)

    def test_the_database_has_a_default_that_one_case_does_not_use(self):
        self.expect(0, "fuzz", "--seed", 1, "--only", 7, cwd=self.folder)
        self.assertEqual(os.listdir(self.folder), [])
        self.expect(0, "fuzz", "--seed", 1, "--count", 5, cwd=self.folder)
        self.assertEqual(os.listdir(self.folder), ["doublethink.db"])
        self.assertIn("No buckets", self.expect(0, "findings", cwd=self.folder).out)

    def test_bad_options_create_nothing(self):
        for options in (["--jobs", 0], ["--count", 0], ["--shard", "4/3"], ["--time", "soon"],
                        ["--flip", "if_tim"], ["--flip", "published"], ["--timeout", 0],
                        ["--only", 1], ["--seed", 1, "--only", 1, "--count", 2], ["extra"]):
            with self.subTest(options):
                self.assertTrue(self.expect(2, "fuzz", "--db", self.db, *options).err)
        self.assertEqual(os.listdir(self.folder), [])


class Output(CampaignTest):
    def on_terminal(self, *arguments, program=PROGRAM, **environment):
        ours, theirs = pty.openpty()
        environment = with_faults("", **{"TERM": "xterm", "NO_COLOR": "", **environment})
        process = subprocess.Popen([program, *map(str, arguments), "--db", self.db],
                                   stdout=theirs, stderr=theirs, env=environment)
        os.close(theirs)
        seen = b""
        try:
            while chunk := os.read(ours, 4096):
                seen += chunk
        except OSError:  # how a terminal says that its other end has closed
            pass
        os.close(ours)
        process.wait(PATIENCE)
        return seen.decode()

    def test_a_log_gets_plain_lines(self):
        result = self.expect(0, "fuzz", "--seed", 1, "--time", "1.5s", "--jobs", 1, "--db", self.db)
        self.assertRegex(result.err, r"\d+%  \d+ s  [\d,]+ cases .* 0 findings .*\n")
        self.assertNotRegex(result.out + result.err, "[\r\033]")
        self.assertIn("seed 1,", result.out)

    def test_a_terminal_gets_a_live_line(self):
        seen = self.on_terminal("fuzz", "--seed", 1, "--time", "300ms", "--jobs", 1)
        self.assertRegex(seen, "\r +\\d+% [^\n]* cases [^\n]*\033\\[K\r")

    def test_colour_only_on_a_terminal_that_wants_it(self):
        self.faulty(1, "optimised:time:1", "--count", 1)
        self.assertIn("\033[1;31m> time", self.on_terminal("show", 1, program=FAULTY))
        self.assertNotIn("\033", self.on_terminal("show", 1, NO_COLOR="1"))
        self.assertNotIn("\033", self.expect(0, "show", 1, "--db", self.db).out)


if __name__ == "__main__":
    unittest.main()
