// Which bucket a cause belongs to: aliases, duplicates, and cases that await triage. Call these
// inside a transaction.
#ifndef REPORTS_STORE_GROUPING_H
#define REPORTS_STORE_GROUPING_H

#include "reports/model/finding.h"
#include "reports/store/database.h"

// Findings with this cause go to the bucket from now on, unless the cause has one already.
void dt_record_alias(DtDatabase *database, uint64_t bucket, DtFindingKind kind, const char *cause,
                     const char *example);

// Moves the counts, cases, note and causes of a bucket to another, and deletes it.
void dt_record_duplicate(DtDatabase *database, uint64_t duplicate, uint64_t bucket);

// Does that for each bucket whose cause is an alias of another.
void dt_follow_aliases(DtDatabase *database);

// Retires the bucket's causes, and leaves its cases pending. Returns how many those are.
uint64_t dt_record_retriage(DtDatabase *database, uint64_t bucket);

// `bucket` holds the case meanwhile, and may be 0.
void dt_record_pending(DtDatabase *database, uint64_t campaign, uint64_t bucket,
                       const DtFinding *finding);

// The pending case has been filed in `bucket`, or no longer fails if that is 0. A bucket that was
// only holding cases goes, with its counts, where the last of them does.
void dt_record_settled(DtDatabase *database, uint64_t pending, uint64_t bucket);

// The causes in use for the campaign's language and candidate, the oldest first: rows with kind,
// cause, state, example, output, and is_shown, which says whether the campaign has seen the bucket.
DtData dt_query_causes(DtDatabase *database, uint64_t campaign, DtArena *arena);

// For the same: rows with id, kind, case_number and case_json.
DtData dt_query_pending(DtDatabase *database, uint64_t campaign, DtArena *arena);

// The causes of all buckets that were never triaged afresh, the oldest bucket's first: rows with
// kind, cause, example and output, and the bucket's id, language, candidate, state, state_set,
// last_seen and has_aliases.
DtData dt_query_all_causes(DtDatabase *database, DtArena *arena);

#endif
