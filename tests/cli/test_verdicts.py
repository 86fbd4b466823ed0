"""A campaign passes only on what it has shown, and its grouping can be corrected."""

import json
import shutil
import signal
import subprocess
import time

from campaigns import CampaignTest
from support import PATIENCE, PROGRAM
from test_misreadings import against


class VerdictTest(CampaignTest):
    def fuzz(self, status, bugs, *arguments, seed=1):
        limit = [] if {"--time", "--count"} & set(arguments) else ["--count", 400]
        return self.expect(status, "fuzz", "--json", "--db", self.db, "--seed", seed, "--jobs", 1,
                           "--size", 20, *limit, *against(bugs), *arguments).lines[-1]

    def command(self, *arguments, status=0):
        return self.expect(status, *arguments, "--db", self.db)

    def listed(self, *keys):
        return [tuple(bucket[key] for key in keys) for bucket in self.buckets()]


class KnownBugs(VerdictTest):
    MANY = "--count", 3000, "--fixes", "corrected"

    def test_a_new_bug_in_the_same_construct_fails(self):
        self.fuzz(1, "mod_negative", *self.MANY)
        self.command("mark", 1, "known")
        shutil.copy(self.db, self.folder / "marked.db")
        self.assertGreater(self.fuzz(0, "mod_negative", *self.MANY, seed=2)["findings"], 0)
        self.assertEqual(self.listed("presumed"), [(0,)])
        for bugs in ("mod_negative mod_seven", "mod_seven"):
            with self.subTest(bugs):
                shutil.copy(self.folder / "marked.db", self.db)
                self.assertEqual(self.fuzz(1, bugs, *self.MANY)["new_buckets"], 1)
                self.assertIn("right is 7", self.buckets()[1]["signature"])

    def test_only_the_same_bug_returns(self):
        self.fuzz(1, "mod_negative", *self.MANY)
        self.command("mark", 1, "fixed")
        self.assertEqual(self.fuzz(1, "mod_seven", *self.MANY)["returned_buckets"], 0)
        self.assertEqual(self.fuzz(1, "mod_negative", *self.MANY)["returned_buckets"], 1)

    def test_show_states_the_trigger_and_a_twin(self):
        self.fuzz(1, "mod_negative", *self.MANY)
        page = self.command("show", 1).out
        self.assertRegex(page, r"trigger: binary mod, when right is negative; \d+ of \d+ such")
        self.assertIn("A near twin that works", page)

    def test_a_shard_finds_the_known_bucket_at_the_merge(self):
        self.fuzz(1, "sub_swapped")
        self.command("mark", 1, "known")
        main, self.db = self.db, self.folder / "shard.db"
        self.fuzz(1, "sub_swapped concat_swapped", seed=2)
        shard, self.db = self.db, main
        self.command("merge", shard)
        self.assertEqual([(bucket["cause"]["op"], bucket["state"]) for bucket in self.buckets()],
                         [("sub", "known"), ("concat", "new")])


class Inconclusive(VerdictTest):
    def test_a_limit_on_small_programs_is_a_finding(self):
        summary = self.fuzz(1, "limit:if")
        self.assertEqual(self.listed("kind", "signature"), [("gave_up", "limit on if")])
        self.assertIn({"category": "node", "name": "if", "compared": 0},
                      [{key: gap[key] for key in ("category", "name", "compared")}
                       for gap in summary["seldom_compared"]])
        self.assertEqual(self.query("SELECT count FROM coverage WHERE name = 'if'"
                                    " AND category = 'node'"), [(0,)])

    def test_an_honest_budget_is_none(self):
        self.assertGreater(self.fuzz(0, "budget:40")["inconclusive"], 20)

    def test_unsupported_is_none_but_is_named(self):
        result = self.command("fuzz", "--seed", 1, "--count", 300, *against("unsupported:mod"))
        self.assertRegex(result.out, r"Seldom or never compared: .*rule int_mod \(0 of \d+\)")

    def test_a_refusal_of_large_programs_is_said_to_be_that(self):
        self.fuzz(1, "refuse:30", "--count", 100)
        self.assertEqual(self.listed("signature"),
                         [("rejects any program, when its size is large",)])

    def test_an_answer_to_an_overflow_is_a_finding_if_asked(self):
        answer = '{"status": "ok", "value": {"value": 1}}'
        case = ("--against-each", f"echo '{answer}'; : {{}}", "--compare", "value",
                "--lang", "while", "-")
        text = "write 9223372036854775807 * 4"
        self.expect(0, "explain", *case, stdin=text)
        self.expect(1, "explain", "--strict-overflow", *case, stdin=text)


