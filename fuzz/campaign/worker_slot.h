// One place in a crew: the life of its worker, and the account of a case that a worker died on.
#ifndef FUZZ_CAMPAIGN_WORKER_SLOT_H
#define FUZZ_CAMPAIGN_WORKER_SLOT_H

#include "fuzz/campaign/worker_pool.h"
#include "fuzz/os/process.h"

// A slot on the board, and the worker that has it now.
struct DtJob {
    DtCrew *crew;
    DtSlot *slot;
    DtProcess process;
    DtSnapshot *settled;
    DtBuffer inbox;  // messages that are not filed yet
    DtBuffer output; // the end of what the worker printed
    // The finding of the last worker's death, as a message, until this worker has completed it.
    DtBuffer inquest;
    DtStage inquest_stage;
    uint64_t reported_end; // one past the number of the last case whose finding arrived
    uint64_t seen_version, seen_pulse;
    double stalled; // seconds for which the slot has had that version
    bool timed_out;
    bool garbled;
    unsigned idle_deaths; // in a row, with no case in hand
};

// Starts a worker, unless the crew is dismissed or has failed.
void dt_job_start(DtJob *job);

// Each reads once, and says whether anything came.
bool dt_job_read_messages(DtJob *job);
bool dt_job_read_output(DtJob *job);

// Files the messages about cases whose numbers are below `end`.
void dt_job_take_messages(DtJob *job, uint64_t end);

// If the worker has ended, settles its case and replaces it. `flags` are waitpid's.
void dt_job_reap(DtJob *job, int flags);

#endif
