#include "cli/commands/retrial.h"
#include "cli/options/database_options.h"
#include "cli/options/guided_options.h"
#include "cli/options/options.h"
#include "cli/output/style.h"
#include "fuzz/os/process.h"
#include "reports/store/query.h"
#include "reports/store/record.h"

#include <inttypes.h>

static const char *const result_names[] = {"passes", "fails", "unclear", "skipped"};

// A replay is a campaign for each language and candidate whose buckets it runs.
typedef struct Log {
    const char *language, *candidate;
    uint64_t id;
    DtTotals totals;
    struct Log *next;
} Log;

typedef struct {
    DtCli *cli;
    DtDatabase database;
    const DtCandidate *other;
    bool is_dry;
    Log *logs;
    uint64_t results[DT_RETRIAL_RESULTS];
    uint64_t closed, returned, known;
} Replay;

static Log *log_for(Replay *replay, DtData row) {
    const char *language = dt_row_words(row, "language");
    const char *candidate = dt_row_words(row, "candidate");
    for (Log *log = replay->logs; log; log = log->next) {
        if (strcmp(log->language, language) == 0 && strcmp(log->candidate, candidate) == 0) {
            return log;
        }
    }
    DtArena *arena = &replay->cli->arena;
    DtCampaignRecord record =
        dt_replay_record(dt_format(arena, "%s", language), dt_format(arena, "%s", candidate),
                         dt_option(replay->cli, "night"), dt_version());
    record.flipped = dt_row_text(row, "flipped");
    Log log = {.language = record.language,
               .candidate = record.candidate,
               .id = dt_record_campaign(&replay->database, &record),
               .next = replay->logs};
    replay->logs = dt_duplicate(arena, &log, sizeof log);
    return replay->logs;
}

// Returns the bucket's state afterwards. One that was marked while its cases ran keeps that mark.
static DtBucketState settle(Replay *replay, DtData row, DtRetrialResult result, double seconds) {
    DtBucketState was = dt_row_state(row);
    DtBucketState state = result == DT_PASSES                     ? DT_FIXED
                          : result == DT_FAILS && was == DT_FIXED ? DT_RETURNED
                                                                  : was;
    if (replay->is_dry || result == DT_SKIPPED) {
        return state;
    }
    Log *log = log_for(replay, row);
    log->totals.ok += result == DT_PASSES;
    log->totals.findings += result == DT_FAILS;
    log->totals.inconclusive += result == DT_UNCLEAR;
    log->totals.seconds += seconds;
    if (state != was) {
        uint64_t id = dt_row_count(row, "id");
        dt_database_begin(&replay->database);
        if (dt_bucket_state(&replay->database, id) == was) {
            dt_record_state(&replay->database, log->id, id, state, NULL);
        } else {
            state = was;
        }
        dt_database_commit(&replay->database);
    }
    return state;
}

static void put_result(Replay *replay, DtData row, const DtRetrial *retrial, DtBucketState state,
                       DtArena *arena) {
    static const char *const keys[] = {"id",     "kind", "signature", "result",
                                       "detail", "was",  "state"};
    DtCli *cli = replay->cli;
    DtBucketState was = dt_row_state(row);
    if (cli->json) {
        const DtData items[] = {dt_member(row, "id"),
                                dt_member(row, "kind"),
                                dt_member(row, "signature"),
                                dt_string(result_names[retrial->result]),
                                dt_string_or_null(retrial->detail),
                                dt_string(dt_state_names[was]),
                                dt_string(dt_state_names[state])};
        dt_cli_put_json(cli, dt_object(keys, items, DT_COUNT(keys)));
        return;
    }
    const char *change = state == was ? "" : replay->is_dry ? ", would be " : ", now ";
    dt_cli_put_text(cli, dt_format(arena, "#%" PRIu64 " %s (%s%s%s): %s\n", dt_row_count(row, "id"),
                                   result_names[retrial->result], dt_state_names[was], change,
                                   *change ? dt_state_names[state] : "",
                                   dt_row_words(row, "signature")));
    if (retrial->detail) {
        dt_cli_put_text(cli, dt_format(arena, "    %s\n", retrial->detail));
    }
    dt_cli_drain(cli);
}

