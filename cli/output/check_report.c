#include "cli/output/check_report.h"

#include "cli/input/cases.h"
#include "oracle/core/case/case_json.h"
#include "oracle/core/json/fields.h"

enum { LONGEST_SHOWN = 300 };

static void put_json_report(DtCli *cli, const DtCheckTrial *trial, const char *result, DtData path,
                            DtArena *arena) {
    static const char *const keys[] = {"id",       "file",   "line", "result", "engine", "path",
                                       "expected", "actual", "kind", "output", "flaky"};
    const DtFault *fault = trial->actual.fault;
    const DtCaseEntry *entry = trial->entry;
    const DtData items[] = {
        dt_string_or_absent(entry->subject.id),
        dt_string(entry->file),
        dt_number(entry->line),
        dt_string(result),
        dt_string(trial->engine),
        path,
        dt_outcome_to_data(entry->subject.expected, NULL, arena),
        dt_outcome_to_data(&trial->actual, NULL, arena),
        dt_string_or_absent(fault ? dt_finding_kind_name(fault->kind) : NULL),
        dt_string_or_absent(fault ? fault->output : NULL),
        trial->is_flaky ? dt_bool(true) : (DtData){0},
    };
    dt_cli_put_json(cli, dt_object(keys, items, DT_COUNT(keys)));
}

static void put_side(DtBuffer *out, const char *name, DtData data, const DtOutcome *outcome) {
    dt_put_format(out, "  %-10s ", name);
    size_t end = out->length + LONGEST_SHOWN;
    if (data.kind == DT_ABSENT) {
        dt_put(out, "nothing");
    } else {
        dt_put_json(out, data);
    }
    if (out->length > end) {
        while ((out->bytes[end] & 0xC0) == 0x80) {
            end--;
        }
        dt_buffer_truncate(out, end);
        dt_put(out, "...");
    }
    if (outcome->status != DT_OK && outcome->reason) {
        dt_put_format(out, ": %s", outcome->reason);
    }
    dt_put_char(out, '\n');
}

void dt_put_fault(DtBuffer *out, const DtFault *fault) {
    dt_put_format(out, "  %-10s %s\n", dt_finding_kind_name(fault->kind), fault->detail);
    for (const char *line = fault->output; *line;) {
        size_t length = strcspn(line, "\n");
        dt_put_format(out, "  | %.*s\n", (int)length, line);
        line += length + (line[length] != '\0');
    }
}

void dt_report_failure(DtCli *cli, const DtCheckTrial *trial, DtArena *arena) {
    const DtDifference *difference = &trial->difference;
    if (cli->json) {
        put_json_report(cli, trial, "failed", dt_string(difference->path), arena);
        return;
    }
    DtBuffer text = {0};
    dt_put_format(&text, "FAILED %s at %s%s\n", dt_entry_label(trial->entry, arena),
                  difference->path, trial->is_flaky ? " (flaky)" : "");
    put_side(&text, "expected", difference->left, &trial->expected);
    if (trial->actual.fault) {
        dt_put_fault(&text, trial->actual.fault);
    } else {
        put_side(&text, trial->engine, difference->right, &trial->actual);
    }
    dt_cli_put_text(cli, dt_buffer_text(&text));
    dt_buffer_free(&text);
}

void dt_report_skip(DtCli *cli, const DtCheckTrial *trial, DtArena *arena) {
    if (cli->json) {
        put_json_report(cli, trial, "skipped", (DtData){0}, arena);
        return;
    }
    const char *reason = trial->actual.status == DT_OK ? NULL : trial->actual.reason;
    dt_cli_put_text(cli, dt_format(arena, "skipped %s: expected %s, and %s gave %s%s%s\n",
                                   dt_entry_label(trial->entry, arena),
                                   dt_status_name(trial->expected.status), trial->engine,
                                   dt_status_name(trial->actual.status), reason ? ": " : "",
                                   reason ? reason : ""));
}
