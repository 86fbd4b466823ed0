// Relating a diagnosed cause to the earlier ones.
#include "fuzz/triage/triage.h"

#include "fuzz/implementation/answer.h"
#include "fuzz/triage/construct.h"
#include "fuzz/triage/likeness.h"

// An example may be from a campaign in another dialect.
static DtFixes dialect_for(const DtTrialRunner *runner, const DtCase *example, DtFixes ours) {
    return runner->judge.candidate->can.follows_fixes || runner->may_change_fixes ? example->fixes
                                                                                  : ours;
}

static bool still_fails(DtTriage *triage, DtKnownCause *item, DtFixes fixes, DtArena *arena) {
    DtTrialRunner *runner = &triage->runner;
    DtCase example;
    if (item->example_result == DT_UNTRIED &&
        dt_known_example(item, runner->judge.row, &example, arena)) {
        example.fixes = dialect_for(runner, &example, fixes);
        DtJudgement judgement = dt_trial(runner, &example, arena);
        bool fails =
            judgement.verdict == DT_DISAGREE && judgement.evidence.kind == item->cause.kind;
        item->example_result = runner->was_stopped ? DT_UNTRIED
                               : fails             ? DT_STILL_FAILS
                                                   : DT_NOW_PASSES;
    }
    return item->example_result == DT_STILL_FAILS;
}

void dt_try_examples(DtTriage *triage, DtFindingKind kind, DtFixes fixes, DtArena *arena) {
    for (size_t i = 0; i < triage->known->count; i++) {
        DtKnownCause *item = triage->known->items[i];
        if (item->cause.kind == kind && item->cause.has_trigger && dt_is_closed(item->state) &&
            !item->is_shown) {
            still_fails(triage, item, fixes, arena);
        }
    }
}

static bool example_meets(const DtKnownCause *item, const DtRegistryRow *row, const DtCause *cause,
                          DtArena *arena) {
    DtCase example;
    if (!cause->has_trigger || !dt_known_example(item, row, &example, arena)) {
        return false;
    }
    DtFacts facts = dt_facts_of(row, &example, NULL, arena);
    return dt_meets_trigger(&facts, cause, NULL);
}

bool dt_printed_the_crash(const char *output, const DtCause *cause, DtArena *arena) {
    DtCause then = {.kind = DT_CRASH,
                    .stage = cause->stage,
                    .ending = cause->ending,
                    .between_cases = cause->between_cases};
    dt_identify_crash(output, &then, arena);
    if (cause->stage != DT_STAGE_EXTERNAL && then.frames && cause->frames &&
        strncmp(then.frames, cause->frames, strcspn(cause->frames, " ") + 1) == 0) {
        then.frames = cause->frames;
    }
    return dt_same_cause(&then, cause);
}

// A cause from format 1 has no trigger. It takes the first that accounts for its example.
static bool adopts(DtTriage *triage, DtKnownCause *item, const DtDiagnosis *diagnosis,
                   DtArena *arena) {
    const DtRegistryRow *row = triage->runner.judge.row;
    const DtCause *cause = &diagnosis->cause;
    DtCase example;
    if (item->cause.site && dt_has_stack(cause)) {
        return item->cause.stage == cause->stage &&
               dt_printed_the_crash(item->output, cause, arena);
    }
    if (item->cause.fixes || item->cause.flaky || item->cause.unclassified ||
        dt_has_stack(&item->cause) || !dt_known_example(item, row, &example, arena)) {
        return false;
    }
    DtFacts facts = dt_facts_of(row, &example, NULL, arena);
    bool is_same = cause->has_trigger ? dt_meets_trigger(&facts, cause, NULL) &&
                                            !dt_match_trigger(triage->known, cause, &facts)
                                      : dt_has_stack(cause);
    if (!is_same || !still_fails(triage, item, diagnosis->reduced.fixes, arena)) {
        return false;
    }
    DtJudgement judgement = dt_trial(&triage->runner, &example, arena);
    DtCause symptom = judgement.verdict == DT_DISAGREE
                          ? dt_broad_symptom(&judgement.evidence, arena)
                          : (DtCause){.kind = DT_FINDING_KINDS};
    return cause->has_trigger ? dt_same_symptom(&symptom, cause) : dt_same_cause(&symptom, cause);
}

