#include "fuzz/judge/cost.h"

#include "fuzz/implementation/evaluators.h"
#include "oracle/core/tree/tree_json.h"

#include <math.h>
#include <stdlib.h>

enum {
    LIGHT_STEPS = 20000,
    TRIVIAL_NODES = 16,
    TRIVIAL_RULES = 100,
    TRIVIAL_NUMBER = 1000,
    TRIVIAL_TEXT = 200
};

static bool is_small(DtData data) {
    for (size_t i = 0; i < data.count; i++) {
        if (!is_small(data.items[i])) {
            return false;
        }
    }
    if (data.kind == DT_STRING) { // which may spell a number
        return strlen(data.string) <= TRIVIAL_TEXT &&
               !(fabs(strtod(data.string, NULL)) > TRIVIAL_NUMBER);
    }
    return data.kind != DT_NUMBER || fabs(data.number) <= TRIVIAL_NUMBER;
}

static bool is_any_step(void *context, const DtNode *node) {
    (void)context, (void)node;
    return true;
}

static void check_value(void *are_small, const DtStep *step) {
    *(bool *)are_small &= is_small(step->value);
}

DtCost dt_cost_of(const DtCase *subject) {
    const DtLanguage *language = subject->language;
    DtArena arena = {0};
    uint64_t uses[DT_MOST_RULES] = {0};
    DtEvalOptions options = {
        .budget = {LIGHT_STEPS, DT_CAMPAIGN_BUDGET.bytes}, .terse = true, .rule_counts = uses};
    DtOutcome outcome = dt_run(&dt_reference, subject, &options, &arena);
    uint64_t rules = 0;
    for (size_t i = 0; i < language->rule_count; i++) {
        rules += uses[i];
    }
    bool is_trivial =
        outcome.status != DT_LIMIT && rules <= TRIVIAL_RULES &&
        dt_tree_size(language->schema, subject->program) <= TRIVIAL_NODES &&
        is_small(dt_tree_to_data(language->schema, subject->program, &arena)) &&
        is_small(subject->inputs) && is_small(outcome.store) &&
        (!subject->machine || is_small(language->write_machine(subject->machine, &arena)));
    if (is_trivial) {
        dt_trace_reference(subject, options.budget,
                           (DtTracer){is_any_step, check_value, &is_trivial});
    }
    dt_arena_free(&arena);
    return outcome.status == DT_LIMIT ? DT_HEAVY : is_trivial ? DT_TRIVIAL : DT_LIGHT;
}
