"""Databases of format 1, which stored/remake.py made with the build that wrote it, stay usable."""

import contextlib
import json
import os
import re
import signal
import sqlite3
import tarfile
import unittest
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

from support import BUILD, PROGRAM, ROOT, SANITIZED, CommandTest, needs, require, run

with tarfile.open(ROOT / "tests/cli/stored/version1.tar.xz") as archive:
    STORED = {member.name: archive.extractfile(member).read() for member in archive}
NAMES = ["flips", "causes", "implementations", "guided", "marks", "nights", "unfinished"]
PRINTED = {name: json.loads(STORED[f"{name}.json"]) for name in NAMES}

# As that build's manual gave them.
QUERIES = [
    "SELECT id, kind, count, signature FROM overview",
    "SELECT program FROM findings WHERE id = (SELECT smallest FROM overview WHERE id = 1)",
    "SELECT started, seed, cases, round(cases / seconds) AS rate, findings FROM campaigns",
    "SELECT bucket, change FROM changes WHERE night = '2026-03-14'",
    "SELECT name FROM unreached WHERE category = 'error rule'",
    "SELECT case_json ->> 'fixes', reference_outcome ->> 'time' FROM findings",
    "SELECT night, language, driver, seed, cases FROM campaigns"]
# Triggers keep these sums. Each query lists what is wrong.
SUMS = [
    "SELECT id, count, recognised, presumed, first_seen, last_seen FROM buckets EXCEPT"
    " SELECT bucket, sum(count), sum(recognised), sum(presumed), min(first_seen), max(last_seen)"
    " FROM sightings GROUP BY bucket",
    "SELECT language, category, name, sum(count) FROM coverage JOIN campaigns ON id = campaign"
    " GROUP BY 1, 2, 3 EXCEPT SELECT language, category, name, count FROM reach"]
IDENTITY = "language, candidate, kind, signature"


def query(path, sql, *parameters):
    with contextlib.closing(sqlite3.connect(path)) as database, database:
        return database.execute(sql, parameters).fetchall()


def columns(path):
    """Of each table and view."""
    found = {}
    for table, column in query(path, "SELECT m.name, c.name FROM sqlite_master m,"
                               " pragma_table_info(m.name) c WHERE m.type IN ('table', 'view')"):
        found.setdefault(table, []).append(column)
    return found


def contents(path, layout):
    """Each table's rows, in SQL's notation, which tells 1 from 1.0 and '1'."""
    def quoted(column):
        return "progress IS NULL" if column == "progress" else f'quote("{column}")'

    # Qualified, since SQLite takes the quoted name of a missing column for a string.
    return {table: Counter(query(path, f"SELECT {', '.join(map(quoted, names))} FROM {table} t"
                                 .replace('quote("', 'quote(t."')))
            for table, names in layout.items()}


def schema(path):
    """All but the comments and the order of columns."""
    tables = "FROM sqlite_master m, "
    return [sorted(query(path, sql), key=repr) for sql in (
        "SELECT * FROM pragma_application_id, pragma_user_version",
        "SELECT type, name, tbl_name FROM sqlite_master WHERE sql IS NOT NULL",
        f'SELECT m.name, c.name, c.type, c."notnull", c.dflt_value, c.pk {tables}'
        " pragma_table_info(m.name) c",
        f'SELECT m.name, k."from", k."table", k.on_delete {tables}'
        " pragma_foreign_key_list(m.name) k",
        f'SELECT m.name, i."unique", (SELECT group_concat(name) FROM pragma_index_info(i.name))'
        f" {tables} pragma_index_list(m.name) i")]


def campaigns(*uses):
    return [(name, campaign) for name in NAMES for campaign in PRINTED[name]["campaigns"]
            if campaign["use"] in uses]


def without(line, *keys):
    return {key: value for key, value in line.items() if key not in keys}


