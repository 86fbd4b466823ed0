"""The daily work: `mark`, `replay`, `export`, and the filters of `findings`."""

import json
import os
import shlex
import subprocess
import unittest

from campaigns import FAULTY, CampaignTest, with_faults
from support import PROGRAM, SANITIZED, needs

TWO_BUGS = "optimised:time:7 optimised:abort:10"  # the divergence comes first, and is bucket 1


class DailyTest(CampaignTest):
    def find(self, status=1, faults=TWO_BUGS, *arguments):
        return self.faulty(status, faults, "--json", "--count", 20, "--jobs", 1,
                           *arguments).lines[-1]

    def mark(self, *arguments):
        return self.expect(0, "mark", *arguments, "--db", self.db)

    def replay(self, status, faults, *arguments):
        return self.expect(status, "replay", "--json", "--db", self.db, *arguments,
                           program=FAULTY, env=with_faults(faults)).lines

    def states(self):
        return [bucket["state"] for bucket in self.buckets()]


class Marking(DailyTest):
    def test_known_buckets_are_counted_and_fail_no_run(self):
        self.find()
        self.mark(1, "known")
        self.assert_totals(self.find(1), known_buckets=1, new_buckets=0)
        self.mark(2, "known")
        self.assert_totals(self.find(0), findings=4, known_buckets=2)
        self.assertEqual([bucket["count"] for bucket in self.buckets()], [6, 6])
        self.assert_totals(self.find(1, TWO_BUGS + " optimised:value:9"), new_buckets=1)

    def test_a_fixed_bucket_that_is_seen_again_has_returned(self):
        self.find(1, TWO_BUGS, "--night", "first")
        self.mark(1, 2, "fixed")
        summary = self.find(1, "optimised:time:7", "--night", "second")
        self.assert_totals(summary, returned_buckets=1)
        self.assertEqual(self.states(), ["returned", "fixed"])
        self.assertEqual(
            self.query("SELECT change, night FROM changes WHERE bucket = 1 ORDER BY time"),
            [("first seen", "first"), ("fixed", None), ("returned", "second")])

    @unittest.skipIf(SANITIZED, "this build has the sanitizers")
    def test_a_crash_under_the_sanitizers_is_not_closed_without_them(self):
        self.find()
        self.query("UPDATE campaigns SET driver = 'afl'")
        lines = self.replay(0, "")
        self.assertEqual([line["result"] for line in lines[:-1]], ["passes", "unclear"])
        self.assertEqual(self.states(), ["fixed", "new"])

    def test_notes_stay(self):
        self.find()
        self.mark(1, "confirmed", "--note", "it's '); \033[2J")
        self.mark(1, "known", "--note", "second")
        self.mark(1, "new")
        shown = self.shown(1)
        self.assertEqual((shown["state"], shown["note"]), ("new", "second"))
        self.assertEqual([entry["note"] for entry in shown["history"]],
                         ["it's '); \033[2J", "second", None])
        self.assertIn("confirmed: it's '); \\u001b", self.expect(0, "show", 1, "--db", self.db).out)

    def test_a_bad_command_marks_nothing(self):
        self.expect(2, "mark", 1, "known", "--db", self.db)
        self.assertFalse(self.db.exists())
        self.find()
        for operands in ([1, 9, "known"], [1, "kown"], [1, "returned"], [1], ["x", "known"]):
            self.assertTrue(self.expect(2, "mark", *operands, "--db", self.db).err)
        self.assertEqual(self.states(), ["new", "new"])

    def test_filters(self):
        self.find()
        self.find(1, "optimised:value:9")
        self.mark(1, "known")
        for options, ids in (("--state new", [2, 3]), ("--state known,fixed", [1]),
                             ("--kind crash", [2]), ("--campaign 1", [1, 2]),
                             ("--lang newspeak", [1, 2, 3]), ("--campaign 2 --kind crash", [])):
            lines = self.expect(0, "findings", "--json", "--db", self.db, *options.split()).lines
            self.assertEqual([line["id"] for line in lines], ids, options)
        self.query("UPDATE buckets SET language = 'other'")
        self.assertEqual(
            self.expect(0, "findings", "--json", "--db", self.db, "--lang", "newspeak").out, "")
        for options in ("--state old", "--kind bug", "--campaign 3", "--lang c"):
            self.expect(2, "findings", "--db", self.db, *options.split())


