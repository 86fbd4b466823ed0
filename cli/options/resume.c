#include "cli/options/resume.h"

#include "cli/options/database_options.h"
#include "cli/options/options.h"
#include "reports/model/build.h"

#include <inttypes.h>
#include <sys/stat.h>

// The options that do not tell one campaign from another.
#define INCIDENTAL "('db', 'jobs', 'json', 'resume', 'seed', 'start-timeout')"
#define PAIRS(json)                                                                                \
    "SELECT value ->> 0, value ->> 1 FROM json_each(" json ") WHERE value ->> 0 NOT "              \
    "IN " INCIDENTAL

// ?1 is the command's arguments, ?2 its seed, and ?3 whether the campaign may have more options.
static const char search[] =
    "SELECT * FROM campaigns WHERE json_valid(arguments) AND ifnull(seed = ltrim(?2, '0') OR seed "
    "= ?2, true)"
    " AND NOT EXISTS (" PAIRS("?1") " EXCEPT " PAIRS(
        "arguments") ")"
                     " AND (?3 OR NOT EXISTS (" PAIRS("arguments") " EXCEPT " PAIRS(
                         "?1") "))"
                               " AND NOT EXISTS (" PAIRS(
                                   "arguments") " AND value ->> 0 = 'only')"
                                                " ORDER BY state = 'finished', started DESC LIMIT "
                                                "1";

// A kill may come before the file has its schema. Opening it to write rolls that back, and mends
// it.
static DtExit search_database(DtCli *cli, bool is_exact, DtData *campaign) {
    struct stat status;
    if (stat(dt_database_path(cli), &status) != 0) {
        return DT_EXIT_CLEAN;
    }
    DtDatabase database;
    dt_database_open(&database, dt_database_path(cli), DT_WRITE);
    DtData rows = dt_database_run(&database, search,
                                  DT_PARAMETERS(dt_string(dt_arguments_text(cli)),
                                                dt_string_or_null(dt_option(cli, "seed")),
                                                dt_count(!is_exact)),
                                  &cli->arena);
    *campaign = rows.count ? rows.items[0] : (DtData){0};
    return dt_finish_database(cli, &database);
}

DtExit dt_find_resumable(DtCli *cli, DtData *campaign) {
    *campaign = (DtData){0};
    if (!dt_option(cli, "resume")) {
        return DT_EXIT_CLEAN;
    }
    if (dt_option(cli, "only")) {
        return dt_cli_misuse(cli, "--resume does not go with --only");
    }
    bool has_limit = dt_option(cli, "count") || dt_option(cli, "time");
    DtExit status = search_database(cli, has_limit && dt_option(cli, "seed"), campaign);
    if (status != DT_EXIT_CLEAN) {
        return status;
    }
    if (campaign->kind == DT_ABSENT) {
        return dt_cli_fail(cli, has_limit ? DT_EXIT_CLEAN : DT_EXIT_USAGE,
                           "%s has no campaign with these options to resume%s",
                           dt_database_path(cli), has_limit ? ", so one is started" : "");
    }
    dt_recall_arguments(cli, *campaign, &cli->arena);
    DtGivenOption *given = DT_NEW_ARRAY(&cli->arena, DtGivenOption, cli->given_count + 1);
    memcpy(given, cli->given, cli->given_count * sizeof *given);
    given[cli->given_count++] = (DtGivenOption){"seed", dt_row_words(*campaign, "seed")};
    cli->given = given;
    return DT_EXIT_CLEAN;
}

static bool is(DtData row, const char *column, const char *text) {
    return strcmp(dt_row_words(row, column), text ? text : "") == 0;
}

bool dt_can_resume(DtCli *cli, DtData campaign, const DtCampaignRecord *record) {
    DtArena *arena = &cli->arena;
    const char *obstacle = NULL;
    if (!is(campaign, "options", record->options)) {
        obstacle =
            dt_format(arena, "give its options again: %s", dt_row_words(campaign, "options"));
    } else if (!is(campaign, "candidate", record->candidate)) {
        obstacle = dt_format(arena, "its candidate was %s", dt_row_words(campaign, "candidate"));
    } else if (!is(campaign, "machine", record->machine)) {
        obstacle = "the file of --machine has changed";
    } else if (!is(campaign, "state", "finished") &&
               (!is(campaign, "version", record->version) ||
                !is(campaign, "git_commit", dt_build_commit))) {
        obstacle =
            dt_format(arena, "it ran on build %s (%s), whose cases may differ from ours",
                      dt_row_words(campaign, "version"), dt_row_words(campaign, "git_commit"));
    }
    if (obstacle) {
        dt_cli_fail(cli, DT_EXIT_USAGE, "%s: cannot resume campaign %" PRIu64 ": %s",
                    dt_database_path(cli), dt_row_count(campaign, "id"), obstacle);
    }
    return !obstacle;
}
