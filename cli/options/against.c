#include "cli/options/against.h"

#include "cli/options/options.h"
#include "cli/options/unused_options.h"
#include "fuzz/implementation/evaluators.h"
#include "oracle/core/case/names.h"

bool dt_option_evaluator(DtCli *cli, DtImplementation *evaluator) {
    const char *const names[] = {dt_reference.name, dt_optimised.name, NULL};
    unsigned index = 0;
    bool read = dt_option_choice(cli, "engine", names, &index);
    *evaluator = index ? dt_optimised : dt_reference;
    return read;
}

bool dt_is_against(const DtCli *cli) {
    return dt_option(cli, "against") || dt_option(cli, "against-each");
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

static DtExit check_claims(DtCli *cli, const DtLanguage *language,
                           const DtImplementation *candidate) {
    const DtHandshake *hello = &candidate->claims;
    if (dt_why_unusable(candidate)) {
        return dt_cli_fail(cli, DT_EXIT_FAILED, "%s", dt_why_unusable(candidate));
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

DtExit dt_open_candidate(DtCli *cli, const DtSettings *settings, DtImplementation *candidate) {
    const DtLanguage *language = settings->row ? settings->row->language : NULL;
    dt_warn_of_unused_options(cli, language);
    *candidate = settings->external.command
                     ? dt_external(settings->external, settings->timeout)
                     : dt_optimised_flipped(language, settings->flipped, &cli->arena);
    candidate->timeout = settings->timeout;
    dt_set_comparison(candidate, settings->comparison);
    DtExit status =
        settings->external.command ? check_claims(cli, language, candidate) : DT_EXIT_CLEAN;
    if (status != DT_EXIT_CLEAN) {
        dt_implementation_close(candidate);
    }
    return status;
}

DtExit dt_close_candidate(DtCli *cli, DtImplementation *candidate, DtExit status) {
    if (dt_why_unusable(candidate)) {
        status = dt_cli_fail(cli, DT_EXIT_FAILED, "%s", dt_why_unusable(candidate));
    }
    dt_implementation_close(candidate);
    return status;
}

bool dt_take_claimed_fixes(DtCli *cli, const DtImplementation *candidate,
                           const DtLanguage *language, DtFixes *fixes) {
    const char *given = dt_option(cli, "fixes");
    DtFixes asked = *fixes;
    DtError error;
    if (candidate->claims.fixes.kind == DT_ABSENT) {
        return true;
    }
    if (!dt_claimed_dialect(&candidate->claims, language, fixes, &error)) {
        dt_cli_fail(cli, DT_EXIT_USAGE, "the \"fixes\" in the hello of %s: %s", candidate->name,
                    error.message);
        return false;
    }
    if (given && (asked != *fixes || strcmp(given, "random") == 0)) {
        dt_cli_fail(cli, DT_EXIT_USAGE, "--fixes %s: %s says that its one dialect is %s", given,
                    candidate->name, dt_fixes_text(language, *fixes, &cli->arena));
        return false;
    }
    return true;
}
