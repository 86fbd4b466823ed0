"""Input, fixes and options of one language that meet another; and triage in each one's words."""

import unittest

from campaigns import CampaignTest
from support import CommandTest, jsonl
from test_misreadings import against

SIGNED = {"language": "while", "text": "write -(0 = 0)"}
DIVISION = {"text": "7 / 2"}


class Fixes(CommandTest):
    def served(self, *options):
        hello, *outcomes = self.expect(0, "serve", *options, stdin=jsonl(SIGNED, DIVISION)).lines
        return hello["name"], [outcome["status"] for outcome in outcomes]

    def test_serve_flips_the_fixes_of_any_language(self):
        self.assertEqual(self.served()[1], ["ok", "error"])
        self.assertEqual(self.served("--flip", "not_pattern")[1], ["error", "error"])
        self.assertEqual(self.served("--flip", "not_pattern,division"),
                         ("doublethink reference with division,not_pattern flipped",
                          ["error", "ok"]))
        self.assertEqual(self.served("--flip", "corrected"),
                         ("doublethink reference with corrected flipped", ["error", "ok"]))

    def test_explain_flips_each_case_in_its_own_language(self):
        lines = self.expect(1, "explain", "--json", "--flip", "not_pattern,division", "-",
                            stdin=jsonl(SIGNED, DIVISION)).lines
        self.assertEqual([line["fixes_on"] for line in lines], [["not_pattern"], ["division"]])

    def test_a_fix_in_the_wrong_place(self):
        for words, message in (
                ("serve --flip not_patern", 'did you mean "not_pattern"'),
                ("serve --flip published", "--flip needs the name of a fix"),
                ("serve --lang loopw --flip division", "a fix of newspeak, not of loopw\n"),
                ("reduce --flip division -", "a fix of newspeak, not of while\n"),
                ("eval --fixes division -", "a fix of newspeak, not of while\n"),
                ("gen --fixes not_pattern", "not of newspeak; add --lang while\n")):
            with self.subTest(words):
                self.assertIn(message, self.expect(2, *words.split(), stdin=jsonl(SIGNED)).err)


class InputAndOptions(CommandTest):
    def test_input_of_another_language_is_told_its_option(self):
        for language in ("while", "loopw", "minimaple"):
            text = self.expect(0, "gen", "--lang", language, "--seed", 1, "--fixes",
                               "corrected").out
            self.assertIn(f"valid with --lang {language}",
                          self.expect(2, "eval", "-", stdin=text).err)
        [outcome] = self.expect(2, "eval", "--json", "-", stdin=jsonl({"text": "write 1"})).lines
        self.assertIn("valid with --lang while", outcome["reason"])

    def test_there_is_no_such_advice_if_the_language_was_stated_or_none_fits(self):
        for words, text in ((["-"], "1 +"), (["--lang", "newspeak", "-"], "write 1"),
                            ([self.write("a.ns", "write 1")], "")):
            self.assertNotIn("--lang", self.expect(2, "eval", *words, stdin=text).err)

    def test_an_extension_that_the_option_overrides(self):
        path = self.write("a.loopw", "write 1")
        self.assertIn("has the extension of loopw, but --lang has it read as while",
                      self.expect(0, "eval", "--lang", "while", path).err)

    def test_options_that_do_nothing_say_so(self):
        options = ("--count", 1, "--db", self.folder / "a.db", "--max-range", 9, "--tolerance", 0.1,
                   "--ignore-dead-locations", "--compare", "types")
        for language, warnings in (("newspeak", 0), ("while", 3), ("loopw", 4)):
            result = self.expect(0, "fuzz", "--lang", language, "--seed", 1, *options)
            self.assertEqual(result.err.count(f": {language} has no "), warnings, result)

    def test_the_help_of_a_language(self):
        self.assertRegex(self.expect(0, "help", "while").out,
                         r"(?s)--oracle: differential metamorphic\n.*--input +it has no inputs")
        self.assertNotIn("do not apply", self.expect(0, "help", "newspeak").out)
        self.assertIn('did you mean "while"', self.expect(2, "help", "whille").err)


class Triage(CampaignTest):
    def test_a_fix_that_only_rejects_more_is_not_believed_unasked(self):
        result = self.expect(1, "explain", *against("and_short"), "--lang", "while", "-",
                             stdin="fixes not_pattern; write 0 = 1 and +(0 = 0)")
        self.assertRegex(result.out, "^the results first differ at binary and")

    def test_a_stuck_program_is_explained_where_it_sticks(self):
        result = self.expect(1, "explain", "--oracle", "soundness", "--lang", "loopw", "-",
                             stdin="while true = false loop null; end loop")
        self.assertRegex(result.out, r"^a well-typed program is stuck at binary eq "
                         r"\(rule stuck_equality\): an operand is not an integer\nat line 1, col")

    def test_a_dry_replay_closes_nothing(self):
        self.expect(1, "fuzz", "--lang", "while", "--flip", "not_pattern", "--seed", 1, "--count",
                    2000, "--max-findings", 1, "--jobs", 1, "--db", self.db)
        self.expect(0, "mark", 1, "fixed", "--db", self.db)
        self.assertIn("(0 would close), 1 failed (1 would return,",
                      self.expect(1, "replay", "--dry-run", "--db", self.db).out)
        self.assertIn("(0 closed), 1 failed (1 returned,",
                      self.expect(1, "replay", "--db", self.db).out)


if __name__ == "__main__":
    unittest.main()
