// Coverage guidance: each job of a campaign has an engine, which runs the differential target and
// hands the job's worker whatever goes wrong. See channel.h.
#ifndef FUZZ_GUIDED_DRIVER_H
#define FUZZ_GUIDED_DRIVER_H

#include "fuzz/campaign/plan.h"
#include "fuzz/campaign/shared_state.h"
#include "fuzz/guided/channel.h"
#include "fuzz/os/shell_command.h"

typedef enum { DT_BLIND, DT_LIBFUZZER, DT_AFL } DtDriver;

// By DtDriver. Ends in NULL.
extern const char *const dt_driver_names[];

typedef struct {
    DtChild child;
    DtChannel *channel;
    const char *log;
} DtFuzzingEngine;

// The first four are given, and the rest start zeroed.
typedef struct DtGuidedRun {
    DtDriver driver;
    const char *targets; // their folder, from the root
    const char *corpus;  // the language's folder, from the root; NULL to keep no corpus
    size_t row;          // of the plan's language, in the registry
    DtArena arena;
    const char *scratch;
    DtFuzzingEngine *engines; // one per job
    size_t count;
} DtGuidedRun;

// For the parent, before it starts the workers: an engine outlives a worker that crashes.
bool dt_guided_start(const DtPlan *plan, DtError *error);

// Ends the engines, and removes their files. Call it even if starting failed.
void dt_guided_stop(DtGuidedRun *guide);

// For a worker. Lets the engine run, and posts its counts, until it has a case to be examined.
// False if the campaign is ending, or the engine has failed: then the slot says that it cannot run.
bool dt_guided_await(const DtPlan *plan, DtSharedState *state, DtSharedSlot *slot);

// The case to be examined.
DtCase dt_guided_case(const DtPlan *plan, size_t job, DtArena *arena);

// What the target saw, to stand as the finding if that case now goes well. NULL for a time-out,
// which the machine's load may explain.
const DtFault *dt_guided_fault(const DtPlan *plan, size_t job, DtArena *arena);

#endif
