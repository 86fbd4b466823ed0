#include "cli/input/cases.h"
#include "cli/options/database_options.h"
#include "cli/options/options.h"
#include "cli/options/triage_options.h"
#include "cli/output/analysis.h"
#include "fuzz/replay/stored_finding.h"
#include "reports/model/row.h"
#include "reports/model/wording.h"

static bool explain_case(DtCli *cli, DtCaseEntry *entry, DtArena *arena, void *context) {
    DtTriageSetup *setup = context;
    if (!dt_triage_setup_for(cli, setup, &entry->subject, arena)) {
        return false;
    }
    if (!cli->json && dt_is_one_of_many(cli, entry)) {
        dt_cli_put_heading(cli, dt_entry_label(entry, arena), setup->printed++ == 0);
    }
    DtAnalysis analysis = dt_analyse(&setup->runner, NULL, &entry->subject, setup->attempts, arena);
    dt_put_analysis(cli, &setup->runner, &analysis, NULL, arena);
    setup->status = dt_worse_exit(setup->status,
                                  analysis.verdict == DT_DISAGREE ? DT_EXIT_FOUND : DT_EXIT_CLEAN);
    return true;
}

// A bucket keeps a few cases, each as it was generated and as it was reduced.
static const char *check_on_others(DtCli *cli, const DtTriageSetup *setup, DtData rows,
                                   const DtAnalysis *first) {
    static const char *const columns[] = {"case_json", "original_json"};
    DtTrialRunner runner = setup->runner;
    DtKnownCauses known = dt_only_cause(&first->diagnosis.cause);
    size_t others = 0;
    size_t alike = 0;
    for (size_t i = 1; i < rows.count * DT_COUNT(columns); i++) {
        DtCase other;
        DtError unused;
        if (dt_row_case(cli->registry, rows.items[i / 2], columns[i % 2], &cli->arena, &other,
                        &unused)) {
            dt_use_claimed_dialect(&setup->candidate.claims, &other);
            DtAnalysis its = dt_analyse(&runner, &known, &other, setup->attempts, &cli->arena);
            others++;
            alike += dt_share_a_cause(first, &its);
        }
    }
    dt_known_causes_free(&known);
    return dt_format(&cli->arena, "this holds of %zu of the bucket's %s", alike,
                     dt_counted(&cli->arena, others, "other stored case"));
}

// It is judged as its campaign judged it, but a command from a file is never run unasked.
static DtExit explain_bucket(DtCli *cli, DtTriageSetup *setup) {
    DtData rows;
    DtExit status = dt_read_bucket(cli, &rows, NULL);
    if (status != DT_EXIT_CLEAN) {
        return status;
    }
    DtStoredFinding finding;
    DtError error;
    if (!dt_stored_finding(cli->registry, rows.items[0], &cli->arena, &finding, &error)) {
        return dt_cli_fail(cli, DT_EXIT_USAGE, "bucket %s: %s", cli->operands[0], error.message);
    }
    if (finding.settings.external.command && !dt_is_against(cli)) {
        return dt_cli_misuse(
            cli,
            "bucket %s was recorded against another implementation: name it again with --against",
            cli->operands[0]);
    }
    if (!dt_triage_setup(cli, setup, finding.settings) ||
        !dt_triage_take_fixes(cli, setup, &finding.subject)) {
        return setup->status;
    }
    DtAnalysis analysis =
        dt_analyse(&setup->runner, NULL, &finding.subject, setup->attempts, &cli->arena);
    bool checks = analysis.is_diagnosed && !cli->json;
    dt_put_analysis(cli, &setup->runner, &analysis,
                    checks ? check_on_others(cli, setup, rows, &analysis) : NULL, &cli->arena);
    return analysis.verdict == DT_DISAGREE ? DT_EXIT_FOUND : DT_EXIT_CLEAN;
}

static bool is_id(const char *operand) {
    return *operand && operand[strspn(operand, "0123456789")] == '\0';
}

static DtExit run(DtCli *cli) {
    DtTriageSetup setup = {0};
    bool is_stored = cli->operand_count == 1 && is_id(cli->operands[0]);
    if (!is_stored && dt_option(cli, "db")) {
        return dt_cli_misuse(cli, "--db goes with one id: a number that `findings` lists");
    }
    if (!dt_overrides_read(cli, &setup.overrides)) {
        return DT_EXIT_USAGE;
    }
    DtVisitor visitor = {.visit = explain_case, .context = &setup};
    DtExit status = is_stored ? explain_bucket(cli, &setup)
                              : dt_visit_cases(cli, cli->operands, cli->operand_count, &visitor);
    return dt_triage_finish(cli, &setup, status);
}

static const DtOption options[] = {
    DT_TRIAGE_OPTIONS, DT_DATABASE_OPTION, DT_LANGUAGE_OPTION, DT_OVERRIDE_OPTIONS, {0}};

const DtCommand dt_explain_command = {
    .name = "explain",
    .summary = "Say why a case, or a bucket, goes wrong",
    .operands = "FILE... | ID",
    .description =
        "Looks for the fewest fixes that, switched, make the reference agree with the\n"
        "candidate. Failing that, names the construct at which the results first differ,\n"
        "with its rule and both results. With --json it prints the switches, or null.",
    .examples = "doublethink explain --against ./my-newspeak bug.json\n"
                "doublethink explain 3 --db nightly.db",
    .options = options,
    .run = run,
};
