// --fixes, --input and --machine, which override what a case says.
#ifndef CLI_OPTIONS_OVERRIDES_H
#define CLI_OPTIONS_OVERRIDES_H

#include "cli/command.h"

// Rows for a command's table of options.
// clang-format off
#define DT_OVERRIDE_OPTIONS \
    {"fixes", "FIXES", "published, corrected, or names with commas"}, \
    {"input", "NAME=VALUE", "the value of one input; may be repeated"}, \
    {"machine", "FILE", "machine settings as JSON"}
// clang-format on

typedef struct {
    DtData machine;
    bool *unused; // by given option: an --input whose name no program has had so far
} DtOverrides;

// These two say what is wrong on standard error, and return false. Values are judged only when they
// are applied, since their meaning depends on the case's language.
bool dt_overrides_read(DtCli *cli, DtOverrides *overrides);
bool dt_overrides_apply(DtCli *cli, DtOverrides *overrides, DtArena *arena, DtCase *subject);

// A misspelt input would otherwise pass in silence, and the file's own value be used.
void dt_overrides_warn_of_unused(DtCli *cli, const DtOverrides *overrides);

#endif
