#include "fuzz/campaign/plan.h"

// Shard I of N has the cases whose numbers leave I - 1 when divided by N.
DtPlan dt_plan(const DtSettings *settings, const DtImplementation *candidate) {
    DtPlan plan = {.settings = *settings,
                   .candidate = *candidate,
                   .generation = settings->generation,
                   .stride = settings->shards};
    uint64_t count = settings->case_limit ? settings->case_limit : DT_MOST_EXACT;
    plan.first = settings->is_single ? settings->only : settings->shard - 1;
    plan.length =
        settings->is_single ? 1 : count / plan.stride + (plan.first < count % plan.stride);
    plan.settings.jobs = settings->jobs <= plan.length ? settings->jobs
                         : plan.length                 ? plan.length
                                                       : 1;
    dt_limit_generator(&candidate->claims, settings->row->language->schema, &plan.generation);
    return plan;
}
