#include "cli/input/cases.h"

#include "cli/options/options.h"
#include "oracle/core/base/unicode.h"
#include "oracle/core/case/case_json.h"

bool dt_is_one_of_many(const DtCli *cli, const DtCaseEntry *entry) {
    return cli->operand_count > 1 || entry->form == DT_FORM_JSON_LINES || entry->has_neighbour;
}

const char *dt_entry_label(const DtCaseEntry *entry, DtArena *arena) {
    const char *place = entry->form == DT_FORM_PROGRAM
                            ? entry->file
                            : dt_format(arena, "%s:%u", entry->file, entry->line);
    return entry->subject.id ? dt_format(arena, "%s (%s)", place, entry->subject.id) : place;
}

void dt_cli_put_heading(DtCli *cli, const char *label, bool is_first) {
    dt_put(&cli->out, is_first ? "==> " : "\n==> ");
    dt_cli_put_text(cli, label);
    dt_put(&cli->out, " <==\n");
}

void dt_cli_put_program(DtCli *cli, const DtCase *subject) {
    const DtSyntax *syntax = subject->language->syntax;
    syntax->print_settings(&cli->out, subject);
    syntax->print(&cli->out, subject->program);
    dt_put_char(&cli->out, '\n');
}

static bool is_valid_as(const DtCli *cli, const DtCaseEntry *entry, const DtLanguage *language,
                        DtArena *arena) {
    DtCase subject = {.language = language};
    DtError unused;
    if (entry->fields.kind == DT_OBJECT) {
        return dt_case_from_data(cli->registry, language, entry->fields, arena, &subject, &unused);
    }
    return entry->form == DT_FORM_PROGRAM && entry->source &&
           dt_check_utf8(entry->source, strlen(entry->source), &unused) &&
           language->syntax->parse(entry->source, arena, &subject, &unused);
}

// For an invalid case whose language nothing stated. It is not run as another's, since a slip in
// one language can be a program of the next. NULL if no language would take it.
static const char *advice_on_language(const DtCli *cli, const DtCaseEntry *entry, DtArena *arena) {
    if (dt_option(cli, "lang") || dt_language_of_path(cli->registry, entry->file) ||
        dt_member(entry->fields, "language").kind != DT_ABSENT) {
        return NULL;
    }
    const char *options = NULL;
    for (size_t i = 1; i < cli->registry->count; i++) {
        const DtLanguage *language = cli->registry->rows[i].language;
        if (is_valid_as(cli, entry, language, arena)) {
            options = dt_format(arena, "%s%s--lang %s", options ? options : "",
                                options ? " or " : "", language->name);
        }
    }
    return options ? dt_format(arena, "it was read as %s, and would be valid with %s",
                               cli->registry->rows[0].language->name, options)
                   : NULL;
}

static void report_invalid(DtCli *cli, DtCaseEntry *entry, DtArena *arena) {
    const char *advice = advice_on_language(cli, entry, arena);
    if (cli->json) {
        if (advice) {
            DtError *error = &entry->error;
            DtError placed = *error;
            dt_fail(error, "%s; %s", placed.message, advice);
            error->line = placed.line;
            error->column = placed.column;
        }
        dt_cli_put_json(cli, dt_invalid_outcome(entry, arena));
        return;
    }
    DtBuffer text = {0};
    dt_put_format(&text, "%s:%u", entry->file, entry->error.line);
    if (entry->error.column) {
        dt_put_format(&text, ":%u", entry->error.column);
    }
    dt_put(&text, ": invalid");
    if (entry->subject.id) {
        dt_put_format(&text, " case \"%s\"", entry->subject.id);
    }
    dt_put_format(&text, ": %s\n", entry->error.message);
    dt_put_excerpt(&text, &entry->excerpt);
    if (advice) {
        dt_put_format(&text, "note: %s\n", advice);
    }
    dt_cli_say(cli, dt_buffer_text(&text));
    dt_buffer_free(&text);
}

// Whoever feeds us through a pipe may be waiting for the answers so far.
static bool flush_answers(void *cli) {
    return dt_cli_flush(cli);
}

typedef struct {
    DtCli *cli;
    const DtLanguage *language;
    DtVisitor *visitor;
    DtArena arena;
    DtExit status;
    bool stopped;
} Walk;

static void fail_file(Walk *walk, DtExit status, const DtCaseFile *file, const char *cause) {
    walk->status =
        dt_worse_exit(walk->status, dt_cli_fail(walk->cli, status, "%s: %s", file->name, cause));
}

static void visit_entry(Walk *walk, DtCaseEntry *entry) {
    if (!entry->valid) {
        report_invalid(walk->cli, entry, &walk->arena);
        walk->visitor->invalid++;
    } else if (!walk->visitor->visit(walk->cli, entry, &walk->arena, walk->visitor->context)) {
        walk->stopped = true;
    }
    if (!entry->valid || walk->stopped) {
        walk->status = dt_worse_exit(walk->status, DT_EXIT_USAGE);
    }
    walk->stopped |= !dt_cli_drain(walk->cli);
    dt_arena_reset(&walk->arena);
}

static void visit_file(Walk *walk, const char *path) {
    DtCaseFile file;
    DtError error;
    if (!dt_case_file_open(&file, walk->cli->registry, walk->language, path, &error)) {
        fail_file(walk, DT_EXIT_USAGE, &file, error.message);
        return;
    }
    const DtRegistryRow *named = dt_language_of_path(walk->cli->registry, path);
    if (named && named->language != file.language) {
        dt_cli_fail(walk->cli, DT_EXIT_CLEAN,
                    "warning: %s has the extension of %s, but --lang has it read as %s", path,
                    named->language->name, file.language->name);
    }
    file.pieces.lines.before_wait = (DtBeforeWait){flush_answers, walk->cli};
    DtCaseEntry entry;
    bool is_empty = true;
    while (!walk->stopped && dt_case_file_next(&file, &walk->arena, &entry) &&
           !walk->cli->output_errno) {
        is_empty = false;
        visit_entry(walk, &entry);
    }
    walk->stopped |= walk->cli->output_errno != 0;
    if (file.pieces.lines.read_errno) {
        dt_fail(&error, "cannot read it: %s", strerror(file.pieces.lines.read_errno));
        fail_file(walk, DT_EXIT_FAILED, &file, error.message);
    } else if (is_empty && !walk->stopped) {
        fail_file(walk, DT_EXIT_USAGE, &file, "it is empty: there is no case or program in it");
    }
    dt_case_file_close(&file);
}

DtExit dt_visit_cases(DtCli *cli, const char *const *paths, size_t count, DtVisitor *visitor) {
    const DtRegistryRow *row = NULL;
    if (!dt_option_language(cli, &row)) {
        return DT_EXIT_USAGE;
    }
    if (count == 0) {
        return dt_cli_misuse(cli, "%s needs a file, or - for standard input", cli->command->name);
    }
    Walk walk = {.cli = cli, .language = row ? row->language : NULL, .visitor = visitor};
    for (size_t i = 0; i < count && !walk.stopped; i++) {
        visit_file(&walk, paths[i]);
    }
    dt_arena_free(&walk.arena);
    return walk.status;
}
