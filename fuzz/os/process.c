#include "fuzz/os/process.h"

#include "oracle/core/base/arena.h"

#include <errno.h>
#include <fcntl.h>
#include <malloc.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

void dt_close_pipe(int *pipe_end) {
    if (*pipe_end >= 0) {
        close(*pipe_end);
        *pipe_end = -1;
    }
}

static void lower_limit(int resource, rlim_t most) {
    struct rlimit limit;
    if (getrlimit((unsigned)resource, &limit) == 0 && limit.rlim_cur > most) {
        limit.rlim_cur = most;
        setrlimit((unsigned)resource, &limit);
    }
}

// The child keeps its parent's signal mask, and so leaves Ctrl-C to the parent.
static bool become_child(pid_t parent, int output) {
    // A common crash must not fill the disk with cores, nor a runaway case the memory.
    lower_limit(RLIMIT_CORE, 0);
#ifndef DT_ARENA_GUARDED
    lower_limit(RLIMIT_DATA, (rlim_t)1 << 30);
    // Left to itself glibc raises this threshold, and then keeps what the largest case ever took.
    mallopt(M_MMAP_THRESHOLD, 128 * 1024);
#endif
    return prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() == parent &&
           dup2(output, STDOUT_FILENO) >= 0 && dup2(output, STDERR_FILENO) >= 0;
}

static bool open_pipe(int ends[2]) {
    return pipe2(ends, O_CLOEXEC) == 0 && fcntl(ends[0], F_SETFL, O_NONBLOCK) == 0;
}

bool dt_process_start(DtProcess *process, void (*work)(void *context, int channel), void *context) {
    int messages[2] = {-1, -1};
    int output[2] = {-1, -1};
    pid_t parent = getpid();
    fflush(NULL);
    pid_t child = open_pipe(messages) && open_pipe(output) ? fork() : -1;
    int cause = errno;
    *process = (DtProcess){child, messages[0], output[0]};
    if (child == 0) {
        dt_process_forget(process);
        bool ready = become_child(parent, output[1]);
        if (ready) {
            work(context, messages[1]);
        }
        _exit(!ready);
    }
    dt_close_pipe(&messages[1]);
    dt_close_pipe(&output[1]);
    if (child < 0) {
        dt_process_forget(process);
        errno = cause;
    }
    return child > 0;
}

bool dt_process_read(int *pipe_end, DtBuffer *buffer) {
    if (*pipe_end < 0) {
        return false;
    }
    char bytes[1 << 16];
    ssize_t length = read(*pipe_end, bytes, sizeof bytes);
    if (length > 0) {
        dt_put_bytes(buffer, bytes, (size_t)length);
    } else if (length == 0 || (errno != EAGAIN && errno != EINTR)) {
        dt_close_pipe(pipe_end);
    }
    return length > 0;
}

void dt_process_forget(DtProcess *process) {
    dt_close_pipe(&process->messages);
    dt_close_pipe(&process->output);
    process->id = 0;
}

void dt_keep_last(DtBuffer *buffer, size_t length) {
    if (buffer->length > length) {
        memmove(buffer->bytes, buffer->bytes + buffer->length - length, length);
        dt_buffer_truncate(buffer, length);
    }
}

double dt_clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}
