#include "cli/options/settings_options.h"

#include "cli/options/fix_options.h"
#include "cli/options/options.h"
#include "fuzz/os/shell_command.h"

#include <sched.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { MOST_SIZE = 100000, MOST_JOBS = 1024, DEFAULT_SECONDS = 30 };

static bool misuse(DtCli *cli, const char *message) {
    dt_cli_misuse(cli, "%s", message);
    return false;
}

DtSettings dt_fresh_settings(const DtCli *cli) {
    DtSettings settings = dt_default_settings(cli->registry->rows);

    settings.has_default_fixes = true;
    uint32_t seed = 0; // short enough to type again
    settings.seed = getentropy(&seed, sizeof seed) == 0 ? seed : (uint64_t)time(NULL);
    return settings;
}

static bool read_left_out(DtCli *cli, const DtSchema *schema, DtGenOptions *options) {
    const char *names[DT_MOST_KINDS + 1] = {0};
    size_t kinds[DT_MOST_KINDS] = {0};
    bool chosen[DT_MOST_KINDS] = {0};
    size_t count = 0;
    for (size_t k = 0; k < schema->kind_count; k++) {
        if (!schema->kinds[k].is_record) {
            kinds[count] = k;
            names[count++] = schema->kinds[k].name;
        }
    }
    bool read = dt_option_list(cli, "without", "kind of node", names, chosen);
    for (size_t i = 0; i < count; i++) {
        options->left_out[kinds[i]] = chosen[i];
    }
    return read;
}

bool dt_option_generation(DtCli *cli, DtSettings *settings) {
    DtGenOptions *options = &settings->generation;
    DtData machine = {0};
    uint64_t size = options->size;
    settings->has_default_fixes &= !dt_option(cli, "fixes");

    if (dt_option(cli, "machine")) {
        settings->machine_file = dt_option(cli, "machine");
        options->machine = NULL;
    }
    bool read =
        dt_option_language(cli, &settings->row) &&
        (!dt_option(cli, "fixes") ||
         dt_option_generated_fixes(cli, settings->row->language, options)) &&
        dt_option_json_file(cli, "machine", &machine) &&
        dt_apply_machine(cli, settings->row->language, machine, &cli->arena, &options->machine) &&
        dt_option_number(cli, "size", 1, MOST_SIZE, &size) &&
        dt_option_percentage(cli, "near-misses", &options->near_misses) &&
        dt_option_number(cli, "max-range", 1, DT_MOST_EXACT, &options->most_values) &&
        (!dt_option(cli, "without") ||
         read_left_out(cli, settings->row->language->schema, options)) &&
        dt_option_number(cli, "seed", 0, UINT64_MAX, &settings->seed);
    options->size = (unsigned)size;
    return read;
}

static bool read_oracles(DtCli *cli, const DtRegistryRow *row, DtOracles *oracles) {
    const char *text = dt_option(cli, "oracle");
    if (!text || strcmp(text, "all") == 0) {
        *oracles = text ? dt_oracles_of(row) : *oracles;
        return true;
    }
    if (!dt_option_set(cli, "oracle", "oracle", dt_oracle_names, oracles)) {
        return false;
    }
    for (unsigned i = 0; dt_oracle_names[i]; i++) {
        if ((*oracles & ~dt_oracles_of(row)) >> i & 1) {
            return dt_option_refuse(cli, "oracle",
                                    dt_format(&cli->arena, "%s has no %s oracle",
                                              row->language->name, dt_oracle_names[i]));
        }
    }
    return true;
}

static bool read_tolerance(DtCli *cli, double *tolerance) {
    const char *text = dt_option(cli, "tolerance");
    if (!text) {
        return true;
    }
    char *end = NULL;
    *tolerance = strtod(text, &end);
    return (end != text && !*end && *tolerance >= 0 && *tolerance < 1) ||
           dt_option_refuse(
               cli, "tolerance",
               dt_format(&cli->arena,
                         "expected a number from 0 to below 1, such as 1e-9, but found \"%s\"",
                         text));
}

