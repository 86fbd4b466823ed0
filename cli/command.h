// What a command is, and what it is given. A command is one file that defines a DtCommand, and one
// line in commands.c.
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "oracle/core/case/language.h"

#include <stdio.h>

// Exit statuses. Where several apply, the greatest is returned.
typedef enum {
    DT_EXIT_CLEAN,  // nothing wrong was found
    DT_EXIT_FOUND,  // a divergence, crash or failed expectation
    DT_EXIT_USAGE,  // bad usage or invalid input
    DT_EXIT_FAILED, // the run itself failed
    // In place of the last two, for `git bisect run`, to which both would mean a bad commit.
    DT_EXIT_BISECT_SKIP = 125,
    DT_EXIT_BISECT_ABORT = 128,
} DtExit;

static inline DtExit dt_worse_exit(DtExit a, DtExit b) {
    return a > b ? a : b;
}

typedef struct {
    const char *name;  // without the dashes
    const char *value; // what --help calls its value, such as "FILE"; NULL for a switch
    const char *help;
} DtOption;

typedef struct DtCli DtCli;

typedef struct {
    const char *name;
    const char *summary;     // one line with no full stop, for the list of commands
    const char *operands;    // for the usage line, such as "FILE..."; NULL if it takes none
    const char *description; // lines of at most 80 columns, with no final newline
    const char *examples;    // command lines, with no final newline
    const DtOption *options; // ends in {0}. Every command also has --json and --help.
    DtExit (*run)(DtCli *cli);
} DtCommand;

// In the order of --help. Ends in NULL.
extern const DtCommand *const dt_commands[];

typedef struct {
    const char *name;
    const char *value; // "" for a switch
} DtGivenOption;

struct DtCli {
    const DtRegistry *registry;
    const DtCommand *command;
    bool json;
    bool is_quiet; // errors are not printed
    const char **operands;
    size_t operand_count;
    DtGivenOption *given; // in the order of the command line
    size_t given_count;
    const char *given_in; // NULL, or the file and field that `given` stands for, for messages
    DtArena arena;        // lasts as long as the command
    DtBuffer out;         // bound for standard output; flushed when the command returns
    bool to_terminal;     // standard output is one
    int output_errno;     // why standard output cannot be written; 0 while it can
};

// Writes `out` to standard output. False once that is closed or full: the command should then stop,
// and say nothing, since the framework reports it.
bool dt_cli_flush(DtCli *cli);

// Like dt_cli_flush, but waits until `out` is worth a write, unless a person is watching.
bool dt_cli_drain(DtCli *cli);

// Adds one line of JSON to `out`, and drains it.
bool dt_cli_put_json(DtCli *cli, DtData data);

// Adds text from outside to `out`, made harmless to a terminal.
void dt_cli_put_text(DtCli *cli, const char *text);

// Flushes `out`, and prints the text on standard error, made harmless to a terminal.
void dt_cli_say(DtCli *cli, const char *text);

// Flushes `out`, prints "doublethink: MESSAGE" on standard error, made harmless to a terminal, and
// returns `status`.
DtExit dt_cli_fail(DtCli *cli, DtExit status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// Like dt_cli_fail with DT_EXIT_USAGE, and points to the command's --help.
DtExit dt_cli_misuse(DtCli *cli, const char *format, ...) __attribute__((format(printf, 2, 3)));

// Such as "0.1.0".
const char *dt_version(void);

#endif
