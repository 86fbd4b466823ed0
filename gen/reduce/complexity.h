// The order in which one case is simpler than another. It has no endless descent, so passes that
// only ever simplify reach a fixed point.
#ifndef GEN_REDUCE_COMPLEXITY_H
#define GEN_REDUCE_COMPLEXITY_H

#include "gen/reduce/reducer.h"

// The fields count in this order.
typedef struct {
    uint64_t constructs, scaffolding, nodes;
    uint64_t variety; // later kinds, later choices and optional fields weigh more
    double detail;    // literals, inputs, machine and fixes
    size_t depth;     // does not count
    uint64_t hash;    // of the whole case; does not count
} DtComplexity;

DtComplexity dt_complexity(const DtRegistryRow *row, const DtCase *subject, DtArena *scratch);

bool dt_is_simpler(const DtComplexity *a, const DtComplexity *b);

// 0 weighs least, then 1, -1, 2, -2; a fraction weighs more for each binary place that it needs.
double dt_number_weight(double number);

#endif
