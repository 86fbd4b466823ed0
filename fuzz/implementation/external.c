#include "fuzz/implementation/external.h"

#include "fuzz/implementation/answer.h"
#include "fuzz/os/process.h"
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

// Returns false.
static bool give_up(DtExternal *peer, const char *cause) {
    dt_child_end(&peer->transport.child);
    dt_put_format(&peer->failure, "cannot run `%s`: %s", peer->options.command, cause);
    return false;
}

static bool give_up_with_errors(DtExternal *peer, const char *cause) {
    const char *errors = dt_transport_errors(&peer->transport, false, &peer->arena);
    size_t length = strlen(errors);
    give_up(peer, cause);
    if (length) {
        dt_put(&peer->failure, ". Its standard error:\n");
        dt_put_bytes(&peer->failure, errors, length - (errors[length - 1] == '\n'));
    }
    return false;
}

static const char *lack_of_hello(DtExternal *peer, DtReceived received) {
    DtArena *arena = &peer->arena;
    const char *printed = peer->transport.received.length
                              ? dt_format(arena, ", and printed only %s",
                                          dt_received_excerpt(&peer->transport, arena))
                              : "";
    if (received == DT_RECEIVED_END) {
        return dt_format(arena, "it ended with %s before its hello line%s",
                         dt_ending_name(peer->transport.wait_status, arena), printed);
    }
    if (received == DT_RECEIVED_TOO_MUCH) {
        return "its hello line has no end";
    }
    return dt_format(arena,
                     "it gave no hello line within %g s%s. It must print that first, and flush; "
                     "if it is slow, raise --start-timeout",
                     peer->options.start_timeout, printed);
}

// Only the first hello counts. `hello` is NULL for a later one.
static bool greet(DtExternal *peer, DtHandshake *hello) {
    DtTransport *transport = &peer->transport;
    DtReceived received = dt_transport_exchange(transport, NULL, peer->options.start_timeout);
    if (received != DT_RECEIVED_LINE) {
        return give_up_with_errors(peer, lack_of_hello(peer, received));
    }
    DtArenaMark mark = dt_arena_mark(&peer->arena);
    DtHandshake later;
    DtError error;
    if (!dt_handshake_parse(transport->received.bytes, transport->line, &peer->arena,
                            hello ? hello : &later, &error)) {
        return give_up_with_errors(peer, dt_format(&peer->arena, "bad hello line %s: %s",
                                                   dt_received_excerpt(transport, &peer->arena),
                                                   error.message));
    }
    if (!hello) {
        dt_arena_release(&peer->arena, mark);
    }
    return true;
}

static bool start(DtExternal *peer, DtHandshake *hello) {
    if (!dt_transport_start(&peer->transport, &peer->launch)) {
        return give_up(peer, strerror(errno));
    }
    peer->is_fresh = true;
    return peer->options.is_per_case || greet(peer, hello);
}

// Each hurried hang quarters the wait for the next, so a slow answer is rarely cut short, and many
// hangs cost little more than one.
static double patience(const DtExternal *peer) {
    double timeout = peer->options.timeout;
    double least = fmax(least_hurried_timeout, HURRY_FACTOR * peer->slowest);
    return peer->is_hurried
               ? fmin(timeout, fmax(least, ldexp(timeout, -2 * (1 + peer->hurried_hangs))))
               : timeout;
}

static bool could_not_start(const DtExternal *peer) {
    int status = peer->transport.wait_status;
    return peer->options.is_per_case && !peer->answered && peer->transport.has_ended &&
           WIFEXITED(status) &&
           (WEXITSTATUS(status) == NOT_EXECUTABLE || WEXITSTATUS(status) == NOT_FOUND);
}

static DtOutcome declined(const char *reason) {
    return (DtOutcome){.status = DT_UNSUPPORTED, .reason = reason};
}

// Sends the request once. A child that may be out of step is ended.
static DtOutcome ask(DtExternal *peer, const DtCase *subject, DtArena *arena) {
    DtTransport *transport = &peer->transport;
    if (peer->failure.length || (!transport->child.subreaper && !start(peer, NULL))) {
        return declined("the implementation cannot be run");
    }
    DtReceived received = peer->options.is_per_case
                              ? dt_transport_finish(transport, patience(peer))
                              : dt_transport_exchange(transport, &peer->request, patience(peer));
    if (could_not_start(peer)) {
        give_up_with_errors(peer, dt_format(arena, "it ended with %s",
                                            dt_ending_name(transport->wait_status, arena)));
        return declined("the implementation cannot be run");
    }
    peer->hurried_hangs += peer->is_hurried && received == DT_TIMED_OUT;
    DtOutcome outcome = dt_read_answer(peer, received, subject, arena);
    if (peer->is_in_step) {
        peer->answered++;
        peer->is_fresh = false;
        peer->slowest = fmax(peer->slowest, transport->waited);
        dt_buffer_truncate(&peer->last_id, 0);
        dt_put(&peer->last_id, subject->id);
    }
    if (!peer->is_in_step || peer->options.is_per_case) {
        dt_child_end(&transport->child);
    }
    return outcome;
}

