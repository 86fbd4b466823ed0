// The candidate that a command's options name, and how it is to be compared.
#ifndef CLI_OPTIONS_AGAINST_H
#define CLI_OPTIONS_AGAINST_H

#include "cli/command.h"
#include "fuzz/campaign/settings.h"

// Rows for a command's table of options, which dt_option_judging reads.
// clang-format off
#define DT_AGAINST_OPTIONS \
    {"against", "COMMAND", "another implementation, which answers case after case"}, \
    {"against-each", "COMMAND", "one that is run for each case; {} is the case's file"}, \
    {"timeout", "TIME", "a case that takes longer is a hang (default: 10s)"}, \
    {"start-timeout", "TIME", "the wait for its hello (default: 3 timeouts, or 5s)"}, \
    {"compare", "PARTS", "some of value,store,time,types (default: all)"}, \
    {"ignore-dead-locations", NULL, "compare only the outermost block's variables"}, \
    {"ignore-location-numbers", NULL, "match the stores' entries by their order"}, \
    {"strict-overflow", NULL, "an answer where the reference overflows is a finding"}, \
    {"tolerance", "X", "reals may differ by this share, such as 1e-9"}
// clang-format on

// Whether the options name another implementation.
bool dt_is_against(const DtCli *cli);

// --engine, as the functions of options.h read it. The default is the reference.
bool dt_option_evaluator(DtCli *cli, DtImplementation *evaluator);

// Another implementation, which is started and must have the settings' language, if any; or else
// the optimised evaluator. A failure is reported here. After success, close the candidate.
DtExit dt_open_candidate(DtCli *cli, const DtSettings *settings, DtImplementation *candidate);

// Returns `status`, unless the implementation could no longer be run: that is reported here.
DtExit dt_close_candidate(DtCli *cli, DtImplementation *candidate, DtExit status);

// Sets `*fixes` to the dialect that the candidate's hello claims, if any. False, after saying why,
// if
// --fixes asks for another or the language has no such fixes.
bool dt_take_claimed_fixes(DtCli *cli, const DtImplementation *candidate,
                           const DtLanguage *language, DtFixes *fixes);

#endif
