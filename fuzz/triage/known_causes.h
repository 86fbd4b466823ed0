// The causes that triage already knows: those of the database, and those found since.
#ifndef FUZZ_TRIAGE_KNOWN_CAUSES_H
#define FUZZ_TRIAGE_KNOWN_CAUSES_H

#include "oracle/core/case/language.h"
#include "reports/model/cause.h"

typedef struct {
    DtCause cause;
    const char *key;      // of the cause
    const char *filed_as; // the key that leads to its bucket, which may be another cause's
    const char *example;  // a reduced case with this cause, as JSON; may be NULL
    const char *output;   // of the example, if it is a crash from format 1
    DtBucketState state;
    bool is_shown; // this campaign has shown a finding to be in the bucket
    enum { DT_UNTRIED, DT_STILL_FAILS, DT_NOW_PASSES } example_result;
} DtKnownCause;

// Zeroed at first. An item never moves.
typedef struct {
    DtKnownCause **items;
    size_t count;
    DtArena arena;
} DtKnownCauses;

// Copies the texts, and parses `key` for `cause`, of which only the kind is read. A cause that is
// there already keeps its bucket.
DtKnownCause *dt_know_cause(DtKnownCauses *known, DtKnownCause item);

// Of a row with `kind`, `cause`, `state`, `example`, `output` and `is_shown`.
void dt_know_row(DtKnownCauses *known, DtData row);

// NULL if it is not there.
DtKnownCause *dt_find_known(const DtKnownCauses *known, DtFindingKind kind, const char *key);

// False if it has no example that can be read.
bool dt_known_example(const DtKnownCause *item, const DtRegistryRow *row, DtCase *example,
                      DtArena *arena);

// Whether a finding has been shown that fails the campaign.
bool dt_is_failing(const DtKnownCauses *known);

void dt_known_causes_free(DtKnownCauses *known);

// Whether a reduced case that meets its trigger is to be filed under it.
static inline bool dt_recognises(const DtKnownCause *item) {
    return item->cause.has_trigger && item->example_result != DT_NOW_PASSES;
}

#endif
