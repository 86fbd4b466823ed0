// Anything that answers cases: the reference, the optimised evaluator, a child process, or the
// callback of a program that links our library.
#ifndef FUZZ_IMPLEMENTATION_IMPLEMENTATION_H
#define FUZZ_IMPLEMENTATION_IMPLEMENTATION_H

#include "fuzz/implementation/handshake.h"
#include "fuzz/os/process.h"
#include "reports/model/cause.h"

// How an implementation failed to answer. An outcome that has one is `invalid`, and is a finding
// whatever the reference says. It lives in the outcome's arena.
typedef struct DtFault {
    DtCause cause;
    const char *detail; // a line about this once
    const char *output; // the end of its standard error, printable; may be empty
} DtFault;

DtFault *dt_fault_copy(DtArena *arena, const DtFault *fault);

typedef struct {
    bool is_deterministic;   // it may be asked again, as for the reason of a rejection
    bool follows_fixes;      // it is known to run each case in the case's dialect
    bool is_isolated;        // its crashes and hangs do not reach us, and come back as faults
    bool is_slow_to_restart; // after one of those
    size_t batch;            // the most cases that it takes before it answers; at least 1
} DtCapabilities;

typedef struct DtImplementation DtImplementation;

// Only `run` is required. Each is described at the function that calls it, below.
typedef struct {
    void (*run)(const DtImplementation *self, const DtCase *cases, size_t count,
                const DtEvalOptions *options, DtOutcome *outcomes, DtArena *arena);
    void (*hurry)(void *state, bool hurried);
    const DtFault *(*take_idle_failure)(void *state, DtArena *arena);
    const char *(*error_output)(void *state, DtArena *arena);
    const char *(*why_unusable)(void *state);
    void (*adopt)(void *state, DtHeartbeat heartbeat);
    void (*disown)(void *state);
    void (*stop)(void *state);
    void (*close)(void *state);
} DtImplementationMethods;

// A copy shares the state, and may have another comparison or timeout.
struct DtImplementation {
    const char *name; // findings of candidates with different names never share a bucket
    DtCapabilities can;
    DtHandshake claims;
    DtComparison comparison; // for dt_compare_as; see dt_set_comparison
    double timeout;          // for one answer, in seconds
    DtFixes flipped;         // inverted in every case, to plant a divergence
    const DtImplementationMethods *methods;
    void *state; // for the methods alone
};

// The ids of the cases, where they have any, must differ.
// Gives each case its outcome, by the rules of DtEvaluate, in as few batches as it can. A case that
// the implementation's claims rule out is not sent, and is `unsupported`.
void dt_run_cases(const DtImplementation *self, const DtCase *cases, size_t count,
                  const DtEvalOptions *options, DtOutcome *outcomes, DtArena *arena);

DtOutcome dt_run(const DtImplementation *self, const DtCase *subject, const DtEvalOptions *options,
                 DtArena *arena);

// What is asked for, less what the implementation does not observe.
void dt_set_comparison(DtImplementation *self, DtComparison asked);

// Whether it answers differently from `first` when it is asked again.
bool dt_answers_differently(const DtImplementation *self, const DtCase *subject,
                            const DtOutcome *first, DtArena *arena);

// While hurried, as for a reduction, each hang is called sooner than the last, down to a time
// that suits the answers so far. Each still costs that time and a restart: allow only a few.
void dt_hurry(const DtImplementation *self, bool hurried);

// One that fails between cases, as by exiting, is restarted and asked again, so that the outcome is
// the case's own. This gives the last such fault, once; or NULL.
const DtFault *dt_take_idle_failure(const DtImplementation *self, DtArena *arena);

// The end of its standard error, printable; NULL if there is none.
const char *dt_error_output(const DtImplementation *self, DtArena *arena);

// Why it cannot be run, or no longer can; NULL while it can.
const char *dt_why_unusable(const DtImplementation *self);

// After a fork, the child adopts the process that is running, if any, and the parent disowns it.
// The heartbeat is called while the child waits for an answer.
void dt_implementation_adopt(const DtImplementation *self, DtHeartbeat heartbeat);
void dt_implementation_disown(const DtImplementation *self);

// Ends the process that is running, if any. The next case starts another.
void dt_implementation_stop(const DtImplementation *self);

// Ends whatever it or its forks have started, and frees it. Accepts a zeroed one.
void dt_implementation_close(DtImplementation *self);

#endif
