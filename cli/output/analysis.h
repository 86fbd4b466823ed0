// What `explain` prints of a case.
#ifndef CLI_OUTPUT_ANALYSIS_H
#define CLI_OUTPUT_ANALYSIS_H

#include "cli/command.h"
#include "fuzz/triage/analysis.h"

// `remark` is a line that follows the explanation; it may be NULL.
void dt_put_analysis(DtCli *cli, const DtTrialRunner *runner, const DtAnalysis *analysis,
                     const char *remark, DtArena *arena);

#endif
