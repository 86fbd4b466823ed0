// A campaign's command line, as the database keeps it for people. Nothing reads it back.
#ifndef CLI_OUTPUT_COMMAND_LINE_H
#define CLI_OUTPUT_COMMAND_LINE_H

#include "cli/command.h"
#include "fuzz/campaign/settings.h"

// The options with which this build makes the same cases and gives the same verdicts.
const char *dt_deciding_options(DtCli *cli, const DtSettings *settings);

// JSON: [name, value] for each option that was given.
const char *dt_given_options(DtCli *cli);

#endif