class StoredTest(CommandTest):
    """The scratch folder has the programs that the stored campaigns name."""

    maxDiff = 2000

    def setUp(self):
        super().setUp()
        for target in (PROGRAM, ROOT / "tests/cli/misreader.py",
                       *(BUILD / "tests" / name for name in ("faulty", "planted", "quirky"))):
            (self.folder / target.name).symlink_to(target)

    def old(self, name, place="old"):
        return self.write(f"{place}/{name}.db", STORED[f"{name}.db"])

    def each(self, check, items):
        """Most of the time goes to starting programs and to waiting for the disk."""
        with ThreadPoolExecutor(4) as pool:
            futures = [(item, pool.submit(check, item)) for item in items]
        self.assertTrue(futures)
        for item, future in futures:
            with self.subTest(str(item)[:300]):
                future.result()

    def lines(self, status, db, *arguments, campaign=None):
        campaign = campaign or {"program": PROGRAM.name, "environment": {}}
        return self.expect(status, *arguments, "--json", "--db", db, cwd=self.folder,
                           program=self.folder / campaign["program"],
                           env=os.environ | campaign["environment"]).lines

    def assert_printed(self, new, old):
        """A later build may add fields."""
        self.assertEqual(len(new), len(old))
        for ours, theirs in zip(new, old):
            self.assertEqual({key: ours.get(key, "missing") for key in theirs}, theirs)

    def assert_sound(self, db):
        self.assertEqual(query(db, "PRAGMA integrity_check"), [("ok",)])
        for sql in ("PRAGMA foreign_key_check", *SUMS):
            self.assertEqual(query(db, sql), [], sql)

    def assert_whole(self, db, original, added=None, but=()):
        """`db` has the original's rows, apart from the columns in `but`, and so many added."""
        self.assert_sound(db)
        layout = {table: [name for name in names if name not in but]
                  for table, names in columns(original).items()}
        old, new = contents(original, layout), contents(db, layout)
        for table in layout:
            self.assertEqual(list(old[table] - new[table])[:1], [], f"lost from {table}")
            self.assertEqual((new[table] - old[table]).total(), (added or {}).get(table, 0),
                             f"added to {table}")

    def assert_untouched(self, db):
        self.assertTrue(db.read_bytes() == STORED[db.name], f"{db.name} was changed")
        self.assertEqual(list(db.parent.glob(db.name + "?*")), [])

    def rewritten(self, name):
        """The stored file, after a command that opens it to write and has nothing to add."""
        db = self.old(name, "rewritten")
        self.lines(0, db, "merge", self.old(name, "same"))
        return db

    def assert_reads_as_it_did(self, db):
        for command in ("findings", "stats"):
            self.assert_printed(self.lines(0, db, command), PRINTED[db.stem][command])


class Fixtures(StoredTest):
    def test_they_are_of_format_1_and_have_every_kind_of_row(self):
        def seen(sql):
            return {value for name in NAMES for value, in query(self.old(name), sql)}

        self.assertEqual(sorted(STORED), sorted(f"{name}.{end}" for name in NAMES
                                                for end in ("db", "json")))
        for sql, values in {
            "PRAGMA user_version": {1},
            "SELECT language FROM buckets": {"newspeak", "while", "loopw", "minimaple"},
            "SELECT kind FROM buckets": {"divergence", "crash", "hang", "protocol", "unsound"},
            "SELECT state FROM buckets": {"new", "confirmed", "known", "fixed", "returned"},
            "SELECT driver FROM campaigns": {"blind", "libfuzzer", "afl", "replay"},
            "SELECT state FROM campaigns": {"finished", "interrupted", "running"},
            "SELECT kind FROM problems": {"failure", "regression"},
            "SELECT inferred FROM history": {0, 1},
        }.items():
            self.assertEqual(seen(sql), values)
        signatures = "\n".join(seen("SELECT signature FROM buckets"))
        for form in (r"^fix \w+$", r"^fixes \w+,\w+$", "^binary sub$", "^reduce with slice$",
                     ", several operators$", "^time of .* and others$", "^binary max after ",
                     "^time differs after ", " instead of ok$", r"is stuck \(", "candidate alone$",
                     "^SIGILL at ", "^exit status 7 .*, on package$", "^stuck in .*, on string$",
                     "^AddressSanitizer", " between cases$", "^flaky: ", "^not classified: "):
            self.assertRegex(signatures, "(?m)" + form)


