"""The database file, and `findings` and `show` on it."""

import os
import re
import subprocess
import sys
import unittest

from campaigns import CampaignTest
from support import BUILD, ROOT, run


class Files(CampaignTest):
    def snapshot(self):
        return {path.name: path.read_bytes() for path in self.folder.iterdir()}

    def assert_refused(self, cause):
        before = self.snapshot()
        for command in (["fuzz", "--count", 1], ["findings"], ["show", 1]):
            result = self.expect(2, *command, "--db", self.db)
            self.assertIn(str(self.db), result.err)
            self.assertIn(cause, result.err)
            self.assertEqual(result.out, "")
            self.assertEqual(self.snapshot(), before)

    def test_a_newer_database_is_refused(self):
        self.faulty(0, "", "--count", 1)
        self.query("PRAGMA user_version = 3")
        self.assert_refused("newer")

    def test_another_programs_database_is_refused(self):
        self.query("CREATE TABLE findings (mine)")
        self.assert_refused("another program")
        self.query("PRAGMA journal_mode = WAL")
        self.assert_refused("another program")

    def test_other_files_are_refused(self):
        for content in (b"x", b"my notes\n" * 200):
            self.db.write_bytes(content)
            self.assert_refused("not an SQLite file")
        self.assertIn("regular file", self.expect(2, "fuzz", "--db", self.folder).err)

    def test_readers_create_nothing(self):
        for command in (["findings"], ["show", 1]):
            self.assertIn("no such database", self.expect(2, *command, "--db", self.db).err)
        self.assertEqual(self.snapshot(), {})

    def test_an_empty_file_becomes_a_database_only_for_a_campaign(self):
        self.db.touch()
        self.expect(2, "findings", "--db", self.db)
        self.assertEqual(self.db.read_bytes(), b"")
        self.faulty(0, "", "--count", 1)
        self.assertEqual(self.query("SELECT * FROM pragma_application_id, pragma_user_version"),
                         [(0x4454484B, 2)])

    def test_names_are_only_names(self):
        for name in (":memory:", "file:x?mode=memory"):
            self.expect(0, "fuzz", "--seed", 1, "--count", 1, "--db", name, cwd=self.folder)
            self.assertIn(name, self.snapshot())

    def test_failures_name_the_file(self):
        self.db = self.folder / "missing" / "a.db"
        self.assertIn(f"{self.db}: No such file", self.faulty(3, "", "--count", 1).err)
        self.db = self.folder / "cut.db"
        self.faulty(1, "optimised:time:1", "--count", 1)
        self.db.write_bytes(self.db.read_bytes()[:5000])
        self.assertIn("malformed", self.expect(3, "findings", "--db", self.db).err)

    def test_campaigns_share_buckets_and_store_a_case_once(self):
        runs = [self.faulty(1, "optimised:time:2", "--json", "--count", 4) for _ in range(2)]
        self.assertEqual([(r.lines[-1]["findings"], r.lines[-1]["new_buckets"]) for r in runs],
                         [(2, 1), (2, 0)])
        self.assertEqual([bucket["count"] for bucket in self.buckets()], [4])
        self.assertEqual(self.query("SELECT count(*) FROM findings"), [(2,)])
        self.faulty(1, "optimised:time:1", "--count", 10)
        self.assertEqual(self.query("SELECT case_number FROM findings ORDER BY 1"),
                         [(3,), (4,), (9,)])

    def test_others_read_and_write_during_a_campaign(self):
        process = self.start("--time", "5m", "--jobs", 1)
        self.faulty(1, "optimised:time:1", "--count", 3)
        self.assertEqual(len(self.buckets()), 1)
        self.wait_for(lambda: self.query("SELECT cases FROM campaigns WHERE id = 1")[0][0] > 0)
        self.assertIsNone(process.poll())

    def test_a_reader_recovers_from_a_writer_that_was_killed(self):
        self.faulty(1, "optimised:time:1", "--count", 3)
        script = ("import os, sqlite3, sys; d = sqlite3.connect(sys.argv[1]);"
                  "d.execute('PRAGMA cache_size = 1'); d.execute('UPDATE sightings SET count = 9');"
                  "d.execute('UPDATE findings SET output = zeroblob(999999)'); os._exit(0)")
        subprocess.run([sys.executable, "-c", script, self.db], check=True)
        self.assertIn(self.db.name + "-journal", self.snapshot())
        self.assertEqual([bucket["count"] for bucket in self.buckets()], [3])

    def test_the_manual_names_every_column(self):
        self.faulty(0, "", "--count", 1)
        manual = (ROOT / "docs/reference/database.md").read_text()
        columns = self.query(
            "SELECT m.name, c.name FROM sqlite_master m, pragma_table_info(m.name) c")
        self.assertGreater(len(columns), 40)
        for name in {name for pair in columns for name in pair}:
            self.assertIn(f"`{name}`", manual)


