"""While's example programs, the examples in its manual, and the C compiler as its peer."""

import math
import re
import shlex
import sys

from support import PROGRAM, ROOT, CommandTest, files, jsonl, needs

ENGINES = ("reference", "optimised")
EXAMPLES = ROOT / "corpus/while/examples"
MANUAL = (ROOT / "docs/languages/while/README.md").read_text(encoding="utf-8")

PRIMES = [n for n in range(2, 50) if all(n % d for d in range(2, n))]
ROOT_OF_LARGEST = math.isqrt(2 ** 63 - 1)


def trials(n):
    """How many divisors the example tries on n."""
    divisors = range(2, math.isqrt(n) + 1)
    return next((d - 1 for d in divisors if n % d == 0), len(divisors))


def new_peaks(n):
    peaks = [n]
    while n != 1:
        n = 3 * n + 1 if n % 2 else n // 2
        peaks += [n] if n > peaks[-1] else []
    return len(peaks) - 1


def ones(n):
    return bin(n).count("1")


# The value and the time, from mathematics and the rules for time. A time's terms are the block, the
# first assignments, each round with its test, any commands that only some rounds run, the last
# test and the writes.
EXPECTED = {
    "collatz": ([111, 9232], 1 + 3 + 111 * 5 + new_peaks(27) + 1 + 2),
    "fibonacci": ([92, "7540113804746346429"], 1 + 3 + 91 * 6 + 1 + 2),
    "power": ([pow(7, 10 ** 6, 10 ** 9 + 7)], 1 + 4 + 20 * 5 + 2 * ones(10 ** 6) + 1 + 1),
    "primes": (PRIMES, 1 + 1 + 48 * 6 + 3 * sum(map(trials, range(2, 50))) + len(PRIMES) + 1),
    "square_root": ([ROOT_OF_LARGEST, False], 1 + 3 + 32 * 3 + ones(ROOT_OF_LARGEST) + 1 + 2),
}


class Examples(CommandTest):
    def test_outcomes(self):
        paths = files(EXAMPLES, "*.while")
        self.assertEqual([path.stem for path in paths], list(EXPECTED))
        for engine in ENGINES:
            outcomes = self.expect(0, "eval", "--json", "--engine", engine, *paths).lines
            self.assertEqual([(outcome["value"], outcome["time"]) for outcome in outcomes],
                             [({"value": value}, [time] * 2) for value, time in EXPECTED.values()])

    def test_the_manuals_first_program(self):
        text = re.search(r"```while\n(.*?)```", MANUAL, re.DOTALL)[1]
        printed = self.expect(0, "eval", self.write("first.while", text)).out
        claims = re.findall(r"-- (\w+): (.*)", text)
        self.assertEqual(len(claims), 2)
        for label, claim in claims:
            self.assertIn(f"{label:7}{claim}\n", printed)

    def test_the_manuals_fixes(self):
        rows = re.findall(r"^\| `(\w+)` \| .* \| `(.*)` \| `(.*)` \| `(.*)` \|$", MANUAL, re.M)
        self.assertEqual(len(rows), 3)
        cases = [{"language": "while", "text": text, "fixes": fixes}
                 for fix, text, _, _ in rows for fixes in ([], [fix])]
        outcomes = self.expect(0, "eval", "--json", "-", stdin=jsonl(*cases)).lines
        self.assertEqual([str(outcome["value"]["value"]).lower() if "value" in outcome else "error"
                          for outcome in outcomes], [claim for row in rows for claim in row[2:]])


@needs("cc")
class Compiler(CommandTest):
    def adapter(self, flags):
        return shlex.join([sys.executable, str(ROOT / "adapters/cc/adapter.py"),
                           "--doublethink", str(PROGRAM), "--cc", f"cc {flags}"])

    def vectors(self, *ids):
        lines = [line for path in files("corpus/while/vectors", "*.jsonl")
                 for line in path.read_text(encoding="utf-8").splitlines(keepends=True)
                 if any(f'"id":"{name}"' in line for name in ids)]
        self.assertEqual(len(lines), len(ids))
        return self.write("chosen.jsonl", "".join(lines))

    def check(self, status, flags, *ids):
        return self.expect(status, "check", "--json", "--timeout", "120s", "--against",
                           self.adapter(flags), self.vectors(*ids)).lines[-1]

    def test_it_passes_vectors_as_standard_c(self):
        ids = ("names-are-any-text", "duplicate-name", "scope-ends", "just-fits",
               "error-before-overflow")
        self.assertEqual(self.check(0, "-std=c17 -pedantic-errors", *ids)["passed"], len(ids))

    def test_it_agrees_on_generated_programs(self):
        summary = self.expect(0, "fuzz", "--json", "--lang", "while", "--fixes", "random",
                              "--seed", 1, "--count", 3, "--jobs", 1, "--timeout", "120s", "--db",
                              self.folder / "c.db", "--against", self.adapter("")).lines[-1]
        self.assertEqual(summary["ok"] + summary["error"], 3)

    def test_a_miscompilation_shows(self):
        wrong = "-D__builtin_mul_overflow=__builtin_add_overflow"
        summary = self.check(1, wrong, "assign", "hiding")
        self.assertEqual((summary["passed"], summary["failed"]), (1, 1))
