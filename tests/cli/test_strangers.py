"""Triage on mistakes that nobody planted: see tests/strangers/README.md."""

import json
import shutil
import sys

from support import PROGRAM, ROOT, CommandTest, needs, run

STRANGERS = ROOT / "tests" / "strangers"


@needs("node")
class Strangers(CommandTest):
    def score(self, name, cases, names):
        folder = shutil.copytree(STRANGERS / name, self.folder / name)
        bugs = json.loads((folder / "bugs.json").read_text())
        kept = [bug for bug in bugs if bug["name"] in names]
        (folder / "bugs.json").write_text(json.dumps(kept))
        return run(STRANGERS / "score.py", PROGRAM, folder, cases, program=sys.executable).lines[-1]

    def test_no_bucket_has_a_false_cause(self):
        # A bug in rounding looks like a fix, and one in skeletons shows under many constructs.
        score = self.score("newspeak-a", 2000, ("math_round", "skeleton_int_error", "flavour_twice",
                                                "bit_number_skeleton", "compare_span_overflow"))
        self.assertEqual((score["phantoms"], score["blamed_fix"]), (0, 0))
        self.assertGreaterEqual(score["found"][0], 4)
        self.assertLessEqual(score["buckets"], 1.3 * sum(score["found"]))
