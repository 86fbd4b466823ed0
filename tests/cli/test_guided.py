"""libFuzzer and AFL++, really run. Their faulty build is tests/fuzzers/faulty_registry.c."""

import json
import os
import signal
import subprocess
import unittest
from pathlib import Path

from campaigns import CampaignTest, is_running
from support import BUILD, PATIENCE, PROGRAM, SANITIZED, CommandTest, files, jsonl, needs, run

TARGETS = BUILD / "libexec" / "doublethink"
FAULTY_TARGETS = BUILD / "tests" / "faulty-targets"
# A symbolised report takes as long as a thousand cases, and a reduction prints dozens.
QUICK = {"ASAN_OPTIONS": "symbolize=0:detect_leaks=0"}


def needs_engine(engine, *tools):
    if not SANITIZED:
        return unittest.skip(f"./dev sanitize builds the targets for {engine}, and tests them")
    return needs(FAULTY_TARGETS / f"differential-{engine}", *tools)


def descendants(pid):
    children = [int(word) for path in Path(f"/proc/{pid}/task").glob("*/children")
                for word in path.read_text().split()]
    return children + [one for child in children for one in descendants(child)]


class GuidedTest(CampaignTest):
    def setUp(self):
        super().setUp()
        self.scratch = self.folder / "a $scratch"
        self.scratch.mkdir()
        self.corpus = self.folder / "it's a" / "corpus"
        self.environment = {**os.environ, **QUICK, "TMPDIR": str(self.scratch)}

    def find(self, engine, faults, findings, *arguments):
        """Runs until there are so many findings, and returns the buckets."""
        environment = {**self.environment, "FAULTS": faults, "DOUBLETHINK_TARGETS": FAULTY_TARGETS}
        summary = self.expect(1, "fuzz", "--json", "--driver", engine, "--seed", 1, "--jobs", 1,
                              "--fixes", "corrected", "--size", 30, "--db", self.db, "--time",
                              PATIENCE - 30, "--max-findings", findings, *arguments,
                              env=environment).lines[-1]
        self.assert_totals(summary, event="summary", findings=findings, interrupted=False)
        self.assertEqual(list(self.scratch.iterdir()), [])
        return self.buckets()

    def cases(self):
        return sorted((self.corpus / "newspeak").glob("*.json"))


class EngineTests:
    def test_divergences_arrive_reduced_in_one_bucket(self):
        [bucket] = self.find(self.engine, "time", 3, "--night", "tonight")
        self.assertEqual((bucket["kind"], bucket["signature"], bucket["count"]),
                         ("divergence", "time of binary mod", 3))
        self.assertLessEqual(bucket["nodes"], 5)
        self.assertEqual(self.query("SELECT driver, night FROM campaigns"),
                         [(self.engine, "tonight")])

    def test_what_only_a_sanitizer_sees_arrives_reduced(self):
        [bucket] = self.find(self.engine, "overrun", 2)
        self.assertEqual((bucket["kind"], bucket["count"]), ("crash", 2))
        self.assertIn("heap-buffer-overflow", bucket["signature"])
        self.assertIn('"concat"', json.dumps(bucket["case"]))
        self.assertLessEqual(bucket["nodes"], 5)
        environment = {**self.environment, "FAULTS": "overrun",
                       "DOUBLETHINK_TARGETS": FAULTY_TARGETS}
        self.expect(1, "replay", "--sanitized", "--db", self.db, env=environment)

    def test_the_run_goes_on_after_a_hang(self):
        buckets = self.find(self.engine, "hang", 2, "--timeout", "500ms", "--no-reduce")
        self.assertEqual({bucket["kind"] for bucket in buckets}, {"hang"})

    def test_a_crash_that_does_not_show_again_is_kept(self):
        [bucket] = self.find(self.engine, "flaky", 1)
        self.assertEqual((bucket["kind"], bucket["flaky"]), ("crash", True))
        self.assertIn('"max"', json.dumps(bucket["case"]))

    def test_a_corpus_grows_and_an_interrupt_leaves_nothing_else(self):
        command = [PROGRAM, "fuzz", "--json", "--driver", self.engine, "--jobs", "2",
                   "--time", "1h", "--fixes", "random", "--corpus", self.corpus, "--db", self.db]
        with subprocess.Popen(command, env=self.environment, stdout=subprocess.PIPE,
                              stderr=subprocess.DEVNULL, start_new_session=True) as process:
            self.addCleanup(process.kill)
            try:
                self.wait_for(lambda: len(self.cases()) >= 60 or process.poll() is not None)
                family = descendants(process.pid)
            finally:
                os.killpg(process.pid, signal.SIGINT)
            summary = json.loads(process.communicate(timeout=PATIENCE)[0].splitlines()[-1])
        self.assertEqual(process.returncode, 0)
        self.assert_totals(summary, interrupted=True, findings=0)
        self.assertGreater(summary["ok"], 0)
        self.assertEqual(list(filter(is_running, family)), [])
        self.assertEqual(list(self.scratch.iterdir()), [])
        segments = Path("/proc/sysvipc/shm").read_text().splitlines()[1:]
        self.assertEqual([line for line in segments if int(line.split()[4]) in family], [])
        self.assertEqual(sorted((self.corpus / "newspeak").iterdir()), self.cases())
        outcomes = run("eval", "--json", *self.cases()).lines
        self.assertEqual({"ok"}, {one["status"] for one in outcomes} - {"error", "limit"})

    def test_the_engine_starts_from_the_corpus(self):
        case = {"text": "54 mod 53"}
        self.write(self.corpus / "newspeak" / "mine.json", jsonl(case))
        without = ("--without", "binary", "--no-reduce")
        [bucket] = self.find(self.engine, "time", 1, "--corpus", self.corpus, *without)
        self.assertEqual(self.shown(bucket["id"])["program"].split("\n")[-1], "54 mod 53")


