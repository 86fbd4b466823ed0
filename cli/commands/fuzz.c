#include "cli/options/against.h"
#include "cli/options/database_options.h"
#include "cli/options/guided_options.h"
#include "cli/options/options.h"
#include "cli/options/resume.h"
#include "cli/output/progress.h"
#include "oracle/core/case/case_json.h"

#include <inttypes.h>
#include <sched.h>

enum { DEFAULT_SECONDS = 30, DEFAULT_NEAR_MISSES = 15, MOST_JOBS = 1024 };

static uint64_t usable_cores(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (uint64_t)CPU_COUNT(&cores) : 1;
}

// Shard I of N has the cases whose numbers leave I - 1 when divided by N.
static bool read_extent(DtCli *cli, DtPlan *plan, DtCampaignRecord *record) {
    const uint64_t most_cases = DT_MOST_EXACT;
    uint64_t only = 0;
    record->shard = record->shards = 1;
    if (!dt_option_number(cli, "count", 1, most_cases, &record->case_limit) ||
        !dt_option_duration(cli, "time", &record->time_limit) ||
        !dt_option_shard(cli, "shard", &record->shard, &record->shards) ||
        !dt_option_number(cli, "only", 0, most_cases - 1, &only)) {
        return false;
    }
    if (dt_option(cli, "only")) {
        if (!dt_option(cli, "seed") || record->case_limit || dt_option(cli, "shard")) {
            dt_cli_misuse(cli, "--only needs --seed, and goes with neither --count nor --shard");
            return false;
        }
        plan->first = only;
        plan->stride = plan->length = record->case_limit = 1;
        return true;
    }
    if (!record->case_limit && record->time_limit == 0) {
        record->time_limit = DEFAULT_SECONDS;
    }
    uint64_t count = record->case_limit ? record->case_limit : most_cases;
    plan->first = record->shard - 1;
    plan->stride = record->shards;
    plan->length = count / record->shards + (plan->first < count % record->shards);
    plan->seconds = record->time_limit;
    return true;
}

static bool read_plan(DtCli *cli, DtPlan *plan, DtCampaignRecord *record) {
    DtGeneration generation;
    uint64_t jobs = usable_cores();
    plan->oracles = DT_DIFFERENTIAL;
    plan->timeout = DT_DEFAULT_TIMEOUT;
    if (!dt_option_generation(cli, &generation) || !read_extent(cli, plan, record) ||
        !dt_option_number(cli, "jobs", 1, MOST_JOBS, &jobs) ||
        !dt_option_number(cli, "max-findings", 1, DT_MOST_EXACT, &plan->most_findings) ||
        !dt_option_oracles(cli, generation.row, &plan->oracles) ||
        !dt_option_duration(cli, "timeout", &plan->timeout)) {
        return false;
    }
    plan->row = generation.row;
    plan->options = generation.options;
    if (!dt_option(cli, "near-misses")) {
        plan->options.near_misses = DEFAULT_NEAR_MISSES;
    }
    plan->seed = generation.seed;
    plan->reduces = !dt_option(cli, "no-reduce");
    plan->budget = DT_CAMPAIGN_BUDGET;
    plan->jobs = jobs <= plan->length ? jobs : plan->length ? plan->length : 1;
    return true;
}

static const char *keep(DtCli *cli, DtBuffer *text) {
    const char *kept = dt_duplicate(&cli->arena, dt_buffer_text(text), text->length + 1);
    dt_buffer_free(text);
    return kept;
}

static const char *fixes_text(DtCli *cli, const DtLanguage *language, DtFixes fixes) {
    DtBuffer text = {0};
    dt_put_fixes(&text, language, fixes);
    return keep(cli, &text);
}

static const char *machine_text(DtCli *cli, const DtLanguage *language, const void *machine) {
    DtBuffer text = {0};
    DtData settings = language->write_machine(machine, &cli->arena);
    dt_put_json(&text, settings.kind == DT_ABSENT ? dt_object(NULL, NULL, 0) : settings);
    return keep(cli, &text);
}

