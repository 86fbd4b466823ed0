// The optimised MiniMaple evaluator where generated programs seldom go: collections, budgets, depth
// and the edges of its machine words.
#include "oracle/minimaple/minimaple.h"
#include "tests/unit/check.h"

#define ROOMY DT_DEFAULT_BUDGET
#define CRAMPED ((DtBudget){.steps = 50000000, .bytes = 256 * 1024})

static DtCase parse(DtArena *arena, const char *source) {
    DtCase subject = {.language = &mm_language};
    DtError error = {0};
    mm_syntax.parse(source, arena, &subject, &error);
    CHECK_TEXT(error.message, "");
    return subject;
}

static DtOutcome run(DtArena *arena, const char *source, DtBudget budget) {
    DtCase subject = parse(arena, source);
    return mm_optimised_evaluate(&subject, &(DtEvalOptions){.budget = budget}, arena);
}

static const char *value_of(DtArena *arena, const char *source, DtBudget budget) {
    DtOutcome outcome = run(arena, source, budget);
    return outcome.status == DT_OK ? outcome.value.items[0].string : outcome.reason;
}

// In both dialects. The optimised evaluator has less memory than the program allocates.
static void check_agreement(DtArena *arena, const char *source) {
    DtCase subject = parse(arena, source);
    for (int dialect = 0; dialect < 2; dialect++) {
        subject.fixes = dialect ? dt_all_fixes(&mm_language) : 0;
        DtOutcome wanted =
            mm_reference_evaluate(&subject, &(DtEvalOptions){.budget = ROOMY}, arena);
        DtOutcome found =
            mm_optimised_evaluate(&subject, &(DtEvalOptions){.budget = CRAMPED}, arena);
        bool agree = wanted.status == found.status && wanted.status != DT_LIMIT &&
                     dt_data_equal(&wanted.value, &found.value) &&
                     dt_data_equal(&wanted.store, &found.store) &&
                     dt_data_equal(&wanted.time, &found.time);
        CHECK_TEXT(agree ? "" : source, "");
    }
    dt_arena_reset(arena);
}

static void test_every_root_survives_a_collection(DtArena *arena) {
    static const char churn[] =
        "churn := proc() local i, junk; for i to 2000 do junk := [i, i / 7] end do; 3 end proc;";
    static const char *const programs[] = {
        "k := [2^70, 2^70 / 3, 1.5, \"text\"[2 .. 3], {'x', 'x' = 1 .. 2}]; churn(); k",
        "f := proc(n) local g, u; g := u; proc() churn(), g, n end proc end proc; f(2^80)()",
        "r := Record(a = [1], b); r:-b := r; churn(); v := r:-b:-b:-a; r := 0; v",
        "[seq([i, churn()], i = 1 .. 3), seq([x, churn()], x in [[1], \"ab\"[1]])]",
        "a := [[1], 'churn()', [2^64, 'churn()']]; b := 'churn()'; c := 1/3; a, c + b, [c] = b",
        "f := proc() try return [1, 2] finally churn() end try end proc; f()",
        "try try error \"first %1\", [1/2] finally churn() end try catch: churn(); error end try",
        "f := proc(x, y::list) churn(); y end proc; f([1])",
        "f := proc() churn(); [args], nargs end proc; f([1], 2^70)",
        "i := [5]; seq(churn(), i = 1 .. 2); i",
        "f := proc(l) if l[1] = 0 then churn() else l, f([l[1] - 1]), l end if end proc; f([200])",
        "f := proc() local x; [x] end proc; s := {f(), f()}; churn(); nops(s union s)",
    };
    for (size_t i = 0; i < DT_COUNT(programs); i++) {
        check_agreement(arena, dt_format(arena, "%s %s", churn, programs[i]));
    }
}

static void test_long_runs_need_only_what_they_keep(DtArena *arena) {
    CHECK_TEXT(value_of(arena,
                        "make := proc(n) proc() [n, 2^70 + n] end proc end proc; t := 0;"
                        "for i to 50000 do try t := t + make(i)()[1]; error catch: end try end do;"
                        "t",
                        CRAMPED),
               "1250025000");
    CHECK_TEXT(value_of(arena, "l := []; do l := [l] end do", CRAMPED),
               "the budget of memory ran out");
    CHECK_TEXT(value_of(arena, "seq(i, i = 1 .. 10^9)", CRAMPED), "the budget of memory ran out");
}

