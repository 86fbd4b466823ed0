#include "fuzz/triage/diagnosis.h"

#include "fuzz/triage/construct.h"
#include "fuzz/triage/culprit.h"
#include "fuzz/triage/reduce.h"
#include "gen/reduce/reducer.h"
#include "oracle/core/case/names.h"

enum { MOST_GUESSES = 6 };

DtFixes dt_confirmed_fixes(DtTrialRunner *runner, DtDeviations *deviations, const DtCase *subject,
                           const DtOutcome *candidate) {
    for (int guess = 0; guess < MOST_GUESSES; guess++) {
        DtFixes fixes = dt_search_fixes(runner, deviations, subject, candidate);
        if (!fixes || dt_confirm_fixes(runner, deviations, subject, fixes)) {
            return fixes;
        }
    }
    return 0;
}

// Where our own reference failed, broke a promise or rejected the program; or NULL.
static const DtNode *own_culprit(const DtTrialRunner *runner, const DtDiagnosis *diagnosis,
                                 DtArena *arena) {
    const DtEvidence *evidence = &diagnosis->evidence;
    if (evidence->stage == DT_STAGE_REFERENCE) {
        return diagnosis->reduced.program;
    }
    if (evidence->kind == DT_UNSOUND && !evidence->reference_is_sound && !dt_is_stuck(evidence)) {
        return dt_first_unsound(runner, &diagnosis->reduced);
    }
    bool is_rejected = dt_is_stuck(evidence) ||
                       (dt_is_difference(evidence) && evidence->reference->status != DT_OK);
    const DtNode *place =
        is_rejected ? dt_reference_with(runner, &diagnosis->reduced, 0, arena).place : NULL;
    if (!place || diagnosis->reduced.language->schema->kinds[place->kind].is_record) {
        return NULL;
    }
    return dt_is_stuck(evidence)
               ? place
               : dt_needed_around(runner->judge.row, &diagnosis->reduced, place, arena);
}

static void blame(DtTrialRunner *runner, const DtKnownCauses *known, DtDiagnosis *diagnosis,
                  DtArena *arena) {
    const DtEvidence *evidence = &diagnosis->evidence;
    const DtCase *reduced = &diagnosis->reduced;
    const DtSchema *schema = reduced->language->schema;
    const DtNode *own = own_culprit(runner, diagnosis, arena);
    diagnosis->culprit = own ? own : dt_find_culprit(runner, reduced);
    DtCause *cause = &diagnosis->cause;
    *cause = dt_broad_symptom(evidence, arena);
    // A stuck program's symptom names the rule, as a crash's may name the frames.
    if (dt_is_stuck(evidence) || dt_has_stack(cause)) {
        return;
    }
    if (evidence->stage == DT_STAGE_REFERENCE ||
        (evidence->kind == DT_UNSOUND && !evidence->reference_is_sound)) {
        cause->violation = NULL;
        dt_name_construct(cause, schema, dt_construct_of(schema, diagnosis->culprit), arena);
        return;
    }
    DtFacts facts = dt_facts_of(runner->judge.row, reduced, NULL, arena);
    const DtKnownCause *match = known ? dt_match_trigger(known, cause, &facts) : NULL;
    *cause = match ? match->cause
                   : dt_learn_trigger(runner, known, reduced, evidence, &diagnosis->culprit, arena);
}

// Reduces the diagnosis's case further, and runs the result again: a hang with its whole timeout,
// since the waits of a reduction are shorter. If it no longer fails, the case stays as it was.
static void shrink(DtTrialRunner *runner, DtDiagnosis *diagnosis, DtReductionGoal *goal,
                   DtArena *arena) {
    DtCase reduced =
        dt_shrink_finding(runner, &diagnosis->reduced, &diagnosis->evidence, goal, arena);
    DtTrialRunner patient = {.judge = runner->judge,
                             .guard = runner->guard,
                             .precaution = runner->precaution,
                             .heartbeat = runner->heartbeat,
                             .context = runner->context};
    dt_hurry(runner->judge.candidate, runner->was_stopped);
    DtJudgement judgement = dt_trial(&patient, &reduced, arena);
    dt_hurry(runner->judge.candidate, true);
    diagnosis->is_complete = goal->attempts > 0;
    diagnosis->shows =
        dt_is_suspect(&judgement) &&
        (judgement.evidence.kind == diagnosis->evidence.kind ||
         (dt_is_failure(&judgement.evidence) && dt_is_failure(&diagnosis->evidence)));
    if (diagnosis->shows) {
        diagnosis->reduced = reduced;
        diagnosis->evidence = judgement.evidence;
        diagnosis->is_finding = judgement.verdict == DT_DISAGREE;
    } else if (dt_is_failure(&diagnosis->evidence) && dt_must_stop(runner)) {
        diagnosis->reduced = reduced; // the run was cut short
    }
}

// A case that needs several fixes is cut down to one of them, by preference a new one.
static void shrink_to_fixes(DtTrialRunner *runner, DtDiagnosis *diagnosis, DtReductionGoal *goal,
                            DtArena *arena) {
    DtFixes fresh = diagnosis->fixes & ~goal->known;
    goal->wanted = dt_first_fix(fresh ? fresh : diagnosis->fixes);
    goal->explaining = diagnosis->fixes;
    shrink(runner, diagnosis, goal, arena);
    if (!diagnosis->shows || !dt_is_difference(&diagnosis->evidence)) {
        return;
    }
    diagnosis->fixes = dt_needed_fixes(runner, &diagnosis->reduced, goal->explaining,
                                       diagnosis->evidence.candidate);
    if (diagnosis->fixes != goal->explaining) { // now the others need not be kept
        goal->explaining = diagnosis->fixes;
        goal->wanted &= diagnosis->fixes;
        goal->known = 0;
        shrink(runner, diagnosis, goal, arena);
    }
}

