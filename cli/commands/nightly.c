#include "cli/nightly/night.h"
#include "cli/options/options.h"
#include "cli/options/settings_options.h"
#include "oracle/core/json/fields.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <time.h>
#include <unistd.h>

enum { MOST_SHARDS = 100000, MOST_LABEL = 100 };

// It names a directory too.
static bool is_good_label(const char *label) {
    static const char allowed[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                  "0123456789_-.";
    size_t length = strspn(label, allowed);
    return length > 0 && length <= MOST_LABEL && !label[length] && !strchr("-.", *label);
}

// To the millisecond, since a second run under one label would have the first's findings as new.
static const char *fresh_label(DtArena *arena) {
    struct timespec now;
    struct tm parts;
    char text[32];
    clock_gettime(CLOCK_REALTIME, &now);
    strftime(text, sizeof text, "%Y-%m-%d_%H%M%S", gmtime_r(&now.tv_sec, &parts));
    return dt_format(arena, "%s.%03ld", text, now.tv_nsec / 1000000);
}

// NULL if the options go together.
static const char *conflict(const DtCli *cli, const DtNightRun *night) {
    bool finishes = dt_option(cli, "finish") != NULL;
    if (cli->operand_count != 1) {
        return "name one configuration file";
    }
    if (night->shard && (!dt_option(cli, "seed") || !dt_option(cli, "night"))) {
        return "--shard needs --seed and --night, the same for every shard";
    }
    if (finishes && (night->shard || dt_option(cli, "seed") || !dt_option(cli, "night"))) {
        return "--finish needs the shards' --night, and goes with neither --shard nor --seed";
    }
    if (night->shards > MOST_SHARDS) {
        return "--shard: a night has at most 100,000 shards";
    }
    if (dt_option(cli, "shard-dir") && !night->shards) {
        return "--shard-dir goes with --shard or --finish";
    }
    return is_good_label(night->label)
               ? NULL
               : "--night: a label has 1 to 100 letters, digits, _, - and ., and starts with "
                 "neither of the last two";
}

static bool read_options(DtCli *cli, DtNightRun *night) {
    night->seed = dt_fresh_settings(cli).seed;
    if (!dt_option_number(cli, "seed", 0, UINT64_MAX, &night->seed) ||
        !dt_option_shard(cli, "shard", &night->shard, &night->shards) ||
        !dt_option_number(cli, "finish", 1, MOST_SHARDS, &night->shards)) {
        return false;
    }

    night->label = dt_option(cli, "night") ? dt_option(cli, "night") : fresh_label(&cli->arena);
    night->only_plans = dt_option(cli, "plan") != NULL;
    const char *message = conflict(cli, night);
    if (message) {
        dt_cli_misuse(cli, "%s", message);
    }
    return !message;
}

static bool find_shard_directory(DtCli *cli, DtNightRun *night) {
    const char *given = dt_option(cli, "shard-dir");
    char here[PATH_MAX] = "";
    if (given && *given != '/' && !getcwd(here, sizeof here)) {
        return false;
    }
    night->shard_directory =
        given ? dt_path_from(&cli->arena, here, dt_format(&cli->arena, "%s", given))
              : dt_format(&cli->arena, "%s/shards/%s", night->config.directory, night->label);
    return true;
}

static void announce(DtNightRun *night) {
    DtCli *cli = night->cli;
    bool fuzzes = night->shard || !night->shards;
    const char *seed = dt_format(&cli->arena, "%" PRIu64, night->seed);
    if (cli->json) {
        dt_cli_put_json(cli, DT_OBJECT_OF(&cli->arena, {"event", dt_string("start")},
                                          {"night", dt_string(night->label)},
                                          {"seed", fuzzes ? dt_string(seed) : dt_null()}));
    } else if (!night->only_plans) {
        dt_put_format(&cli->out, "Night %s%s%s\n", night->label, fuzzes ? ", seed " : "",
                      fuzzes ? seed : "");
    }
}

// Replaying comes first, so that it neither judges tonight's findings nor waits for them.
static DtExit run_whole(DtNightRun *night) {
    night->database = night->config.database;
    if (dt_night_make_parents(night, night->database)) {
        dt_night_replay(night);
        if (night->shards) {
            dt_night_merge(night);
        } else {
            dt_night_fuzz(night);
        }
        dt_night_minimise(night);
    }
    dt_night_report(night);
    if (night->only_plans) {
        return night->failures.count ? DT_EXIT_FAILED : DT_EXIT_CLEAN;
    }
    return dt_night_conclude(night);
}

static DtExit run(DtCli *cli) {
    DtNightRun night = {.cli = cli};
    if (!read_options(cli, &night) || !dt_read_night_config(cli, cli->operands[0], &night.config)) {
        return DT_EXIT_USAGE;
    }
    if (!find_shard_directory(cli, &night) || !dt_signals_open(&night.signals)) {
        return dt_cli_fail(cli, DT_EXIT_FAILED, "cannot start the night: %s", strerror(errno));
    }
    announce(&night);
    DtExit status = night.shard ? dt_night_run_shard(&night) : run_whole(&night);
    dt_signals_close(&night.signals);
    return status;
}

static const DtOption options[] = {
    {"night", "LABEL", "the night's name (default: the time, in UTC)"},
    {"seed", "N", "from 0 to 2^64-1 (default: a fresh one)"},
    {"plan", NULL, "check the configuration and print the steps; run nothing"},
    {"shard", "I/N", "only fuzz, as one of N machines, into a database of its own"},
    {"finish", "N", "do not fuzz, but merge the databases of N shards"},
    {"shard-dir", "DIR", "where those are (default: shards/LABEL beside CONFIG)"},
    {0},
};

const DtCommand dt_nightly_command = {
    .name = "nightly",
    .summary = "Replay, fuzz and report as a configuration file says",
    .operands = "CONFIG",
    .description =
        "Replays the regressions and open buckets, splits a time budget over languages\n"
        "and drivers, minimises the corpus and writes the reports. The least CONFIG is\n"
        "{\"time\": \"6h\"}. Exits with 1 only for buckets that are new or have returned,\n"
        "and with 3 if a step failed. Ctrl-C ends the night early, with its reports.",
    .examples = "doublethink nightly nightly.json\n"
                "doublethink nightly nightly.json --night monday --seed 7 --shard 2/8\n"
                "doublethink nightly nightly.json --night monday --finish 8",
    .options = options,
    .run = run,
};