class Opening(StoredTest):
    def test_every_value_outlasts_a_writing_command(self):
        fresh = self.folder / "fresh.db"
        self.lines(0, fresh, "fuzz", "--count", 1)

        def check(name):
            db, original = self.rewritten(name), self.old(name)
            self.assert_whole(db, original)
            self.assertEqual(schema(db), schema(fresh))
            self.assert_reads_as_it_did(db)
            for sql in QUERIES:
                self.assertCountEqual(query(db, sql), query(original, sql), sql)
        self.each(check, NAMES)

    def test_a_mark_changes_only_its_bucket(self):
        db, original = self.old("marks", "marked"), self.old("marks")
        self.lines(0, db, "mark", 2, "known")
        self.assert_whole(db, original, {"history": 1, "changes": 1}, but=("state", "state_set"))
        self.assert_printed(self.lines(0, db, "findings"),
                            [one | {"state": "known"} if one["id"] == 2 else one
                             for one in PRINTED["marks"]["findings"]])

    def test_commands_that_only_read_change_nothing(self):
        def check(name):
            db = self.old(name)
            self.assert_reads_as_it_did(db)
            self.lines(0, db, "show", 1)
            self.lines(0, db, "export", 1)
            self.lines(0, db, "report", "--html", f"{name}.html")
            self.lines(0, self.folder / f"{name}.db", "merge", db)
            if name == "marks":
                self.lines(1, db, "explain", 1)
                self.lines(1, db, "replay", "--dry-run")
                self.lines(1, db, "replay", "--bisect", 1)
            self.assert_untouched(db)
        self.each(check, NAMES)

    def test_a_read_only_file_in_a_read_only_folder(self):
        confined = ["env"]
        if os.geteuid() == 0:  # without this capability, root too obeys a file's mode
            require("setpriv")
            confined = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"]

        def expect(status, *arguments):
            return self.expect(status, *confined[1:], PROGRAM, *arguments, "--json",
                               program=confined[0], cwd=self.folder)

        db, merged = self.old("marks"), self.folder / "merged.db"
        db.chmod(0o444)
        db.parent.chmod(0o555)
        self.addCleanup(db.parent.chmod, 0o755)
        for command in (["mark", 1, "known"], ["fuzz", "--count", 1], ["replay"]):
            self.assertIn("must be writable", expect(3, *command, "--db", db).err)
        for command in ("findings", "stats"):
            self.assert_printed(expect(0, command, "--db", db).lines, PRINTED["marks"][command])
        for status, *command in ((0, "show", 1), (0, "export", 1), (0, "report"),
                                 (1, "explain", 1), (1, "replay", "--dry-run")):
            expect(status, *command, "--db", db)
        expect(0, "merge", "--db", merged, db)
        self.assertEqual(unnumbered(merged), unnumbered(self.old("marks", "same")))
        self.assert_untouched(db)


class Migration(StoredTest):
    def test_every_signature_becomes_fields(self):
        for name in NAMES:
            db = self.rewritten(name)
            self.assertEqual(query(db, "PRAGMA user_version"), [(2,)])
            self.assertEqual(query(db, "SELECT signature FROM buckets WHERE cause ->> 'legacy'"
                                   " IS NOT NULL OR cause = '{}'"), [])

    def test_a_finding_gains_the_difference_that_was_judged(self):
        judged = "SELECT detail, difference FROM findings JOIN buckets b ON b.id = bucket" \
            " WHERE kind = 'divergence' AND candidate_outcome IS NOT NULL"
        rows = [row for name in NAMES for row in query(self.rewritten(name), judged)]
        self.assertGreater(len(rows), 50)
        for detail, difference in rows:
            self.assertEqual(json.loads(difference)["path"], detail.split()[0])

    def test_what_a_user_added_stays(self):
        db = self.old("marks", "extended")
        query(db, "CREATE INDEX mine ON buckets (note)")
        query(db, "CREATE VIEW notes AS SELECT note FROM buckets WHERE id = 4")
        self.lines(0, db, "mark", 1, "known")
        self.assertEqual(query(db, "SELECT * FROM notes"), [("by hand",)])
        self.assertEqual(query(db, "SELECT tbl_name FROM sqlite_master WHERE name = 'mine'"),
                         [("buckets",)])

    def test_a_bucket_is_known_by_its_cause_and_not_by_its_words(self):
        db, campaign = self.rewritten("flips"), PRINTED["flips"]["campaigns"][0]
        query(db, "UPDATE buckets SET signature = 'other words'")
        self.lines(0, db, "fuzz", *campaign["arguments"])
        self.assertEqual(query(db, "SELECT signature FROM buckets WHERE id = 1"),
                         [("fix if_time",)])


