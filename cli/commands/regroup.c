// Correcting how findings were grouped.
#include "cli/options/database_options.h"
#include "oracle/core/json/fields.h"
#include "reports/model/row.h"
#include "reports/model/wording.h"
#include "reports/store/grouping.h"
#include "reports/store/query.h"
#include "reports/store/record.h"

#include <inttypes.h>

static DtExit missing(DtCli *cli, DtDatabase *database, uint64_t id) {
    dt_database_close(database);
    return dt_cli_fail(cli, DT_EXIT_USAGE, "%s has no bucket %" PRIu64 "; nothing was changed",
                       database->path, id);
}

static DtExit combine(DtCli *cli) {
    if (cli->operand_count < 2) {
        return dt_cli_misuse(cli, "combine needs the id of a bucket, and those of its duplicates");
    }
    const uint64_t *ids = dt_read_ids(cli, cli->operand_count);
    if (!ids) {
        return DT_EXIT_USAGE;
    }
    DtDatabase database;
    dt_database_open(&database, dt_database_path(cli), DT_UPDATE);
    dt_database_begin(&database);
    DtData kept = dt_query_bucket(&database, ids[0], &cli->arena);
    for (size_t i = 1; i < cli->operand_count && !database.failed; i++) {
        DtData other = dt_query_bucket(&database, ids[i], &cli->arena);
        if (kept.kind == DT_ABSENT || other.kind == DT_ABSENT) {
            return missing(cli, &database, ids[kept.kind == DT_ABSENT ? 0 : i]);
        }
        if (ids[i] == ids[0] || !dt_row_is(other, "language", dt_row_words(kept, "language")) ||
            !dt_row_is(other, "candidate", dt_row_words(kept, "candidate"))) {
            dt_database_close(&database);
            return dt_cli_fail(
                cli, DT_EXIT_USAGE, "bucket %" PRIu64 " is %s; nothing was changed", ids[i],
                ids[i] == ids[0] ? "named twice" : "of another language or candidate");
        }
        dt_record_duplicate(&database, ids[i], ids[0]);
    }
    kept = dt_query_bucket(&database, ids[0], &cli->arena);
    dt_database_commit(&database);
    DtExit status = dt_finish_database(cli, &database);
    if (status == DT_EXIT_CLEAN && cli->json) {
        dt_cli_put_json(cli, DT_OBJECT_OF(&cli->arena, {"id", dt_count(ids[0])},
                                          {"count", dt_member(kept, "count")},
                                          {"state", dt_member(kept, "state")}));
    } else if (status == DT_EXIT_CLEAN) {
        dt_put_format(&cli->out, "#%" PRIu64 " now has %s, and is %s\n", ids[0],
                      dt_counted(&cli->arena, dt_row_count(kept, "count"), "finding"),
                      dt_state_names[dt_row_state(kept)]);
    }
    return status;
}

static DtExit retriage(DtCli *cli) {
    if (cli->operand_count != 1) {
        return dt_cli_misuse(cli, "retriage needs one id: a number that `findings` lists");
    }
    const uint64_t *id = dt_read_ids(cli, 1);
    if (!id) {
        return DT_EXIT_USAGE;
    }
    DtDatabase database;
    dt_database_open(&database, dt_database_path(cli), DT_UPDATE);
    dt_database_begin(&database);
    if (dt_query_bucket(&database, *id, &cli->arena).kind == DT_ABSENT && !database.failed) {
        return missing(cli, &database, *id);
    }
    uint64_t cases = dt_record_retriage(&database, *id);
    dt_database_commit(&database);
    DtExit status = dt_finish_database(cli, &database);
    if (status == DT_EXIT_CLEAN && cli->json) {
        dt_cli_put_json(
            cli, DT_OBJECT_OF(&cli->arena, {"id", dt_count(*id)}, {"pending", dt_count(cases)}));
    } else if (status == DT_EXIT_CLEAN) {
        dt_put_format(&cli->out,
                      "The next campaign against its candidate triages #%" PRIu64 "'s %s afresh.\n",
                      *id, dt_counted(&cli->arena, cases, "case"));
    }
    return status;
}

static const DtOption options[] = {DT_DATABASE_OPTION, {0}};

const DtCommand dt_combine_command = {
    .name = "combine",
    .summary = "Merge buckets that show one bug",
    .operands = "ID DUPLICATE...",
    .description =
        "Moves the counts, cases and notes of the duplicates to the first bucket, which\n"
        "keeps its state. Later campaigns and merges file their findings there too.",
    .examples = "doublethink combine 3 5 6 --db nightly.db",
    .options = options,
    .run = combine,
};

const DtCommand dt_retriage_command = {
    .name = "retriage",
    .summary = "Have a bucket's cases triaged afresh",
    .operands = "ID",
    .description =
        "For a bucket that has the wrong cause, or holds several bugs. Its triggers are\n"
        "forgotten, which also undoes `combine`. The next campaign reduces its cases again,\n"
        "and files each where it then belongs.",
    .examples = "doublethink retriage 3 --db nightly.db",
    .options = options,
    .run = retriage,
};
