#include "cli/nightly/night.h"
#include "cli/options/guided_options.h"
#include "reports/model/row.h"
#include "reports/store/problems.h"
#include "reports/store/query.h"
#include "reports/store/record.h"

#include <dirent.h>
#include <inttypes.h>
#include <math.h>
#include <sys/stat.h>
#include <unistd.h>

// A case has a line for each evaluator that fails it.
static void read_check_event(DtNightRun *night, DtData event) {
    DtWords *cases = &night->failed_regressions;
    const char *file = dt_row_text(event, "file");
    const char *id = dt_row_text(event, "id");
    if (!file || !dt_row_is(event, "result", "failed")) {
        return;
    }
    DtArena *arena = &night->cli->arena;
    const char *line =
        dt_format(arena, "the regression case %s:%" PRIu64 "%s", file, dt_row_count(event, "line"),
                  id ? dt_format(arena, " (%s)", id) : "");
    if (!cases->count || strcmp(cases->items[cases->count - 1], line) != 0) {
        dt_add_word(arena, cases, line);
    }
}

// As a team's folder of regressions is until its first bug. Hidden files, which keep such a folder
// in version control, do not count.
static bool is_empty_directory(const char *path) {
    DIR *directory = opendir(path);
    if (!directory) {
        return false;
    }
    const struct dirent *entry = readdir(directory);
    while (entry && entry->d_name[0] == '.') {
        entry = readdir(directory);
    }
    bool is_empty = !entry;
    closedir(directory);
    return is_empty;
}

static void check_regressions(DtNightRun *night) {
    DtArena *arena = &night->cli->arena;
    const DtNightConfig *config = &night->config;
    DtNightStep step = dt_night_step(night, "regressions", (const char *[]){"check", NULL});
    step.read_event = read_check_event;
    dt_add_words(arena, &step.words, config->candidate_options);
    size_t without_paths = step.words.count;
    for (size_t i = 0; i < config->regressions.count; i++) {
        if (!is_empty_directory(config->regressions.items[i])) {
            dt_add_word(arena, &step.words, config->regressions.items[i]);
        }
    }
    if (step.words.count > without_paths) {
        dt_night_run(night, step);
    }
}

static void add_database(DtNightRun *night, DtNightStep *step) {
    dt_add_option(&night->cli->arena, &step->words, "db", night->database);
    dt_add_option(&night->cli->arena, &step->words, "night", night->label);
}

void dt_night_replay(DtNightRun *night) {
    check_regressions(night);
    struct stat status;
    if (stat(night->database, &status) == 0 && status.st_size > 0) {
        DtNightStep step = dt_night_step(night, "replay", (const char *[]){"replay", NULL});
        step.may_decide_nothing = true;
        add_database(night, &step);
        dt_add_words(&night->cli->arena, &step.words, night->config.candidate_options);
        dt_night_run(night, step);
    }
}

static void read_fuzz_event(DtNightRun *night, DtData event) {
    DtCli *cli = night->cli;
    const char *kind = dt_row_text(event, "kind");
    const char *signature = dt_row_text(event, "signature");
    if (!dt_row_is(event, "event", "finding") || !kind || !signature) {
        return;
    }
    if (cli->json) {
        dt_cli_put_json(cli, event);
    } else {
        dt_cli_put_text(cli, dt_format(&cli->arena, "Bucket %" PRIu64 ", %s: %s\n",
                                       dt_row_count(event, "id"), kind, signature));
    }
    dt_cli_flush(cli);
}

// Blind shards divide one seed's cases. An engine's cannot be divided, so each gets another seed.
static void add_extent(DtNightRun *night, DtNightStep *step, size_t driver) {
    DtArena *arena = &night->cli->arena;
    uint64_t seed = night->seed;
    if (driver != DT_BLIND) {
        seed += night->shard;
        dt_add_option(arena, &step->words, "driver", dt_driver_names[driver]);
        dt_add_option(arena, &step->words, "corpus", night->config.corpus);
    } else if (night->config.count) {
        dt_add_option(arena, &step->words, "count", night->config.count);
    }
    if (night->shard) {
        dt_add_option(arena, &step->words, "shard",
                      dt_format(arena, "%" PRIu64 "/%" PRIu64, night->shard, night->shards));
    }
    dt_add_option(arena, &step->words, "seed", dt_format(arena, "%" PRIu64, seed));
}

