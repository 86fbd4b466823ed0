#include "cli/options/against.h"
#include "cli/options/database_options.h"
#include "cli/options/options.h"
#include "fuzz/campaign/plan.h"
#include "fuzz/triage/trial.h"
#include "oracle/core/case/case_json.h"
#include "reports/store/query.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>

static DtOutcome evaluate_reference(const DtCandidate *candidate, const DtCase *subject,
                                    const DtEvalOptions *options, DtArena *arena) {
    (void)candidate;
    return subject->language->reference(subject, options, arena);
}

// Today's reference is asked, since the bug may have been in the one that found the case. For the
// same reason it is tried in a child process first.
static bool add_expectation(DtCli *cli, DtCase *subject, DtError *error) {
    const DtRegistryRow *row = dt_find_language(cli->registry, subject->language->name, error);
    const DtCandidate reference = {.evaluate = evaluate_reference};
    DtTrialRunner runner = {
        .judge = {.row = row, .candidate = &reference, .budget = DT_CAMPAIGN_BUDGET},
        .guard = DT_DEFAULT_TIMEOUT};
    if (dt_trial(&runner, subject, &cli->arena).verdict != DT_AGREE) {
        return dt_fail(error, "the reference crashes or hangs on it, so nothing can be expected");
    }
    DtEvalOptions options = {.budget = DT_CAMPAIGN_BUDGET};
    DtOutcome outcome = subject->language->reference(subject, &options, &cli->arena);
    if (outcome.status != DT_OK && outcome.status != DT_ERROR) {
        return dt_fail(error, "the reference reaches a limit on it, so nothing can be expected");
    }
    DtViolation violation;
    if (dt_find_violation(subject, &outcome, &cli->arena, &violation)) {
        dt_cli_fail(cli, DT_EXIT_CLEAN, "warning: the reference's own outcome is unsound");
    }
    subject->expected = dt_duplicate(&cli->arena, &outcome, sizeof outcome);
    return true;
}

static bool put_regression(DtCli *cli, DtBuffer *out, DtCase subject, DtError *error) {
    if (!add_expectation(cli, &subject, error)) {
        return false;
    }
    dt_put_case(out, &subject, DT_WITH_PROGRAM | DT_WITH_TEXT | DT_WITH_EXPECTED, &cli->arena);
    dt_put_char(out, '\n');
    return true;
}

// A metamorphic finding does not say which of its two programs went wrong, so both are written.
static bool put_regressions(DtCli *cli, DtBuffer *out, DtData row, DtError *error) {
    DtCase subject;
    if (!dt_row_case(cli->registry, row, "case_json", &cli->arena, &subject, error) ||
        !put_regression(cli, out, subject, error)) {
        return false;
    }
    const char *text = dt_row_text(row, "rewritten");
    if (!text) {
        return true;
    }
    DtCase rewritten = {.language = subject.language};
    if (!subject.language->syntax->parse(text, &cli->arena, &rewritten, error)) {
        return false;
    }
    rewritten.id = dt_format(&cli->arena, "%s-rewritten", subject.id ? subject.id : "case");
    return put_regression(cli, out, rewritten, error);
}

static DtExit save(DtCli *cli, const char *path, const DtBuffer *text) {
    if (!path || strcmp(path, "-") == 0) {
        dt_put_bytes(&cli->out, text->bytes, text->length);
        return DT_EXIT_CLEAN;
    }
    if (dt_is_same_file(path, dt_database_path(cli))) {
        return dt_cli_misuse(cli, "--output: %s is the database", path);
    }
    FILE *file = fopen(path, "we");
    bool written = file && fwrite(text->bytes, 1, text->length, file) == text->length;
    if ((file && fclose(file) != 0) || !written) {
        return dt_cli_fail(cli, DT_EXIT_FAILED, "cannot write %s: %s", path, strerror(errno));
    }
    return DT_EXIT_CLEAN;
}

static DtExit run(DtCli *cli) {
    if (cli->operand_count != 1) {
        return dt_cli_misuse(cli, "export needs one id: a number that `findings` lists");
    }
    const uint64_t *id = dt_read_ids(cli, 1);
    if (!id) {
        return DT_EXIT_USAGE;
    }
    DtDatabase database;
    dt_database_open(&database, dt_database_path(cli), DT_READ);
    DtData rows = dt_query_findings(&database, *id, &cli->arena);
    DtExit status = dt_finish_database(cli, &database);
    if (status != DT_EXIT_CLEAN) {
        return status;
    }
    if (rows.count == 0) {
        return dt_cli_fail(cli, DT_EXIT_USAGE, "%s has no finding %" PRIu64, database.path, *id);
    }
    DtBuffer text = {0};
    DtError error;
    status = put_regressions(cli, &text, rows.items[0], &error)
                 ? save(cli, dt_option(cli, "output"), &text)
                 : dt_cli_fail(cli, DT_EXIT_FAILED, "finding %" PRIu64 ": %s", *id, error.message);
    dt_buffer_free(&text);
    return status;
}

static const DtOption options[] = {
    {"output", "FILE", "the JSON file to write (default: standard output)"},
    DT_DATABASE_OPTION,
    {0},
};

const DtCommand dt_export_command = {
    .name = "export",
    .summary = "Write a finding as a regression case",
    .operands = "ID",
    .description =
        "Prints a bucket's smallest case as a line of JSON, with the reference's outcome\n"
        "as `expected`. `check` runs it, with no database.",
    .examples = "doublethink export 3 --output mod-sign.json\n"
                "doublethink export 3 >> regressions.jsonl",
    .options = options,
    .run = run,
};