class Dialects(VerdictTest):
    def test_every_case_is_in_the_dialect_of_the_hello(self):
        bugs = "fixes:corrected sub_swapped"
        self.fuzz(1, bugs)
        self.assertEqual(self.listed("kind"), [("divergence",)])
        self.assertIn("binary sub", self.expect(1, "reduce", *against(bugs), "-", stdin="7-2").err)
        self.assertIn("its one dialect is corrected",
                      self.command("fuzz", "--fixes", "published", *against(bugs), status=2).err)

    def test_check_runs_every_case_that_holds_in_a_dialect(self):
        def check(bugs, *arguments):
            lines = self.expect(0, "check", "--json", "--lang", "newspeak", *against(bugs),
                                *arguments).lines
            return lines[-1], next(line["fuzz_with"] for line in lines if "fuzz_with" in line)

        summary, advice = check("fixes:corrected")
        self.assertEqual((advice, summary["skipped"]), ("corrected", 0))
        self.assertGreater(summary["passed"], 3 * summary["other_dialects"])
        self.assertEqual(check("only:corrected", "--fixes", "corrected"), (summary, advice))
        unasked, advice = check("only:corrected")
        self.assertEqual((advice, unasked["passed"]), ("corrected", summary["passed"]))


class Regrouping(VerdictTest):
    BUGS = "sub_swapped concat_swapped"

    def test_combined_buckets_stay_so(self):
        self.fuzz(1, self.BUGS)
        before = shutil.copy(self.db, self.folder / "before.db")
        total = sum(count for count, in self.listed("count"))
        self.command("mark", 2, "confirmed", "--note", "mine")
        self.command("combine", 1, 2)
        self.assertEqual(self.listed("id", "count", "note"), [(1, total, "mine")])
        self.assertIn("Also filed here", self.command("show", 1).out)
        self.command("merge", before)
        self.assertEqual(self.listed("id", "count"), [(1, total)])
        self.command("mark", 1, "known")
        total += self.fuzz(0, self.BUGS, seed=2)["findings"]
        later, self.db = self.db, before
        self.command("merge", later)
        self.assertEqual(self.listed("id", "count", "state"), [(1, total, "known")])

    def test_retriage_parts_them_again(self):
        self.fuzz(1, self.BUGS)
        signatures = self.listed("signature")
        self.command("combine", 1, 2)
        combined = shutil.copy(self.db, self.folder / "combined.db")
        self.command("retriage", 1)
        self.assertEqual(self.fuzz(1, self.BUGS, "--count", 1)["pending"], 0)
        self.assertCountEqual(self.listed("signature"), signatures)
        self.command("merge", combined)
        self.assertCountEqual(self.listed("signature"), signatures)

    def test_a_bad_id_changes_nothing(self):
        self.fuzz(1, self.BUGS)
        before = self.buckets()
        for arguments in (["combine", 1, 2, 9], ["combine", 1, 1], ["retriage", 9]):
            self.assertIn("nothing was changed", self.command(*arguments, status=2).err)
        self.assertEqual(self.buckets(), before)


class Budgets(VerdictTest):
    def test_an_unfinished_reduction_is_left_for_the_next_campaign(self):
        summary = self.fuzz(1, "slow:0.5 hang:if", "--time", "1s", "--timeout", "1.5s")
        self.assertEqual(summary["pending"], 1)
        (signature, detail), = self.listed("signature", "detail")
        self.assertRegex(signature, "^not classified")
        self.assertIn("1.5 s", detail)
        summary = self.fuzz(1, "hang:if", "--count", 1, "--timeout", "0.3s", "--without", "if")
        (signature, count), = self.listed("signature", "count")
        self.assertEqual((summary["pending"], count), (0, 1))
        self.assertRegex(signature, "^stuck in the implementation, on if")

    def test_a_hang_whose_last_check_meets_the_deadline_is_not_flaky(self):
        case = "--fixes", "corrected", "--size", 5, "--timeout", "6s"
        self.fuzz(1, "hang:int", "--time", "11s", *case)
        self.assertEqual(self.listed("flaky"), [(False,)])

    def test_an_interrupted_reduction_prints_its_best(self):
        text = "".join(f"let a{n} = {n} * 2; " for n in range(60)) + "7 - 2"
        path = self.write("large.ns", text)
        with subprocess.Popen([PROGRAM, "reduce", "--json", *against("slow:0.4 sub_swapped"), path],
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
            self.assertRegex(process.stderr.readline(), r"^\d+ s  \d+ nodes")
            time.sleep(0.1)
            process.send_signal(signal.SIGINT)
            out, _ = process.communicate(timeout=PATIENCE)
        self.assertEqual(process.returncode, 1)
        self.assertLess(len(json.dumps(json.loads(out)["program"])), 5000)
        self.expect(1, "explain", *against("sub_swapped"), "-", stdin=out)
