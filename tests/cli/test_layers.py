"""Includes follow the table of folders in docs/internals/architecture.md."""

import re
import unittest

from support import ROOT

TOP = ("oracle", "gen", "reports", "fuzz", "cli")
LANGUAGES = {path.name for path in (ROOT / "oracle").iterdir() if path.is_dir()} - {"core"}
SOURCES = {str(path.relative_to(ROOT)): path.read_text(encoding="utf-8")
           for top in TOP for path in (ROOT / top).rglob("*.[ch]")}

# Each folder may include its own files, those that it lists, and whatever those may. A row for a
# file overrides its folder's. L is one language, the same on both sides, and * is any.
ARROWS = {
    "oracle/core/base": [],
    "oracle/core/json": ["oracle/core/base"],
    "oracle/core/tree": ["oracle/core/json"],
    "oracle/core/case": ["oracle/core/tree"],
    "oracle/core/syntax": ["oracle/core/case"],
    "oracle/core/eval": ["oracle/core/case"],
    "oracle/L": ["oracle/core/syntax", "oracle/core/eval"],
    "oracle/L/syntax": ["oracle/L"],
    "oracle/L/reference": ["oracle/L/syntax"],
    "oracle/L/optimised": ["oracle/L"],
    "oracle/L/translate": ["oracle/L/reference"],
    "oracle/L/L.c": ["oracle/L/reference", "oracle/L/optimised"],
    "oracle/L/syntax/syntax.c": ["oracle/L/translate"],
    "gen/core": ["oracle/core/syntax", "oracle/core/eval"],
    "gen/reduce": ["gen/core"],
    "gen/L": ["gen/reduce", "oracle/L/reference"],
    "gen": ["oracle/core/case"],
    "gen/registry.c": ["gen", "gen/*"],
    "reports/model": ["oracle/core/syntax", "oracle/core/eval"],
    "reports/store": ["reports/model"],
    "reports/render": ["reports/store"],
    "fuzz/os": ["oracle/core/base"],
    "fuzz/implementation": ["fuzz/os", "gen/core", "reports/model"],
    "fuzz/judge": ["fuzz/implementation"],
    "fuzz/triage": ["fuzz/judge", "gen/reduce"],
    "fuzz/conformance": ["fuzz/triage"],
    "fuzz/campaign": ["fuzz/triage", "reports/store"],
    "fuzz/replay": ["fuzz/campaign"],
    "fuzz/guided": ["fuzz/campaign"],
    "fuzz/targets": ["fuzz/guided", "gen"],
    "fuzz/embed": ["fuzz/campaign", "gen", "include/doublethink"],
    "cli/command.h": ["oracle/core/case"],
    "cli/options": ["cli/command.h", "fuzz/guided", "fuzz/replay", "fuzz/conformance",
                    "reports/render"],
    "cli/input": ["cli/options"],
    "cli/output": ["cli/input"],
    "cli/nightly": ["cli/output"],
    "cli/commands": ["cli/nightly"],
    "cli": ["cli/options", "gen"],
    "cli/fuzz_target.c": ["cli", "fuzz/targets"],
}


def rows_in(language):
    def spelt(name):
        return [name.replace("*", other) for other in LANGUAGES] if "*" in name else [
            re.sub(r"\bL\b", language, name)]
    return {spelt(row)[0]: [one for name in names for one in spelt(name)]
            for row, names in ARROWS.items()}


ROWS = {row: names for language in LANGUAGES for row, names in rows_in(language).items()}


def row_of(path):
    return path if path in ROWS else path.rpartition("/")[0]


def reach(row):
    return {row}.union(*map(reach, ROWS.get(row, ())))


def may_include(file, header):
    return row_of(header) in reach(row_of(file))


def users(pattern):
    return sorted(file for file, text in SOURCES.items()
                  if not file.startswith(("oracle", "gen")) and re.search(pattern, text))


class Layers(unittest.TestCase):
    def test_every_folder_has_a_row_here_and_in_the_manual(self):
        self.assertEqual({row_of(file) for file in SOURCES} - set(ROWS), set())
        manual = (ROOT / "docs/internals/architecture.md").read_text(encoding="utf-8")
        for row in ARROWS:
            if not row.endswith((".c", ".h")):
                self.assertIn(f"`{row.replace('L', '<language>')}/`", manual)

    def test_includes_follow_the_arrows(self):
        pairs = [(file, header) for file, text in SOURCES.items()
                 for header in re.findall(r'(?m)^#include "(.*)"', text)]
        self.assertGreater(len(pairs), 1000)
        self.assertEqual([pair for pair in pairs if not may_include(*pair)], [])

    def test_the_arrows_forbid_what_they_should(self):
        for pair in [("oracle/while/optimised/a.c", "oracle/while/reference/b.h"),
                     ("oracle/while/reference/a.c", "oracle/while/optimised/b.h"),
                     ("oracle/while/translate/a.c", "oracle/while/optimised/b.h"),
                     ("oracle/while/a.c", "oracle/newspeak/tree.h"),
                     ("oracle/core/base/a.c", "oracle/core/json/data.h"),
                     ("oracle/core/eval/a.c", "gen/core/choices.h"),
                     ("gen/core/a.c", "gen/reduce/reducer.h"),
                     ("gen/reduce/a.c", "gen/newspeak/newspeak.h"),
                     ("gen/while/a.c", "oracle/while/optimised/b.h"),
                     ("reports/model/a.c", "reports/store/query.h"),
                     ("reports/store/a.c", "reports/render/markup.h"),
                     ("reports/render/a.c", "fuzz/campaign/plan.h"),
                     ("fuzz/triage/a.c", "reports/store/query.h"),
                     ("fuzz/campaign/a.c", "fuzz/guided/driver.h"),
                     ("fuzz/targets/a.c", "cli/cli.h"),
                     ("cli/options/a.c", "cli/output/style.h"),
                     ("cli/commands/a.c", "oracle/newspeak/tree.h")]:
            self.assertFalse(may_include(*pair), pair)

    def test_only_the_store_runs_sql(self):
        folders = {row_of(file) for file in users(r'store/sql\.h|sqlite3_|"(SELECT|INSERT|UPDATE)')}
        self.assertEqual(folders, {"reports/store"})

    def test_only_one_file_calls_the_evaluators(self):
        self.assertEqual(users(r"language->(reference|optimised|trace)\b"),
                         ["fuzz/implementation/evaluators.c"])


if __name__ == "__main__":
    unittest.main()
