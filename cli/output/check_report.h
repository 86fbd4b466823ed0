// What `check` prints.
#ifndef CLI_OUTPUT_CHECK_REPORT_H
#define CLI_OUTPUT_CHECK_REPORT_H

#include "cli/command.h"
#include "fuzz/conformance/check.h"
#include "oracle/core/case/case_file.h"

// Nothing for a case that passes. Of an isolated implementation, people see only the first few
// failures, and the scorecard for the rest.
void dt_put_check_result(DtCli *cli, const DtCheck *check, const DtCaseEntry *entry,
                         const DtCheckResult *result, DtArena *arena);

// The scorecards, which must be finished, and the totals.
void dt_put_check_summary(DtCli *cli, const DtCheck *check, uint64_t invalid);

#endif
