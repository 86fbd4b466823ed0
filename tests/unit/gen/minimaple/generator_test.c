// MiniMaple's grammar, generator and rewrites, judged by the parser and the reference.
#include "fuzz/implementation/evaluators.h"
#include "gen/core/census.h"
#include "gen/minimaple/minimaple.h"
#include "gen/minimaple/scope.h"
#include "oracle/core/eval/compare.h"
#include "oracle/minimaple/minimaple.h"
#include "oracle/minimaple/tree.h"
#include "tests/unit/check.h"

static const DtRegistryRow row = {&mm_language, &mm_generator};

// A place that meets every need, with a variable of every goal.
static void start_with_everything(MmgExpander *g, DtChoices *choices) {
    mmg_start(g, choices, 0);
    mmg_context(g)->place = ~0U;
    for (size_t slot = 0; slot < MMG_GOAL_SLOTS; slot++) {
        if (g->goals[slot]) {
            mmg_declare(g, ++g->names, g->goals[slot], false);
        }
    }
    for (size_t i = 0; i < g->state.variable_count; i++) {
        g->variables[i].is_global = false;
    }
}

// Most goals are statements or expressions. These are parts of one.
static const char *in_its_place(const MmgGoal *goal, const char *text, DtArena *arena) {
    if (strcmp(goal->name, "compare") == 0) {
        return dt_format(arena, "1 %s 1", text);
    }
    bool is_type = strstr("simple named_type compound_type signature like holds_int", goal->name);
    return is_type && goal->is_bare ? dt_format(arena, "type(1, %s)", text) : text;
}

static void check_production(MmgExpander *g, const MmgGoal *goal, const char *text) {
    DtArena arena = {0};
    MmgState start = g->state;
    unsigned written = 0;
    // A choice between words has bars, and needs more tries.
    for (unsigned tries = strchr(text, '|') ? 16 : 4; tries > 0; tries--) {
        if (mmg_write(g, text, 2)) {
            const char *whole = in_its_place(goal, dt_buffer_text(&g->text), &arena);
            DtList statements;
            DtError error;
            CHECK_TEXT(mmg_parse(whole, &arena, &statements, &error) ? whole : error.message,
                       whole);
            written++;
        }
        mmg_restore(g, start);
    }
    CHECK_TEXT(written ? text : "nothing", text);
    dt_arena_free(&arena);
}

static void test_every_production_parses(void) {
    DtChoices choices = dt_choices_seeded(1, 0);
    MmgExpander g;
    start_with_everything(&g, &choices);
    size_t productions = 0;
    for (size_t slot = 0; slot < MMG_GOAL_SLOTS; slot++) {
        const MmgGoal *goal = g.goals[slot];
        for (size_t i = 0; goal && i < goal->count; i++, productions++) {
            CHECK(i > 0 || !goal->productions[i].needs);
            check_production(&g, goal, goal->productions[i].text);
        }
    }
    CHECK(productions > 400);
    dt_buffer_free(&g.text);
}

static DtOutcome evaluate(const DtCase *subject, DtArena *arena) {
    return mm_reference_evaluate(
        subject, &(DtEvalOptions){.budget = DT_CAMPAIGN_BUDGET, .terse = true}, arena);
}

static DtCensus census_of(DtGenOptions options, unsigned count) {
    DtCensus census = {0};
    DtArena arena = {0};
    for (unsigned i = 0; i < count; i++) {
        DtCase subject = dt_generate_numbered(&row, &options, 1, i, &arena);
        CHECK(dt_tree_depth(&mm_schema, subject.program) <= DT_MOST_TREE_DEPTH);
        dt_census_add(&census, &subject, DT_CAMPAIGN_BUDGET, &arena);
        dt_arena_reset(&arena);
    }
    dt_arena_free(&arena);
    DtCensus counts = census;
    dt_census_free(&census);
    return counts;
}

