// One place in a pool: the life of its worker, and the account of a case that a worker died on.
#ifndef FUZZ_CAMPAIGN_WORKER_SLOT_H
#define FUZZ_CAMPAIGN_WORKER_SLOT_H

#include "fuzz/campaign/worker_pool.h"

// A slot in the shared state, and the worker that has it now.
struct DtWorkerSlot {
    DtWorkerPool *pool;
    DtSharedSlot *shared;
    DtProcess process;
    DtSnapshot *synced;
    DtBuffer inbox;  // messages that are not filed yet
    DtBuffer output; // the end of what the worker printed
    // The finding of the last worker's death, as a message, until this worker has completed it.
    DtBuffer recovery;
    DtStage recovery_stage;
    uint64_t reported_end; // one past the number of the last case whose finding arrived
    uint64_t seen_version, seen_heartbeat;
    double stalled; // seconds for which the slot has had that version
    bool timed_out;
    bool garbled;
    unsigned idle_deaths; // in a row, with no case in hand
};

// Starts a worker, unless the pool is killed or has failed.
void dt_worker_slot_start(DtWorkerSlot *slot);

// Each reads once, and says whether anything came.
bool dt_worker_slot_read_messages(DtWorkerSlot *slot);
bool dt_worker_slot_read_output(DtWorkerSlot *slot);

// Files the messages about cases whose numbers are below `end`.
void dt_worker_slot_take_messages(DtWorkerSlot *slot, uint64_t end);

// If the worker has ended, settles its case and replaces it. `flags` are waitpid's.
void dt_worker_slot_reap(DtWorkerSlot *slot, int flags);

#endif
