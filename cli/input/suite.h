// Finding the files of a suite of cases.
#ifndef CLI_INPUT_SUITE_H
#define CLI_INPUT_SUITE_H

#include "cli/command.h"
#include "fuzz/implementation/implementation.h"

typedef struct {
    const char **paths; // in the command's arena
    size_t count, capacity;
} DtSuite;

// Adds a file, or what is under a directory in order of name: JSON Lines, and .json files too if
// `with_json`. What cannot be searched is reported here, and decides the status.
DtExit dt_suite_add(DtCli *cli, DtSuite *suite, const char *path, bool with_json);

// The directory of the cases that come with the program; NULL, after saying so, if it is missing.
const char *dt_bundled_suite(DtCli *cli);

// The command's operands, or else the bundled cases of the language or of those that the peer has.
// `only` and `peer` may be NULL.
DtExit dt_suite_choose(DtCli *cli, const DtLanguage *only, const DtExternal *peer, DtSuite *suite);

#endif
