// While's generator, rewrites and simplifier, judged by the reference.
#include "fuzz/implementation/evaluators.h"
#include "gen/core/census.h"
#include "gen/while/miss.h"
#include "gen/while/while.h"
#include "oracle/core/eval/compare.h"
#include "oracle/while/fixes.h"
#include "oracle/while/tree.h"
#include "oracle/while/while.h"
#include "tests/unit/check.h"

static const DtRegistryRow row = {&wh_language, &wh_generator};

static DtOutcome evaluate(const DtCase *subject, DtArena *arena) {
    return wh_reference_evaluate(
        subject, &(DtEvalOptions){.budget = DT_CAMPAIGN_BUDGET, .terse = true}, arena);
}

static DtCensus census_of(DtGenOptions options, unsigned count) {
    DtCensus census = {0};
    DtArena arena = {0};
    options.random_fixes = true;
    for (unsigned i = 0; i < count; i++) {
        DtCase subject = dt_generate_numbered(&row, &options, 1, i, &arena);
        CHECK(dt_tree_depth(&wh_schema, subject.program) <= DT_MOST_TREE_DEPTH);
        dt_census_add(&census, &subject, DT_CAMPAIGN_BUDGET, &arena);
        dt_arena_reset(&arena);
    }
    dt_arena_free(&arena);
    DtCensus counts = census;
    dt_census_free(&census);
    return counts;
}

static void test_every_rule_is_reached(void) {
    DtCensus sound = census_of((DtGenOptions){0}, 5000);
    DtCensus missed = census_of((DtGenOptions){.near_misses = 100}, 2000);
    CHECK(sound.by_status[DT_OK] == 5000);
    CHECK(missed.by_status[DT_ERROR] > 1700 && missed.by_status[DT_LIMIT] < 100);
    for (size_t rule = 0; rule < wh_language.rule_count; rule++) {
        CHECK((wh_language.rules[rule].rejects ? missed : sound).rule_cases[rule] >= 20);
    }
}

// The loop outruns a campaign's budget in both evaluators, yet ends within a few times as much.
static void test_budget_runs_out(WhgFault *exhaust, const char *budget) {
    DtArena arena = {0};
    WhgVariable variables[WHG_MOST_VARIABLES];
    WhgBuilder g = {.nodes = {.arena = &arena}, .variables = {.items = variables}};
    WhgMiss miss = {&g, &g.nodes, {0}};
    exhaust(&miss);
    DtCase subject = {.language = &wh_language,
                      .program = whg_close_block(&g, 0, whg_joined(&g.nodes, miss.commands))};
    DtEvalOptions options = {.budget = DT_CAMPAIGN_BUDGET, .terse = true};
    const DtOutcome outcomes[] = {evaluate(&subject, &arena),
                                  wh_optimised_evaluate(&subject, &options, &arena)};
    for (size_t i = 0; i < DT_COUNT(outcomes); i++) {
        CHECK(outcomes[i].status == DT_LIMIT && strstr(outcomes[i].reason, budget));
    }
    options.budget.steps *= 2;
    options.budget.bytes *= 4;
    CHECK(wh_optimised_evaluate(&subject, &options, &arena).status == DT_OK);
    dt_arena_free(&arena);
}

static void test_sizes(void) {
    static const unsigned sizes[][2] = {{0, 500}, {30, 500}, {1000, 100}, {10000, 30}};
    for (size_t i = 0; i < DT_COUNT(sizes); i++) {
        DtCensus census = census_of((DtGenOptions){.size = sizes[i][0]}, sizes[i][1]);
        double share = (double)census.nodes / sizes[i][1] / (sizes[i][0] ? sizes[i][0] : 100);
        CHECK(share > 0.85 && share < 1.25 && census.by_status[DT_OK] == sizes[i][1]);
    }
    CHECK(census_of((DtGenOptions){.size = 1}, 200).by_status[DT_OK] == 200);
}

// Every subset of the kinds but `skip`, which is the last resort; and then that alone.
static void test_kinds_left_out(void) {
    for (unsigned subset = 1; subset < 1U << WH_KIND_COUNT; subset += subset == 1 ? 1 : 2) {
        DtGenOptions options = {.size = 40, .near_misses = subset % 3 ? 0 : 100};
        for (unsigned kind = 0; kind < WH_KIND_COUNT; kind++) {
            options.left_out[kind] = (subset >> kind) & 1;
        }
        unsigned count = subset & (subset - 1) ? 4 : 200;
        DtCensus census = census_of(options, count);
        CHECK(options.near_misses || census.by_status[DT_OK] == count);
        for (unsigned kind = 0; kind < WH_KIND_COUNT; kind++) {
            CHECK(!options.left_out[kind] || !census.kind_counts[kind]);
        }
    }
}

