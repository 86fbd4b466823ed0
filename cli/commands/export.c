#include "cli/options/database_options.h"
#include "cli/options/options.h"
#include "fuzz/replay/regression.h"

#include <errno.h>
#include <stdio.h>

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
    DtData rows;
    DtExit status = dt_read_bucket(cli, &rows, NULL);
    if (status != DT_EXIT_CLEAN) {
        return status;
    }
    DtBuffer text = {0};
    DtError error;
    bool is_unsound = false;
    status =
        dt_put_regressions(&text, cli->registry, rows.items[0], &is_unsound, &cli->arena, &error)
            ? save(cli, dt_option(cli, "output"), &text)
            : dt_cli_fail(cli, DT_EXIT_FAILED, "bucket %s: %s", cli->operands[0], error.message);
    dt_buffer_free(&text);
    return is_unsound ? dt_cli_fail(cli, status, "warning: the reference's own outcome is unsound")
                      : status;
}

static const DtOption options[] = {
    {"output", "FILE", "the JSON file to write (default: standard output)"},
    DT_DATABASE_OPTION,
    {0},
};

const DtCommand dt_export_command = {
    .name = "export",
    .summary = "Write a bucket's case as a regression case",
    .operands = "ID",
    .description =
        "Prints a bucket's smallest case as a line of JSON, with the reference's outcome\n"
        "as `expected`. `check` runs it, with no database.",
    .examples = "doublethink export 3 --output mod-sign.json\n"
                "doublethink export 3 >> regressions.jsonl",
    .options = options,
    .run = run,
};
