// The parent's side of the workers: starting them, hearing them, and replacing the dead.
#ifndef FUZZ_CAMPAIGN_WORKER_POOL_H
#define FUZZ_CAMPAIGN_WORKER_POOL_H

#include "fuzz/campaign/buckets.h"
#include "fuzz/campaign/checkpoint.h"
#include "fuzz/campaign/plan.h"
#include "fuzz/campaign/shared_state.h"

#include <poll.h>

typedef struct DtJob DtJob;

typedef struct {
    const DtPlan *plan;
    DtBoard *board;
    DtJob *jobs;
    struct pollfd *watched;
    DtBuckets buckets;   // every finding so far
    DtSnapshot **survey; // room for a snapshot of each slot
    uint64_t unclaimed;  // when it was last settled
    size_t running;
    bool dismissed;
    bool failed;
    DtBuffer *failure; // why
} DtCrew;

// Takes over the buckets. Free the crew even if this fails.
bool dt_crew_start(DtCrew *crew, const DtPlan *plan, const DtCheckpoint *from, DtBuckets *buckets,
                   DtBuffer *failure);

// Ends the campaign with "WHAT: CAUSE".
void dt_crew_fail(DtCrew *crew, const char *what, const char *cause);

// Waits a moment, or until `wake` can be read, and keeps what the workers have sent.
void dt_crew_listen(DtCrew *crew, int wake);

// Files the findings of just those cases that the board shows as done. Until the next reaping, the
// buckets, the settled snapshots and the checkpoint then speak of the same cases. False if the
// board cannot be read now.
bool dt_crew_settle(DtCrew *crew);
const DtSnapshot *dt_crew_settled(const DtCrew *crew, size_t job);
DtCheckpoint dt_crew_checkpoint(const DtCrew *crew, DtArena *arena);

// Turns each worker that has died into a finding, and replaces it.
void dt_crew_reap(DtCrew *crew);

// Kills each worker that has been on one case for too long, now that `seconds` more have passed.
void dt_crew_watch(DtCrew *crew, double seconds);

// Kills and reaps every worker. The cases that they were on are not counted.
void dt_crew_dismiss(DtCrew *crew);

void dt_crew_free(DtCrew *crew);

#endif
