#include "reports/store/merge.h"
#include "cli/options/database_options.h"
#include "fuzz/replay/duplicates.h"
#include "oracle/core/json/fields.h"
#include "reports/model/row.h"
#include "reports/model/wording.h"
#include "reports/store/query.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    const char *path;
    const char *age; // sorts files by their first campaigns
} Input;

static int by_age(const void *a, const void *b) {
    return strcmp(((const Input *)a)->age, ((const Input *)b)->age);
}

// Reads the whole file, so that damage is found in it and not passed on.
static DtExit inspect(DtCli *cli, Input *input) {
    DtDatabase database;
    dt_database_open(&database, input->path, DT_READ);
    dt_database_check(&database);
    input->age = dt_row_words(dt_query_contents(&database, &cli->arena), "age");
    return dt_finish_database(cli, &database);
}

static uint64_t growth(DtData before, DtData after, const char *column) {
    uint64_t was = dt_row_count(before, column);
    uint64_t is = dt_row_count(after, column);
    return is > was ? is - was : 0;
}

static void put_summary(DtCli *cli, size_t files, DtData before, DtData after) {
    DtArena *arena = &cli->arena;
    if (cli->json) {
        dt_cli_put_json(
            cli, DT_OBJECT_OF(arena, {"files", dt_count(files)},
                              {"campaigns", dt_member(after, "campaigns")},
                              {"new_campaigns", dt_count(growth(before, after, "campaigns"))},
                              {"buckets", dt_member(after, "buckets")},
                              {"new_buckets", dt_count(growth(before, after, "buckets"))},
                              {"returned_buckets", dt_member(after, "returned")}));
        return;
    }
    dt_cli_put_text(cli,
                    dt_format(arena,
                              "Merged %s. %s has %s (%" PRIu64 " new) and %s (%" PRIu64
                              " new, %" PRIu64 " returned).\n",
                              dt_counted(arena, files, "file"), dt_database_path(cli),
                              dt_counted(arena, dt_row_count(after, "campaigns"), "campaign"),
                              growth(before, after, "campaigns"),
                              dt_counted(arena, dt_row_count(after, "buckets"), "bucket"),
                              growth(before, after, "buckets"), dt_row_count(after, "returned")));
}

static DtExit merge_all(DtCli *cli, const Input *inputs, size_t count) {
    DtDatabase database;
    dt_database_open(&database, dt_database_path(cli), DT_WRITE);
    DtData before = dt_query_contents(&database, &cli->arena);
    for (size_t i = 0; i < count && !database.failed; i++) {
        if (!dt_is_same_file(inputs[i].path, database.path) &&
            !dt_merge(&database, inputs[i].path)) {
            dt_cli_fail(cli, DT_EXIT_FAILED,
                        "stopped at %s; the same command will go on from there", inputs[i].path);
        }
    }
    dt_join_duplicates(&database, cli->registry, dt_row_count(before, "last_bucket"));
    DtData after = dt_query_contents(&database, &cli->arena);
    DtExit status = dt_finish_database(cli, &database);
    if (status == DT_EXIT_CLEAN) {
        put_summary(cli, count, before, after);
    }
    return status;
}

static DtExit run(DtCli *cli) {
    if (!cli->operand_count) {
        return dt_cli_misuse(cli, "merge needs the databases to add");
    }
    Input *inputs = DT_NEW_ARRAY(&cli->arena, Input, cli->operand_count);
    size_t count = 0;
    DtExit status = DT_EXIT_CLEAN;
    for (size_t i = 0; i < cli->operand_count; i++) {
        inputs[count].path = cli->operands[i];
        DtExit its = inspect(cli, &inputs[count]);
        count += its == DT_EXIT_CLEAN;
        status = dt_worse_exit(status, its);
    }
    // So that not even the new ids depend on the order of the operands.
    qsort(inputs, count, sizeof *inputs, by_age);
    return count ? dt_worse_exit(status, merge_all(cli, inputs, count)) : status;
}

static const DtOption options[] = {
    {"db", "OUT", "the database to add to, or make (default: " DT_DEFAULT_DATABASE ")"},
    {0},
};

const DtCommand dt_merge_command = {
    .name = "merge",
    .summary = "Add other databases, such as those of shards, to one",
    .operands = "FILE...",
    .description = "Joins buckets, adds up their counts, and keeps the smallest cases, the latest\n"
                   "states and all notes. Order does not matter, and nothing is counted twice.",
    .examples = "doublethink merge --db all.db shard-*.db",
    .options = options,
    .run = run,
};
