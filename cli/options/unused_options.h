// The options that mean nothing for a language.
#ifndef CLI_OPTIONS_UNUSED_OPTIONS_H
#define CLI_OPTIONS_UNUSED_OPTIONS_H

#include "cli/command.h"

// Only a warning, since a night gives every language the same options. `language` may be NULL.
void dt_warn_of_unused_options(DtCli *cli, const DtLanguage *language);

// A heading and a line for each, for --help; nothing if there are none.
void dt_put_unused_options(DtBuffer *out, const DtLanguage *language);

#endif
