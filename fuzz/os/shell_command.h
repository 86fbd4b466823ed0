// A shell command that leaves nothing behind.
//
// It runs under a subreaper: a process in a session of its own, which adopts every orphan of the
// command. When the command ends, or the last holder of the DtChild lets go or dies, the subreaper
// kills all that is left. A DtChild is only descriptors, so a fork can take it over.
#ifndef FUZZ_OS_SHELL_COMMAND_H
#define FUZZ_OS_SHELL_COMMAND_H

#include "oracle/core/base/buffer.h"

#include <stdbool.h>
#include <sys/resource.h>
#include <sys/types.h>

typedef struct {
    const char *script;   // for /bin/sh -c
    const DtBuffer *file; // if not NULL, the contents of a temporary file: see dt_script_with_file
    struct rlimit data_limit;
    int lifetime_pipe; // a descriptor that the subreaper holds until it has cleared up
} DtLaunch;

// The descriptors never block, and are -1 once closed.
typedef struct {
    pid_t subreaper; // 0 if there is no child
    int input, output, errors;
    int ending; // gives the command's wait status, an int, once nothing of it is left
} DtChild;

#define DT_NO_CHILD ((DtChild){0, -1, -1, -1, -1})

// False, with errno set, on failure.
bool dt_child_start(DtChild *child, const DtLaunch *launch);

// Kills the command and its descendants, and waits until they are gone.
void dt_child_end(DtChild *child);

// Closes this process's descriptors, and leaves the child to a fork that has them too.
void dt_child_forget(DtChild *child);

// Writes the template with each {} replaced by the temporary file's path, as one word whatever the
// quotes round it. False if it has no {}.
bool dt_script_with_file(DtBuffer *out, const char *template);

#endif
