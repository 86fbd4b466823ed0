// One side's outcome in a finding, for people, with the line that holds the difference marked.
#ifndef CLI_OUTPUT_SIDE_H
#define CLI_OUTPUT_SIDE_H

#include "cli/command.h"
#include "cli/options/against.h"
#include "reports/model/side.h"

void dt_put_side_lines(DtCli *cli, DtSideLines side);

// `syntax` is NULL for a language that this build lacks, and `difference` if there is none.
void dt_put_side(DtCli *cli, const DtSyntax *syntax, const DtOutcome *outcome,
                 const DtDifference *difference);

#endif
