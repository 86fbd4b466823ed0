// The same callback, behind the protocol of docs/reference/protocol.md.
#include "fuzz/embed/embed.h"
#include "gen/registry.h"
#include "oracle/core/case/case_file.h"
#include "oracle/core/case/case_json.h"
#include "oracle/core/json/fields.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

static DtData hello_of(Doublethink *self) {
    DtHandshake hello = self->candidate.claims;
    hello.languages =
        dt_names_of_bits(&self->arena, (const char *[]){self->row->language->name, NULL}, 1);
    hello.unobserved = self->candidate.comparison.ignored;
    hello.max_range = self->options.most_values;
    return dt_handshake_to_data(&hello, &self->arena);
}

static DtData answer_to(Doublethink *self, const DtCaseEntry *entry) {
    DtArena *arena = &self->arena;
    const DtCase *subject = &entry->subject;
    if (!entry->valid) {
        return dt_invalid_outcome(entry, arena);
    }
    if (subject->language != self->row->language ||
        dt_handshake_rules_out(&self->candidate.claims, subject)) {
        return dt_outcome_to_data(&(DtOutcome){.status = DT_UNSUPPORTED}, subject->id, arena);
    }
    const char *json = dt_embed_ask(self, subject, arena);
    DtData answer;
    DtError error;
    if (dt_json_parse(json, strlen(json), arena, &answer, &error) && answer.kind == DT_OBJECT) {
        return dt_with_member(arena, answer, "id", dt_string_or_absent(subject->id));
    }
    DtOutcome fault = {
        .status = DT_INVALID,
        .reason = dt_format(arena, "the callback's answer is not a JSON object: `%.120s`", json)};
    return dt_outcome_to_data(&fault, subject->id, arena);
}

static bool send_line(int descriptor, DtData data) {
    DtBuffer line = {0};
    dt_put_json(&line, data);
    bool is_sent = dprintf(descriptor, "%s\n", dt_buffer_text(&line)) >= 0;
    dt_buffer_free(&line);
    return is_sent;
}

static DoublethinkStatus fail(Doublethink *self, const char *what, const char *cause) {
    dt_embed_say(dt_format(&self->arena, "cannot %s: %s", what, cause));
    return DOUBLETHINK_FAILED;
}

static DoublethinkStatus serve(Doublethink *self, int output) {
    DtCaseFile file;
    DtError error;
    if (!dt_case_file_open(&file, &dt_registry, self->row->language, "-", &error)) {
        return fail(self, "read standard input", error.message);
    }
    file.pieces.form = DT_FORM_JSON_LINES;
    bool is_sent = send_line(output, hello_of(self));
    DtCaseEntry entry;
    while (is_sent && dt_case_file_next(&file, &self->arena, &entry)) {
        is_sent = send_line(output, answer_to(self, &entry));
        dt_arena_reset(&self->arena);
    }
    int cause = is_sent ? file.pieces.lines.read_errno : errno;
    dt_case_file_close(&file);
    if (cause) {
        return fail(self, is_sent ? "read standard input" : "write to standard output",
                    strerror(cause));
    }
    return DOUBLETHINK_OK;
}

DoublethinkStatus doublethink_serve(Doublethink *doublethink) {
    if (doublethink->is_misused) {
        return DOUBLETHINK_MISUSE;
    }
    // The protocol takes standard output for itself, so that a stray printf cannot break it. What
    // is still in the stream's buffer goes to standard error too.
    int output = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (output < 0) {
        return fail(doublethink, "write to standard output", strerror(errno));
    }
    dup2(STDERR_FILENO, STDOUT_FILENO);
    dt_embed_enter(doublethink);
    DoublethinkStatus status = serve(doublethink, output);
    dt_embed_leave(doublethink);
    fflush(stdout);
    dup2(output, STDOUT_FILENO);
    close(output);
    return status;
}