class Commands(StoredTest):
    def test_show_and_export_print_what_they_did(self):
        def check(item):
            name, shown, exported = item
            # That build marked the first difference even in a part that was not compared.
            if re.search("--compare|--ignore|--tolerance|observes", shown["options"]):
                shown = without(shown, "difference")
            self.assert_printed(self.lines(0, dbs[name], "show", shown["id"]), [shown])
            if exported:
                self.assert_printed(self.lines(0, dbs[name], "export", shown["id"]), exported)

        dbs = {name: self.rewritten(name) for name in NAMES}
        self.each(check, [(name, *pair) for name in NAMES for pair in
                          zip(PRINTED[name]["show"], PRINTED[name]["export"], strict=True)])

    def test_a_report_has_every_bucket(self):
        def check(name):
            html, junit = self.folder / f"{name}.html", self.folder / f"{name}.xml"
            self.lines(0, self.old(name), "report", "--html", html, "--junit", junit)
            page = html.read_text(encoding="utf-8")
            tests = [test.get("name") for test in ElementTree.parse(junit).iter("testcase")]
            for bucket in PRINTED[name]["findings"]:
                self.assertIn(f'id="finding-{bucket["id"]}"', page)
                self.assertTrue(any(bucket["signature"] in test for test in tests), bucket)
            if name == "nights":
                self.assertIn("1 of 3 shards did not finish", page)
        self.each(check, NAMES)

    def test_explain_names_the_fixes_of_the_signature(self):
        def check(item):
            name, bucket = item
            [switches] = self.lines(1, dbs[name], "explain", bucket["id"])
            self.assertCountEqual(switches["fixes_on"] + switches["fixes_off"],
                                  bucket["signature"].split()[1].split(","))

        dbs = {name: self.old(name) for name in ("flips", "guided")}
        self.each(check, [(name, bucket) for name in dbs for bucket in PRINTED[name]["findings"]
                          if bucket["signature"].startswith("fix")])
        planted = PRINTED["causes"]["campaigns"][0]
        self.assertIn("binary sub", self.expect(
            1, "explain", *planted["buckets"], "--db", self.old("causes"),
            program=BUILD / "tests/planted", env=os.environ | planted["environment"]).out)

    def test_each_bucket_still_fails_on_what_it_was_found_with(self):
        def check(item):
            name, campaign = item
            lines = self.lines(1, dbs[name], "replay", "--dry-run", *campaign["buckets"],
                               *campaign["against"], campaign=campaign)
            self.assert_printed(lines, [without(one, "detail") for one in campaign["replay"]])

        dbs = {name: self.rewritten(name) for name in NAMES}
        self.each(check, campaigns("rerun", "replay"))

    def test_a_replay_closes_reopens_and_skips_the_same_buckets(self):
        def check(name):
            db, (*old, summary) = self.old(name), PRINTED[name]["replay"]
            decided_nothing = summary["buckets"] and not summary["passed"] + summary["failed"]
            status = 3 if decided_nothing else int(summary["failed"] > summary["known"])
            lines = self.lines(status, db, "replay")
            self.assert_printed(lines, [without(one, "detail") for one in (*old, summary)])
            self.assertLessEqual({(one["id"], one["state"]) for one in old},
                                 set(query(db, "SELECT id, state FROM buckets")))
            self.assert_sound(db)

        # Only a build without the sanitizers is unsure of what they found.
        self.each(check, [name for name in NAMES if not (SANITIZED and name == "guided")])


