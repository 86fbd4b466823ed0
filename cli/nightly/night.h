// One nightly run, and its steps. Each step is this program run again as a child, so a step that
// fails, or even crashes, cannot take the reports with it.
#ifndef CLI_NIGHTLY_NIGHT_H
#define CLI_NIGHTLY_NIGHT_H

#include "cli/nightly/config.h"
#include "fuzz/os/signals.h"

typedef struct {
    DtCli *cli;
    DtNightConfig config;
    const char *label;
    uint64_t seed;
    uint64_t shard, shards; // 0 and 0 on one machine
    const char *shard_directory;
    const char *database; // the configuration's, or a shard's
    bool only_plans;      // steps are printed, and not run
    DtSignals signals;
    bool interrupted;
    DtWords failures;           // a line for each thing that could not be done
    DtWords failed_regressions; // a line for each case
} DtNightRun;

typedef struct {
    const char *name;        // for people
    DtWords words;           // the command and its arguments
    bool must_finish;        // it runs, and to its end, even in a night that is interrupted
    bool may_decide_nothing; // exit status 3 is then no trouble, if it has printed its summary
    void (*read_event)(DtNightRun *night, DtData event); // each line that it prints; may be NULL
} DtNightStep;

// Starts a step's words with those of `command`, which end in NULL.
DtNightStep dt_night_step(DtNightRun *night, const char *name, const char *const *command);

// Any end but exit status 0 or 1 is a failure of the night.
void dt_night_run(DtNightRun *night, DtNightStep step);

// Says so at once, and keeps it for the summary.
void dt_night_fail(DtNightRun *night, const char *message);

// Makes the directories above a file. False, after failing the night, if it cannot.
bool dt_night_make_parents(DtNightRun *night, const char *path);

// steps.c
void dt_night_replay(DtNightRun *night);
void dt_night_fuzz(DtNightRun *night);
void dt_night_minimise(DtNightRun *night);
void dt_night_report(DtNightRun *night);

// shards.c
DtExit dt_night_run_shard(DtNightRun *night);
void dt_night_merge(DtNightRun *night);

// verdict.c: prints the summary, and returns the night's exit status.
DtExit dt_night_conclude(DtNightRun *night);

#endif
