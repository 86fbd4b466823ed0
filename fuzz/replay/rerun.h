// Runs a bucket's stored cases again, as its campaigns did, to see whether its bug is still there.
#ifndef FUZZ_REPLAY_RERUN_H
#define FUZZ_REPLAY_RERUN_H

#include "fuzz/campaign/settings.h"

typedef enum {
    DT_RERUN_PASSES,
    DT_RERUN_FAILS,
    DT_RERUN_UNCLEAR, // inconclusive or flaky, or the cases cannot be run
    DT_RERUN_SKIPPED, // the bucket is another candidate's
    DT_RERUN_RESULTS
} DtRerunResult;

typedef struct {
    DtRerunResult result;
    const char *detail; // NULL if it passes
    bool is_other_kind; // it fails, but as another kind of finding
} DtRerun;

typedef struct {
    const DtRegistry *registry;
    const DtImplementation *external; // NULL for the optimised evaluator
    const char *stored_name;          // of that implementation, if it has changed; or NULL
    void (*override)(void *context, DtSettings *settings); // called on each finding's
    void *context;
} DtRerunOptions;

// `findings` are one bucket's, from dt_query_findings. The result lives in the arena.
DtRerun dt_rerun_bucket(const DtRerunOptions *options, DtData findings, DtArena *arena);

#endif
