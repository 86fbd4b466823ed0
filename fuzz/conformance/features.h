// How a suite's results fall among a language's kinds of node, and which are to blame.
#ifndef FUZZ_CONFORMANCE_FEATURES_H
#define FUZZ_CONFORMANCE_FEATURES_H

#include "fuzz/triage/construct.h"

enum { DT_MOST_OPERATORS = 64 };

// Counts of the cases that contain a kind of node.
typedef struct {
    uint64_t passed, skipped;
    uint64_t passed_with[DT_MOST_OPERATORS];
    // The rest is set by dt_conformance_blame.
    uint64_t failed, failed_elsewhere; // those put down to this kind, and to another or to none
    uint64_t blamed_operators;         // a bit each; all if it is the kind as a whole
} DtFeature;

// Zeroed at first, and for one language.
typedef struct {
    DtFeature features[DT_MOST_KINDS];
    uint64_t passed;
    DtConstructs *failures; // what each failed case contains, until it is blamed on something
    size_t failure_count, capacity;
} DtConformance;

void dt_conformance_add(DtConformance *table, const DtCase *subject, DtVerdict verdict);

// For a case that fails through no feature's fault.
void dt_conformance_excuse(DtConformance *table, const DtCase *subject);

// Call this once. The construct that goes most with failure takes the failed cases that contain it,
// and so on with the rest. Those are left for which none stands out.
void dt_conformance_blame(DtConformance *table, const DtSchema *schema);

void dt_conformance_free(DtConformance *table);

#endif