// NULL if the implementation claims all that the case needs.
static const char *what_it_lacks(const DtHandshake *hello, const DtCase *subject) {
    const DtSchema *schema = subject->language->schema;
    if (!dt_handshake_has_language(hello, subject->language)) {
        return subject->language->name;
    }
    if (!hello->unsupported.count) {
        return NULL;
    }
    uint64_t counts[DT_MOST_KINDS] = {0};
    dt_tree_count_kinds(schema, subject->program, counts);
    for (size_t k = 0; k < schema->kind_count; k++) {
        if (counts[k] && dt_handshake_lacks(hello, &schema->kinds[k])) {
            return schema->kinds[k].name;
        }
    }
    return NULL;
}

static void keep_idle_failure(DtExternal *peer, const DtFault *fault) {
    dt_arena_reset(&peer->idle_failure_arena);
    peer->idle_failure = dt_fault_copy(&peer->idle_failure_arena, fault);
}

static DtOutcome evaluate(const DtCandidate *candidate, const DtCase *subject,
                          const DtEvalOptions *options, DtArena *arena) {
    (void)options;
    DtExternal *peer = candidate->peer;
    const char *lacking = what_it_lacks(&peer->hello, subject);
    if (lacking) {
        return declined(dt_format(arena, "its hello rules out %s", lacking));
    }
    DtCase sent = *subject;
    peer->asked++;
    sent.id = sent.id ? sent.id : dt_format(arena, "case-%" PRIu64, peer->asked);
    dt_buffer_truncate(&peer->request, 0);
    dt_put_case(&peer->request, &sent, DT_WITH_PROGRAM | DT_WITH_TEXT, arena);
    dt_put_char(&peer->request, '\n');

    bool has_served = peer->transport.child.subreaper && !peer->is_fresh;
    DtOutcome outcome = ask(peer, &sent, arena);
    if (has_served && outcome.fault && outcome.fault->is_between_cases) {
        keep_idle_failure(peer, outcome.fault);
        outcome = ask(peer, &sent, arena);
    }
    return outcome;
}

static bool prepare(DtExternal *peer) {
    int lifetime_pipe[2] = {-1, -1};
    bool opened = pipe2(lifetime_pipe, O_CLOEXEC) == 0;
    peer->lifetime_pipe = lifetime_pipe[0];
    peer->launch = (DtLaunch){.script = peer->options.command, .lifetime_pipe = lifetime_pipe[1]};
    if (!opened || getrlimit(RLIMIT_DATA, &peer->launch.data_limit) != 0) {
        return give_up(peer, strerror(errno));
    }
    if (peer->options.is_per_case) {
        dt_script_with_file(&peer->script, peer->options.command);
        peer->launch.script = dt_buffer_text(&peer->script);
        peer->launch.file = &peer->request;
    }
    return true;
}

DtCandidate dt_external_candidate(const DtExternalOptions *options) {
    DtExternal *peer = dt_reallocate(NULL, sizeof *peer);
    *peer = (DtExternal){.options = *options, .transport.child = DT_NO_CHILD};
    if (prepare(peer) && !options->is_per_case) {
        start(peer, &peer->hello);
        peer->first_subreaper = peer->transport.child.subreaper;
    }
    DtCandidate candidate = {.name = peer->hello.name ? peer->hello.name : options->command,
                             .evaluate = evaluate,
                             .comparison = options->comparison,
                             .peer = peer};
    candidate.comparison.ignored |= peer->hello.unobserved;
    return candidate;
}

void dt_external_stop(DtExternal *peer) {
    if (peer->transport.child.subreaper) {
        dt_transport_finish(&peer->transport, leaving_time);
        dt_child_end(&peer->transport.child);
    }
}

void dt_external_free(DtExternal *peer) {
    dt_external_stop(peer);
    dt_close_pipe(&peer->launch.lifetime_pipe);
    struct pollfd gone = {.fd = peer->lifetime_pipe};
    if (peer->lifetime_pipe >= 0 && poll(&gone, 1, CLEARING_MILLISECONDS) > 0 &&
        peer->first_subreaper) {
        waitpid(peer->first_subreaper, NULL, 0); // ours to reap, even if a fork took its child over
    }
    dt_close_pipe(&peer->lifetime_pipe);
    dt_transport_free(&peer->transport);
    dt_buffer_free(&peer->script);
    dt_buffer_free(&peer->request);
    dt_buffer_free(&peer->failure);
    dt_buffer_free(&peer->last_id);
    dt_arena_free(&peer->arena);
    dt_arena_free(&peer->idle_failure_arena);
    free(peer);
}
