// What the commands that read, run and print cases have in common.
#ifndef CLI_INPUT_CASES_H
#define CLI_INPUT_CASES_H

#include "cli/command.h"
#include "oracle/core/case/case_file.h"

// A row for a command's table of options, which dt_visit_cases reads.
#define DT_LANGUAGE_OPTION                                                                         \
    { "lang", "NAME", "the language of input that does not say" }

typedef struct {
    // Given each valid case, and an arena that lasts as long as it. False ends the command, with
    // DT_EXIT_USAGE.
    bool (*visit)(DtCli *cli, DtCaseEntry *entry, DtArena *arena, void *context);
    void *context;
    uint64_t invalid; // counts the cases that were not valid
} DtVisitor;

// Goes through the files in order. Invalid cases and unreadable files are reported here, make the
// status DT_EXIT_USAGE, and do not stop the rest.
DtExit dt_visit_cases(DtCli *cli, const char *const *paths, size_t count, DtVisitor *visitor);

// Whether the case is one of several, as far as a stream lets that be known.
bool dt_is_one_of_many(const DtCli *cli, const DtCaseEntry *entry);

// "cases.jsonl:3", and then " (ID)" if it has one.
const char *dt_entry_label(const DtCaseEntry *entry, DtArena *arena);

// Adds "==> LABEL <==" to `out`, after an empty line unless it is the first.
void dt_cli_put_heading(DtCli *cli, const char *label, bool is_first);

// Adds the case to `out` as a program file, with its settings.
void dt_cli_put_program(DtCli *cli, const DtCase *subject);

#endif
