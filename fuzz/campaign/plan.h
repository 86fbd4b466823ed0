// What a campaign's workers are to do: its settings, made ready to run.
#ifndef FUZZ_CAMPAIGN_PLAN_H
#define FUZZ_CAMPAIGN_PLAN_H

#include "fuzz/campaign/settings.h"
#include "fuzz/campaign/shared_state.h"

typedef struct DtPlan DtPlan;

// Where cases come from, if not from the seed. Each job has its own share of the source.
typedef struct {
    // For the parent, around the life of its workers. `stop` is called even if `start` fails.
    bool (*start)(const DtPlan *plan, DtError *error);
    void (*stop)(const DtPlan *plan);
    // For a worker. Counts in the slot the cases that need no attention, until one does. False if
    // the campaign is ending, or the source has failed: then the slot says that it cannot run.
    bool (*await)(const DtPlan *plan, DtSharedState *state, DtSharedSlot *slot);
    DtCase (*take)(const DtPlan *plan, size_t job, DtArena *arena);
    // What the source saw, to stand as the finding if that case now goes well; or NULL.
    const DtFault *(*fault)(const DtPlan *plan, size_t job, DtArena *arena);
} DtCaseSource;

struct DtPlan {
    DtSettings settings;
    DtImplementation candidate;
    DtGenOptions generation;        // the settings', within the candidate's claims
    uint64_t first, stride, length; // the cases: `first`, then every `stride`th, `length` in all
    uint64_t resumed;               // the id of the campaign to go on with; 0 for a new one
    const DtCaseSource *source;     // may be NULL
    void *source_state;
};

DtPlan dt_plan(const DtSettings *settings, const DtImplementation *candidate);

// The number of the plan's case at `position`, from 0.
static inline uint64_t dt_plan_number(const DtPlan *plan, uint64_t position) {
    return plan->first + position * plan->stride;
}

static inline bool dt_plan_has_enough(const DtPlan *plan, uint64_t findings) {
    return plan->settings.most_findings && findings >= plan->settings.most_findings;
}

#endif
