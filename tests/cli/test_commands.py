"""Options, help, and what `eval`, `fmt` and `gen` print."""

import json
import re

from support import ROOT, CommandTest, files, integer, jsonl

IMPORTING = jsonl({
    "inputs": {"speed": 1},
    "program": {
        "node": "scope",
        "decls": [{"node": "import", "name": "speed", "type": {
            "node": "int_type", "width": "byte",
            "ranges": [{"low": integer(0), "high": integer(99)}]}}],
        "body": {"node": "name", "name": "speed"},
    },
})


class Usage(CommandTest):
    def test_every_command_has_help_with_an_example(self):
        overview = self.expect(0, "--help").out
        self.assertEqual(self.expect(2).err, overview)
        names = re.findall(r"^  (\w+)  +[A-Z]", overview, re.MULTILINE)
        self.assertLessEqual({"eval", "check", "fmt", "gen"}, set(names))
        for name in names:
            text = self.expect(0, name, "--nonsense", "--help").out
            self.assertEqual(self.expect(0, "help", name).out, text)
            self.assertIn(f"doublethink {name}", text.split("Examples:")[1])

    def test_the_version_is_the_project_s(self):
        version = re.search(r"doublethink VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[1]
        self.assertEqual(self.expect(0, "--version").out, f"doublethink {version}\n")

    def test_bad_usage_says_what_was_meant(self):
        for words, message in {
            "evla": 'did you mean "eval"?',
            "help chekc": 'did you mean "check"?',
            "--verison": 'did you mean "version"?',
            "eval --fixes corrected,if_time -": "stands alone",
            "--json eval": "options go after the command",
            "eval --engin reference -": 'did you mean "--engine"?',
            "eval -json -": 'did you mean "--json"?',
            "eval --engine optimized -": 'did you mean "optimised"?',
            "eval - --engine": "--engine needs a value",
            "eval --fixes --json -": "--fixes needs a value",
            "eval --json=yes -": "takes no value",
            "eval --fixes division,if_tim -": 'did you mean "if_time"?',
            "eval --input speed -": "NAME=VALUE",
            "eval --input speed=( -": "--input speed=(: ",
            "eval --machine missing.json -": "missing.json: cannot open",
            "eval --steps 0 -": "a whole number from 1",
            "eval --lang cobol -": "the choices are: newspeak",
            "eval": "needs a file",
            "fmt --to xml -": "the choices are: text, json",
            "gen file": "takes only options",
            "gen --fixes rnadom": 'did you mean "random"?',
            "gen --count 1e3": "a whole number",
            "gen --seed -1": "a whole number",
            f"gen --seed {2**64}": "a whole number",
        }.items():
            with self.subTest(words):
                result = self.expect(2, *words.split(), stdin="1")
                self.assertIn(message, result.err)
                self.assertEqual(result.out, "")

    def test_options_may_be_joined_and_stand_anywhere(self):
        self.write("-odd.ns", "6 / 3")
        for words in ("--fixes division --json ./-odd.ns", "./-odd.ns --json --fixes=division",
                      "--fixes published --json --fixes corrected -- -odd.ns"):
            [outcome] = self.expect(0, "eval", *words.split(), cwd=self.folder).lines
            self.assertEqual(outcome["value"]["value"], 2)


class Eval(CommandTest):
    def outcome(self, text, *options):
        [outcome] = self.expect(0, "eval", "--json", *options, "-", stdin=text).lines
        return outcome

    def test_an_outcome_for_people(self):
        self.assertRegex(self.expect(0, "eval", "-", stdin="6 * 7").out,
                         r"\Avalue  42\ntype   .*42.*\nstore  empty\ntime   1\.\.1\n\Z")

    def test_a_rejection_points_at_its_place(self):
        out = self.expect(0, "eval", "-", stdin="1 +\n  (6 / 3)").out
        self.assertRegex(out, r"\Aerror  .*line 2.*\n    2 \|   \(6 / 3\)\n      \| +\^\n\Z")

    def test_several_cases_have_headings_that_cannot_steer_a_terminal(self):
        cases = jsonl({"id": "\x1b[2J", "text": "1"}, {"text": "2"})
        out = self.expect(0, "eval", "-", stdin=cases).out
        self.assertEqual(re.findall("==> (.*) <==", out), ["<stdin>:1 (\\u001b[2J)", "<stdin>:2"])

    def test_flags_override_the_file(self):
        dividing = "fixes division; 6 / 3"
        self.assertEqual(self.outcome(dividing)["status"], "ok")
        self.assertEqual(self.outcome(dividing, "--fixes=published")["status"], "error")
        outcome = self.outcome(IMPORTING, "--input", "speed=5", "--input=speed=30")
        self.assertEqual(outcome["value"]["value"], 30)

    def test_a_machine_file_overrides_only_its_own_settings(self):
        path = self.write("m.json", '{"costs": {"intbinop": [3, 4]}}'.encode("utf-16"))
        outcome = self.outcome("machine bytemax = 10; 6 * 7", "--machine", path)
        self.assertEqual((outcome["time"], outcome["value"]["type"]["width"]), ([3, 4], "word"))

    def test_a_misspelt_input_is_not_ignored_in_silence(self):
        result = self.expect(0, "eval", "--input", "sped=3", "-", stdin=IMPORTING)
        self.assertIn('"sped"', result.err)
        self.assertEqual(self.expect(0, "eval", "--input", "speed=3", "-", stdin=IMPORTING).err, "")

    def test_the_budget_gives_limit(self):
        loop = jsonl({"program": {"node": "for_range", "counter": "i", "body": {"node": "skip"},
                                  "range": {"low": integer(1), "high": integer(1000)}}})
        self.assertEqual(self.outcome(loop)["status"], "ok")
        self.assertEqual(self.outcome(loop, "--steps", 10)["status"], "limit")


class Fmt(CommandTest):
    def test_the_vectors_keep_every_field_through_text_and_back(self):
        paths = files("corpus/newspeak/vectors", "*.jsonl")
        cases = [json.loads(line) for path in paths for line in path.read_bytes().splitlines()]
        self.assertEqual(self.expect(0, "fmt", "--to=json", "--json", *paths).lines, cases)
        as_text = self.expect(0, "fmt", "--json", *paths)
        for case, converted in zip(cases, as_text.lines, strict=True):
            del case["program"], converted["text"]
            self.assertEqual(converted, case)
        back = self.expect(0, "fmt", "--json", "-", stdin=as_text.out)
        self.assertEqual(self.expect(0, "eval", "--json", "-", stdin=back.out).lines,
                         self.expect(0, "eval", "--json", *paths).lines)

    def test_a_program_file_keeps_its_settings_both_ways(self):
        source = "fixes division; input a = 1.5; machine maxint = 50000; 6 / 3"
        as_json = self.expect(0, "fmt", self.write("a.ns", source)).out
        case = json.loads(as_json)
        self.assertEqual((case["fixes"], case["inputs"], case["machine"]),
                         (["division"], {"a": 1.5}, {"maxint": 50000}))
        as_text = self.expect(0, "fmt", self.write("a.json", as_json)).out
        self.assertEqual(self.expect(0, "fmt", self.write("b.ns", as_text)).out, as_json)


class Gen(CommandTest):
    def cases(self, *options):
        return self.expect(0, "gen", "--json", *options).lines

    def test_a_seed_decides_the_cases(self):
        seed = 2**64 - 1
        cases = self.cases("--seed", seed, "--count", 5)
        self.assertEqual([case["id"] for case in cases], [f"{seed}-{i}" for i in range(5)])
        self.assertEqual(self.cases("--seed", seed, "--count", 3), cases[:3])

    def test_a_fresh_seed_is_told(self):
        result = self.expect(0, "gen", "--json")
        self.assertEqual(self.cases(*re.search(r"--seed \d+", result.err)[0].split()), result.lines)

    def test_fixes_and_machine(self):
        path = self.write("m.json", '{"maxint": 50000}')
        [case] = self.cases("--seed=1", "--fixes=if_time,division", "--machine", path)
        self.assertEqual(case["fixes"], ["division", "if_time"])
        self.assertEqual(case["machine"], {"maxint": 50000})
        drawn = self.cases("--seed=1", "--fixes=random", "--count=20")
        self.assertGreater(len({tuple(case["fixes"]) for case in drawn}), 10)

    def test_text_and_json_are_the_same_case(self):
        for seed in range(5):
            options = ("gen", "--seed", seed, "--fixes", "random")
            as_text = self.expect(0, *options).out
            as_json = self.expect(0, *options, "--json").out
            self.assertEqual(self.expect(0, "fmt", "-", stdin=as_json).out, as_text)
            self.expect(0, "eval", "-", stdin=as_text)
