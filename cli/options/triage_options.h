// What `reduce` and `explain` have in common: the side under test, and a first look at a case.
#ifndef CLI_OPTIONS_TRIAGE_OPTIONS_H
#define CLI_OPTIONS_TRIAGE_OPTIONS_H

#include "cli/options/against.h"
#include "fuzz/triage/diagnosis.h"

// Rows for a command's table of options.
// clang-format off
#define DT_EXAMINING_OPTIONS \
    {"flip", "FIXES", "invert these fixes on the optimised side, to plant a bug"}, \
    {"oracle", "NAMES", "differential (default), metamorphic, soundness, or all"}, \
    DT_AGAINST_OPTIONS, \
    {"attempts", "N", "the most smaller cases to try (default: 10000)"}
// clang-format on

// Zeroed at first. It is set up for the language of each case as that comes.
typedef struct {
    const char *usual_flip; // for when there is no --flip; may be NULL
    DtOracles usual_oracles;
    DtCandidate candidate;
    DtTrialRunner runner;
    double timeout;
    uint64_t attempts;
} DtExamination;

// A failure is reported here.
DtExit dt_examination_prepare(DtCli *cli, DtExamination *examination, const DtLanguage *language);

// Judges the case, even if that crashes or hangs, and leaves the runner ready to do so again.
DtJudgement dt_examine(DtExamination *examination, const DtCase *subject, DtArena *arena);

// DT_EXIT_FAILED, after saying why, if another implementation could not be run.
DtExit dt_examination_end(DtCli *cli, DtExamination *examination);

// dt_diagnose, for a case just examined, whatever its variants do to our own evaluators.
bool dt_examination_diagnose(DtExamination *examination, DtDeviations *deviations,
                             const DtCase *subject, const DtEvidence *evidence,
                             DtDiagnosis *diagnosis, DtArena *arena);

#endif
