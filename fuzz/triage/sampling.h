// Which findings are reduced although they seem to have a known cause. Findings that look alike
// form a group, and a group is sampled less often each time that a sample shows nothing new.
#ifndef FUZZ_TRIAGE_SAMPLING_H
#define FUZZ_TRIAGE_SAMPLING_H

#include "fuzz/triage/fix_search.h"

enum { DT_SAMPLING_GROUPS = 509 };

typedef struct {
    uint32_t misses;  // samples in a row that showed nothing new
    uint32_t skipped; // findings since the last
    uint32_t cause;   // the hash of the last sample's key
} DtGroup;

// What triage has learnt in one job, beside the causes. It holds no pointers, so it can lie in
// shared memory and outlive a worker. Zeroed at first.
typedef struct {
    DtDeviations deviations;
    uint64_t findings; // that came to triage
    DtGroup groups[DT_SAMPLING_GROUPS];
} DtTriageMemory;

// Counts the finding in its group. A guess is checked far more often than what was recognised.
static inline bool dt_is_sampled(DtGroup *group, DtBasis basis) {
    uint64_t misses = group->misses;
    uint64_t gap =
        basis == DT_RECOGNISED ? 64 * (misses + 1) * (misses + 1) * (misses + 1) : misses * misses;
    bool is_due = group->skipped >= gap;
    group->skipped = is_due ? 0 : group->skipped + 1;
    return is_due;
}

#endif
