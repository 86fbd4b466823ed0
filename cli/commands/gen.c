#include "cli/input/cases.h"
#include "cli/options/options.h"
#include "cli/options/settings_options.h"
#include "cli/options/unused_options.h"
#include "cli/output/statistics.h"
#include "fuzz/implementation/evaluators.h"
#include "oracle/core/case/case_json.h"

#include <inttypes.h>

enum { USUAL_SAMPLE = 10000, LARGEST_SAMPLE = 100000000 };

static void put_statistics(DtCli *cli, const DtSettings *settings, uint64_t count) {
    DtCensus census = {0};
    DtArena arena = {0};
    for (uint64_t i = 0; i < count; i++) {
        DtCase subject =
            dt_generate_numbered(settings->row, &settings->generation, settings->seed, i, &arena);
        dt_census_add(&census, &subject, DT_CAMPAIGN_BUDGET, &arena);
        dt_arena_reset(&arena);
    }
    DtStatistics statistics = dt_census_statistics(&census, settings->row->language, &arena);
    dt_put_statistics(cli, &statistics);
    dt_census_free(&census);
    dt_arena_free(&arena);
}

static DtExit run(DtCli *cli) {
    DtSettings settings = dt_fresh_settings(cli);
    settings.generation.near_misses = 0;
    bool wants_statistics = dt_option(cli, "stats");
    uint64_t count = wants_statistics ? USUAL_SAMPLE : 1;
    if (!dt_option_generation(cli, &settings) ||
        !dt_option_number(cli, "count", 0, wants_statistics ? LARGEST_SAMPLE : UINT64_MAX,
                          &count)) {
        return DT_EXIT_USAGE;
    }
    dt_warn_of_unused_options(cli, settings.row->language);
    if (!dt_option(cli, "seed")) {
        dt_cli_fail(cli, DT_EXIT_CLEAN, "using --seed %" PRIu64, settings.seed);
    }
    if (wants_statistics) {
        put_statistics(cli, &settings, count);
        return DT_EXIT_CLEAN;
    }
    DtArena arena = {0};
    for (uint64_t i = 0; i < count && dt_cli_drain(cli); i++) {
        DtCase subject =
            dt_generate_numbered(settings.row, &settings.generation, settings.seed, i, &arena);
        if (cli->json) {
            dt_put_case(&cli->out, &subject, DT_WITH_PROGRAM, &arena);
            dt_put_char(&cli->out, '\n');
        } else {
            if (count > 1) {
                dt_cli_put_heading(cli, subject.id, i == 0);
            }
            dt_cli_put_program(cli, &subject);
        }
        dt_arena_reset(&arena);
    }
    dt_arena_free(&arena);
    return DT_EXIT_CLEAN;
}

static const DtOption options[] = {
    DT_GENERATION_OPTIONS,
    {"near-misses", "PERCENT", "cases with one rule broken on purpose (default: 0)"},
    {"count", "N", "how many cases (default: 1, or 10,000 with --stats)"},
    {"stats", NULL, "print what the cases hold and reach, instead of them"},
    {0},
};

const DtCommand dt_gen_command = {
    .name = "gen",
    .summary = "Generate well-typed programs",
    .description =
        "Prints generated cases: as program text, or with --json one to a line. Case I of\n"
        "a seed has the id SEED-I, and is the one that fuzz runs with the same options\n"
        "and the same --near-misses, whose default differs there.",
    .examples = "doublethink gen --seed 7 --fixes corrected\n"
                "doublethink gen --seed 7 --count 1000 --fixes random --json > cases.jsonl\n"
                "doublethink gen --stats --near-misses 15",
    .options = options,
    .run = run,
};