// Runs of one byte take every choice to an extreme.
static void test_any_bytes(void) {
    DtArena arena = {0};
    for (unsigned i = 0; i < 1024; i++) {
        uint8_t bytes[2000];
        for (size_t at = 0; at < sizeof bytes; at++) {
            bytes[at] = (uint8_t)(i < 256 || at % 3 ? i : dt_mix(i * sizeof bytes + at));
        }
        DtChoices choices = dt_choices_from_bytes(bytes, i < 768 ? sizeof bytes : i - 768);
        DtCase subject = dt_generate(&row, &(DtGenOptions){.random_fixes = true}, &choices, &arena);
        CHECK(evaluate(&subject, &arena).status == DT_OK);
        dt_arena_reset(&arena);
    }
    dt_arena_free(&arena);
}

static void test_rewrites_change_nothing(void) {
    DtArena arena = {0};
    for (const DtRewrite *rewrite = whg_rewrites; rewrite->name; rewrite++) {
        unsigned changed = 0;
        for (unsigned i = 0; i < 300; i++) {
            DtGenOptions options = {.random_fixes = true, .near_misses = 20};
            DtCase subject = dt_generate_numbered(&row, &options, 2, i, &arena);
            DtCase other = dt_case_copy(&arena, &subject);
            rewrite->apply(&other, &arena);
            changed += !dt_tree_equal(&wh_schema, subject.program, other.program);
            DtOutcome before = evaluate(&subject, &arena);
            DtOutcome after = evaluate(&other, &arena);
            CHECK(dt_compare(&before, &after) != DT_DISAGREE);
            CHECK(before.status != DT_OK || after.status == DT_OK);
            dt_arena_reset(&arena);
        }
        CHECK(changed > 150);
    }
    dt_arena_free(&arena);
}

static DtRuling flip_shows(void *fix, const DtCase *subject) {
    DtArena arena = {0};
    DtCase flipped = *subject;
    flipped.fixes ^= *(DtFixes *)fix;
    DtOutcome one = evaluate(subject, &arena);
    DtOutcome other = evaluate(&flipped, &arena);
    bool shows = dt_compare(&one, &other) == DT_DISAGREE;
    dt_arena_free(&arena);
    return shows ? DT_ACCEPTED : DT_REFUSED;
}

static void test_flips_are_caught_and_reduced(void) {
    static const size_t most_nodes[WH_FIX_COUNT] = {
        [WH_FIX_BOOLEAN_READ] = 9, [WH_FIX_NOT_PATTERN] = 5, [WH_FIX_EQUALITY_TYPES] = 6};
    DtArena arena = {0};
    for (unsigned trial = 0; trial < 2 * WH_FIX_COUNT; trial++) {
        DtFixes fix = (DtFixes)1 << (trial / 2);
        DtGenOptions options = {.fixes = trial % 2 ? dt_all_fixes(&wh_language) : 0,
                                .near_misses = 15};
        DtCase subject = dt_generate_numbered(&row, &options, 3, 0, &arena);
        for (unsigned i = 1; flip_shows(&fix, &subject) == DT_REFUSED; i++) {
            CHECK(i < 2000);
            subject = dt_generate_numbered(&row, &options, 3, i, &arena);
        }
        DtGate gate = {
            .test = flip_shows, .context = &fix, .attempts_left = 5000, .budget = {10000, 1 << 20}};
        DtCase reduced = dt_reduce(&row, &subject, &gate, &arena);
        CHECK(dt_tree_size(&wh_schema, reduced.program) <= most_nodes[trial / 2]);
        dt_arena_reset(&arena);
    }
    dt_arena_free(&arena);
}

static void test_what_is_blamed_without_a_construct(void) {
    static const struct {
        const char *text;
        WhKind kind;
    } cases[] = {
        {"write 1", WH_WRITE},
        {"var a; skip", WH_BLOCK},
        {"var a; a := 0", WH_ASSIGN},
        {"var a; a := 0; write a", WH_NAME},
        {"begin var a; skip end; begin var a; a := 0 end", WH_BLOCK},
    };
    DtArena arena = {0};
    for (size_t i = 0; i < DT_COUNT(cases); i++) {
        DtCase subject = {0};
        DtError error;
        CHECK(wh_syntax.parse(cases[i].text, &arena, &subject, &error));
        CHECK(whg_simplifier.focus(subject.program)->kind == cases[i].kind);
    }
    dt_arena_free(&arena);
}

int main(void) {
    test_what_is_blamed_without_a_construct();
    test_every_rule_is_reached();
    test_budget_runs_out(whg_exhaust_steps, "steps");
    test_budget_runs_out(whg_exhaust_memory, "memory");
    test_sizes();
    test_kinds_left_out();
    test_any_bytes();
    test_rewrites_change_nothing();
    test_flips_are_caught_and_reduced();
    return 0;
}
