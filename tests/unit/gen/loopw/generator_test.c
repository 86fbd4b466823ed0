// That generated Loopω programs run to their end, reach every rule, and survive their rewrites.
#include "gen/core/census.h"
#include "gen/loopw/loopw.h"
#include "gen/reduce/reducer.h"
#include "oracle/loopw/fixes.h"
#include "oracle/loopw/loopw.h"
#include "oracle/loopw/translate/fragment.h"
#include "oracle/loopw/tree.h"
#include "tests/unit/check.h"

static const DtRegistryRow row = {&lw_language, &lw_generator};
static const DtBudget budget = {.steps = 2000000, .bytes = (size_t)24 << 20};
// The reducer proposes many programs that never end.
static const DtBudget small_budget = {.steps = 50000, .bytes = (size_t)1 << 20};

static DtOutcome evaluate(const DtCase *subject, DtArena *arena) {
    return lw_reference_evaluate(subject, &(DtEvalOptions){.budget = small_budget, .terse = true},
                                 arena);
}

static DtCensus take_census(const DtGenOptions *options, uint64_t count, DtArena *arena) {
    DtCensus census = {0};
    DtArena scratch = {0};
    for (uint64_t i = 0; i < count; i++) {
        DtCase subject = dt_generate_numbered(&row, options, 1, i, arena);
        CHECK(dt_tree_depth(&lw_schema, subject.program) <= DT_MOST_TREE_DEPTH);
        dt_census_add(&census, &subject, budget, &scratch);
        dt_arena_reset(arena);
    }
    dt_arena_free(&scratch);
    return census;
}

static uint64_t cases_with_rule(const DtCensus *census, const char *name) {
    for (size_t rule = 0; rule < lw_language.rule_count; rule++) {
        if (strcmp(lw_language.rules[rule].name, name) == 0) {
            return census->rule_cases[rule];
        }
    }
    return 0;
}

static void check_runs_to_the_end(const DtCensus *census) {
    CHECK(census->by_status[DT_ERROR] == 0);
    CHECK(census->by_status[DT_OK] * 1000 >= census->cases * 995);
}

static void test_every_dialect_runs_to_the_end(DtArena *arena) {
    DtCensus census = take_census(&(DtGenOptions){.random_fixes = true}, 1000, arena);
    check_runs_to_the_end(&census);
    CHECK(census.nodes >= 100 * census.cases && census.nodes <= 130 * census.cases);
    CHECK(dt_census_spread(&census).duplicates == 0);
    for (size_t kind = 0; kind < LW_KIND_COUNT; kind++) {
        CHECK((census.kind_counts[kind] > 0) == (kind != LW_PROC_VALUE));
    }
    dt_census_free(&census);
}

static void test_capture_and_aliasing_are_common(DtArena *arena) {
    static const char *const rules[] = {"capture_by_substitution", "capture_by_store",
                                        "double_alias", "lost_write"};
    DtCensus census = take_census(&(DtGenOptions){0}, 400, arena);
    check_runs_to_the_end(&census);
    for (size_t i = 0; i < DT_COUNT(rules); i++) {
        CHECK(cases_with_rule(&census, rules[i]) >= census.cases / 10);
    }
    dt_census_free(&census);
}

static void test_near_misses_reach_every_rule(DtArena *arena) {
    DtGenOptions options = {.random_fixes = true, .near_misses = 100, .size = 20};
    DtCensus census = take_census(&options, 4000, arena);
    CHECK(census.by_status[DT_ERROR] >= census.cases * 6 / 10);
    for (size_t rule = 0; rule < lw_language.rule_count; rule++) {
        CHECK(census.rule_cases[rule] > 0);
    }
    dt_census_free(&census);
}

static void test_size_is_honoured(DtArena *arena) {
    static const unsigned sizes[] = {30, 300, 2000};
    for (size_t i = 0; i < DT_COUNT(sizes); i++) {
        DtGenOptions options = {.random_fixes = true, .size = sizes[i]};
        DtCensus census = take_census(&options, 10 + 3000 / sizes[i], arena);
        uint64_t wanted = sizes[i] * census.cases;
        CHECK(census.nodes >= wanted * 7 / 10 && census.nodes <= wanted * 14 / 10);
        CHECK(census.by_status[DT_ERROR] == 0);
        dt_census_free(&census);
    }
}

static void test_any_kind_can_be_left_out(DtArena *arena) {
    for (size_t kind = 0; kind < LW_FORMAL; kind++) {
        for (unsigned near_misses = 0; near_misses <= 100; near_misses += 100) {
            DtGenOptions options = {.random_fixes = true, .near_misses = near_misses};
            options.left_out[kind] = true;
            DtCensus census = take_census(&options, 25, arena);
            CHECK(census.kind_counts[kind] == 0);
            CHECK(near_misses || census.by_status[DT_OK] == census.cases);
            dt_census_free(&census);
        }
    }
}

