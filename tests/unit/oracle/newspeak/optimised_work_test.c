// That each optimisation fires, and that the budget holds. Work is counted, never timed.
#include "oracle/newspeak/newspeak.h"
#include "oracle/newspeak/optimised/optimised.h"
#include "tests/unit/check.h"

enum { MEGABYTE = 1 << 20 };

typedef struct {
    DtCase subject;
    DtOutcome outcome;
    NsoStatistics work;
    size_t bytes;
} Trial;

static Trial run_within(DtArena *arena, const char *source, DtBudget budget) {
    dt_arena_reset(arena);
    Trial trial = {.subject = {.language = &ns_language}};
    DtError error = {0};
    ns_syntax.parse(source, arena, &trial.subject, &error);
    CHECK_TEXT(error.message, "");
    trial.subject.fixes = dt_all_fixes(&ns_language);
    size_t before = dt_arena_used(arena);
    trial.outcome =
        nso_evaluate(&trial.subject, &(DtEvalOptions){.budget = budget}, arena, &trial.work);
    trial.bytes = dt_arena_used(arena) - before;
    return trial;
}

static Trial run(DtArena *arena, const char *source, double expected) {
    Trial trial = run_within(arena, source, DT_DEFAULT_BUDGET);
    CHECK(trial.outcome.status == DT_OK);
    CHECK(dt_member(trial.outcome.value, "value").number == expected);
    return trial;
}

static void test_a_loop_is_only_its_arithmetic(DtArena *arena) {
    Trial trial = run(arena,
                      "machine maxint = 10_000_000; var s: word 0..1008 := 0;"
                      "proc mix(a: word, b: word) is (a + b) mod (1009 as word 1009) end proc;"
                      "for i in 1..1_000_000 loop s := mix(s, i) end loop; s",
                      (double)(INT64_C(500000500000) % 1009));
    CHECK(trial.work.traces == 1 && trial.work.replayed_iterations == 999999);
    CHECK(trial.work.instructions == 3); // add, mod and next
    CHECK(trial.work.derivations < 10 && trial.bytes < MEGABYTE);
}

static void test_both_arms_are_in_one_trace(DtArena *arena) {
    Trial trial = run(arena,
                      "var a: word 0..999 := 0; var b: word 0..999 := 0;"
                      "for i in 1..900 loop if i mod 3 = 0 then a := min(a + 1, 999)"
                      "else skip; b := min(b + 1, 999) end if end loop; b - a",
                      300);
    CHECK(trial.work.traces == 1 && trial.work.replayed_iterations == 899);
}

static void test_only_short_inner_loops_are_unrolled(DtArena *arena) {
    Trial trial = run(arena,
                      "var s: word 0..9999 := 0; for i in 1..1000 loop for j in 1..3 loop "
                      "s := min(s + 1, 9999) end loop end loop; s",
                      3000);
    CHECK(trial.work.traces == 1 && trial.work.replayed_iterations == 999);
    trial = run(arena,
                "var s: word 0..9999 := 0; for i in 1..5 loop for j in 1..1000 loop "
                "s := min(s + 1, 9999) end loop end loop; s",
                5000);
    CHECK(trial.work.traces == 5 && trial.work.replayed_iterations == 5 * 999);
}

static void test_a_failed_guard_leads_to_a_new_trace(DtArena *arena) {
    Trial trial = run(arena,
                      "var s: word 0..9999 := 0; for i in 0..999 loop let n = i / 250;"
                      "s := min(s + (n as word 0..n + 3), 9999) end loop; s",
                      1500);
    CHECK(trial.work.traces == 4 && trial.work.replayed_iterations == 996);
}

static void test_untraced_loops_reuse_types_and_memory(DtArena *arena) {
    Trial trial = run(arena,
                      "var v := for i in 1..300 collect 1 as byte 0..9 end collect;"
                      "for i in 1..5000 loop v := v; let w = v & v; v[7..7] := [2] end loop; v[7]",
                      2);
    CHECK(trial.work.traces == 0 && trial.work.derivations < 10 && trial.bytes < MEGABYTE);
}

static void test_slices_are_assigned_in_place(DtArena *arena) {
    Trial trial = run(arena,
                      "var v := for i in 1..20_000 collect 1 as byte 0..1 end collect; let old = v;"
                      "for x of v at i loop v[i..i] := [1 - v[i]] end loop; sum(old) - sum(v)",
                      20000);
    CHECK(trial.work.steps < 100 * 20000);
}

static void test_whole_ranges_are_ordinary(DtArena *arena) {
    static const char *const operations[] = {
        "half + half",   "half - even",    "even + even",
        "half * 2",      "all / apart",    "even / apart",
        "all mod apart", "even mod apart", "abs(even) mod apart",
        "7 mod apart",   "max(all, even)", "abs(all)",
        "even = all",    "odd(even)",      "(0 as word -300..300) * (0 as word -300..300)",
    };
    DtBuffer text = {0};
    for (size_t i = 0; i < DT_COUNT(operations); i++) {
        dt_buffer_truncate(&text, 0);
        dt_put_format(&text,
                      "let all = 0 as word -99_999..99_999; let half = 0 as word -49_999..49_999;"
                      "let even = (0 as word -24_999..24_999) * 2;"
                      "let apart = 1 as word -100_000..-1 | 1..100_000; %s",
                      operations[i]);
        Trial trial = run_within(arena, dt_buffer_text(&text), DT_DEFAULT_BUDGET);
        CHECK(trial.outcome.status == DT_OK && trial.work.steps < DT_DEFAULT_BUDGET.steps / 3);
    }
    dt_buffer_free(&text);
}

