// How much a case asks of an implementation, which says whether a `limit` on it can be honest.
#ifndef FUZZ_JUDGE_COST_H
#define FUZZ_JUDGE_COST_H

#include "oracle/core/case/case.h"

typedef enum {
    DT_TRIVIAL, // a few nodes, a few steps, and small numbers: no honest budget ends here
    DT_LIGHT,
    DT_HEAVY,
} DtCost;

DtCost dt_cost_of(const DtCase *subject);

#endif
