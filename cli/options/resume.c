#include "cli/options/resume.h"

#include "cli/options/database_options.h"
#include "cli/options/options.h"
#include "cli/options/settings_options.h"
#include "reports/model/build.h"
#include "reports/model/row.h"
#include "reports/store/query.h"

#include <inttypes.h>
#include <unistd.h>

// Whether the options change nothing in the campaign's settings. With `is_exact`, they must also
// leave out none. Options that suit another campaign may be wrong for this one, and that is no
// error.
static bool fits(DtCli *cli, DtData campaign, bool is_exact, DtSettings *settings) {
    DtSettings stored;
    if (!dt_row_settings(cli->registry, campaign, &cli->arena, &stored) || stored.is_single) {
        return false;
    }
    *settings = is_exact ? dt_fresh_settings(cli) : stored;
    cli->is_quiet = true;
    bool is_read = dt_option_campaign(cli, settings);
    cli->is_quiet = false;
    DtSettings whole = *settings;
    if (!is_exact) {
        whole.external = whole.external.command ? whole.external : stored.external;
        whole.corpus = whole.corpus ? whole.corpus : stored.corpus;
    }
    return is_read && dt_same_campaign(whole, stored, &cli->arena);
}

// A kill may come before the file has its schema. Opening it to write rolls that back, and mends
// it.
static DtExit search(DtCli *cli, bool is_exact, DtSettings *settings, DtData *campaign) {
    if (access(dt_database_path(cli), F_OK) != 0) {
        return DT_EXIT_CLEAN;
    }
    DtDatabase database;
    dt_database_open(&database, dt_database_path(cli), DT_WRITE);
    DtData rows = dt_query_resumable(&database, &cli->arena);
    for (size_t i = 0; i < rows.count && campaign->kind == DT_ABSENT; i++) {
        *campaign = fits(cli, rows.items[i], is_exact, settings) ? rows.items[i] : (DtData){0};
    }
    return dt_finish_database(cli, &database);
}

DtExit dt_read_campaign(DtCli *cli, DtSettings *settings, DtData *campaign) {
    *campaign = (DtData){0};
    if (dt_option(cli, "resume")) {
        if (dt_option(cli, "only")) {
            return dt_cli_misuse(cli, "--resume does not go with --only");
        }
        bool has_limit = dt_option(cli, "count") || dt_option(cli, "time");
        DtExit status = search(cli, has_limit && dt_option(cli, "seed"), settings, campaign);
        if (status != DT_EXIT_CLEAN || campaign->kind != DT_ABSENT) {
            return status;
        }
        dt_cli_fail(cli, DT_EXIT_USAGE, "%s has no campaign with these options to resume%s",
                    dt_database_path(cli), has_limit ? ", so one is started" : "");
        if (!has_limit) {
            return DT_EXIT_USAGE;
        }
    }
    *settings = dt_fresh_settings(cli);
    return dt_option_campaign(cli, settings) ? DT_EXIT_CLEAN : DT_EXIT_USAGE;
}

bool dt_can_resume(DtCli *cli, DtData campaign, const DtPlan *plan) {
    DtArena *arena = &cli->arena;
    DtData stored = dt_row_json(campaign, "settings", arena);
    DtData old_machine = dt_member(stored, "machine");
    DtData machine = dt_member(dt_settings_to_data(&plan->settings, arena), "machine");
    const char *obstacle = NULL;
    if (!dt_row_is(stored, "command", plan->settings.external.command)) {
        obstacle =
            dt_format(arena, "give its options again: %s", dt_row_words(campaign, "options"));
    } else if (!dt_row_is(campaign, "candidate", plan->candidate.name)) {
        obstacle = dt_format(arena, "its candidate was %s", dt_row_words(campaign, "candidate"));
    } else if (!dt_data_equal(&old_machine, &machine)) {
        obstacle = "the file of --machine has changed";
    } else if (!dt_row_is(campaign, "state", "finished") &&
               (!dt_row_is(campaign, "version", dt_version()) ||
                !dt_row_is(campaign, "git_commit", dt_build_commit))) {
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
