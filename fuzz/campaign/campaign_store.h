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
    uint64_t kind_counts[DT_MOST_KINDS];
    uint64_t rule_counts[DT_MOST_RULES];
    DtCheckpoint checkpoint;
    DtBuckets buckets; // for the crew to take over
    DtArena arena;
} DtLedger;

// Adds a campaign, or takes over the one that the plan resumes. A failure is the database's. Close
// the ledger in either case.
bool dt_ledger_open(DtLedger *ledger, const DtPlan *plan, const DtCampaignRecord *record,
                    DtDatabase *database);

// The totals of all runs, as of when the crew was last settled.
DtTotals dt_ledger_totals(const DtLedger *ledger, const DtCrew *crew, double seconds);

// Writes the buckets, coverage, totals and checkpoint of a crew that has just been settled. That is
// one transaction, so after a kill they still speak of the same cases.
bool dt_ledger_save(DtLedger *ledger, DtCrew *crew, double seconds, const char *state);

void dt_ledger_close(DtLedger *ledger);

#endif
