#include "cli/input/cases.h"
#include "cli/options/against.h"
#include "cli/options/fix_options.h"
#include "cli/options/options.h"
#include "cli/options/words.h"
#include "fuzz/implementation/evaluators.h"
#include "fuzz/implementation/transport.h"
#include "oracle/core/case/case_json.h"

typedef struct {
    DtCli *cli;
    DtImplementation evaluator;
    const DtRegistryRow *row; // of a case that names no language
    DtFixes *flipped;         // by the registry's row
    DtArena arena;
} Server;

static DtWords flipped_names(const Server *server) {
    DtCli *cli = server->cli;
    DtWords names = {0};
    for (size_t row = 0; row < cli->registry->count; row++) {
        const DtLanguage *language = cli->registry->rows[row].language;
        bool is_all = server->flipped[row] == dt_all_fixes(language);
        for (size_t i = 0; i < language->fix_count; i++) {
            if (server->flipped[row] >> i & 1) {
                dt_add_new_word(&cli->arena, &names,
                                is_all ? "corrected" : language->fixes[i].name);
            }
        }
    }
    return names;
}

static const char *name_of(const Server *server) {
    DtArena *arena = &server->cli->arena;
    DtWords fixes = flipped_names(server);
    const char *name = dt_format(arena, "doublethink %s", server->evaluator.name);
    for (size_t i = 0; i < fixes.count; i++) {
        name = dt_format(arena, "%s%s%s", name, i ? "," : " with ", fixes.items[i]);
    }
    return fixes.count ? dt_format(arena, "%s flipped", name) : name;
}

static void say_hello(const Server *server) {

    DtCli *cli = server->cli;
    DtData *languages = DT_NEW_ARRAY(&cli->arena, DtData, cli->registry->count);
    for (size_t i = 0; i < cli->registry->count; i++) {
        languages[i] = dt_string(cli->registry->rows[i].language->name);
    }
    DtHandshake hello = {.name = name_of(server),
                         .version = dt_version(),
                         .languages = dt_array(languages, cli->registry->count),
                         .unsupported = dt_array(NULL, 0)};
    dt_cli_put_json(cli, dt_handshake_to_data(&hello, &cli->arena));
}

static void answer(Server *server, DtCaseEntry *entry) {
    DtBuffer *out = &server->cli->out;
    DtCase *subject = &entry->subject;
    if (!entry->valid) {
        dt_put_json(out, dt_invalid_outcome(entry, &server->arena));
        return;
    }
    subject->fixes ^= server->flipped[dt_row_number(server->cli->registry, subject->language)];
    DtOutcome outcome = dt_run(&server->evaluator, subject,
                               &(DtEvalOptions){.budget = DT_CAMPAIGN_BUDGET}, &server->arena);
    dt_put_outcome(out, &outcome, subject->id);
    if (out->length >= DT_MOST_ANSWER_BYTES) {
        dt_buffer_truncate(out, 0);
        outcome = (DtOutcome){.status = DT_LIMIT, .reason = "the outcome is too long to send"};
        dt_put_outcome(out, &outcome, subject->id);
    }
}

static DtExit serve(Server *server) {
    DtCli *cli = server->cli;
    DtCaseFile file;
    DtError error;
    if (!dt_case_file_open(&file, cli->registry, server->row->language, "-", &error)) {
        return dt_cli_fail(cli, DT_EXIT_FAILED, "%s: %s", file.name, error.message);
    }
    file.pieces.form = DT_FORM_JSON_LINES;
    say_hello(server);
    DtCaseEntry entry;
    while (dt_cli_flush(cli) && dt_case_file_next(&file, &server->arena, &entry)) {
        answer(server, &entry);
        dt_put_char(&cli->out, '\n');
        dt_arena_reset(&server->arena);
    }
    int cause = file.pieces.lines.read_errno;
    dt_case_file_close(&file);
    dt_arena_free(&server->arena);
    return cause
               ? dt_cli_fail(cli, DT_EXIT_FAILED, "cannot read standard input: %s", strerror(cause))
               : DT_EXIT_CLEAN;
}

// With --lang the fixes are that language's, and otherwise any language's.
static bool read_flips(Server *server) {
    DtCli *cli = server->cli;
    const DtRegistry *registry = cli->registry;
    server->flipped = dt_alloc_zeroed(&cli->arena, registry->count * sizeof(DtFixes));
    if (dt_option(cli, "lang")) {
        return dt_option_flips(cli, server->row->language,
                               &server->flipped[server->row - registry->rows]);
    }
    for (size_t i = 0; i < registry->count; i++) {
        if (!dt_option_own_flips(cli, registry->rows[i].language, &server->flipped[i])) {
            return false;
        }
    }
    return true;
}

static DtExit run(DtCli *cli) {
    Server server = {.cli = cli, .row = cli->registry->rows};
    if (!dt_option_evaluator(cli, &server.evaluator) || !dt_option_language(cli, &server.row) ||
        !read_flips(&server)) {
        return DT_EXIT_USAGE;
    }
    return serve(&server);
}

static const DtOption options[] = {
    {"engine", "NAME", "reference (default) or optimised"},
    {"flip", "FIXES", "invert these fixes, of any language, to stand in for a bug"},
    DT_LANGUAGE_OPTION,
    {0},
};

const DtCommand dt_serve_command = {
    .name = "serve",
    .summary = "Answer cases on standard input, as --against expects",
    .description = "Prints a hello line, and then one outcome for each line of standard input,\n"
                   "as soon as it is known. A line that is not a case gets an invalid outcome.",
    .examples = "doublethink fuzz --against 'doublethink serve --flip if_time'\n"
                "doublethink gen --count 3 --json | doublethink serve --engine optimised",
    .options = options,
    .run = run,
};
