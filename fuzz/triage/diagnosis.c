#include "fuzz/triage/diagnosis.h"

#include "fuzz/implementation/stack_trace.h"
#include "fuzz/triage/reduce.h"
#include "gen/core/editing.h"
#include "gen/reduce/reducer.h"
#include "oracle/core/case/names.h"

// With fewer operators than this, each may have a bug of its own.
enum { LEAST_FAMILY = 3, MOST_GUESSES = 6 };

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

// The operators which, in the culprit's place, show the same symptom.
static uint64_t operators_alike(DtTrialRunner *runner, const DtDiagnosis *diagnosis,
                                DtArena *arena) {
    const DtField *field =
        dt_choice_field(&diagnosis->reduced.language->schema->kinds[diagnosis->culprit->kind]);
    DtCause symptom = dt_symptom(&diagnosis->evidence, arena);
    unsigned *choice = dt_field(diagnosis->culprit, field);
    unsigned own = *choice;
    uint64_t alike = 0;
    for (*choice = 0; field->choices[*choice]; ++*choice) {
        DtArenaMark mark = dt_arena_mark(arena);
        DtJudgement judgement = dt_trial(runner, &diagnosis->reduced, arena);
        DtCause found = judgement.verdict == DT_DISAGREE ? dt_symptom(&judgement.evidence, arena)
                                                         : (DtCause){0};
        if (dt_same_cause(&found, &symptom)) {
            alike |= UINT64_C(1) << (*choice % 64);
        }
        dt_arena_release(arena, mark);
        if (diagnosis->evidence.kind == DT_HANG && __builtin_popcountll(alike) >= LEAST_FAMILY) {
            alike = UINT64_MAX; // each takes a wait
            break;
        }
    }
    *choice = own;
    return alike;
}

// An optional child that the reducer could not take away; NULL if there is none.
static const DtField *needed_option(const DtKind *kind, const DtNode *node) {
    for (const DtField *field = kind->fields; field < kind->fields + kind->field_count; field++) {
        DtList children = dt_field_children(node, field);
        if ((field->flags & DT_OPTIONAL) && children.count && children.items[0]) {
            return field;
        }
    }
    return NULL;
}

// A part that all operators share, if it is needed, matters more than the operator.
// Operators that share a cost are told from others that do; any other family goes by its kind.
static DtCause cause_of_culprit(DtTrialRunner *runner, DtDiagnosis *diagnosis, DtArena *arena) {
    const DtSchema *schema = diagnosis->reduced.language->schema;
    const DtKind *kind = &schema->kinds[diagnosis->culprit->kind];
    const DtEvidence *evidence = &diagnosis->evidence;
    diagnosis->construct = dt_construct_of(schema, diagnosis->culprit);
    const DtField *option = dt_choice_field(kind) ? needed_option(kind, diagnosis->culprit) : NULL;
    if (option) {
        return (DtCause){.kind = evidence->kind, .node = kind->name, .child = option->name};
    }
    bool may_be_family =
        dt_choice_field(kind) && evidence->kind != DT_UNSOUND && !runner->was_stopped;
    uint64_t alike = may_be_family ? operators_alike(runner, diagnosis, arena) : 0;
    bool is_family = __builtin_popcountll(alike) >= LEAST_FAMILY;
    bool is_cost = evidence->kind == DT_DIVERGENCE && evidence->difference.part == DT_PART_TIME;
    diagnosis->construct.operators |= is_family ? alike : 0;
    DtCause cause = dt_construct_cause(evidence->kind, schema, diagnosis->construct);
    cause.several_ops = is_family;
    cause.op = is_family && !is_cost ? NULL : cause.op;
    return cause;
}

// Where our own reference failed or broke a promise; NULL if it did not, or cannot say where.
static const DtNode *own_culprit(const DtTrialRunner *runner, const DtDiagnosis *diagnosis) {
    const DtEvidence *evidence = &diagnosis->evidence;
    if (evidence->stage == DT_STAGE_REFERENCE) {
        return diagnosis->reduced.program;
    }
    if (evidence->kind != DT_UNSOUND || evidence->reference_is_sound) {
        return NULL;
    }
    return dt_is_stuck(evidence) ? evidence->reference->place
                                 : dt_first_unsound(runner, &diagnosis->reduced);
}

