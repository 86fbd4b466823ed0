// Loopω's text syntax: any tree prints and parses back, and bad text gets a clear refusal.
#include "gen/core/choices.h"
#include "oracle/core/json/json.h"
#include "oracle/loopw/loopw.h"
#include "oracle/loopw/tree.h"
#include "tests/unit/check.h"

typedef struct {
    DtChoices choices;
    DtArena *arena;
} Maker;

static unsigned below(Maker *maker, size_t bound) {
    return dt_choose(&maker->choices, (uint32_t)bound);
}

static DtNode *random_tree(Maker *maker, DtSorts sorts, int depth);

static DtList random_list(Maker *maker, const DtField *field, int depth) {
    uint32_t count = (depth > 0 ? below(maker, 3) : 0) + ((field->flags & DT_NONEMPTY) != 0);
    DtList list = {DT_NEW_ARRAY(maker->arena, DtNode *, count), count, true};
    for (size_t i = 0; i < count; i++) {
        list.items[i] = random_tree(maker, field->sorts, depth);
    }
    return list;
}

static void fill(Maker *maker, const DtField *field, void *address, int depth) {
    static const char *const names[] = {"X",   "P", "end", "input", "fixes",
                                        "a b", "",  "é",   "`",     "1"};
    static const DtInteger integers[] = {
        {0, NULL}, {7, NULL}, {-1, NULL}, {0, "-90071992547409930"}};
    size_t choices = 1;
    switch (field->type) {
    case DT_FIELD_NODE:
        if (!(field->flags & DT_OPTIONAL) || below(maker, 3)) {
            *(DtNode **)address = random_tree(maker, field->sorts, depth);
        }
        break;
    case DT_FIELD_LIST:
        *(DtList *)address = random_list(maker, field, depth);
        break;
    case DT_FIELD_NAME:
        *(DtText *)address = dt_text(names[below(maker, DT_COUNT(names))]);
        break;
    case DT_FIELD_INTEGER:
        *(DtInteger *)address = integers[below(maker, DT_COUNT(integers))];
        break;
    case DT_FIELD_BOOL:
        *(bool *)address = below(maker, 2);
        break;
    default:
        while (field->choices[choices]) {
            choices++;
        }
        *(unsigned *)address = below(maker, choices);
    }
}

// Follows the schema alone. The first kind of each sort ends the descent.
static DtNode *random_tree(Maker *maker, DtSorts sorts, int depth) {
    unsigned kinds[LW_KIND_COUNT] = {0};
    size_t count = 0;
    for (unsigned kind = 0; kind < LW_KIND_COUNT; kind++) {
        if (lw_schema.kinds[kind].sorts & sorts) {
            kinds[count++] = kind;
        }
    }
    DtNode *node =
        dt_node_new(maker->arena, &lw_schema, kinds[depth > 0 ? below(maker, count) : 0]);
    const DtKind *kind = &lw_schema.kinds[node->kind];
    for (size_t f = 0; f < kind->field_count; f++) {
        fill(maker, &kind->fields[f], dt_field(node, &kind->fields[f]), depth - 1);
    }
    return node;
}

static DtCase parsed(const char *text, DtArena *arena) {
    DtCase subject = {.language = &lw_language};
    DtError error;
    CHECK_TEXT(lw_syntax.parse(text, arena, &subject, &error)
                   ? ""
                   : dt_format(arena, "%s in\n%s", error.message, text),
               "");
    return subject;
}

static void check_round_trip(const DtNode *tree, DtArena *arena) {
    DtBuffer text = {0};
    lw_syntax.print(&text, tree);
    bool same = dt_tree_equal(&lw_schema, tree, parsed(dt_buffer_text(&text), arena).program);
    CHECK_TEXT(same ? "" : dt_buffer_text(&text), "");
    dt_buffer_free(&text);
}

static void test_random_trees(DtArena *arena) {
    for (uint64_t seed = 1; seed <= 3000; seed++) {
        Maker maker = {dt_choices_seeded(1, seed), arena};
        check_round_trip(random_tree(&maker, LW_SORT_COMMAND, 6), arena);
        dt_arena_reset(arena);
    }
}

static const char *nested(const char *head, const char *open, const char *middle, const char *close,
                          int times, DtArena *arena) {
    DtBuffer text = {0};
    dt_put(&text, head);
    for (int i = 0; i <= 2 * times; i++) {
        dt_put(&text, i < times ? open : i == times ? middle : close);
    }
    const char *kept = dt_format(arena, "%s", dt_buffer_text(&text));
    dt_buffer_free(&text);
    return kept;
}

