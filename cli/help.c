#include "cli/help.h"

#include "cli/options/unused_options.h"
#include "fuzz/judge/judge.h"

enum { OPTION_COLUMNS = 22, LINE_COLUMNS = 80 };

const DtOption dt_common_options[] = {
    {"json", NULL, "print JSON Lines, and nothing else"},
    {"help", NULL, "print this help"},
    {0},
};

const char dt_exit_status_help[] =
    "0 nothing wrong was found; 1 a divergence, crash or failed\n"
    "expectation; 2 bad usage or invalid input; 3 the run itself failed.";

void dt_put_overview(DtBuffer *out, const DtRegistry *registry) {
    dt_put(out, "Doublethink is a differential test oracle and fuzzer for languages with a formal\n"
                "semantics.\n\n"
                "Usage: doublethink COMMAND [OPTION]... [FILE]...\n\n"
                "Commands:\n");
    for (const DtCommand *const *command = dt_commands; *command; command++) {
        dt_put_format(out, "  %-10s%s\n", (*command)->name, (*command)->summary);
    }
    dt_put(out, "\nLanguages:");
    for (size_t i = 0; i < registry->count; i++) {
        const DtLanguage *language = registry->rows[i].language;
        dt_put_format(out, "%s %s (%s)", i ? "," : "", language->name, language->extension);
    }
    dt_put_format(out, "\n\nExit status: %s\n\n", dt_exit_status_help);
    dt_put(out, "Examples:\n"
                "  doublethink gen --seed 1 | doublethink eval -\n"
                "  doublethink help eval\n"
                "  doublethink help while\n"
                "  doublethink --version\n");
}

static void put_options(DtBuffer *out, const DtOption *options) {
    for (const DtOption *option = options; option && option->name; option++) {
        size_t start = out->length;
        dt_put_format(out, "  --%s %s", option->name, option->value ? option->value : "");
        size_t width = out->length - start;
        if (width >= OPTION_COLUMNS) {
            dt_buffer_truncate(out, out->length - !option->value);
            dt_put_char(out, '\n');
            width = 0;
        }
        dt_put_format(out, "%*s%s\n", (int)(OPTION_COLUMNS - width), "", option->help);
    }
}

static void put_indented(DtBuffer *out, const char *lines) {
    while (*lines) {
        lines += strspn(lines, " ");
        size_t length = strcspn(lines, "\n");
        dt_put_format(out, "  %.*s\n", (int)length, lines);
        lines += length + (lines[length] == '\n');
    }
}

void dt_put_command_help(DtBuffer *out, const DtCommand *command) {
    dt_put_format(out, "Usage: doublethink %s [OPTION]...", command->name);
    if (command->operands) {
        dt_put_format(out, " %s", command->operands);
    }
    dt_put_format(out, "\n\n%s\n\nOptions:\n", command->description);
    put_options(out, command->options);
    put_options(out, dt_common_options);
    dt_put(out, "\nExamples:\n");
    put_indented(out, command->examples);
}

// Starts a line with the label, and fills lines under it with the words.
static void put_filled(DtBuffer *out, const char *label, const char *words) {
    size_t line = out->length;
    dt_put(out, label);
    while (*words) {
        size_t length = strcspn(words, " ");
        if (out->length - line + length >= LINE_COLUMNS) {
            line = out->length + 1;
            dt_put_format(out, "\n%*s", (int)strlen(label), "");
        }
        dt_put_format(out, " %.*s", (int)length, words);
        words += length + (words[length] == ' ');
    }
    dt_put_char(out, '\n');
}

static void put_kinds(DtBuffer *out, const DtSchema *schema) {
    DtBuffer names = {0};
    for (size_t i = 0; i < schema->kind_count; i++) {
        if (!schema->kinds[i].is_record) {
            dt_put_format(&names, "%s ", schema->kinds[i].name);
        }
    }
    dt_put(out, "\nKinds of node, for --without and a hello's \"unsupported\":\n");
    put_filled(out, " ", dt_buffer_text(&names));
    dt_buffer_free(&names);
}

void dt_put_language_help(DtBuffer *out, const DtRegistryRow *row) {
    const DtLanguage *language = row->language;
    dt_put_format(out, "Choose it with --lang %s, or by the extension %s.\n\n", language->name,
                  language->extension);
    dt_put(out, "Forms, for fmt --to: text json");
    for (size_t i = 0; i < language->syntax->translation_count; i++) {
        dt_put_format(out, " %s", language->syntax->translations[i].name);
    }
    dt_put(out, "\nOracles, for --oracle:");
    for (unsigned i = 0; dt_oracle_names[i]; i++) {
        if (dt_oracles_of(row) >> i & 1) {
            dt_put_format(out, " %s", dt_oracle_names[i]);
        }
    }
    dt_put(out,
           "\n\nFixes, for --fixes and --flip; all are off in published and on in corrected:\n");
    for (size_t i = 0; i < language->fix_count; i++) {
        dt_put_format(out, "  %s\n", language->fixes[i].name);
        put_filled(out, "    off:", language->fixes[i].off);
        put_filled(out, "    on: ", language->fixes[i].on);
    }
    put_kinds(out, language->schema);
    dt_put_unused_options(out, language);
}