static bool looks_like(DtTriage *triage, const DtKnownCause *item, const DtDiagnosis *diagnosis,
                       DtArena *arena) {
    const DtRegistryRow *row = triage->runner.judge.row;
    DtCase example;
    if (dt_same_symptom(&item->cause, &diagnosis->cause) &&
        example_meets(item, row, &diagnosis->cause, arena)) {
        return true;
    }
    if (!dt_is_difference(&diagnosis->evidence) || !dt_known_example(item, row, &example, arena)) {
        return false;
    }
    example.fixes = dialect_for(&triage->runner, &example, diagnosis->reduced.fixes);
    DtJudgement judgement = dt_trial(&triage->runner, &example, arena);
    return judgement.verdict == DT_DISAGREE && dt_is_difference(&judgement.evidence) &&
           dt_look_alike(
               row, (DtReducedFinding){&example, &judgement.evidence, &item->cause},
               (DtReducedFinding){&diagnosis->reduced, &diagnosis->evidence, &diagnosis->cause},
               arena);
}

// A wrong result may show in the time alone, or as a rejection, where the same trigger is met.
static bool is_another_symptom(const DtTriage *triage, const DtKnownCause *item,
                               const DtDiagnosis *diagnosis, DtArena *arena) {
    const DtSchema *schema = diagnosis->reduced.language->schema;
    const DtCause *cause = &item->cause;
    bool spreads = cause->part ? !dt_is_of_time(cause) || cause->conditions->node : !cause->rule;
    if (!dt_recognises(item) || !spreads || cause->rewrite || diagnosis->cause.rule ||
        !dt_is_difference(&diagnosis->evidence) ||
        !dt_overlap(dt_cause_construct(cause, schema),
                    dt_cause_construct(&diagnosis->cause, schema))) {
        return false;
    }
    DtFacts facts = dt_facts_of(triage->runner.judge.row, &diagnosis->reduced, NULL, arena);
    return dt_meets_trigger(&facts, cause, NULL);
}

// A trigger may be learnt too narrowly at first. But a wider one never joins a closed bucket, where
// it could hide a new bug.
static const DtKnownCause *same_bug(DtTriage *triage, const DtDiagnosis *diagnosis,
                                    DtArena *arena) {
    const DtCause *cause = &diagnosis->cause;
    for (size_t i = 0; !cause->fixes && i < triage->known->count; i++) {
        DtKnownCause *item = triage->known->items[i];
        if (item->cause.kind != cause->kind) {
            continue;
        }
        if (item->cause.has_trigger
                ? is_another_symptom(triage, item, diagnosis, arena) ||
                      (!dt_is_closed(item->state) && looks_like(triage, item, diagnosis, arena))
                : adopts(triage, item, diagnosis, arena)) {
            return item;
        }
    }
    return NULL;
}

DtKnownCause dt_place_cause(DtTriage *triage, const DtDiagnosis *diagnosis, DtArena *arena) {
    DtKnownCause item = {
        .cause = diagnosis->cause, .key = dt_cause_key(&diagnosis->cause, arena), .is_shown = true};
    const DtKnownCause *earlier = dt_find_known(triage->known, item.cause.kind, item.key);
    for (unsigned repeat = 2;
         earlier && item.cause.has_trigger && earlier->example_result == DT_NOW_PASSES; repeat++) {
        item.cause.repeat = dt_format(arena, "%u", repeat);
        item.key = dt_cause_key(&item.cause, arena);
        earlier = dt_find_known(triage->known, item.cause.kind, item.key);
    }
    earlier = earlier ? earlier : same_bug(triage, diagnosis, arena);
    item.filed_as = earlier ? earlier->filed_as : item.key;
    return item;
}
