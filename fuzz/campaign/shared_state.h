// Memory that the workers and their parent share, so that an agreeing case costs no system call.
//
// A worker may die at any instruction. Its progress therefore changes by one atomic store, and
// whatever it leaves in the shared state says exactly which cases are done.
#ifndef FUZZ_CAMPAIGN_SHARED_STATE_H
#define FUZZ_CAMPAIGN_SHARED_STATE_H

#include "fuzz/campaign/coverage.h"
#include "fuzz/triage/sampling.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct {
    uint64_t next, end; // the positions in the plan that this worker has yet to run
    uint64_t ok, error, inconclusive, nodes;
    uint64_t
        overflows; // of the inconclusive: the candidate answered where the reference overflowed
} DtProgress;

// Positions in the plan, from `first` to just before `end`.
typedef struct {
    uint64_t first, end;
} DtSpan;

// A slot as it was between two cases.
typedef struct {
    DtProgress progress;
    DtCoverage compared;
    DtTriageMemory memory; // of the first slot only
} DtSnapshot;

// One per job. It outlives its worker: a replacement carries on from it.
typedef struct {
    _Alignas(128) _Atomic uint64_t version; // its lowest bit says which snapshot is current
    bool posts_memory;
    _Atomic DtStage stage;
    _Atomic uint64_t nodes;          // of the current case, once it is generated
    _Atomic uint64_t heartbeat;      // see dt_slot_heartbeat
    _Atomic bool cannot_run;         // the other implementation; the worker has printed why
    DtCoverage compared, uncompared; // by the verdicts of the cases
    DtTriageMemory memory;
    DtSnapshot posted[2];
} DtSharedSlot;

enum { DT_LOG_BYTES = 1 << 22 };

typedef enum { DT_KEEP_RUNNING, DT_STOP_AFTER_BATCH, DT_STOP_AFTER_CASE } DtStopRequest;

typedef struct {
    _Atomic DtStopRequest stop;
    const DtSpan *spans; // what is to be run
    size_t span_count;
    uint64_t batch;
    size_t slot_count;
    _Alignas(128) pthread_mutex_t lock;
    uint64_t unclaimed;          // no slot has had a position from here on
    _Atomic size_t next_pending; // the first of the pending cases that no worker has taken
    _Atomic size_t log_length;
    char log[DT_LOG_BYTES]; // the causes that the workers have found, as messages
    DtSharedSlot slots[];
} DtSharedState;

// The spans are in order, and must outlast the shared state. NULL, with errno set, on failure.
DtSharedState *dt_shared_new(size_t slot_count, const DtSpan *spans, size_t span_count);
void dt_shared_free(DtSharedState *state);

// Gives the slot, which has run out, its next batch. False if none is left.
bool dt_shared_claim(DtSharedState *state, DtSharedSlot *slot);

// Adds to the log if it still has that length; false if it has grown. A full log takes nothing.
bool dt_shared_append(DtSharedState *state, size_t length, const DtBuffer *message);

// Counts what the slot has covered since it was last published as not compared.
void dt_slot_discount(DtSharedSlot *slot);

// Safe while the slot's worker runs.
DtProgress dt_slot_progress(const DtSharedSlot *slot);

void dt_slot_snapshot(const DtSharedSlot *slot, DtSnapshot *snapshot);

// Takes a snapshot of each slot, with no batch claimed meanwhile. False if a worker that has been
// stopped holds the lock.
bool dt_shared_snapshot(DtSharedState *state, DtSnapshot *const *snapshots, uint64_t *unclaimed);

// Posts the progress, with the slot's counts and triage's memory as they are now. For the slot's
// worker, or for the parent while it has none.
void dt_slot_publish(DtSharedSlot *slot, const DtProgress *progress);

static inline void dt_slot_enter(DtSharedSlot *slot, DtStage stage) {
    atomic_store_explicit(&slot->stage, stage, memory_order_release);
}

// Shows that the worker is not stuck, though it stays on one case: its timeout starts again.
static inline void dt_slot_heartbeat(DtSharedSlot *slot) {
    atomic_fetch_add_explicit(&slot->heartbeat, 1, memory_order_relaxed);
}

#endif
