#include "fuzz/triage/reduce.h"

#include "fuzz/triage/culprit.h"
#include "fuzz/triage/fix_search.h"
#include "gen/reduce/reducer.h"

// Each trial that still hangs takes its whole time.
enum { MOST_HANGS = 40, ANY_PART = 0xFF };

typedef struct {
    DtTrialRunner *runner;
    const DtReductionGoal *goal;
    DtEvidence model;     // what a smaller case must resemble
    DtCause symptom;      // of the model
    unsigned other_parts; // the parts of the outcome that may come to differ instead, a bit each
    DtConstruct unsound;  // where a value first leaves its type; no operators if that is unknown
    DtFixes fixes;        // of the best case so far
    unsigned hangs;
    DtArena scratch;
} Shrinking;

// A fix goes only if it has no bearing on the case, which then shows the same thing without it.
static bool keeps_meaning(Shrinking *shrinking, const DtCase *subject) {
    DtFixes changed = subject->fixes ^ shrinking->fixes;
    if (!changed || shrinking->runner->guard > 0) {
        return true;
    }
    DtOutcome now = dt_reference_with(shrinking->runner, subject, 0, &shrinking->scratch);
    DtOutcome was = dt_reference_with(shrinking->runner, subject, changed, &shrinking->scratch);
    return !(changed & (shrinking->goal->explaining | shrinking->goal->known)) &&
           dt_compare(&now, &was) == DT_AGREE && now.rule == was.rule;
}

// The reference alone predicts the answer, so a slow candidate is asked only to confirm it.
static bool stays_explained(Shrinking *shrinking, const DtCase *subject) {
    DtTrialRunner *runner = shrinking->runner;
    const DtReductionGoal *goal = shrinking->goal;
    DtOutcome plain = dt_reference_with(runner, subject, 0, &shrinking->scratch);
    DtOutcome expected = dt_reference_with(runner, subject, goal->explaining, &shrinking->scratch);
    if (dt_compare_observed(runner, subject, &plain, &expected) != DT_DISAGREE ||
        (goal->wanted && goal->wanted != goal->explaining &&
         dt_explains(runner, subject, goal->explaining & ~goal->wanted, &expected))) {
        return false;
    }
    DtJudgement judgement = dt_trial(runner, subject, &shrinking->scratch);
    return judgement.verdict == DT_DISAGREE && dt_is_difference(&judgement.evidence) &&
           dt_compare_observed(runner, subject, &expected, judgement.evidence.candidate) ==
               DT_AGREE;
}

// Spares the candidate the many changes that merely break the program.
static bool is_worth_a_trial(Shrinking *shrinking, const DtCase *subject) {
    const DtEvidence *model = &shrinking->model;
    if (!dt_is_difference(model) || shrinking->other_parts == ANY_PART) {
        return true;
    }
    DtOutcome plain = dt_reference_with(shrinking->runner, subject, 0, &shrinking->scratch);
    return plain.status == DT_OK
               ? model->reference->status == DT_OK || shrinking->other_parts
               : plain.status == model->reference->status &&
                     (shrinking->other_parts || plain.rule == model->reference->rule);
}

static bool differs_alike(const Shrinking *shrinking, const DtCase *subject,
                          const DtEvidence *found) {
    const DtEvidence *model = &shrinking->model;
    DtPart part = found->difference.part;
    bool is_same = part == model->difference.part &&
                   found->reference->status == model->reference->status &&
                   found->candidate->status == model->candidate->status;
    return found->rewrite == model->rewrite && (is_same || (shrinking->other_parts >> part & 1)) &&
           !(shrinking->goal->known && !found->rewrite &&
             dt_explains(shrinking->runner, subject, shrinking->goal->known, found->candidate));
}

static bool resembles(Shrinking *shrinking, const DtCase *subject, const DtEvidence *found) {
    if (found->kind != shrinking->model.kind) {
        return false;
    }
    if (found->kind == DT_DIVERGENCE) {
        return differs_alike(shrinking, subject, found);
    }
    if (found->kind == DT_UNSOUND && shrinking->unsound.operators) {
        const DtNode *first = dt_first_unsound(shrinking->runner, subject);
        return first && !found->reference_is_sound &&
               dt_overlap(dt_construct_of(subject->language->schema, first), shrinking->unsound);
    }
    DtCause symptom = dt_symptom(found, &shrinking->scratch);
    return dt_same_cause(&symptom, &shrinking->symptom);
}

