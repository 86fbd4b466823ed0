#include "cli/options/database_options.h"
#include "cli/options/options.h"
#include "cli/output/statistics.h"
#include "reports/model/row.h"
#include "reports/store/query.h"

#include <inttypes.h>

static void put_language(DtCli *cli, DtData totals, DtData coverage) {
    DtCoverageCount *reaches = DT_NEW_ARRAY(&cli->arena, DtCoverageCount, coverage.count);
    DtStatistics statistics = {
        .language = dt_row_words(totals, "language"),
        .totals = dt_row_totals(totals),
        .reaches = reaches,
    };
    for (size_t i = 0; i < coverage.count; i++) {
        DtData row = coverage.items[i];
        if (dt_row_is(row, "language", statistics.language)) {
            reaches[statistics.reach_count++] =
                (DtCoverageCount){dt_row_words(row, "category"), dt_row_words(row, "name"),
                                  dt_row_count(row, "count"), 0};
        }
    }
    dt_put_statistics(cli, &statistics);
}

static DtExit run(DtCli *cli) {
    uint64_t campaign = 0;
    const DtRegistryRow *only = NULL;
    if (!dt_option_number(cli, "campaign", 1, DT_MOST_EXACT, &campaign) ||
        !dt_option_language(cli, &only)) {
        return DT_EXIT_USAGE;
    }
    DtDatabase database;
    dt_database_open(&database, dt_database_path(cli), DT_READ);
    DtData totals = dt_query_totals(&database, campaign, &cli->arena);
    DtData coverage = dt_query_coverage(&database, campaign, &cli->arena);
    DtExit status = dt_finish_database(cli, &database);
    if (status != DT_EXIT_CLEAN) {
        return status;
    }
    if (totals.count == 0 && campaign) {
        return dt_cli_fail(cli, DT_EXIT_USAGE, "%s has no campaign %" PRIu64, database.path,
                           campaign);
    }
    size_t shown = 0;
    for (size_t i = 0; i < totals.count; i++) {
        if (!only || dt_row_is(totals.items[i], "language", only->language->name)) {
            dt_put(&cli->out, shown++ == 0 || cli->json ? "" : "\n");
            put_language(cli, totals.items[i], coverage);
        }
    }
    dt_put(&cli->out, shown || cli->json ? "" : "No campaigns.\n");
    return DT_EXIT_CLEAN;
}

static const DtOption options[] = {
    DT_DATABASE_OPTION,
    DT_ONE_LANGUAGE_OPTION,
    {"campaign", "N", "the database's Nth campaign alone (default: all together)"},
    {0},
};

const DtCommand dt_stats_command = {
    .name = "stats",
    .summary = "Show which kinds of node and which rules campaigns have reached",
    .description = "Prints, for each language, the campaigns' cases by verdict and how often they\n"
                   "reached each kind of node and each rule, with those that they never reached.",
    .examples = "doublethink stats --db nightly.db",
    .options = options,
    .run = run,
};