static DtFixes explaining_fixes(DtTrialRunner *runner, DtDeviations *deviations,
                                const DtDiagnosis *diagnosis) {
    return dt_is_difference(&diagnosis->evidence) && !runner->was_stopped
               ? dt_confirmed_fixes(runner, deviations, &diagnosis->reduced,
                                    diagnosis->evidence.candidate)
               : 0;
}

// If the candidate is right about a program and its rewriting changes the outcome, it is wrong
// about the rewritten program, which says more.
static void see_through_rewrite(DtTrialRunner *runner, DtDiagnosis *diagnosis, DtArena *arena) {
    const DtCase *rewritten = diagnosis->evidence.rewritten;
    if (rewritten && (runner->judge.oracles & DT_DIFFERENTIAL)) {
        DtJudgement judgement = dt_trial(runner, rewritten, arena);
        if (judgement.verdict == DT_DISAGREE && dt_is_difference(&judgement.evidence)) {
            diagnosis->reduced = *rewritten;
            diagnosis->evidence = judgement.evidence;
        }
    }
}

// A hang may have been reduced to a case that is only slow. The case as it came then stands.
static bool fails_again(DtTrialRunner *runner, DtDiagnosis *diagnosis, DtArena *arena) {
    DtJudgement judgement = dt_trial(runner, &diagnosis->reduced, arena);
    diagnosis->is_complete = false;
    diagnosis->shows =
        judgement.verdict == DT_DISAGREE && judgement.evidence.kind == diagnosis->evidence.kind;
    diagnosis->evidence = diagnosis->shows ? judgement.evidence : diagnosis->evidence;
    return diagnosis->shows;
}

static void diagnose(DtTrialRunner *runner, DtDiagnosisOptions options, DtDiagnosis *diagnosis,
                     DtArena *arena) {
    see_through_rewrite(runner, diagnosis, arena);
    const DtCase *subject = &diagnosis->reduced;
    const DtEvidence *evidence = &diagnosis->evidence;
    DtReductionGoal goal = {.known = dt_deviating_fixes(options.deviations, subject),
                            .avoided = options.causes,
                            .attempts = options.attempts};
    // A rejection says so little that many fixes would explain it on a large program.
    bool is_telling = dt_is_difference(evidence) && evidence->candidate->status == DT_OK &&
                      dt_tree_size(subject->language->schema, subject->program) <= DT_LARGE_CASE;
    bool is_known = dt_is_difference(evidence) && goal.known &&
                    dt_explains(runner, subject, goal.known, evidence->candidate);
    diagnosis->fixes =
        is_telling || is_known ? explaining_fixes(runner, options.deviations, diagnosis) : 0;
    if (!diagnosis->fixes) {
        shrink(runner, diagnosis, &goal, arena);
        diagnosis->fixes =
            diagnosis->shows ? explaining_fixes(runner, options.deviations, diagnosis) : 0;
    }
    if (diagnosis->fixes) {
        shrink_to_fixes(runner, diagnosis, &goal, arena);
        diagnosis->cause =
            (DtCause){.fixes = dt_fixes_text(subject->language, diagnosis->fixes, arena)};
    } else if (diagnosis->is_finding && !runner->was_stopped &&
               (diagnosis->shows || fails_again(runner, diagnosis, arena))) {
        blame(runner, options.causes, diagnosis, arena);
    }
}

// Gives each node its index, from 1, for a line, or takes that away.
static void number_nodes(const DtCase *subject, bool numbered, DtArena *arena) {
    size_t count = 0;
    const DtSpot *spots = dt_list_spots(arena, subject->language->schema, subject->program, &count);
    for (uint32_t at = 0; at < count; at++) {
        *(DtNode *)spots[at].node =
            (DtNode){.kind = spots[at].node->kind, .line = numbered ? at + 1 : 0};
    }
}

bool dt_diagnose(DtTrialRunner *runner, DtDiagnosisOptions options, const DtCase *subject,
                 const DtEvidence *evidence, DtDiagnosis *diagnosis, DtArena *arena) {
    dt_hurry(runner->judge.candidate, true);
    DtCase numbered = dt_case_copy(arena, subject);
    number_nodes(&numbered, true, arena);
    *diagnosis = (DtDiagnosis){
        .reduced = numbered, .evidence = *evidence, .is_finding = evidence->kind != DT_GAVE_UP};
    diagnose(runner, options, diagnosis, arena);
    dt_hurry(runner->judge.candidate, false);
    // A rewritten program is made before the numbering, and its lines are those of the text.
    bool is_numbered = !evidence->rewritten || diagnosis->evidence.rewritten;
    if (diagnosis->culprit && diagnosis->culprit->line && is_numbered) {
        size_t count = 0;
        const DtSpot *spots =
            dt_list_spots(arena, subject->language->schema, subject->program, &count);
        diagnosis->origin = spots[diagnosis->culprit->line - 1].node;
    }
    number_nodes(&diagnosis->reduced, false, arena);
    if (diagnosis->evidence.rewritten) {
        number_nodes(diagnosis->evidence.rewritten, false, arena);
    }

    return diagnosis->shows;
}

void dt_check_diagnosis(DtTrialRunner *runner, const DtKnownCauses *known, DtDiagnosis *diagnosis,
                        DtArena *arena) {
    if (diagnosis->cause.has_trigger && diagnosis->cause.node) {
        dt_hurry(runner->judge.candidate, true);
        diagnosis->check = dt_check_trigger(runner, known, &diagnosis->reduced,
                                            &diagnosis->evidence, &diagnosis->cause, arena);
        dt_hurry(runner->judge.candidate, false);
    }
}
