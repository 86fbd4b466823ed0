"""`report`: what it says in each form, and how it writes its files."""

import html
import os
import re
import resource
import signal
import stat
import subprocess
from xml.etree import ElementTree

import nights
from nights import AS_ESCAPES, HOSTILE, add_campaign, editing
from support import BUILD, PROGRAM, CommandTest, needs

PLANTED = BUILD / "tests" / "planted"


def text_of(markup):
    return html.unescape(re.sub(r"<[^>]*>", "", markup))


def section(page, name):
    return re.search(rf'<section[^>]* id="{name}">.*?</section>', page, re.S)[0]


class ReportTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.db = self.folder / "team's.db"

    def report(self, form, *arguments):
        return self.expect(0, "report", "--db", self.db, f"--{form}", "-", *arguments).out

    def verdicts(self, *arguments):
        """Each JUnit test's verdict by the start of its name. Checks the suite's totals."""
        suite = ElementTree.fromstring(self.report("junit", *arguments)).find("testsuite")
        verdicts = {
            test.get("name").split(" (")[0]:
            next((part.tag for part in test if part.tag != "system-out"), "pass")
            for test in suite.iter("testcase")}
        found = list(verdicts.values())
        self.assertEqual(
            [int(suite.get(total)) for total in ("tests", "failures", "errors", "skipped")],
            [len(found), *map(found.count, ("failure", "error", "skipped"))])
        return verdicts