def unnumbered(db):
    """What merging must keep, without the ids, which belong to one file."""
    bucket = ", ".join(f"b.{name}" for name in IDENTITY.split(", "))
    return [Counter(query(db, sql)) for sql in (
        f"SELECT {IDENTITY}, state, state_set, note, note_set, count, first_seen FROM buckets",
        f"SELECT {bucket}, h.time, h.state, h.note, h.inferred FROM history h"
        " JOIN buckets b ON b.id = h.bucket",
        f"SELECT {bucket}, f.detail, f.program, f.rewritten, f.case_json, f.original_json,"
        " f.explanation, f.reference_outcome, f.candidate_outcome, f.output FROM findings f"
        " JOIN buckets b ON b.id = f.bucket",
        "SELECT uid, state, driver, night, options, arguments, cases FROM campaigns",
        "SELECT language, category, name, count FROM reach",
        "SELECT night, kind, text FROM problems")]


class SameBugs(StoredTest):
    """These campaigns' bugs show on any seed, and that build marked their buckets as known."""

    def reruns(self):
        # The name of the signal that a trap raises depends on the processor.
        return [(name, campaign) for name, campaign in campaigns("rerun")
                if os.uname().machine == "x86_64" or "trim_crashes" not in str(campaign)]

    def counts(self, db):
        return Counter(dict(query(db, "SELECT id, count FROM buckets")))

    def test_known_buckets_catch_them_again(self):
        def check(item):
            number, (name, campaign) = item
            db = self.old(name, number)
            before = self.counts(db)
            self.lines(0, db, "fuzz", *campaign["arguments"], campaign=campaign)
            self.assertEqual(sorted(self.counts(db) - before), campaign["buckets"])
            self.assertCountEqual(query(db, f"SELECT id, {IDENTITY}, state FROM buckets"),
                                  query(self.old(name, f"{number} same"),
                                        f"SELECT id, {IDENTITY}, state FROM buckets"))
        self.each(check, enumerate(self.reruns()))

    def test_old_and_new_files_merge_into_the_same_buckets(self):
        def check(name):
            new, old = self.folder / f"new {name}.db", self.old(name)
            for campaign in (campaign for its, campaign in self.reruns() if its == name):
                self.lines(1, new, "fuzz", *campaign["arguments"], campaign=campaign)
            seen = {id for its, one in self.reruns() if its == name for id in one["buckets"]}
            total = self.counts(old).total() + self.counts(new).total()
            into_old = self.old(name, "into")
            self.assertEqual(self.lines(0, into_old, "merge", new)[-1]["new_buckets"], 0)
            self.lines(0, new, "merge", old)
            self.assertEqual(set(self.counts(into_old) - self.counts(old)), seen)
            self.assertEqual(self.counts(into_old).total(), total)
            self.assertEqual(unnumbered(into_old), unnumbered(new))
            marks = f"SELECT id, {IDENTITY}, state, note FROM buckets"
            self.assertCountEqual(query(into_old, marks), query(old, marks))
            self.assert_sound(into_old)
            self.assert_sound(new)
        self.each(check, ["flips", "causes", "implementations"])

    def test_merging_into_a_new_file_keeps_everything(self):
        def check(name):
            db = self.folder / f"{name}.db"
            self.lines(0, db, "merge", self.old(name))
            self.assertEqual(unnumbered(db), unnumbered(self.old(name)))
            self.assert_sound(db)
        self.each(check, NAMES)


