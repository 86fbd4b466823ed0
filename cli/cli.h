// The command line, as a function, so that tests can run it on languages of their own.
#ifndef CLI_CLI_H
#define CLI_CLI_H

#include "oracle/core/case/language.h"

// Returns the exit status.
int dt_cli_main(const DtRegistry *registry, int argc, char **argv);

#endif
