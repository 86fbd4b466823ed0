"""Includes follow the arrows of docs/internals/architecture.md, and languages stay in their folders."""

import re
import unittest

from support import ROOT

LAYERS = ("oracle", "gen", "reports", "fuzz", "cli")
LANGUAGES = {path.name for path in (ROOT / "oracle").iterdir() if path.is_dir()} - {"core"}

# The first row that matches a file gives the folders that it may include. L is its language.
ARROWS = [
    (r"oracle/core/", ["oracle/core/"]),
    (r"oracle/L/optimised/", ["oracle/core/", "oracle/L/(?!reference/)"]),
    (r"oracle/L/reference/", ["oracle/core/", "oracle/L/(?!optimised/)"]),
    (r"oracle/L/syntax/", ["oracle/core/", "oracle/L/(?!optimised/)"]),
    (r"oracle/L/", ["oracle/core/", "oracle/L/"]),
    (r"gen/registry\.c", ["oracle/", "gen/"]),
    (r"gen/L/", ["oracle/core/", "oracle/L/(?!optimised/)", "gen/(core/|reduce/|registry)", "gen/L/"]),
    (r"gen/", ["oracle/core/", "gen/(core/|reduce/|registry)"]),
    (r"reports/", ["oracle/core/", "reports/"]),
    (r"fuzz/targets/", ["oracle/core/", "gen/(core/|reduce/|registry)", "reports/", "fuzz/", "cli/"]),
    (r"fuzz/embed/", ["oracle/core/", "gen/(core/|reduce/|registry)", "reports/", "fuzz/", "include/"]),
    (r"fuzz/", ["oracle/core/", "gen/(core/|reduce/|registry)", "reports/", "fuzz/(?!targets|embed)"]),
    (r"cli/", ["oracle/core/", "gen/(core/|reduce/|registry)", "reports/", "fuzz/(?!targets|embed)", "cli/"]),
]


def may_include(file, header):
    folder = file.split("/")[1]

    def matches(pattern, path):
        return re.match(pattern.replace("L", folder if folder in LANGUAGES else "-"), path)

    allowed = next(folders for pattern, folders in ARROWS if matches(pattern, file))
    return any(matches(pattern, header) for pattern in allowed)


def includes():
    """Each file with each header that it includes, directly or not."""
    direct = {str(path.relative_to(ROOT)):
              set(re.findall(r'(?m)^#include "(.*)"', path.read_text(encoding="utf-8")))
              for layer in LAYERS for path in (ROOT / layer).rglob("*.[ch]")}
    for file, headers in direct.items():
        seen = set(headers)
        while more := {inner for header in seen for inner in direct.get(header, ())} - seen:
            seen |= more
        yield from ((file, header) for header in seen)


class Layers(unittest.TestCase):
    def test_includes_follow_the_arrows(self):
        pairs = list(includes())
        self.assertGreater(len(pairs), 1000)
        self.assertEqual(sorted(pair for pair in pairs if not may_include(*pair)), [])

    def test_the_arrows_forbid_what_they_should(self):
        for pair in [("oracle/while/optimised/a.c", "oracle/while/reference/b.h"),
                     ("oracle/while/reference/a.c", "oracle/while/optimised/b.h"),
                     ("oracle/while/a.c", "oracle/newspeak/tree.h"),
                     ("oracle/core/a.c", "gen/core/choices.h"),
                     ("gen/a.c", "gen/newspeak/newspeak.h"),
                     ("reports/a.c", "fuzz/campaign/plan.h"),
                     ("fuzz/a.c", "cli/cli.h"),
                     ("cli/a.c", "oracle/newspeak/tree.h")]:
            self.assertFalse(may_include(*pair), pair)


if __name__ == "__main__":
    unittest.main()
