#include "fuzz/implementation/external.h"

#include "fuzz/implementation/answer.h"
#include "oracle/core/case/case_json.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NOT_EXECUTABLE = 126, NOT_FOUND = 127, CLEARING_MILLISECONDS = 5000, HURRY_FACTOR = 4 };

static const double leaving_time = 0.5; // seconds
static const double least_hurried_timeout = 0.25;

typedef struct {
    DtExternalOptions options;
    DtLaunch launch;
    DtTransport transport;
    int lifetime_pipe; // reaches its end when every subreaper, of any fork, has cleared up
    pid_t first_subreaper;
    DtBuffer script, request;
    DtBuffer failure; // why the command cannot be run; from then on every case is `unsupported`
    DtBuffer last_id; // of the last case that this child answered
    uint64_t asked, answered;
    bool is_fresh; // this child has answered nothing
    bool is_hurried;
    int hurried_hangs;
    double slowest; // of the answers, in seconds
    const DtFault *idle_failure;
    DtArena arena, idle_failure_arena;
} External;

// Returns false.
static bool give_up(External *self, const char *cause) {
    dt_child_end(&self->transport.child);
    dt_put_format(&self->failure, "cannot run `%s`: %s", self->options.command, cause);
    return false;
}

static bool give_up_with_errors(External *self, const char *cause) {
    const char *errors = dt_transport_errors(&self->transport, false, &self->arena);
    size_t length = strlen(errors);
    give_up(self, cause);
    if (length) {
        dt_put(&self->failure, ". Its standard error:\n");
        dt_put_bytes(&self->failure, errors, length - (errors[length - 1] == '\n'));
    }
    return false;
}

static const char *lack_of_hello(External *self, DtReceived received) {
    DtArena *arena = &self->arena;
    const char *printed = self->transport.received.length
                              ? dt_format(arena, ", and printed only %s",
                                          dt_received_excerpt(&self->transport, arena))
                              : "";
    if (received == DT_RECEIVED_END) {
        return dt_format(arena, "it ended with %s before its hello line%s",
                         dt_ending_name(self->transport.wait_status, arena), printed);
    }
    if (received == DT_RECEIVED_TOO_MUCH) {
        return "its hello line has no end";
    }
    return dt_format(arena,
                     "it gave no hello line within %g s%s. It must print that first, and flush; "
                     "if it is slow, raise --start-timeout",
                     self->options.start_timeout, printed);
}

// Only the first hello counts. `hello` is NULL for a later one.
static bool greet(External *self, DtHandshake *hello) {
    DtTransport *transport = &self->transport;
    DtReceived received = dt_transport_exchange(transport, NULL, self->options.start_timeout);
    if (received == DT_ABANDONED) {
        dt_child_end(&transport->child);
        return false;
    }
    if (received != DT_RECEIVED_LINE) {
        return give_up_with_errors(self, lack_of_hello(self, received));
    }
    DtArenaMark mark = dt_arena_mark(&self->arena);
    DtHandshake later;
    DtError error;
    if (!dt_handshake_parse(transport->received.bytes, transport->line, &self->arena,
                            hello ? hello : &later, &error)) {
        return give_up_with_errors(self, dt_format(&self->arena, "bad hello line %s: %s",
                                                   dt_received_excerpt(transport, &self->arena),
                                                   error.message));
    }
    if (!hello) {
        dt_arena_release(&self->arena, mark);
    }
    return true;
}

static bool start(External *self, DtHandshake *hello) {
    if (!dt_transport_start(&self->transport, &self->launch)) {
        return give_up(self, strerror(errno));
    }
    self->is_fresh = true;
    return self->options.is_per_case || greet(self, hello);
}

// Each hurried hang quarters the wait for the next, so a slow answer is rarely cut short, and many
// hangs cost little more than one.
static double patience(const External *self, double timeout) {
    double least = fmax(least_hurried_timeout, HURRY_FACTOR * self->slowest);
    return self->is_hurried
               ? fmin(timeout, fmax(least, ldexp(timeout, -2 * (1 + self->hurried_hangs))))
               : timeout;
}

static bool could_not_start(const External *self) {
    int status = self->transport.wait_status;
    return self->options.is_per_case && !self->answered && self->transport.has_ended &&
           WIFEXITED(status) &&
           (WEXITSTATUS(status) == NOT_EXECUTABLE || WEXITSTATUS(status) == NOT_FOUND);
}

static DtOutcome declined(const char *reason) {
    return (DtOutcome){.status = DT_UNSUPPORTED, .reason = reason};
}

// Cases that are put to it together. Those that await an answer come first, in any order.
typedef struct {
    const DtCase **cases; // each points into `first`
    size_t count;
    const DtCase *first;
    DtOutcome *outcomes; // by the case's place after `first`
} Batch;

