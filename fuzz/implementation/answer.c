#include "fuzz/implementation/answer.h"

#include "fuzz/implementation/implementation.h"
#include "fuzz/implementation/stack_trace.h"
#include "oracle/core/case/case_json.h"
#include "oracle/core/json/fields.h"
#include "reports/model/signature.h"

#include <sys/wait.h>

enum { MOST_QUOTED_BYTES = 120, SHELL_SIGNAL_BASE = 128 };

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
    return dt_format(arena, "`%s%s`", dt_printable(arena, text, length),
                     length == MOST_QUOTED_BYTES ? "..." : "");
}

// `particulars` may be NULL.
static DtOutcome faulty(DtExchange *exchange, DtCause cause, const char *particulars) {
    DtArena *arena = exchange->arena;
    cause.stage = DT_STAGE_EXTERNAL;
    const char *signature = dt_signature(&cause, arena);
    DtFault fault = {
        cause, particulars ? dt_format(arena, "%s: %s", signature, particulars) : signature,
        exchange->transport ? dt_transport_errors(exchange->transport, false, arena) : ""};
    return (DtOutcome){.status = DT_INVALID,
                       .reason = fault.detail,
                       .fault = dt_duplicate(arena, &fault, sizeof fault)};
}

static DtOutcome breach(DtExchange *exchange, DtProtocolError error, const char *particulars) {
    return faulty(exchange,
                  (DtCause){.kind = DT_PROTOCOL,
                            .protocol_error = error,
                            .between_cases = error == DT_SECOND_ANSWER},
                  particulars);
}

static DtOutcome breach_quoted(DtExchange *exchange, DtProtocolError error) {
    return breach(exchange, error, dt_received_excerpt(exchange->transport, exchange->arena));
}

static DtOutcome crash(DtExchange *exchange, bool between_cases) {
    DtArena *arena = exchange->arena;
    int wait_status = exchange->transport->wait_status;
    DtCause cause = {.kind = between_cases && wait_status == 0 ? DT_PROTOCOL : DT_CRASH,
                     .ending = dt_ending_name(wait_status, arena),
                     .between_cases = between_cases};
    dt_identify_crash(dt_transport_errors(exchange->transport, true, arena), &cause, arena);
    return faulty(exchange, cause, NULL);
}

static DtOutcome silence(DtExchange *exchange) {
    const DtTransport *transport = exchange->transport;
    bool is_per_case = exchange->is_per_case;
    if (!is_per_case && transport->received.length) {
        return breach_quoted(exchange, DT_HALF_A_LINE);
    }
    if (!is_per_case && transport->child.output < 0) {
        return breach(exchange, DT_OUTPUT_CLOSED, NULL);
    }
    bool is_unread = dt_transport_is_unread(transport);
    DtCause cause = {.kind = DT_HANG,
                     .protocol_error = is_unread ? DT_INPUT_UNREAD : 0,
                     .between_cases = is_unread};
    return faulty(exchange, cause,
                  dt_format(exchange->arena, "no %s after %.3g s", is_per_case ? "exit" : "answer",
                            exchange->timeout));
}

static const char *missing_part(DtExchange *exchange, const DtOutcome *outcome) {
    unsigned needed = ~exchange->ignored;
    const DtData parts[] = {outcome->value, outcome->store, outcome->time};
    for (unsigned bit = 0; bit < DT_COUNT(parts); bit++) {
        if ((needed >> bit & 1) && parts[bit].kind == DT_ABSENT) {
            return dt_aspect_names[bit];
        }
    }
    bool lacks_type = (needed & DT_TYPES) && exchange->subject->language->values_have_types &&
                      outcome->value.kind != DT_ABSENT &&
                      dt_member(outcome->value, "type").kind == DT_ABSENT;
    return lacks_type ? "types" : NULL;
}

// A part that is not compared may hold anything.
static DtData without_unwanted(DtExchange *exchange, DtData data) {
    unsigned ignored = exchange->ignored;
    for (unsigned bit = 0; 1U << bit < DT_TYPES; bit++) {
        DtData part = dt_member(data, dt_aspect_names[bit]);
        bool has_types = 1U << bit == DT_VALUES && part.kind == DT_OBJECT;
        if ((ignored >> bit & 1) && part.kind != DT_ABSENT && !has_types) {
            data = dt_with_member(exchange->arena, data, dt_aspect_names[bit], dt_null());
        }
    }
    return data;
}

