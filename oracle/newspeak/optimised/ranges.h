// Sets of integers as ascending maximal runs. Results are temporary (see nso_sweep).
#ifndef ORACLE_NEWSPEAK_OPTIMISED_RANGES_H
#define ORACLE_NEWSPEAK_OPTIMISED_RANGES_H

#include "oracle/newspeak/optimised/run.h"

typedef struct {
    const NsInterval *at;
    size_t count;
} NsoRuns;

// Of a set that is not empty.
static inline NsInterval nso_hull(NsoRuns set) {
    return (NsInterval){set.at[0].low, set.at[set.count - 1].high};
}

static inline int64_t nso_magnitude(NsInterval ends) {
    return nso_max(nso_max(ends.low, -ends.low), nso_max(ends.high, -ends.high));
}

// Both take over the array. The first gives the distinct pairs, sorted; the second, the integers
// that they cover.
NsoRuns nso_distinct_pairs(NsoRun *run, NsInterval *pairs, size_t count);
NsoRuns nso_covered(NsoRun *run, NsInterval *pairs, size_t count);

// The number of runs that end before `value`, found a bit at a time.
static inline size_t nso_seek(NsoRuns set, int64_t value) {
    size_t before = 0;
    for (size_t bit = (size_t)1 << (63 - __builtin_clzll(set.count | 1)); bit; bit /= 2) {
        before += before + bit <= set.count && set.at[before + bit - 1].high < value ? bit : 0;
    }
    return before;
}

static inline bool nso_contains(NsoRuns set, int64_t low, int64_t high) {
    size_t i = nso_seek(set, high);
    return i < set.count && set.at[i].low <= low;
}

bool nso_subset(NsoRun *run, NsoRuns part, NsoRuns whole);
bool nso_overlap(NsoRun *run, NsoRuns a, NsoRuns b);
NsoRuns nso_unite(NsoRun *run, NsoRuns a, NsoRuns b);
NsoRuns nso_negate(NsoRun *run, NsoRuns set);
NsoRuns nso_clip(NsoRun *run, NsoRuns set, int64_t low, int64_t high);

// Every result of the operator on a member of each set. Neither set is empty, no divisor is 0, and
// `hull`, which is within 2^53, holds the least and the greatest product.
NsoRuns nso_sums(NsoRun *run, NsoRuns a, NsoRuns b);
NsoRuns nso_products(NsoRun *run, NsoRuns a, NsoRuns b, NsInterval hull);
NsoRuns nso_quotients(NsoRun *run, NsoRuns a, NsoRuns b);
NsoRuns nso_residues(NsoRun *run, NsoRuns a, NsoRuns b);

#endif
