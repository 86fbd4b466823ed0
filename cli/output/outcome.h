// One side's outcome in a finding, for people, with the line that holds the difference marked.
#ifndef CLI_OUTPUT_OUTCOME_H
#define CLI_OUTPUT_OUTCOME_H

#include "cli/command.h"
#include "reports/model/outcome_lines.h"

void dt_put_outcome_lines(DtCli *cli, DtOutcomeLines side);

// `syntax` is NULL for a language that this build lacks, and `difference` if there is none.
void dt_put_side(DtCli *cli, const DtSyntax *syntax, const DtOutcome *outcome,
                 const DtDifference *difference);

#endif