class Resuming(StoredTest):
    def test_another_build_does_not_go_on_with_the_cases_of_the_old(self):
        db = self.old("unfinished", "refused")
        for campaign in PRINTED["unfinished"]["campaigns"]:
            self.assertIn("cannot resume", self.expect(2, "fuzz", "--resume", "--db", db,
                                                       *campaign["arguments"]).err)
        self.assert_whole(db, self.old("unfinished"))

    def test_the_old_progress_is_understood(self):
        fresh, db = self.folder / "fresh.db", self.old("unfinished")
        self.lines(0, fresh, "fuzz", "--count", 1)
        query(db, "UPDATE campaigns SET version = ?, git_commit = ?",
              *query(fresh, "SELECT version, git_commit FROM campaigns")[0])
        found = "SELECT uid, findings FROM campaigns ORDER BY id"
        before = query(db, found)
        for campaign in PRINTED["unfinished"]["campaigns"]:
            self.lines(1, db, "fuzz", "--resume", *campaign["arguments"])
        self.assertEqual(query(db, "SELECT state, cases FROM campaigns"), [("finished", 5000)] * 2)
        for (uid, old), (same, new) in zip(before, query(db, found)):
            self.assertEqual((same, new > old), (uid, True))
        self.assertEqual(query(db, "SELECT sum(count), count(*) FROM buckets"),
                         query(db, "SELECT sum(findings), 3 FROM campaigns"))
        self.assert_sound(db)

    def test_a_finished_campaign_is_not_run_again(self):
        db = self.old("flips", "resumed")
        arguments = next(campaign["arguments"] for campaign in PRINTED["flips"]["campaigns"]
                         if "--no-reduce" in campaign["arguments"])
        self.lines(1, db, "fuzz", "--resume", *arguments)
        self.assert_whole(db, self.old("flips"), but=("updated", "revision", "seconds"))


@needs("strace")
class Kills(StoredTest):
    """SIGKILL at the calls that change a file. KILL_EVERYWHERE=1 leaves out none of the writes."""

    CALLS = "pwrite64,fsync,fdatasync,ftruncate,?unlink,unlinkat,?rename,?renameat,renameat2"
    MOST = 10**9 if os.environ.get("KILL_EVERYWHERE") else 24  # of each call, evenly spread

    def traced(self, db, command, *options):
        # LeakSanitizer does not work under a tracer.
        return run("-e", f"trace={self.CALLS}", *options, PROGRAM, *command, "--db", db,
                   program="strace", env=os.environ | {"ASAN_OPTIONS": "detect_leaks=0"})

    def assert_kills_lose_nothing(self, name, *command):
        """The command has one transaction of its own, which must happen wholly or not at all."""
        original, done = self.old(name), self.old(name, "done")
        trace = self.traced(done, command)
        self.assertEqual(trace.status, 0, trace)
        calls = Counter(re.findall(r"(?m)^(\w+)\(", trace.err))
        self.assertGreater(calls["pwrite64"], 2)
        self.assertGreater(calls["fsync"] + calls["fdatasync"], 1)
        before, after = PRINTED[name]["findings"], self.lines(0, done, "findings")
        layout = {table: [column for column in names if column not in ("state_set", "time")]
                  for table, names in columns(original).items()}
        either = [contents(db, layout) for db in (original, done)]
        self.assertNotEqual(*either)

        def check(moment):
            call, nth = moment
            db = self.old(name, f"{call} {nth}")
            killed = self.traced(db, command, "-e", f"inject={call}:signal=KILL:when={nth}")
            self.assertEqual(killed.status, -signal.SIGKILL, killed)
            if nth % 2:  # a reader comes first, or else a writer
                listed = self.lines(0, db, "findings")
                self.assert_printed(listed, after if listed == after else before)
            self.lines(0, db, "merge", original)
            self.assert_sound(db)
            self.assertTrue(contents(db, layout) in either)
            self.assertEqual(schema(db), expected)

        expected = schema(done)
        self.each(check, sorted({(call, count - count * i // min(count, self.MOST))
                                 for call, count in calls.items()
                                 for i in range(min(count, self.MOST))}))

    def test_mark(self):
        self.assert_kills_lose_nothing("marks", "mark", 1, "known")

    def test_merge(self):
        self.assert_kills_lose_nothing("nights", "merge", self.old("unfinished"))


if __name__ == "__main__":
    unittest.main()
