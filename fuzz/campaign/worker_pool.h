// The parent's side of the workers: starting them, hearing them, and replacing the dead.
#ifndef FUZZ_CAMPAIGN_WORKER_POOL_H
#define FUZZ_CAMPAIGN_WORKER_POOL_H

#include "fuzz/campaign/checkpoint.h"
#include "fuzz/campaign/worker.h"

#include <poll.h>

typedef struct DtWorkerSlot DtWorkerSlot;

typedef struct {
    const DtPlan *plan;
    DtSharedState *state;
    DtWorkerSlot *slots;
    struct pollfd *watched;
    DtBuckets buckets; // every finding so far
    DtEarlierWork *earlier;
    DtBuffer regroupings;   // messages about aliases and pending cases, until they are saved
    DtSnapshot **snapshots; // room for a snapshot of each slot
    uint64_t unclaimed;     // when it was last synced
    size_t running;
    bool killed;
    bool failed;
    DtBuffer *failure; // why
} DtWorkerPool;

// Takes over the buckets. Free the pool even if this fails.
bool dt_pool_start(DtWorkerPool *pool, const DtPlan *plan, const DtCheckpoint *from,
                   DtBuckets *buckets, DtEarlierWork *earlier, DtBuffer *failure);

// Ends the campaign with "WHAT: CAUSE".
void dt_pool_fail(DtWorkerPool *pool, const char *what, const char *cause);

// Waits a moment, or until `wake` can be read, and keeps what the workers have sent.
void dt_pool_poll(DtWorkerPool *pool, int wake);

// Files the findings of just those cases that the shared state shows as done. Until the next
// reaping, the buckets, the synced snapshots and the checkpoint then speak of the same cases. False
// if the shared state cannot be read now.
bool dt_pool_sync(DtWorkerPool *pool);
const DtSnapshot *dt_pool_snapshot(const DtWorkerPool *pool, size_t job);
DtCheckpoint dt_pool_checkpoint(const DtWorkerPool *pool, DtArena *arena);

// Turns each worker that has died into a finding, and replaces it.
void dt_pool_reap(DtWorkerPool *pool);

// Kills each worker that has been on one case for too long, now that `seconds` more have passed.
void dt_pool_check_timeouts(DtWorkerPool *pool, double seconds);

// Kills and reaps every worker. The cases that they were on are not counted.
void dt_pool_kill(DtWorkerPool *pool);

void dt_pool_free(DtWorkerPool *pool);

#endif
