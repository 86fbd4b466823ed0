"""`merge`, and shards."""

import contextlib
import itertools
import shutil
import sqlite3
import unittest

from campaigns import CampaignTest

FAULTS = "optimised:time:7 optimised:value:11 optimised:abort:30 reference:limit:13"

# Everything in a file, without its ids.
CONTENTS = """
SELECT uid, started, updated, state, night, progress, cases, ok, findings, seconds FROM campaigns;
SELECT signature, b.state, state_set, note, note_set, count, first_seen, last_seen, c.uid
  FROM buckets b LEFT JOIN campaigns c ON c.id = first_campaign;
SELECT signature, uid, s.count, s.first_seen, s.last_seen
  FROM sightings s JOIN buckets b ON b.id = bucket JOIN campaigns c ON c.id = campaign;
SELECT signature, uid, case_json
  FROM findings JOIN buckets b ON b.id = bucket JOIN campaigns c ON c.id = campaign;
SELECT signature, time, h.state, h.note, uid
  FROM history h JOIN buckets b ON b.id = bucket LEFT JOIN campaigns c ON c.id = campaign;
SELECT uid, category, name, count FROM coverage JOIN campaigns c ON c.id = campaign;
SELECT * FROM reach"""

RESULTS = """
SELECT sum(cases), sum(ok), sum(error), sum(inconclusive), sum(findings), sum(nodes) FROM campaigns;
SELECT kind, signature, count FROM buckets;
SELECT signature, case_number, case_json FROM findings JOIN buckets b ON b.id = bucket;
SELECT * FROM reach"""


def read(path, script=CONTENTS):
    with contextlib.closing(sqlite3.connect(path)) as database:
        return [sorted(database.execute(sql), key=repr) for sql in script.split(";")]


class Merging(CampaignTest):
    def fuzz(self, name, *arguments):
        self.db = self.folder / name
        self.faulty(1, FAULTS, "--count", 100, *arguments)
        return self.db

    def merge(self, name, *files):
        self.db = self.folder / name
        self.expect(0, "merge", "--db", self.db, *files)
        return self.db

    def copy(self, name):
        return shutil.copy(self.db, self.folder / name)

    def mark(self, path, state, *arguments):
        self.db = path
        (crash,), = self.query("SELECT id FROM buckets WHERE kind = 'crash'")
        self.expect(0, "mark", crash, state, "--db", path, *arguments)

    def crash(self):
        return self.query("SELECT state, note FROM buckets WHERE kind = 'crash'")[0]

    def merge_in_every_order(self, *files):
        results = []
        for number, order in enumerate(itertools.permutations(files)):
            self.db = shutil.copy(order[0], self.folder / f"order {number}.db")
            for path in order[1:]:
                self.merge(self.db, path)
            results.append(read(self.db))
        self.merge(self.db, *files, self.db)
        for result in results:
            self.assertEqual(result, read(self.db))

    def test_shards_merged_equal_the_whole(self):
        whole = self.fuzz("whole.db")
        shards = [self.fuzz(f"{i} ?#%41.db", "--shard", f"{i}/3") for i in (1, 2, 3)]
        before = [path.read_bytes() for path in shards]
        self.assertEqual(read(self.merge("all.db", *shards), RESULTS), read(whole, RESULTS))
        listed = self.buckets()
        self.assertEqual(len(listed), 3)
        self.merge("reversed.db", *reversed(shards), *shards)
        self.assertEqual(self.buckets(), listed)
        self.assertEqual([path.read_bytes() for path in shards], before)

    def test_the_latest_state_stands_and_all_notes_are_kept(self):
        files = [self.fuzz(name) for name in "abc"]
        self.mark(files[1], "confirmed", "--note", "one")
        self.mark(files[0], "fixed", "--note", "two")
        self.mark(files[2], "known")
        self.merge_in_every_order(*files)
        self.assertEqual(self.crash(), ("known", "two"))
        self.assertEqual(self.query("SELECT note FROM history ORDER BY time"),
                         [("one",), ("two",), (None,)])

    def test_only_a_sighting_after_the_fix_is_a_return(self):
        early, main = self.fuzz("early"), self.fuzz("main")
        self.mark(main, "fixed")
        self.merge("main", early)
        self.assertEqual(self.crash(), ("fixed", None))
        late, later = self.fuzz("late", "--night", "late"), self.fuzz("later")
        self.merge_in_every_order(main, late, later)
        self.assertEqual(self.query("SELECT state, state_night FROM overview WHERE kind = 'crash'"),
                         [("returned", "late")])
        self.mark(self.db, "fixed")
        self.merge(self.db, late, later)
        self.assertEqual(self.crash(), ("fixed", None))

    def test_what_was_set_in_sql_is_kept(self):
        files = [self.fuzz(name) for name in "ab"]
        self.query("UPDATE buckets SET state = 'known', note = 'by hand'")
        self.merge_in_every_order(*files)
        self.assertEqual(self.crash(), ("known", "by hand"))

    def test_a_bad_file_is_reported_and_the_rest_are_merged(self):
        good = self.fuzz("good.db")
        data = good.read_bytes()
        damaged = self.write("damaged.db", data[:-8192] + b"\xff" * 8192)
        self.db = self.folder / "all.db"
        for status, bad in ((2, self.folder / "missing"), (2, self.write("notes", "x")),
                            (3, damaged)):
            self.assertIn(str(bad), self.expect(status, "merge", "--db", self.db, bad).err)
            self.assertFalse(self.db.exists())
        self.expect(3, "merge", "--db", self.db, damaged, good)
        self.assertEqual(read(self.db), read(good))


if __name__ == "__main__":
    unittest.main()
