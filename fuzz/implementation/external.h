// An implementation that is run as a command: either one process that answers case after case, or a
// process for each case.
#ifndef FUZZ_IMPLEMENTATION_EXTERNAL_H
#define FUZZ_IMPLEMENTATION_EXTERNAL_H

#include "fuzz/implementation/implementation.h"

typedef struct {
    const char *command;
    bool is_per_case;     // and so the command has a {}
    double start_timeout; // in seconds; 0 for three timeouts, or five seconds if that is more
} DtExternalOptions;

// Starts the command and reads its hello, unless it is run per case. Even if that fails, which
// dt_why_unusable tells, the result must be closed.
DtImplementation dt_external(DtExternalOptions options, double timeout);

#endif
