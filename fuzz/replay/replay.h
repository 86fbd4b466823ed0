// A replay: it runs buckets again, closes those that are fixed, and reopens those that have
// returned.
#ifndef FUZZ_REPLAY_REPLAY_H
#define FUZZ_REPLAY_REPLAY_H

#include "fuzz/replay/rerun.h"
#include "reports/store/database.h"

// The first six members are given, and the rest start zeroed.
typedef struct {
    DtDatabase *database;
    DtRerunOptions options;
    const char *night, *version; // for the campaigns that it is recorded as
    bool is_dry;                 // it changes nothing
    bool is_bisecting;           // so a failure of another kind decides nothing

    uint64_t results[DT_RERUN_RESULTS];
    uint64_t closed, returned, known;
    struct DtReplayLog *logs;
    DtArena arena;
} DtReplay;

typedef struct {
    DtData row; // the bucket, as it was
    DtRerun rerun;
    DtBucketState state; // afterwards
} DtReplayed;

// The result lives in the arena.
DtReplayed dt_replay_bucket(DtReplay *replay, uint64_t id, DtArena *arena);

// Records the totals, and frees the replay's memory.
void dt_replay_finish(DtReplay *replay, bool is_complete);

#endif
