#include "cli/options/database_options.h"
#include "cli/options/options.h"
#include "cli/output/finding.h"
#include "cli/output/style.h"
#include "reports/model/finding.h"
#include "reports/model/row.h"
#include "reports/model/wording.h"
#include "reports/store/query.h"

#include <inttypes.h>

static void put_line(DtCli *cli, DtData row, DtArena *arena) {
    uint64_t nodes = dt_row_count(row, "nodes");
    dt_cli_put_text(
        cli, dt_format(arena, "%4" PRIu64 "  %-9s  %-10s  %11s  %5s  %-9s  %s (%s)\n",
                       dt_row_count(row, "id"), dt_row_words(row, "state"),
                       dt_row_words(row, "kind"), dt_grouped(arena, dt_row_count(row, "count")),
                       nodes ? dt_grouped(arena, nodes) : "-", dt_row_words(row, "language"),
                       dt_row_words(row, "signature"), dt_row_words(row, "candidate")));
    const char *why = dt_row_words(row, "explanation");
    if (*why) {
        dt_cli_put_text(cli, dt_format(arena, "      %.*s\n", (int)strcspn(why, "\n"), why));
    }
    const char *note = dt_row_words(row, "note");
    if (*note) {
        dt_cli_put_text(cli,
                        dt_format(arena, "      note: %.*s\n", (int)strcspn(note, "\n"), note));
    }
}

static void put_buckets(DtCli *cli, DtData rows) {
    DtArena scratch = {0};
    for (size_t i = 0; i < rows.count && dt_cli_drain(cli); i++) {
        if (cli->json) {
            dt_cli_put_json(cli, dt_bucket_to_data(rows.items[i], &scratch));
        } else {
            put_line(cli, rows.items[i], &scratch);
        }
        dt_arena_reset(&scratch);
    }
    dt_arena_free(&scratch);
}

static bool read_filter(DtCli *cli, DtBucketFilter *filter) {
    const DtRegistryRow *row = NULL;
    if (!dt_option_set(cli, "state", "state", dt_state_names, &filter->states) ||
        !dt_option_set(cli, "kind", "kind", dt_finding_kind_names, &filter->kinds) ||
        !dt_option_number(cli, "campaign", 1, DT_MOST_EXACT, &filter->campaign) ||
        !dt_option_language(cli, &row)) {
        return false;
    }
    filter->language = dt_option(cli, "lang") ? row->language->name : NULL;
    return true;
}

static bool lacks_campaign(DtCli *cli, DtDatabase *database, uint64_t campaign) {
    return campaign && !dt_query_totals(database, campaign, &cli->arena).count && !database->failed;
}

static DtExit run(DtCli *cli) {
    DtBucketFilter filter = {0};
    if (!read_filter(cli, &filter)) {
        return DT_EXIT_USAGE;
    }
    DtDatabase database;
    dt_database_open(&database, dt_database_path(cli), DT_READ);
    if (lacks_campaign(cli, &database, filter.campaign)) {
        dt_database_close(&database);
        return dt_cli_fail(cli, DT_EXIT_USAGE, "%s has no campaign %" PRIu64, database.path,
                           filter.campaign);
    }
    DtData rows = dt_query_buckets(&database, &filter, &cli->arena);
    DtExit status = dt_finish_database(cli, &database);
    if (status == DT_EXIT_CLEAN && !cli->json) {
        DtStyle style = dt_style();
        dt_put_format(
            &cli->out, "%s%s%s\n", style.strong,
            rows.count
                ? "  id  state      kind              count  nodes  language   what (against)"
                : "No buckets.",
            style.plain);
    }
    put_buckets(cli, rows);
    return status;
}

static const DtOption options[] = {
    DT_DATABASE_OPTION,
    {"state", "STATES", "some of new,confirmed,known,fixed,returned"},
    {"kind", "KINDS", "some of divergence,crash,hang,protocol,unsound"},
    DT_ONE_LANGUAGE_OPTION,
    {"campaign", "N", "only those that this campaign saw"},
    {0},
};

const DtCommand dt_findings_command = {
    .name = "findings",
    .summary = "List the buckets that campaigns have found",
    .description =
        "Prints each bucket of findings with one cause: how many cases fell into it, the\n"
        "size of the smallest, and why it goes wrong. `show` takes the id.",
    .examples = "doublethink findings --db nightly.db\n"
                "doublethink findings --state new,returned --kind crash",
    .options = options,
    .run = run,
};
