// Which cases a campaign runs, against what, and within which limits.
#ifndef FUZZ_CAMPAIGN_PLAN_H
#define FUZZ_CAMPAIGN_PLAN_H

#include "fuzz/judge/judge.h"
#include "gen/core/generator.h"

// Both evaluators' memory together keeps a worker under 64 MB.
#define DT_CAMPAIGN_BUDGET ((DtBudget){.steps = 2000000, .bytes = (size_t)24 << 20})

typedef struct {
    const DtRegistryRow *row;
    DtGenOptions options;
    uint64_t seed;
    DtCandidate candidate;
    DtOracles oracles;
    DtBudget budget;
    uint64_t first, stride, length; // the cases: `first`, then every `stride`th, `length` in all
    uint64_t most_findings;         // 0 for no limit
    double seconds;                 // 0 for no limit
    double timeout;                 // per case, in seconds
    size_t jobs;
    uint64_t resumed;          // the id of the campaign to go on with; 0 for a new one
    bool reduces;              // findings, and files them by cause and not by symptom
    struct DtGuidedRun *guide; // if not NULL, the cases come from its engines
} DtPlan;

// The number of the plan's case at `position`, from 0.
static inline uint64_t dt_plan_number(const DtPlan *plan, uint64_t position) {
    return plan->first + position * plan->stride;
}

static inline bool dt_plan_has_enough(const DtPlan *plan, uint64_t findings) {
    return plan->most_findings && findings >= plan->most_findings;
}

#endif
