"""NewSpeak's example programs, the examples in its manual, and its vectors as text."""

import json
import re
import unittest

from support import ROOT, CommandTest, files, jsonl

ENGINES = ("reference", "optimised")
EXAMPLES = ROOT / "corpus/newspeak/examples"


def flavoured(kind, flavour, **fields):
    flavours = {"flavours": [{"name": flavour, "power": 1}]} if flavour else {}
    return {"kind": kind, **fields, **flavours}


def byte(runs, flavour=None):
    return flavoured("int", flavour, width="byte", range=runs)


def checksum(message):
    return sum(ord(code) * 31 ** place for place, code in enumerate(reversed(message))) % 97


BIT = {"kind": "bool", "range": [False, True]}
ROUNDING = 8 * 2 ** -10  # the largest operand times epsilon_t

# Value, type and time, worked out from the language's rules. The terms of a time follow the
# program's declarations and statements in order.
EXPECTED = {
    "braking": (25 * 2 + 25 * 25 // 14, byte([[0, 570]], "m"), [2 + 2 + 6 + 1] * 2),
    "voting": ([215, True], {"kind": "structure", "items": [byte([[0, 400]], "K"), BIT]},
               [3 + (3 + 4) + (3 + 3 * 3) + (6 + 5)] * 2),
    "filter": (0.75 * 4.5 + 0.25 * 6.5,
               flavoured("real", "V", range=[[0, 16]], relerr=0,
                         abserr=2 * (0.125 + ROUNDING) + ROUNDING),
               [2 + 2 + 2 + 1] * 2),
    # A pass reads three variables, does six operations at 1..2, and assigns for 2.
    "control_loop": (120 // 17 * 3, byte([[0, 50]], "mm"), [2 + 7 * 11 + 1, 2 + 7 * 17 + 1]),
    "tank_valve": (0, byte([[0, 0], [40, 40], [100, 100]], "open"), [1 + 1 + 2] * 2),
    "checksum": (checksum("ABORT"), byte([[0, 96]]), [1 + 5 * (1 + 3 + 2) + 1] * 2),
    "calibration": (200 + 130 * 5 // 16, byte([[0, 480]], "kPa"), [1 + 3 + 1 + 2 + 6 + 2] * 2),
    # A low reading takes 3 + 3, a high one 6 + 3, and tripping 2 more.
    "interlock": (True, BIT, [3 + 1 + 6 + 3 * 9 + 2 + 1] * 2),
}

# A mistake that an example's comments say is caught: what to replace, and by what.
MISTAKES = [
    ("braking", "speed * reaction_time", "speed"),
    ("braking", "4..9", "0..9"),
    ("braking", "0..570", "0..569"),
    ("control_loop", "0..125", "0..121"),
    ("control_loop", "max(0 {mm}, min(50 {mm}, position + step))", "position + step"),
    ("tank_valve", "when byte 21..89 {percent} => 40 {open}", ""),
    ("calibration", "0..63", "0..64"),
]


def page(name):
    return (ROOT / "docs/languages/newspeak" / name).read_text(encoding="utf-8")


def table_rows(text, columns):
    rows = (line[2:-2].split(" | ") for line in text.splitlines() if line.startswith("| "))
    return [row for row in rows if len(row) == columns]


def kinds_in(tree):
    if isinstance(tree, dict):
        return {tree.get("node")} | kinds_in(list(tree.values()))
    return set().union(*map(kinds_in, tree)) if isinstance(tree, list) else set()


class Examples(CommandTest):
    def test_every_example_has_an_expectation(self):
        self.assertEqual({path.stem for path in EXAMPLES.glob("*.ns")}, set(EXPECTED))

    def test_outcomes(self):
        for name, (value, kind, time) in EXPECTED.items():
            for engine in ENGINES:
                with self.subTest(name=name, engine=engine):
                    [outcome] = self.expect(0, "eval", "--json", "--engine", engine,
                                            EXAMPLES / f"{name}.ns").lines
                    self.assertEqual(outcome.get("value"), {"type": kind, "value": value}, outcome)
                    self.assertEqual(outcome["time"], time)

    def test_mistakes_are_rejected(self):
        for name, old, new in MISTAKES:
            text = (EXAMPLES / f"{name}.ns").read_text(encoding="utf-8").replace(old, new)
            for engine in ENGINES:
                with self.subTest(name=name, old=old, engine=engine):
                    [outcome] = self.expect(0, "eval", "--json", "--engine", engine,
                                            self.write("mistake.ns", text)).lines
                    self.assertEqual(outcome["status"], "error")


class Manual(CommandTest):
    def check_claims(self, text, fixes, claims):
        """A claim is ("error", "") or the label and the text of a line that `eval` prints."""
        self.assertTrue(claims, text)
        path = self.write("example.ns", text)
        for engine in ENGINES:
            with self.subTest(text=text, fixes=fixes, engine=engine):
                out = self.expect(0, "eval", "--engine", engine, "--fixes", fixes, path).out
                for label, shown in claims:
                    rest = "" if label == "error" else rf":? +{re.escape(shown)}$"
                    self.assertRegex(out, rf"(?m)^ *{label}{rest}")

    def check_cell(self, program, fixes, cell):
        label, _, shown = cell.partition(" ")
        self.check_claims(program.strip("`"), fixes, [(label, shown.strip("`"))])

    def test_code_blocks(self):
        blocks = re.findall(r"(?s)```newspeak\n(.*?)```", page("README.md"))
        self.assertGreaterEqual(len(blocks), 10)
        for block in blocks:
            claims = re.findall(r"(?m)^-- (value|type|time|error):? ?(.*)$", block)
            self.check_claims(block, "corrected", claims)

    def test_fixes(self):
        rows = [row for row in table_rows(page("dialects.md"), 5) if row[0][0] == "`"]
        fixes = {row[0].strip("`") for row in rows}
        self.assertEqual(len(fixes), 27)
        for fix, _, program, off, on in rows:
            self.assertNotEqual(off, on)
            self.check_cell(program, ",".join(sorted(fixes - {fix.strip("`")})), off)
            self.check_cell(program, "corrected", on)

    def test_oddities(self):
        rows = [row for row in table_rows(page("dialects.md"), 3) if row[1][0] == "`"]
        self.assertGreaterEqual(len(rows), 10)
        for _, program, result in rows:
            self.check_cell(program, "corrected", result)

    def test_each_node_has_the_text_shown(self):
        frames = {
            "Expressions": "%s",
            "Declarations": "guard %s then 1 else 2 end guard",
            "Types": "1 as %s",
            "Representations": "proc f(x: %s) is 1 end proc; 1",
            "Skeletons and tests": "case 1 is when %s => 1 end case",
        }
        sections = dict(part.split("\n", 1) for part in page("tree.md").split("\n## "))
        rows = [(kind, frame % text) for title, frame in frames.items() for kind, text
                in re.findall(r"(?m)^\| `(\w+)` \|.*\| `(.*)` \|$", sections[title])]
        self.assertEqual(len(dict(rows)), 66)
        cases = self.expect(0, "fmt", "--json", "--to", "json", "-",
                            stdin=jsonl(*({"text": text} for _, text in rows))).lines
        self.assertEqual(len(cases), len(rows))
        for (kind, text), case in zip(rows, cases):
            self.assertIn(kind, kinds_in(case["program"]), text)


class Vectors(CommandTest):
    def test_programs_survive_being_text(self):
        paths = files("corpus/newspeak/vectors", "*.jsonl")
        programs = [json.loads(line)["program"] for path in paths
                    for line in path.read_bytes().splitlines()]
        self.assertGreater(len(programs), 3000)
        texts = self.expect(0, "fmt", "--json", "--to", "text", *paths).lines
        trees = self.expect(0, "fmt", "--json", "--to", "json", "-",
                            stdin=jsonl(*({"text": case["text"]} for case in texts))).lines
        self.assertEqual(len(trees), len(programs))
        for program, text, tree in zip(programs, texts, trees):
            self.assertEqual(tree["program"], program, text["text"])


if __name__ == "__main__":
    unittest.main()
