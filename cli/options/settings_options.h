// The options that make up a campaign's settings. Each function lays those that were given over the
// settings, as the functions of options.h do. A command and a corpus are never kept from before.
#ifndef CLI_OPTIONS_SETTINGS_OPTIONS_H
#define CLI_OPTIONS_SETTINGS_OPTIONS_H

#include "cli/command.h"
#include "fuzz/campaign/settings.h"

// Rows for a command's table of options, which dt_option_generation reads.
// clang-format off
#define DT_GENERATION_OPTIONS \
    {"lang", "NAME", "the language to generate (default: the first in --help)"}, \
    {"fixes", "FIXES", "published (default), corrected, random, or names with commas"}, \
    {"machine", "FILE", "machine settings as JSON (default: each case draws its own)"}, \
    {"size", "N", "the mean number of nodes to aim at"}, \
    {"max-range", "N", "no range in a type holds more values than this"}, \
    {"without", "KINDS", "kinds of node to leave out, with commas"}, \
    {"seed", "N", "from 0 to 2^64-1 (default: a fresh one)"}
#define DT_ORACLE_OPTION \
    {"oracle", "NAMES", "differential (default), metamorphic, soundness, or all"}
// clang-format on

// The default settings of the first language, with a fresh seed.
DtSettings dt_fresh_settings(const DtCli *cli);

bool dt_option_generation(DtCli *cli, DtSettings *settings);

// The oracles, the comparison, the timeouts and the external implementation. The settings need no
// language, unless --oracle is given.
bool dt_option_judging(DtCli *cli, DtSettings *settings);

// Those two, and all the other options of `fuzz`.
bool dt_option_campaign(DtCli *cli, DtSettings *settings);

#endif
