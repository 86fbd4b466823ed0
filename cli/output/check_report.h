// What `check` prints of a case that does not pass.
#ifndef CLI_OUTPUT_CHECK_REPORT_H
#define CLI_OUTPUT_CHECK_REPORT_H

#include "cli/command.h"
#include "fuzz/implementation/implementation.h"
#include "oracle/core/case/case_file.h"

// One engine's answer to one case.
typedef struct {
    const DtCaseEntry *entry;
    const char *engine;
    DtOutcome expected, actual;
    DtDifference difference;
    bool is_flaky;
} DtCheckTrial;

void dt_report_failure(DtCli *cli, const DtCheckTrial *trial, DtArena *arena);
void dt_report_skip(DtCli *cli, const DtCheckTrial *trial, DtArena *arena);

// Indented lines: its kind and detail, and then the implementation's output.
void dt_put_fault(DtBuffer *out, const DtFault *fault);

#endif