// Whether our own evaluator crashed in a build with sanitizers, which this one lacks.
static bool needs_sanitizers(const Replay *replay, DtData findings) {
#ifdef DT_ARENA_GUARDED
    findings.count = 0;
#endif
    for (size_t i = 0; !replay->other && i < findings.count; i++) {
        DtData row = findings.items[i];
        if (strcmp(dt_row_words(row, "kind"), "crash") == 0 &&
            (strcmp(dt_row_words(row, "driver"), "blind") != 0 ||
             strstr(dt_row_words(row, "output"), "Sanitizer"))) {
            return true;
        }
    }
    return false;
}

static void replay_bucket(Replay *replay, uint64_t id, DtArena *arena) {
    DtData findings = dt_query_findings(&replay->database, id, arena);
    DtData row = findings.count ? findings.items[0] : dt_query_bucket(&replay->database, id, arena);
    double start = dt_clock_seconds();
    DtRetrial retrial = findings.count
                            ? dt_retry_bucket(replay->cli, replay->other, findings, arena)
                            : (DtRetrial){.result = DT_UNCLEAR, .detail = "it has no case"};
    if (retrial.is_otherwise && dt_option(replay->cli, "bisect")) {
        retrial.result = DT_UNCLEAR; // another bug stands in the way
    }
    if (retrial.result == DT_PASSES && needs_sanitizers(replay, findings)) {
        retrial = (DtRetrial){.result = DT_UNCLEAR,
                              .detail = "it was found under the sanitizers; add --sanitized"};
    }
    DtBucketState was = dt_row_state(row);
    DtBucketState state = settle(replay, row, retrial.result, dt_clock_seconds() - start);
    if (!replay->database.failed) {
        replay->results[retrial.result]++;
        replay->closed += state != was && state == DT_FIXED;
        replay->returned += state != was && state == DT_RETURNED;
        replay->known += retrial.result == DT_FAILS && state == DT_KNOWN;
        put_result(replay, row, &retrial, state, arena);
    }
}

static void put_summary(const Replay *replay, size_t buckets) {
    static const char *const keys[] = {"buckets", "passed", "failed",   "unclear",
                                       "skipped", "closed", "returned", "known"};
    DtCli *cli = replay->cli;
    const uint64_t *results = replay->results;
    if (cli->json) {
        const DtData items[] = {dt_count(buckets),
                                dt_count(results[DT_PASSES]),
                                dt_count(results[DT_FAILS]),
                                dt_count(results[DT_UNCLEAR]),
                                dt_count(results[DT_SKIPPED]),
                                dt_count(replay->closed),
                                dt_count(replay->returned),
                                dt_count(replay->known)};
        dt_cli_put_json(cli, dt_object(keys, items, DT_COUNT(keys)));
        return;
    }
    dt_put_format(&cli->out,
                  "%s: %" PRIu64 " passed (%" PRIu64 " %s), %" PRIu64 " failed (%" PRIu64
                  " %s, %" PRIu64 " known), %" PRIu64 " unclear, %" PRIu64 " skipped\n",
                  dt_counted(&cli->arena, buckets, "bucket"), results[DT_PASSES], replay->closed,
                  replay->is_dry ? "would close" : "closed", results[DT_FAILS], replay->returned,
                  replay->is_dry ? "would return" : "returned", replay->known, results[DT_UNCLEAR],
                  results[DT_SKIPPED]);
    dt_put(&cli->out, results[DT_SKIPPED]
                          ? "To replay another implementation's, name it with --against; "
                            "if its name has changed, add --candidate.\n"
                          : "");
    dt_put(&cli->out, replay->is_dry ? "The database was not changed.\n" : "");
}

// A bucket that is asked for by id needs an answer, and fails even if it is known.
static DtExit verdict(const Replay *replay) {
    const uint64_t *results = replay->results;
    bool are_named = replay->cli->operand_count > 0;
    if (results[DT_FAILS] > (are_named ? 0 : replay->known)) {
        return DT_EXIT_FOUND;
    }
    bool is_open = are_named && results[DT_UNCLEAR] + results[DT_SKIPPED] > 0;
    if (dt_option(replay->cli, "bisect")) {
        is_open = is_open || results[DT_UNCLEAR] || !results[DT_PASSES];
    }
    return is_open ? DT_EXIT_FAILED : DT_EXIT_CLEAN;
}

