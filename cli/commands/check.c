#include "cli/input/cases.h"
#include "cli/input/suite.h"
#include "cli/options/against.h"
#include "cli/options/fix_options.h"
#include "cli/options/options.h"
#include "cli/options/settings_options.h"
#include "cli/options/unused_options.h"
#include "cli/output/check_report.h"
#include "fuzz/implementation/evaluators.h"

#include <inttypes.h>

typedef struct {
    DtCli *cli;
    const DtCheck *check;
    const DtCaseEntry *entry;
    DtArena *arena;
} Context;

static void put_result(void *data, const DtCheckResult *result) {
    const Context *context = data;
    dt_put_check_result(context->cli, context->check, context->entry, result, context->arena);
}

static bool check_case(DtCli *cli, DtCaseEntry *entry, DtArena *arena, void *context) {
    DtCheck *check = context;
    const DtLanguage *language = entry->subject.language;
    const DtHandshake *claims = &check->implementations->claims;
    check->has_dialect = dt_option(cli, "fixes") || (claims->fixes.kind != DT_ABSENT &&
                                                     dt_handshake_has_language(claims, language));
    if (check->has_dialect &&
        (!dt_option_fixes(cli, language, &check->dialect) ||
         !dt_take_claimed_fixes(cli, check->implementations, language, &check->dialect))) {
        check->has_bad_dialect = true;
        return false;
    }

    dt_check_case(check, &entry->subject, arena, put_result, &(Context){cli, check, entry, arena});
    return !dt_why_unusable(check->implementations);
}

static DtExit conclude(DtCli *cli, const DtCheck *check, DtExit status) {
    status = dt_worse_exit(status,
                           check->failed || check->idle_failures ? DT_EXIT_FOUND : DT_EXIT_CLEAN);
    if (check->idle_failures > 1) {
        dt_cli_fail(cli, status, "it failed between cases %" PRIu64 " times", check->idle_failures);
    }
    if (check->hangs_in_a_row == DT_MOST_HANGS_IN_A_ROW) {
        return dt_cli_fail(cli, status, "after %d hangs in a row, any other cases were skipped",
                           DT_MOST_HANGS_IN_A_ROW);
    }
    bool was_declined = check->cards && check->inconclusive;
    if (status == DT_EXIT_CLEAN && check->passed == 0 && !was_declined) {
        return dt_cli_fail(cli, DT_EXIT_USAGE, "nothing was checked: every case was skipped");
    }
    uint64_t skipped = check->inconclusive + check->without_expected;
    uint64_t cases = check->passed + check->failed + skipped;
    if (dt_is_nearly_all(skipped, cases)) {
        return dt_cli_fail(cli, status == DT_EXIT_CLEAN ? DT_EXIT_FAILED : status,
                           "%" PRIu64 " of %" PRIu64 " cases were skipped: too few were checked "
                           "for this run to pass",
                           skipped, cases);
    }
    return status;
}

static DtExit check_suite(DtCli *cli, DtCheck *check, const DtLanguage *only) {
    DtWords suite = {0};
    DtExit status =
        dt_suite_choose(cli, only, check->cards ? &check->implementations->claims : NULL, &suite);
    if (suite.count == 0) {
        return status;
    }
    DtVisitor visitor = {.visit = check_case, .context = check};
    status = dt_worse_exit(status, dt_visit_cases(cli, suite.items, suite.count, &visitor));
    if (check->has_bad_dialect) {
        return DT_EXIT_USAGE;
    }
    if (cli->output_errno || dt_why_unusable(check->implementations)) {
        // Cut short, so it cannot claim success.
        return check->failed ? DT_EXIT_FOUND : DT_EXIT_FAILED;
    }
    for (size_t i = 0; check->cards && i < cli->registry->count; i++) {
        if (check->cards[i].language) {
            dt_scorecard_finish(&check->cards[i], &check->implementations->comparison);
        }
    }
    dt_put_check_summary(cli, check, visitor.invalid);
    return conclude(cli, check, status);
}

static DtExit run(DtCli *cli) {
    DtCheck check = {{dt_reference, dt_optimised},
                     dt_option(cli, "engine") || dt_is_against(cli) ? 1 : 2,
                     .registry = cli->registry};
    DtSettings settings = dt_default_settings(NULL);
    if (!dt_option_evaluator(cli, check.implementations) ||
        !dt_option_language(cli, &settings.row) || !dt_option_judging(cli, &settings)) {
        return DT_EXIT_USAGE;
    }
    // Names of fixes mean something in one language only.
    const char *fixes = dt_option(cli, "fixes");
    bool names_fixes = fixes && strcmp(fixes, "published") != 0 && strcmp(fixes, "corrected") != 0;
    const DtLanguage *language = settings.row ? settings.row->language
                                 : names_fixes && !dt_is_against(cli)
                                     ? cli->registry->rows->language
                                     : NULL;
    if (!dt_is_against(cli)) {
        dt_warn_of_unused_options(cli, language);
        check.implementations[0].comparison = check.implementations[1].comparison =
            settings.comparison;
        return check_suite(cli, &check, language);
    }
    DtExit status = dt_open_candidate(cli, &settings, check.implementations);
    if (status != DT_EXIT_CLEAN) {
        return status;
    }
    check.cards = dt_alloc_zeroed(&cli->arena, cli->registry->count * sizeof *check.cards);
    status = check_suite(cli, &check, language);
    for (size_t i = 0; i < cli->registry->count; i++) {
        dt_scorecard_free(&check.cards[i]);
    }
    return dt_close_candidate(cli, check.implementations, status);
}

static const DtOption options[] = {
    {"engine", "NAME", "only reference, or only optimised (default: both)"},
    DT_AGAINST_OPTIONS,
    {"fixes", "FIXES", "run only the cases that hold in this dialect, and run them in it"},
    {"lang", "NAME", "the language of input that does not say, or of the bundled suite"},
    {0},
};

const DtCommand dt_check_command = {
    .name = "check",
    .summary = "Run cases against their expected outcomes",
    .operands = "[FILE|DIRECTORY]...",
    .description =
        "Runs each case that has \"expected\", and shows the first difference of any that\n"
        "fails. With no FILE, runs the bundled conformance suite. A case passes only if\n"
        "every evaluator matches; limit and unsupported are skipped. A run in which\n"
        "nearly everything is skipped is not a success. Of another implementation, it\n"
        "also prints a table by language feature, and the fixes that it appears to have.",
    .examples = "doublethink check\n"
                "doublethink check --against 'python3 adapter.py'\n"
                "doublethink check --engine optimised --json regressions/",
    .options = options,
    .run = run,
};
