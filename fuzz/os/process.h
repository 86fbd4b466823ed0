// A child process that dies with its parent, with one pipe for messages and one for its output.
#ifndef FUZZ_OS_PROCESS_H
#define FUZZ_OS_PROCESS_H

#include "oracle/core/base/buffer.h"

#include <stdbool.h>
#include <sys/types.h>

typedef struct {
    pid_t id;     // 0 if there is none
    int messages; // the reading ends, which never block; -1 once closed
    int output;
} DtProcess;

#define DT_NO_PROCESS ((DtProcess){0, -1, -1})

// Runs `work` in a fork of this process, which ends when it returns. `channel` is the writing end
// of `messages`. False, with errno set, on failure.
bool dt_process_start(DtProcess *process, void (*work)(void *context, int channel), void *context);

// Adds some of what the pipe holds to `buffer`, and closes the pipe at its end. False if it held
// nothing.
bool dt_process_read(int *pipe_end, DtBuffer *buffer);

// Closes the pipes of a process that has been waited for.
void dt_process_forget(DtProcess *process);

// Leaves -1, and does nothing to -1.
void dt_close_pipe(int *pipe_end);

// Drops all but the last `length` bytes.
void dt_keep_last(DtBuffer *buffer, size_t length);

// Never goes back.
double dt_clock_seconds(void);

// Called several times a second while waiting; false ends the wait. `call` may be NULL.
typedef struct {
    bool (*call)(void *context);
    void *context;
} DtHeartbeat;

#endif
