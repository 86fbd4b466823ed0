#include "fuzz/implementation/transport.h"

#include "fuzz/os/process.h"

#include <math.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { KEPT_ERROR_BYTES = 32 * 1024, MOST_LAST_READS = 16 };

static const double tick = 0.02; // seconds

bool dt_link_start(DtLink *link, const DtLaunch *launch) {
    dt_buffer_truncate(&link->heard, 0);
    dt_buffer_truncate(&link->errors, 0);
    link->line = link->searched = link->new_errors = link->sent = 0;
    link->has_ended = false;
    return dt_child_start(&link->child, launch);
}

static bool read_errors(DtLink *link) {
    size_t before = link->errors.length;
    bool any = dt_process_read(&link->child.errors, &link->errors);
    link->new_errors += link->errors.length - before;
    dt_keep_last(&link->errors, KEPT_ERROR_BYTES);
    return any;
}

static void read_ending(DtLink *link) {
    int status = 0;
    bool is_known = read(link->child.ending, &status, sizeof status) == sizeof status;
    link->wait_status = is_known ? status : W_EXITCODE(0, SIGKILL);
    link->has_ended = true;
}

static void send_some(DtLink *link, const DtBuffer *request) {
    ssize_t length =
        write(link->child.input, request->bytes + link->sent, request->length - link->sent);
    link->sent += length > 0 ? (size_t)length : 0;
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

static void drop_blanks(DtLink *link) {
    size_t blank = blank_length(dt_buffer_text(&link->heard));
    if (blank) {
        dt_keep_last(&link->heard, link->heard.length - blank);
        link->searched = 0;
    }
}

static bool find_line(DtLink *link) {
    const char *text = dt_buffer_text(&link->heard);
    const char *end = memchr(text + link->searched, '\n', link->heard.length - link->searched);
    link->searched = end ? 0 : link->heard.length;
    link->line = end ? (size_t)(end - text) + 1 : 0;
    return end != NULL;
}

// Waits up to a tick, and moves whatever can be moved.
static void attend(DtLink *link, const DtBuffer *request) {
    DtChild *child = &link->child;
    bool sends = request && link->sent < request->length;
    struct pollfd watched[] = {{.fd = child->output, .events = POLLIN},
                               {.fd = child->errors, .events = POLLIN},
                               {.fd = child->ending, .events = POLLIN},
                               {.fd = sends ? child->input : -1, .events = POLLOUT}};
    if (poll(watched, DT_COUNT(watched), (int)(tick * 1000)) <= 0) {
        return;
    }
    if (watched[0].revents) {
        dt_process_read(&child->output, &link->heard);
    } else if (watched[2].revents) { // only once all its output is in
        dt_process_read(&child->output, &link->heard);
        read_ending(link);
    }
    if (watched[1].revents) {
        read_errors(link);
    }
    if (watched[3].revents & POLLERR) { // nobody reads, so there is nothing to do but wait
        poll(watched, DT_COUNT(watched) - 1, (int)(tick * 1000));
    } else if (sends && watched[3].revents) {
        send_some(link, request);
    }
}

static DtHeard await(DtLink *link, const DtBuffer *request, bool wants_line, double seconds) {
    link->waited = 0;
    for (double before = dt_clock_seconds();;) {
        if (link->pulse.call) {
            link->pulse.call(link->pulse.context);
        }
        drop_blanks(link);
        if (wants_line && find_line(link)) {
            return DT_HEARD_LINE;
        }
        if (link->heard.length > DT_MOST_ANSWER_BYTES) {
            return DT_HEARD_FLOOD;
        }
        if (link->has_ended) {
            return DT_HEARD_END;
        }
        if (link->waited > seconds) {
            return DT_HEARD_NOTHING_IN_TIME;
        }
        attend(link, request);
        double now = dt_clock_seconds();
        link->waited += fmin(now - before, 5 * tick); // a long gap means that we were held up
        before = now;
    }
}

static void begin(DtLink *link) {
    dt_keep_last(&link->heard, link->heard.length - link->line);
    link->line = link->searched = link->sent = link->new_errors = 0;
}

DtHeard dt_link_exchange(DtLink *link, const DtBuffer *request, double seconds) {
    begin(link);
    if (request) {
        send_some(link, request);
    }
    return await(link, request, true, seconds);
}

DtHeard dt_link_finish(DtLink *link, double seconds) {
    begin(link);
    dt_close_pipe(&link->child.input);
    return await(link, NULL, false, seconds);
}

bool dt_link_is_unread(const DtLink *link) {
    int waiting = 0;
    return link->child.input >= 0 && ioctl(link->child.input, FIONREAD, &waiting) == 0 &&
           (size_t)waiting >= link->sent;
}

const char *dt_link_errors(DtLink *link, bool only_new, DtArena *arena) {
    for (int i = 0; i < MOST_LAST_READS && read_errors(link); i++) {
    }
    size_t kept = link->errors.length;
    size_t length = only_new && link->new_errors < kept ? link->new_errors : kept;
    DtBuffer printable = {0};
    dt_put_printable(&printable, dt_buffer_text(&link->errors) + kept - length, length);
    const char *text = dt_duplicate(arena, dt_buffer_text(&printable), printable.length + 1);
    dt_buffer_free(&printable);
    return text;
}

void dt_link_free(DtLink *link) {
    dt_child_end(&link->child);
    dt_buffer_free(&link->heard);
    dt_buffer_free(&link->errors);
}
