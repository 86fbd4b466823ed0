// What a worker process does. It runs cases (worker.c), triages those that fail (findings.c), and
// writes them out for the parent (reporting.c).
#ifndef FUZZ_CAMPAIGN_WORKER_H
#define FUZZ_CAMPAIGN_WORKER_H

#include "fuzz/campaign/buckets.h"
#include "fuzz/campaign/plan.h"
#include "fuzz/triage/known_causes.h"

// What earlier campaigns against the same candidate have left in the database.
typedef struct {
    DtKnownCauses causes;
    DtData pending; // from dt_query_pending
} DtEarlierWork;

typedef struct {
    const DtPlan *plan;
    DtSharedState *state;
    DtSharedSlot *slot;
    DtBuckets *buckets;     // the process's own copy
    DtEarlierWork *earlier; // the same, with the causes of the shared log added
    size_t log_read;        // the bytes of that log
    int channel;            // for messages to the parent
    DtArena arena;
    DtBuffer text;
    double due; // when triage must stop; 0 until the campaign's time is up
    bool is_triaging;
} DtWorker;

// Runs cases until none is left or the shared state says to stop.
void dt_worker_run(DtWorker *worker);

DtJudge dt_worker_judge(const DtWorker *worker);

// Resets the arena.
DtCase dt_worker_generate(DtWorker *worker, uint64_t number);

// Whether a timed campaign's triage has had the little overtime that it gets.
bool dt_worker_is_overdue(void *worker);

// For a DtHeartbeat.
bool dt_worker_beat(void *worker);

// Triages the finding, which has its number and size, and sends it to the parent. False if it is
// not counted in a bucket, and so is inconclusive.
bool dt_worker_file(DtWorker *worker, const DtCase *subject, DtFinding finding,
                    const DtJudgement *judgement);

// Completes the finding of a predecessor that died in `stage`, by making its case again. That may
// kill this worker too, so each part is sent as soon as it is had.
void dt_worker_recover(DtWorker *worker, DtFinding finding, DtStage stage);

// Triages the cases that earlier campaigns left, sharing them with the other workers.
void dt_worker_file_pending(DtWorker *worker);

// Adds to `earlier` the causes that other workers have found.
void dt_worker_read_log(DtWorker *worker);

// Tells them of this one. False if one of them has found something meanwhile, which may be the
// same.
bool dt_worker_share(DtWorker *worker, const DtKnownCause *item);

void dt_worker_send(DtWorker *worker, const DtFinding *finding, bool is_draft);

// Fills in the finding's size and texts.
void dt_worker_describe(DtWorker *worker, DtFinding *finding, const DtCase *subject,
                        DtEvidence evidence);

// These live in the worker's arena.
const char *dt_worker_case_json(DtWorker *worker, const DtCase *subject);
const char *dt_worker_program(DtWorker *worker, const DtCase *subject);
const char *dt_worker_reference_json(DtWorker *worker, const DtCase *subject);

#endif
