// That generated NewSpeak programs are well typed, varied, and the same after being written out.
#include "gen/core/generator.h"
#include "gen/registry.h"
#include "oracle/core/case/case_json.h"
#include "oracle/core/eval/compare.h"
#include "oracle/newspeak/fixes.h"
#include "oracle/newspeak/machine.h"
#include "oracle/newspeak/newspeak.h"
#include "oracle/newspeak/tree.h"
#include "tests/unit/check.h"

static DtOutcome evaluate(const DtCase *subject, DtArena *arena) {
    return ns_reference_evaluate(subject, &(DtEvalOptions){.budget = DT_DEFAULT_BUDGET}, arena);
}

static void check_accepted(const DtCase *subject, DtArena *arena) {
    DtOutcome outcome = evaluate(subject, arena);
    if (outcome.status == DT_ERROR || outcome.status == DT_LIMIT) {
        fprintf(stderr, "case %s: %s\n", subject->id, outcome.reason);
    }
    CHECK(outcome.status == DT_OK);
}

// Generates cases, checks that each is accepted, and counts their nodes by kind.
static size_t generate_accepted(const DtGenOptions *options, uint64_t count, uint64_t *kinds,
                                DtArena *arena) {
    size_t nodes = 0;
    for (uint64_t i = 0; i < count; i++) {
        DtCase subject = dt_generate_numbered(dt_registry.rows, options, 1, i, arena);
        check_accepted(&subject, arena);
        nodes += dt_tree_count_kinds(&ns_schema, subject.program, kinds);
        dt_arena_reset(arena);
    }
    return nodes;
}

static bool never_runs_as_published(size_t kind) {
    return kind == NS_STRUCTURE || kind == NS_STRUCTURE_REP || kind == NS_UNION_TYPE ||
           kind == NS_UNION_REP || kind == NS_FOR_STEP;
}

static void test_each_dialect_uses_every_kind_that_can_run(DtArena *arena) {
    enum { CASES = 1500 };
    for (int corrected = 0; corrected < 2; corrected++) {
        uint64_t kinds[DT_MOST_KINDS] = {0};
        DtGenOptions options = {.fixes = corrected ? dt_all_fixes(&ns_language) : 0};
        CHECK(generate_accepted(&options, CASES, kinds, arena) >= 100 * CASES);
        for (size_t kind = 0; kind < NS_KIND_COUNT; kind++) {
            CHECK(kinds[kind] > 0 || (!corrected && never_runs_as_published(kind)));
        }
    }
}

static void test_any_machine_and_fixes_will_do(DtArena *arena) {
    static const NsMachine machines[] = {
        {1, 1, 0, 0, {{0}}},
        {2, 3, -1, 1e300, {{0}}},
        {DT_MOST_EXACT, DT_MOST_EXACT, 1, 1, {{1, 1}}},
        {5000, 7, 0.5, 0, {{0, 9}}},
    };
    uint64_t kinds[DT_MOST_KINDS] = {0};
    for (size_t i = 0; i < DT_COUNT(machines); i++) {
        DtGenOptions options = {.random_fixes = true, .machine = &machines[i]};
        CHECK(generate_accepted(&options, 200, kinds, arena) >= 20 * 200);
    }
}

static void test_any_bytes_give_an_accepted_program(DtArena *arena) {
    DtChoices source = dt_choices_seeded(2, 0);
    for (unsigned round = 0; round < 400; round++) {
        uint8_t bytes[3000];
        size_t length = dt_choose(&source, sizeof bytes);
        for (size_t i = 0; i < length; i++) {
            bytes[i] = (uint8_t)(round < 256 ? round : dt_choose(&source, 256));
        }
        DtChoices choices = dt_choices_from_bytes(bytes, length);
        DtCase subject =
            dt_generate(dt_registry.rows, &(DtGenOptions){.random_fixes = true}, &choices, arena);
        subject.id = "from bytes";
        check_accepted(&subject, arena);
        dt_arena_reset(arena);
    }
}

