"""MiniMaple's example programs, the examples in its manual, and the page of evidence."""

import json
import re
import unittest
from decimal import Context, Decimal, localcontext
from fractions import Fraction
from math import comb

from support import ROOT, CommandTest, jsonl

CORPUS = ROOT / "corpus/minimaple"


def bernoulli(n):
    """By the binomial recurrence, which is not the example's method."""
    found = []
    for m in range(n + 1):
        found.append(1 - sum(Fraction(comb(m, k), m - k + 1) * found[k] for k in range(m)))
    return found


def root_of_two(guess):
    with localcontext(Context(prec=10)):
        for _ in range(4):
            guess -= (guess * guess - 2) / (2 * guess)
    return guess


EXPECTED = {
    "bernoulli": f"[1, 1/2, 1/6, 0, -1/30], {bernoulli(30)[-1]}",
    "ledger": '[40, 65/2, 95/2], [[2, 1, 50], "no such account", [1, 2, 0]], 5',
    "newton": f"{root_of_two(Fraction(1))}, {root_of_two(Decimal('1.0'))}",
    "queue": "[0, 1, 1, 2, 3, -1]",
    "template": "[3, 3], [6, 5], [70, 11], [hours*rate, hours+1]",
    "totals": "[42, 1.75], 5",
}


def case(name, text, shown, **fields):
    message = shown.removeprefix("Error, ")
    value = {"value": shown} if message == shown else {"exception": message}
    return {"id": name, "language": "minimaple", "text": text, **fields,
            "expected": {"status": "ok", "value": value}}


def read(path):
    return path.read_text(encoding="utf-8")


class MiniMaple(CommandTest):
    def check(self, cases):
        summary = self.expect(0, "check", "--json", "-", stdin=jsonl(*cases)).lines[-1]
        self.assertEqual(summary["passed"], len(cases))

    def test_examples_in_both_dialects(self):
        paths = sorted((CORPUS / "examples").iterdir())
        self.assertEqual([path.stem for path in paths], sorted(EXPECTED))
        self.check([case(f"{path.name}, {fixes}", read(path), EXPECTED[path.stem], fixes=fixes)
                    for path in paths for fixes in ("published", "corrected")])

    def test_manual(self):
        blocks = re.findall(r"(?s)```minimaple\n(.*?)```",
                            read(ROOT / "docs/languages/minimaple/README.md"))
        self.assertGreaterEqual(len(blocks), 7)
        self.check([case(block, block, re.search(r"# value: (.*)", block)[1]) for block in blocks])

    def test_files_as_people_save_them(self):
        text = read(CORPUS / "examples/newton.mpl").replace("x * x", "x *\\\n x")
        forms = [text.encode(), text.encode("utf-8-sig"), text.encode("utf-16"),
                 text.replace("\n", "\r\n").encode(), text.replace("\n", "\r").encode(),
                 ("\n\n" + text.replace("    ", "\t") + "\n\n").encode()]
        paths = [self.write(f"{index}.mpl", form) for index, form in enumerate(forms)]
        outcomes = self.expect(0, "eval", "--json", *paths).lines
        self.assertEqual([outcome["value"] for outcome in outcomes],
                         [{"value": EXPECTED["newton"]}] * len(forms))

    def test_generated_programs_survive_being_text(self):
        cases = self.expect(0, "gen", "--json", "--lang", "minimaple", "--fixes", "random",
                            "--seed", "1", "--count", "300").lines
        texts = self.expect(0, "fmt", "--json", "--to", "text", "-", stdin=jsonl(*cases)).lines
        self.assertFalse(any("program" in text for text in texts))
        trees = self.expect(0, "fmt", "--json", "--to", "json", "-", stdin=jsonl(*texts)).lines
        self.assertEqual(len(trees), 300)
        for generated, text, tree in zip(cases, texts, trees):
            self.assertEqual(tree["program"], generated["program"], text["text"])

    def test_the_page_names_each_source_of_evidence(self):
        page = read(ROOT / "docs/languages/minimaple/evidence.md")
        for name, claim in ("evidence", "Instead, {} cases"), ("evidence_secondary", " {} more"):
            ids = [json.loads(line)["id"] for line in read(CORPUS / f"{name}.jsonl").splitlines()]
            self.assertIn(claim.format(len(set(ids))), page)
            for source in {each.partition(":")[0] for each in ids}:
                self.assertIn(f"`{source}`", page)


if __name__ == "__main__":
    unittest.main()
