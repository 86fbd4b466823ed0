// One case on which something went wrong, as text that stands alone.
#ifndef REPORTS_MODEL_FINDING_H
#define REPORTS_MODEL_FINDING_H

#include "oracle/core/eval/compare.h"

#include <stdint.h>

enum { DT_KEPT_PER_BUCKET = 3 };

typedef enum {
    DT_DIVERGENCE,
    DT_CRASH,
    DT_HANG,
    DT_UNSOUND,
    DT_PROTOCOL,
    DT_GAVE_UP,
    DT_FINDING_KINDS
} DtFindingKind;

typedef enum { DT_NEW_BUCKET, DT_CONFIRMED, DT_KNOWN, DT_FIXED, DT_RETURNED } DtBucketState;

// Whether a finding that went into such a bucket by mistake would change a verdict.
static inline bool dt_is_closed(DtBucketState state) {
    return state == DT_KNOWN || state == DT_FIXED;
}

// As the database holds them, by DtBucketState and by DtFindingKind. Both end in NULL.
extern const char *const dt_state_names[];
extern const char *const dt_finding_kind_names[];

// How a finding came to its bucket.
typedef enum {
    DT_WITH_CASE,
    DT_RECOGNISED, // shown to have the bucket's cause, and only counted
    DT_PRESUMED,   // guessed to have it, and only counted
    DT_INCIDENTAL, // it has a case, but was no case of the campaign, and is not counted
    DT_UNFILED,    // to none: it is left for a later campaign, or was left and no longer fails
} DtBasis;

// Every text but the cause is NULL where it could not be had.
typedef struct {
    DtFindingKind kind;
    DtBasis basis;
    uint64_t number; // of the case, within its seed
    uint64_t nodes;
    uint64_t pending;   // the id of the pending case that this one settles; or 0
    bool is_unfinished; // it is to be triaged further
    bool by_sanitizer;  // `output` has a sanitizer's report
    const char *cause;  // the key of its bucket: see dt_cause_key
    const char *alias;  // the key of its own cause, if that is not its bucket's
    const char *twin;   // a program like it on which nothing goes wrong
    const char *detail; // what went wrong in this case, in a line
    const char *case_json;
    const char *program;   // in the language's text syntax, settings included
    const char *rewritten; // the same after a rewrite, if that is what changed the outcome
    const char *reference; // the two outcomes, as JSON; or those of `program` and `rewritten`
    const char *candidate;
    const char *difference; // between them, as it was judged: JSON from dt_difference_to_data
    const char *output;     // what the side that failed printed
    const char *original;   // the case before it was reduced, as JSON
    const char *explanation;
} DtFinding;

static inline const char *dt_finding_kind_name(DtFindingKind kind) {
    return dt_finding_kind_names[kind];
}

// {"part", "path", "reference", "candidate"}
DtData dt_difference_to_data(const DtDifference *difference, DtArena *arena);

// False if the data is anything else.
bool dt_difference_from_data(DtData data, DtDifference *difference);

// Whether so many cases, nine in ten or more, went unjudged that a run shows nothing.
static inline bool dt_is_nearly_all(uint64_t unjudged, uint64_t cases) {
    return unjudged > 0 && unjudged * 10 >= cases * 9;
}

#endif