static DtExit replay_all(Replay *replay, const uint64_t *ids, size_t count) {
    DtArena arena = {0};
    size_t done = 0;
    for (; done < count && !replay->database.failed && !replay->cli->output_errno; done++) {
        replay_bucket(replay, ids[done], &arena);
        dt_arena_reset(&arena);
    }
    dt_arena_free(&arena);
    for (const Log *log = replay->logs; log; log = log->next) {
        dt_record_totals(&replay->database, log->id, &log->totals,
                         done == count ? "finished" : "interrupted");
    }
    if (replay->database.failed || done < count) {
        return DT_EXIT_FAILED;
    }
    put_summary(replay, count);
    return verdict(replay);
}

// NULL, after saying why, if an operand is not a bucket's id.
static const uint64_t *choose_buckets(Replay *replay, size_t *count) {
    DtCli *cli = replay->cli;
    DtDatabase *database = &replay->database;
    if (!cli->operand_count) {
        DtData rows = dt_database_run(database, "SELECT id, language FROM buckets ORDER BY id",
                                      DT_NO_PARAMETERS, &cli->arena);
        uint64_t *all = DT_NEW_ARRAY(&cli->arena, uint64_t, rows.count + 1);
        const char *only = dt_option(cli, "lang");
        for (size_t i = 0; i < rows.count; i++) {
            if (!only || strcmp(dt_row_words(rows.items[i], "language"), only) == 0) {
                all[(*count)++] = dt_row_count(rows.items[i], "id");
            }
        }
        return all;
    }
    *count = cli->operand_count;
    const uint64_t *ids = dt_read_ids(cli, *count);
    for (size_t i = 0; ids && i < *count; i++) {
        if (dt_query_bucket(database, ids[i], &cli->arena).kind == DT_ABSENT && !database->failed) {
            dt_cli_fail(cli, DT_EXIT_USAGE, "%s has no finding %" PRIu64, database->path, ids[i]);
            return NULL;
        }
    }
    return ids;
}

static DtExit replay_chosen(Replay *replay) {
    DtCli *cli = replay->cli;
    size_t count = 0;
    const uint64_t *ids = choose_buckets(replay, &count);
    if (!ids || !dt_is_against(cli)) {
        return ids ? replay_all(replay, ids, count) : DT_EXIT_USAGE;
    }
    DtCandidate other;
    DtExit status = dt_open_candidate(cli, NULL, &other);
    if (status != DT_EXIT_CLEAN) {
        return status;
    }
    replay->other = &other;
    status = replay_all(replay, ids, count);
    replay->other = NULL;
    return dt_close_candidate(cli, &other, status);
}

static DtExit open_and_replay(DtCli *cli) {
    DtComparison comparison;
    double timeout = 0;
    const DtRegistryRow *row = NULL;
    if (!dt_option_language(cli, &row) || !dt_option_comparison(cli, &comparison) ||
        !dt_option_duration(cli, "timeout", &timeout)) {
        return DT_EXIT_USAGE;
    }
    if (dt_option(cli, "candidate") && !dt_is_against(cli)) {
        return dt_cli_misuse(cli, "--candidate goes with --against or --against-each");
    }
    if (dt_option(cli, "sanitized") && !dt_become_target(cli)) {
        return DT_EXIT_FAILED;
    }
    Replay replay = {.cli = cli, .is_dry = dt_option(cli, "dry-run") || dt_option(cli, "bisect")};
    DtExit status = DT_EXIT_CLEAN;
    if (dt_database_open(&replay.database, dt_database_path(cli),
                         replay.is_dry ? DT_READ : DT_UPDATE)) {
        status = replay_chosen(&replay);
    }
    return dt_worse_exit(status, dt_finish_database(cli, &replay.database));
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
    .summary = "Run stored findings again: close the fixed, and reopen the returned",
    .operands = "[ID...]",
    .description = "Runs each bucket's cases with the oracle, flip, comparison and timeout that\n"
                   "found them. Another implementation is run only if you name it again. Exits\n"
                   "with 1 if a bucket fails, unless it is known and was not asked for by id.",
    .examples = "doublethink replay --db nightly.db --against ./my-newspeak\n"
                "git bisect run doublethink replay 3 --bisect --against ./build-and-serve",
    .options = options,
    .run = run,
};
