// The buckets of one run, in memory: a count and the few smallest findings of each.
//
// A worker inherits its parent's and adds to its own copy, and so knows which findings are not
// worth writing out. That keeps a common bug cheap.
#ifndef FUZZ_CAMPAIGN_BUCKETS_H
#define FUZZ_CAMPAIGN_BUCKETS_H

#include "reports/model/finding.h"

typedef struct {
    uint64_t nodes, number;
    DtBuffer unsaved; // the finding as a message, until it is in the database
} DtKept;

typedef struct {
    DtFindingKind kind;
    char *cause; // its key
    bool has_news, is_announced;
    uint64_t count;                // since it was last saved
    uint64_t recognised, presumed; // parts of the count
    uint64_t id;                   // in the database; 0 until it is saved
    bool is_new;                   // to the database
    DtBucketState state;           // once it is saved
    size_t kept_count;
    DtKept kept[DT_KEPT_PER_BUCKET]; // smallest first
} DtBucket;

// Zeroed buckets are empty and ready.
typedef struct {
    DtBucket *items; // in the order of their first findings
    size_t count;
    uint64_t findings; // in all of them, saved or not
} DtBuckets;

// Makes the bucket if there is none. The pointer lasts until the next is made.
DtBucket *dt_buckets_get(DtBuckets *buckets, DtFindingKind kind, const char *cause);

// Counts the finding, of which it reads the kind, cause, number and nodes. If it is among the
// smallest of its bucket so far, returns its place there; otherwise NULL.
DtKept *dt_buckets_add(DtBuckets *buckets, const DtFinding *finding);

void dt_buckets_free(DtBuckets *buckets);

#endif
