"""`fmt --to vdm`. These need no VDM interpreter; test_vdmj.py runs the translations on one."""

import re

from support import CommandTest, files, integer, jsonl


def expression(inner):
    return f"mk_Expression(mk_Operation({inner}))"


def constant(inner):
    return f"mk_MonOperation(mk_Value(mk_ConstantValue({inner})))"


def program(inner):
    return f"eval_Program(mk_Program({inner}))(mk_Location(0))({{|->}})\n"


class VdmTest(CommandTest):
    def translate(self, text):
        return self.expect(0, "fmt", "--to", "vdm", self.write("a.ns", text)).out

    def test_operands_get_the_wrappers_that_their_place_needs(self):
        one, two = constant("mk_IntegerDenotation(1)"), constant("mk_IntegerDenotation(-2)")
        total = f"mk_BinaryOperation({one}, mk_BinaryOp(mk_NumOp(<numplus>)), {two})"
        self.assertEqual(self.translate("1 + -2"), program(expression(total)))
        operand = f"mk_MonOperation(mk_Value(mk_Sequence([{expression(total)}])))"
        self.assertEqual(
            self.translate("abs(1 + -2)"),
            program(expression(f"mk_MonOperation(mk_MonOpMonOperand(<numabs>, {operand}))")))

    def test_settings_come_first_as_comments(self):
        text = ("fixes if_time, division; machine maxint = 99, epsilon_t = 0.25;"
                "cost vector_concat = 2..3; 1 {<phi>}")
        self.assertEqual(self.translate(text).split("\n")[:-2], [
            "-- fixes = {<division>, <if_time>}", "-- maxint = 99", "-- epsilon_t = 0.25",
            "-- t_vector_concat = mk_(2, 3)", '-- Phi = mk_Fl_elt(mk_token("<phi>"), 1)'])

    def test_literals_and_names(self):
        for text, part in {
            "2.0": "mk_FloatingDenotation(2.0)",
            "0.30000000000000004": "(0.30000000000000004)",
            "99999999999999999999": "mk_IntegerDenotation(99999999999999999999)",
            r"'\''": r"mk_Ascii_Char('\'')",
            r'"\"\\\n\u00e9\ud83d\ude00"': r'mk_Ascii_string("\"\\\u000A\u00E9\uFFFD")',
            r'`a"\n\u0000`': "mk_token([97, 34, 10, 0])",
            "``": "mk_token([])",
            "{m, s^-0.5}": '[mk_Flavour(mk_token("m"), nil), mk_Flavour(mk_token("s"), -0.5)]',
        }.items():
            with self.subTest(text):
                self.assertIn(part, self.translate(text))

    def test_absent_is_not_empty(self):
        limb = "case 1 is when _: number {} => 1 end case"
        self.assertIn("mk_NonStrucTest(nil, nil, ", self.translate(limb.format("")))
        self.assertIn("mk_NonStrucTest(nil, mk_Flavouring([]), ",
                      self.translate(limb.format("as {}")))
        self.assertNotEqual(self.translate("if true then skip end if"),
                            self.translate("if true then sequence(skip) end if"))

    def test_an_import_carries_its_input(self):
        self.assertIn(
            ', [true, <nil>, mk_MemberDatum(mk_Flavouring([mk_Flavour(mk_token("m"), 2.0)]), 3.0)]',
            self.translate("input x = [true, void, 3 {m^2}]; import x: bit; x"))
        self.assertIn('mk_ImportDecl(mk_token("x"), ', self.translate("import x: bit; x"))

    def test_json_lines_keep_their_order_and_ids(self):
        cases = jsonl({"id": "a", "program": integer(1)}, {"id": "b", "text": "1 +"}, {"text": "1"})
        first, bad, last = self.expect(2, "fmt", "--to", "vdm", "--json", "-", stdin=cases).lines
        self.assertEqual(first, {"id": "a", "vdm": self.translate("1")})
        self.assertEqual((bad["id"], bad["status"]), ("b", "invalid"))
        self.assertEqual(last, {"vdm": first["vdm"]})

    def test_the_whole_corpus_gives_balanced_ascii(self):
        paths = files("corpus/newspeak", "**/*.jsonl")
        lines = self.expect(0, "fmt", "--to", "vdm", "--json", *paths).lines
        self.assertGreater(len(lines), 3000)
        quoted = re.compile(r'''"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*\'''')
        for line in lines:
            self.assertTrue(line["vdm"].isascii(), line["id"])
            code = quoted.sub("", line["vdm"].split("\n")[-2])
            self.assertEqual([code.count(mark) for mark in "([{"],
                             [code.count(")"), code.count("]"), 1], line["id"])
