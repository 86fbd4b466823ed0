// The paths of Loopω's optimised evaluator that generated programs seldom take.
#include "oracle/loopw/loopw.h"
#include "tests/unit/check.h"

enum { MEGABYTE = 1 << 20 };

static const DtBudget ample = {.steps = 50000000, .bytes = 256 * MEGABYTE};
static const DtBudget little_memory = {.steps = 50000000, .bytes = MEGABYTE};

static DtOutcome run(DtArena *arena, DtEvaluate *evaluate, DtBudget budget, const char *source) {
    DtCase subject = {.language = &lw_language};
    DtError error = {0};
    lw_syntax.parse(source, arena, &subject, &error);
    CHECK_TEXT(error.message, "");
    return evaluate(&subject, &(DtEvalOptions){.budget = budget}, arena);
}

// The final value of the first input.
static const char *result(DtArena *arena, DtOutcome outcome) {
    CHECK_TEXT(outcome.status == DT_OK ? "ok" : outcome.reason, "ok");
    DtData value = dt_member(dt_member(outcome.store.items[0], "value"), "value");
    return value.kind == DT_STRING ? value.string : dt_format(arena, "%.0f", value.number);
}

static void check_result(DtArena *arena, DtBudget budget, const char *source,
                         const char *expected) {
    CHECK_TEXT(result(arena, run(arena, lw_optimised_evaluate, budget, source)), expected);
}

static void check_limit(DtArena *arena, DtBudget budget, const char *source, const char *reason) {
    DtOutcome outcome = run(arena, lw_optimised_evaluate, budget, source);
    CHECK(outcome.status == DT_LIMIT);
    CHECK_TEXT(outcome.reason, reason);
}

static void check_both(DtArena *arena, const char *source, const char *expected) {
    DtOutcome ours = run(arena, lw_optimised_evaluate, ample, source);
    DtOutcome theirs = run(arena, lw_reference_evaluate, ample, source);
    CHECK_TEXT(result(arena, theirs), expected);
    CHECK_TEXT(result(arena, ours), expected);
    CHECK(dt_data_equal(&ours.store, &theirs.store) && dt_data_equal(&ours.time, &theirs.time));
}

static const char *repeat(DtArena *arena, int count, const char *before, const char *after) {
    const char *text = "";
    for (int i = 0; i < count; i++) {
        text = dt_format(arena, "%s%s%d%s", text, before, i, after);
    }
    return text;
}

static void test_integers_cross_the_edge_of_a_word(DtArena *arena) {
    static const char *const rows[][2] = {
        {"R := Top + 1", "4611686018427387904"},
        {"R := -1 - Top - 1", "-4611686018427387905"},
        {"R := (-1 - Top) * -1", "4611686018427387904"},
        {"R := Top * Top - Top * Top + 7", "7"},
        {"R := -1 - Top; if R = -4611686018427387904 and R < 0 - Top then R := 1; end if", "1"},
        {"R := Top + 1; if R > Top and R > 0 and not R = 0 then R := 1; end if", "1"},
        {"for I in Top - 1 .. Top + 2 loop R := R * 10 + (I - Top + 2); end loop", "1234"},
        {"for I in -3 - Top .. 0 - Top loop R := R * 10 + (I + Top + 4); end loop", "1234"},
    };
    for (size_t i = 0; i < DT_COUNT(rows); i++) {
        check_both(arena,
                   dt_format(arena, "input R = 0; input Top = 4611686018427387903; %s", rows[i][0]),
                   rows[i][1]);
    }
}

static void test_integers_have_a_limit_of_size(DtArena *arena) {
    // X becomes 2^(2^19), so the greatest integer is X * X - 1.
    const char *start =
        "input R = 0; declare X : int := 2; begin for I in 1 .. 19 loop X := X * X; end loop;";
    check_result(arena, ample, dt_format(arena, "%s X := (X - 1) * (X + 1); R := 1; end", start),
                 "1");
    const char *reason = "an integer is too large";
    check_limit(arena, ample, dt_format(arena, "%s X := (X - 1) * (X + 1) + 1; end", start),
                reason);
    check_limit(arena, ample,
                dt_format(arena, "%s if true or X * X > 0 then null; end if; end", start), reason);
    check_limit(arena, ample, dt_format(arena, "input R = 0; R := 1%0315653d", 0), reason);
    check_limit(arena, (DtBudget){.steps = 200000, .bytes = ample.bytes},
                dt_format(arena, "%s for I in 1 .. 1000 loop X := X + 1; end loop; end", start),
                "the budget of steps ran out");
}

static void test_the_budget_of_steps_is_exact(DtArena *arena) {
    const char *source = "input R = 0; for I in 1 .. 10 loop R := R + I; end loop";
    check_result(arena, (DtBudget){.steps = 61, .bytes = MEGABYTE}, source, "55");
    check_result(arena, (DtBudget){.steps = UINT64_MAX, .bytes = MEGABYTE}, source, "55");
    check_limit(arena, (DtBudget){.steps = 60, .bytes = MEGABYTE}, source,
                "the budget of steps ran out");
    check_limit(arena, (DtBudget){.steps = 1000, .bytes = MEGABYTE},
                "while true loop null; end loop", "the budget of steps ran out");
}

