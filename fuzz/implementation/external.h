// Another implementation, run as a command: either one process that answers case after case, or a
// process for each case.
#ifndef FUZZ_IMPLEMENTATION_EXTERNAL_H
#define FUZZ_IMPLEMENTATION_EXTERNAL_H

#include "fuzz/implementation/handshake.h"
#include "fuzz/implementation/implementation.h"
#include "fuzz/implementation/transport.h"

typedef struct {
    const char *command;
    bool is_per_case; // and so the command has a {}
    double timeout, start_timeout;
    DtComparison comparison; // as asked for
} DtExternalOptions;

struct DtExternal {
    DtExternalOptions options;
    DtHandshake hello;
    DtLaunch launch;
    DtTransport transport;
    int lifetime_pipe; // reaches its end when every subreaper, of any fork, has cleared up
    pid_t first_subreaper;
    DtBuffer script, request;
    DtBuffer failure; // why the command cannot be run; from then on every case is `unsupported`
    DtBuffer last_id; // of the last case that this child answered
    uint64_t asked, answered;
    bool is_fresh;   // this child has answered nothing
    bool is_in_step; // its last line was about the right case, be it an outcome or not
    bool is_hurried;
    int hurried_hangs;
    double slowest;              // of the answers, in seconds
    const DtFault *idle_failure; // see dt_take_idle_failure
    DtArena arena, idle_failure_arena;
};

// Starts the command and reads its hello, unless it is run per case. Even if that fails, which
// dt_candidate_failure tells, the candidate must be closed.
DtCandidate dt_external_candidate(const DtExternalOptions *options);

// Ends this process's child, after giving it a moment to leave by itself.
void dt_external_stop(DtExternal *peer);

// Also waits until nothing is left of the children of our dead forks.
void dt_external_free(DtExternal *peer);

#endif