static void test_a_case_survives_json_and_text(DtArena *arena) {
    for (uint64_t i = 0; i < 600; i++) {
        DtCase subject = dt_generate_numbered(dt_registry.rows,
                                              &(DtGenOptions){.random_fixes = true}, 3, i, arena);
        DtBuffer json = {0};
        dt_put_case(&json, &subject, i % 2 ? DT_WITH_PROGRAM : DT_WITH_TEXT, arena);
        DtCase read;
        DtError error = {0};
        dt_case_parse(&dt_registry, json.bytes, json.length, arena, &read, &error);
        CHECK_TEXT(error.message, "");
        CHECK(dt_tree_equal(&ns_schema, subject.program, read.program));
        DtOutcome before = evaluate(&subject, arena);
        DtOutcome after = evaluate(&read, arena);
        CHECK(dt_compare(&before, &after) == DT_AGREE);
        dt_buffer_free(&json);
        dt_arena_reset(arena);
    }
}

// Rejected for one reason, which is put into words; and every rule of rejection has its turn.
static void test_near_misses_break_every_rule(DtArena *arena) {
    enum { CASES = 6000 };
    uint64_t rules[DT_MOST_RULES] = {0};
    DtGenOptions options = {.random_fixes = true, .near_misses = 100};
    DtEvalOptions evaluation = {.budget = {200000, 1 << 24}, .rule_counts = rules};
    size_t rejected = 0;
    for (uint64_t i = 0; i < CASES; i++) {
        DtCase subject = dt_generate_numbered(dt_registry.rows, &options, 4, i, arena);
        DtOutcome outcome = ns_reference_evaluate(&subject, &evaluation, arena);
        if (outcome.status == DT_ERROR) {
            CHECK(strncmp(outcome.reason, "program", 7) == 0 &&
                  strstr(outcome.reason, outcome.rule));
            rejected++;
        }
        dt_arena_reset(arena);
    }
    CHECK(rejected > CASES * 85 / 100);
    size_t unused = 0;
    for (size_t rule = 0; rule < ns_language.rule_count; rule++) {
        unused += rules[rule] == 0;
    }
    CHECK(unused <= 3); // the rarest come about once in 2,000 near misses
}

static uint64_t largest_range(DtData data) {
    uint64_t largest = 0;
    DtData kind = dt_member(data, "kind");
    DtData range = dt_member(data, "range");
    for (size_t i = 0; kind.kind == DT_STRING && strcmp(kind.string, "int") == 0 && i < range.count;
         i++) {
        largest += (uint64_t)(range.items[i].items[1].number - range.items[i].items[0].number) + 1;
    }
    for (size_t i = 0; (data.kind == DT_ARRAY || data.kind == DT_OBJECT) && i < data.count; i++) {
        uint64_t inner = largest_range(data.items[i]);
        largest = inner > largest ? inner : largest;
    }
    return largest;
}

static uint64_t largest_stored_range(const DtGenOptions *options, DtArena *arena) {
    uint64_t largest = 0;
    for (uint64_t i = 0; i < 500; i++) {
        DtCase subject = dt_generate_numbered(dt_registry.rows, options, 5, i, arena);
        uint64_t size = largest_range(evaluate(&subject, arena).store);
        largest = size > largest ? size : largest;
        dt_arena_reset(arena);
    }
    return largest;
}

static void test_ranges_can_be_bounded(DtArena *arena) {
    CHECK(largest_stored_range(&(DtGenOptions){.random_fixes = true}, arena) > 10000);
    uint64_t bounded =
        largest_stored_range(&(DtGenOptions){.random_fixes = true, .most_values = 50}, arena);
    CHECK(bounded > 25 && bounded <= 50);
}

static void test_any_kind_can_be_left_out(DtArena *arena) {
    for (size_t kind = 0; kind < NS_KIND_COUNT; kind++) {
        DtGenOptions options = {.random_fixes = true, .near_misses = 30};
        options.left_out[kind] = true;
        uint64_t kinds[DT_MOST_KINDS] = {0};
        size_t nodes = 0;
        for (uint64_t i = 0; i < 40; i++) {
            DtCase subject = dt_generate_numbered(dt_registry.rows, &options, kind, i, arena);
            nodes += dt_tree_count_kinds(&ns_schema, subject.program, kinds);
            dt_arena_reset(arena);
        }
        CHECK(kinds[kind] == 0 && nodes > 40 * 5);
    }
}

int main(void) {
    DtArena arena = {0};
    test_each_dialect_uses_every_kind_that_can_run(&arena);
    test_any_machine_and_fixes_will_do(&arena);
    test_any_bytes_give_an_accepted_program(&arena);
    test_a_case_survives_json_and_text(&arena);
    test_near_misses_break_every_rule(&arena);
    test_ranges_can_be_bounded(&arena);
    test_any_kind_can_be_left_out(&arena);
    dt_arena_free(&arena);
    return 0;
}
