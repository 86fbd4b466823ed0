#include "cli/command.h"

// One line for each command, in the order of --help.
#define COMMANDS(X)                                                                                \
    X(eval)                                                                                        \
    X(check)                                                                                       \
    X(fmt)                                                                                         \
    X(gen)                                                                                         \
    X(serve)                                                                                       \
    X(fuzz)                                                                                        \
    X(findings)                                                                                    \
    X(show)                                                                                        \
    X(reduce)                                                                                      \
    X(explain)                                                                                     \
    X(mark)                                                                                        \
    X(combine)                                                                                     \
    X(retriage)                                                                                    \
    X(replay)                                                                                      \
    X(export)                                                                                      \
    X(stats)                                                                                       \
    X(report)                                                                                      \
    X(merge)                                                                                       \
    X(corpus)                                                                                      \
    X(nightly)

#define DECLARE(name) extern const DtCommand dt_##name##_command;
#define ADDRESS(name) &dt_##name##_command,

COMMANDS(DECLARE)

const DtCommand *const dt_commands[] = {COMMANDS(ADDRESS) NULL};
