#include "cli/input/cases.h"
#include "cli/options/options.h"
#include "cli/options/words.h"
#include "cli/output/conversion.h"
#include "oracle/core/case/case_json.h"
#include "oracle/core/json/fields.h"

#include <limits.h>

// Indices into the names of the forms, where the languages' translations follow these.
enum { TO_TEXT, TO_JSON, FIRST_TRANSLATION };
#define TO_THE_OTHER UINT_MAX

typedef struct {
    const char **names; // ends in NULL
    unsigned target;
    uint64_t printed;
} Fmt;

// The first has no heading, so that a stream of one case gives a program file.
static void put_heading(DtCli *cli, const Fmt *fmt, const DtCaseEntry *entry, DtArena *arena) {
    if (fmt->printed || cli->operand_count > 1) {
        dt_cli_put_heading(cli, dt_entry_label(entry, arena), fmt->printed == 0);
    }
}

static bool format_case(DtCli *cli, DtCaseEntry *entry, DtArena *arena, void *context) {
    Fmt *fmt = context;
    bool to_text = fmt->target == TO_THE_OTHER ? !entry->source : fmt->target == TO_TEXT;
    bool one_of_many = dt_is_one_of_many(cli, entry);
    if (cli->json || (one_of_many && !to_text)) {
        dt_cli_put_json(
            cli, dt_convert_entry(cli, entry, to_text ? DT_WITH_TEXT : DT_WITH_PROGRAM, arena));
    } else if (!to_text) {
        dt_put_json_pretty(&cli->out, dt_convert_entry(cli, entry, DT_WITH_PROGRAM, arena));
        dt_put_char(&cli->out, '\n');
    } else {
        put_heading(cli, fmt, entry, arena);
        dt_cli_put_program(cli, &entry->subject);
    }
    fmt->printed++;
    return true;
}

static const DtTranslation *find_translation(const DtSyntax *syntax, const char *name) {
    for (size_t i = 0; i < syntax->translation_count; i++) {
        if (strcmp(syntax->translations[i].name, name) == 0) {
            return &syntax->translations[i];
        }
    }
    return NULL;
}

static void put_translation_line(DtCli *cli, const DtTranslation *translation,
                                 const DtCase *subject) {
    DtBuffer text = {0};
    translation->print(&text, subject);
    dt_cli_put_json(cli, DT_OBJECT_OF(&cli->arena,
                                      {"id", subject->id ? dt_string(subject->id) : (DtData){0}},
                                      {translation->name, dt_string(dt_buffer_text(&text))}));
    dt_buffer_free(&text);
}

static bool translate_case(DtCli *cli, DtCaseEntry *entry, DtArena *arena, void *context) {
    Fmt *fmt = context;
    const char *form = fmt->names[fmt->target];
    const DtLanguage *language = entry->subject.language;
    const DtTranslation *translation = find_translation(language->syntax, form);
    if (!translation) {
        dt_cli_fail(cli, DT_EXIT_USAGE, "%s: a %s program cannot be written as %s",
                    dt_entry_label(entry, arena), language->name, form);
        return false;
    }
    if (cli->json) {
        put_translation_line(cli, translation, &entry->subject);
    } else {
        put_heading(cli, fmt, entry, arena);
        translation->print(&cli->out, &entry->subject);
    }
    fmt->printed++;
    return true;
}

// Languages may share a form.
static const char **list_forms(const DtRegistry *registry, DtArena *arena) {
    DtWords names = {0};
    dt_add_word(arena, &names, "text");
    dt_add_word(arena, &names, "json");
    for (size_t i = 0; i < registry->count; i++) {
        const DtSyntax *syntax = registry->rows[i].language->syntax;
        for (size_t j = 0; j < syntax->translation_count; j++) {
            dt_add_new_word(arena, &names, syntax->translations[j].name);
        }
    }
    return names.items;
}

static DtExit run(DtCli *cli) {
    Fmt fmt = {.names = list_forms(cli->registry, &cli->arena), .target = TO_THE_OTHER};
    if (!dt_option_choice(cli, "to", fmt.names, &fmt.target)) {
        return DT_EXIT_USAGE;
    }
    bool translates = fmt.target != TO_THE_OTHER && fmt.target >= FIRST_TRANSLATION;
    DtVisitor visitor = {.visit = translates ? translate_case : format_case, .context = &fmt};
    return dt_visit_cases(cli, cli->operands, cli->operand_count, &visitor);
}

static const DtOption options[] = {
    {"to", "FORM", "text or json (default: the one the input is not), or another"},
    DT_LANGUAGE_OPTION,
    {0},
};

const DtCommand dt_fmt_command = {
    .name = "fmt",
    .summary = "Convert programs between text and JSON",
    .operands = "FILE...",
    .description =
        "Prints each case as a program file or as JSON; - is standard input. With --json,\n"
        "each case is one line with \"text\" or \"program\", and keeps its other fields.\n"
        "No file is changed, and comments are not carried over. Any other form is a\n"
        "translation, one way; `doublethink help LANGUAGE` names those of a language.",
    .examples = "doublethink fmt braking.ns > braking.json\n"
                "doublethink fmt --to text --json cases.jsonl\n"
                "doublethink gen --lang loopw | doublethink fmt --lang loopw --to ada -",
    .options = options,
    .run = run,
};
