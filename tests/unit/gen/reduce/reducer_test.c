// Whatever the gate, the reducer offers it only valid cases, and keeps to its attempts.
#include "gen/reduce/reduction.h"
#include "gen/registry.h"
#include "oracle/core/case/case_json.h"
#include "tests/unit/check.h"

typedef struct {
    uint64_t state, calls;
    DtArena arena;
    DtBuffer json;
} Whim;

static DtRuling rule_on_a_whim(void *context, const DtCase *subject) {
    Whim *whim = context;
    DtCase again;
    DtError error;
    dt_arena_reset(&whim->arena);
    dt_buffer_truncate(&whim->json, 0);
    dt_put_case(&whim->json, subject, DT_WITH_PROGRAM, &whim->arena);
    CHECK(dt_case_parse(&dt_registry, whim->json.bytes, whim->json.length, &whim->arena, &again,
                        &error) &&
          dt_tree_equal(subject->language->schema, subject->program, again.program));
    whim->calls++;
    whim->state = whim->state * UINT64_C(6364136223846793005) + 1;
    return whim->state >> 56 == 0 ? DT_ACCEPTED : DT_REFUSED;
}

int main(void) {
    enum { SMALL_CASES = 12, CASES = 14 };
    DtArena arena = {0};
    Whim whim = {0};
    for (const DtRegistryRow *row = dt_registry.rows; row < dt_registry.rows + dt_registry.count;
         row++) {
        for (uint64_t i = 0; i < CASES; i++) {
            uint64_t attempts =
                i < SMALL_CASES ? 1000 : 80; // the large ones are for the coarse passes
            DtGenOptions options = {
                .random_fixes = true, .near_misses = 20, .size = i < SMALL_CASES ? 30 : 1500};
            DtCase subject = dt_generate_numbered(row, &options, 1, i, &arena);
            DtGate gate = {.test = rule_on_a_whim,
                           .context = &whim,
                           .attempts_left = attempts,
                           .budget = {100000, 1 << 24}};
            whim.calls = 0;
            DtCase reduced = dt_reduce(row, &subject, &gate, &arena);
            DtComplexity before = dt_complexity(row, &subject, &arena);
            DtComplexity after = dt_complexity(row, &reduced, &arena);
            CHECK(whim.calls > 0 && whim.calls <= attempts);
            CHECK(!dt_is_simpler(&before, &after));
            dt_arena_reset(&arena);
        }
    }
    dt_arena_free(&arena);
    dt_arena_free(&whim.arena);
    dt_buffer_free(&whim.json);
    return 0;
}
