// The options of coverage guidance, and the sanitized program that it runs in.
#ifndef CLI_OPTIONS_GUIDED_OPTIONS_H
#define CLI_OPTIONS_GUIDED_OPTIONS_H

#include "cli/command.h"
#include "fuzz/guided/driver.h"

// clang-format off
#define DT_GUIDANCE_OPTIONS \
    {"driver", "NAME", "blind (default), or guided by coverage: libfuzzer, afl"}, \
    {"corpus", "DIR", "with an engine: start from the cases here, and add to them"}, \
    {"corpus-cap", "SIZE", "afterwards, minimise the corpus to at most 500K, 64M, 1G, ..."}
// clang-format on

// For a fuzzing engine, this becomes the sanitized program, and fills in the zeroed run.
DtExit dt_open_guided_run(DtCli *cli, const DtSettings *settings, DtGuidedRun *run);

// Whether the engine and its targets are installed.
bool dt_has_engine(DtCli *cli, DtDriver driver);

// Applies --corpus-cap, if it was given, after a campaign that ended in `status`.
DtExit dt_cap_corpus(DtCli *cli, const DtSettings *settings, const DtGuidedRun *run, DtExit status);

// Runs this command again in the differential target, which has the sanitizers and the counters.
// Returns the targets' folder if this is that program already, and otherwise only on failure: NULL.
const char *dt_become_target(DtCli *cli);

#endif
