// While's optimised evaluator, on what generated programs seldom reach or cannot show.
#include "oracle/while/fixes.h"
#include "oracle/while/optimised/code.h"
#include "oracle/while/while.h"
#include "tests/unit/check.h"

static DtCase parse(const char *text, DtArena *arena) {
    DtCase subject = {.language = &wh_language};
    DtError error = {0};
    check_that(wh_syntax.parse(text, arena, &subject, &error), __FILE__, __LINE__, text);
    return subject;
}

static DtOutcome run_within(const char *text, DtBudget budget, DtArena *arena) {
    DtCase subject = parse(text, arena);
    return wh_optimised_evaluate(&subject, &(DtEvalOptions){.budget = budget}, arena);
}

static DtStatus with_steps(const char *text, uint64_t steps, DtArena *arena) {
    return run_within(text, (DtBudget){steps, SIZE_MAX}, arena).status;
}

static void steps_are_instructions(DtArena *arena) {
    const char *straight = "write 1; write 2";
    CHECK(with_steps(straight, 3, arena) == DT_OK);
    CHECK(with_steps(straight, 2, arena) == DT_LIMIT);
    // Enter, move, test, 100 times add and test, leave, halt.
    const char *loop = "var i; i := 0; while i < 100 do i := i + 1";
    CHECK(with_steps(loop, 205, arena) == DT_OK);
    CHECK(with_steps(loop, 204, arena) == DT_LIMIT);
    CHECK(with_steps(loop, UINT64_MAX, arena) == DT_OK);
    CHECK(with_steps("while 0 = 0 do skip", 1000, arena) == DT_LIMIT);
    // The three instructions that are skipped are paid for in advance, and given back each time.
    const char *skipping = "var i; i := 0; while i < 100 do "
                           "begin if i < 0 then write i + i + i; i := i + 1 end";
    CHECK(with_steps(skipping, 305 + 3, arena) == DT_OK);
    CHECK(with_steps(skipping, 304 + 3, arena) == DT_LIMIT);
}

// Whether the budget runs out while compiling, running or writing the outcome, it is not overspent.
static void check_memory(const char *body, DtArena *arena) {
    const char *text =
        dt_format(arena, "var i; i := 0; while i < 1000 do begin i := i + 1; %s end", body);
    DtCase subject = parse(text, arena);
    DtStatus status = DT_LIMIT;
    size_t bytes = 0;
    for (; status == DT_LIMIT; bytes += bytes / 32 + 64) {
        DtArena own = {0};
        DtEvalOptions options = {.budget = {UINT64_MAX, bytes}};
        status = wh_optimised_evaluate(&subject, &options, &own).status;
#ifndef DT_ARENA_GUARDED
        enum { FIXED_BYTES = 128 }; // of every outcome
        CHECK(dt_arena_used(&own) <= bytes + FIXED_BYTES);
#endif
        dt_arena_free(&own);
    }
    CHECK(status == DT_OK && bytes > 16000 && bytes < 256000);
}

static void memory_is_bounded(DtArena *arena) {
    check_memory("write i", arena);
    check_memory("write 9007199254740992 + i", arena);
    check_memory("begin var x; x := i end", arena);
    DtBudget budget = {UINT64_MAX, 1 << 20};
    CHECK(run_within("while 0 = 0 do write 1", budget, arena).status == DT_LIMIT);
    CHECK(run_within("while 0 = 0 do begin var x; skip end", budget, arena).status == DT_LIMIT);
}

static void many_variables_and_literals(DtArena *arena) {
    enum { COUNT = 70000 }; // more than 16 bits can number
    DtBuffer text = {0};
    for (int i = 0; i <= COUNT; i++) {
        dt_put_format(&text, "%s v%d", i ? "," : "var", i);
    }
    dt_put(&text, "; v0 := 0; while v0 < 2 do begin ");
    for (int i = 1; i <= COUNT; i++) {
        dt_put_format(&text, "v%d := v%d + %d; ", i, i - 1, i);
    }
    dt_put(&text, "v0 := v0 + 1 end");
    DtOutcome outcome = run_within(dt_buffer_text(&text), DT_DEFAULT_BUDGET, arena);
    dt_buffer_free(&text);
    CHECK(outcome.status == DT_OK && outcome.store.count == COUNT + 1);
    CHECK(outcome.time.items[0].number == 2 + 3 + 2 * (COUNT + 1));
    for (int64_t i = 1; i <= COUNT; i++) {
        int64_t sum = 1 + i * (i + 1) / 2;
        DtData held = dt_member(dt_member(outcome.store.items[i], "value"), "value");
        CHECK(held.number == (double)sum);
    }
}

