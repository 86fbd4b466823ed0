// What the vectors cannot show of the reference: its reasons, its budgets and its memory.
#include "oracle/core/json/json.h"
#include "oracle/newspeak/newspeak.h"
#include "tests/unit/check.h"

enum { MEGABYTE = 1 << 20 };

static DtOutcome run_within(DtArena *arena, const char *source, DtBudget budget) {
    dt_arena_reset(arena);
    DtCase subject = {.language = &ns_language, .fixes = dt_all_fixes(&ns_language)};
    DtError error = {0};
    ns_syntax.parse(source, arena, &subject, &error);
    CHECK_TEXT(error.message, "");
    return ns_reference_evaluate(&subject, &(DtEvalOptions){.budget = budget}, arena);
}

static DtOutcome run(DtArena *arena, const char *source) {
    return run_within(arena, source, DT_DEFAULT_BUDGET);
}

static void check_json(DtData data, const char *expected) {
    DtBuffer json = {0};
    dt_put_json(&json, data);
    CHECK_TEXT(dt_buffer_text(&json), expected);
    dt_buffer_free(&json);
}

static DtData range_of(DtOutcome outcome) {
    return dt_member(dt_member(outcome.value, "type"), "range");
}

static void test_reasons_name_place_types_and_rule(DtArena *arena) {
    CHECK_TEXT(run(arena, "let v = [1, 2, 3, 4];\nlet i = 2 as byte 0..9;\n  v[i]").reason,
               "line 3, column 4: index 0..9 is not within 1..4 [index_range]");
    CHECK_TEXT(run(arena, "var x: byte 0..5 := 1;\nx := 6 {m}").reason,
               "line 2, column 1: 'x' holds byte 0..5, to which byte 6 {m} does not widen "
               "[assign_type]");
    CHECK_TEXT(run(arena, "var n := 3;\n1 as byte 0..n").reason,
               "line 2, column 14: 'n' is a variable, which a compile-time value cannot see "
               "[unknown_name]");
    CHECK_TEXT(run(arena, "fixes published; 6 / 3").rule, "needs_fix");
}

static void test_whole_ranges_are_ordinary(DtArena *arena) {
#define WHOLE "let w = 7 as word -100000..100000; let b = 3 as byte -10000..10000;"
    const DtBudget campaign = {.steps = 2000000, .bytes = 24 * MEGABYTE};
    check_json(range_of(run_within(arena, WHOLE "b + b", campaign)), "[[-20000,20000]]");
    check_json(range_of(run_within(arena, WHOLE "w < w", campaign)), "[false,true]");
    check_json(range_of(run_within(arena, WHOLE "w = b", campaign)), "[false,true]");
    check_json(range_of(run_within(arena, WHOLE "w mod max(w, 1)", campaign)), "[[0,99999]]");
    check_json(range_of(run_within(arena, WHOLE "w / max(b, 2)", campaign)), "[[-50000,50000]]");
    CHECK(range_of(run_within(arena, WHOLE "b * 9", campaign)).count == 20001);
    CHECK_TEXT(run_within(arena, WHOLE "w + w", campaign).rule, "int_overflow");
    CHECK_TEXT(run_within(arena, WHOLE "w * w", campaign).rule, "int_overflow");
#undef WHOLE
}

// A chain of declarations, each of which uses the one before it twice.
static DtStatus run_chain(DtArena *arena, const char *first, bool of_calls, int count) {
    DtBuffer source = {0};
    dt_put(&source, first);
    for (int i = 1; i <= count; i++) {
        if (of_calls) {
            dt_put_format(&source, "proc p%d() uses p%d is p%d(); p%d() end proc;", i, i - 1, i - 1,
                          i - 1);
        } else {
            dt_put_format(&source, "let p%d = [p%d, p%d];", i, i - 1, i - 1);
        }
    }
    dt_put_format(&source, of_calls ? "p%d()" : "p%d", count);
    DtBudget budget = {.steps = 1000000, .bytes = 64 * MEGABYTE};
    DtStatus status = run_within(arena, dt_buffer_text(&source), budget).status;
    dt_buffer_free(&source);
    return status;
}

static void test_budgets_give_limit(DtArena *arena) {
    CHECK(run(arena, "for i in 1..9007199254740992 loop skip end loop").status == DT_LIMIT);
    CHECK(run(arena, "9007199254740992").status == DT_OK);
    CHECK(run(arena, "9007199254740993").status == DT_LIMIT);
    CHECK(run(arena, "1e300").status == DT_LIMIT);
    CHECK(run_chain(arena, "proc p0() is skip end proc;", true, 8) == DT_OK);
    CHECK(run_chain(arena, "proc p0() is skip end proc;", true, 60) == DT_LIMIT);
    CHECK(run_chain(arena, "proc p0() is skip end proc;", true, 20000) == DT_LIMIT);
    CHECK(run_chain(arena, "let p0 = 1;", false, 8) == DT_OK);
    CHECK(run_chain(arena, "let p0 = 1;", false, 60) == DT_LIMIT);
    CHECK(run_chain(arena, "let p0 = 1;", false, 5000) == DT_LIMIT);
}

static void test_a_long_loop_keeps_its_values_in_little_memory(DtArena *arena) {
    DtOutcome outcome =
        run_within(arena,
                   "var s: byte 0..1008 := 0; var v: vector 1..2 of byte 0..1008 := [0, 0];"
                   "for i in 1..50000 loop begin var t := (s {m}, 1.5); s := (s + i) mod 1009;"
                   "v[2..2] := [s]; v[2] end end loop",
                   (DtBudget){.steps = 50000000, .bytes = 4 * MEGABYTE});
    CHECK(outcome.status == DT_OK);
    CHECK(dt_member(outcome.value, "value").number == INT64_C(50000) * 50001 / 2 % 1009);
    DtData last = dt_member(dt_member(outcome.store.items[2], "value"), "value");
    CHECK(last.items[0].number == INT64_C(49999) * 50000 / 2 % 1009 && last.items[1].number == 1.5);
}

// 1,100 elements are three levels of the tree that holds a vector.
static void test_assigning_elements_copies_few(DtArena *arena) {
    DtOutcome outcome =
        run_within(arena,
                   "machine maxint = 100_000_000; var v := for i in 1..1100 collect 0 as word "
                   "0..2000 end collect;"
                   "for x of v at i loop v[i..i] := [i] end loop;"
                   "v[30..1070] := for i in 30..1070 collect i + 1 end collect; sum(v)",
                   (DtBudget){.steps = 200000, .bytes = 4 * MEGABYTE});
    CHECK(outcome.status == DT_OK);
    CHECK(dt_member(outcome.value, "value").number == 550 * 1101 + 1041);
}

int main(void) {
    DtArena arena = {0};
    test_reasons_name_place_types_and_rule(&arena);
    test_whole_ranges_are_ordinary(&arena);
    test_budgets_give_limit(&arena);
    test_assigning_elements_copies_few(&arena);
    test_a_long_loop_keeps_its_values_in_little_memory(&arena);
    dt_arena_free(&arena);
    return 0;
}
