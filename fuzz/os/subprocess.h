// Running this very program as a child, with an argument vector and no shell. The child shares our
// standard error, and dies with us.
#ifndef FUZZ_OS_SUBPROCESS_H
#define FUZZ_OS_SUBPROCESS_H

#include "fuzz/os/signals.h"

#include <stddef.h>

typedef struct {
    const char *const *words; // from the program's name on; ends in NULL
    const char *directory;    // where it runs
    bool must_finish;         // it does not hear Ctrl-C, SIGTERM or SIGHUP
    void (*read_line)(void *context, const char *line, size_t length); // of its standard output
    void *context;
} DtSubprocess;

// Returns the child's wait status, or -1 with errno set. An interrupt that arrives meanwhile sets
// `*interrupted`, and is passed on.
int dt_subprocess_run(const DtSubprocess *subprocess, const DtSignals *signals, bool *interrupted);

#endif
