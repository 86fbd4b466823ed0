#include "cli/options/against.h"
#include "cli/options/database_options.h"
#include "cli/options/guided_options.h"
#include "cli/options/options.h"
#include "cli/options/resume.h"
#include "cli/options/settings_options.h"
#include "cli/output/command_line.h"
#include "cli/output/progress.h"
#include "reports/model/row.h"

#include <inttypes.h>

static DtExit judge(DtCli *cli, const DtSummary *summary) {
    const DtTotals *totals = &summary->totals;
    DtExit status = dt_has_unknown_findings(summary) ? DT_EXIT_FOUND : DT_EXIT_CLEAN;
    if (!dt_mostly_inconclusive(totals)) {
        return status;
    }
    return dt_cli_fail(cli, status == DT_EXIT_FOUND ? status : DT_EXIT_FAILED,
                       "%" PRIu64 " of %" PRIu64 " cases were inconclusive: too few were compared "
                       "for this campaign to pass",
                       totals->inconclusive, dt_total_cases(totals));
}

static DtExit run_campaign(DtCli *cli, const DtPlan *plan, const DtGuidedRun *guided) {
    const DtCampaignRecord *record = &(DtCampaignRecord){
        dt_settings_to_data(&plan->settings, &cli->arena), plan->candidate.name, dt_version(),
        dt_deciding_options(cli, &plan->settings), dt_given_options(cli)};
    bool stores = dt_option(cli, "db") || !dt_option(cli, "only");
    const char *path = stores ? dt_database_path(cli) : NULL;
    DtDatabase database;
    if (!dt_database_open(&database, path, DT_WRITE)) {
        return dt_finish_database(cli, &database);
    }
    DtProgressPrinter printer = {.cli = cli, .plan = plan, .record = record, .path = path};
    DtObserver observer = dt_progress_observer(&printer);
    DtSummary summary;
    DtBuffer failure = {0};
    bool ran = dt_campaign_run(plan, record, &database, &observer, &summary, &failure);
    dt_database_close(&database);
    dt_progress_clear(&printer);
    if (!ran) {
        return dt_cli_fail(cli, DT_EXIT_FAILED, "%s", dt_keep_text(&cli->arena, &failure));
    }
    dt_progress_conclude(&printer, &summary);
    DtExit status = judge(cli, &summary);
    return summary.interrupted ? status : dt_cap_corpus(cli, &plan->settings, guided, status);
}

static DtExit run(DtCli *cli) {
    DtSettings settings;
    DtData resumed;
    DtGuidedRun guided = {0};
    DtImplementation candidate;
    DtExit status = dt_read_campaign(cli, &settings, &resumed);
    status = status == DT_EXIT_CLEAN ? dt_open_guided_run(cli, &settings, &guided) : status;
    status = status == DT_EXIT_CLEAN ? dt_open_candidate(cli, &settings, &candidate) : status;
    if (status != DT_EXIT_CLEAN) {
        return status;
    }
    if (!dt_take_claimed_fixes(cli, &candidate, settings.row->language,
                               &settings.generation.fixes)) {
        return dt_close_candidate(cli, &candidate, DT_EXIT_USAGE);
    }
    DtPlan plan = dt_plan(&settings, &candidate);
    plan.resumed = dt_row_count(resumed, "id");
    if (settings.driver != DT_BLIND) {
        dt_guide_plan(&plan, &guided);
    }
    bool can_run = !plan.resumed || dt_can_resume(cli, resumed, &plan);
    return dt_close_candidate(cli, &candidate,
                              can_run ? run_campaign(cli, &plan, &guided) : DT_EXIT_USAGE);
}

static const DtOption options[] = {
    DT_GENERATION_OPTIONS,
    {"near-misses", "PERCENT", "cases with one rule broken on purpose (default: 15)"},
    DT_ORACLE_OPTION,
    {"count", "N", "stop after this many cases, over all shards"},
    {"time", "TIME", "stop after this long: 30s, 5m, 8h (default: 30s, if no --count)"},
    {"max-findings", "N", "stop once this many cases have been findings"},
    {"jobs", "N", "worker processes (default: one per core)"},
    {"shard", "I/N", "run every Nth case, starting with the Ith"},
    {"resume", NULL, "go on with the database's last campaign that has these options"},
    {"only", "N", "run case number N alone; logs nothing unless --db is given"},
    DT_GUIDANCE_OPTIONS,
    DT_AGAINST_OPTIONS,
    {"flip", "FIXES", "invert these fixes in the optimised evaluator, to plant a bug"},
    {"no-reduce", NULL, "keep findings as they are, grouped by symptom and not by cause"},
    DT_DATABASE_OPTION,
    DT_NIGHT_OPTION,
    {0},
};

const DtCommand dt_fuzz_command = {
    .name = "fuzz",
    .summary = "Generate programs, evaluate each twice, and log where the results differ",
    .description =
        "Runs generated programs on the reference and the optimised evaluator, or another\n"
        "implementation, and compares value, store and time. Divergences, crashes and\n"
        "hangs go into an SQLite database. Ctrl-C ends the campaign with a summary.",
    .examples = "doublethink fuzz --time 5m --fixes random\n"
                "doublethink fuzz --against 'python3 adapter.py'\n"
                "doublethink fuzz --oracle soundness --fixes corrected\n"
                "doublethink fuzz --seed 1 --count 10000 --flip if_time --db planted.db",
    .options = options,
    .run = run,
};