static size_t count_instructions(const char *text, WhoOp op, DtArena *arena) {
    DtCase subject = parse(text, arena);
    WhoRun run = {.arena = arena, .fixes = subject.fixes, .bytes = SIZE_MAX};
    WhoArray code = who_compile(&run, subject.program).instructions;
    size_t count = 0;
    for (size_t i = 0; i < code.count; i++) {
        count += ((const WhoInstruction *)code.items)[i].op == op;
    }
    return count;
}

static void optimisations_fire(DtArena *arena) {
    static const struct {
        const char *text;
        WhoOp op;
        size_t count;
    } rows[] = {
        {"var a; a := 7; write a - a / 2 * 2", WHO_REMAINDER, 1},
        {"var a; a := 7; write a - a / 2 * 3", WHO_REMAINDER, 0},
        {"var a; a := 1 + 2", WHO_MOVE, 0},
        {"if not 1 < 2 then write 1", WHO_JUMP_LT, 1},
        {"if 1 < 2 then write 1", WHO_JUMP, 0},
        {"write 1 = 2", WHO_EQ, 1},
        {"var a, b; a := 1; while a < 9 do begin b := a; a := a + b end", WHO_REQUIRE, 0},
        {"var a; if 1 < 2 then a := 1; while a < 9 do a := a + a", WHO_REQUIRE, 1},
        {"var a; a := 1; if 1 < 2 then a := 2; write a", WHO_REQUIRE, 0},
        {"var a, b; b := 1 < 2; a := 1; a := a; write a", WHO_REQUIRE, 0},
        {"fixes corrected; var a, b; a := 1; b := a < 2; while b do b := not b", WHO_REQUIRE, 0},
        {"fixes corrected; var a; a := 1 < 2; a := 1; write a + 1", WHO_REQUIRE, 1},
    };
    for (size_t i = 0; i < DT_COUNT(rows); i++) {
        size_t count = count_instructions(rows[i].text, rows[i].op, arena);
        check_that(count == rows[i].count, __FILE__, __LINE__, rows[i].text);
    }
}

static void check_against_reference(const char *text, DtArena *arena) {
    DtCase subject = parse(text, arena);
    DtEvalOptions options = {.budget = DT_DEFAULT_BUDGET, .terse = true};
    for (subject.fixes = 0; subject.fixes < 1 << WH_FIX_COUNT; subject.fixes++) {
        DtOutcome wanted = wh_reference_evaluate(&subject, &options, arena);
        DtOutcome found = wh_optimised_evaluate(&subject, &options, arena);
        bool same = wanted.status == found.status && dt_data_equal(&wanted.value, &found.value) &&
                    dt_data_equal(&wanted.store, &found.store) &&
                    dt_data_equal(&wanted.time, &found.time);
        check_that(same, __FILE__, __LINE__, text);
    }
}

// A campaign takes `limit` as inconclusive, so it cannot tell which of two faults came first.
static void faults_keep_their_order(DtArena *arena) {
    static const char *const operands[] = {
        "0",     "-1",    "7",  "least", "(1 < 2)", "(least - 1)", "(1 / 0)", "9223372036854775808",
        "unset", "ghost", "no", "mixed", "flipped", "-(least)",    "-flipped"};
    static const char *const operators[] = {"+", "-",  "*", "/",  "=",   "<>",
                                            ">", ">=", "<", "<=", "and", "or"};
    const char *start = "var least, unset, no, mixed, flipped; least := -9223372036854775808; "
                        "no := 2 < 1; mixed := 1 < 2; mixed := 1; flipped := 1; flipped := 1 < 2;";
    for (size_t i = 0; i < DT_COUNT(operands) * DT_COUNT(operands); i++) {
        DtArenaMark mark = dt_arena_mark(arena);
        const char *a = operands[i / DT_COUNT(operands)], *b = operands[i % DT_COUNT(operands)];
        check_against_reference(dt_format(arena, "%s %s := %s", start, a, b), arena);
        check_against_reference(dt_format(arena, "%s write %s - %s / %s * %s", start, a, a, b, b),
                                arena);
        for (size_t k = 0; k < DT_COUNT(operators); k++) {
            const char *both = dt_format(arena, "(%s %s %s)", a, operators[k], b);
            check_against_reference(dt_format(arena, "%s write %s", start, both), arena);
            check_against_reference(dt_format(arena, "%s if %s then write 1", start, both), arena);
        }
        dt_arena_release(arena, mark);
    }
}

int main(void) {
    DtArena arena = {0};
    steps_are_instructions(&arena);
    memory_is_bounded(&arena);
    many_variables_and_literals(&arena);
    optimisations_fire(&arena);
    faults_keep_their_order(&arena);
    dt_arena_free(&arena);
    return 0;
}
