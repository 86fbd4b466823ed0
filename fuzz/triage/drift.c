#include "fuzz/triage/drift.h"

#include "fuzz/implementation/evaluators.h"
#include "fuzz/triage/construct.h"
#include "fuzz/triage/diagnosis.h"
#include "gen/reduce/reducer.h"

enum { SMALL_CASE = 60 };

typedef struct {
    const DtDriftGuard *guard;
    bool has_construct, has_new_rule;
} Watch;

static bool is_construct(void *context, const DtNode *node) {
    Watch *watch = context;
    bool is_one = dt_rank(watch->guard->runner->judge.row, node) == DT_RANK_CONSTRUCT;
    watch->has_construct |= is_one;
    return is_one && !watch->has_new_rule;
}

static void look_for_new_rule(void *context, const DtStep *step) {
    Watch *watch = context;
    const DtLanguage *language = watch->guard->runner->judge.row->language;
    for (size_t i = 0; watch->guard->has_case && i < language->rule_count; i++) {
        watch->has_new_rule |=
            !watch->guard->uses[i] && dt_has_word(step->rules, language->rules[i].name);
    }
}

static bool gains_a_known_trigger(const DtDriftGuard *guard, const DtCase *subject,
                                  DtArena *scratch) {
    DtFacts facts = dt_facts_of(guard->runner->judge.row, subject, NULL, scratch);
    const DtKnownCause *met = dt_match_trigger(guard->avoided, &guard->symptom, &facts);
    return met && dt_lacks_only_conditions(&guard->facts, &met->cause);
}

static void remember(DtDriftGuard *guard, const DtCase *subject, bool is_small) {
    dt_arena_reset(&guard->arena);
    memset(guard->uses, 0, sizeof guard->uses);
    dt_run(&dt_reference, subject, &(DtEvalOptions){guard->runner->judge.budget, true, guard->uses},
           &guard->arena);
    guard->has_case = true;
    guard->facts = (DtFacts){0};
    if (is_small && guard->avoided) {
        DtCase copy = dt_case_copy(&guard->arena, subject);
        guard->facts = dt_facts_of(guard->runner->judge.row, &copy, NULL, &guard->arena);
    }
}

// The reducer also tries constants alone, only to see whether they may stand in for something.
bool dt_keeps_to_the_bug(DtDriftGuard *guard, const DtCase *subject, DtArena *scratch) {
    size_t size = dt_tree_size(subject->language->schema, subject->program);
    if (!guard->runner || (size > DT_LARGE_CASE && guard->has_case)) {
        return true;
    }
    Watch watch = {guard, size > SMALL_CASE, false};
    if (size <= SMALL_CASE) {
        dt_trace_reference(subject, guard->runner->judge.budget,
                           (DtTracer){is_construct, look_for_new_rule, &watch});
    }
    if (watch.has_new_rule || (size <= SMALL_CASE && guard->facts.schema &&
                               gains_a_known_trigger(guard, subject, scratch))) {
        return false;
    }
    if (watch.has_construct) {
        remember(guard, subject, size <= SMALL_CASE);
    }
    return true;
}
