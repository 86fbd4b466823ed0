// Telling people of a finding, and keeping it.
#include "fuzz/embed/embed.h"
#include "fuzz/triage/explanation.h"
#include "fuzz/triage/reduce.h"
#include "oracle/core/case/case_json.h"
#include "reports/model/signature.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>

static bool write_line(const char *path, const char *line) {
    FILE *file = fopen(path, "we");
    if (!file) {
        return false;
    }
    bool is_written = fprintf(file, "%s\n", line) >= 0;
    return fclose(file) == 0 && is_written;
}

bool dt_embed_save(const DtCase *subject, const char *path, DtArena *arena) {
    DtBuffer json = {0};
    dt_put_case(&json, subject, DT_WITH_PROGRAM | DT_WITH_TEXT, arena);
    bool is_saved = write_line(path, dt_buffer_text(&json));
    if (!is_saved) {
        dt_embed_say(dt_format(arena, "cannot write %s: %s. The case is:\n%s", path,
                               strerror(errno), dt_buffer_text(&json)));
    }
    dt_buffer_free(&json);
    return is_saved;
}

static void keep(Doublethink *self, const DtCase *subject, const char *what, const char *suffix) {
    DtArena *arena = &self->arena;
    const char *path =
        dt_format(arena, "%s/doublethink-%s%s.json", self->folder, subject->id, suffix);
    mkdir(self->folder, ACCESSPERMS); // if this matters, saving says why it fails
    if (dt_embed_save(subject, path, arena)) {
        dt_embed_say(dt_format(arena, "the %s is saved as %s", what, path));
    }
}

static void put_indented(DtBuffer *out, const char *lines) {
    dt_put_char(out, '\n');
    while (*lines) {
        size_t length = strcspn(lines, "\n");
        dt_put_format(out, "%s%.*s\n", length ? "    " : "", (int)length, lines);
        lines += length + (lines[length] == '\n');
    }
    dt_put_char(out, '\n');
}

static void put_program(DtBuffer *out, const DtCase *subject) {
    DtBuffer text = {0};
    subject->language->syntax->print_settings(&text, subject);
    subject->language->syntax->print(&text, subject->program);
    put_indented(out, dt_buffer_text(&text));
    dt_buffer_free(&text);
}

// The store and the time show in the line about the difference, if it is they that differ.
static void put_side(DtBuffer *out, const char *label, const DtSyntax *syntax,
                     const DtOutcome *outcome) {
    dt_put_format(out, "%-16s%s", label, dt_status_name(outcome->status));
    if (outcome->status == DT_OK && outcome->value.kind == DT_OBJECT) {
        dt_put(out, ", ");
        syntax->describe_value(out, outcome->value);
    } else if (outcome->status != DT_OK && outcome->reason) {
        dt_put_format(out, ", %s", outcome->reason);
    }
    dt_put_char(out, '\n');
}

static void show(Doublethink *self, const DtTrialRunner *runner, const DtCase *subject,
                 DtEvidence *evidence, const char *heading, const char *explanation) {
    DtBuffer out = {0};
    dt_put_format(&out, "%s\n", heading);
    put_program(&out, subject);
    if (evidence->kind == DT_DIVERGENCE) {

        dt_add_reasons(&runner->judge, subject, evidence, &self->arena);
        put_side(&out, "reference:", subject->language->syntax, evidence->reference);
        put_side(&out, "implementation:", subject->language->syntax, evidence->candidate);
    }
    dt_put(&out, explanation);
    dt_embed_say(dt_buffer_text(&out));
    dt_buffer_free(&out);
}

static bool show_reduced(Doublethink *self, DtTrialRunner *runner, const DtCase *subject,
                         const DtEvidence *evidence) {
    DtArena *arena = &self->arena;
    DtDeviations deviations = {0};
    DtDiagnosis diagnosis;
    if (!dt_diagnose(runner, (DtDiagnosisOptions){&deviations, NULL, DT_USUAL_ATTEMPTS}, subject,
                     evidence, &diagnosis, arena)) {
        return false;
    }
    const DtSchema *schema = subject->language->schema;
    const char *heading = dt_format(
        arena, "%s; reduced from %zu nodes to %zu", dt_signature(&diagnosis.cause, arena),
        dt_tree_size(schema, subject->program), dt_tree_size(schema, diagnosis.reduced.program));
    const char *explanation = dt_explanation(runner, &diagnosis, arena);
    diagnosis.reduced.id = subject->id;
    show(self, runner, &diagnosis.reduced, &diagnosis.evidence, heading, explanation);
    keep(self, &diagnosis.reduced, "reduced case", "-reduced");
    return true;
}

void dt_embed_report(Doublethink *self, DtTrialRunner *runner, const DtCase *subject,
                     DtEvidence *evidence) {
    DtArena *arena = &self->arena;
    bool is_divergence = evidence->kind == DT_DIVERGENCE;
    const char *detail = dt_detail(evidence, arena);
    // Said and saved first, since a smaller case may crash the implementation.
    dt_embed_say(dt_format(arena, "%s %s: %s", self->candidate.name,
                           is_divergence ? "differs from the reference" : "answers wrongly",
                           detail));
    keep(self, subject, "case", "");
    if (!self->reduces || !is_divergence) {
        DtCause symptom = dt_symptom(evidence, arena);
        show(self, runner, subject, evidence, dt_signature(&symptom, arena), detail);
    } else if (!show_reduced(self, runner, subject, evidence)) {
        show(self, runner, subject, evidence,
             "flaky: it does not go wrong every time, so something survives between cases", detail);
    }
}
