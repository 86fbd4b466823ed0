// What a campaign writes to the database. Call these inside a transaction.
#ifndef REPORTS_STORE_RECORD_H
#define REPORTS_STORE_RECORD_H

#include "reports/model/finding.h"
#include "reports/store/database.h"

// What is known of a campaign as it starts.
typedef struct {
    DtData settings; // an object, which also fills the columns that are named like its members
    const char *candidate;
    const char *version;
    const char *options, *arguments; // the command line, for people; may be NULL
} DtCampaignRecord;

typedef struct {
    uint64_t ok, error, inconclusive, findings; // each case is one of these
    uint64_t nodes;
    double seconds;
} DtTotals;

static inline uint64_t dt_total_cases(const DtTotals *totals) {
    return totals->ok + totals->error + totals->inconclusive + totals->findings;
}

DtTotals dt_row_totals(DtData row);

// The categories of `coverage`.
#define DT_NODE_CATEGORY "node"
#define DT_RULE_CATEGORY "rule"
#define DT_ERROR_RULE_CATEGORY "error rule"

// Returns the campaign's id.
uint64_t dt_record_campaign(DtDatabase *database, const DtCampaignRecord *record);

// The same for a campaign that generates nothing. `flipped` and `night` may be NULL.
uint64_t dt_record_replay(DtDatabase *database, const char *language, const char *candidate,
                          const char *flipped, const char *night, const char *version);

// Raises the revision of an unfinished campaign, which stops a process that still runs it.
void dt_record_takeover(DtDatabase *database, uint64_t campaign);

// False if the campaign is no longer at this revision.
bool dt_record_progress(DtDatabase *database, uint64_t campaign, uint64_t revision,
                        const char *progress);

// These two set absolute values, so repeating one does no harm.
void dt_record_totals(DtDatabase *database, uint64_t campaign, const DtTotals *totals,
                      const char *state);
void dt_record_coverage(DtDatabase *database, uint64_t campaign, const char *category,
                        const char *name, uint64_t count);

// Adds to the counts. A fixed bucket that is sighted becomes returned.
void dt_record_sightings(DtDatabase *database, uint64_t campaign, uint64_t bucket, uint64_t count,
                         uint64_t recognised, uint64_t presumed);

// Adds to the bucket's history. `campaign` is 0 for a change by hand, and a NULL note keeps the
// last.
void dt_record_state(DtDatabase *database, uint64_t campaign, uint64_t bucket, DtBucketState state,
                     const char *note);

// Also for a row that has been edited to hold something else, which counts as new.
DtBucketState dt_row_state(DtData row);

DtBucketState dt_bucket_state(DtDatabase *database, uint64_t bucket);

// Returns the id of the cause's bucket, which is made if no campaign has met it before.
uint64_t dt_record_bucket(DtDatabase *database, uint64_t campaign, DtFindingKind kind,
                          const char *cause, const char *signature, bool *is_new);

// Keeps the finding if it is among the smallest of its bucket, and not there already.
void dt_record_finding(DtDatabase *database, uint64_t campaign, uint64_t bucket,
                       const DtFinding *finding);

// Deletes all but the smallest.
void dt_trim_findings(DtDatabase *database, uint64_t bucket);

#endif
