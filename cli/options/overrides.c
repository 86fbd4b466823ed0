#include "cli/options/overrides.h"

#include "cli/options/fix_options.h"
#include "cli/options/options.h"
#include "oracle/core/base/unicode.h"

static bool is_input(const DtGivenOption *option) {
    return strcmp(option->name, "input") == 0;
}

static DtText input_name(const DtGivenOption *option, DtArena *arena) {
    return dt_text_copy(arena, option->value, strcspn(option->value, "="));
}

bool dt_overrides_read(DtCli *cli, DtOverrides *overrides) {
    *overrides =
        (DtOverrides){.unused = dt_alloc_zeroed(&cli->arena, cli->given_count * sizeof(bool))};
    for (size_t i = 0; i < cli->given_count; i++) {
        const char *text = cli->given[i].value;
        DtError error;
        overrides->unused[i] = is_input(&cli->given[i]);
        if (overrides->unused[i] &&
            (*text == '=' || !strchr(text, '=') || !dt_check_utf8(text, strlen(text), &error))) {
            dt_cli_misuse(cli, "--input: expected NAME=VALUE, but found \"%s\"", text);
            return false;
        }
    }
    return dt_option_json_file(cli, "machine", &overrides->machine);
}

static bool mentions(const DtSchema *schema, const DtNode *tree, DtText name) {
    const DtKind *kind = &schema->kinds[tree->kind];
    for (size_t f = 0; f < kind->field_count; f++) {
        const DtField *field = &kind->fields[f];
        if (field->type == DT_FIELD_NAME &&
            dt_text_equal(*(const DtText *)dt_field(tree, field), name)) {
            return true;
        }
        DtList children = dt_field_children(tree, field);
        for (size_t i = 0; i < children.count; i++) {
            if (children.items[i] && mentions(schema, children.items[i], name)) {
                return true;
            }
        }
    }
    return false;
}

static bool apply_input(DtCli *cli, const DtGivenOption *option, bool *unused, DtArena *arena,
                        DtCase *subject) {
    const DtLanguage *language = subject->language;
    DtText name = input_name(option, arena);
    DtData datum;
    DtError error;
    if (!dt_parse_datum(language, option->value + name.length + 1, arena, &datum, &error)) {
        dt_cli_misuse(cli, "--input %s: %s", option->value, error.message);
        return false;
    }
    subject->inputs = dt_with_member(arena, subject->inputs, name.bytes, datum);
    *unused = *unused && !mentions(language->schema, subject->program, name);
    return true;
}

bool dt_overrides_apply(DtCli *cli, DtOverrides *overrides, DtArena *arena, DtCase *subject) {
    for (size_t i = 0; i < cli->given_count; i++) {
        if (is_input(&cli->given[i]) &&
            !apply_input(cli, &cli->given[i], &overrides->unused[i], arena, subject)) {
            return false;
        }
    }
    return dt_option_fixes(cli, subject->language, &subject->fixes) &&
           dt_apply_machine(cli, subject->language, overrides->machine, arena, &subject->machine);
}

void dt_overrides_warn_of_unused(DtCli *cli, const DtOverrides *overrides) {
    for (size_t i = 0; i < cli->given_count; i++) {
        if (overrides->unused[i]) {
            dt_cli_fail(cli, DT_EXIT_CLEAN,
                        "warning: --input had no effect: no program has the name \"%s\"",
                        input_name(&cli->given[i], &cli->arena).bytes);
        }
    }
}