@needs_engine("libfuzzer")
class LibFuzzer(EngineTests, GuidedTest):
    engine = "libfuzzer"

    def test_a_resumed_campaign_adds_to_its_totals(self):
        totals = []
        for again in ((), ("--resume",)):
            process = self.start("--driver", "libfuzzer", "--jobs", 1, "--time", "1h", "--corpus",
                                 self.corpus, *again)
            self.wait_for(lambda: self.query("SELECT ok FROM campaigns")[0][0] > sum(totals))
            process.send_signal(signal.SIGINT)
            totals.append(json.loads(process.stdout.readlines()[-1])["ok"])
        self.assertGreater(totals[1], totals[0])
        self.assertEqual(self.query("SELECT ok FROM campaigns"), [(totals[1],)])

    def test_each_target_runs_alone(self):
        examples = files("corpus/newspeak/examples", "*")
        for name in ("text", "reader", "differential"):
            result = run(*examples, program=TARGETS / f"{name}-libfuzzer")
            self.assertEqual((result.status, result.err.count("Executed")), (0, len(examples)))
        bug = self.write("bug.json", jsonl({"text": "7 mod 2"}))
        result = run(bug, program=FAULTY_TARGETS / "differential-libfuzzer", cwd=self.folder,
                     env={**self.environment, "FAULTS": "time"})
        self.assertNotEqual(result.status, 0)
        self.assertIn("time is [998,999]", result.err)


@needs_engine("afl", "afl-fuzz")
class Afl(EngineTests, GuidedTest):
    engine = "afl"

    def test_an_engine_that_ends_fails_the_campaign(self):
        self.write("bin/afl-fuzz", "#!/bin/sh\necho out of order\n").chmod(0o755)
        path = f"{self.folder / 'bin'}:{os.environ['PATH']}"
        result = self.expect(3, "fuzz", "--driver", "afl", "--db", self.db,
                             env={**self.environment, "PATH": path})
        self.assertIn("out of order", result.err)
        self.assertEqual(list(self.scratch.iterdir()), [])


@needs_engine("libfuzzer")
class Minimising(GuidedTest):
    def add(self, number, text):
        return self.write(self.corpus / "newspeak" / f"{number:016x}.json", jsonl({"text": text}))

    def minimise(self, *arguments, **environment):
        return self.expect(0, "corpus", "minimise", "--json", "--corpus", self.corpus, *arguments,
                           env={**self.environment, **environment}).lines[0]

    def test_only_what_adds_nothing_or_passes_the_cap_is_removed(self):
        small, _, other = self.add(1, "1 + 1"), self.add(2, "1   +   1"), self.add(3, "2.5 * 3.5")
        broken = self.add(4, "((")
        foreign = self.write(self.corpus / "newspeak" / "mine.json", small.read_text())
        tally = self.minimise()
        self.assertEqual((tally["cases"], tally["removed"], tally["unreadable"]), (2, 1, 1))
        self.assertEqual(self.cases(), [small, other, broken, foreign])
        self.assertEqual(self.minimise(), {**tally, "removed": 0})
        capped = self.minimise("--corpus-cap", tally["bytes"] - 1)
        self.assertEqual(self.cases(), [small, broken, foreign])
        self.assertLess(capped["edges"], tally["edges"])

    def test_a_case_that_crashes_is_kept_and_stops_nothing(self):
        kept = [self.add(1, '"a" & "b"'), self.add(2, "100 + 100 + 100")]
        tally = self.minimise(FAULTS="overrun", DOUBLETHINK_TARGETS=FAULTY_TARGETS)
        self.assertEqual((tally["cases"], tally["fatal"], self.cases()), (2, 1, kept))


class Refusals(CommandTest):
    def test_what_is_missing_is_named_by_its_package(self):
        nothing = {"PATH": self.folder, "DOUBLETHINK_TARGETS": self.folder}
        for package, *arguments in (("afl++", "fuzz", "--driver", "afl"),
                                    ("libclang-rt-dev", "fuzz", "--driver", "libfuzzer"),
                                    ("libclang-rt-dev", "corpus", "minimise", "--corpus", ".")):
            self.assertIn(package, self.expect(3, *arguments, env=nothing, cwd=self.folder).err)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_bad_usage(self):
        for words, line in (("libfuzzer", "fuzz --driver libfuzer"),
                            ("--count does not go", "fuzz --driver afl --count 5"),
                            ("needs --driver", "fuzz --corpus c"),
                            ("needs --corpus", "fuzz --driver afl --corpus-cap 1M"),
                            ("expected a size", "corpus minimise --corpus . --corpus-cap 1X"),
                            ("expected a size", "corpus minimise --corpus . --corpus-cap 0"),
                            ("cannot read it", "corpus minimise --corpus missing"),
                            ("corpus minimise", "corpus --corpus .")):
            self.assertIn(words, self.expect(2, *line.split(), cwd=self.folder).err)
