#include "fuzz/os/subprocess.h"

#include "fuzz/os/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { COULD_NOT_START = 127 };

// /proc/self/exe is this build even if an upgrade has replaced the file since it started.
static void become(const DtSubprocess *subprocess, const DtSignals *signals, pid_t parent,
                   int output) {
    if (!subprocess->must_finish) {
        sigprocmask(SIG_SETMASK, &signals->old_mask, NULL);
    }
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() == parent &&
        dup2(output, STDOUT_FILENO) >= 0 && chdir(subprocess->directory) == 0) {
        execv("/proc/self/exe", (char *const *)subprocess->words);
    }
    perror("doublethink: cannot start a step");
    _exit(COULD_NOT_START);
}

// Hands over the whole lines that the pipe completes. False if it held nothing.
static bool read_lines(const DtSubprocess *subprocess, int *pipe_end, DtBuffer *pending) {
    size_t searched = pending->length;
    if (!dt_process_read(pipe_end, pending)) {
        return false;
    }
    size_t start = 0;
    for (size_t i = searched; i < pending->length; i++) {
        if (pending->bytes[i] == '\n') {
            subprocess->read_line(subprocess->context, pending->bytes + start, i - start);
            start = i + 1;
        }
    }
    dt_keep_last(pending, pending->length - start);
    return true;
}

// Waits for the child and not for the pipe's end, which something that it started might hold.
static int attend(const DtSubprocess *subprocess, const DtSignals *signals, pid_t child, int output,
                  bool *interrupted) {
    DtBuffer pending = {0};
    int status = -1;
    while (waitpid(child, &status, WNOHANG) == 0) {
        struct pollfd watched[] = {{output, POLLIN, 0}, {signals->descriptor, POLLIN, 0}};
        poll(watched, 2, -1);
        read_lines(subprocess, &output, &pending);
        if (dt_signals_take(signals).interrupt) {
            *interrupted = true;
            if (!subprocess->must_finish) {
                kill(child, SIGTERM);
            }
        }
    }
    while (read_lines(subprocess, &output, &pending)) {
    }
    *interrupted |= dt_signals_take(signals).interrupt;
    dt_close_pipe(&output);
    dt_buffer_free(&pending);
    return status;
}

int dt_subprocess_run(const DtSubprocess *subprocess, const DtSignals *signals, bool *interrupted) {
    int ends[2] = {-1, -1};
    pid_t parent = getpid();
    bool has_pipe = pipe2(ends, O_CLOEXEC) == 0 && fcntl(ends[0], F_SETFL, O_NONBLOCK) == 0;
    pid_t child = has_pipe ? fork() : -1;
    if (child == 0) {
        become(subprocess, signals, parent, ends[1]);
    }
    int cause = errno;
    dt_close_pipe(&ends[1]);
    if (child < 0) {
        dt_close_pipe(&ends[0]);
        errno = cause;
        return -1;
    }
    return attend(subprocess, signals, child, ends[0], interrupted);
}
