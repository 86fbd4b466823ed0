// The options that name fixes, read as the functions of options.h do.
#ifndef CLI_OPTIONS_FIX_OPTIONS_H
#define CLI_OPTIONS_FIX_OPTIONS_H

#include "cli/command.h"
#include "gen/core/generator.h"

// --fixes: "published", "corrected", or names with commas.
bool dt_option_fixes(DtCli *cli, const DtLanguage *language, DtFixes *fixes);

// The same, or "random".
bool dt_option_generated_fixes(DtCli *cli, const DtLanguage *language, DtGenOptions *options);

// --flip, which may be given several times.
bool dt_option_flips(DtCli *cli, const DtLanguage *language, DtFixes *flipped);

// The same for input that may be in any language: the fixes of the others are passed over.
bool dt_option_own_flips(DtCli *cli, const DtLanguage *language, DtFixes *flipped);

#endif
