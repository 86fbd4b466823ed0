"""`nightly`: its configuration, its exit rule, its ends, and its shards."""

import json
import os
import shlex
import signal
import subprocess
import unittest
from xml.etree import ElementTree

from campaigns import is_running, workers_of
from nightlies import PLANTED, NightTest, rows
from support import BUILD, PATIENCE, PROGRAM, ROOT, SANITIZED, files, jsonl

slow = unittest.skipIf(SANITIZED, "long, and shorter tests run the same C")


class Configuration(NightTest):
    def plan(self, *arguments, **options):
        result = self.expect(0, "nightly", self.config, "--plan", "--json", *arguments, **options)
        return {line["step"]: line["command"] for line in result.lines[1:]}

    def test_a_bad_file_is_refused_by_name_before_anything_runs(self):
        for fields, message in [
            ({"tiem": "1h"}, 'unknown field "tiem"; did you mean "time"?'),
            ({"time": None}, "time: the night needs a budget"),
            ({"time": "soon"}, "time: expected a duration"),
            ({"time": ["1h"]}, "time: expected a string or a number, but found an array"),
            ({"jobs": 1.5}, "jobs: expected a whole number"),
            ({"languages": ["newspaek"]}, 'did you mean "newspeak"?'),
            ({"languages": []}, "languages: the list is empty"),
            ({"languages": ["newspeak"] * 2}, "languages: a language is named twice"),
            ({"oracles": ["metamorfic"]}, 'oracles: unknown oracle "metamorfic"; did you mean'),
            ({"fixes": ["if_tme"]}, 'fixes: unknown fix "if_tme"; did you mean "if_time"?'),
            ({"drivers": {"libfuzer": 1}}, 'did you mean "libfuzzer"?'),
            ({"drivers": {"blind": -1}}, "drivers.blind: expected a share"),
            ({"drivers": {"blind": 0}}, "drivers: no driver has a share"),
            ({"drivers": {"afl": 1}, "against": "x"}, 'only "blind" can drive'),
            ({"drivers": {"afl": 1}, "time": None, "count": 5}, 'an engine needs a "time"'),
            ({"against": "x", "against_each": "x {}"}, "at most one of"),
            ({"against": " "}, "against: expected"),
            ({"tolerance": 2}, "tolerance: expected a number from 0 to below 1"),
            ({"corpus_cap": "lots"}, "corpus_cap: expected"),
            ({"reports": {"htm": "x"}}, 'did you mean "html"?'),
            ({"database": 3}, "database: expected a path, but found a number"),
            ({"regressions": [1]}, "regressions: expected a string or a list of strings"),
        ]:
            with self.subTest(fields):
                self.configure(**{"time": "1h", **fields})
                error = self.expect(2, "nightly", self.config, "--plan").err
                self.assertIn(f"{self.config}: ", error)
                self.assertIn(message, error)
                self.assertEqual(list(self.home.iterdir()), [self.config])
        self.write(self.config, '{\n"time": 1h}')
        self.assertIn("nightly.json:2:", self.expect(2, "nightly", self.config).err)

    def test_options_that_do_not_go_together_are_refused(self):
        self.configure(time="1h")
        for options in ["--shard 1/2", "--shard 1/2 --seed 1", "--finish 2", "--night ../x",
                        "--finish 2 --night n --seed 1", "--shard-dir x", "another.json"]:
            self.expect(2, "nightly", self.config, "--plan", *options.split())

    def test_the_budget_is_split_by_share_and_missing_engines_give_theirs_up(self):
        def times():
            env = {**os.environ, "DOUBLETHINK_TARGETS": str(self.folder / "bin"),
                   "PATH": str(self.folder / "bin")}
            return [command.split("--time ")[1].split()[0] if "--time" in command else step
                    for step, command in self.plan(env=env).items()]

        def install(*names):
            for name in names:
                self.write(f"bin/{name}", "").chmod(0o755)

        self.configure(time="100s")
        self.assertEqual(times(), ["25s"] * 4 + ["report"])
        self.configure(languages="newspeak", time="100s")
        self.assertEqual(times(), ["100s", "report"])
        install("differential-libfuzzer", "differential-afl")
        self.assertEqual(times(), ["90s", "10s", "minimise", "report"])
        install("afl-fuzz")
        self.assertEqual(times(), ["80s", "10s", "10s", "minimise", "report"])
        self.configure(languages="newspeak", time="1m", drivers={"blind": 1, "afl": 3})
        self.assertEqual(times(), ["15s", "45s", "minimise", "report"])
        self.configure(languages="newspeak", time="1m", against="mine")
        self.assertEqual(times(), ["60s", "report"])

    def test_the_example_is_valid(self):
        self.write(self.config, (ROOT / "nightly/nightly.json").read_text())
        self.assertIn("report", self.plan())

    def test_a_file_as_windows_saves_it_gives_the_same_night(self):
        self.configure(time="1h")
        clean = self.plan("--seed", 1, "--night", "n")
        self.write(self.config, '\r\n{"time": "1h"}\r\n'.encode("utf-16"))
        self.assertEqual(self.plan("--seed", 1, "--night", "n"), clean)
        self.assertEqual(list(self.home.iterdir()), [self.config])


