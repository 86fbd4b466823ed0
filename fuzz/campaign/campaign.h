// A campaign: workers run a plan's cases, and this process alone writes what they find.
#ifndef FUZZ_CAMPAIGN_CAMPAIGN_H
#define FUZZ_CAMPAIGN_CAMPAIGN_H

#include "fuzz/campaign/buckets.h"
#include "fuzz/campaign/plan.h"
#include "reports/store/record.h"

typedef struct {
    DtTotals totals;
    size_t buckets, new_buckets, returned_buckets, known_buckets;
    uint64_t first_bucket; // that is not known; 0 if there is none
    size_t pending;        // failing cases that are left for the next campaign to triage
    // Of this run alone.
    DtCoverage compared, uncompared;
    uint64_t overflows; // cases that the candidate answered, and on which the reference overflowed
    bool interrupted;
} DtSummary;

// A callback that returns false interrupts the campaign.
typedef struct {
    void *context;
    // Once the campaign is in the database, and an interrupt would be handled.
    bool (*started)(void *context);
    // The run's first finding in a bucket, once it is committed.
    bool (*found)(void *context, const DtBucket *bucket, const DtFinding *finding);
    // Several times a second.
    void (*progressed)(void *context, const DtSummary *summary);
} DtObserver;

// Runs until the plan ends or SIGINT, SIGTERM or SIGHUP arrives. False if the run itself failed.
bool dt_campaign_run(const DtPlan *plan, const DtCampaignRecord *record, DtDatabase *database,
                     const DtObserver *observer, DtSummary *summary, DtBuffer *failure);

// Findings in known buckets are counted, but fail no run.
static inline bool dt_has_unknown_findings(const DtSummary *summary) {
    return summary->buckets > summary->known_buckets;
}

static inline bool dt_mostly_inconclusive(const DtTotals *totals) {
    return dt_is_nearly_all(totals->inconclusive, dt_total_cases(totals));
}

#endif
