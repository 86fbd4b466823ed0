#include "cli/options/against.h"

#include "cli/options/fix_options.h"
#include "cli/options/options.h"
#include "cli/options/unused_options.h"
#include "fuzz/implementation/external.h"

#include <math.h>
#include <stdlib.h>

enum { START_FACTOR = 3, LEAST_START_TIMEOUT = 5 };

bool dt_is_against(const DtCli *cli) {
    return dt_option(cli, "against") || dt_option(cli, "against-each");
}

static bool misuse(DtCli *cli, const char *message) {
    dt_cli_misuse(cli, "%s", message);
    return false;
}

static bool read_tolerance(DtCli *cli, double *tolerance) {
    const char *text = dt_option(cli, "tolerance");
    if (!text) {
        return true;
    }
    char *end = NULL;
    *tolerance = strtod(text, &end);
    return (end != text && !*end && *tolerance >= 0 && *tolerance < 1) ||
           misuse(cli, dt_format(&cli->arena,
                                 "%s: expected a number from 0 to below 1, such as 1e-9, but "
                                 "found \"%s\"",
                                 cli->given_in ? cli->given_in : "--tolerance", text));
}

bool dt_option_comparison(DtCli *cli, DtComparison *comparison) {
    *comparison = (DtComparison){
        .ignores_dead_locations = dt_option(cli, "ignore-dead-locations") != NULL,
        .ignores_location_numbers = dt_option(cli, "ignore-location-numbers") != NULL};
    unsigned compared = DT_ALL_ASPECTS;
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

static bool read_external_options(DtCli *cli, DtExternalOptions *options) {
    const char *each = dt_option(cli, "against-each");
    options->is_per_case = each != NULL;
    options->command = each ? each : dt_option(cli, "against");
    options->timeout = DT_DEFAULT_TIMEOUT;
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
    if (each && !has_place_for_file(each)) {
        return misuse(cli, "--against-each: the command needs a {}, for the case's file");
    }
    if (!dt_option_duration(cli, "timeout", &options->timeout)) {
        return false;
    }
    options->start_timeout = fmax(START_FACTOR * options->timeout, LEAST_START_TIMEOUT);
    return dt_option_duration(cli, "start-timeout", &options->start_timeout);
}

static bool is_a_node(const DtRegistry *registry, const char *name, DtSuggestion *suggestion) {
    for (size_t i = 0; i < registry->count; i++) {
        const DtSchema *schema = registry->rows[i].language->schema;
        for (const DtKind *kind = schema->kinds; kind < schema->kinds + schema->kind_count;
             kind++) {
            if (!kind->is_record && strcmp(kind->name, name) == 0) {
                return true;
            }
            dt_suggestion_offer(suggestion, kind->is_record ? "" : kind->name);
        }
    }
    return false;
}

// Only a warning, since a later version may have such nodes.
static void warn_of_unknown_nodes(DtCli *cli, DtData names) {
    for (size_t i = 0; i < names.count; i++) {
        DtSuggestion suggestion = {.wanted = names.items[i].string};
        if (!is_a_node(cli->registry, suggestion.wanted, &suggestion)) {
            DtError error;
            dt_fail_unknown(&error, "kind of node", &suggestion);
            dt_cli_fail(cli, DT_EXIT_CLEAN, "warning: in the hello's \"unsupported\": %s",
                        error.message);
        }
    }
}

static DtExit vet(DtCli *cli, const DtLanguage *language, const DtCandidate *candidate) {
    const DtHandshake *hello = &candidate->peer->hello;
    if (dt_candidate_failure(candidate)) {
        return dt_cli_fail(cli, DT_EXIT_FAILED, "%s", dt_candidate_failure(candidate));
    }
    if (language && !dt_handshake_has_language(hello, language)) {
        return dt_cli_fail(cli, DT_EXIT_USAGE, "%s does not list %s among its \"languages\"",
                           candidate->name, language->name);
    }
    if (candidate->comparison.ignored == DT_ALL_ASPECTS) {
        dt_cli_fail(cli, DT_EXIT_CLEAN,
                    "warning: %s observes nothing that is to be compared, so only statuses are",
                    candidate->name);
    }
    warn_of_unknown_nodes(cli, hello->unsupported);
    return DT_EXIT_CLEAN;
}

static DtExit open_own(DtCli *cli, const DtLanguage *language, DtComparison comparison,
                       DtCandidate *candidate) {
    DtFixes flipped = 0;
    // Files may hold cases of several languages; but a case with nothing to flip is a mistake.
    bool reads_files = cli->command->operands != NULL;
    if ((reads_files && !dt_option_own_flips(cli, language, &flipped)) ||
        (!flipped && !dt_option_flips(cli, language, &flipped))) {
        return DT_EXIT_USAGE;
    }
    *candidate = dt_optimised_candidate(language, flipped, &cli->arena);
    candidate->comparison = comparison;
    return DT_EXIT_CLEAN;
}

DtExit dt_open_candidate(DtCli *cli, const DtLanguage *language, DtCandidate *candidate) {
    DtExternalOptions options = {0};
    if (!dt_option_comparison(cli, &options.comparison)) {
        return DT_EXIT_USAGE;
    }
    dt_warn_of_unused_options(cli, language);
    if (!dt_is_against(cli)) {
        return open_own(cli, language, options.comparison, candidate);
    }
    if (!read_external_options(cli, &options)) {
        return DT_EXIT_USAGE;
    }
    *candidate = dt_external_candidate(&options);
    DtExit status = vet(cli, language, candidate);
    if (status != DT_EXIT_CLEAN) {
        dt_candidate_close(candidate);
    }
    return status;
}

DtExit dt_close_candidate(DtCli *cli, DtCandidate *candidate, DtExit status) {
    if (dt_candidate_failure(candidate)) {
        status = dt_cli_fail(cli, DT_EXIT_FAILED, "%s", dt_candidate_failure(candidate));
    }
    dt_candidate_close(candidate);
    return status;
}
