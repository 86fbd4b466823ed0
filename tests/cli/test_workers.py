"""Workers that really crash or hang, and campaigns that are interrupted or killed."""

import json
import os
import signal
import time
import unittest
from unittest import mock

from campaigns import FAULTY, CampaignTest, is_running, workers_of
from support import PATIENCE


class Faults(CampaignTest):
    def only_bucket(self, kind, count):
        buckets = self.buckets()
        self.assertEqual([(b["kind"], b["count"]) for b in buckets], [(kind, count)])
        return self.shown(buckets[0]["id"])

    def test_a_segfault_is_a_finding_and_no_case_is_lost(self):
        for jobs in (1, 3):
            self.db = self.folder / f"{jobs}.db"
            result = self.faulty(1, "optimised:segfault:33", "--json", "--count", 100,
                                 "--jobs", jobs)
            self.assert_totals(result.lines[-1], cases=100, ok=97, findings=3, nodes=500)
            finding = self.only_bucket("crash", 3)
            self.assertRegex(finding["signature"], "SEGV.* in the candidate")
            self.assertEqual(finding["case"]["id"], "1-98")
            self.assertIn("98 + 0", finding["program"])
            self.assertEqual(finding["reference_outcome"]["value"]["value"], 98)
            self.assertIsNone(finding["candidate_outcome"])

    def test_a_campaign_in_which_every_case_crashes_ends(self):
        result = self.faulty(1, "reference:abort:1", "--json", "--count", 25, "--jobs", 2)
        self.assert_totals(result.lines[-1], cases=25, findings=25, nodes=125)
        finding = self.only_bucket("crash", 25)
        self.assertEqual(finding["signature"], "SIGABRT in the reference")
        self.assertEqual(finding["case"]["program"], {"node": "int", "value": 4})

    def test_the_end_of_the_output_is_kept_and_harmless(self):
        result = self.faulty(1, "optimised:flood:2 optimised:abort:4", "--json", "--count", 4)
        self.assert_totals(result.lines[-1], ok=3, findings=1)
        output = self.only_bucket("crash", 1)["output"]
        self.assertIn("line 19999 of a flood", output)
        self.assertIn("last words \\u001b[2J\\xff of case 3", output)
        self.assertLess(len(output), 40000)

    def test_a_quiet_exit_is_a_crash(self):
        result = self.faulty(1, "optimised:exit:5", "--json", "--count", 10)
        self.assert_totals(result.lines[-1], ok=8, findings=2)
        self.assertIn("exit status 0", self.only_bucket("crash", 2)["signature"])

    def test_a_hang_is_a_finding(self):
        result = self.faulty(1, "optimised:spin:10", "--json", "--count", 20, "--timeout", "1.5s",
                             "--jobs", 2)
        self.assert_totals(result.lines[-1], cases=20, ok=18, findings=2, nodes=100)
        self.assertEqual(self.only_bucket("hang", 2)["case"]["id"], "1-9")

    def test_a_crash_of_the_generator_leaves_seed_and_number(self):
        result = self.faulty(1, "generator:abort:10", "--json", "--count", 25)
        self.assert_totals(result.lines[-1], cases=25, ok=23, findings=2)
        finding = self.only_bucket("crash", 2)
        self.assertEqual((finding["case"], finding["seed"], finding["case_number"]), (None, "1", 9))
        self.assertIn("--seed 1 --no-reduce --only 9",
                      self.expect(0, "show", 1, "--db", self.db).out)
        self.expect(2, "show", 1, "--case", "--db", self.db)

    def test_a_hang_of_the_generator_does_not_hang_the_parent(self):
        self.faulty(1, "generator:spin:1", "--count", 1, "--timeout", "500ms")
        self.assertIsNone(self.only_bucket("hang", 1)["case"])

    def test_a_crash_of_the_printer_leaves_the_tree(self):
        result = self.faulty(1, "optimised:time:5 printer:abort:1", "--json", "--count", 5)
        self.assert_totals(result.lines[-1], cases=5, ok=4, findings=1)
        finding = self.only_bucket("crash", 1)
        self.assertEqual((finding["case"]["id"], finding["program"]), ("1-4", None))

    def test_different_faults_have_different_buckets(self):
        self.faulty(1, "optimised:abort:7 reference:abort:11 optimised:value:5 optimised:time:3",
                    "--count", 14)
        self.assertEqual(
            self.query("SELECT signature, count FROM overview ORDER BY 1"),
            [("SIGABRT in the candidate", 2), ("SIGABRT in the reference", 1),
             ("time differs", 4), ("value differs", 2)])


