#include "fuzz/implementation/answer.h"

#include "fuzz/implementation/stack_trace.h"
#include "oracle/core/case/case_json.h"
#include "oracle/core/json/fields.h"

#include <sys/wait.h>

enum { MOST_QUOTED_BYTES = 120, SHELL_SIGNAL_BASE = 128 };

typedef struct {
    DtExternal *peer; // NULL, like the transport, for an implementation in this process
    DtTransport *transport;
    const DtCase *subject;
    unsigned ignored; // aspects
    DtArena *arena;
} Reading;

// The shell passes on the signal that killed its command as an exit status.
static const char *signal_name(int wait_status) {
    if (WIFSIGNALED(wait_status)) {
        const char *name = sigabbrev_np(WTERMSIG(wait_status));
        return name ? name : "RT";
    }
    int number = WEXITSTATUS(wait_status) - SHELL_SIGNAL_BASE;
    return number > 0 ? sigabbrev_np(number) : NULL;
}

const char *dt_ending_name(int wait_status, DtArena *arena) {
    const char *name = signal_name(wait_status);
    return name ? dt_format(arena, "SIG%s", name)
                : dt_format(arena, "exit status %d", WEXITSTATUS(wait_status));
}

const char *dt_received_excerpt(const DtTransport *transport, DtArena *arena) {
    const char *text = dt_buffer_text(&transport->received);
    size_t length = 0;
    while (length < transport->received.length && length < MOST_QUOTED_BYTES &&
           text[length] != '\n' && text[length] != '\r') {
        length++;
    }
    DtBuffer printable = {0};
    dt_put_printable(&printable, text, length);
    const char *excerpt = dt_format(arena, "`%s%s`", dt_buffer_text(&printable),
                                    length == MOST_QUOTED_BYTES ? "..." : "");
    dt_buffer_free(&printable);
    return excerpt;
}

// `particulars` may be NULL.
static DtOutcome faulty(const Reading *reading, DtFault fault, const char *particulars) {
    DtArena *arena = reading->arena;
    fault.detail =
        particulars ? dt_format(arena, "%s: %s", fault.signature, particulars) : fault.signature;
    fault.output = reading->transport ? dt_transport_errors(reading->transport, false, arena) : "";
    return (DtOutcome){.status = DT_INVALID,
                       .reason = fault.detail,
                       .fault = dt_duplicate(arena, &fault, sizeof fault)};
}

static DtOutcome breach(const Reading *reading, const char *signature, const char *particulars) {
    return faulty(reading, (DtFault){.kind = DT_PROTOCOL, .signature = signature}, particulars);
}

static DtOutcome breach_quoted(const Reading *reading, const char *signature) {
    return breach(reading, signature, dt_received_excerpt(reading->transport, reading->arena));
}

static DtOutcome crash(const Reading *reading, bool is_between_cases) {
    DtArena *arena = reading->arena;
    int wait_status = reading->transport->wait_status;
    const char *site = dt_crash_site(dt_transport_errors(reading->transport, true, arena), arena);
    DtFault fault = {.kind = is_between_cases && wait_status == 0 ? DT_PROTOCOL : DT_CRASH,
                     .signature = dt_format(arena, "the implementation ended with %s%s%s%s",
                                            dt_ending_name(wait_status, arena),
                                            is_between_cases ? " between cases" : "",
                                            site ? ", " : "", site ? site : ""),
                     .is_between_cases = is_between_cases};
    return faulty(reading, fault, NULL);
}

static DtOutcome silence(const Reading *reading) {
    const DtTransport *transport = reading->transport;
    bool is_per_case = reading->peer->options.is_per_case;
    if (!is_per_case && transport->received.length) {
        return breach_quoted(reading, "half a line");
    }
    if (!is_per_case && transport->child.output < 0) {
        return breach(reading, "the implementation closed its standard output", NULL);
    }
    bool is_unread = dt_transport_is_unread(transport);
    DtFault fault = {.kind = DT_HANG,
                     .signature = is_unread ? "the implementation does not read its input"
                                            : "stuck in the implementation",
                     .is_between_cases = is_unread};
    return faulty(reading, fault,
                  dt_format(reading->arena, "no %s after %.3g s", is_per_case ? "exit" : "answer",
                            transport->waited));
}

static const char *missing_part(const Reading *reading, const DtOutcome *outcome) {
    unsigned needed = ~reading->ignored;
    const DtData parts[] = {outcome->value, outcome->store, outcome->time};
    for (unsigned bit = 0; bit < DT_COUNT(parts); bit++) {
        if ((needed >> bit & 1) && parts[bit].kind == DT_ABSENT) {
            return dt_aspect_names[bit];
        }
    }
    bool lacks_type = (needed & DT_TYPES) && reading->subject->language->values_have_types &&
                      outcome->value.kind != DT_ABSENT &&
                      dt_member(outcome->value, "type").kind == DT_ABSENT;
    return lacks_type ? "types" : NULL;
}

