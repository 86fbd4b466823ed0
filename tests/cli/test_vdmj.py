"""The adapter for VDMJ. It needs Java, and the user's own copies of VDMJ and of the model."""

import json
import os
import unittest

from support import PROGRAM, ROOT, CommandTest, jsonl, require, run

JAR = os.environ.get("DOUBLETHINK_VDMJ")
MODEL = os.environ.get("DOUBLETHINK_MODEL")
ADAPTER = ROOT / "adapters" / "vdmj" / "Adapter.java"
CORPUS = ROOT / "corpus" / "newspeak"

# No more of a model than the adapter needs: it has no fixes, like the published one.
STUB_MODEL = """
types Program :: ?; Expression :: ?; Operation :: ?; MonOperation :: ?; Value :: ?;
      ConstantValue :: ?; Location :: nat;
functions eval_Program: Program -> Location -> map nat to nat -> nat
          eval_Program(-)(-)(store) == store(0);
"""


def setUpModule():
    # tests/CMakeLists.txt looks for the words "this test needs".
    if not (JAR and MODEL):
        raise unittest.SkipTest("this test needs DOUBLETHINK_VDMJ, VDMJ's jar, and "
                                "DOUBLETHINK_MODEL, the repaired model. Debian has neither: see "
                                "docs/languages/newspeak/vdmj.md")
    require("java")


def adapt(model, cases, *options):
    return run("-XX:TieredStopAtLevel=1", "-cp", JAR, ADAPTER, model, "--doublethink", PROGRAM,
               *options, program="java", stdin=jsonl(*cases))


def read(name):
    return [json.loads(line) for line in (CORPUS / name).read_bytes().splitlines()]


def observed(outcome):
    return {key: outcome.get(key) for key in ("status", "value", "store", "time")}


class VdmjTest(CommandTest):
    def answers(self, model, cases, *options):
        result = adapt(model, cases, *options)
        self.assertEqual(result.status, 0, result)
        hello, *outcomes = result.lines
        self.assertEqual((hello["protocol"], hello["languages"]), (1, ["newspeak"]))
        self.assertEqual([outcome.get("id") for outcome in outcomes],
                         [case.get("id") for case in cases])
        return outcomes

    def test_it_repeats_the_recorded_outcomes(self):
        cases = (read("vectors/fixes.jsonl") + read("vectors/edges.jsonl")
                 + read("vectors/mixed.jsonl")[::25] + read("regressions/vdmj.jsonl"))
        expected = [case.pop("expected") for case in cases]
        outcomes = self.answers(MODEL, cases, "--seconds", 100)
        for case, outcome, wanted in zip(cases, outcomes, expected):
            self.assertEqual(observed(outcome), observed(wanted), case["id"])

    def test_the_interpreters_own_failures_are_limits_and_leave_nothing_behind(self):
        statuses = {
            "99999999999999999999": "limit",
            "9007199254740993": "limit",
            "1e19": "limit",
            "-9007199254740991 mod 7": "limit",
            "fixes division; 1.0 / 1e12": "limit",
            "fixes division; let x = 1 as word 1..90000; x / x": "limit",
            "1 / 1": "error",
            "type t is bit; t": "error",
            "1 +": "invalid",
            "1 + 1": "ok",
        }
        cases = [{"id": f'"{text}\u00e9', "text": text} for text in statuses]
        outcomes = self.answers(MODEL, cases, "--seconds", 2)
        self.assertEqual([outcome["status"] for outcome in outcomes], list(statuses.values()))

    def test_a_model_without_repairs_declines(self):
        cases = [{"text": "skip"}, {"text": "fixes division; skip"}, {"text": "import x: bit; x"}]
        stuck, fixed, imported = self.answers(self.write("stub.vdmsl", STUB_MODEL), cases)
        self.assertEqual({stuck["status"], fixed["status"], imported["status"]}, {"unsupported"})
        self.assertIn("stuck", stuck["reason"])
        self.assertIn("no such setting", fixed["reason"])

    def test_a_bad_model_is_refused_before_the_hello(self):
        for path, cause in ((self.folder / "missing", "cannot read the model"),
                            (self.write("bad.vdmsl", "values x = ;"), "is not valid VDM-SL")):
            result = adapt(path, [])
            self.assertEqual((result.status, result.out), (2, ""), result)
            self.assertIn(cause, result.err)
