#include "fuzz/triage/reduce.h"

#include "fuzz/triage/construct.h"
#include "fuzz/triage/culprit.h"
#include "fuzz/triage/drift.h"
#include "fuzz/triage/fix_search.h"
#include "fuzz/triage/trigger.h"
#include "gen/reduce/reducer.h"

// Each trial that still hangs takes its whole time.
enum { MOST_HANGS = 40, MOST_SLOW_LIMITS = 4, ANY_PART = 0xFF };

typedef struct {
    DtTrialRunner *runner;
    const DtReductionGoal *goal;
    DtEvidence model; // what a smaller case must resemble
    DtCause symptom;  // of the model
    uint64_t symptom_hash;
    DtDriftGuard guard;
    unsigned other_parts; // the parts of the outcome that may come to differ instead, a bit each
    DtConstruct unsound;  // where a value first leaves its type; no operators if that is unknown
    DtFixes fixes;        // of the best case so far
    DtWaits waits;        // the runner's, at the start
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
    bool is_alike = dt_symptom_hash(found) == shrinking->symptom_hash ||
                    (shrinking->other_parts >> found->difference.part & 1);
    return found->rewrite == shrinking->model.rewrite && is_alike &&
           !(shrinking->goal->known && !found->rewrite &&
             dt_explains(shrinking->runner, subject, shrinking->goal->known, found->candidate));
}

static size_t length_of_frames(const char *frames, int count) {
    const char *end = frames;
    while (end && count-- > 0) {
        end = strstr(end + 1, " < ");
    }
    return end ? (size_t)(end - frames) : strlen(frames);
}

// A smaller case may reach the fault through other callers, or have another name in the message.
static bool crashes_alike(const DtCause *a, const DtCause *b) {
    const char *frames[] = {a->frames ? a->frames : "", b->frames ? b->frames : ""};
    size_t inner = *frames[0] ? length_of_frames(frames[0], 2) : 0;
    bool says_the_same =
        a->message && b->message ? strcmp(a->message, b->message) == 0 : a->message == b->message;
    return dt_same_symptom(a, b) && strncmp(frames[0], frames[1], inner) == 0 &&
           (says_the_same || (inner && strcmp(frames[0], frames[1]) == 0));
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
    return found->kind == DT_GAVE_UP || crashes_alike(&shrinking->symptom, &symptom);
}

static bool still_shows(Shrinking *shrinking, const DtCase *subject) {
    if (shrinking->goal->explaining) {
        return stays_explained(shrinking, subject);
    }
    if (!is_worth_a_trial(shrinking, subject)) {
        return false;
    }
    DtJudgement judgement = dt_trial(shrinking->runner, subject, &shrinking->scratch);

    if (!dt_is_suspect(&judgement)) {
        return false;
    }
    bool is_same_bug = resembles(shrinking, subject, &judgement.evidence) &&
                       dt_keeps_to_the_bug(&shrinking->guard, subject, &shrinking->scratch);
    if (!is_same_bug) {
        dt_note_other_failure(shrinking->runner, subject, &judgement);
    }
    return is_same_bug;
}

static DtRuling rule_on(void *context, const DtCase *subject) {
    Shrinking *shrinking = context;
    DtTrialRunner *runner = shrinking->runner;
    // A `limit` that is slow to come is an honest one.
    if (dt_must_stop(runner) ||
        dt_has_waited(runner, shrinking->waits,
                      shrinking->model.kind == DT_GAVE_UP ? MOST_SLOW_LIMITS : MOST_HANGS)) {
        return DT_STOPPED;
    }
    dt_arena_reset(&shrinking->scratch);
    if (!keeps_meaning(shrinking, subject) || !still_shows(shrinking, subject)) {
        return DT_REFUSED;
    }
    shrinking->fixes = subject->fixes;
    runner->nodes = dt_tree_size(subject->language->schema, subject->program);
    return DT_ACCEPTED;
}

static DtCase reduce(Shrinking *shrinking, const DtCase *subject, uint64_t *attempts,
                     DtArena *arena) {
    const DtJudge *judge = &shrinking->runner->judge;
    DtGate gate = {.test = rule_on,
                   .context = shrinking,
                   .attempts_left = *attempts,
                   .faithful_only = shrinking->other_parts && shrinking->other_parts != ANY_PART,
                   .passing_is_dear = dt_is_slow_to_show(shrinking->runner, &shrinking->model),
                   .keeps_fixes =
                       !judge->candidate->can.follows_fixes && !shrinking->runner->may_change_fixes,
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
    shrinking->symptom_hash = dt_symptom_hash(&judgement.evidence);
    return reduce(shrinking, &source, attempts, arena);
}

DtCase dt_shrink_finding(DtTrialRunner *runner, const DtCase *subject, const DtEvidence *evidence,
                         DtReductionGoal *goal, DtArena *arena) {
    Shrinking shrinking = {.runner = runner,
                           .goal = goal,
                           .waits = runner->waits,
                           .model = *evidence,
                           .symptom = dt_symptom(evidence, arena),
                           .symptom_hash = dt_symptom_hash(evidence),
                           .fixes = subject->fixes};
    if (!goal->explaining && evidence->stage != DT_STAGE_REFERENCE) {
        shrinking.guard = (DtDriftGuard){runner, goal->avoided, dt_broad_symptom(evidence, arena),
                                         .has_case = false};
        dt_keeps_to_the_bug(&shrinking.guard, subject, &shrinking.scratch);
    }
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
    dt_arena_free(&shrinking.guard.arena);
    return reduced;
}