// The options with which this build makes the same cases and gives the same verdicts. All count
// but those listed, so a new option is recorded without being named here.
static const char *deciding_options(DtCli *cli, const DtPlan *plan) {
    static const char *const others[] = {"seed",   "db",     "count",        "time",        "jobs",
                                         "shard",  "only",   "max-findings", "near-misses", "night",
                                         "resume", "corpus", "corpus-cap",   NULL};
    DtBuffer text = {0};
    dt_put_format(&text, "--near-misses %u --seed %" PRIu64, plan->options.near_misses, plan->seed);
    for (const DtOption *option = cli->command->options; option->name; option++) {
        const char *value = dt_option(cli, option->name);
        if (value && strcmp(option->name, "flip") == 0) { // which may be given several times
            value = fixes_text(cli, plan->row->language, plan->candidate.flipped);
        }
        unsigned index = 0;
        DtError unused;
        if (value && !dt_find_name(others, option->name, "option", &index, &unused)) {
            dt_put_format(&text, " --%s", option->name);
            if (option->value) {
                dt_put_shell_word(&text, value);
            }
        }
    }
    return keep(cli, &text);
}

static void complete_record(DtCli *cli, const DtPlan *plan, DtCampaignRecord *record) {
    const DtLanguage *language = plan->row->language;
    const DtGenOptions *options = &plan->options;
    DtFixes flipped = plan->candidate.flipped;
    record->language = language->name;
    record->candidate = plan->candidate.name;
    record->flipped = flipped ? fixes_text(cli, language, flipped) : NULL;
    record->fixes = options->random_fixes ? "random" : fixes_text(cli, language, options->fixes);
    record->machine = options->machine ? machine_text(cli, language, options->machine) : NULL;
    record->options = deciding_options(cli, plan);
    record->driver = plan->guide ? dt_driver_names[plan->guide->driver] : NULL;
    record->arguments = dt_arguments_text(cli);
    record->night = dt_option(cli, "night");
    record->version = dt_version();
    record->seed = plan->seed;
    record->jobs = plan->jobs;
}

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

static DtExit run_campaign(DtCli *cli, const DtPlan *plan, const DtCampaignRecord *record) {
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
        return dt_cli_fail(cli, DT_EXIT_FAILED, "%s", keep(cli, &failure));
    }
    dt_progress_conclude(&printer, &summary);
    DtExit status = judge(cli, &summary);
    return summary.interrupted ? status : dt_cap_corpus(cli, plan, status);
}

static DtExit run(DtCli *cli) {
    DtPlan plan = {0};
    DtCampaignRecord record = {0};
    DtData resumed;
    DtExit found = dt_find_resumable(cli, &resumed);
    if (found != DT_EXIT_CLEAN) {
        return found;
    }
    if (!read_plan(cli, &plan, &record)) {
        return DT_EXIT_USAGE;
    }
    plan.resumed = dt_row_count(resumed, "id");
    DtExit status = dt_open_guided_run(cli, &plan);
    if (status == DT_EXIT_CLEAN) {
        status = dt_open_candidate(cli, plan.row->language, &plan.candidate);
    }
    if (status != DT_EXIT_CLEAN) {
        return status;
    }
    dt_candidate_limit_generator(&plan.candidate, plan.row->language->schema, &plan.options);
    complete_record(cli, &plan, &record);
    bool can_run = !plan.resumed || dt_can_resume(cli, resumed, &record);
    status = can_run ? run_campaign(cli, &plan, &record) : DT_EXIT_USAGE;
    return dt_close_candidate(cli, &plan.candidate, status);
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
    {"flip", "FIXES", "invert these fixes on the optimised side, to plant a bug"},
    {"no-reduce", NULL, "keep findings as they are, grouped by symptom and not by cause"},
    DT_DATABASE_OPTION,
    DT_NIGHT_OPTION,
    {0},
};

const DtCommand dt_fuzz_command = {
    .name = "fuzz",
    .summary = "Generate programs, evaluate each twice, and log where the two differ",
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