static DtOutcome read_outcome(DtExchange *exchange, DtData data) {
    DtOutcome outcome;
    DtError error;
    if (!dt_outcome_from_data(without_unwanted(exchange, data), &outcome, &error)) {
        return breach(exchange, DT_NOT_AN_OUTCOME, error.message);
    }
    if (outcome.status == DT_INVALID) {
        return breach(exchange, DT_CALLED_INVALID, outcome.reason);
    }
    const char *missing = outcome.status == DT_OK ? missing_part(exchange, &outcome) : NULL;
    if (missing) {
        return faulty(
            exchange,
            (DtCause){.kind = DT_PROTOCOL, .protocol_error = DT_PART_MISSING, .part = missing},
            "give it, or leave it out of the hello's \"observes\" or of --compare");
    }
    return outcome;
}

static bool is_string(DtData data, const char *string) {
    return data.kind == DT_STRING && strcmp(data.string, string) == 0;
}

static DtOutcome wrong_id(DtExchange *exchange, DtData id) {
    if (exchange->last_id && is_string(id, exchange->last_id)) {
        return breach_quoted(exchange, DT_SECOND_ANSWER);
    }
    return breach(exchange, DT_WRONG_ID,
                  dt_format(exchange->arena, "expected \"%s\" in %s", exchange->subject->id,
                            dt_received_excerpt(exchange->transport, exchange->arena)));
}

static DtOutcome read_text(DtExchange *exchange, size_t length) {
    DtData data;
    DtError error;
    if (!dt_json_parse(dt_buffer_text(&exchange->transport->received), length, exchange->arena,
                       &data, &error)) {
        return breach(exchange, DT_NOT_JSON,
                      dt_format(exchange->arena, "%s, in %s", error.message,
                                dt_received_excerpt(exchange->transport, exchange->arena)));
    }
    DtData id = dt_optional_member(data, "id");
    for (size_t i = 0; i < exchange->awaited_count; i++) {
        exchange->subject =
            is_string(id, exchange->awaited[i]->id) ? exchange->awaited[i] : exchange->subject;
    }
    bool needs_id = !exchange->is_per_case || id.kind != DT_ABSENT;
    if (data.kind == DT_OBJECT && needs_id && !is_string(id, exchange->subject->id)) {
        return wrong_id(exchange, id);
    }
    exchange->is_in_step = data.kind == DT_OBJECT;
    return read_outcome(exchange, data);
}

// A program may well exit with a failure when it rejects its input, and says so.
static DtOutcome read_whole_output(DtExchange *exchange) {
    const DtTransport *transport = exchange->transport;
    if (transport->wait_status == 0) {
        return transport->received.length ? read_text(exchange, transport->received.length)
                                          : breach(exchange, DT_NO_OUTPUT, NULL);
    }
    if (transport->received.length && !signal_name(transport->wait_status)) {
        DtOutcome outcome = read_text(exchange, transport->received.length);
        if (outcome.status != DT_OK && !outcome.fault) {
            return outcome;
        }
    }
    return crash(exchange, false);
}

static DtOutcome read_ending(DtExchange *exchange) {
    const DtTransport *transport = exchange->transport;
    if (exchange->is_per_case) {
        return read_whole_output(exchange);
    }
    if (transport->received.length && transport->wait_status == 0) {
        return breach_quoted(exchange, DT_HALF_A_LINE);
    }
    return crash(exchange, dt_transport_is_unread(transport));
}

DtOutcome dt_read_answer(DtExchange *exchange, DtReceived received) {
    switch (received) {
    case DT_RECEIVED_LINE:
        return read_text(exchange, exchange->transport->line);
    case DT_RECEIVED_END:
        return read_ending(exchange);
    case DT_RECEIVED_TOO_MUCH:
        return breach_quoted(exchange, DT_ANSWER_TOO_LONG);
    default:
        return silence(exchange);
    }
}

DtOutcome dt_read_direct_answer(DtExchange *exchange, const char *json) {
    DtArena *arena = exchange->arena;
    DtData data;
    DtError error;
    if (!*json) {
        return breach(exchange, DT_NO_ANSWER, NULL);
    }
    if (!dt_json_parse(json, strlen(json), arena, &data, &error)) {
        return breach(exchange, DT_NOT_JSON,
                      dt_format(arena, "%s, in `%.*s`", error.message, MOST_QUOTED_BYTES, json));
    }
    return read_outcome(exchange, data);
}

void dt_identify_crash(const char *output, DtCause *cause, DtArena *arena) {
    DtCrash crash;
    if (!output || !dt_read_crash(output, arena, &crash)) {
        return;
    }
    cause->fault = crash.fault;
    cause->message = crash.message;
    cause->frames = crash.frames[0];
    for (size_t i = 1; i < DT_CRASH_FRAMES && crash.frames[i]; i++) {
        cause->frames = dt_format(arena, "%s < %s", cause->frames, crash.frames[i]);
    }
}
