// What `findings` and `show` print.
#ifndef CLI_OUTPUT_FINDING_H
#define CLI_OUTPUT_FINDING_H

#include "cli/command.h"

// A row of dt_query_buckets or dt_query_findings, as `findings --json` prints it.
DtData dt_bucket_to_data(DtData row, DtArena *arena);

// One of a bucket's findings, counting from 1, for people or as JSON.
void dt_put_finding(DtCli *cli, DtData findings, uint64_t example, DtData history);

#endif
