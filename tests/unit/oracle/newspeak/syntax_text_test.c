// What particular texts mean, how trees are laid out, and how values are described.
#include "oracle/core/json/json.h"
#include "oracle/newspeak/newspeak.h"
#include "oracle/newspeak/tree.h"
#include "tests/unit/check.h"

static DtCase parse(DtArena *arena, const char *source) {
    DtCase subject = {.language = &ns_language};
    DtError error = {0};
    ns_syntax.parse(source, arena, &subject, &error);
    CHECK_TEXT(error.message, "");
    return subject;
}

static DtData json(DtArena *arena, const char *text) {
    DtData data = {0};
    DtError error = {0};
    CHECK(dt_json_parse(text, strlen(text), arena, &data, &error));
    return data;
}

static void check_same(DtArena *arena, const char *one, const char *other) {
    CHECK(dt_tree_equal(&ns_schema, parse(arena, one).program, parse(arena, other).program));
}

static void check_printed(DtArena *arena, const char *source, const char *expected) {
    DtBuffer text = {0};
    DtCase subject = parse(arena, source);
    ns_syntax.print_settings(&text, &subject);
    ns_syntax.print(&text, subject.program);
    CHECK_TEXT(dt_buffer_text(&text), expected);
    dt_buffer_free(&text);
}

static void test_precedence_and_shorthand(DtArena *arena) {
    static const char *const pairs[][2] = {
        {"a - b - c * d mod e", "(a - b) - ((c * d) mod e)"},
        {"not a = b and c or d", "((not (a = b)) and c) or d"},
        {"-x {m} * 2 {s}", "(-(x with {m})) * (2 with {s})"},
        {"a + b as byte 0..n + 1 {m}", "(a + b) as byte 0..(n + 1) {m}"},
        {"var x: bit := a; x;", "var x := a as bit 0..1; x"},
        {"x as byte 7 | k", "x as byte 7..7 | k..k"},
        {"a; let x = 1; b; c", "a; begin let x = 1; (b; c) end"},
        {"if a then b elsif c then d end if", "if a then b else if c then d end if end if"},
        {"case x is when 1 => a; else b; end case",
         "case x is when 1 => a when others => b end case"},
        {"[1_000, 007, -0, -0.0, 1E2,]", "[1000, 7, 0, 0.0, 100.0]"},
        {"\"\\ud83d\\ude00\\u00e9\\/\"", "\"\U0001F600\u00E9/\""},
        {"a;\r\n\tb; -- one\rc;\f\u00A0d -- two", "a; b; c; d"},
    };
    for (size_t i = 0; i < DT_COUNT(pairs); i++) {
        check_same(arena, pairs[i][0], pairs[i][1]);
    }
    CHECK(parse(arena, "-1").program->kind == NS_INT);
    CHECK(parse(arena, "-(1)").program->kind == NS_UNARY);
    CHECK(parse(arena, "`abs`(1)").program->kind == NS_CALL);
}

static void test_places(DtArena *arena) {
    const NsItems *sequence = (NsItems *)parse(arena, "a;\r\n\r\u00B5 := 1 + b").program;
    const NsDefinition *assign = (NsDefinition *)sequence->items.items[1];
    CHECK(assign->node.line == 3 && assign->node.column == 1);
    CHECK(assign->value->line == 3 && assign->value->column == 8);
}

