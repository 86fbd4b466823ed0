// What triage has learnt in one job of a campaign. It lies in shared memory and holds no pointers,
// so it outlives a worker that crashes. checkpoint.c saves every field, for `--resume`.
#ifndef FUZZ_TRIAGE_KNOWN_CAUSES_H
#define FUZZ_TRIAGE_KNOWN_CAUSES_H

#include "fuzz/triage/culprit.h"
#include "fuzz/triage/fix_search.h"

enum { DT_MOST_CAUSES = 128, DT_MOST_KEY = 384, DT_SYMPTOM_HASHES = 1021 };

typedef struct {
    DtFindingKind kind;
    DtFixes fixes;         // those that explain it; or 0
    DtConstruct construct; // otherwise its culprit
    bool can_be_masked;
    bool goes_beyond_time;            // some reduced case of its is wrong in more than time
    bool symptoms[DT_SYMPTOM_HASHES]; // those that its findings have had
    char key[DT_MOST_KEY];
} DtKnownCause;

// Zeroed at first.
typedef struct {
    DtDeviations deviations;
    uint64_t agreed_before; // cases, in the runs before the campaign was resumed
    uint64_t findings;
    uint64_t spent;                     // trials, on findings that could have been counted without
    uint64_t wasted[DT_SYMPTOM_HASHES]; // trials, on findings that looked new and were not
    size_t count;
    DtKnownCause causes[DT_MOST_CAUSES];
} DtKnownCauses;

static inline void dt_known_causes_copy(DtKnownCauses *to, const DtKnownCauses *from) {
    memcpy(to, from, offsetof(DtKnownCauses, causes) + from->count * sizeof(DtKnownCause));
}

#endif
