// The signals that a campaign waits for, read from a file descriptor instead of handled.
#ifndef FUZZ_OS_SIGNALS_H
#define FUZZ_OS_SIGNALS_H

#include <signal.h>
#include <stdbool.h>

typedef struct {
    int descriptor;
    sigset_t old_mask;
    struct sigaction old_child_action;
} DtSignals;

typedef struct {
    bool interrupt; // SIGINT, SIGTERM or SIGHUP
    bool child;
} DtSignalled;

// False, with errno set, on failure.
bool dt_signals_open(DtSignals *signals);

// What has arrived since the last call. Does not wait.
DtSignalled dt_signals_take(const DtSignals *signals);

void dt_signals_close(const DtSignals *signals);

#endif