class Signals(CampaignTest):
    def finish(self, process, status):
        summary = json.loads(process.stdout.read().splitlines()[-1])
        self.assertEqual(process.wait(PATIENCE), status)
        return summary

    def workers(self, process, count):
        self.wait_for(lambda: len(workers_of(process)) == count)
        return workers_of(process)

    def test_an_interrupt_ends_with_a_summary(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            self.db = self.folder / f"{number}.db"
            process = self.start("--time", "5m", "--jobs", 2)
            workers = self.workers(process, 2)
            os.killpg(process.pid, number)  # as a terminal does
            summary = self.finish(process, 0)
            self.assert_totals(summary, interrupted=True, findings=0)
            self.assertEqual(self.query("SELECT state, cases FROM campaigns"),
                             [("interrupted", summary["cases"])])
            self.assertFalse(any(map(is_running, workers)))

    def test_an_interrupt_does_not_wait_for_a_stuck_case(self):
        process = self.start("--count", 9, "--jobs", 1, "--timeout", "5m", program=FAULTY,
                             faults="optimised:time:1 optimised:spin:2")
        self.assertIn('"finding"', process.stdout.readline())
        process.send_signal(signal.SIGINT)
        self.assert_totals(self.finish(process, 1), cases=1, findings=1)

    def test_a_killed_parent_leaves_its_findings_and_no_workers(self):
        process = self.start("--count", 100, "--jobs", 2, "--timeout", "5m", program=FAULTY,
                             faults="optimised:time:1 optimised:spin:3")
        announced = json.loads(process.stdout.readline())
        workers = self.workers(process, 2)
        process.kill()
        self.wait_for(lambda: not any(map(is_running, workers)))
        self.assertEqual(self.shown(announced["id"])["signature"], announced["signature"])
        self.assertEqual(self.query("PRAGMA integrity_check"), [("ok",)])

    # At its exit, the parent's child would be the leak checker, for which it then waits for ever.
    @mock.patch.dict(os.environ, LSAN_OPTIONS="detect_leaks=0")
    def test_workers_killed_at_any_moment_lose_no_case(self):
        process = self.start("--count", 6000, "--jobs", 2, program=FAULTY,
                             faults="optimised:time:3")
        while process.poll() is None:
            # A stopped parent reaps nothing, so these ids stay those of its workers.
            process.send_signal(signal.SIGSTOP)
            if process.returncode is None:
                os.waitid(os.P_PID, process.pid, os.WSTOPPED | os.WEXITED | os.WNOWAIT)
                for worker in workers_of(process)[:1]:
                    os.kill(worker, signal.SIGKILL)
            process.send_signal(signal.SIGCONT)
            time.sleep(0.01)
        self.assert_totals(self.finish(process, 1), cases=6000)
        counts = dict(self.query("SELECT kind, sum(count) FROM overview GROUP BY kind"))
        self.assertLessEqual(counts["divergence"], 2000)
        self.assertGreaterEqual(counts["divergence"] + counts.get("crash", 0), 2000)

    def test_a_suspended_campaign_is_not_a_hang(self):
        process = self.start("--time", "5m", "--jobs", 1, "--timeout", "2s")
        self.workers(process, 1)
        os.killpg(process.pid, signal.SIGSTOP)
        time.sleep(2.2)
        process.send_signal(signal.SIGCONT)  # the parent looks before its worker has woken
        time.sleep(0.15)
        os.killpg(process.pid, signal.SIGCONT)
        process.send_signal(signal.SIGINT)
        self.assert_totals(self.finish(process, 0), findings=0)


if __name__ == "__main__":
    unittest.main()