static void blame(DtTrialRunner *runner, DtDiagnosis *diagnosis, DtArena *arena) {
    const DtEvidence *evidence = &diagnosis->evidence;
    const DtNode *own = own_culprit(runner, diagnosis);
    diagnosis->culprit = own ? own : dt_find_culprit(runner, &diagnosis->reduced);
    DtCause culprit = cause_of_culprit(runner, diagnosis, arena);
    DtCause *cause = &diagnosis->cause;
    *cause = dt_symptom(evidence, arena);
    // A stuck program's symptom names the rule, as a crash's may name the site.
    if (dt_is_stuck(evidence) || dt_crash_site(evidence->output, arena)) {
        return;
    }
    if (!dt_is_failure(evidence)) {
        *cause = (DtCause){.kind = cause->kind,
                           .rewrite = cause->rewrite,
                           .candidate_only = cause->candidate_only};
    }
    cause->node = culprit.node;
    cause->op = culprit.op;
    cause->child = culprit.child;
    cause->several_ops = culprit.several_ops;
}

// Reduces the diagnosis's case further, and runs the result again.
static bool shrink(DtTrialRunner *runner, DtDiagnosis *diagnosis, DtReductionGoal *goal,
                   DtArena *arena) {
    diagnosis->reduced =
        dt_shrink_finding(runner, &diagnosis->reduced, &diagnosis->evidence, goal, arena);
    DtJudgement judgement = dt_trial(runner, &diagnosis->reduced, arena);
    bool shows =
        judgement.verdict == DT_DISAGREE && judgement.evidence.kind == diagnosis->evidence.kind;
    diagnosis->evidence = judgement.evidence;
    diagnosis->is_complete = goal->attempts > 0;
    return shows;
}

// A case that needs several fixes is cut down to one of them, by preference a new one.
static bool shrink_to_fixes(DtTrialRunner *runner, DtDiagnosis *diagnosis, DtReductionGoal *goal,
                            DtArena *arena) {
    DtFixes fresh = diagnosis->fixes & ~goal->known;
    goal->wanted = dt_first_fix(fresh ? fresh : diagnosis->fixes);
    goal->explaining = diagnosis->fixes;
    if (!shrink(runner, diagnosis, goal, arena) || !dt_is_difference(&diagnosis->evidence)) {
        return false;
    }
    diagnosis->fixes = dt_needed_fixes(runner, &diagnosis->reduced, goal->explaining,
                                       diagnosis->evidence.candidate);
    if (diagnosis->fixes != goal->explaining) { // now the others need not be kept
        goal->explaining = diagnosis->fixes;
        goal->wanted &= diagnosis->fixes;
        goal->known = 0;
        return shrink(runner, diagnosis, goal, arena);
    }
    return true;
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

static bool diagnose(DtTrialRunner *runner, DtDeviations *deviations, const DtCase *subject,
                     const DtEvidence *evidence, uint64_t attempts, DtDiagnosis *diagnosis,
                     DtArena *arena) {
    *diagnosis = (DtDiagnosis){.reduced = *subject, .evidence = *evidence};
    see_through_rewrite(runner, diagnosis, arena);
    evidence = &diagnosis->evidence;
    DtReductionGoal goal = {.known = dt_deviating_fixes(deviations, subject), .attempts = attempts};
    // A rejection says so little that many fixes would explain it on a large program.
    bool is_telling = dt_is_difference(evidence) && evidence->candidate->status == DT_OK;
    bool is_known = dt_is_difference(evidence) && goal.known &&
                    dt_explains(runner, &diagnosis->reduced, goal.known, evidence->candidate);
    diagnosis->fixes = is_telling || is_known ? explaining_fixes(runner, deviations, diagnosis) : 0;
    if (!diagnosis->fixes) {
        if (!shrink(runner, diagnosis, &goal, arena)) {
            return false;
        }
        diagnosis->fixes = explaining_fixes(runner, deviations, diagnosis);
    }
    if (!diagnosis->fixes) {
        blame(runner, diagnosis, arena);
        return true;
    }
    bool shows = shrink_to_fixes(runner, diagnosis, &goal, arena);
    diagnosis->cause =
        (DtCause){.fixes = dt_fixes_text(subject->language, diagnosis->fixes, arena)};
    return shows;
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

bool dt_diagnose(DtTrialRunner *runner, DtDeviations *deviations, const DtCase *subject,
                 const DtEvidence *evidence, uint64_t attempts, DtDiagnosis *diagnosis,
                 DtArena *arena) {
    dt_hurry(runner->judge.candidate, true);
    DtCase numbered = dt_case_copy(arena, subject);
    number_nodes(&numbered, true, arena);
    bool shows = diagnose(runner, deviations, &numbered, evidence, attempts, diagnosis, arena);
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
    return shows;
}