class Replaying(DailyTest):
    def test_it_closes_the_fixed_and_reopens_the_returned(self):
        self.find()
        self.assertEqual(self.replay(1, TWO_BUGS)[-1]["failed"], 2)
        before = self.db.read_bytes()
        self.assertEqual(self.replay(0, "", "--dry-run")[-1]["closed"], 2)
        self.assertEqual(self.db.read_bytes(), before)
        self.replay(1, "optimised:time:14")  # one of its two cases
        self.assertEqual(self.states(), ["new", "fixed"])
        self.assertEqual(self.replay(1, "optimised:abort:10", "--night", "n")[-1],
                         {"buckets": 2, "passed": 1, "failed": 1, "unclear": 0, "skipped": 0,
                          "closed": 1, "returned": 1, "known": 0})
        self.assertEqual(self.query("SELECT state, state_night, count FROM overview"),
                         [("fixed", "n", 2), ("returned", "n", 2)])

    def test_a_known_bucket_fails_only_if_it_is_named(self):
        self.find()
        self.mark(1, 2, "known")
        self.replay(0, TWO_BUGS)
        self.replay(1, TWO_BUGS, 1)
        self.assertEqual(self.states(), ["known", "known"])

    def test_an_inconclusive_answer_closes_nothing(self):
        self.find()
        self.replay(3, "reference:limit:7", 1)
        self.replay(3, "reference:limit:1")
        self.replay(125, "reference:limit:7", 1, "--bisect")
        self.replay(125, "optimised:abort:7", 1, "--bisect")
        self.replay(128, "", 9, "--bisect")
        self.replay(3, "", 1, "--compare", "value")
        self.assertEqual(self.states(), ["new", "new"])

    def test_a_hang_is_run_with_its_campaigns_timeout(self):
        self.find(1, "optimised:spin:20", "--timeout", "300ms")
        hang, = (bucket["id"] for bucket in self.buckets() if "candidate" in bucket["signature"])
        self.assertIn("0.3 s", self.replay(1, "optimised:spin:20", hang)[0]["detail"])

    def test_a_bucket_keeps_its_comparison(self):
        self.find(1, "optimised:value:7", "--compare", "value")
        self.replay(0, "optimised:time:1")
        self.assertEqual(self.states(), ["fixed"])

    def test_a_bucket_keeps_its_flip_and_its_oracle(self):
        for options in ("--fixes corrected --flip if_time", "--oracle soundness"):
            self.expect(1, "fuzz", "--seed", 1, "--count", 10**5, "--max-findings", 1, "--jobs", 1,
                        "--db", self.db, *options.split())
        lines = self.expect(1, "replay", "--json", "--db", self.db).lines
        self.assertEqual([(line["kind"], line["result"]) for line in lines[:-1]],
                         [("divergence", "fails"), ("unsound", "fails")])