// Runs of one byte take the same branch of each choice, which is how a generator fails to end.
static void test_any_bytes_give_a_program_that_runs(DtArena *arena) {
    DtChoices source = dt_choices_seeded(2, 0);
    for (unsigned round = 0; round < 320; round++) {
        uint8_t bytes[2000];
        for (size_t i = 0; i < sizeof bytes; i++) {
            bytes[i] = (uint8_t)(round < 256 ? round : dt_choose(&source, 256));
        }
        DtChoices choices = dt_choices_from_bytes(bytes, sizeof bytes);
        DtCase subject = dt_generate(&row, &(DtGenOptions){.random_fixes = true}, &choices, arena);
        CHECK(dt_tree_depth(&lw_schema, subject.program) <= DT_MOST_TREE_DEPTH);
        CHECK(evaluate(&subject, arena).status != DT_ERROR);
        dt_arena_reset(arena);
    }
}

static void test_many_programs_mean_the_same_in_ada(DtArena *arena) {
    enum { CASES = 300 };
    unsigned within = 0;
    for (uint64_t i = 0; i < CASES; i++) {
        DtCase subject = dt_generate_numbered(&row, &(DtGenOptions){0}, 3, i, arena);
        within += !lw_find_obstacle(&subject, arena).why;
        dt_arena_reset(arena);
    }
    CHECK(within >= CASES * 3 / 10);
}

static bool differ(const DtOutcome *a, const DtOutcome *b) {
    if (a->status == DT_LIMIT || b->status == DT_LIMIT) {
        return false;
    }
    return a->status != b->status || !dt_data_equal(&a->store, &b->store) ||
           !dt_data_equal(&a->time, &b->time);
}

static void test_rewrites_keep_the_outcome(DtArena *arena) {
    DtGenOptions options = {.random_fixes = true, .near_misses = 20};
    for (const DtRewrite *rewrite = lw_generator.rewrites; rewrite->name; rewrite++) {
        unsigned changed = 0;
        for (uint64_t i = 0; i < 100; i++) {
            DtCase subject = dt_generate_numbered(&row, &options, 4, i, arena);
            DtCase other = dt_case_copy(arena, &subject);
            if (rewrite->apply(&other, arena)) {
                changed += !dt_tree_equal(&lw_schema, subject.program, other.program);
                DtOutcome before = evaluate(&subject, arena);
                DtOutcome after = evaluate(&other, arena);
                if (rewrite->restore) {
                    rewrite->restore(&after, arena);
                }
                CHECK(!differ(&before, &after));
            }
            dt_arena_reset(arena);
        }
        CHECK(changed >= 10);
    }
}

static DtRuling flip_shows(void *context, const DtCase *subject) {
    DtArena arena = {0};
    DtCase flipped = *subject;
    flipped.fixes ^= *(const DtFixes *)context;
    DtOutcome before = evaluate(subject, &arena);
    DtOutcome after = evaluate(&flipped, &arena);
    bool shows = differ(&before, &after);
    dt_arena_free(&arena);
    return shows ? DT_ACCEPTED : DT_REFUSED;
}

static void test_a_flipped_fix_reduces_to_a_few_nodes(DtArena *arena) {
    for (unsigned fix = 0; fix < LW_FIX_COUNT; fix++) {
        DtFixes flip = (DtFixes)1 << fix;
        DtGenOptions options = {.fixes = dt_all_fixes(&lw_language)};
        DtCase subject = dt_generate_numbered(&row, &options, 5, 0, arena);
        for (uint64_t i = 1; flip_shows(&flip, &subject) != DT_ACCEPTED; i++) {
            CHECK(i < 200);
            subject = dt_generate_numbered(&row, &options, 5, i, arena);
        }
        DtGate gate = {flip_shows, &flip, .attempts_left = 5000, .budget = budget};
        DtCase reduced = dt_reduce(&row, &subject, &gate, arena);
        CHECK(flip_shows(&flip, &reduced) == DT_ACCEPTED);
        CHECK(dt_tree_size(&lw_schema, reduced.program) <= 16);
        dt_arena_reset(arena);
    }
}

int main(void) {
    DtArena arena = {0};
    test_every_dialect_runs_to_the_end(&arena);
    test_capture_and_aliasing_are_common(&arena);
    test_near_misses_reach_every_rule(&arena);
    test_size_is_honoured(&arena);
    test_any_kind_can_be_left_out(&arena);
    test_any_bytes_give_a_program_that_runs(&arena);
    test_many_programs_mean_the_same_in_ada(&arena);
    test_rewrites_keep_the_outcome(&arena);
    test_a_flipped_fix_reduces_to_a_few_nodes(&arena);
    dt_arena_free(&arena);
    return 0;
}
