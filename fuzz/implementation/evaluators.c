#include "fuzz/implementation/evaluators.h"

#include "oracle/core/case/names.h"

static void run_evaluator(const DtImplementation *self, const DtCase *cases, size_t count,
                          const DtEvalOptions *options, DtOutcome *outcomes, DtArena *arena);

static const DtImplementationMethods reference_methods = {.run = run_evaluator};
static const DtImplementationMethods optimised_methods = {.run = run_evaluator};

const DtImplementation dt_reference = {
    .name = "reference",
    .can = {.is_deterministic = true, .follows_fixes = true, .batch = SIZE_MAX},
    .methods = &reference_methods};
const DtImplementation dt_optimised = {
    .name = "optimised",
    .can = {.is_deterministic = true, .follows_fixes = true, .batch = SIZE_MAX},
    .methods = &optimised_methods};

static void run_evaluator(const DtImplementation *self, const DtCase *cases, size_t count,
                          const DtEvalOptions *options, DtOutcome *outcomes, DtArena *arena) {
    for (size_t i = 0; i < count; i++) {
        DtCase subject = cases[i];
        subject.fixes ^= self->flipped;
        DtEvaluate *evaluate = self->methods == &reference_methods ? subject.language->reference
                                                                   : subject.language->optimised;
        outcomes[i] = evaluate(&subject, options, arena);
    }
}

DtImplementation dt_optimised_flipped(const DtLanguage *language, DtFixes flipped, DtArena *arena) {
    DtImplementation evaluator = dt_optimised;
    evaluator.flipped = flipped;
    if (flipped) {
        evaluator.name =
            dt_format(arena, "optimised with %s flipped", dt_fixes_text(language, flipped, arena));
    }
    return evaluator;
}

bool dt_trace_reference(const DtCase *subject, DtBudget budget, DtTracer tracer) {
    if (subject->language->trace) {
        DtArena arena = {0};
        subject->language->trace(subject, &(DtEvalOptions){.budget = budget, .terse = true},
                                 &tracer, &arena);
        dt_arena_free(&arena);
    }
    return subject->language->trace != NULL;
}