class OtherImplementations(DailyTest):
    """`mine` is `serve` under one name, whatever it flips and whichever version it claims."""

    def setUp(self):
        super().setUp()
        self.script = self.folder / "mine.sh"
        self.against = ("--against", f"sh {self.script}")
        self.release("--flip if_time")
        self.expect(1, "fuzz", "--seed", 1, "--count", 1000, "--max-findings", 1, "--jobs", 1,
                    "--fixes", "corrected", "--db", self.db, *self.against)

    def release(self, options, **hello):
        line = json.dumps({"protocol": 1, "name": "mine", "version": options, **hello})
        self.script.write_text(
            f"touch {self.folder}/ran; echo '{line}'\n"
            f"{shlex.quote(str(PROGRAM))} serve {options} | {{ read -r hello; exec cat; }}\n")

    def results(self, status, *arguments):
        lines = self.expect(status, "replay", "--json", "--db", self.db, *arguments).lines
        return [line["result"] for line in lines[:-1]]

    def test_only_the_same_implementation_closes_a_bucket(self):
        (self.folder / "ran").unlink()
        self.assertEqual(self.results(3), ["skipped"])
        self.assertFalse((self.folder / "ran").exists())
        self.assertEqual(self.results(1, *self.against), ["fails"])
        self.release("", name="yours")
        self.assertEqual(self.results(3, 1, *self.against), ["skipped"])
        self.assertEqual(self.results(0, "--candidate", "mine", "--dry-run", *self.against),
                         ["passes"])
        self.release("--flip if_time", observes=["value", "store", "types"])
        self.assertEqual(self.results(3, 1, *self.against), ["unclear"])
        self.assertEqual(self.states(), ["new"])
        self.release("")
        self.assertEqual(self.results(0, *self.against), ["passes"])
        self.assertEqual(self.states(), ["fixed"])

    def test_a_flaky_answer_changes_nothing(self):
        serve = f"{shlex.quote(str(PROGRAM))} serve"
        self.script.write_text(
            "echo '{\"protocol\": 1, \"name\": \"mine\"}'; while read -r c; do\n"
            f"printf '%s\\n' \"$c\" | {serve} $flip | tail -n 1; flip='--flip if_time'; done\n")
        self.assertEqual(self.results(3, 1, *self.against), ["unclear"])
        self.assertEqual(self.states(), ["new"])

    def test_a_fix_of_the_reduced_case_alone_is_not_enough(self):
        cured = self.expect(0, "gen", "--seed", 1, "--count", 1, "--size", 1, "--json",
                            "--without", "if").out
        self.query("UPDATE findings SET case_json = ?, reference_outcome = NULL", cured)
        lines = self.expect(1, "replay", "--json", "--db", self.db, *self.against).lines
        self.assertIn("as generated", lines[0]["detail"])

    @needs("git")
    def test_git_bisect_finds_the_commit(self):
        def git(*arguments):
            environment = {"PATH": os.environ["PATH"], "HOME": str(self.folder)}
            return subprocess.run(["git", "-c", "user.name=test", "-c", "user.email=test@invalid",
                                   *map(str, arguments)], cwd=self.folder, env=environment,
                                  check=True, capture_output=True, text=True).stdout
        git("init")
        for number in range(9):
            self.release("--flip if_time" if number >= 7 else "", build=number)
            if number in (3, 4):
                self.script.write_text(f"exit {number}")
            git("add", self.script)
            git("commit", "-m", f"commit {number}")
        git("bisect", "start", "HEAD", "HEAD~8")
        git("bisect", "run", PROGRAM, "replay", 1, "--bisect", "--db", self.db, *self.against)
        self.assertEqual(git("log", "-1", "--format=%s", "refs/bisect/bad"), "commit 7\n")
        self.assertIn("git bisect skip", git("bisect", "log"))
        self.assertEqual(self.states(), ["new"])

    def test_an_exported_case_fails_until_the_bug_is_fixed(self):
        path = self.folder / "bug.json"
        self.expect(0, "export", 1, "--db", self.db, "--output", path)
        self.assertEqual(self.expect(0, "export", 1, "--db", self.db).out, path.read_text())
        self.expect(2, "export", 1, "--db", self.db, "--output", self.db)
        self.expect(2, "export", 2, "--db", self.db)
        self.expect(3, "export", 1, "--db", self.db, "--output", self.folder / "no" / "a.json")
        self.db.unlink()
        self.expect(1, "check", path, *self.against)
        self.release("")
        self.assertEqual(self.expect(0, "check", "--json", path, *self.against).lines[-1]["passed"],
                         1)


class Exporting(DailyTest):
    def test_a_case_that_crashes_the_reference_waits_for_its_fix(self):
        self.find(1, "reference:abort:20")
        self.assertIn("crashes", self.expect(3, "export", 1, "--db", self.db, program=FAULTY,
                                             env=with_faults("reference:abort:20")).err)
        case, = self.expect(0, "export", 1, "--db", self.db).lines
        self.assertEqual(case["expected"]["value"]["value"], 19)

    def test_both_programs_of_a_metamorphic_finding_are_written(self):
        self.find()
        self.query("UPDATE findings SET rewritten = '6 * 7'")
        cases = self.expect(0, "export", 1, "--db", self.db)
        self.assertEqual([case["expected"]["value"]["value"] for case in cases.lines], [13, 42])
        self.expect(0, "check", "-", stdin=cases.out)


if __name__ == "__main__":
    unittest.main()
