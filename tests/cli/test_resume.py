"""Nothing is lost: kills, `--resume`, and disks and files that fail.

KILL_ROUNDS in the environment repeats the tests that kill at random.
"""

import json
import os
import random
import resource
import shutil
import signal
import subprocess
import time
import unittest

from campaigns import FAULTY, CampaignTest, with_faults
from support import PROGRAM, SANITIZED
from test_merge import RESULTS, read

ROUNDS = int(os.environ.get("KILL_ROUNDS", "1"))

# A campaign saves at each new bucket, so faults that first strike late give it many checkpoints.
FAULTS = ("optimised:time:7 optimised:limit:13 optimised:value:170 optimised:abort:290 "
          "optimised:reject:510 optimised:exit:730 reference:abort:950 generator:abort:1170")


class ResumeTest(CampaignTest):
    def kill_at_random(self, arguments, kills, pause, chance, program):
        """Some runs die as they start or resume; the others, soon after they announce a bucket."""
        for _ in range(kills):
            command = [program, "fuzz", "--json", "--resume", "--db", self.db, *arguments]
            with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, text=True,
                                  stderr=subprocess.DEVNULL, env=with_faults(FAULTS)) as process:
                awaited = chance.choice((0, 1, 2, 2))
                lines = [process.stdout.readline() for _ in range(awaited)]
                time.sleep(chance.uniform(0, pause))
                process.kill()
                lines += process.stdout.readlines()
            if any(lines):
                self.assert_whole([json.loads(line) for line in lines if line.endswith("\n")])

    def assert_whole(self, events):
        self.assertEqual(self.query("PRAGMA integrity_check"), [("ok",)])
        stored = self.query("SELECT b.id, signature FROM buckets b JOIN findings ON bucket = b.id")
        for event in events:
            if event["event"] == "finding":
                self.assertIn((event["id"], event["signature"]), stored)
        self.assertEqual(self.query("SELECT total(findings) FROM campaigns"),
                         self.query("SELECT total(count) FROM sightings"))

    def assert_kills_change_nothing(self, arguments, kills, program=FAULTY):
        options = {"program": program, "env": with_faults(FAULTS)}
        whole = self.folder / "whole.db"
        self.expect(1, "fuzz", "--db", whole, *arguments, **options)
        for seed in range(ROUNDS):
            self.db = self.folder / f"{seed}.db"
            self.kill_at_random(arguments, kills, 0.03, random.Random(seed), program)
            summary = self.expect(1, "fuzz", "--json", "--resume", "--db", self.db, *arguments,
                                  **options).lines[-1]
            self.assertEqual(read(self.db, RESULTS), read(whole, RESULTS))
            self.assertEqual(self.query("SELECT state, cases FROM campaigns"),
                             [("finished", summary["cases"])])

    def killed(self, *arguments):
        """Leaves a campaign of the faulty program that has saved some cases."""
        process = self.start(*arguments, program=FAULTY, faults="optimised:time:7")
        self.assertIn('"finding"', process.stdout.readline())
        process.kill()
        process.wait()


class Kills(ResumeTest):
    @unittest.skipIf(SANITIZED, "the next test runs the same code")
    def test_one_job(self):
        self.assert_kills_change_nothing("--seed 1 --count 1500 --no-reduce --jobs 1".split(), 8)

    def test_several_jobs_of_a_shard(self):
        self.assert_kills_change_nothing(
            "--seed 1 --count 3000 --shard 2/2 --no-reduce --jobs 4".split(), 8)

    def test_triage_goes_on_as_if_it_had_not_stopped(self):
        self.assert_kills_change_nothing(
            ("--seed 1 --count 600 --jobs 1 --fixes corrected "
             "--flip if_time --flip division").split(), 4, PROGRAM)