// A part that is not compared may hold anything.
static DtData without_unwanted(const Reading *reading, DtData data) {
    unsigned ignored = reading->ignored;
    for (unsigned bit = 0; 1U << bit < DT_TYPES; bit++) {
        DtData part = dt_member(data, dt_aspect_names[bit]);
        bool has_types = 1U << bit == DT_VALUES && part.kind == DT_OBJECT;
        if ((ignored >> bit & 1) && part.kind != DT_ABSENT && !has_types) {
            data = dt_with_member(reading->arena, data, dt_aspect_names[bit], dt_null());
        }
    }
    return data;
}

static DtOutcome read_outcome(const Reading *reading, DtData data) {
    DtOutcome outcome;
    DtError error;
    if (!dt_outcome_from_data(without_unwanted(reading, data), &outcome, &error)) {
        return breach(reading, "an answer that is not an outcome", error.message);
    }
    if (outcome.status == DT_INVALID) {
        return breach(reading, "a valid case was called invalid", outcome.reason);
    }
    const char *missing = outcome.status == DT_OK ? missing_part(reading, &outcome) : NULL;
    if (missing) {
        return breach(reading, dt_format(reading->arena, "an ok answer without %s", missing),
                      "give it, or leave it out of the hello's \"observes\" or of --compare");
    }
    return outcome;
}

static bool is_string(DtData data, const char *string) {
    return data.kind == DT_STRING && strcmp(data.string, string) == 0;
}

static DtOutcome wrong_id(const Reading *reading, DtData id) {
    const DtExternal *peer = reading->peer;
    if (!peer->is_fresh && is_string(id, dt_buffer_text(&peer->last_id))) {
        DtFault fault = {.kind = DT_PROTOCOL,
                         .signature = "a second answer with the id of the case before",
                         .is_between_cases = true};
        return faulty(reading, fault, dt_received_excerpt(reading->transport, reading->arena));
    }
    return breach(reading, "an answer with the wrong id",
                  dt_format(reading->arena, "expected \"%s\" in %s", reading->subject->id,
                            dt_received_excerpt(reading->transport, reading->arena)));
}

static DtOutcome read_text(const Reading *reading, size_t length) {
    DtData data;
    DtError error;
    if (!dt_json_parse(dt_buffer_text(&reading->transport->received), length, reading->arena, &data,
                       &error)) {
        return breach(reading, "an answer that is not JSON",
                      dt_format(reading->arena, "%s, in %s", error.message,
                                dt_received_excerpt(reading->transport, reading->arena)));
    }
    DtData id = dt_optional_member(data, "id");
    bool needs_id = !reading->peer->options.is_per_case || id.kind != DT_ABSENT;
    if (data.kind == DT_OBJECT && needs_id && !is_string(id, reading->subject->id)) {
        return wrong_id(reading, id);
    }
    reading->peer->is_in_step = data.kind == DT_OBJECT;
    return read_outcome(reading, data);
}

// A program may well exit with a failure when it rejects its input, and says so.
static DtOutcome read_whole_output(const Reading *reading) {
    const DtTransport *transport = reading->transport;
    if (transport->wait_status == 0) {
        return transport->received.length
                   ? read_text(reading, transport->received.length)
                   : breach(reading, "the implementation printed nothing", NULL);
    }
    if (transport->received.length && !signal_name(transport->wait_status)) {
        DtOutcome outcome = read_text(reading, transport->received.length);
        if (outcome.status != DT_OK && !outcome.fault) {
            return outcome;
        }
    }
    return crash(reading, false);
}

static DtOutcome read_ending(const Reading *reading) {
    const DtTransport *transport = reading->transport;
    if (reading->peer->options.is_per_case) {
        return read_whole_output(reading);
    }
    if (transport->received.length && transport->wait_status == 0) {
        return breach_quoted(reading, "half a line");
    }
    return crash(reading, dt_transport_is_unread(transport));
}

DtOutcome dt_read_answer(DtExternal *peer, DtReceived received, const DtCase *subject,
                         DtArena *arena) {
    unsigned ignored = peer->hello.unobserved | peer->options.comparison.ignored;
    Reading reading = {peer, &peer->transport, subject, ignored, arena};
    peer->is_in_step = false;
    switch (received) {
    case DT_RECEIVED_LINE:
        return read_text(&reading, peer->transport.line);
    case DT_RECEIVED_END:
        return read_ending(&reading);
    case DT_RECEIVED_TOO_MUCH:
        return breach_quoted(
            &reading, dt_format(arena, "an answer of more than %d MB", DT_MOST_ANSWER_BYTES >> 20));
    default:
        return silence(&reading);
    }
}

DtOutcome dt_read_direct_answer(const char *json, unsigned ignored, const DtCase *subject,
                                DtArena *arena) {
    Reading reading = {.subject = subject, .ignored = ignored, .arena = arena};
    DtData data;
    DtError error;
    if (!*json) {
        return breach(&reading, "the implementation gave no answer", NULL);
    }
    if (!dt_json_parse(json, strlen(json), arena, &data, &error)) {
        return breach(&reading, "an answer that is not JSON",
                      dt_format(arena, "%s, in `%.*s`", error.message, MOST_QUOTED_BYTES, json));
    }
    return read_outcome(&reading, data);
}