static bool still_shows(Shrinking *shrinking, const DtCase *subject) {
    if (shrinking->goal->explaining) {
        return stays_explained(shrinking, subject);
    }
    if (!is_worth_a_trial(shrinking, subject)) {
        return false;
    }
    DtJudgement judgement = dt_trial(shrinking->runner, subject, &shrinking->scratch);
    shrinking->hangs += judgement.verdict == DT_DISAGREE && judgement.evidence.kind == DT_HANG;
    return judgement.verdict == DT_DISAGREE && resembles(shrinking, subject, &judgement.evidence);
}

static DtRuling rule_on(void *context, const DtCase *subject) {
    Shrinking *shrinking = context;
    DtTrialRunner *runner = shrinking->runner;
    runner->was_stopped |= runner->must_stop && runner->must_stop(runner->context);
    if (shrinking->hangs >= MOST_HANGS || runner->was_stopped) {
        return DT_STOPPED;
    }
    dt_arena_reset(&shrinking->scratch);
    if (!keeps_meaning(shrinking, subject) || !still_shows(shrinking, subject)) {
        return DT_REFUSED;
    }
    shrinking->fixes = subject->fixes;
    return DT_ACCEPTED;
}

// A hang takes a wait, and any failure of a lasting process takes a restart.
static bool is_expensive(const DtImplementation *candidate, const DtEvidence *model) {
    return model->kind == DT_HANG || (dt_is_failure(model) && candidate->can.is_slow_to_restart);
}

static DtCase reduce(Shrinking *shrinking, const DtCase *subject, uint64_t *attempts,
                     DtArena *arena) {
    const DtJudge *judge = &shrinking->runner->judge;
    DtGate gate = {.test = rule_on,
                   .context = shrinking,
                   .attempts_left = *attempts,
                   .faithful_only = shrinking->other_parts && shrinking->other_parts != ANY_PART,
                   .passing_is_dear = is_expensive(judge->candidate, &shrinking->model),
                   .budget = judge->budget,
                   .spares_reference = shrinking->model.stage == DT_STAGE_REFERENCE};
    DtCase reduced = dt_reduce(judge->row, subject, &gate, arena);
    *attempts = gate.attempts_left;
    return reduced;
}

// A wrong value may first have shown as a rejection further on. Once nothing else is left, a part
// of the program that differs by itself, in whatever way, is the cause of the rest. But a wrong
// time causes nothing unless the program reads the clock.
static DtCase go_to_the_source(Shrinking *shrinking, const DtCase *subject, uint64_t *attempts,
                               DtArena *arena) {
    DtTrialRunner *runner = shrinking->runner;
    bool timed = dt_reads_clock(runner->judge.row, subject, arena);
    shrinking->other_parts = 1U << DT_PART_VALUE | 1U << DT_PART_TYPE | 1U << DT_PART_STORE |
                             (unsigned)timed << DT_PART_TIME;
    DtCase source = reduce(shrinking, subject, attempts, arena);
    if (dt_tree_equal(subject->language->schema, source.program, subject->program)) {
        return source;
    }
    DtJudgement judgement = dt_trial(runner, &source, arena);
    if (judgement.verdict != DT_DISAGREE || judgement.evidence.kind != DT_DIVERGENCE) {
        return *subject;
    }
    shrinking->other_parts = 0;
    shrinking->model = judgement.evidence;
    return reduce(shrinking, &source, attempts, arena);
}

DtCase dt_shrink_finding(DtTrialRunner *runner, const DtCase *subject, const DtEvidence *evidence,
                         DtReductionGoal *goal, DtArena *arena) {
    Shrinking shrinking = {.runner = runner,
                           .goal = goal,
                           .model = *evidence,
                           .symptom = dt_symptom(evidence, arena),
                           .fixes = subject->fixes};
    const DtNode *first = evidence->kind == DT_UNSOUND && !evidence->reference_is_sound
                              ? dt_first_unsound(runner, subject)
                              : NULL;
    if (first) {
        shrinking.unsound = dt_construct_of(subject->language->schema, first);
    }
    // Where known fixes matter too, what differs first may be their doing and not the new bug's.
    if (goal->known && dt_is_difference(evidence) &&
        !dt_explains(runner, subject, goal->known, evidence->reference)) {
        shrinking.other_parts = ANY_PART;
    }
    DtCase reduced = reduce(&shrinking, subject, &goal->attempts, arena);
    if (evidence->kind == DT_DIVERGENCE && !goal->explaining && !shrinking.other_parts) {
        reduced = go_to_the_source(&shrinking, &reduced, &goal->attempts, arena);
    }
    dt_arena_free(&shrinking.scratch);
    return reduced;
}
