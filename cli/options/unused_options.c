#include "cli/options/unused_options.h"

#include "cli/options/options.h"

typedef struct {
    const char *name;
    const char *value; // the one that is idle; NULL for any
    const char *lack;  // to follow "has no"
    bool is_unused;
    bool is_refused; // by whatever reads it
} Need;

typedef struct {
    Need items[6];
} Needs;

static Needs needs_of(const DtLanguage *language) {
    return (Needs){{
        {"input", NULL, "inputs", !language->check_datum, true},
        {"machine", NULL, "machine settings", !language->read_machine, true},
        {"max-range", NULL, "ranges in its types", !language->values_have_types, false},
        {"compare", "types", "types in its outcomes", !language->values_have_types, false},
        {"tolerance", NULL, "reals that are compared as numbers", !language->reals, false},
        {"ignore-dead-locations", NULL, "dead locations in its store", !language->live_locations,
         false},
    }};
}

void dt_warn_of_unused_options(DtCli *cli, const DtLanguage *language) {
    if (!language) {
        return;
    }
    Needs needs = needs_of(language);
    for (const Need *need = needs.items; need < needs.items + DT_COUNT(needs.items); need++) {
        const char *given = dt_option(cli, need->name);
        if (!given || !need->is_unused || need->is_refused) {
            continue;
        }
        if (!need->value) {
            dt_cli_fail(cli, DT_EXIT_CLEAN, "warning: --%s has no effect: %s has no %s", need->name,
                        language->name, need->lack);
        } else if (strcmp(given, need->value) == 0) {
            dt_cli_fail(cli, DT_EXIT_CLEAN, "warning: --%s %s leaves only the status: %s has no %s",
                        need->name, given, language->name, need->lack);
        }
    }
}

void dt_put_unused_options(DtBuffer *out, const DtLanguage *language) {
    enum { NAME_COLUMNS = 24 };
    const char *heading = "\nOptions that do not apply:\n";
    Needs needs = needs_of(language);
    for (const Need *need = needs.items; need < needs.items + DT_COUNT(needs.items); need++) {
        if (need->is_unused) {
            dt_put_format(out, "%s  --%s %-*sit has no %s\n", heading, need->name,
                          NAME_COLUMNS - (int)strlen(need->name) - 2,
                          need->value ? need->value : "", need->lack);
            heading = "";
        }
    }
}
