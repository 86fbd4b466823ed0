#include "fuzz/triage/experiment.h"

#include "fuzz/triage/trigger.h"
#include "gen/reduce/complexity.h"

#include <limits.h>

enum { MOST_DRAWS = 700, MOST_SLOW_FAILURES = 12, LARGEST_GROWTH = 24 };

DtExperiment *dt_start_experiment(DtTrialRunner *runner, const DtKnownCauses *known,
                                  const DtCase *reduced, const DtEvidence *evidence, uint64_t seed,
                                  DtArena *arena) {
    const DtRegistryRow *row = runner->judge.row;
    DtGenOptions limits = {0};
    dt_limit_generator(&runner->judge.candidate->claims, row->language->schema, &limits);
    DtExperiment *experiment = DT_NEW(arena, DtExperiment);
    *experiment = (DtExperiment){
        runner,
        known,
        reduced,
        dt_broad_symptom(evidence, arena),
        dt_reference_with(runner, reduced, 0, arena),
        dt_variants_of(row, reduced, &limits, arena),
        .failing = {*reduced},
        .failing_count = 1,
        .failures_left = dt_is_slow_to_show(runner, evidence) ? MOST_SLOW_FAILURES : UINT_MAX,
        .waits = runner->waits,
        .draws_left = MOST_DRAWS,
        .arena = arena};
    experiment->variants.choices = dt_choices_seeded(seed, 0);
    return experiment;
}

static bool is_new(DtExperiment *experiment, const DtCase *variant) {
    DtComplexity complexity =
        dt_complexity(experiment->runner->judge.row, variant, experiment->arena);
    uint64_t *tried = &experiment->tried[complexity.hash % DT_COUNT(experiment->tried)];
    const DtSchema *schema = variant->language->schema;
    bool is_unseen = *tried != complexity.hash;
    *tried = complexity.hash;
    return is_unseen && complexity.depth <= DT_MOST_TREE_DEPTH &&
           dt_tree_size(schema, variant->program) <=
               dt_tree_size(schema, experiment->reduced->program) + LARGEST_GROWTH;
}

bool dt_next_variant(DtExperiment *experiment, DtVariant *variant) {
    DtChoices *choices = &experiment->variants.choices;
    is_new(experiment, experiment->reduced);
    while (experiment->draws_left && experiment->failures_left &&
           !dt_must_stop(experiment->runner)) {
        experiment->draws_left--;
        DtArenaMark mark = dt_arena_mark(experiment->arena);
        size_t base =
            dt_chance(choices, 40) ? 0 : dt_choose(choices, (uint32_t)experiment->failing_count);
        variant->subject =
            dt_vary(&experiment->variants, &experiment->failing[base], experiment->arena);
        variant->is_near = base == 0 && dt_chance(choices, 70);
        if (base == 0 && !variant->is_near) {
            variant->subject = dt_vary(&experiment->variants, &variant->subject, experiment->arena);
        }
        DtOutcome outcome =
            is_new(experiment, &variant->subject)
                ? dt_reference_with(experiment->runner, &variant->subject, 0, experiment->arena)
                : (DtOutcome){.status = DT_INVALID};
        if (outcome.status == experiment->expected.status &&
            outcome.rule == experiment->expected.rule) {
            variant->facts = dt_facts_of(experiment->runner->judge.row, &variant->subject, NULL,
                                         experiment->arena);
            if (!experiment->known ||
                !dt_match_trigger(experiment->known, &experiment->symptom, &variant->facts)) {
                return true;
            }
        }
        dt_arena_release(experiment->arena, mark);
    }
    return false;
}

DtVariantResult dt_try_variant(DtExperiment *experiment, const DtCase *variant) {
    DtJudgement judgement = dt_trial(experiment->runner, variant, experiment->arena);
    if (dt_has_waited(experiment->runner, experiment->waits, MOST_SLOW_FAILURES)) {
        experiment->failures_left = 0;
    }
    if (!dt_is_suspect(&judgement)) {
        return judgement.verdict == DT_AGREE ? DT_PASSED : DT_SAYS_NOTHING;
    }
    experiment->failures_left -= experiment->failures_left && dt_is_failure(&judgement.evidence);
    DtCause symptom = dt_broad_symptom(&judgement.evidence, experiment->arena);
    if (!dt_same_symptom(&symptom, &experiment->symptom)) {

        return DT_SAYS_NOTHING;
    }
    if (experiment->failing_count < DT_COUNT(experiment->failing)) {
        experiment->failing[experiment->failing_count++] = *variant;
    }
    return DT_FAILED_ALIKE;
}