class Showing(CampaignTest):
    def show(self, *arguments):
        return self.expect(0, "show", 1, "--db", self.db, *arguments).out

    def test_the_first_difference_is_marked(self):
        self.faulty(1, "optimised:value:5 optimised:time:5", "--count", 5)
        self.assertEqual(re.findall(r"^> (\w+) +(.*)", self.show(), re.M),
                         [("value", "4"), ("value", "-1")])
        self.assertEqual(self.shown(1)["difference"],
                         {"part": "value", "path": "value.value", "reference": 4, "candidate": -1})

    def test_a_rejection_has_its_reason(self):
        self.faulty(1, "optimised:reject:1", "--count", 5)
        self.assertRegex(self.show(), "> status +error\n +reason +on a whim")
        self.assertEqual(self.shown(1, "--example", 2)["case_number"], 3)

    def test_a_planted_finding_is_labelled_and_its_commands_reproduce_it(self):
        result = self.expect(1, "fuzz", "--seed", 1, "--count", 300, "--fixes", "corrected",
                             "--flip", "division,if_time", "--db", self.db)
        self.assertIn("optimised with division,if_time flipped", result.out)
        self.assertEqual(self.query("SELECT flipped FROM campaigns"), [("division,if_time",)])
        page, finding = self.show(), self.shown(1)
        self.assertIn("planted", page)
        environment = {**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}"}
        again, *sides = (
            run("-c", command + " --json", program="sh", env=environment, cwd=self.folder)
            for command in re.findall(r"^  (doublethink .*)", page, re.M))
        self.assertEqual((again.status, again.lines[1]["detail"]), (1, finding["detail"]))
        for side, key in zip(sides, ("reference_outcome", "candidate_outcome"), strict=True):
            self.assertEqual(side.lines, [{"id": finding["case"]["id"], **finding[key]}])
        program = self.write("finding.ns", finding["program"])
        self.assertEqual(self.expect(0, "eval", "--json", program).lines[0].get("time"),
                         finding["reference_outcome"].get("time"))

    def test_stored_text_stays_text(self):
        self.faulty(1, "optimised:time:1", "--count", 1)
        self.query("UPDATE buckets SET signature = ?1, note = ?1, language = ?1", "\033[2J'%s")
        self.query("UPDATE findings SET program = ?1, candidate_outcome = ?1, nodes = -1", "\033{")
        for command in (["findings"], ["show", 1], ["show", 1, "--json"]):
            out = self.expect(0, *command, "--db", self.db).out
            self.assertIn("\\u001b[2J'%s", out)
            self.assertNotIn("\033", out)

    def test_a_bad_id_is_refused(self):
        self.faulty(1, "optimised:time:1", "--count", 1)
        for operands in ([], [2], ["one"], ["1 OR 1"], [1, 1], [10**30], [1, "--example", 2]):
            self.assertTrue(self.expect(2, "show", *operands, "--db", self.db).err)


if __name__ == "__main__":
    unittest.main()