static void write_request(const DtImplementation *implementation, Batch batch, DtArena *arena) {
    External *self = implementation->state;
    dt_buffer_truncate(&self->request, 0);
    for (size_t i = 0; i < batch.count; i++) {
        dt_put_case(&self->request, batch.cases[i], DT_WITH_PROGRAM | DT_WITH_TEXT, arena);
        dt_put_char(&self->request, '\n');
    }
    dt_put(&self->request, implementation->claims.batch ? "\n" : "");
}

// `exchange` says which case the outcome is of, and whether the child is still in step.
static DtOutcome await_answer(const DtImplementation *implementation, bool is_first,
                              DtExchange *exchange) {
    External *self = implementation->state;
    DtTransport *transport = &self->transport;
    double seconds = patience(self, implementation->timeout);
    DtReceived received = self->options.is_per_case ? dt_transport_finish(transport, seconds)
                          : is_first ? dt_transport_exchange(transport, &self->request, seconds)
                                     : dt_transport_next_line(transport, &self->request, seconds);
    if (received == DT_ABANDONED) {
        return declined("the campaign ended before it answered");
    }
    if (could_not_start(self)) {
        give_up_with_errors(self,
                            dt_format(exchange->arena, "it ended with %s",
                                      dt_ending_name(transport->wait_status, exchange->arena)));
        return declined("the implementation cannot be run");
    }
    self->hurried_hangs += self->is_hurried && received == DT_TIMED_OUT;
    exchange->last_id = self->is_fresh ? NULL : dt_buffer_text(&self->last_id);
    DtOutcome outcome = dt_read_answer(exchange, received);
    if (exchange->is_in_step) {
        self->answered++;
        self->is_fresh = false;
        self->slowest = exchange->awaited_count == 1 && is_first
                            ? fmax(self->slowest, transport->waited)
                            : self->slowest;
        dt_buffer_truncate(&self->last_id, 0);
        dt_put(&self->last_id, exchange->subject->id);
    }
    return outcome;
}

// Sends the batch once. Returns how many cases it left unanswered, and sets `*failure` if any. A
// child that may be out of step is ended.
static size_t ask(const DtImplementation *implementation, Batch batch, DtOutcome *failure,
                  DtArena *arena) {
    External *self = implementation->state;
    write_request(implementation, batch, arena);
    if (self->failure.length || (!self->transport.child.subreaper && !start(self, NULL))) {
        *failure = declined("the implementation cannot be run");
        return batch.count;
    }
    size_t left = batch.count;
    while (left) {
        DtExchange exchange = {batch.cases[0],
                               implementation->comparison.ignored,
                               arena,
                               &self->transport,
                               implementation->timeout,
                               self->options.is_per_case,
                               batch.cases,
                               left,
                               .is_in_step = false};
        *failure = await_answer(implementation, left == batch.count, &exchange);
        if (!exchange.is_in_step) {
            break;
        }
        batch.outcomes[exchange.subject - batch.first] = *failure;
        size_t at = 0;
        while (batch.cases[at] != exchange.subject) {
            at++;
        }
        batch.cases[at] = batch.cases[--left];
        batch.cases[left] = exchange.subject;
    }
    if (left || self->options.is_per_case) {
        dt_child_end(&self->transport.child);
    }
    return left;
}

static void note_idle_failure(External *self, const DtFault *fault) {
    dt_arena_reset(&self->idle_failure_arena);
    self->idle_failure = dt_fault_copy(&self->idle_failure_arena, fault);
}

static void note_failure_of_batch(External *self, DtFault fault, Batch batch, DtArena *arena) {
    DtBuffer detail = {0};
    dt_put_format(&detail, "%s, on these cases together:", fault.detail);
    for (size_t i = 0; i < batch.count; i++) {
        dt_put_format(&detail, " %s", batch.cases[i]->id);
    }
    fault.detail = dt_keep_text(arena, &detail);
    fault.cause.between_cases = false;
    fault.cause.needs_batch = true;
    note_idle_failure(self, &fault);
}

// A failure is narrowed by halves to its case. Returns whether one was met, in the batch or a part.
static bool answer_all(const DtImplementation *implementation, Batch batch, DtArena *arena) {
    External *self = implementation->state;
    bool has_served = self->transport.child.subreaper && !self->is_fresh;
    DtOutcome failure = {0};
    Batch rest = batch;
    rest.count = ask(implementation, batch, &failure, arena);
    if (rest.count == batch.count && has_served && failure.fault &&
        failure.fault->cause.between_cases) {
        note_idle_failure(self, failure.fault);
        rest.count = ask(implementation, batch, &failure, arena);
    }
    if (rest.count == 0 || batch.count == 1 || !failure.fault) {
        for (size_t i = 0; i < rest.count; i++) {
            batch.outcomes[batch.cases[i] - batch.first] = failure;
        }
        return rest.count > 0;
    }
    Batch half = rest;
    half.count = (rest.count + 1) / 2;
    rest.cases += half.count;
    rest.count -= half.count;
    bool is_narrowed = answer_all(implementation, half, arena);
    is_narrowed |= rest.count && answer_all(implementation, rest, arena);
    if (!is_narrowed) {
        note_failure_of_batch(self, *failure.fault, batch, arena);
    }
    return true;
}