static void test_divisors_with_one_quotient_are_skipped(DtArena *arena) {
    Trial trial = run(arena,
                      "machine maxint = 2_147_483_648;"
                      "2_000_000_000 / (8 as word 1..2_147_483_647)",
                      250000000);
    CHECK(trial.work.steps < 2000000);
}

// `start`, then `link` for each n from 1, then `end`. In the last two, # is n and @ is n - 1.
static const char *chain(DtBuffer *text, const char *start, const char *link, int count,
                         const char *end) {
    dt_buffer_truncate(text, 0);
    dt_put(text, start);
    for (int n = 1; n <= count + 1; n++) {
        for (const char *at = n <= count ? link : end; *at; at++) {
            if (*at == '#' || *at == '@') {
                dt_put_integer(text, n - (*at == '@'));
            } else {
                dt_put_char(text, *at);
            }
        }
    }
    return dt_buffer_text(text);
}

static void test_long_programs_are_linear(DtArena *arena, DtBuffer *text) {
    Trial trial = run(arena, chain(text, "var x0 := 5;", "var x# := x0;", 100000, "x@"), 5);
    CHECK(trial.outcome.store.count == 100001);
    CHECK(trial.work.steps < 1000000 && trial.bytes < 100 * MEGABYTE);
}

static void test_calls_reuse_memory(DtArena *arena, DtBuffer *text) {
    const char *link = "proc p#() uses p@ is sum([p@(), p@()]) end proc;";
    CHECK(run(arena, chain(text, "proc p0() is 1 end proc;", link, 13, "p@()"), 1 << 13).bytes <
          MEGABYTE);
    run(arena,
        "var v := [0 as byte 0..9]; proc set() uses v is v := [7] end proc;"
        "set(); let other = [1]; let more = [2]; v[1]",
        7);
}

static void check_limit(DtArena *arena, const char *source, DtBudget budget, const char *reason) {
    Trial trial = run_within(arena, source, budget);
    CHECK(trial.outcome.status == DT_LIMIT && trial.bytes < 2 * budget.bytes + MEGABYTE);
    CHECK_TEXT(trial.outcome.reason, reason);
}

static void test_limits(DtArena *arena, DtBuffer *text) {
    const DtBudget budget = {.steps = 1000000, .bytes = 64 * MEGABYTE};
    const char *first = "proc p0() is 0 end proc;";
    check_limit(arena, chain(text, first, "proc p#() uses p@ is p@() + p@() end proc;", 60, "p@()"),
                budget, "out of steps");
    check_limit(arena, chain(text, first, "proc p#() uses p@ is p@() end proc;", 9000, "p@()"),
                budget, "calls nest too deeply");
    check_limit(arena,
                chain(text, first,
                      "proc p#() uses p@ is for i in 1..1 collect 0 as byte p@()..0 end collect;"
                      "0 end proc;",
                      9000, "p@()"),
                budget, "calls nest too deeply");
    check_limit(arena, chain(text, "let v0 = [1];", "let v# = [v@, v@];", 60, "v@"), budget,
                "out of steps");
    check_limit(arena, chain(text, "type t0 is bit;", "type t# is vector 1..1 of t@;", 300, "0"),
                budget, "vectors nest too deeply");
    check_limit(arena, chain(text, "let v0 = [1];", "let v# = v@ & v@;", 60, "0"),
                (DtBudget){UINT64_MAX, 8 * MEGABYTE}, "out of memory");
    check_limit(arena, "for i in 1..1_000_000_000_000 loop skip end loop", budget, "out of steps");
    check_limit(arena, "cost skip = 1_000_000_000_000; for i in 1..10_000 loop skip end loop",
                budget, "a whole number passed 2^53");
}

int main(void) {
    DtArena arena = {0};
    DtBuffer text = {0};
    test_a_loop_is_only_its_arithmetic(&arena);
    test_both_arms_are_in_one_trace(&arena);
    test_only_short_inner_loops_are_unrolled(&arena);
    test_a_failed_guard_leads_to_a_new_trace(&arena);
    test_untraced_loops_reuse_types_and_memory(&arena);
    test_slices_are_assigned_in_place(&arena);
    test_whole_ranges_are_ordinary(&arena);
    test_divisors_with_one_quotient_are_skipped(&arena);
    test_long_programs_are_linear(&arena, &text);
    test_calls_reuse_memory(&arena, &text);
    test_limits(&arena, &text);
    dt_buffer_free(&text);
    dt_arena_free(&arena);
    return 0;
}