class Nights(NightTest):
    def states(self):
        return [state for state, in rows(self.db, "SELECT state FROM buckets")]

    def test_clean_nights_take_fresh_seeds_and_record_them(self):
        self.configure(languages="newspeak", count=50, jobs=1)
        starts = [self.expect(0, "nightly", self.config.relative_to(self.folder), "--json",
                              cwd=self.folder).lines[0] for _ in range(2)]
        self.assertEqual(rows(self.db, "SELECT night, seed, cases FROM campaigns"),
                         [(start["night"], start["seed"], 50) for start in starts])
        self.assertNotEqual(starts[0]["seed"], starts[1]["seed"])
        self.assertNotEqual(starts[0]["night"], starts[1]["night"])
        self.assert_reported()

    @slow
    def test_only_a_new_or_returned_finding_fails_a_night(self):
        def night(status, implementation):
            # With or without its bug, it must have one name to be one implementation.
            self.write(self.home / "mine", f"""{shlex.quote(str(PROGRAM))} serve {implementation} |
                       sed -u '1s/"name":"[^"]*"/"name":"mine"/'""")
            summary = self.night(status, "--seed", 1)
            return summary["new"], summary["returned"], summary["findings"] > 0, self.states()

        self.configure(count=100, jobs=1, size=20, fixes="corrected", against="sh mine")
        self.assertEqual(night(1, "--flip if_time"), (1, 0, True, ["new"]))
        self.assertEqual(night(0, "--flip if_time")[:3], (0, 0, True))
        self.assertEqual(night(0, ""), (0, 0, False, ["fixed"]))
        self.assertEqual(night(1, "--flip if_time"), (0, 1, True, ["returned"]))
        self.assertEqual(night(0, "--flip if_time")[:3], (0, 0, True))

    def test_a_regression_case_that_fails_is_a_returned_finding(self):
        self.configure(count=10, jobs=1, regressions=["cases"])
        self.write(self.home / "cases" / ".keep", "")
        self.night(0)
        cases = [{"id": name, "text": "1 + 1", "expected": {"status": status}}
                 for name, status in [("good", "ok"), ("<bad>", "error")]]
        self.write(self.home / "cases" / "sums.jsonl", jsonl(*cases))
        summary = self.night(1)
        self.assertEqual((summary["new"], summary["returned"]), (0, 1))
        self.assertEqual(len(summary["regressions"]), 1)
        self.assertIn("sums.jsonl:2 (<bad>)", summary["regressions"][0])
        self.assertIn("1 returned bucket", self.report("summary.md"))
        self.assertIn("(&lt;bad&gt;)", self.report("index.html"))
        failure, = ElementTree.fromstring(self.report("junit.xml")).iter("failure")
        self.assertIn("(<bad>)", failure.get("message"))

    def test_a_step_that_fails_stops_neither_the_others_nor_the_reports(self):
        self.configure(count=100, regressions="missing", **PLANTED)
        summary = self.night(3, "--seed", 1)
        self.assertEqual((summary["cases"], summary["new"]), (100, 1))
        self.assertEqual(summary["failures"], ['the step "regressions" failed: exit status 2'])
        self.assert_reported()

    def test_an_implementation_that_cannot_start_is_a_failure_with_reports(self):
        self.configure(count=10, against="exit 1")
        self.assertEqual(self.night(3)["cases"], 0)
        for name in ("index.html", "summary.md"):
            self.assertIn("the night is incomplete", self.report(name))
            self.assertIn("failed: exit status 3", self.report(name))
        self.assertIn('errors="1"', self.report("junit.xml"))

    def test_a_missing_engine_is_a_note_by_default_and_a_failure_if_named(self):
        env = {**os.environ, "DOUBLETHINK_TARGETS": str(self.folder)}
        self.configure(time="50ms", jobs=1, drivers={"libfuzzer": 1})
        self.assertIn("libclang-rt-dev", self.expect(3, "nightly", self.config, env=env).err)
        self.configure(time="1h")
        self.assertIn("the afl engine is not installed, so blind generation gets its share",
                      self.expect(0, "nightly", self.config, "--plan", env=env).err)

    @unittest.skipUnless(SANITIZED or (BUILD / "libexec/doublethink").exists(),
                         "needs ./dev fuzzers")
    def test_an_engine_fills_the_corpus_and_the_cap_holds(self):
        self.configure(languages="newspeak", time="1s", jobs=1, drivers={"libfuzzer": 1},
                       corpus="kept", corpus_cap="4K")
        minimise = self.expect(0, "nightly", self.config, "--json").lines[-3]
        self.assertIn("kept' --corpus-cap 4K", minimise["command"])
        self.assertEqual(rows(self.db, "SELECT driver FROM campaigns"), [("libfuzzer",)])
        size = sum(case.stat().st_size for case in files(self.home / "kept/newspeak", "*"))
        self.assertLessEqual(size, 4096)

    def test_a_foreign_database_is_left_alone(self):
        self.configure(count=10)
        self.write(self.db, "notes")
        self.night(3)
        self.assertEqual(self.db.read_text(), "notes")


