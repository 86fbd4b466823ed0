// What a number of generated cases hold, and what the reference makes of them.
#ifndef GEN_CORE_CENSUS_H
#define GEN_CORE_CENSUS_H

#include "oracle/core/case/language.h"

// A zeroed census is empty and ready. It keeps 16 bytes for each case.
typedef struct {
    uint64_t cases, nodes;
    uint64_t by_status[DT_INVALID + 1];
    uint64_t kind_counts[DT_MOST_KINDS];
    uint64_t rule_counts[DT_MOST_RULES];
    uint64_t kind_cases[DT_MOST_KINDS]; // the cases with at least one
    uint64_t rule_cases[DT_MOST_RULES];
    uint64_t *sizes, *hashes; // of the programs
    size_t capacity;
} DtCensus;

void dt_census_add(DtCensus *census, const DtCase *subject, DtBudget budget, DtArena *scratch);

typedef struct {
    double median_nodes;
    uint64_t most_nodes;
    uint64_t duplicates; // cases with the program of an earlier one, by a 64-bit hash
} DtSpread;

DtSpread dt_census_spread(DtCensus *census);

void dt_census_free(DtCensus *census);

#endif
