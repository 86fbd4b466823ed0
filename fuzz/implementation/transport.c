#include "fuzz/implementation/transport.h"

#include "oracle/core/base/text.h"

#include <math.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { KEPT_ERROR_BYTES = 32 * 1024, KEPT_HEAD_BYTES = 8 * 1024, MOST_LAST_READS = 16 };

static const double tick = 0.02; // seconds

bool dt_transport_start(DtTransport *transport, const DtLaunch *launch) {
    dt_buffer_truncate(&transport->received, 0);
    dt_buffer_truncate(&transport->errors, 0);
    dt_buffer_truncate(&transport->head, 0);
    transport->line = transport->searched = transport->new_errors = transport->sent = 0;
    transport->has_ended = false;
    return dt_child_start(&transport->child, launch);
}

static bool read_errors(DtTransport *transport) {
    size_t before = transport->errors.length;
    bool any = dt_process_read(&transport->child.errors, &transport->errors);
    size_t length = transport->errors.length - before;
    size_t room = KEPT_HEAD_BYTES - transport->head.length;
    dt_put_bytes(&transport->head, dt_buffer_text(&transport->errors) + before,
                 length < room ? length : room);
    transport->new_errors += length;
    dt_keep_last(&transport->errors, KEPT_ERROR_BYTES);
    return any;
}

static void read_ending(DtTransport *transport) {
    int status = 0;
    bool is_known = read(transport->child.ending, &status, sizeof status) == sizeof status;
    transport->wait_status = is_known ? status : W_EXITCODE(0, SIGKILL);
    transport->has_ended = true;
}

static void send_some(DtTransport *transport, const DtBuffer *request) {
    ssize_t length = write(transport->child.input, request->bytes + transport->sent,
                           request->length - transport->sent);
    transport->sent += length > 0 ? (size_t)length : 0;
}

// The length of the white space and byte-order marks at the start.
static size_t blank_length(const char *text) {
    static const char mark[] = "\xEF\xBB\xBF";
    for (size_t length = 0;; length += strlen(mark)) {
        length += strspn(text + length, " \t\r\n");
        if (strncmp(text + length, mark, strlen(mark)) != 0) {
            return length;
        }
    }
}

static void drop_blanks(DtTransport *transport) {
    size_t blank = blank_length(dt_buffer_text(&transport->received));
    if (blank) {
        dt_keep_last(&transport->received, transport->received.length - blank);
        transport->searched = 0;
    }
}

static bool find_line(DtTransport *transport) {
    const char *text = dt_buffer_text(&transport->received);
    const char *end =
        memchr(text + transport->searched, '\n', transport->received.length - transport->searched);
    transport->searched = end ? 0 : transport->received.length;
    transport->line = end ? (size_t)(end - text) + 1 : 0;
    return end != NULL;
}

// Waits up to a tick, and moves whatever can be moved.
static void attend(DtTransport *transport, const DtBuffer *request) {
    DtChild *child = &transport->child;
    bool sends = request && transport->sent < request->length;
    struct pollfd watched[] = {{.fd = child->output, .events = POLLIN},
                               {.fd = child->errors, .events = POLLIN},
                               {.fd = child->ending, .events = POLLIN},
                               {.fd = sends ? child->input : -1, .events = POLLOUT}};
    if (poll(watched, DT_COUNT(watched), (int)(tick * 1000)) <= 0) {
        return;
    }
    if (watched[0].revents) {
        dt_process_read(&child->output, &transport->received);
    } else if (watched[2].revents) { // only once all its output is in
        dt_process_read(&child->output, &transport->received);
        read_ending(transport);
    }
    if (watched[1].revents) {
        read_errors(transport);
    }
    if (watched[3].revents & POLLERR) { // nobody reads, so there is nothing to do but wait
        poll(watched, DT_COUNT(watched) - 1, (int)(tick * 1000));
    } else if (sends && watched[3].revents) {
        send_some(transport, request);
    }
}

static DtReceived await(DtTransport *transport, const DtBuffer *request, bool wants_line,
                        double seconds) {
    transport->waited = 0;
    for (double before = dt_clock_seconds();;) {
        bool goes_on =
            !transport->heartbeat.call || transport->heartbeat.call(transport->heartbeat.context);
        drop_blanks(transport);
        if (wants_line && find_line(transport)) {
            return DT_RECEIVED_LINE;
        }
        if (transport->received.length > DT_MOST_ANSWER_BYTES) {
            return DT_RECEIVED_TOO_MUCH;
        }
        if (transport->has_ended) {
            return DT_RECEIVED_END;
        }
        if (transport->waited > seconds) {
            return DT_TIMED_OUT;
        }
        if (!goes_on) {
            return DT_ABANDONED;
        }
        attend(transport, request);
        double now = dt_clock_seconds();
        transport->waited += fmin(now - before, 5 * tick); // a long gap means that we were held up
        before = now;
    }
}

static void begin(DtTransport *transport) {
    dt_keep_last(&transport->received, transport->received.length - transport->line);
    transport->line = transport->searched = transport->sent = transport->new_errors = 0;
    dt_buffer_truncate(&transport->head, 0);
}

DtReceived dt_transport_exchange(DtTransport *transport, const DtBuffer *request, double seconds) {
    begin(transport);
    if (request) {
        send_some(transport, request);
    }
    return await(transport, request, true, seconds);
}

DtReceived dt_transport_next_line(DtTransport *transport, const DtBuffer *request, double seconds) {
    dt_keep_last(&transport->received, transport->received.length - transport->line);
    transport->line = transport->searched = 0;
    return await(transport, request, true, seconds);
}

DtReceived dt_transport_finish(DtTransport *transport, double seconds) {
    begin(transport);
    dt_close_pipe(&transport->child.input);
    return await(transport, NULL, false, seconds);
}

bool dt_transport_is_unread(const DtTransport *transport) {
    int waiting = 0;
    return transport->child.input >= 0 && ioctl(transport->child.input, FIONREAD, &waiting) == 0 &&
           (size_t)waiting >= transport->sent;
}

// What is kept of the new errors that no longer fit in the tail.
static const char *head_of_errors(const DtTransport *transport, DtArena *arena) {
    const char *head = dt_buffer_text(&transport->head);
    size_t dropped = transport->new_errors - transport->errors.length;
    if (dropped <= transport->head.length) {
        return dt_printable(arena, head, dropped);
    }
    const char *end = memrchr(head, '\n', transport->head.length); // half a frame would mislead
    size_t length = end ? (size_t)(end - head) : transport->head.length;
    return dt_format(arena, "%s\n[... left out ...]\n", dt_printable(arena, head, length));
}

const char *dt_transport_errors(DtTransport *transport, bool only_new, DtArena *arena) {
    for (int i = 0; i < MOST_LAST_READS && read_errors(transport); i++) {
    }
    size_t kept = transport->errors.length;
    size_t length = only_new && transport->new_errors < kept ? transport->new_errors : kept;
    const char *tail =
        dt_printable(arena, dt_buffer_text(&transport->errors) + kept - length, length);
    return transport->new_errors > kept
               ? dt_format(arena, "%s%s", head_of_errors(transport, arena), tail)
               : tail;
}

void dt_transport_free(DtTransport *transport) {
    dt_child_end(&transport->child);
    dt_buffer_free(&transport->received);
    dt_buffer_free(&transport->errors);
    dt_buffer_free(&transport->head);
}