class Stopping(NightTest):
    def begin(self, *arguments):
        """Starts an hour's night, and waits for its finding."""
        self.configure(time="1h", drivers={"blind": 1}, **PLANTED)
        process = subprocess.Popen([PROGRAM, "nightly", self.config, "--json", *arguments],
                                   stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True,
                                   start_new_session=True)
        self.addCleanup(process.stdout.close)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        self.assertTrue(any('"finding"' in line for line in process.stdout))
        return process

    def assert_ends_with_reports(self, process):
        summary = json.loads(process.stdout.readlines()[-1])
        self.assertEqual(process.wait(PATIENCE), 1)
        self.assertEqual((summary["interrupted"], summary["failures"]), (True, []))
        self.assertEqual(rows(self.db, "SELECT state FROM campaigns"), [("interrupted",)])
        self.assert_reported()

    def test_sigterm(self):
        process = self.begin()
        process.terminate()
        self.assert_ends_with_reports(process)

    def test_ctrl_c_which_every_process_gets(self):
        process = self.begin()
        os.killpg(process.pid, signal.SIGINT)
        self.assert_ends_with_reports(process)

    def test_a_killed_step_is_a_failure_with_reports(self):
        process = self.begin()
        os.kill(workers_of(process)[0], signal.SIGKILL)
        self.assertIn("signal 9", process.stdout.readlines()[-1])
        self.assertEqual(process.wait(PATIENCE), 3)
        self.assert_reported()

    def test_an_interrupted_shard_is_merged_but_fails_the_night(self):
        process = self.begin("--night", "n", "--seed", "1", "--shard", "1/1")
        process.terminate()
        self.assertEqual(process.wait(PATIENCE), 3)
        self.assertEqual(self.night(3, "--night", "n", "--finish", 1)["new"], 1)

    def test_a_killed_shard_starts_afresh_but_not_while_it_runs(self):
        shard = ["--night", "n", "--seed", "1", "--shard", "1/1"]
        process = self.begin(*shard)
        self.assertIn("already running", self.expect(3, "nightly", self.config, *shard).err)
        step, = workers_of(process)
        process.kill()
        process.wait()
        self.wait_for(lambda: not is_running(step))
        self.configure(count=100, **PLANTED)
        self.night(0, *shard)
        self.night(1, "--night", "n", "--finish", 1)
        self.assert_as_one_campaign(1, 100)


class Shards(NightTest):
    def shard(self, label, index):
        return self.night(0, "--night", label, "--seed", 1, "--shard", f"{index}/3")

    def test_a_damaged_shard_does_not_hide_the_others(self):
        self.configure(count=200, **PLANTED)
        self.shard("n", 3)
        self.write(self.home / "shards/n/1-of-3.db", "damaged")
        summary = self.night(3, "--night", "n", "--finish", 3)
        self.assertEqual((summary["cases"], summary["new"]), (66, 1))
        self.assertIn('"merge" failed', summary["failures"][-1])

    @slow
    def test_shards_add_up_exactly_however_often_each_step_is_run(self):
        self.configure(count=200, **PLANTED)
        self.assertEqual([self.shard("n1", index)["cases"] for index in (1, 3)], [67, 66])
        self.assertEqual(sorted(os.listdir(self.home)), ["nightly.json", "shards"])
        summary = self.night(3, "--night", "n1", "--finish", 3)
        self.assertIn("1 of 3 shards did not finish: 2", summary["failures"][0])
        self.assertIn("did not finish", self.report("summary.md"))

        for index in (1, 2):
            self.shard("n1", index)
        self.assertEqual(self.night(1, "--night", "n1", "--finish", 3)["new"], 1)
        self.assert_as_one_campaign(1, 200)
        self.assertNotIn("did not finish", self.report("summary.md"))

        for index in (1, 2, 3):
            self.shard("n2", index)
        summary = self.night(0, "--night", "n2", "--finish", 3)
        self.assertEqual(summary["cases"], 200)
        self.assertGreater(summary["findings"], 0)
