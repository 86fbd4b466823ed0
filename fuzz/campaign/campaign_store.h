// A campaign's row in the database: what its earlier runs have counted, and adding this run's.
#ifndef FUZZ_CAMPAIGN_CAMPAIGN_STORE_H
#define FUZZ_CAMPAIGN_CAMPAIGN_STORE_H

#include "fuzz/campaign/worker_pool.h"
#include "reports/store/record.h"

typedef struct {
    const DtPlan *plan;
    DtDatabase *database;
    uint64_t id;
    uint64_t revision; // as this process left it
    // Of the earlier runs.
    bool is_finished;
    DtTotals totals;
    DtCoverage coverage;
    DtCheckpoint checkpoint;
    DtBuckets buckets; // for the pool to take over
    DtEarlierWork earlier;
    DtArena arena;
} DtCampaignStore;

// Adds a campaign, or takes over the one that the plan resumes. A failure is the database's. Close
// the store in either case.
bool dt_campaign_store_open(DtCampaignStore *store, const DtPlan *plan,
                            const DtCampaignRecord *record, DtDatabase *database);

// The totals of all runs, as of when the pool was last synced.
DtTotals dt_campaign_store_totals(const DtCampaignStore *store, const DtWorkerPool *pool,
                                  double seconds);

// Writes the buckets, coverage, totals and checkpoint of a pool that has just been synced. That is
// one transaction, so after a kill they still speak of the same cases.
bool dt_campaign_store_save(DtCampaignStore *store, DtWorkerPool *pool, double seconds,
                            const char *state);

void dt_campaign_store_close(DtCampaignStore *store);

#endif
