"""Other implementations, well and ill behaved: see peer.py."""

import json
import os
import shlex
import signal
import subprocess
import sys

from campaigns import CampaignTest, is_running
from support import PROGRAM, ROOT, jsonl

OURS = shlex.quote(str(PROGRAM))
HELLO = """echo '{"protocol": 1}'"""
WITNESSES = ROOT / "corpus/newspeak/vectors/fixes.jsonl"
ADAPTER = ROOT / "adapters/python/adapter.py"
OK = {"status": "ok"}


def python(*words):
    return shlex.join([sys.executable, "-B", "-S", *map(str, words)])


def peer(habit, **hello):
    return python(ROOT / "tests/cli/peer.py", PROGRAM, habit, json.dumps(hello))


class AgainstTest(CampaignTest):
    def fuzz(self, status, command, *more, count=20, how="--against", **options):
        self.db.unlink(missing_ok=True)
        return self.expect(status, "fuzz", "--json", "--db", self.db, "--seed", 1, "--jobs", 1,
                           "--timeout", 100, "--count", count, how, command, *more, **options)

    def check(self, status, command, cases, *more, how="--against", **options):
        return self.expect(status, "check", "--json", "--timeout", 100, how, command, *more, "-",
                           stdin=jsonl(*cases), **options)


class Protocol(AgainstTest):
    def test_serve_answers_every_line(self):
        lines = self.expect(0, "serve", "--flip", "division", "--engine", "optimised",
                            stdin='junk\n{"id": "a", "text": "6 / 3"}\n').lines
        self.assertEqual((lines[0]["protocol"], lines[1]["status"]), (1, "invalid"))
        self.assertEqual((lines[2]["id"], lines[2]["value"]["value"]), ("a", 2))

    def test_the_command_starts_once_per_worker(self):
        log = self.folder / "starts"
        result = self.fuzz(0, f"echo >> '{log}'; {OURS} serve", "--jobs", 3, count=200)
        self.assert_totals(result.lines[-1], cases=200, findings=0, inconclusive=0)
        self.assertEqual(log.read_text(), "\n" * 3)

    def test_what_is_sent_obeys_the_hello(self):
        log = self.folder / "cases"
        self.fuzz(0, peer("restyled", unsupported=["if", "real"], max_range=50),
                  env={**os.environ, "PEER_LOG": str(log)})
        made = self.expect(0, "gen", "--json", "--seed", 1, "--count", 20, "--near-misses", 15,
                           "--without", "if,real", "--max-range", 50).lines
        sent = [json.loads(line) for line in log.read_text().splitlines()]
        self.assertEqual([case["program"] for case in sent], [case["program"] for case in made])
        self.assertTrue(all(case["text"] and case["fixes"] == [] for case in sent))

    def test_only_what_is_observed_and_asked_for_is_compared(self):
        self.fuzz(0, peer("untyped", observes=["value", "store"]))
        self.fuzz(0, peer("untyped"), "--compare", "store,value")
        self.fuzz(1, peer("untyped"), "--compare", "value,types", count=10)
        self.assertEqual(self.buckets()[0]["kind"], "protocol")

    def test_leniency(self):
        def status(text, value, store, *options):
            entries = [{"location": at, "value": {"value": held}} for at, held in store]
            case = {"text": text, "expected": {**OK, "value": {"value": value}, "store": entries}}
            return self.check(int(not options), f"{OURS} serve", [case], "--compare",
                              "value,store", *options)

        for arguments in (("var x := 1; (var y := 2; skip); x", 1, [(0, 1)],
                           "--ignore-dead-locations"),
                          ("var x := 1; x", 1, [(7, 1)], "--ignore-location-numbers"),
                          ("0.1 + 0.2", 0.3, [], "--tolerance=1e-9")):
            status(*arguments)
            status(*arguments[:-1])
        wrong = [{"text": "var x := 1; x", "expected": {**OK, "store": []}},
                 {"text": "100", "expected": {**OK, "value": {"value": 101}}},
                 {"text": "0.5", "expected": {**OK, "value": {"value": 0.75}}}]
        result = self.check(1, f"{OURS} serve", wrong, "--compare", "value,store", "--tolerance",
                            0.1, "--ignore-dead-locations", "--ignore-location-numbers")
        self.assertEqual(result.lines[-1]["failed"], 3)

    def test_a_path_stays_one_argument_and_is_removed(self):
        folder = self.folder / "a b'c\"d $(e) *"
        folder.mkdir()
        for template in ("{}", "'{}'", '"{}"', '"$(printf %s {})"'):
            self.fuzz(0, f"{OURS} eval --json {template}", count=2, how="--against-each",
                      env={**os.environ, "TMPDIR": str(folder)})
        self.assertEqual(list(folder.iterdir()), [])

    def test_the_command_starts_clean(self):
        self.fuzz(0, f"grep -q '^SigBlk:.0*$' /proc/self/status && ! test -e /dev/fd/3 && "
                     f"test $(ulimit -d) = $LIMIT && {OURS} eval --json {{}}", count=1,
                  how="--against-each",
                  env={**os.environ, "LIMIT": subprocess.getoutput("ulimit -d")})


