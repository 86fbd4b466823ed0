#include "cli/options/triage_options.h"

#include "cli/options/options.h"
#include "fuzz/campaign/plan.h"
#include "oracle/core/case/names.h"

DtExit dt_examination_prepare(DtCli *cli, DtExamination *examination, const DtLanguage *language) {
    DtJudge *judge = &examination->runner.judge;
    if (judge->row && judge->row->language == language) {
        return DT_EXIT_CLEAN;
    }
    if (dt_examination_end(cli, examination) != DT_EXIT_CLEAN) {
        return DT_EXIT_FAILED;
    }
    DtError error;
    const DtRegistryRow *row = dt_find_language(cli->registry, language->name, &error);
    DtOracles oracles = examination->usual_oracles ? examination->usual_oracles : DT_DIFFERENTIAL;
    examination->timeout = DT_DEFAULT_TIMEOUT;
    examination->attempts = DT_USUAL_ATTEMPTS;
    if (!dt_option_oracles(cli, row, &oracles) ||
        !dt_option_duration(cli, "timeout", &examination->timeout) ||
        !dt_option_number(cli, "attempts", 1, UINT32_MAX, &examination->attempts)) {
        return DT_EXIT_USAGE;
    }
    DtExit status = dt_open_candidate(cli, language, &examination->candidate);
    if (status != DT_EXIT_CLEAN) {
        return status;
    }
    DtFixes flipped = 0;
    if (examination->usual_flip && !examination->candidate.peer && !dt_option(cli, "flip") &&
        dt_fixes_parse(language, examination->usual_flip, &flipped, &error)) {
        examination->candidate.flipped = flipped;
    }
    *judge = (DtJudge){.row = row,
                       .oracles = oracles,
                       .candidate = &examination->candidate,
                       .budget = DT_CAMPAIGN_BUDGET};
    return DT_EXIT_CLEAN;
}

static DtJudgement first_trial(DtExamination *examination, const DtCase *subject, DtArena *arena) {
    DtTrialRunner *runner = &examination->runner;
    if (examination->candidate.peer) {
        return dt_trial(runner, subject, arena);
    }
    runner->guard = examination->timeout;
    DtJudgement judgement = dt_trial(runner, subject, arena);
    if (judgement.verdict == DT_DISAGREE) {
        runner->guard = dt_guard_for(judgement.evidence.kind, examination->timeout);
        return judgement;
    }
    runner->guard = 0;
    return dt_trial(runner, subject, arena);
}

// A campaign's budget keeps runaway attempts short, so a larger one is for a case that needs it.
DtJudgement dt_examine(DtExamination *examination, const DtCase *subject, DtArena *arena) {
    DtBudget *budget = &examination->runner.judge.budget;
    *budget = DT_CAMPAIGN_BUDGET;
    examination->runner.precaution = 0;
    DtJudgement judgement = first_trial(examination, subject, arena);
    if (judgement.verdict != DT_INCONCLUSIVE) {
        return judgement;
    }
    *budget = (DtBudget){.steps = DT_DEFAULT_BUDGET.steps, .bytes = DT_DEFAULT_BUDGET.bytes / 4};
    return first_trial(examination, subject, arena);
}

typedef struct {
    DtDeviations deviations;
    const DtCase *subject;
    const DtEvidence *evidence;
    uint64_t attempts;
} Task;

static void diagnose_in_vain(DtTrialRunner *runner, void *context) {
    Task *task = context;
    DtArena arena = {0};
    DtDiagnosis unused;
    dt_diagnose(runner, &task->deviations, task->subject, task->evidence, task->attempts, &unused,
                &arena);
    dt_arena_free(&arena);
}

// A smaller case may crash or hang an evaluator of ours. A child for each trial is slow, so that
// is done only if a child that does them all comes to grief.
bool dt_examination_diagnose(DtExamination *examination, DtDeviations *deviations,
                             const DtCase *subject, const DtEvidence *evidence,
                             DtDiagnosis *diagnosis, DtArena *arena) {
    DtTrialRunner *runner = &examination->runner;
    Task task = {*deviations, subject, evidence, examination->attempts};
    if (!examination->candidate.peer && runner->guard == 0 && runner->precaution == 0 &&
        !dt_survives(runner, examination->timeout, diagnose_in_vain, &task)) {
        runner->precaution = dt_guard_for(DT_HANG, examination->timeout);
    }
    return dt_diagnose(runner, deviations, subject, evidence, examination->attempts, diagnosis,
                       arena);
}

DtExit dt_examination_end(DtCli *cli, DtExamination *examination) {
    examination->runner = (DtTrialRunner){0};
    return dt_close_candidate(cli, &examination->candidate, DT_EXIT_CLEAN);
}
