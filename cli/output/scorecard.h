// What `check --against` says of an implementation as a whole, in one language.
#ifndef CLI_OUTPUT_SCORECARD_H
#define CLI_OUTPUT_SCORECARD_H

#include "cli/command.h"
#include "fuzz/conformance/scorecard.h"
#include "fuzz/implementation/handshake.h"

// The table of features, and then the fixes, of a finished card.
void dt_put_scorecard(DtCli *cli, const DtScorecard *card, const DtHandshake *claims);

#endif
