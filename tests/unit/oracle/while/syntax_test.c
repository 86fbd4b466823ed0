// While's text: every tree prints and parses back, and bad text gets a clear error.
#include "gen/core/choices.h"
#include "gen/while/nodes.h"
#include "oracle/core/json/json.h"
#include "oracle/while/while.h"
#include "tests/unit/check.h"

typedef struct {
    DtChoices choices;
    WhgNodes nodes;
} Source;

static DtText random_name(Source *s) {
    static const char *const names[] = {"x",   "fixes", "input", "end",    "div", "",
                                        "a b", "`\\",   "1",     "\u00E9", "\n",  "{--"};
    return dt_text(names[dt_choose(&s->choices, DT_COUNT(names))]);
}

static DtNode *random_expression(Source *s, unsigned depth) {
    static const DtInteger literals[] = {
        {0}, {.value = 5}, {.value = -5}, {.digits = "-99999999999999999999"}};
    unsigned form = dt_choose(&s->choices, depth ? 6 : 2);
    if (form < 2) {
        return form ? whg_name(&s->nodes, random_name(s))
                    : whg_literal(&s->nodes, literals[dt_choose(&s->choices, DT_COUNT(literals))]);
    }
    DtNode *first = random_expression(s, depth - 1);
    if (form < 4) {
        return whg_unary(&s->nodes, (WhUnaryOp)dt_choose(&s->choices, WH_UNARY_COUNT), first);
    }
    WhBinaryOp op = (WhBinaryOp)dt_choose(&s->choices, WH_BINARY_COUNT);
    return whg_binary(&s->nodes, op, first, random_expression(s, depth - 1));
}

static DtNode *random_command(Source *s, unsigned depth) {
    WhgNodes *nodes = &s->nodes;
    DtNode *e = random_expression(s, depth);
    unsigned form = dt_choose(&s->choices, depth ? 10 : 3);
    DtNode *inner = form >= 3 ? random_command(s, depth - 1) : NULL;
    DtText names[] = {random_name(s), dt_text("y")};
    switch (form) {
    case 0:
        return whg_skip(nodes);
    case 1:
        return whg_write(nodes, e);
    case 2:
        return whg_assign_to(nodes, e, random_expression(s, depth));
    case 3:
        return whg_while(nodes, e, inner);
    case 4:
        return whg_block(nodes,
                         (DtNames){dt_duplicate(nodes->arena, names, sizeof names), 1 + depth % 2},
                         inner);
    case 5:
        return whg_sequence(nodes,
                            (DtList){dt_duplicate(nodes->arena, &inner, sizeof inner), 1, true});
    case 6:
        return whg_pair(nodes, inner, random_command(s, depth - 1));
    default:
        return whg_if(nodes, e, inner, form == 7 ? whg_skip(nodes) : random_command(s, depth - 1));
    }
}

static bool survives(DtCase subject, DtArena *arena) {
    DtBuffer text = {0};
    DtCase read = {.language = &wh_language};
    DtError error;
    wh_syntax.print_settings(&text, &subject);
    wh_syntax.print(&text, subject.program);
    bool same = wh_syntax.parse(dt_buffer_text(&text), arena, &read, &error) &&
                dt_tree_equal(&wh_schema, subject.program, read.program) &&
                read.fixes == subject.fixes;
    dt_buffer_free(&text);
    return same;
}

static void test_round_trip(void) {
    DtArena arena = {0};
    for (unsigned i = 0; i < 10000; i++) {
        Source source = {dt_choices_seeded(1, i), {.arena = &arena}};
        CHECK(
            survives((DtCase){.program = random_command(&source, i % 6), .fixes = i % 8}, &arena));
        dt_arena_reset(&arena);
    }
    dt_arena_free(&arena);
}

static DtNode *wrap(WhgNodes *nodes, unsigned shape, DtNode *inner) {
    switch (shape) {
    case 0:
        return whg_unary(nodes, WH_NEG, inner);
    case 1:
        return whg_binary(nodes, WH_SUB, whg_int(nodes, 1), inner);
    case 2:
        return whg_binary(nodes, WH_SUB, inner, whg_int(nodes, 1));
    case 3:
        return whg_if(nodes, whg_int(nodes, 1), whg_skip(nodes), inner);
    default:
        return whg_pair(nodes, inner, whg_skip(nodes));
    }
}

static void test_the_limit_on_depth(void) {
    DtArena arena = {0};
    WhgNodes nodes = {.arena = &arena};
    for (unsigned shape = 0; shape < 5; shape++) {
        for (unsigned depth = DT_MOST_TREE_DEPTH; depth <= DT_MOST_TREE_DEPTH + 1; depth++) {
            DtNode *tree = shape < 3 ? whg_int(&nodes, 1) : whg_write(&nodes, whg_int(&nodes, 1));
            for (unsigned level = 2; level < depth; level++) {
                tree = wrap(&nodes, shape, tree);
            }
            DtCase subject = {.program = shape < 3 ? whg_write(&nodes, tree) : tree};
            CHECK(survives(subject, &arena) == (depth == DT_MOST_TREE_DEPTH));
        }
    }
    dt_arena_free(&arena);
}

