// Coverage guidance: each job of a campaign has an engine, which runs the differential target and
// hands the job's worker whatever goes wrong. See channel.h.
#ifndef FUZZ_GUIDED_DRIVER_H
#define FUZZ_GUIDED_DRIVER_H

#include "fuzz/campaign/plan.h"
#include "fuzz/guided/channel.h"
#include "fuzz/os/shell_command.h"

typedef struct {
    DtChild child;
    DtChannel *channel;
    const char *log;
} DtFuzzingEngine;

// The first two are given, and the rest start zeroed.
typedef struct {
    const char *targets; // their folder, from the root
    const char *corpus;  // the language's folder, from the root; NULL to keep no corpus
    DtArena arena;
    const char *scratch;
    DtFuzzingEngine *engines; // one per job
    size_t count;
} DtGuidedRun;

// Makes the engines the source of the plan's cases.
void dt_guide_plan(DtPlan *plan, DtGuidedRun *run);

// engines.c. The parent starts them, so that an engine outlives a worker that crashes.
bool dt_start_engines(const DtPlan *plan, DtError *error);
void dt_stop_engines(const DtPlan *plan);

#endif
