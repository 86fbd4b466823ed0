// What `reduce` and `explain` have in common: the candidate, and how it is judged.
#ifndef CLI_OPTIONS_TRIAGE_OPTIONS_H
#define CLI_OPTIONS_TRIAGE_OPTIONS_H

#include "cli/options/against.h"
#include "cli/options/overrides.h"
#include "fuzz/triage/trial.h"

// Rows for a command's table of options.
// clang-format off
#define DT_TRIAGE_OPTIONS \
    {"flip", "FIXES", "invert these fixes in the optimised evaluator, to plant a bug"}, \
    {"oracle", "NAMES", "differential (default), metamorphic, soundness, or all"}, \
    DT_AGAINST_OPTIONS, \
    {"attempts", "N", "the most smaller cases to try (default: 10000)"}
// clang-format on

// Zeroed at first. It is set up for the language of each case as that comes.
typedef struct {
    DtOverrides overrides;
    DtImplementation candidate;
    DtTrialRunner runner;
    uint64_t attempts;
    uint64_t printed;
    DtExit status; // the worst so far
} DtTriageSetup;

// With the options laid over the settings. A failure is reported here, and is in the status.
bool dt_triage_setup(DtCli *cli, DtTriageSetup *setup, DtSettings settings);

// The same, from the default settings, if the case's language is new. Applies the overrides.
bool dt_triage_setup_for(DtCli *cli, DtTriageSetup *setup, DtCase *subject, DtArena *arena);

// Gives the case the dialect that the candidate claims, if any. A failure is as above.
bool dt_triage_take_fixes(DtCli *cli, DtTriageSetup *setup, DtCase *subject);

// Returns the worse of the two statuses, or says why the implementation could no longer be run.
DtExit dt_triage_finish(DtCli *cli, DtTriageSetup *setup, DtExit status);

#endif