static void test_layout(DtArena *arena) {
    static const char *const texts[] = {
        "var x: byte 0..9 {m} := 0 {m};\nif x < 3 {m} then x := 1 {m} end if;\nx",
        "fixes division, if_time;\nmachine bytemax = 127;\ncost if = 0, skip = 1..2;\n"
        "input u = [1, 2.5 {m^2}, void];\nskip",
        "for index in 1..9 loop\n"
        "    case measurement is\n"
        "        when 0..3 | 7 => the_first_variable := the_second_variable\n"
        "        when others => the_second_variable := the_first_variable\n"
        "    end case;\n"
        "    skip\n"
        "end loop",
        "the_first_long_operand_of_the_sum + the_second_long_operand_of_the_sum\n"
        "    + the_third_long_operand_of_the_sum + 1",
        "1\n"
        "    + (\n"
        "        let the_first_long_name_of_the_block = the_second_long_name_of_the_block;\n"
        "        the_first_long_name_of_the_block\n"
        "    )",
        "`a\\u001b[2J` {in, <phi>, `m/s`^1}",
    };
    for (size_t i = 0; i < DT_COUNT(texts); i++) {
        check_printed(arena, texts[i], texts[i]);
    }
    check_printed(arena, "fixes published; machine maxint = 100000; ((1)+(2*3))", "1 + 2 * 3");
}

static void test_data(DtArena *arena) {
    static const char member[] = "{\"flavours\": [{\"name\": \"s\", \"power\": -1}], \"value\": 3}";
    static const char *const pairs[][2] = {
        {" -2.5e1 ", "-25"}, {"void", "null"},     {"null", "null"},
        {"(4,)", "[4]"},     {"3 {s^-1}", member}, {"(1, true, [])", "[1, true, []]"},
        {member, member},
    };
    for (size_t i = 0; i < DT_COUNT(pairs); i++) {
        DtData read = {0};
        DtData expected = json(arena, pairs[i][1]);
        DtError error = {0};
        CHECK(ns_syntax.parse_datum(pairs[i][0], arena, &read, &error));
        CHECK(dt_data_equal(&read, &expected));
    }
}

// In `text`, ' stands for ".
static void check_described(DtArena *arena, const char *text, const char *value, const char *type) {
    char *quoted = dt_format(arena, "%s", text);
    for (char *at = quoted; (at = strchr(at, '\''));) {
        *at = '"';
    }
    DtBuffer out = {0};
    ns_syntax.describe_value(&out, json(arena, quoted));
    CHECK_TEXT(dt_buffer_text(&out), value);
    dt_buffer_truncate(&out, 0);
    ns_syntax.describe_type(&out, json(arena, quoted));
    CHECK_TEXT(dt_buffer_text(&out), type);
    dt_buffer_free(&out);
}

static void test_descriptions(DtArena *arena) {
    check_described(
        arena,
        "{'value': 7, 'type': {'kind': 'int', 'width': 'byte', 'range': [[0, 9], [12, 12]],"
        "'flavours': [{'name': 'm', 'power': 1}, {'name': 's', 'power': -2}]}}",
        "7", "byte 0..9 | 12 {m, s^-2}");
    check_described(arena,
                    "{'value': [2, true], 'type': {'kind': 'structure', 'items': ["
                    "{'kind': 'real', 'range': [[1, 2]], 'abserr': 1, 'relerr': 0},"
                    "{'kind': 'bool', 'range': [false, true]}]}}",
                    "(2.0, true)", "structure(real 1..2 abserr 1.0, bit 0..1)");
    check_described(
        arena,
        "{'value': {'value': null, 'type': {'kind': 'void', 'flavours': [{'name': 'a'}]}},"
        "'type': {'kind': 'union', 'items': [{'kind': 'bool', 'range': []}]}}",
        "void {a}", "union(bit empty)");
    check_described(arena, "{'value': [{'value': 1}, {'value': 2}]}", "[1, 2]", "");
    check_described(arena, "{'value': [1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18]}",
                    "(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, ... 7 more ..., 18)", "");
    check_described(arena,
                    "{'value': '\\u001b', 'type': {'kind': 'vector', 'low': [], 'element': 3}}",
                    "\"\\u001b\"", "vector ?..? of ?");
    check_described(arena, "{'type': {'kind': 'int', 'range': [3, [1]], 'flavours': [4]}}", "?",
                    "? ? | ? {`?`}");
}

int main(void) {
    DtArena arena = {0};
    test_precedence_and_shorthand(&arena);
    test_places(&arena);
    test_layout(&arena);
    test_data(&arena);
    test_descriptions(&arena);
    dt_arena_free(&arena);
    return 0;
}
