#include "cli/output/check_report.h"

#include "cli/input/cases.h"
#include "cli/output/scorecard.h"
#include "oracle/core/case/case_json.h"
#include "oracle/core/json/fields.h"
#include "reports/model/wording.h"

#include <inttypes.h>

enum { LONGEST_SHOWN = 300, MOST_SHOWN_FAILURES = 10 };

typedef struct {
    const DtCaseEntry *entry;
    const DtCheckResult *result;
    const char *engine;
    bool is_flaky;
} Trial;

static void put_json_report(DtCli *cli, const Trial *trial, const char *result, DtData path,
                            DtArena *arena) {
    const DtFault *fault = trial->result->actual.fault;
    const DtCaseEntry *entry = trial->entry;
    dt_cli_put_json(
        cli,
        DT_OBJECT_OF(
            &cli->arena, {"id", dt_string_or_absent(entry->subject.id)},
            {"file", dt_string(entry->file)}, {"line", dt_number(entry->line)},
            {"result", dt_string(result)}, {"engine", dt_string(trial->engine)}, {"path", path},
            {"expected", dt_outcome_to_data(entry->subject.expected, NULL, arena)},
            {"actual", dt_outcome_to_data(&trial->result->actual, NULL, arena)},
            {"kind", dt_string_or_absent(fault ? dt_finding_kind_name(fault->cause.kind) : NULL)},
            {"output", dt_string_or_absent(fault ? fault->output : NULL)},
            {"flaky", trial->is_flaky ? dt_bool(true) : (DtData){0}}));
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

static void put_fault(DtBuffer *out, const DtFault *fault) {
    dt_put_format(out, "  %-10s %s\n", dt_finding_kind_name(fault->cause.kind), fault->detail);
    for (const char *line = fault->output; *line;) {
        size_t length = strcspn(line, "\n");
        dt_put_format(out, "  | %.*s\n", (int)length, line);
        line += length + (line[length] != '\0');
    }
}

static void put_failure(DtCli *cli, const Trial *trial, DtArena *arena) {
    const DtDifference *difference = &trial->result->difference;
    if (cli->json) {
        put_json_report(cli, trial, "failed", dt_string(difference->path), arena);
        return;
    }
    DtBuffer text = {0};
    dt_put_format(&text, "FAILED %s at %s%s\n", dt_entry_label(trial->entry, arena),
                  difference->path, trial->is_flaky ? " (flaky)" : "");
    put_side(&text, "expected", difference->left, &trial->result->expected);
    if (trial->result->actual.fault) {
        put_fault(&text, trial->result->actual.fault);
    } else {
        put_side(&text, trial->engine, difference->right, &trial->result->actual);
    }
    dt_cli_put_text(cli, dt_buffer_text(&text));
    dt_buffer_free(&text);
}

static void put_skip(DtCli *cli, const Trial *trial, DtArena *arena) {
    if (cli->json) {
        put_json_report(cli, trial, "skipped", (DtData){0}, arena);
        return;
    }
    const char *reason =
        trial->result->actual.status == DT_OK ? NULL : trial->result->actual.reason;
    dt_cli_put_text(cli, dt_format(arena, "skipped %s: expected %s, and %s gave %s%s%s\n",
                                   dt_entry_label(trial->entry, arena),
                                   dt_status_name(trial->result->expected.status), trial->engine,
                                   dt_status_name(trial->result->actual.status), reason ? ": " : "",
                                   reason ? reason : ""));
}

void dt_put_check_result(DtCli *cli, const DtCheck *check, const DtCaseEntry *entry,
                         const DtCheckResult *result, DtArena *arena) {
    if (result->idle_failure && check->idle_failures == 1) {
        DtBuffer text = {0};
        dt_put_format(&text, "doublethink: the implementation was restarted before %s\n",
                      dt_entry_label(entry, arena));
        put_fault(&text, result->idle_failure);
        dt_cli_say(cli, dt_keep_text(arena, &text));
    }
    bool is_brief = check->cards && !cli->json;
    Trial trial = {entry, result, is_brief ? "actual" : result->implementation->name, false};
    if (result->verdict == DT_DISAGREE && (!is_brief || check->failed < MOST_SHOWN_FAILURES)) {
        trial.is_flaky =
            !check->hangs_in_a_row &&
            dt_answers_differently(result->implementation, &entry->subject, &result->actual, arena);
        put_failure(cli, &trial, arena);
    } else if (result->verdict == DT_INCONCLUSIVE && !is_brief) {
        put_skip(cli, &trial, arena);
    }
}

static void put_scorecards(DtCli *cli, const DtCheck *check) {
    if (!cli->json && check->failed > MOST_SHOWN_FAILURES) {
        dt_put_format(&cli->out, "... and %" PRIu64 " more; --json lists them all\n",
                      check->failed - MOST_SHOWN_FAILURES);
    }
    for (size_t i = 0; i < cli->registry->count; i++) {
        if (check->cards[i].language) {
            dt_put_scorecard(cli, &check->cards[i], &check->implementations->claims);
        }
    }
}

void dt_put_check_summary(DtCli *cli, const DtCheck *check, uint64_t invalid) {
    if (check->cards) {
        put_scorecards(cli, check);
    }
    uint64_t failed = check->failed + invalid;
    uint64_t skipped = check->inconclusive + check->without_expected;
    uint64_t cases = check->passed + failed + skipped;
    if (cli->json) {
        dt_cli_put_json(cli,
                        DT_OBJECT_OF(&cli->arena, {"cases", dt_count(cases)},
                                     {"passed", dt_count(check->passed)},
                                     {"failed", dt_count(failed)}, {"skipped", dt_count(skipped)},
                                     {"other_dialects", check->of_other_dialects
                                                            ? dt_count(check->of_other_dialects)
                                                            : (DtData){0}}));
        return;
    }
    if (check->of_other_dialects) {
        dt_put_format(&cli->out, "Not run, since they hold only in other dialects: %s.\n",
                      dt_counted(&cli->arena, check->of_other_dialects, "case"));
    }
    const char *name = check->implementations->name;
    const char *evaluators =
        check->count == 1 ? dt_format(&cli->arena, "the %s evaluator", name) : "both evaluators";
    dt_put_format(&cli->out, "%" PRIu64 " case%s on ", cases, cases == 1 ? "" : "s");
    dt_cli_put_text(cli, check->cards ? name : evaluators);
    dt_put_format(&cli->out, ": %" PRIu64 " passed, %" PRIu64 " failed", check->passed, failed);
    if (invalid) {
        dt_put_format(&cli->out, " (%" PRIu64 " invalid)", invalid);
    }
    dt_put_format(&cli->out, ", %" PRIu64 " skipped", skipped);
    if (check->without_expected) {
        dt_put_format(&cli->out, " (%" PRIu64 " with no \"expected\")", check->without_expected);
    }
    dt_put_char(&cli->out, '\n');
}