static void test_endless_work_runs_out_of_steps(DtArena *arena) {
    static const char *const programs[] = {
        "do end do",
        "for i do end do",
        "for x by 1/2 do end do",
        "seq(NULL, i = 1 .. 10^15)",
        "f := proc(n) if n > 0 then f(n - 1); f(n - 1) end if end proc; f(90)",
        "f := proc() local a, b; a := 'b'; b := 'a'; a() end proc; f()",
        "f := proc() local a, b; a := 'b'; b := 'a'; eval(a) end proc; f()",
        "l := [1]; to 90 do l := [l, l] end do; 0",
        "l := [1]; m := [1]; to 90 do l := [l, l]; m := [m, m] end do; {l, m}",
        "l := [x]; to 90 do l := [l, l] end do",
    };
    for (size_t i = 0; i < DT_COUNT(programs); i++) {
        CHECK_TEXT(value_of(arena, programs[i], (DtBudget){.steps = 100000, .bytes = 1 << 24}),
                   "the budget of steps ran out");
    }
}

static void test_depth_and_size_are_limits(DtArena *arena) {
    static const char *const programs[] = {
        "f := proc() f() end proc; f()",
        "g := 'f()'; f := proc() g end proc; g",
        "r := Record(a); r:-a := r",
        "`type/t` := list(t); l := []; to 200000 do l := [l] end do; type(l, t)",
        "l := []; m := []; to 200000 do l := [l]; m := [m] end do; {l, m}",
        "2^(2^20)",
        "3^(10^30)",
        "1e9000 * 1e9000",
        "0.1^(10^30)",
    };
    for (size_t i = 0; i < DT_COUNT(programs); i++) {
        CHECK(run(arena, programs[i], ROOMY).status == DT_LIMIT);
        dt_arena_reset(arena);
    }
    CHECK_TEXT(value_of(arena, "2^(2^20 - 1) mod 7", ROOMY), "1");
    CHECK_TEXT(value_of(arena,
                        "f := proc(n) if n = 0 then 0 else 1 + f(n - 1) end if end proc;"
                        "f(50000)",
                        ROOMY),
               "50000");
}

static void test_the_edges_of_words(DtArena *arena) {
    static const char *const numbers[] = {"0",
                                          "-1",
                                          "3",
                                          "2^31",
                                          "2^62 - 1",
                                          "2^62",
                                          "-2^62",
                                          "-2^62 - 1",
                                          "2^63",
                                          "10^10 - 1",
                                          "-2/3",
                                          "(2^62 - 1)/2",
                                          "-1/2^62",
                                          "2^31/(2^31 + 1)",
                                          "10^40/7",
                                          "0.",
                                          "1.",
                                          "-0.5",
                                          "0.9999999999",
                                          "0.5e-10",
                                          "-0.50000001e-10",
                                          "9.9999999995",
                                          "1.2345678905",
                                          "1e22",
                                          "-9999999999e-22",
                                          "4611686018427387e3",
                                          "1e-30"};
    static const char *const forms[] = {
        "a + b, a - b, a * b, evalb(a < b), evalb(a = b), {a, b}, -a, a^3",
        "a / b, b^(-2)",
        "a mod b, iquo(a, b), irem(a, b)",
        "n := 0; for i from a by b while n < 3 do n := n + 1 end do",
    };
    for (size_t i = 0; i < DT_COUNT(numbers); i++) {
        for (size_t j = 0; j < DT_COUNT(numbers); j++) {
            for (size_t k = 0; k < DT_COUNT(forms); k++) {
                check_agreement(arena, dt_format(arena, "a := %s; b := %s; %s", numbers[i],
                                                 numbers[j], forms[k]));
            }
        }
    }
}

int main(void) {
    DtArena arena = {0};
    test_every_root_survives_a_collection(&arena);
    test_long_runs_need_only_what_they_keep(&arena);
    test_endless_work_runs_out_of_steps(&arena);
    test_depth_and_size_are_limits(&arena);
    test_the_edges_of_words(&arena);
    dt_arena_free(&arena);
    return 0;
}
