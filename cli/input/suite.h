// Finding the files of a suite of cases.
#ifndef CLI_INPUT_SUITE_H
#define CLI_INPUT_SUITE_H

#include "cli/command.h"
#include "cli/options/words.h"
#include "fuzz/implementation/handshake.h"

// The command's operands, or else the bundled cases of the language or of those that are claimed.
// `only` and `claims` may be NULL. What cannot be searched is reported here, and decides the
// status.
DtExit dt_suite_choose(DtCli *cli, const DtLanguage *only, const DtHandshake *claims,
                       DtWords *suite);

#endif
