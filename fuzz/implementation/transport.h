// Talking to a child, in bounded time and memory whatever it does.
#ifndef FUZZ_IMPLEMENTATION_TRANSPORT_H
#define FUZZ_IMPLEMENTATION_TRANSPORT_H

#include "fuzz/os/process.h"
#include "fuzz/os/shell_command.h"

enum { DT_MOST_ANSWER_BYTES = 32 << 20 };

// Start with DT_NO_CHILD, and the rest zeroed.
typedef struct {
    DtChild child;
    DtHeartbeat heartbeat;
    DtBuffer received; // its standard output, from the line last given on
    size_t line;       // the length of that line, with its line feed; 0 if there is none
    size_t searched;   // so much of `received` has no line feed
    DtBuffer errors;   // the end of its standard error
    size_t new_errors; // how much has come since the exchange began
    DtBuffer head;     // the start of that, where a long stack trace names its fault
    size_t sent;       // of the request
    double waited;     // in the last exchange, in seconds
    bool has_ended;
    int wait_status;
} DtTransport;

typedef enum {
    DT_RECEIVED_LINE,     // that is not blank: `line` bytes of `received`
    DT_RECEIVED_END,      // of the command, and `received` is what it left
    DT_RECEIVED_TOO_MUCH, // more than DT_MOST_ANSWER_BYTES
    DT_TIMED_OUT,
    DT_ABANDONED, // the heartbeat said to stop waiting
} DtReceived;

// False, with errno set, on failure.
bool dt_transport_start(DtTransport *transport, const DtLaunch *launch);

// Sends the request, which may be NULL, and waits for a line. Time for which we are suspended does
// not count.
DtReceived dt_transport_exchange(DtTransport *transport, const DtBuffer *request, double seconds);

// Waits for a further line, while sending what is left of the same request.
DtReceived dt_transport_next_line(DtTransport *transport, const DtBuffer *request, double seconds);

// Closes the child's input, and gathers its output until it ends.
DtReceived dt_transport_finish(DtTransport *transport, double seconds);

// Whether the child has read none of the request.
bool dt_transport_is_unread(const DtTransport *transport);

// What it has printed on standard error, made printable: all that is kept, or only what is new.
// If much is new, a line stands for its middle.
const char *dt_transport_errors(DtTransport *transport, bool only_new, DtArena *arena);

void dt_transport_free(DtTransport *transport);

#endif
