// Runs a bucket's stored cases again, as its campaigns did, to see whether its bug is still there.
#ifndef CLI_COMMANDS_RETRIAL_H
#define CLI_COMMANDS_RETRIAL_H

#include "cli/options/against.h"

typedef enum {
    DT_PASSES,
    DT_FAILS,
    DT_UNCLEAR, // inconclusive or flaky, or the cases cannot be run
    DT_SKIPPED, // the bucket is another candidate's
    DT_RETRIAL_RESULTS
} DtRetrialResult;

typedef struct {
    DtRetrialResult result;
    const char *detail; // NULL if it passes
    bool is_otherwise;  // it fails, but as another kind of finding
} DtRetrial;

// `findings` are one bucket's, from reports/store/query.h, and at least one. `other` is the
// implementation that the command names, or NULL for the optimised evaluator. The result lives in
// the arena.
DtRetrial dt_retry_bucket(DtCli *cli, const DtCandidate *other, DtData findings, DtArena *arena);

#endif
