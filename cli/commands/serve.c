#include "cli/input/cases.h"
#include "cli/nightly/arguments.h"
#include "cli/options/fix_options.h"
#include "cli/options/options.h"
#include "fuzz/campaign/plan.h"
#include "fuzz/implementation/handshake.h"
#include "fuzz/implementation/transport.h"
#include "oracle/core/case/case_json.h"
#include "oracle/core/case/names.h"

typedef struct {
    DtCli *cli;
    unsigned engine;
    const DtRegistryRow *row; // of a case that names no language
    DtFixes *flipped;         // by the registry's row
    DtArena arena;
} Server;

// Languages may share the name of a fix.
static void add_once(DtArena *arena, DtWords *names, const char *name) {
    for (size_t i = 0; i < names->count; i++) {
        if (strcmp(names->items[i], name) == 0) {
            return;
        }
    }
    dt_add_word(arena, names, name);
}

static DtWords flipped_names(const Server *server) {
    DtCli *cli = server->cli;
    DtWords names = {0};
    for (size_t row = 0; row < cli->registry->count; row++) {
        const DtLanguage *language = cli->registry->rows[row].language;
        bool is_all = server->flipped[row] == dt_all_fixes(language);
        for (size_t i = 0; i < language->fix_count; i++) {
            if (server->flipped[row] >> i & 1) {
                add_once(&cli->arena, &names, is_all ? "corrected" : language->fixes[i].name);
            }
        }
    }
    return names;
}

static const char *name_of(const Server *server) {
    DtArena *arena = &server->cli->arena;
    DtWords fixes = flipped_names(server);
    const char *name = dt_format(arena, "doublethink %s", dt_cli_engine_names[server->engine]);
    for (size_t i = 0; i < fixes.count; i++) {
        name = dt_format(arena, "%s%s%s", name, i ? "," : " with ", fixes.items[i]);
    }
    return fixes.count ? dt_format(arena, "%s flipped", name) : name;
}

static void say_hello(const Server *server) {
    static const char *const keys[] = {"protocol",  "name",     "version",
                                       "languages", "observes", "unsupported"};
    DtCli *cli = server->cli;
    DtData *languages = DT_NEW_ARRAY(&cli->arena, DtData, cli->registry->count);
    for (size_t i = 0; i < cli->registry->count; i++) {
        languages[i] = dt_string(cli->registry->rows[i].language->name);
    }
    DtData aspects[DT_ALL_ASPECTS];
    size_t count = 0;
    for (; dt_aspect_names[count]; count++) {
        aspects[count] = dt_string(dt_aspect_names[count]);
    }
    const DtData items[] = {
        dt_number(DT_PROTOCOL_VERSION), dt_string(name_of(server)),
        dt_string(dt_version()),        dt_array(languages, cli->registry->count),
        dt_array(aspects, count),       dt_array(NULL, 0)};
    dt_cli_put_json(cli, dt_object(keys, items, DT_COUNT(keys)));
}

static void answer(Server *server, DtCaseEntry *entry) {
    DtBuffer *out = &server->cli->out;
    DtCase *subject = &entry->subject;
    if (!entry->valid) {
        dt_put_json(out, dt_invalid_outcome(entry, &server->arena));
        return;
    }
    subject->fixes ^= server->flipped[dt_row_number(server->cli->registry, subject->language)];
    DtOutcome outcome =
        dt_cli_evaluate(server->engine, subject, DT_CAMPAIGN_BUDGET, &server->arena);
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
    Server server = {.cli = cli, .engine = DT_REFERENCE_ENGINE, .row = cli->registry->rows};
    if (!dt_option_engine(cli, &server.engine) || !dt_option_language(cli, &server.row) ||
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
