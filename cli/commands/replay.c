#include "fuzz/replay/replay.h"
#include "cli/options/against.h"
#include "cli/options/database_options.h"
#include "cli/options/guided_options.h"
#include "cli/options/options.h"
#include "cli/options/settings_options.h"
#include "oracle/core/json/fields.h"
#include "reports/model/row.h"
#include "reports/model/wording.h"
#include "reports/store/query.h"
#include "reports/store/record.h"

#include <inttypes.h>

static const char *const result_names[] = {"passes", "fails", "unclear", "skipped"};

static void put_result(DtCli *cli, const DtReplay *replay, const DtReplayed *replayed,
                       DtArena *arena) {
    DtData row = replayed->row;
    const DtRerun *rerun = &replayed->rerun;
    DtBucketState state = replayed->state;
    DtBucketState was = dt_row_state(row);
    if (cli->json) {
        dt_cli_put_json(cli, DT_OBJECT_OF(&cli->arena, {"id", dt_member(row, "id")},
                                          {"kind", dt_member(row, "kind")},
                                          {"signature", dt_member(row, "signature")},
                                          {"result", dt_string(result_names[rerun->result])},
                                          {"detail", dt_string_or_null(rerun->detail)},
                                          {"was", dt_string(dt_state_names[was])},
                                          {"state", dt_string(dt_state_names[state])}));
        return;
    }
    const char *change = state == was ? "" : replay->is_dry ? ", would be " : ", now ";
    dt_cli_put_text(cli, dt_format(arena, "#%" PRIu64 " %s (%s%s%s): %s\n", dt_row_count(row, "id"),
                                   result_names[rerun->result], dt_state_names[was], change,
                                   *change ? dt_state_names[state] : "",
                                   dt_row_words(row, "signature")));
    if (rerun->detail) {
        dt_cli_put_text(cli, dt_format(arena, "    %s\n", rerun->detail));
    }
    dt_cli_drain(cli);
}

static void put_summary(DtCli *cli, const DtReplay *replay, size_t buckets) {
    const uint64_t *results = replay->results;
    if (cli->json) {
        dt_cli_put_json(cli, DT_OBJECT_OF(&cli->arena, {"buckets", dt_count(buckets)},
                                          {"passed", dt_count(results[DT_RERUN_PASSES])},
                                          {"failed", dt_count(results[DT_RERUN_FAILS])},
                                          {"unclear", dt_count(results[DT_RERUN_UNCLEAR])},
                                          {"skipped", dt_count(results[DT_RERUN_SKIPPED])},
                                          {"closed", dt_count(replay->closed)},
                                          {"returned", dt_count(replay->returned)},
                                          {"known", dt_count(replay->known)}));
        return;
    }
    dt_put_format(&cli->out,
                  "%s: %" PRIu64 " passed (%" PRIu64 " %s), %" PRIu64 " failed (%" PRIu64
                  " %s, %" PRIu64 " known), %" PRIu64 " unclear, %" PRIu64 " skipped\n",
                  dt_counted(&cli->arena, buckets, "bucket"), results[DT_RERUN_PASSES],
                  replay->closed, replay->is_dry ? "would close" : "closed",
                  results[DT_RERUN_FAILS], replay->returned,
                  replay->is_dry ? "would return" : "returned", replay->known,
                  results[DT_RERUN_UNCLEAR], results[DT_RERUN_SKIPPED]);
    dt_put(&cli->out, results[DT_RERUN_SKIPPED]
                          ? "To replay another implementation's, name it with --against; "
                            "if its name has changed, add --candidate.\n"
                          : "");
    dt_put(&cli->out, replay->is_dry ? "The database was not changed.\n" : "");
}

// A bucket that is asked for by id needs an answer, and fails even if it is known.
static DtExit verdict(DtCli *cli, const DtReplay *replay) {
    const uint64_t *results = replay->results;
    bool are_named = cli->operand_count > 0;
    if (results[DT_RERUN_FAILS] > (are_named ? 0 : replay->known)) {
        return DT_EXIT_FOUND;
    }
    bool has_decided = results[DT_RERUN_PASSES] + results[DT_RERUN_FAILS] > 0;
    bool is_open =
        (are_named || !has_decided) && results[DT_RERUN_UNCLEAR] + results[DT_RERUN_SKIPPED] > 0;
    if (dt_option(cli, "bisect")) {
        is_open = is_open || results[DT_RERUN_UNCLEAR] || !results[DT_RERUN_PASSES];
    }
    return is_open ? DT_EXIT_FAILED : DT_EXIT_CLEAN;
}

static DtExit replay_all(DtCli *cli, DtReplay *replay, const uint64_t *ids, size_t count) {
    DtArena arena = {0};
    size_t done = 0;
    for (; done < count && !replay->database->failed && !cli->output_errno; done++) {
        DtReplayed replayed = dt_replay_bucket(replay, ids[done], &arena);
        if (!replay->database->failed) {
            put_result(cli, replay, &replayed, &arena);
        }
        dt_arena_reset(&arena);
    }
    dt_arena_free(&arena);
    dt_replay_finish(replay, done == count);
    if (replay->database->failed || done < count) {
        return DT_EXIT_FAILED;
    }
    put_summary(cli, replay, count);
    return verdict(cli, replay);
}