// Each turn leaves a large integer, a variable, an alias and a closure behind. With lexical scope
// the closure and the variable form a cycle. Without it, N is catchable.
static void test_long_loops_need_little_memory(DtArena *arena) {
    static const char *const dialects[] = {"published", "lexical_scope", "corrected"};
    for (size_t i = 0; i < DT_COUNT(dialects); i++) {
        const char *source =
            dt_format(arena,
                      "fixes %s; input R = 0; declare"
                      "  N : int := 1; Big : constant int := 100000000000000000000;"
                      "  procedure Add(Sum : in out int) is begin Sum := Sum + Big * N; end;"
                      "  procedure Run(N : in int; F : in proc(in out int)) is begin"
                      "    for I in 1 .. 20000 loop declare"
                      "      V : proc(in out int) := F;"
                      "      procedure Again(Sum : in out int) is begin if false then V(Sum); end "
                      "if; F(Sum); end;"
                      "    begin V := Again; V(R); end; end loop; end;"
                      "begin Run(3, Add); end",
                      dialects[i]);
        check_result(arena, little_memory, source,
                     i ? "2000000000000000000000000" : "6000000000000000000000000");
    }
}

// A chain of closures, each of which calls the one before, and the first of which reads X.
static const char *chain(DtArena *arena, int length, const char *link, const char *use) {
    return dt_format(arena,
                     "input R = 0; input X = 1; declare procedure First is begin R := R + X; end; "
                     "P : proc() := First;"
                     "begin for I in 1 .. %d loop declare Q : constant proc() := P;"
                     "  procedure Link is begin %s; end; begin P := Link; end; end loop; %s; end",
                     length, link, use);
}

static void test_deep_values_and_calls(DtArena *arena) {
    const char *catch_x =
        "declare X : constant int := 5; F : constant proc() := P; begin null; F(); end";
    check_result(arena, ample, chain(arena, 30000, "Q(); R := R + 1", "P()"), "30001");
    check_result(arena, ample, chain(arena, 1000, "Q()", catch_x), "5");
    check_limit(arena, ample, chain(arena, 5000, "Q()", catch_x),
                "procedure values nest too deeply");
    check_limit(arena, little_memory, chain(arena, 100000, "Q()", "null"),
                "the budget of memory ran out");
    // As text this has 2^60 parts.
    check_result(
        arena, ample,
        chain(arena, 60, "if false then declare R : int := 0; begin Q(); end; end if; Q()",
              dt_format(arena, "declare R : constant int := 0; begin null; end; %s", catch_x)),
        "5");
}

static void test_endless_recursion_is_a_limit(DtArena *arena) {
    static const char *const formals[] = {"Y", "X"}; // X is catchable
    for (size_t i = 0; i < DT_COUNT(formals); i++) {
        const char *source = dt_format(arena,
                                       "input X = 0; declare procedure Stop(%s : in int) is begin "
                                       "end; V : proc(in int) := Stop;"
                                       "procedure Go(Z : in int) is A : constant int := Z; B : "
                                       "constant int := Z; begin V(X); end;"
                                       "begin V := Go; V(0); end",
                                       formals[i]);
        check_limit(arena, little_memory, source, "calls nest too deeply");
        check_limit(arena, (DtBudget){.steps = ample.steps, .bytes = SIZE_MAX}, source,
                    "calls nest too deeply");
    }
}

// The constant's value names the constant, so it unrolls once a step until it is stored outside.
static void test_a_constant_catches_itself(DtArena *arena) {
    for (int waits = 0; waits < 4; waits++) {
        const char *source = dt_format(
            arena,
            "input R = 0; declare procedure Stop is begin end; Q : proc() := Stop;"
            "procedure Count is begin R := R + 1; Q(); end;"
            "begin declare Out : proc() := Stop; begin"
            "  declare Q : constant proc() := Count; begin %.*s Out := Q; end; Out(); end; end",
            6 * waits, "null; null; null; ");
        check_both(arena, source, dt_format(arena, "%d", waits + 1));
    }
}

static void test_many_catchable_names(DtArena *arena) {
    const char *source = dt_format(
        arena,
        "input R = 0; declare %s procedure Sum is begin R := 0 %s; end; V : proc() := Sum;"
        "begin declare %s begin declare N3 : int := 100; N66 : int := 1000; W : proc() := V;"
        "begin null; V := W; end; end; V(); end",
        repeat(arena, 70, "N", " : int := 1;"), repeat(arena, 70, " + N", ""),
        repeat(arena, 70, "N", " : constant int := 2;"));
    check_both(arena, source, "138");
}

int main(void) {
    void (*const tests[])(DtArena *) = {test_integers_cross_the_edge_of_a_word,
                                        test_integers_have_a_limit_of_size,
                                        test_the_budget_of_steps_is_exact,
                                        test_long_loops_need_little_memory,
                                        test_deep_values_and_calls,
                                        test_endless_recursion_is_a_limit,
                                        test_a_constant_catches_itself,
                                        test_many_catchable_names};
    DtArena arena = {0};
    for (size_t i = 0; i < DT_COUNT(tests); i++) {
        tests[i](&arena);
        dt_arena_free(&arena);
    }
    return 0;
}
