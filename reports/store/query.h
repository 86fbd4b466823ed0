// Reading findings back.
#ifndef REPORTS_STORE_QUERY_H
#define REPORTS_STORE_QUERY_H

#include "oracle/core/json/data.h"
#include "reports/store/database.h"

// A zeroed filter lets every bucket through.
typedef struct {
    unsigned states, kinds; // a bit for each DtBucketState and DtFindingKind
    const char *language;
    uint64_t campaign; // which saw the bucket, or changed its state
} DtBucketFilter;

// By id: the columns of `overview`, and the smallest finding's explanation, nodes, detail,
// case_json and flipped.
DtData dt_query_buckets(DtDatabase *database, const DtBucketFilter *filter, DtArena *arena);

// One row of `buckets`; absent if there is none.
DtData dt_query_bucket(DtDatabase *database, uint64_t bucket, DtArena *arena);

// Rows with time, state, note and campaign, the oldest first.
DtData dt_query_history(DtDatabase *database, uint64_t bucket, DtArena *arena);

// The buckets that a campaign has seen, by their states now.
typedef struct {
    uint64_t buckets, new_buckets, returned, known;
    uint64_t first; // the least id among those that are not known; or 0
} DtBucketCounts;

DtBucketCounts dt_query_bucket_counts(DtDatabase *database, uint64_t campaign);

// The findings that one bucket keeps, smallest first. None if there is no such bucket. A row has
// the columns of `overview`, those of the finding but its id, and its campaign's seed, flipped,
// options, settings, driver, version and git_commit; `aliases`, a JSON array of its other causes;
// and the number of its `pending` cases.
DtData dt_query_findings(DtDatabase *database, uint64_t bucket, DtArena *arena);

// Of one campaign or, for 0, summed over all. A row per language, with ok, error, inconclusive,
// findings and nodes; and a row per language, category and name, with its count.
DtData dt_query_totals(DtDatabase *database, uint64_t campaign, DtArena *arena);
DtData dt_query_coverage(DtDatabase *database, uint64_t campaign, DtArena *arena);

// One row of `campaigns`; absent if there is none.
DtData dt_query_campaign(DtDatabase *database, uint64_t campaign, DtArena *arena);

// The campaigns of `fuzz`: unfinished ones first, and the latest first.
DtData dt_query_resumable(DtDatabase *database, DtArena *arena);

// The buckets that a campaign has seen, each with that campaign's counts.
DtData dt_query_sightings(DtDatabase *database, uint64_t campaign, DtArena *arena);

// A row with the numbers of campaigns, buckets and returned buckets, the id of the `last_bucket`,
// and an `age` that sorts files by their first campaigns.
DtData dt_query_contents(DtDatabase *database, DtArena *arena);

// A row with a night's numbers of campaigns, cases and findings.
DtData dt_query_night(DtDatabase *database, const char *night, DtArena *arena);

// The buckets whose `change` in that night was "new" or "returned", unless they are now known.
DtData dt_query_night_changes(DtDatabase *database, const char *night, DtArena *arena);

// The campaign that saw the bucket last.
uint64_t dt_last_campaign(DtDatabase *database, uint64_t bucket);

#endif