static void run(const DtImplementation *implementation, const DtCase *cases, size_t count,
                const DtEvalOptions *options, DtOutcome *outcomes, DtArena *arena) {
    (void)options;
    External *self = implementation->state;
    DtCase *sent = dt_duplicate(arena, cases, count * sizeof *cases);
    Batch batch = {DT_NEW_ARRAY(arena, const DtCase *, count), count, sent, outcomes};
    for (size_t i = 0; i < count; i++) {
        self->asked++;
        sent[i].id = sent[i].id ? sent[i].id : dt_format(arena, "case-%" PRIu64, self->asked);
        batch.cases[i] = &sent[i];
    }
    answer_all(implementation, batch, arena);
}

static void hurry(void *self, bool hurried) {
    ((External *)self)->is_hurried = hurried;
}

static const DtFault *take_idle_failure(void *state, DtArena *arena) {
    External *self = state;
    const DtFault *fault = self->idle_failure ? dt_fault_copy(arena, self->idle_failure) : NULL;
    self->idle_failure = NULL;
    return fault;
}

static const char *error_output(void *self, DtArena *arena) {
    return dt_transport_errors(&((External *)self)->transport, false, arena);
}

static const char *why_unusable(void *self) {
    return ((External *)self)->failure.bytes;
}

static void adopt(void *self, DtHeartbeat heartbeat) {
    ((External *)self)->transport.heartbeat = heartbeat;
}

static void disown(void *self) {
    dt_child_forget(&((External *)self)->transport.child);
}

static bool prepare(External *self) {
    int lifetime_pipe[2] = {-1, -1};
    bool opened = pipe2(lifetime_pipe, O_CLOEXEC) == 0;
    self->lifetime_pipe = lifetime_pipe[0];
    self->launch = (DtLaunch){.script = self->options.command, .lifetime_pipe = lifetime_pipe[1]};
    if (!opened || getrlimit(RLIMIT_DATA, &self->launch.data_limit) != 0) {
        return give_up(self, strerror(errno));
    }
    if (self->options.is_per_case) {
        dt_script_with_file(&self->script, self->options.command);
        self->launch.script = dt_buffer_text(&self->script);
        self->launch.file = &self->request;
    }
    return true;
}

// Gives the child a moment to leave by itself.
static void stop(void *state) {
    External *self = state;
    if (self->transport.child.subreaper) {
        dt_transport_finish(&self->transport, leaving_time);
        dt_child_end(&self->transport.child);
    }
}

// Also waits until nothing is left of the children of our dead forks.
static void close_external(void *state) {
    External *self = state;
    stop(self);
    dt_close_pipe(&self->launch.lifetime_pipe);
    struct pollfd gone = {.fd = self->lifetime_pipe};
    if (self->lifetime_pipe >= 0 && poll(&gone, 1, CLEARING_MILLISECONDS) > 0 &&
        self->first_subreaper) {
        waitpid(self->first_subreaper, NULL, 0); // ours to reap, even if a fork took its child over
    }
    dt_close_pipe(&self->lifetime_pipe);
    dt_transport_free(&self->transport);
    dt_buffer_free(&self->script);
    dt_buffer_free(&self->request);
    dt_buffer_free(&self->failure);
    dt_buffer_free(&self->last_id);
    dt_arena_free(&self->arena);
    dt_arena_free(&self->idle_failure_arena);
    free(self);
}

DtImplementation dt_external(DtExternalOptions options, double timeout) {
    options.start_timeout =
        options.start_timeout > 0 ? options.start_timeout : fmax(3 * timeout, 5);
    static const DtImplementationMethods methods = {run,          hurry,        take_idle_failure,
                                                    error_output, why_unusable, adopt,
                                                    disown,       stop,         close_external};
    External *self = dt_reallocate(NULL, sizeof *self);
    *self = (External){.options = options, .transport.child = DT_NO_CHILD};
    DtImplementation implementation = {
        .can = {.is_isolated = true, .is_slow_to_restart = !options.is_per_case, .batch = 1},
        .timeout = timeout,
        .methods = &methods,
        .state = self};
    if (prepare(self) && !options.is_per_case) {
        start(self, &implementation.claims);
        self->first_subreaper = self->transport.child.subreaper;
    }
    implementation.can.batch = implementation.claims.batch ? implementation.claims.batch : 1;
    implementation.name = implementation.claims.name ? implementation.claims.name : options.command;
    return implementation;
}
