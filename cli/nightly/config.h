// The configuration file of a nightly run.
#ifndef CLI_NIGHTLY_CONFIG_H
#define CLI_NIGHTLY_CONFIG_H

#include "cli/command.h"
#include "cli/options/words.h"
#include "fuzz/campaign/settings.h"

enum { DT_NIGHT_DRIVERS = DT_AFL + 1 };

// As the options of `report`; ends in NULL.
enum { DT_NIGHT_REPORTS = 3 };
extern const char *const dt_night_reports[];

// All of it lives in the command's arena, and all paths are absolute.
typedef struct {
    const char *directory; // of the file
    double seconds;        // 0 if only a count limits the night
    const char *count;     // or NULL
    DtWords languages;
    double shares[DT_NIGHT_DRIVERS];
    bool has_default_mix;
    bool is_against;
    DtWords campaign_options;  // for `fuzz`
    DtWords candidate_options; // for every command that runs the candidate
    const char *flip;          // or NULL
    const char *database, *corpus, *corpus_cap;
    DtWords regressions;
    const char *reports[DT_NIGHT_REPORTS]; // NULL for one that is not wanted
} DtNightConfig;

// Says what is wrong, and returns false, if the file is bad.
bool dt_read_night_config(DtCli *cli, const char *path, DtNightConfig *config);

// `path` as it is if it is absolute, and otherwise within `directory`.
const char *dt_path_from(DtArena *arena, const char *directory, const char *path);

#endif
