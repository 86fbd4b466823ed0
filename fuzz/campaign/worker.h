// What a worker process does. It runs cases (worker.c), and reports those that fail (reporting.c).
#ifndef FUZZ_CAMPAIGN_WORKER_H
#define FUZZ_CAMPAIGN_WORKER_H

#include "fuzz/campaign/buckets.h"
#include "fuzz/campaign/plan.h"

typedef struct {
    const DtPlan *plan;
    DtSharedState *state;
    DtSharedSlot *slot;
    DtBuckets *buckets; // the process's own copy
    int channel;        // for messages to the parent
    DtArena arena;
    DtBuffer text;
    double due; // when a reduction must stop; 0 until the campaign's time is up
} DtWorker;

// Completes the finding of a predecessor that died in `stage`, by making its case again. That may
// kill this worker too, so each part is sent as soon as it is had.
void dt_worker_recover(DtWorker *worker, DtFinding finding, DtStage stage);

// Runs cases until none is left or the shared state says to stop.
void dt_worker_run(DtWorker *worker);

DtJudge dt_worker_judge(const DtWorker *worker);

// Resets the arena.
DtCase dt_worker_generate(DtWorker *worker, uint64_t number);

// Triages the finding, which has its number and size, and sends it to the parent.
void dt_worker_report(DtWorker *worker, const DtCase *subject, DtFinding finding,
                      const DtEvidence *evidence);

#endif