class Contents(ReportTest):
    def test_findings_are_sorted_by_what_a_team_must_do(self):
        nights.make_week(self.db)
        page = self.report("html")
        self.assertIn("<h1>1 new bucket, 1 returned</h1>", page)
        self.assertIn("2 campaigns ran 8,000 cases in 4.0 s", page)
        self.assertEqual(re.findall(r'class="group (\w+)".*?id="finding-(\d)"', page, re.S),
                         [("new", "6"), ("returned", "4"), ("waiting", "1"), ("confirmed", "5"),
                          ("known", "2"), ("fixed", "3")])
        self.assertIn("5 this night · 6 in all", section(page, "returned"))
        self.assertIn("ticket aardvark", section(page, "known"))

    def test_a_finding_has_what_show_prints_and_commands_that_work(self):
        nights.plant(self.db)
        shown = self.expect(0, "show", 1, "--json", "--db", self.db).lines[0]
        page = self.report("html")
        for part in ("program", "explanation"):
            self.assertIn(shown[part].strip(), text_of(page))
        self.assertIn('<span class="k">if</span>', page)
        self.assertEqual(
            [text_of(line) for line in re.findall(r'<tr class="differs">.*<mark>.*', page)],
            ["time{}..{}".format(*shown[f"{side}_outcome"]["time"])
             for side in ("reference", "candidate")])
        commands = "\n".join(re.findall(r'<pre class="command">\n(.*?)</pre>', page, re.S))
        path = {**os.environ, "PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"}
        runs = [subprocess.run(command, shell=True, env=path, cwd=self.folder, check=False,
                               capture_output=True) for command in text_of(commands).split("\n")]
        self.assertEqual([run.returncode for run in runs], [1, 0, 0, 0])
        self.assertIn('id="confirmed"', self.report("html"))
        self.assertNotEqual(runs[1].stdout, runs[2].stdout)

    def test_the_plots_have_each_nights_figures(self):
        nights.make_week(self.db)
        with editing(self.db) as database:
            database.execute("DELETE FROM coverage")
            database.executemany("INSERT INTO coverage VALUES (?, ?, ?, ?)", [
                (2, "rule", "early", 1), (2, "rule", "late", 0), (2, "error rule", "never", 0),
                (3, "rule", "early", 0), (3, "rule", "late", 0), (3, "error rule", "never", 0),
                (3, "rule", "both", 2), (4, "rule", "both", 2), (4, "rule", "late", 9),
                (4, "node", "unmade", 0)])
            add_campaign(database, 7, driver="replay", cases=99999)
        page = self.report("html")
        plots = section(page, "nights")
        rows = [re.findall(r"<td>(.*?)</td>", row) for row in re.findall(r"<tr><td>.*", plots)]
        self.assertEqual(rows[:2], [["2031-01-07", "2,000", "1", "6", "50%"],
                                    ["2031-01-02", "500", "4", "5", "33%"]])
        self.assertEqual(rows[2][2:], ["1", "1", "–"])
        self.assertIn('d="M15 67.0h0L25 50.0"', plots)
        never, lapsed = section(page, "unreached").split("not this night")
        self.assertEqual(re.findall(r"<code>(\w+)", never), ["never", "unmade"])
        self.assertEqual(re.findall(r"<code>(\w+)", lapsed), ["early"])

    def test_an_earlier_night_and_days_without_a_label(self):
        nights.make_week(self.db)
        with editing(self.db) as database:
            database.execute("UPDATE campaigns SET night = NULL")
        summary = self.report("markdown", "--night", "2031-01-01")
        self.assertIn("Doublethink: 1 new bucket\n", summary)
        self.assertIn("leaves out 2 later nights, and 5 buckets", summary)
        self.assertIn("Night `2031-01-07`", self.report("markdown"))
        refusal = self.expect(2, "report", "--db", self.db, "--night", "x", cwd=self.folder)
        self.assertIn('no night "x"; the latest is "2031-01-07"', refusal.err)

    def test_a_bug_that_is_fixed_and_comes_back(self):
        def night(status, label, *command):
            self.expect(status, *command, "--db", self.db, "--night", label, program=PLANTED,
                        env={**os.environ, "BUGS": "sub_swapped" if status else ""})
            return self.report("markdown")

        fuzz = ("fuzz", "--seed", 1, "--max-findings", 1, "--jobs", 1, "--time", "1h")
        self.assertIn(": 1 new bucket\n", night(1, "monday", *fuzz))
        self.assertRegex(night(0, "tuesday", "replay"), r"(?s)Nothing new\n.*1 bucket to be fixed")
        self.assertIn(": 1 returned bucket\n", night(1, "wednesday", *fuzz))

    def test_junit_fails_for_new_and_returned_alone(self):
        nights.make_week(self.db)
        self.assertEqual(self.verdicts(), {
            "crash: SIGSEGV at trim": "failure", "divergence: for_step": "failure",
            "divergence: fix if_time": "failure", "divergence: vector": "skipped",
            "divergence: binary mod": "skipped", "divergence: reduce some": "pass",
            "campaign 4: blind": "pass"})

    def test_a_night_that_did_not_do_its_work_does_not_look_clean(self):
        self.expect(0, "fuzz", "--db", self.db, "--seed", 1, "--count", 20)
        self.assertIn("<h1>Nothing new</h1>", self.report("html"))
        self.assertEqual(self.verdicts(), {"campaign 1: blind": "pass"})
        with editing(self.db) as database:
            database.execute("UPDATE campaigns SET started = '2031-01-01'")
            for trouble in ({"state": "failed"}, {"state": "running"}, {"inconclusive": 900},
                            {"cases": 0}):
                add_campaign(database, 1, **trouble)
        self.assertEqual(list(self.verdicts().values()),
                         ["pass", "error", "skipped", "error", "error"])
        for form in ("html", "markdown"):
            self.assertRegex(self.report(form), r"(?s)night is incomplete.*Campaign 2 failed")

    def test_no_campaigns(self):
        nights.plant(self.db)
        with editing(self.db) as database:
            for table in ("findings", "sightings", "buckets", "coverage", "campaigns"):
                database.execute(f"DELETE FROM {table}")
        self.assertEqual(self.verdicts(), {})
        for form in ("html", "markdown"):
            self.assertIn("No campaigns yet", self.report(form))

    def test_what_is_abridged_says_so(self):
        nights.make_year(self.db, nights=2, buckets=800)
        with editing(self.db) as database:
            database.execute("UPDATE findings SET output = ? WHERE bucket = 800",
                             ["start" + "é" * 50000 + "end"])
        page = self.report("html")
        self.assertEqual(len(set(re.findall(r'id="finding-\d+"', page))), 800)
        self.assertIn("The first 150 are in full. The other 10 have", section(page, "known"))
        head, left_out, tail = re.search(r"start(é+)\n\[… (.*) bytes left out …]\n(é+)end",
                                         page).groups()
        self.assertEqual(2 * len(head + tail) + int(left_out.replace(",", "")), 100000)
        self.assertEqual(len(self.verdicts()), 800)
        self.assertIn("- and 150 more", self.report("markdown"))