// The text as it is printed again, or the error.
static void check_text_gives(const char *source, const char *expected) {
    DtArena arena = {0};
    DtBuffer out = {0};
    DtCase read = {.language = &wh_language};
    DtError error;
    if (wh_syntax.parse(source, &arena, &read, &error)) {
        wh_syntax.print(&out, read.program);
    } else {
        dt_put_format(&out, "%u:%u: %s", error.line, error.column, error.message);
    }
    CHECK_TEXT(dt_buffer_text(&out), expected);
    dt_buffer_free(&out);
    dt_arena_free(&arena);
}

static void test_texts(void) {
    static const char *const texts[][2] = {
        {"{ a } write (* b *) ((1)) div 2; -- c\r\n.", "write 1 / 2"},
        {"var a; var b; a := - 1; b := -(1);",
         "begin\n    var a, b;\n    a := -1;\n    b := -(1)\nend"},
        {"write not a = b and (c or d)", "write not a = b and (c or d)"},
        {"if a then if b then skip else skip else write 1",
         "if a then\n    if b then skip else skip\nelse\n    write 1"},
        {"if a then begin skip end else if b then write 1 else skip",
         "if a then begin\n    skip\nend else if b then\n    write 1"},
        {"", "1:1: expected a command, found the end of the text"},
        {"x = 1", "1:3: = compares; assign with :="},
        {"write 1 < 2 < 3", "1:13: comparisons do not chain; use \"and\", or brackets"},
        {"write 1 = not x", "1:11: \"not\" binds loosely, so here it needs brackets: (not ...)"},
        {"write 1 != 2", "1:9: unexpected !=; \"not equal\" is <>"},
        {"write 1.5", "1:7: only whole numbers can be written here"},
        {"write (1",
         "1:9: expected \")\" for the \"(\" at line 1, column 7, found the end of the text"},
        {"begin\n  write 1\n  write 2\nend", "3:3: expected \";\", or the \"end\" for the "
                                             "\"begin\" at line 1, column 1, found \"write\""},
        {"if a then skip; else skip", "1:15: there is no \";\" before \"else\""},
        {"skip; var x; skip", "1:7: declarations stand right after a \"begin\""},
        {"var x: integer; skip",
         "1:6: unexpected :; assign with :=, and declare a variable with no type"},
        {"var do; skip",
         "1:5: expected a name, found the keyword \"do\"; as a name it is written `do`"},
        {"whle x do skip", "1:6: expected \":=\", found \"x\"; is \"whle\" meant to be \"while\"?"},
        {"for i := 1", "1:5: expected \":=\", found \"i\"; the only loop is \"while\""},
        {"skip { open", "1:6: this comment is never closed"},
        {"fixes not_patern; skip",
         "1:7: unknown fix \"not_patern\"; did you mean \"not_pattern\"?"},
    };
    for (size_t i = 0; i < DT_COUNT(texts); i++) {
        check_text_gives(texts[i][0], texts[i][1]);
    }
}

static void test_endless_nesting(void) {
    static const char *const openings[] = {"(", "not ", "begin ", "while a do ", "1 + "};
    for (size_t i = 0; i < DT_COUNT(openings); i++) {
        DtArena arena = {0};
        DtBuffer text = {0};
        DtError error;
        for (unsigned level = 0; level < 100000; level++) {
            dt_put(&text, openings[i]);
        }
        CHECK(!wh_syntax.parse(dt_buffer_text(&text), &arena, &(DtCase){0}, &error));
        CHECK_TEXT(error.message, "nested too deeply: the limit is 480 levels");
        dt_buffer_free(&text);
        dt_arena_free(&arena);
    }
}

static void test_values_of_any_shape(void) {
    static const char *const values[][2] = {
        {"{\"value\": [1, true, \"-9007199254740993\"]}", "[1, true, -9007199254740993]"},
        {"{\"value\": [\"1\", \"9007199254740992\", \"\"]}", "[\"1\", \"9007199254740992\", \"\"]"},
        {"{\"other\": null}", "{\"other\":null}"},
    };
    for (size_t i = 0; i < DT_COUNT(values); i++) {
        DtArena arena = {0};
        DtBuffer out = {0};
        DtData data;
        DtError error;
        CHECK(dt_json_parse(values[i][0], strlen(values[i][0]), &arena, &data, &error));
        wh_syntax.describe_value(&out, data);
        CHECK_TEXT(dt_buffer_text(&out), values[i][1]);
        dt_buffer_free(&out);
        dt_arena_free(&arena);
    }
}

int main(void) {
    test_round_trip();
    test_the_limit_on_depth();
    test_texts();
    test_endless_nesting();
    test_values_of_any_shape();
    return 0;
}
