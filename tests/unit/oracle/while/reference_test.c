// What the conformance cases cannot say of While's reference: reasons, limits and the trace.
#include "oracle/core/json/json.h"
#include "oracle/while/while.h"
#include "tests/unit/check.h"

static DtCase parsed(const char *text, DtArena *arena) {
    DtCase subject = {.language = &wh_language};
    DtError error;
    CHECK(wh_syntax.parse(text, arena, &subject, &error));
    return subject;
}

// "ok", or the reason.
static void check_ends(const char *text, DtBudget budget, const char *expected) {
    DtArena arena = {0};
    DtCase subject = parsed(text, &arena);
    DtOutcome outcome = wh_reference_evaluate(&subject, &(DtEvalOptions){.budget = budget}, &arena);
    CHECK_TEXT(outcome.status == DT_OK ? "ok" : outcome.reason, expected);
    dt_arena_free(&arena);
}

static void test_reasons(void) {
    static const char *const cases[][2] = {
        {"var x;\nwrite 1 + x", "line 2, column 11: 'x' is read before it is set [unset]"},
        {"write true",
         "line 1, column 7: 'true' is not declared; While has no boolean literals, so "
         "write 0 = 0 or 0 = 1 [undeclared]"},
        {"while 3 do skip",
         "line 1, column 7: a condition must be a boolean, but this is 3 [while_condition]"},
        {"write 1 * (0 = 0)",
         "line 1, column 9: mul takes two integers, but its right operand is a "
         "boolean [arithmetic_operand]"},
        {"write 1 / 0", "line 1, column 9: the divisor is zero [zero_divisor]"},
        {"write -(-9223372036854775808)", "line 1, column 7: an integer does not fit in 64 bits"},
    };
    for (size_t i = 0; i < DT_COUNT(cases); i++) {
        check_ends(cases[i][0], DT_DEFAULT_BUDGET, cases[i][1]);
    }
}

// `check` never compares a `limit`, so these are held to it here, on both evaluators.
static void test_overflows(void) {
    static const char *const texts[] = {
        "9223372036854775807 + 1 := 1 / 0",
        "write 9223372036854775808",
        "write -9223372036854775809",
        "write -(9223372036854775808)",
        "write 9223372036854775807 + 1",
        "write -9223372036854775808 - 1",
        "write 0 - -9223372036854775808",
        "write 3037000500 * 3037000500",
        "write -9223372036854775808 * -1",
        "write -(-9223372036854775808)",
        "write -9223372036854775808 / -1",
        "var a, b; a := -9223372036854775808; b := -1; write a - a / b * b",
        "write 9223372036854775807 + 1 - 1",
        "var x; x := 1; while x > 0 do x := x * 2",
        "write 9223372036854775807 + 1 + 1 / 0",
        "write (0 = 0) + (9223372036854775807 + 1)",
    };
    DtArena arena = {0};
    DtEvalOptions options = {.budget = DT_DEFAULT_BUDGET};
    for (size_t i = 0; i < DT_COUNT(texts); i++) {
        DtCase subject = parsed(texts[i], &arena);
        CHECK(wh_reference_evaluate(&subject, &options, &arena).status == DT_LIMIT);
        CHECK(wh_optimised_evaluate(&subject, &options, &arena).status == DT_LIMIT);
    }
    dt_arena_free(&arena);
}

static void test_budgets(void) {
    const DtBudget little_memory = {.steps = 1000000, .bytes = 100000};
    check_ends("write 1 + 2", (DtBudget){4, 1000}, "ok");
    check_ends("write 1 + 2", (DtBudget){3, 1000},
               "line 1, column 11: the budget of steps ran out");
    check_ends("while 0 = 0 do skip", (DtBudget){1001, 1000},
               "line 1, column 9: the budget of steps ran out");
    check_ends("while 0 = 0 do write 1", little_memory,
               "line 1, column 16: the budget of memory ran out");
    check_ends("while 0 = 0 do begin var x; skip end", (DtBudget){1000000, 1000000},
               "line 1, column 16: the budget of memory ran out");
}

// Were a block's bindings or a lookup linear in the names, this would pass its budget or take
// minutes.
static void test_many_names(void) {
    enum { NAMES = 20000 };
    DtBuffer text = {0};
    for (unsigned i = 0; i < NAMES; i++) {
        dt_put_format(&text, "var x%u;", i);
    }
    for (unsigned i = 0; i < NAMES; i++) {
        dt_put_format(&text, "x%u := %u;", i, i);
    }
    DtArena arena = {0};
    DtCase subject = parsed(dt_buffer_text(&text), &arena);
    DtEvalOptions options = {.budget = {5 * NAMES, 2000 * NAMES}};
    DtData store = wh_reference_evaluate(&subject, &options, &arena).store;
    CHECK(store.count == NAMES);
    for (unsigned i = 0; i < NAMES; i++) {
        CHECK(dt_member(dt_member(store.items[i], "value"), "value").number == i);
    }
    dt_arena_free(&arena);
    dt_buffer_free(&text);
}

static bool wants_all(void *context, const DtNode *node) {
    (void)context;
    return node != NULL;
}

static void note_step(void *out, const DtStep *step) {
    dt_put_format(out, "%u %s ", step->depth, step->rules);
    dt_put_json(out,
                step->value.kind == DT_ABSENT ? step->changes : dt_member(step->value, "value"));
    if (step->time.count) {
        dt_put_format(out, " %g-%g", step->start.items[0].number, step->time.items[0].number);
    }
    dt_put_char(out, '\n');
}

static void test_trace(void) {
    DtArena arena = {0};
    DtBuffer out = {0};
    DtCase subject = parsed("var u, x; x := 2; x := +x", &arena);
    wh_language.trace(&subject, &(DtEvalOptions){.budget = DT_DEFAULT_BUDGET},
                      &(DtTracer){.wants = wants_all, .finished = note_step, .context = &out},
                      &arena);
    CHECK_TEXT(dt_buffer_text(&out),
               "3 literal 2\n"
               "2 assign_integer [{\"location\":1,\"value\":{\"value\":2}}] 1-2\n"
               "4 read_integer 2\n"
               "3 plus 2\n"
               "2 assign_integer [] 2-3\n"
               "1 sequence [{\"location\":1,\"value\":{\"value\":2}}] 1-3\n"
               "0 block, declare [{\"location\":1,\"value\":{\"value\":2}}] 0-3\n");
    dt_buffer_free(&out);
    dt_arena_free(&arena);
}

static void test_live_locations(void) {
    DtArena arena = {0};
    DtCase nested = parsed("var a, b; begin var c; skip end", &arena);
    DtCase ended = parsed("begin var a; skip end; skip", &arena);
    CHECK(wh_language.live_locations(&nested) == 2 && wh_language.live_locations(&ended) == 0);
    dt_arena_free(&arena);
}

int main(void) {
    test_live_locations();
    test_reasons();
    test_overflows();
    test_budgets();
    test_many_names();
    test_trace();
    return 0;
}
