#include "cli/options/database_options.h"
#include "cli/options/options.h"
#include "oracle/core/json/fields.h"
#include "reports/model/row.h"
#include "reports/store/query.h"
#include "reports/store/record.h"

#include <inttypes.h>

static bool read_state(DtCli *cli, const char *word, DtBucketState *state) {
    unsigned index = 0;
    DtError error;
    if (!dt_find_name(dt_state_names, word, "state", &index, &error)) {
        dt_cli_misuse(cli, "%s", error.message);
        return false;
    }
    if (index == DT_RETURNED) {
        dt_cli_misuse(cli, "only `fuzz`, `replay` and `merge` find that a bucket has returned");
        return false;
    }
    *state = (DtBucketState)index;
    return true;
}

static void put_change(DtCli *cli, DtData before, DtBucketState state) {
    const char *note = dt_option(cli, "note");
    const char *was = dt_state_names[dt_row_state(before)];
    if (!cli->json) {
        dt_put_format(&cli->out, "#%" PRIu64 " is %s (was %s)\n", dt_row_count(before, "id"),
                      dt_state_names[state], was);
        return;
    }
    note = note ? note : dt_row_text(before, "note");
    dt_cli_put_json(cli, DT_OBJECT_OF(&cli->arena, {"id", dt_member(before, "id")},
                                      {"state", dt_string(dt_state_names[state])},
                                      {"was", dt_string(was)},
                                      {"note", dt_string_or_null(note && *note ? note : NULL)}));
}

static DtExit mark(DtCli *cli, const uint64_t *ids, size_t count, DtBucketState state) {
    DtData *before = DT_NEW_ARRAY(&cli->arena, DtData, count);
    DtDatabase database;
    dt_database_open(&database, dt_database_path(cli), DT_UPDATE);
    dt_database_begin(&database);
    for (size_t i = 0; i < count && !database.failed; i++) {
        before[i] = dt_query_bucket(&database, ids[i], &cli->arena);
        if (before[i].kind == DT_ABSENT && !database.failed) {
            dt_database_close(&database);
            return dt_cli_fail(cli, DT_EXIT_USAGE,
                               "%s has no bucket %" PRIu64 "; nothing was marked", database.path,
                               ids[i]);
        }
        dt_record_state(&database, 0, ids[i], state, dt_option(cli, "note"));
    }
    dt_database_commit(&database);
    DtExit status = dt_finish_database(cli, &database);
    for (size_t i = 0; i < count && status == DT_EXIT_CLEAN; i++) {
        put_change(cli, before[i], state);
    }
    return status;
}

static DtExit run(DtCli *cli) {
    if (cli->operand_count < 2) {
        return dt_cli_misuse(cli, "mark needs ids, and then confirmed, known, fixed or new");
    }
    size_t count = cli->operand_count - 1;
    DtBucketState state = DT_NEW_BUCKET;
    const uint64_t *ids =
        read_state(cli, cli->operands[count], &state) ? dt_read_ids(cli, count) : NULL;
    return ids ? mark(cli, ids, count, state) : DT_EXIT_USAGE;
}

static const DtOption options[] = {
    {"note", "TEXT", "why; earlier notes stay in the bucket's history"},
    DT_DATABASE_OPTION,
    {0},
};

const DtCommand dt_mark_command = {
    .name = "mark",
    .summary = "Mark buckets as confirmed, known, fixed or new",
    .operands = "ID... STATE",
    .description =
        "Sets the state of buckets that `findings` lists. A known bucket is counted but\n"
        "fails no run. A fixed one that is seen again becomes returned.",
    .examples = "doublethink mark 3 confirmed --note 'mod takes the wrong sign'\n"
                "doublethink mark 4 5 known --db nightly.db",
    .options = options,
    .run = run,
};