static bool read_comparison(DtCli *cli, DtComparison *comparison) {
    comparison->is_strict_on_overflow |= dt_option(cli, "strict-overflow") != NULL;
    comparison->ignores_dead_locations |= dt_option(cli, "ignore-dead-locations") != NULL;
    comparison->ignores_location_numbers |= dt_option(cli, "ignore-location-numbers") != NULL;
    unsigned compared = DT_ALL_ASPECTS & ~comparison->ignored;
    bool read = dt_option_set(cli, "compare", "part", dt_aspect_names, &compared) &&
                read_tolerance(cli, &comparison->tolerance);
    comparison->ignored = DT_ALL_ASPECTS & ~compared;
    return read;
}

static bool has_place_for_file(const char *command) {
    DtBuffer script = {0};
    bool has = dt_script_with_file(&script, command);
    dt_buffer_free(&script);
    return has;
}

static bool read_external(DtCli *cli, DtExternalOptions *options) {
    const char *each = dt_option(cli, "against-each");
    options->is_per_case = each != NULL;
    options->command = each ? each : dt_option(cli, "against");
    if (!options->command) {
        return true;
    }
    if (each && dt_option(cli, "against")) {
        return misuse(cli, "give --against or --against-each, not both");
    }
    if (dt_option(cli, "flip") || dt_option(cli, "engine")) {
        return misuse(cli, "--flip and --engine are for Doublethink's own evaluators; with "
                           "another implementation, they are options of `doublethink serve`");
    }
    if (!options->command[strspn(options->command, " \t\n")]) {
        return misuse(cli, "the other implementation's command is empty");
    }
    return !each || has_place_for_file(each) ||
           misuse(cli, "--against-each: the command needs a {}, for the case's file");
}

bool dt_option_judging(DtCli *cli, DtSettings *settings) {
    return read_oracles(cli, settings->row, &settings->oracles) &&
           read_comparison(cli, &settings->comparison) &&
           dt_option_duration(cli, "timeout", &settings->timeout) &&
           read_external(cli, &settings->external) &&
           dt_option_duration(cli, "start-timeout", &settings->external.start_timeout);
}

static uint64_t usable_cores(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (uint64_t)CPU_COUNT(&cores) : 1;
}

static bool read_extent(DtCli *cli, DtSettings *settings) {
    settings->jobs = settings->jobs ? settings->jobs : usable_cores();
    if (!dt_option_number(cli, "count", 1, DT_MOST_EXACT, &settings->case_limit) ||
        !dt_option_duration(cli, "time", &settings->time_limit) ||
        !dt_option_shard(cli, "shard", &settings->shard, &settings->shards) ||
        !dt_option_number(cli, "only", 0, DT_MOST_EXACT - 1, &settings->only) ||
        !dt_option_number(cli, "jobs", 1, MOST_JOBS, &settings->jobs) ||
        !dt_option_number(cli, "max-findings", 1, DT_MOST_EXACT, &settings->most_findings)) {
        return false;
    }
    if (dt_option(cli, "only")) {
        if (!dt_option(cli, "seed") || settings->case_limit || dt_option(cli, "shard")) {
            return misuse(cli, "--only needs --seed, and goes with neither --count nor --shard");
        }
        settings->is_single = true;
        settings->case_limit = 1;
        settings->time_limit = 0;
    } else if (!settings->case_limit && settings->time_limit == 0) {
        settings->time_limit = DEFAULT_SECONDS;
    }
    return true;
}

bool dt_option_campaign(DtCli *cli, DtSettings *settings) {
    settings->reduces &= !dt_option(cli, "no-reduce");
    settings->night = dt_option(cli, "night") ? dt_option(cli, "night") : settings->night;
    settings->corpus = dt_option(cli, "corpus");
    settings->flipped = dt_option(cli, "flip") ? 0 : settings->flipped;
    return dt_option_generation(cli, settings) && read_extent(cli, settings) &&
           dt_option_judging(cli, settings) &&
           dt_option_choice(cli, "driver", dt_driver_names, &settings->driver) &&
           dt_option_flips(cli, settings->row->language, &settings->flipped);
}
