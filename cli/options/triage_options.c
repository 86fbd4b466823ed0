#include "cli/options/triage_options.h"

#include "cli/options/fix_options.h"
#include "cli/options/options.h"
#include "cli/options/settings_options.h"
#include "fuzz/triage/reduce.h"
#include "oracle/core/case/names.h"

// Files may hold cases of several languages; but a case with nothing to flip is a mistake.
static bool read_flips(DtCli *cli, DtSettings *settings) {
    const DtLanguage *language = settings->row->language;
    settings->flipped = dt_option(cli, "flip") ? 0 : settings->flipped;
    return dt_option_own_flips(cli, language, &settings->flipped) &&
           (settings->flipped || dt_option_flips(cli, language, &settings->flipped));
}

bool dt_triage_setup(DtCli *cli, DtTriageSetup *setup, DtSettings settings) {
    DtExit status = dt_close_candidate(cli, &setup->candidate, DT_EXIT_CLEAN);
    setup->attempts = DT_USUAL_ATTEMPTS;
    if (status == DT_EXIT_CLEAN) {
        bool read = dt_option_judging(cli, &settings) && read_flips(cli, &settings) &&
                    dt_option_number(cli, "attempts", 1, UINT32_MAX, &setup->attempts);
        status = read ? dt_open_candidate(cli, &settings, &setup->candidate) : DT_EXIT_USAGE;
    }
    setup->runner = (DtTrialRunner){.judge = {.row = settings.row,
                                              .oracles = settings.oracles,
                                              .candidate = &setup->candidate}};
    setup->status = dt_worse_exit(setup->status, status);
    return status == DT_EXIT_CLEAN;
}

bool dt_triage_take_fixes(DtCli *cli, DtTriageSetup *setup, DtCase *subject) {
    bool is_taken =
        dt_take_claimed_fixes(cli, &setup->candidate, subject->language, &subject->fixes);
    setup->status = dt_worse_exit(setup->status, is_taken ? DT_EXIT_CLEAN : DT_EXIT_USAGE);
    return is_taken;
}

bool dt_triage_setup_for(DtCli *cli, DtTriageSetup *setup, DtCase *subject, DtArena *arena) {
    const DtRegistryRow *row =
        &cli->registry->rows[dt_row_number(cli->registry, subject->language)];
    return dt_overrides_apply(cli, &setup->overrides, arena, subject) &&
           (setup->runner.judge.row == row ||
            dt_triage_setup(cli, setup, dt_default_settings(row))) &&
           dt_triage_take_fixes(cli, setup, subject);
}

DtExit dt_triage_finish(DtCli *cli, DtTriageSetup *setup, DtExit status) {
    return dt_close_candidate(cli, &setup->candidate, dt_worse_exit(status, setup->status));
}