// NULL, after saying why, if an operand is not a bucket's id.
static const uint64_t *choose_buckets(DtCli *cli, DtReplay *replay, size_t *count) {
    DtDatabase *database = replay->database;
    if (!cli->operand_count) {
        DtData rows = dt_query_buckets(
            database, &(DtBucketFilter){.language = dt_option(cli, "lang")}, &cli->arena);
        uint64_t *all = DT_NEW_ARRAY(&cli->arena, uint64_t, rows.count + 1);
        for (; *count < rows.count; ++*count) {
            all[*count] = dt_row_count(rows.items[*count], "id");
        }
        return all;
    }
    *count = cli->operand_count;
    const uint64_t *ids = dt_read_ids(cli, *count);
    for (size_t i = 0; ids && i < *count; i++) {
        if (dt_query_bucket(database, ids[i], &cli->arena).kind == DT_ABSENT && !database->failed) {
            dt_cli_fail(cli, DT_EXIT_USAGE, "%s has no bucket %" PRIu64, database->path, ids[i]);
            return NULL;
        }
    }
    return ids;
}

static DtExit replay_chosen(DtCli *cli, DtReplay replay, const DtSettings *settings) {
    size_t count = 0;
    const uint64_t *ids = choose_buckets(cli, &replay, &count);
    if (!ids || !dt_is_against(cli)) {
        return ids ? replay_all(cli, &replay, ids, count) : DT_EXIT_USAGE;
    }
    DtImplementation external;
    DtExit status = dt_open_candidate(cli, settings, &external);
    replay.options.external = &external;
    return status != DT_EXIT_CLEAN
               ? status
               : dt_close_candidate(cli, &external, replay_all(cli, &replay, ids, count));
}

static void override(void *cli, DtSettings *settings) {
    dt_option_judging(cli, settings);
}

static DtExit open_and_replay(DtCli *cli) {
    DtSettings settings = dt_default_settings(NULL);
    const DtRegistryRow *row = NULL;
    if (!dt_option_language(cli, &row) || !dt_option_judging(cli, &settings)) {
        return DT_EXIT_USAGE;
    }
    if (dt_option(cli, "candidate") && !dt_is_against(cli)) {
        return dt_cli_misuse(cli, "--candidate goes with --against or --against-each");
    }
    if (dt_option(cli, "sanitized") && !dt_become_target(cli)) {
        return DT_EXIT_FAILED;
    }
    DtDatabase database;
    DtReplay replay = {.database = &database,
                       .options = {cli->registry, NULL, dt_option(cli, "candidate"), override, cli},
                       .night = dt_option(cli, "night"),
                       .version = dt_version(),
                       .is_dry = dt_option(cli, "dry-run") || dt_option(cli, "bisect"),
                       .is_bisecting = dt_option(cli, "bisect")};
    bool is_open =
        dt_database_open(&database, dt_database_path(cli), replay.is_dry ? DT_READ : DT_UPDATE);
    DtExit status = is_open ? replay_chosen(cli, replay, &settings) : DT_EXIT_CLEAN;
    return dt_worse_exit(status, dt_finish_database(cli, &database));
}

static DtExit run(DtCli *cli) {
    DtExit status = open_and_replay(cli);
    if (!dt_option(cli, "bisect") || status <= DT_EXIT_FOUND) {
        return status;
    }
    return status == DT_EXIT_USAGE ? DT_EXIT_BISECT_ABORT : DT_EXIT_BISECT_SKIP;
}

static const DtOption options[] = {
    DT_DATABASE_OPTION,
    DT_ONE_LANGUAGE_OPTION,
    DT_AGAINST_OPTIONS,
    {"candidate", "NAME", "the name that the other implementation has in the database"},
    {"sanitized", NULL, "run in the fuzz target, which has ASan and UBSan"},
    {"dry-run", NULL, "change nothing"},
    {"bisect", NULL, "a dry run for `git bisect run`: exits with 125 if it cannot tell"},
    DT_NIGHT_OPTION,
    {0},
};

const DtCommand dt_replay_command = {
    .name = "replay",
    .summary = "Run buckets again: close the fixed, and reopen the returned",
    .operands = "[ID...]",
    .description = "Runs each bucket's cases with the oracle, flip, comparison and timeout that\n"
                   "found them. Another implementation is run only if you name it again. Exits\n"
                   "with 1 if a bucket fails, unless it is known and was not asked for by id.",
    .examples = "doublethink replay --db nightly.db --against ./my-newspeak\n"
                "git bisect run doublethink replay 3 --bisect --against ./build-and-serve",
    .options = options,
    .run = run,
};
