"""While's example programs, the examples in its manual, and the C compiler as its peer."""

import json
import math
import re
import shlex
import signal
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


def case(text, fixes=()):
    return {"id": text, "language": "while", "text": text, "fixes": list(fixes)}


class Translation(CommandTest):
    def test_the_form_follows_the_types_and_the_faults(self):
        either = "var x; x := 1; write x; x := 0 = 0; "
        table = [("var x; x := 2; while x < 9 do x := x * x", [], True),
                 (either + "write x", ["boolean_read"], True),
                 (either + "write -x", ["boolean_read"], False),
                 (either + "write x = x", ["boolean_read"], False),
                 (either + "write x = x", ["boolean_read", "equality_types"], True),
                 ("write (0 = 0) <> 1", [], False),
                 ("write 9223372036854775807 + 1", [], False),
                 ("var x; write x", [], False),
                 ("if 0 = 1 then write 1 / 0", [], True),
                 ("if 0 = 1 then write x", [], False)]
        lines = self.expect(0, "fmt", "--to", "c", "--json", "-",
                            stdin=jsonl(*(case(text, fixes) for text, fixes, _ in table))).lines
        self.assertEqual([(line["id"], "//// tags" not in line["c"]) for line in lines],
                         [(text, plain) for text, _, plain in table])

    @needs("gcc")
    def test_it_is_a_whole_program_with_volatile_inputs(self):
        source = self.expect(0, "fmt", "--to", "c", EXAMPLES / "primes.while").out
        self.assertRegex(source, r"(?s)volatile long long input.*input\[0\]")
        program = self.folder / "primes"
        self.expect(0, self.write("primes.c", source), "-o", program, program="gcc")
        self.assertEqual(self.expect(0, program=program).lines[0]["value"], {"value": PRIMES})


@needs("gcc", "tcc")
class Compiler(CommandTest):
    def adapter(self, compiler, *options):
        return [str(ROOT / "adapters/cc/adapter.py"), "--doublethink", str(PROGRAM),
                "--cc", compiler, *options]

    def answer(self, status, compiler, *batches):
        return self.expect(status, *self.adapter(compiler), program=sys.executable,
                           stdin="".join(jsonl(*batch) + "\n" for batch in batches))

    def assert_agrees(self, compiler, cases):
        def shown(outcomes):
            return jsonl(*({key: outcome.get(key) for key in ("id", "status", "value", "store",
                                                              "time")} for outcome in outcomes))
        hello, *answers = self.answer(0, compiler, cases[:1], cases[1:]).lines
        self.assertGreater(hello["batch"], 1)
        expected = self.expect(0, "eval", "--json", "-", stdin=jsonl(*cases)).lines
        self.assertEqual(shown(answers).splitlines(), shown(expected).splitlines())

    def vectors(self):
        return [json.loads(line) for path in files("corpus/while/vectors", "*.jsonl")
                for line in path.read_text(encoding="utf-8").split("\n") if line]

    def generated(self, count):
        return self.expect(0, "gen", "--json", "--lang", "while", "--fixes", "random", "--seed", 1,
                           "--near-misses", 15, "--count", count).lines

    def script(self, body):
        """A compiler that knows no --version. Its source is $1, and its output $3."""
        path = self.write("compiler.sh", f'[ "$1" = --version ] && exit 1\n{body}\n')
        return shlex.join(["sh", str(path)])

    def test_gcc_agrees_on_standard_c_with_nothing_undefined(self):
        flags = "-std=c17 -pedantic-errors -fsanitize=undefined -fsanitize-undefined-trap-on-error"
        self.assert_agrees(f"gcc {flags}", self.vectors() + self.generated(40))

    def test_gcc_agrees_when_it_optimises(self):
        self.assert_agrees("gcc -O1", self.generated(40))

    def test_tcc_agrees(self):
        self.assert_agrees("tcc", self.vectors() + self.generated(300))

    def test_a_campaign_finds_a_miscompilation(self):
        wrong = self.script("sed -i '/^.... program/,$s/ [*] / + /' \"$1\"; exec tcc \"$@\"")
        for status, compiler in ((0, "tcc"), (1, wrong)):
            self.expect(status, "fuzz", "--lang", "while", "--seed", 1, "--count", 20, "--jobs", 1,
                        "--no-reduce", "--max-findings", 1, "--timeout", "120s", "--db",
                        self.folder / f"{status}.db", "--against",
                        shlex.join([sys.executable, *self.adapter(compiler, "--batch", "0")]))

    def test_a_failure_ends_the_adapter_in_the_same_way(self):
        def builds(program):
            return f"printf '%s\\n' '#!/bin/sh' '{program}' > \"$3\"; chmod +x \"$3\""
        table = [("echo refused; exit 4", 4, "refused"),
                 ("kill -TERM $$", -signal.SIGTERM, "the compiler was killed"),
                 ("exit 0", 1, "the compiler ended"),
                 (builds("kill -KILL $$"), -signal.SIGKILL, "the compiled program was killed"),
                 (builds("echo nonsense"), 1, "nonsense"),
                 (builds("exit 0"), 1, "the compiled program ended")]
        for body, status, said in table:
            with self.subTest(body):
                result = self.answer(status, self.script(body), [case("skip")])
                self.assertIn(said, result.err)
                self.assertEqual([list(line).count("version") for line in result.lines], [0])