static void run_campaign(DtNightRun *night, const char *language, size_t driver, double seconds) {
    DtArena *arena = &night->cli->arena;
    const DtNightConfig *config = &night->config;
    const char *name = dt_format(arena, "fuzz %s, %s", language, dt_driver_names[driver]);
    DtNightStep step = dt_night_step(night, name, (const char *[]){"fuzz", NULL});
    step.read_event = read_fuzz_event;
    add_database(night, &step);
    dt_add_option(arena, &step.words, "lang", language);
    add_extent(night, &step, driver);
    if (config->seconds > 0) {
        dt_add_option(arena, &step.words, "time",
                      dt_format(arena, "%.15gs", fmax(round(seconds * 1000), 1) / 1000));
    }
    if (config->flip) {
        dt_add_option(arena, &step.words, "flip", config->flip);
    }
    dt_add_words(arena, &step.words, config->campaign_options);
    dt_add_words(arena, &step.words, config->candidate_options);
    dt_night_run(night, step);
}

static void drop_missing_engines(DtNightRun *night) {
    double *shares = night->config.shares;
    for (size_t driver = DT_BLIND + 1; driver < DT_NIGHT_DRIVERS; driver++) {
        if (night->config.has_default_mix && shares[driver] > 0 &&
            !dt_has_engine(night->cli, (DtDriver)driver)) {
            dt_cli_fail(night->cli, DT_EXIT_CLEAN,
                        "note: the %s engine is not installed, so blind generation gets its "
                        "share; `doublethink fuzz --driver %s` says what is missing",
                        dt_driver_names[driver], dt_driver_names[driver]);
            shares[DT_BLIND] += shares[driver];
            shares[driver] = 0;
        }
    }
}

void dt_night_fuzz(DtNightRun *night) {
    const DtNightConfig *config = &night->config;
    drop_missing_engines(night);
    double total = 0;
    for (size_t driver = 0; driver < DT_NIGHT_DRIVERS; driver++) {
        total += config->shares[driver] * (double)config->languages.count;
    }
    for (size_t driver = 0; driver < DT_NIGHT_DRIVERS; driver++) {
        for (size_t i = 0; i < config->languages.count && config->shares[driver] > 0; i++) {
            run_campaign(night, config->languages.items[i], driver,
                         config->seconds * config->shares[driver] / total);
        }
    }
}

void dt_night_minimise(DtNightRun *night) {
    const DtNightConfig *config = &night->config;
    drop_missing_engines(night);
    bool is_guided = config->shares[DT_LIBFUZZER] > 0 || config->shares[DT_AFL] > 0;
    if (!is_guided || (!night->only_plans && access(config->corpus, F_OK) != 0)) {
        return;
    }
    DtNightStep step =
        dt_night_step(night, "minimise", (const char *[]){"corpus", "minimise", NULL});
    dt_add_option(&night->cli->arena, &step.words, "corpus", config->corpus);
    if (config->corpus_cap) {
        dt_add_option(&night->cli->arena, &step.words, "corpus-cap", config->corpus_cap);
    }
    dt_night_run(night, step);
}

static void record_problems(DtNightRun *night) {
    DtArena *arena = &night->cli->arena;
    DtWords failures = {0};
    dt_add_words(arena, &failures, night->failures);
    if (night->interrupted) {
        dt_add_word(arena, &failures, "the night was interrupted");
    }
    DtDatabase database;
    dt_database_open(&database, night->database, DT_WRITE);
    dt_database_begin(&database);
    // A report knows a night by its campaigns, so one that ran none gets an empty one.
    if (!dt_row_count(dt_query_night(&database, night->label, arena), "campaigns")) {
        uint64_t id = dt_record_replay(&database, night->config.languages.items[0], "", NULL,
                                       night->label, dt_version());
        dt_record_totals(&database, id, &(DtTotals){0}, "finished");
    }
    dt_record_problems(&database, night->label, DT_FAILURE, failures.items, failures.count);
    dt_record_problems(&database, night->label, DT_REGRESSION, night->failed_regressions.items,
                       night->failed_regressions.count);
    if (!dt_database_commit(&database)) {
        dt_night_fail(night, dt_format(arena, "%s", database.error.message));
    }
    dt_database_close(&database);
}

void dt_night_report(DtNightRun *night) {
    if (!night->only_plans) {
        record_problems(night);
    }
    DtNightStep step = dt_night_step(night, "report", (const char *[]){"report", NULL});
    step.must_finish = true;
    add_database(night, &step);
    size_t without_reports = step.words.count;
    for (size_t i = 0; i < DT_NIGHT_REPORTS; i++) {
        const char *path = night->config.reports[i];
        if (path && dt_night_make_parents(night, path)) {
            dt_add_option(&night->cli->arena, &step.words, dt_night_reports[i], path);
        }
    }
    if (step.words.count > without_reports) {
        dt_night_run(night, step);
    }
}