class HostileText(ReportTest):
    def setUp(self):
        super().setUp()
        nights.make_hostile(self.db)

    def test_junit(self):
        failure = ElementTree.fromstring(self.report("junit")).find(".//failure")
        for heading in ("Note", "Why", "Program", "Output"):
            self.assertIn(f"{heading}\n{HOSTILE}{AS_ESCAPES}\n", failure.text)

    def test_every_pair_of_bytes_gives_valid_xml(self):
        pairs = bytes(byte for a in range(1, 256) for b in range(1, 256) for byte in (a, b))
        with editing(self.db) as database:
            for at in range(0, len(pairs), 8000):
                bucket = nights.add_bucket(database, 1, f"part {at}")
                database.execute("UPDATE findings SET output = CAST(?1 AS TEXT), program = ?1"
                                 " WHERE bucket = ?2", [pairs[at:at + 8000], bucket])
        self.assertEqual(len(self.verdicts()), 18)
        self.assertNotRegex(self.report("html"), r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")

    @needs("cmark-gfm")
    def test_markdown(self):
        rendered = subprocess.run(["cmark-gfm", "--unsafe", "-e", "table", "-e", "autolink"],
                                  input=self.report("markdown").encode(), capture_output=True,
                                  check=True).stdout.decode()
        self.assertEqual(set(re.findall(r"<(\w+)", rendered)),
                         set("h2 h3 p code table thead tbody tr th td ul li strong".split()))
        self.assertIn(HOSTILE.replace("\n", " ") + AS_ESCAPES,
                      map(html.unescape, re.findall(r"note: <code>(.*?)</code>", rendered)))
        self.assertNotIn("@team", re.sub(r"<code>.*?</code>", "", rendered))


class Files(ReportTest):
    def setUp(self):
        super().setUp()
        nights.plant(self.db)

    def attempt(self, status, *arguments, **options):
        return self.expect(status, "report", "--db", self.db, *arguments, cwd=self.folder,
                           **options)

    def test_the_default_and_all_three(self):
        self.assertEqual(self.attempt(0).out, "1 new bucket.\nWrote doublethink.html\n")
        line = self.attempt(0, "--json", "--html", "a", "--junit", "b", "--markdown", "c").lines[0]
        self.assertEqual((line["night"], line["new"], line["known"]), ("2031-01-01", 1, 0))
        for form in ("html", "junit", "markdown"):
            self.assertEqual((self.folder / line[form]).read_text("utf-8"), self.report(form))

    def test_no_database_is_overwritten(self):
        before = self.db.read_bytes()
        (self.folder / "soft").symlink_to(self.db)
        os.link(self.db, self.folder / "hard")
        other = self.write("other.db", before)
        for name in (self.db, "soft", "hard", f"./{self.db.name}-journal", other):
            refusal = self.attempt(2, "--html", "page", "--junit", name)
            self.assertIn("would overwrite a database", refusal.err)
        self.assertEqual([self.db.read_bytes(), other.read_bytes()], [before, before])
        self.assertFalse((self.folder / "page").exists())

    def test_bad_usage(self):
        self.assertIn("both name", self.attempt(2, "--html", "a", "--junit", "./a").err)
        self.attempt(2, "--html", "-", "--json")
        self.attempt(2, "--html", "")
        self.expect(2, "report", "--db", "missing.db", cwd=self.folder)
        self.assertEqual(list(self.folder.iterdir()), [self.db])

    def test_a_failed_write_keeps_the_old_report_and_the_others_are_written(self):
        def limit_files():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))

        page = self.write("page", "yesterday")
        failure = self.attempt(3, "--html", page, "--junit", "no/x", "--markdown", "short",
                               preexec_fn=limit_files)
        self.assertRegex(failure.err, r"page: cannot be written.*\n.*no/x: cannot be written")
        self.assertEqual(page.read_text(), "yesterday")
        self.assertEqual(sorted(os.listdir(self.folder)), ["page", "short", self.db.name])

    def test_links_and_permissions_last(self):
        page = self.write("site/page", "yesterday")
        page.chmod(0o640)
        (self.folder / "link").symlink_to(page)
        self.attempt(0, "--html", "link")
        self.assertIn("</html>", page.read_text("utf-8"))
        self.assertEqual(stat.S_IMODE(page.stat().st_mode), 0o640)
