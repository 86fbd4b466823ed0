#include "cli/options/fix_options.h"

#include "cli/options/options.h"
#include "oracle/core/case/names.h"

static const char separators[] = ", \t";

// NULL at the end of the list.
static const char *next_word(const char **list, DtArena *arena) {
    const char *start = *list + strspn(*list, separators);
    size_t length = strcspn(start, separators);
    *list = start + length;
    return length ? dt_text_copy(arena, start, length).bytes : NULL;
}

static bool has_fix(const DtLanguage *language, const char *name) {
    DtFixes fixes = 0;
    DtError unused;
    return dt_fixes_parse(language, name, &fixes, &unused);
}

// The language that has the fix, if that is not this one. Otherwise NULL.
static const DtLanguage *other_owner(const DtCli *cli, const DtLanguage *language,
                                     const char *name) {
    for (size_t i = 0; i < cli->registry->count && !has_fix(language, name); i++) {
        if (has_fix(cli->registry->rows[i].language, name)) {
            return cli->registry->rows[i].language;
        }
    }
    return NULL;
}

static bool refuse_list(DtCli *cli, const char *option, const DtLanguage *language,
                        const char *list, DtError *error) {
    bool is_default = !cli->command->operands && !dt_option(cli, "lang");
    for (const char *name; (name = next_word(&list, &cli->arena));) {
        const DtLanguage *owner = other_owner(cli, language, name);
        if (owner) {
            dt_fail(error, "\"%s\" is a fix of %s, not of %s%s%s", name, owner->name,
                    language->name, is_default ? "; add --lang " : "",
                    is_default ? owner->name : "");
            break;
        }
    }
    return dt_option_refuse(cli, option, error->message);
}

bool dt_option_fixes(DtCli *cli, const DtLanguage *language, DtFixes *fixes) {
    const char *list = dt_option(cli, "fixes");
    DtError error;
    return !list || dt_fixes_parse(language, list, fixes, &error) ||
           refuse_list(cli, "fixes", language, list, &error);
}

bool dt_option_generated_fixes(DtCli *cli, const DtLanguage *language, DtGenOptions *options) {
    const char *list = dt_option(cli, "fixes");
    DtSuggestion suggestion = {.wanted = list ? list : ""};
    dt_suggestion_offer(&suggestion, "random");
    options->random_fixes = strcmp(suggestion.wanted, "random") == 0;
    DtError error;
    if (!list || options->random_fixes || dt_fixes_parse(language, list, &options->fixes, &error)) {
        return true;
    }
    if (suggestion.best) {
        dt_fail_unknown(&error, "fix", &suggestion);
    }
    return refuse_list(cli, "fixes", language, list, &error);
}

static const char *without_foreign(DtCli *cli, const DtLanguage *language, const char *list) {
    const char *own = "";
    for (const char *name; (name = next_word(&list, &cli->arena));) {
        own = other_owner(cli, language, name) ? own : dt_format(&cli->arena, "%s,%s", own, name);
    }
    return own;
}

// A name that no language has may be a slip in that of any.
static void suggest_from_all(DtCli *cli, const DtLanguage *language, const char *list,
                             DtError *error) {
    DtSuggestion suggestion = {0};
    do {
        suggestion.wanted = next_word(&list, &cli->arena);
    } while (suggestion.wanted && has_fix(language, suggestion.wanted));
    for (size_t row = 0; suggestion.wanted && row < cli->registry->count; row++) {
        const DtLanguage *other = cli->registry->rows[row].language;
        for (size_t i = 0; i < other->fix_count; i++) {
            dt_suggestion_offer(&suggestion, other->fixes[i].name);
        }
    }
    if (suggestion.best) {
        dt_fail_unknown(error, "fix", &suggestion);
    }
}

static bool read_flip(DtCli *cli, const DtLanguage *language, const char *given, bool among_others,
                      DtFixes *flipped) {
    const char *list = among_others ? without_foreign(cli, language, given) : given;
    DtFixes fixes = 0;
    DtError error;
    if (!dt_fixes_parse(language, list, &fixes, &error)) {
        if (among_others) {
            suggest_from_all(cli, language, list, &error);
        }
        return refuse_list(cli, "flip", language, list, &error);
    }
    bool is_all_foreign = !*list && given[strspn(given, separators)];
    if (!fixes && !is_all_foreign) {
        dt_cli_misuse(cli, "--flip needs the name of a fix");
        return false;
    }
    *flipped |= fixes;
    return true;
}

static bool read_flips(DtCli *cli, const DtLanguage *language, bool among_others,
                       DtFixes *flipped) {
    for (const DtGivenOption *given = cli->given; given < cli->given + cli->given_count; given++) {
        if (strcmp(given->name, "flip") == 0 &&
            !read_flip(cli, language, given->value, among_others, flipped)) {
            return false;
        }
    }
    return true;
}

bool dt_option_flips(DtCli *cli, const DtLanguage *language, DtFixes *flipped) {
    return read_flips(cli, language, false, flipped);
}

bool dt_option_own_flips(DtCli *cli, const DtLanguage *language, DtFixes *flipped) {
    return read_flips(cli, language, true, flipped);
}