static void test_programs_run_in_every_dialect(void) {
    const DtGenOptions dialects[] = {
        {.fixes = 0}, {.fixes = dt_all_fixes(&mm_language)}, {.random_fixes = true}};
    for (size_t i = 0; i < DT_COUNT(dialects); i++) {
        DtCensus census = census_of(dialects[i], 600);
        CHECK(census.by_status[DT_OK] >= 597);
        CHECK(census.nodes > (uint64_t)600 * 85 && census.nodes < (uint64_t)600 * 125);
        for (size_t kind = 0; kind < MM_KIND_COUNT; kind++) {
            CHECK(census.kind_counts[kind] > 0);
        }
    }
}

// Some are not reached, and some draw operands that happen to fit.
static void test_near_misses_are_refused(void) {
    DtCensus census = census_of((DtGenOptions){.random_fixes = true, .near_misses = 100}, 600);
    CHECK(census.by_status[DT_ERROR] > 400 && census.by_status[DT_LIMIT] < 12);
}

static void test_sizes(void) {
    DtCensus large = census_of((DtGenOptions){.random_fixes = true, .size = 1000}, 40);
    CHECK(large.nodes > (uint64_t)40 * 650 && large.nodes < (uint64_t)40 * 1250);
    CHECK(large.by_status[DT_OK] >= 38);
    DtCensus small = census_of((DtGenOptions){.random_fixes = true, .size = 1}, 200);
    CHECK(small.nodes < (uint64_t)200 * 25 && small.by_status[DT_OK] >= 199);
}

static void test_kinds_left_out(void) {
    for (size_t kind = 0; kind < MM_KIND_COUNT; kind++) {
        DtGenOptions options = {.random_fixes = true, .size = 60, .near_misses = 20};
        options.left_out[kind] = kind != MM_PROGRAM;
        CHECK(kind == MM_PROGRAM || census_of(options, 12).kind_counts[kind] == 0);
    }
}

// Runs of one byte take every choice to an extreme.
static void test_any_bytes(void) {
    DtArena arena = {0};
    unsigned refused = 0;
    for (unsigned i = 0; i < 600; i++) {
        uint8_t bytes[1000];
        for (size_t at = 0; at < sizeof bytes; at++) {
            bytes[at] = (uint8_t)(i < 256 || at % 3 ? i : dt_mix(i * sizeof bytes + at));
        }
        DtChoices choices = dt_choices_from_bytes(bytes, i < 512 ? sizeof bytes : i - 512);
        DtCase subject = dt_generate(&row, &(DtGenOptions){.random_fixes = true}, &choices, &arena);
        CHECK(dt_tree_size(&mm_schema, subject.program) < 2000);
        refused += evaluate(&subject, &arena).status != DT_OK;
        dt_arena_reset(&arena);
    }
    CHECK(refused <= 6);
    dt_arena_free(&arena);
}

static void test_rewrites_change_nothing(void) {
    DtArena arena = {0};
    for (const DtRewrite *rewrite = mmg_rewrites; rewrite->name; rewrite++) {
        unsigned changed = 0;
        for (unsigned i = 0; i < 100; i++) {
            DtGenOptions options = {.random_fixes = true, .near_misses = 20};
            DtCase subject = dt_generate_numbered(&row, &options, 2, i, &arena);
            DtCase other = dt_case_copy(&arena, &subject);
            rewrite->apply(&other, &arena);
            changed += !dt_tree_equal(&mm_schema, subject.program, other.program);
            DtOutcome before = evaluate(&subject, &arena);
            DtOutcome after = evaluate(&other, &arena);
            CHECK(dt_compare(&before, &after) != DT_DISAGREE);
            CHECK(before.status != DT_OK || after.status == DT_OK);
            dt_arena_reset(&arena);
        }
        CHECK(changed > 10);
    }
    dt_arena_free(&arena);
}

int main(void) {
    test_every_production_parses();
    test_programs_run_in_every_dialect();
    test_near_misses_are_refused();
    test_sizes();
    test_kinds_left_out();
    test_any_bytes();
    test_rewrites_change_nothing();
    return 0;
}
