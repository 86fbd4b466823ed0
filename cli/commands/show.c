#include "cli/options/database_options.h"
#include "cli/options/options.h"
#include "cli/output/finding.h"
#include "fuzz/replay/stored_finding.h"
#include "oracle/core/case/case_json.h"
#include "reports/model/row.h"
#include "reports/model/wording.h"

// Takes the rewritten program, and the fixes that the candidate had, if the options ask for them.
static bool adapt_case(DtCli *cli, DtData row, DtData *data, DtError *error) {
    bool flips = dt_option(cli, "flipped") && dt_row_text(row, "flipped");
    if (!flips && !dt_option(cli, "rewritten")) {
        return true;
    }
    DtCase subject;
    DtFixes flipped = 0;
    if (!dt_case_from_data(cli->registry, NULL, *data, &cli->arena, &subject, error) ||
        (dt_option(cli, "rewritten") &&
         !dt_row_rewritten(subject.language, row, &cli->arena, &subject, error)) ||
        (flips &&
         !dt_fixes_parse(subject.language, dt_row_text(row, "flipped"), &flipped, error))) {
        return false;
    }
    subject.fixes ^= flipped;
    *data = dt_case_to_data(&subject, DT_WITH_PROGRAM, &cli->arena);
    return true;
}

static DtExit put_case(DtCli *cli, DtData row) {
    bool is_original = dt_option(cli, "original") && dt_row_text(row, "original_json");
    DtData subject = dt_row_json(row, is_original ? "original_json" : "case_json", &cli->arena);
    DtError error;
    if (subject.kind != DT_OBJECT) {
        return dt_cli_fail(cli, DT_EXIT_USAGE, "bucket %s has no case", cli->operands[0]);
    }
    if (!adapt_case(cli, row, &subject, &error)) {
        return dt_cli_fail(cli, DT_EXIT_USAGE, "bucket %s: %s", cli->operands[0], error.message);
    }
    dt_cli_put_json(cli, subject);
    return DT_EXIT_CLEAN;
}

static DtExit run(DtCli *cli) {
    uint64_t example = 1;

    if (dt_option(cli, "flipped") && !dt_option(cli, "case")) {
        return dt_cli_misuse(cli, "--flipped goes with --case");
    }
    if (dt_option(cli, "original") && (!dt_option(cli, "case") || dt_option(cli, "rewritten"))) {
        return dt_cli_misuse(cli, "--original goes with --case, and not with --rewritten");
    }
    if (dt_option(cli, "rewritten") && !dt_option(cli, "case")) {
        return dt_cli_misuse(cli, "--rewritten goes with --case");
    }
    DtData rows = {0};
    DtData history = {0};
    DtExit status = dt_option_number(cli, "example", 1, UINT32_MAX, &example)
                        ? dt_read_bucket(cli, &rows, &history)
                        : DT_EXIT_USAGE;
    if (status != DT_EXIT_CLEAN) {
        return status;
    }
    if (example > rows.count) {
        return dt_cli_fail(cli, DT_EXIT_USAGE, "bucket %s has only %s", cli->operands[0],
                           dt_counted(&cli->arena, rows.count, "example"));
    }
    if (dt_option(cli, "case")) {
        return put_case(cli, rows.items[example - 1]);
    }
    dt_put_finding(cli, rows, example, history);
    return DT_EXIT_CLEAN;
}

static const DtOption options[] = {
    DT_DATABASE_OPTION,
    {"example", "N", "the bucket's Nth smallest case (default: 1)"},
    {"case", NULL, "print the case alone, as JSON that `eval` reads"},
    {"original", NULL, "with --case: the case as generated, before it was reduced"},
    {"flipped", NULL, "with --case: apply the campaign's --flip to its fixes"},
    {"rewritten", NULL, "with --case: the rewritten case of a metamorphic finding"},
    {0},
};

const DtCommand dt_show_command = {
    .name = "show",
    .summary = "Show a bucket: its program, both outcomes and their first difference",
    .operands = "ID",
    .description = "Prints the smallest case of a bucket that `findings` lists. A \">\" marks the\n"
                   "line of each outcome that holds the first difference.",
    .examples = "doublethink show 1 --db nightly.db\n"
                "doublethink show 1 --case > bug.json",
    .options = options,
    .run = run,
};