class Resuming(ResumeTest):
    def resume(self, status, *arguments):
        return self.expect(status, "fuzz", "--json", "--resume", "--db", self.db, *arguments,
                           program=FAULTY, env=with_faults("optimised:time:7"))

    def test_time_already_spent_counts(self):
        self.killed("--time", "1h", "--jobs", 2)
        self.query("UPDATE campaigns SET seconds = 3599.8")
        summary = self.resume(1, "--jobs", 3).lines[-1]
        self.assertGreaterEqual(summary["seconds"], 3600)
        (progress,), = self.query("SELECT progress FROM campaigns")
        left = json.loads(progress)["left"]
        self.assertEqual(summary["cases"], 2**53 - sum(end - first for first, end in left))

    def test_a_finished_campaign_is_not_run_again(self):
        first = self.faulty(1, "optimised:time:7", "--json", "--count", 20).lines[-1]
        before = read(self.db)
        self.assert_totals(self.resume(1).lines[-1], cases=20, findings=first["findings"])
        self.assertEqual(read(self.db), before)

    def test_other_options_are_another_campaign(self):
        self.expect(2, "fuzz", "--resume", "--db", self.db)
        self.assertFalse(self.db.exists())
        for shard in ("1/2", "2/2", "1/2"):
            self.resume(1, "--seed", 1, "--count", 20, "--no-reduce", "--shard", shard)
        self.assertEqual(self.query("SELECT shard, cases FROM campaigns"), [(1, 10), (2, 10)])

    def test_what_cannot_be_resumed_is_refused(self):
        self.killed("--time", "1h")
        self.query("UPDATE campaigns SET progress = json_set(progress, '$.left[0][0]', -1)")
        self.assertIn("damaged", self.resume(3).err)
        self.query("UPDATE campaigns SET git_commit = 'older'")
        self.assertIn("older", self.resume(2).err)

    def test_a_stored_command_is_not_run(self):
        against = ("--against", f"touch ran; exec '{PROGRAM}' serve")
        self.expect(0, "fuzz", "--count", 2, "--db", self.db, *against, cwd=self.folder)
        (self.folder / "ran").unlink()
        result = self.expect(2, "fuzz", "--resume", "--db", self.db, cwd=self.folder)
        self.assertIn("--against", result.err)
        self.assertFalse((self.folder / "ran").exists())
        self.expect(0, "fuzz", "--resume", "--db", self.db, *against, cwd=self.folder)

    def test_a_campaign_that_is_taken_over_stops(self):
        arguments = ("--time", "1h", "--jobs", 1)
        first, second = self.start(*arguments), self.start(*arguments, "--resume")
        for process, status in ((first, 3), (second, 0)):
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(), status)
        self.assertEqual(self.query("SELECT state FROM campaigns"), [("interrupted",)])

    def test_a_file_is_merged_again_once_it_has_grown(self):
        self.killed("--time", "1h")
        self.query("UPDATE campaigns SET seconds = 3599.8")
        early = shutil.copy(self.db, self.folder / "early.db")
        self.resume(1)
        self.assertNotEqual(read(early, RESULTS), read(self.db, RESULTS))
        for name, files in (("a", (early, self.db)), ("b", (self.db, early))):
            for path in files:
                self.expect(0, "merge", "--db", self.folder / name, path)
            self.assertEqual(read(self.folder / name), read(self.db))


class Troubles(ResumeTest):
    def test_a_full_disk_stops_the_campaign_and_loses_nothing(self):
        self.faulty(0, "", "--count", 1)
        for table in ("campaigns", "coverage"):
            self.query(f"DELETE FROM {table}")
        room = self.db.stat().st_size + 20000  # less than a flood's output takes
        whole = self.folder / "whole.db"
        arguments = ("fuzz", "--json", "--seed", 1, "--count", 400, "--no-reduce", "--jobs", 1)
        options = {"program": FAULTY,
                   "env": with_faults("optimised:time:7 optimised:flood:300 optimised:abort:300")}
        result = self.expect(
            3, *arguments, "--db", self.db, **options,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)))
        self.assertIn(f"{self.db}: disk I/O error", result.err)
        self.assert_whole(result.lines)
        self.expect(1, *arguments, "--db", self.db, "--resume", **options)
        self.expect(1, *arguments, "--db", whole, **options)
        self.assertEqual(read(self.db, RESULTS), read(whole, RESULTS))

    def test_a_read_only_database_can_be_read(self):
        self.faulty(1, "optimised:time:1", "--count", 1)
        # SQLite's own mark of a file that must not be written holds for root too.
        data = bytearray(self.db.read_bytes())
        data[18] = 3
        self.db.write_bytes(data)
        self.db.chmod(0o444)
        for command in (["fuzz", "--count", 1], ["mark", 1, "known"], ["replay"]):
            self.assertIn("must be writable", self.expect(3, *command, "--db", self.db).err)
        for command in (["findings"], ["show", 1], ["export", 1], ["replay", "--dry-run"]):
            self.expect(0, *command, "--db", self.db)
        self.expect(0, "merge", "--db", self.folder / "copy.db", self.db)
        self.assertEqual(self.db.read_bytes(), data)

    def test_a_damaged_database_is_named_and_left_alone(self):
        self.faulty(1, "optimised:time:1", "--count", 1)
        data = self.db.read_bytes()
        data = data[:4096] + b"\xff" * (len(data) - 4096)
        self.db.write_bytes(data)
        for command in (["fuzz", "--count", 1], ["fuzz", "--resume"], ["mark", 1, "known"],
                        ["replay"], ["findings"], ["show", 1], ["export", 1]):
            self.assertIn("is damaged", self.expect(3, *command, "--db", self.db).err)
        self.assertEqual(self.db.read_bytes(), data)

    def test_two_campaigns_and_triage_share_a_file(self):
        pair = [self.start("--time", "1h", "--jobs", 1, program=FAULTY, faults="optimised:time:7")
                for _ in range(2)]
        for process in pair:
            self.assertIn('"finding"', process.stdout.readline())
        for command in (["mark", 1, "known", "--note", "mine"], ["show", 1], ["export", 1]):
            self.expect(0, *command, "--db", self.db)
        findings = 0
        for process in pair:
            process.send_signal(signal.SIGINT)
            findings += json.loads(process.stdout.readlines()[-1])["findings"]
            self.assertEqual(process.wait(), 0)
        self.assertEqual([(b["count"], b["state"], b["note"]) for b in self.buckets()],
                         [(findings, "known", "mine")])


if __name__ == "__main__":
    unittest.main()
