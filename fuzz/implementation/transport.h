// Talking to a child, in bounded time and memory whatever it does.
#ifndef FUZZ_IMPLEMENTATION_TRANSPORT_H
#define FUZZ_IMPLEMENTATION_TRANSPORT_H

#include "fuzz/os/shell_command.h"
#include "oracle/core/base/arena.h"

enum { DT_MOST_ANSWER_BYTES = 32 << 20 };

// Called several times a second while waiting. `call` may be NULL.
typedef struct {
    void (*call)(void *context);
    void *context;
} DtPulse;

// Start with DT_NO_CHILD, and the rest zeroed.
typedef struct {
    DtChild child;
    DtPulse pulse;
    DtBuffer heard;    // its standard output, from the line last given on
    size_t line;       // the length of that line, with its line feed; 0 if there is none
    size_t searched;   // so much of `heard` has no line feed
    DtBuffer errors;   // the end of its standard error
    size_t new_errors; // how much has come since the exchange began
    size_t sent;       // of the request
    double waited;     // in the last exchange, in seconds
    bool has_ended;
    int wait_status;
} DtLink;

typedef enum {
    DT_HEARD_LINE,  // that is not blank: `line` bytes of `heard`
    DT_HEARD_END,   // of the command, and `heard` is what it left
    DT_HEARD_FLOOD, // more than DT_MOST_ANSWER_BYTES
    DT_HEARD_NOTHING_IN_TIME,
} DtHeard;

// False, with errno set, on failure.
bool dt_link_start(DtLink *link, const DtLaunch *launch);

// Sends the request, which may be NULL, and waits for a line. Time for which we are suspended does
// not count.
DtHeard dt_link_exchange(DtLink *link, const DtBuffer *request, double seconds);

// Closes the child's input, and gathers its output until it ends.
DtHeard dt_link_finish(DtLink *link, double seconds);

// Whether the child has read none of the request.
bool dt_link_is_unread(const DtLink *link);

// What it has printed on standard error, made printable: all that is kept, or only what is new.
const char *dt_link_errors(DtLink *link, bool only_new, DtArena *arena);

void dt_link_free(DtLink *link);

#endif
