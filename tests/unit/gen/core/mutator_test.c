#include "fuzz/guided/input.h"
#include "gen/core/mutator.h"
#include "gen/registry.h"
#include "oracle/core/case/case_json.h"
#include "tests/unit/check.h"

enum { CASES = 60, GENERATIONS = 5 };

static DtStatus status_of(const DtCase *subject, DtArena *arena) {
    DtEvalOptions options = {.budget = {2000000, 24 << 20}, .terse = true};
    return subject->language->reference(subject, &options, arena).status;
}

static bool reads_back(const DtCase *subject, DtArena *arena) {
    DtCase again;
    DtError error;
    return dt_case_from_data(&dt_registry, NULL, dt_case_to_data(subject, DT_WITH_PROGRAM, arena),
                             arena, &again, &error) &&
           dt_tree_equal(subject->language->schema, subject->program, again.program);
}

static void mutants_are_new_valid_and_mostly_well_typed(const DtRegistryRow *row, DtArena *arena) {
    const DtSchema *schema = row->language->schema;
    DtGenOptions options = {.fixes = dt_all_fixes(row->language)};
    unsigned changed = 0;
    unsigned accepted = 0;
    for (uint64_t i = 0; i < CASES; i++, dt_arena_reset(arena)) {
        DtCase subject = dt_generate_numbered(row, &options, 1, i, arena);
        DtCase donor = dt_generate_numbered(row, &options, 2, i, arena);
        DtChoices choices = dt_choices_seeded(3, i);
        for (int generation = 0; generation < GENERATIONS; generation++) {
            const DtNode *before = dt_tree_copy(arena, schema, subject.program);
            DtCase mutant = dt_mutate(row, &options, &subject, &donor, &choices, arena);
            CHECK(dt_tree_equal(schema, before, subject.program));
            CHECK(mutant.fixes == options.fixes);
            CHECK(reads_back(&mutant, arena));
            changed += !dt_tree_equal(schema, before, mutant.program);
            accepted += status_of(&mutant, arena) == DT_OK;
            subject = mutant;
        }
    }
    CHECK(changed > CASES * GENERATIONS * 8 / 10);
    CHECK(accepted > CASES * GENERATIONS * 8 / 10);
}

static void any_bytes_are_a_well_typed_program(const DtRegistryRow *row, DtArena *arena) {
    DtGenOptions options = {.random_fixes = true};
    uint8_t bytes[600];
    for (uint64_t i = 0; i < CASES; i++, dt_arena_reset(arena)) {
        DtChoices choices = dt_choices_seeded(4, i);
        for (size_t at = 0; at < sizeof bytes; at++) {
            bytes[at] = i % 10 == 1 ? 0 : i % 10 == 2 ? '{' : (uint8_t)dt_choose(&choices, 256);
        }
        DtCase subject = dt_input_case(row, &options, (DtInput){bytes, i * 10}, arena);
        CHECK(status_of(&subject, arena) == DT_OK);
    }
}

static void mutated_inputs_fit_and_become_cases(const DtRegistryRow *row, DtArena *arena) {
    DtGenOptions options = {.random_fixes = true};
    DtInput input = {0};
    unsigned cases = 0;
    for (uint64_t seed = 0; seed < CASES; seed++) {
        size_t room = seed % 10 ? DT_MOST_INPUT_BYTES : 1 + seed;
        input = dt_input_mutate(row, &options, input, input, seed, room, arena);
        CHECK(input.length > 0 && input.length <= room);
        DtCase subject;
        cases += dt_input_parse(row, &options, input, arena, &subject);
    }
    CHECK(cases > CASES / 5 && cases < CASES);
}

int main(void) {
    DtArena arena = {0};
    for (size_t i = 0; i < dt_registry.count; i++) {
        mutants_are_new_valid_and_mostly_well_typed(&dt_registry.rows[i], &arena);
        any_bytes_are_a_well_typed_program(&dt_registry.rows[i], &arena);
        mutated_inputs_fit_and_become_cases(&dt_registry.rows[i], &arena);
    }
    dt_arena_free(&arena);
    return 0;
}