class Misbehaviour(AgainstTest):
    def test_each_fault_has_its_kind_and_spares_other_cases(self):
        cases = [{"text": text, "expected": OK} for text in ("1", "7 mod 2", "2")]
        for habit, kind in dict(segfault="crash", quit="crash", half="protocol", flood="protocol",
                                garbage="protocol", wrong_id="protocol", invalid="protocol",
                                timeless="protocol").items():
            with self.subTest(habit):
                lines = self.check(1, peer(habit), cases).lines
                self.assertEqual((lines[0]["line"], lines[0]["kind"]), (2, kind))
                self.assertIn("last words", lines[0]["output"])
                self.assertEqual(lines[-1], {"cases": 3, "passed": 2, "failed": 1, "skipped": 0})

    def test_a_campaign_goes_on_after_crashes(self):
        crash = f"if grep -q '\"mod\"' {{}}; then echo oh >&2; kill -SEGV $$; fi; {OURS} eval"
        summary = self.fuzz(1, crash + " --json {}", "--size", 30, how="--against-each").lines[-1]
        self.assertTrue(summary["cases"] == 20 and summary["ok"] > 0)
        self.assertEqual({bucket["kind"] for bucket in self.buckets()}, {"crash"})
        self.assertEqual(self.shown(1)["output"], "oh\n")
        self.assertLessEqual(self.shown(1)["nodes"], 5)

    def test_hangs(self):
        for rest in ("cat > /dev/null", "sleep 3600", "yes ''", "yes >&2"):
            self.fuzz(1, f"{HELLO}; {rest}; true", "--timeout", "100ms", "--start-timeout", 100,
                      "--no-reduce", "--size", 3000, count=1)
            self.assertEqual([bucket["kind"] for bucket in self.buckets()], ["hang"])

    def test_an_exit_between_cases_blames_no_case(self):
        self.fuzz(1, peer("once"), count=3)
        [bucket] = self.buckets()
        self.assertEqual((bucket["kind"], bucket["count"]), ("crash", 2))
        self.assertIn("between cases", bucket["signature"])
        self.assertIn("enough\n", self.shown(1)["output"])
        result = self.check(1, peer("once"), [{"text": "1", "expected": OK}] * 2)
        self.assertEqual(result.lines[-1]["passed"], 2)
        self.assertIn("between cases", result.err)

    def test_only_a_changing_answer_is_flaky(self):
        for habit in ("flaky", "reject"):
            self.fuzz(1, peer(habit), "--no-reduce")
            self.assertEqual({bucket["flaky"] for bucket in self.buckets()}, {habit == "flaky"})

    def test_a_command_that_cannot_start(self):
        for command, how, message in (("./missing", "--against", "not found"),
                                      ("./missing {}", "--against-each", "not found"),
                                      ("echo why >&2", "--against", "\nwhy"),
                                      ("echo hi; cat", "--against", "bad hello")):
            self.assertIn(message, self.fuzz(3, command, count=10**9, how=how).err)
            self.assertIn(message, self.expect(3, "check", how, command).err)
            self.assertIn(message, self.expect(3, "reduce", how, command, "-", stdin="1").err)
        self.assertIn("no hello line", self.fuzz(3, "cat", "--start-timeout", "100ms").err)
        self.assertIn("{}", self.fuzz(2, "cat", how="--against-each").err)
        self.assertIn("languages", self.fuzz(2, peer("", languages=["other"])).err)

    def test_a_failed_restart_stops_the_campaign_and_keeps_its_findings(self):
        command = f"mkdir '{self.folder}/lock' || exit; {HELLO}; read case; exit 9"
        self.assertIn("mkdir", self.fuzz(3, command).err.split("standard error")[1])
        self.assertEqual([bucket["kind"] for bucket in self.buckets()], ["crash"])

    def test_a_second_answer_fails_no_other_case(self):
        cases = [{"id": name, "text": "1", "expected": OK} for name in "ab"]
        result = self.check(1, f"{OURS} serve | sed -u 2p", cases)
        self.assertEqual(result.lines[-1]["passed"], 2)
        self.assertIn("a second answer", result.err)

    def test_a_run_that_shows_nothing_does_not_pass(self):
        self.assertIn("inconclusive", self.fuzz(3, peer("decline")).err)
        cases = [{"text": "1", "expected": OK}] + [{"text": "1.5", "expected": OK}] * 9
        result = self.check(3, peer("", unsupported=["real"]), cases)
        self.assertEqual(result.lines[-1], {"cases": 10, "passed": 1, "failed": 0, "skipped": 9})

    def test_nothing_is_left_behind(self):
        log = self.folder / "pids"
        command = f"(setsid sleep 3600 & echo $! $$ >> '{log}'); {HELLO}; sleep 3600"
        for ending in (signal.SIGINT, signal.SIGKILL):
            log.write_text("")
            process = self.start("--against", command, "--jobs", 2, "--timeout", 300)
            self.wait_for(lambda: log.read_text().count("\n") == 2)
            pids = log.read_text().split()
            self.assertTrue(all(map(is_running, pids)))
            os.killpg(process.pid, ending)
            process.wait()
            if ending == signal.SIGKILL:
                self.wait_for(lambda: not any(map(is_running, pids)))
            self.assertFalse(any(map(is_running, pids)))


