"""Giac's Maple mode as a peer of MiniMaple."""

import shlex
import signal
import sys

from support import PROGRAM, ROOT, CommandTest, jsonl, needs

ADAPTER = [str(ROOT / "adapters/giac/adapter.py"), "--doublethink", str(PROGRAM)]

# Stands in for Giac: it records each statement, and dies of one that has `irem`.
MOCK = """
printf 'version 0\\n0>> '
while read -r line; do
    echo "$line" >> "$1"
    case $line in *irem*) echo dying >&2; kill -TERM $$;; esac
    printf '%s\\n1\\n1>> ' "$line"
done
"""


class GiacTest(CommandTest):
    def cases(self, *texts, **fields):
        cases = [{"id": text, "language": "minimaple", "text": text, "fixes": "corrected", **fields}
                 for text in texts]
        return self.expect(0, "fmt", "--to", "json", "--json", "-", stdin=jsonl(*cases)).lines

    def answer(self, status, cases, *options):
        return self.expect(status, *ADAPTER, *options, program=sys.executable,
                           stdin=jsonl(*cases) + "\n")


@needs("giac")
class RealGiac(GiacTest):
    def test_its_values_are_printed_as_ours(self):
        cases = self.cases(
            "log := NULL; log := log, 1/2, [-3, {10, 9}, {}]; log", "e := 2; i := e^300",
            "e, i", "()", '["a, b", true, 1 .. 2, x = 1]', "[seq(k, k = 1 .. 3000)]",
            "f := proc(n) if n < 2 then else return n * f(n - 1) end if; 1 end proc; f(5)",
            "s := 0; for k to 4 do if k = 2 then next end if; s := s + k end do; s",
            f"nops([{', '.join(['123456789'] * 1000)}])")
        cases += self.cases("a, b", inputs={"a": [-1, "12", False], "b": str(2**64)})
        hello, *answers = self.answer(0, cases).lines
        self.assertEqual((hello["observes"], hello["fixes"]), (["value"], "corrected"))
        expected = self.expect(0, "eval", "--json", "-", stdin=jsonl(*cases)).lines
        self.assertEqual([answer.get("value", answer) for answer in answers],
                         [outcome["value"] for outcome in expected])

    def test_it_declines_what_cannot_be_compared(self):
        cases = self.cases("1.5", "x := 1/0; 2", "[1][5]", "proc() 1 end proc", "'x + 1'", "`if`",
                           "try 1 catch: 2 end try; 3", "for k to 2 do k end do", '{"b", "a"}')
        self.assertEqual([answer["status"] for answer in self.answer(0, cases).lines[1:]],
                         ["unsupported"] * len(cases))
        self.assertEqual(self.answer(0, cases[:1]).lines[1]["status"], "unsupported")


class MockGiac(GiacTest):
    def test_statements_reach_it_as_written_and_its_death_is_passed_on(self):
        sent = self.folder / "sent"
        mock = shlex.join(["sh", str(self.write("giac.sh", MOCK)), str(sent)])
        texts = ["[10, 20, 30][-1]", "3 + 8 mod 5", "[seq(k, k = 1 .. 0)]", "irem(-7, 3)"]
        result = self.answer(-signal.SIGTERM, self.cases(*texts), "--giac", mock)
        self.assertEqual(len(result.lines), 4)
        self.assertIn("dying", result.err)
        self.assertEqual(sent.read_text().splitlines()[1::2],
                         [text.replace("k", "v0") + ";" for text in texts])
