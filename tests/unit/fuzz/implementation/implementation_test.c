// The interface of an implementation, on one that answers a batch at a time.
#include "fuzz/implementation/evaluators.h"
#include "gen/registry.h"
#include "tests/unit/check.h"

typedef struct {
    size_t sizes[8], count;
} Batches;

static void answer_with_ids(const DtImplementation *self, const DtCase *cases, size_t count,
                            const DtEvalOptions *options, DtOutcome *outcomes, DtArena *arena) {
    (void)options, (void)arena;
    Batches *batches = self->state;
    batches->sizes[batches->count++] = count;
    for (size_t i = 0; i < count; i++) {
        outcomes[i] = (DtOutcome){.status = DT_ERROR, .reason = cases[i].id};
    }
}

static DtCase parsed(const char *text, DtArena *arena) {
    DtCase subject = {.id = text, .language = dt_registry.rows->language};
    DtError error;
    CHECK(subject.language->syntax->parse(text, arena, &subject, &error));
    return subject;
}

int main(void) {
    static const char *const texts[] = {"1", "2", "3", "4", "0.5", "6"};
    DtArena arena = {0};
    DtCase cases[DT_COUNT(texts)];
    DtOutcome outcomes[DT_COUNT(texts)];
    for (size_t i = 0; i < DT_COUNT(texts); i++) {
        cases[i] = parsed(texts[i], &arena);
    }
    Batches batches = {0};
    const DtData real = dt_string("real");
    DtImplementation fake = {.can.batch = 3,
                             .claims.unsupported = dt_array(&real, 1),
                             .methods = &(DtImplementationMethods){.run = answer_with_ids},
                             .state = &batches};
    dt_run_cases(&fake, cases, DT_COUNT(cases), &(DtEvalOptions){0}, outcomes, &arena);
    CHECK(batches.count == 3 && batches.sizes[0] == 3 && batches.sizes[1] == 1 &&
          batches.sizes[2] == 1);
    for (size_t i = 0; i < DT_COUNT(texts); i++) {
        CHECK_TEXT(outcomes[i].reason, i == 4 ? "its hello rules out real" : texts[i]);
    }
    dt_run_cases(&dt_optimised, cases, DT_COUNT(cases),
                 &(DtEvalOptions){.budget = DT_CAMPAIGN_BUDGET}, outcomes, &arena);
    CHECK(dt_member(outcomes[5].value, "value").number == 6);
    dt_arena_free(&arena);
    return 0;
}