class Conformance(AgainstTest):
    def test_the_table_blames_the_culprit_alone(self):
        lines = self.expect(1, "check", "--json", "--against", peer("reject"), "--timeout", 100,
                            WITNESSES.with_name("published.jsonl")).lines
        blamed = [(row["feature"], row["operators"], row["failed"])
                  for row in lines if row.get("result") == "fails"]
        self.assertEqual(blamed, [("binary", ["mod"], lines[-1]["failed"])])

    def test_readings_of_the_fixes(self):
        for status, command, stance, count, advice in (
                (0, f"{OURS} serve", "followed", 27, "random"),
                (1, f"{OURS} serve --flip if_time", "inverted", 1, "random"),
                (1, peer("corrected"), "on", 27, "corrected"),
                (1, peer("published"), "off", 26, "published")):
            report = self.expect(status, "check", "--json", "--against", command, "--timeout", 100,
                                 WITNESSES).lines[-2]
            self.assertEqual((len(report["fixes"][stance]), report["fuzz_with"]), (count, advice))


class Guide(AgainstTest):
    def test_the_adapter_is_right(self):
        summary = self.fuzz(0, python(ADAPTER), "--fixes", "random", count=1000).lines[-1]
        self.assertGreater(summary["ok"], 600)

    def test_a_bug_in_it_is_reduced_and_explained(self):
        wrong = ADAPTER.read_text().replace("({int}, quotient)", "({int}, operator.floordiv)")
        command = python(self.write("mine.py", wrong))
        self.fuzz(1, command, "--fixes", "corrected", count=1000)
        bucket = self.buckets()[0]
        self.assertRegex(bucket["signature"], "^binary div, when .*negative")
        self.assertEqual(bucket["nodes"], 3)
        case = json.dumps({"fixes": ["division"], "text": "let a = 1 + 2; a * (-7 / 2)"})
        for name, expected in (("reduce", " / "), ("explain", "div")):
            self.assertIn(expected, self.expect(1, name, "--against", command, "-", stdin=case).out)