static void check_refused(const char *text, const char *expected, DtArena *arena) {
    DtCase subject = {.language = &lw_language};
    DtError error;
    CHECK(!lw_syntax.parse(text, arena, &subject, &error));
    const char *said = dt_format(arena, "%u:%u: %s", error.line, error.column, error.message);
    CHECK_TEXT(strstr(said, expected) ? expected : said, expected);
}

static void test_depth(DtArena *arena) {
    static const char *const shapes[][4] = {
        {"", "(", "null", ")"},       {"", "declare begin ", "null", " end"},
        {"X := ", "not (", "X", ")"}, {"X := ", "1 - (", "X", ")"},
        {"X := ", "", "X", " + 1"},
    };
    for (size_t i = 0; i < DT_COUNT(shapes); i++) {
        const char *const *s = shapes[i];
        const char *deepest = nested(s[0], s[1], s[2], s[3], DT_MOST_TREE_DEPTH - 2, arena);
        check_round_trip(parsed(deepest, arena).program, arena);
        check_refused(nested(s[0], s[1], s[2], s[3], DT_MOST_TREE_DEPTH, arena), "too deeply",
                      arena);
        check_refused(nested(s[0], s[1], s[2], s[3], 50000, arena), "too deeply", arena);
    }
}

static void test_other_spellings(DtArena *arena) {
    static const char *const pairs[][2] = {
        {"for I in 1 . . −2 × 3 loop null end loop;", "for I in 1..(-2) * 3 loop null; end loop"},
        {"if B then null; end if", "if B then null; else null; end if"},
        {"((P))((X))", "P(X)"},
        {"X := 1 -1 -- -1", "X := 1 - 1"},
        {"B := not X = 1 and A or C", "B := ((not (X = 1)) and A) or C"},
        {"declare procedure P is V : proc(int); begin end P; begin end",
         "declare procedure P() is V : proc(in int); begin end; begin end"},
    };
    for (size_t i = 0; i < DT_COUNT(pairs); i++) {
        CHECK(dt_tree_equal(&lw_schema, parsed(pairs[i][0], arena).program,
                            parsed(pairs[i][1], arena).program));
    }
}

static void test_refusals(DtArena *arena) {
    static const char *const refusals[][2] = {
        {"", "1:1: expected a command, found the end of the text"},
        {"X := ", "expected an expression"},
        {"X = 1", "1:3: expected a command, found an expression; an assignment is written"},
        {"P;", "1:2: expected \":=\" or \"(\""},
        {"X := 1\nY := 2", "2:1: expected \";\", found \"Y\""},
        {"X := -Y", "1:6: only a number can be negated"},
        {"B := X <= 1", "1:8: unexpected <=; write not (a > b)"},
        {"while B loop null; end if",
         "expected \"end loop\" for the \"while\" at line 1, column 1"},
        {"declare X := 1; begin end", "1:11: expected \":\" in a declaration"},
        {"declare C : constant int; begin end", "1:25: expected \":=\""},
        {"begin null; end", "a block starts with \"declare\""},
        {"null; end", "1:7: expected the end of the program"},
    };
    for (size_t i = 0; i < DT_COUNT(refusals); i++) {
        check_refused(refusals[i][0], refusals[i][1], arena);
    }
}

static void test_settings(DtArena *arena) {
    const char *header = "fixes equality;\ninput A = in out -3;\ninput B = out true;\n"
                         "input C = 90071992547409930;\n";
    DtCase subject = parsed(dt_format(arena, "%snull", header), arena);
    DtBuffer text = {0};
    lw_syntax.print_settings(&text, &subject);
    CHECK_TEXT(dt_buffer_text(&text), header);
    dt_buffer_free(&text);
    static const char *const bad[] = {"1.5",
                                      "\"x\"",
                                      "null",
                                      "[1]",
                                      "{\"mode\":\"in\"}",
                                      "{\"mode\":\"inout\",\"value\":1}",
                                      "{\"value\":1,\"x\":1}"};
    for (size_t i = 0; i < DT_COUNT(bad); i++) {
        DtData datum;
        DtError error;
        CHECK(dt_json_parse(bad[i], strlen(bad[i]), arena, &datum, &error));
        CHECK(!lw_language.check_datum(datum, &error));
    }
}

int main(void) {
    DtArena arena = {0};
    test_random_trees(&arena);
    test_depth(&arena);
    test_other_spellings(&arena);
    test_refusals(&arena);
    test_settings(&arena);
    dt_arena_free(&arena);
    return 0;
}
