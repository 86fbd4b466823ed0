// A case from a file, written again as JSON.
#ifndef CLI_OUTPUT_CONVERSION_H
#define CLI_OUTPUT_CONVERSION_H

#include "cli/command.h"
#include "oracle/core/case/case_file.h"

// `part` is DT_WITH_TEXT or DT_WITH_PROGRAM. The other fields stay as they were written, but for
// what the header of its text added.
DtData dt_convert_entry(const DtCli *cli, const DtCaseEntry *entry, unsigned part, DtArena *arena);

#endif
