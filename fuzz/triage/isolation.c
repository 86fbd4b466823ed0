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
    if (judgement.verdict != DT_INCONCLUSIVE) {
        return judgement;
    }
    runner->judge.budget =
        (DtBudget){.steps = DT_DEFAULT_BUDGET.steps, .bytes = DT_DEFAULT_BUDGET.bytes / 4};
    return first_trial(runner, subject, arena);
}

typedef struct {
    DtDeviations deviations;
    const DtCase *subject;
    const DtEvidence *evidence;
    uint64_t attempts;
} Task;

static void rehearse(DtTrialRunner *runner, void *context) {
    Task *task = context;
    DtArena arena = {0};
    DtDiagnosis unused;
    dt_diagnose(runner, &task->deviations, task->subject, task->evidence, task->attempts, &unused,
                &arena);
    dt_arena_free(&arena);
}

// A smaller case may crash or hang an evaluator of ours. A child for each trial is slow, so that
// is done only if a child that does them all dies.
bool dt_diagnose_safely(DtTrialRunner *runner, DtDeviations *deviations, const DtCase *subject,
                        const DtEvidence *evidence, uint64_t attempts, DtDiagnosis *diagnosis,
                        DtArena *arena) {
    const DtImplementation *candidate = runner->judge.candidate;
    Task task = {*deviations, subject, evidence, attempts};
    if (!candidate->can.is_isolated && runner->guard == 0 && runner->precaution == 0 &&
        !dt_survives(runner, candidate->timeout, rehearse, &task)) {
        runner->precaution = dt_guard_for(DT_HANG, candidate->timeout);
    }
    return dt_diagnose(runner, deviations, subject, evidence, attempts, diagnosis, arena);
}
