"""The HTML report, in a real browser."""

import re
import unittest

import nights
from browser import CHROMIUM, Browser
from support import SANITIZED, CommandTest, needs

IN_SIGHT = """[...document.querySelectorAll(".finding")].filter((one) => one.checkVisibility())
    .map((one) => Number(one.id.split("-")[1]))"""
OPEN_ALL = 'document.querySelectorAll("details").forEach((one) => { one.open = true; })'


@unittest.skipIf(SANITIZED, "the page is the same from every build")
@needs(CHROMIUM)
class Page(CommandTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def page_of(self, make):
        database, page = self.folder / f"{make.__name__}.db", self.folder / "page.html"
        make(database)
        self.expect(0, "report", "--db", database, "--html", page)
        return page

    def assert_in_sight(self, ids):
        self.assertEqual(self.browser.value(IN_SIGHT), ids)
        self.assertEqual(self.browser.complaints(), [])

    def choose(self, key, value):
        self.browser.value(f"""{{ const menu = document.getElementById("filter-{key}");
            menu.value = "{value}";
            menu.dispatchEvent(new Event("input", {{bubbles: true}})); }}""")

    def test_search_and_filters(self):
        self.browser.open(self.page_of(nights.make_week))
        everything = [6, 4, 1, 5, 2, 3]
        self.assert_in_sight(everything)
        self.browser.press("/")
        for words, ids in (("AARDVARK", [2]), ("some reduce", [3]), ("#5", [5]),
                           ("end if", everything), ("zebra", [])):
            self.browser.press("Escape")
            self.browser.type(words)
            self.assert_in_sight(ids)
        self.assertIn("No bucket matches", self.browser.value("document.body.innerText"))
        self.browser.press("Escape")
        self.choose("kind", "divergence")
        self.assert_in_sight(everything[1:])
        self.choose("state", "returned")
        self.assert_in_sight([4])

    def test_the_keyboard_opens_a_finding(self):
        self.browser.open(self.page_of(nights.make_week))
        self.browser.press("/", *"#2", "Tab", "Tab", "Tab", "Enter")
        self.assertTrue(self.browser.value('document.getElementById("finding-2").open'))

    def test_every_finding_can_be_reached(self):
        page = self.page_of(lambda path: nights.make_year(path, nights=2, buckets=800))
        self.browser.open(page)
        self.choose("state", "known")
        for count in (12, 112, 160):
            self.assertEqual(len(self.browser.value(IN_SIGHT)), count)
            self.browser.value('document.querySelector("#known .more:not([hidden])")?.click()')
        self.browser.press("/")
        self.browser.type("cause 2. #2")
        self.assert_in_sight([2])
        self.browser.open(page, "#finding-3")
        self.assert_in_sight([3])
        self.browser.open(page, scripts=False)
        self.assertFalse(self.browser.value('document.getElementById("search").checkVisibility()'))
        self.browser.value(OPEN_ALL.replace("details", ".rest"))
        self.assertEqual(len(self.browser.value(IN_SIGHT)), 800)

    def test_hostile_text_runs_nothing_even_without_the_policy(self):
        page = self.page_of(nights.make_hostile)
        bare, count = re.subn(r'<meta http-equiv[^>]*>', "", page.read_text("utf-8"))
        self.assertEqual(count, 1)
        for path in (page, self.write("bare.html", bare)):
            self.browser.open(path)
            self.assert_in_sight([1])
            self.assertIsNone(self.browser.value("window.ran"))
            self.assertEqual(self.browser.value('document.querySelectorAll("script, img").length'),
                             1)
            self.assertEqual(len(self.browser.reported("Network.requestWillBeSent")), 1)
            for style in ("prose", "program", "output"):
                self.assertEqual(
                    self.browser.value(f'document.querySelector(".{style}").textContent'),
                    nights.HOSTILE + nights.AS_ESCAPES)

    def test_the_policy_refuses_another_script(self):
        page = self.page_of(nights.plant).read_text("utf-8")
        self.browser.open(self.write("more.html", page + "<script>window.ran = 1</script>"))
        self.assertIsNone(self.browser.value("window.ran"))
        self.assertIn("Content Security Policy", str(self.browser.complaints()))

    def test_narrow_screens_in_light_and_dark(self):
        for make, scheme in ((nights.make_week, "light"), (nights.make_hostile, "dark")):
            self.browser.open(self.page_of(make), width=390, scheme=scheme)
            self.browser.value(OPEN_ALL)
            self.assertEqual(self.browser.value(
                "document.documentElement.scrollWidth - document.documentElement.clientWidth"), 0)
            paper = self.browser.value("getComputedStyle(document.body).backgroundColor")
            self.assertEqual(int(re.search(r"\d+", paper)[0]) < 128, scheme == "dark")
