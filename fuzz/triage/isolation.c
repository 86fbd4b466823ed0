#include "fuzz/triage/isolation.h"

#include "fuzz/implementation/evaluators.h"

static DtJudgement first_trial(DtTrialRunner *runner, const DtCase *subject, DtArena *arena) {
    const DtImplementation *candidate = runner->judge.candidate;
    if (candidate->can.is_isolated) {
        return dt_trial(runner, subject, arena);
    }
    runner->guard = candidate->timeout;
    DtJudgement judgement = dt_trial(runner, subject, arena);
    if (judgement.verdict == DT_DISAGREE) {
        runner->guard = dt_guard_for(judgement.evidence.kind, candidate->timeout);
        return judgement;
    }
    runner->guard = 0;
    return dt_trial(runner, subject, arena);
}

// A campaign's budget keeps runaway attempts short, so a larger one is for a case that needs it.
DtJudgement dt_judge_safely(DtTrialRunner *runner, const DtCase *subject, DtArena *arena) {
    runner->judge.budget = DT_CAMPAIGN_BUDGET;
    runner->precaution = 0;
    DtJudgement judgement = first_trial(runner, subject, arena);
    if (judgement.verdict != DT_INCONCLUSIVE || runner->was_stopped) {
        return judgement;
    }
    runner->judge.budget =
        (DtBudget){.steps = DT_DEFAULT_BUDGET.steps, .bytes = DT_DEFAULT_BUDGET.bytes / 4};
    return first_trial(runner, subject, arena);
}

typedef struct {
    DtDiagnosisOptions options;
    const DtCase *subject;
    const DtEvidence *evidence;
} Task;

static bool diagnose_and_check(DtTrialRunner *runner, const Task *task, DtDiagnosis *diagnosis,
                               DtArena *arena) {
    bool shows =
        dt_diagnose(runner, task->options, task->subject, task->evidence, diagnosis, arena);
    dt_check_diagnosis(runner, task->options.causes, diagnosis, arena);
    return shows;
}

static void rehearse(DtTrialRunner *runner, void *context) {
    DtArena arena = {0};
    DtDiagnosis unused;
    diagnose_and_check(runner, context, &unused, &arena);
    dt_arena_free(&arena);
}

// A smaller case may crash or hang an evaluator of ours. A child for each trial is slow, so that
// is done only if a child that does them all dies, or if doing them all twice would be slower.
bool dt_diagnose_safely(DtTrialRunner *runner, DtDiagnosisOptions options, const DtCase *subject,
                        const DtEvidence *evidence, DtDiagnosis *diagnosis, DtArena *arena) {
    const DtImplementation *candidate = runner->judge.candidate;
    if (!candidate->can.is_isolated && runner->guard == 0) {
        if (dt_tree_size(subject->language->schema, subject->program) > DT_LARGE_CASE) {
            runner->precaution = candidate->timeout;
        } else if (!dt_survives(runner, candidate->timeout, rehearse,
                                &(Task){options, subject, evidence})) {
            runner->precaution = dt_guard_for(DT_HANG, candidate->timeout);
        }
    }
    return diagnose_and_check(runner, &(Task){options, subject, evidence}, diagnosis, arena);
}
