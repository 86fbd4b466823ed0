#include "cli/options/database_options.h"
#include "cli/options/options.h"
#include "cli/output/outcome.h"
#include "cli/output/style.h"
#include "oracle/core/case/case_json.h"
#include "reports/store/query.h"

#include <inttypes.h>

typedef struct {
    DtCli *cli;
    DtFindingView view;
    DtData history;
    uint64_t example, examples; // which of the bucket's kept findings this is, from 1
} Page;

static const char *text_of(const Page *page, const char *column) {
    return dt_row_words(page->view.row, column);
}

static void put_heading(const Page *page, const char *heading) {
    DtStyle style = dt_style();
    dt_put_format(&page->cli->out, "\n%s", style.strong);
    dt_cli_put_text(page->cli, heading);
    dt_put_format(&page->cli->out, "%s\n", style.plain);
}

static void put_indented(const Page *page, const char *text) {
    DtBuffer *out = &page->cli->out;
    while (*text) {
        size_t length = strcspn(text, "\n");
        dt_put(out, length ? "  " : "");
        dt_put_printable(out, text, length);
        dt_put_char(out, '\n');
        text += length + (text[length] == '\n');
    }
}

// Nothing if there is no text.
static void put_section(const Page *page, const char *heading, const char *text) {
    if (*text) {
        put_heading(page, heading);
        put_indented(page, text);
    }
}

static void put_title(const Page *page) {
    DtCli *cli = page->cli;
    DtArena *arena = &cli->arena;
    DtStyle style = dt_style();
    dt_put(&cli->out, style.strong);
    dt_cli_put_text(cli, dt_format(arena, "#%" PRIu64 " %s: %s", dt_row_count(page->view.row, "id"),
                                   text_of(page, "kind"), text_of(page, "signature")));
    dt_put_format(&cli->out, "%s\n", style.plain);
    put_indented(page,
                 dt_format(arena, "%s, seen %s; this is example %" PRIu64 " of %" PRIu64 " kept",
                           text_of(page, "state"),
                           dt_counted(arena, dt_row_count(page->view.row, "count"), "time"),
                           page->example, page->examples));
    put_indented(page, dt_format(arena, "%s, case %" PRIu64 " of seed %s, build %s (%s)",
                                 text_of(page, "language"),
                                 dt_row_count(page->view.row, "case_number"), text_of(page, "seed"),
                                 text_of(page, "version"), text_of(page, "git_commit")));
    if (dt_row_count(page->view.row, "presumed")) {
        put_indented(page, dt_format(arena, "%s of them only resembled it, and went unchecked",
                                     dt_grouped(arena, dt_row_count(page->view.row, "presumed"))));
    }
    if (*text_of(page, "flipped")) {
        put_indented(page, dt_format(arena, "planted: the campaign ran with --flip %s",
                                     text_of(page, "flipped")));
    }
}

static void put_program(const Page *page) {
    DtArena *arena = &page->cli->arena;
    const char *text = dt_view_program(&page->view);
    if (*text) {
        const char *size = dt_counted(arena, dt_row_count(page->view.row, "nodes"), "node");
        put_section(page, dt_format(arena, "Program (%s)", size), text);
        put_section(page, "Rewritten, to mean the same", dt_view_rewritten(&page->view));
    } else {
        put_section(page, "Program", "none: the generator could not make this case");
    }
}

static void put_outcomes(const Page *page) {
    const DtFindingView *view = &page->view;
    DtArena *arena = &page->cli->arena;
    DtOutcomeView sides[2];
    size_t count = dt_view_outcomes(view, sides);
    for (size_t i = 0; i < count; i++) {
        put_heading(page, sides[i].title);
        dt_put_outcome_lines(page->cli, sides[i].lines);
    }
    if (view->difference) {
        put_section(page, dt_format(arena, "First difference, at %s", view->difference->path),
                    dt_view_difference(view));
    }
    put_section(page, dt_format(arena, "What happened (candidate: %s)", text_of(page, "candidate")),
                dt_view_detail(view));
}

static void put_commands(const Page *page) {
    DtCli *cli = page->cli;
    const char *show = dt_show_invocation(cli, cli->operands[0]);
    if (page->example > 1) {
        show = dt_format(&cli->arena, "%s --example %" PRIu64, show, page->example);
    }
    put_section(page, "Reproduce, with the same generator", dt_view_reproduction(&page->view));
    put_section(page, "Evaluate, with any build", dt_view_evaluation(&page->view, show));
}

static void put_history(const Page *page) {
    if (page->history.count) {
        put_heading(page, "History");
    }
    for (size_t i = 0; i < page->history.count; i++) {
        const Page entry = {.view.row = page->history.items[i]};
        const char *note = text_of(&entry, "note");
        put_indented(page, dt_format(&page->cli->arena, "%.16s  %s%s%s", text_of(&entry, "time"),
                                     text_of(&entry, "state"), *note ? ": " : "", note));
    }
}

static void put_page(const Page *page) {
    put_title(page);
    put_section(page, "Why", text_of(page, "explanation"));
    put_program(page);
    put_outcomes(page);
    put_section(page, "Output", text_of(page, "output"));
    put_section(page, "Note", text_of(page, "note"));
    put_history(page);
    put_commands(page);
}

static DtData difference_to_data(const DtDifference *difference, DtArena *arena) {
    static const char *const keys[] = {"part", "path", "reference", "candidate"};
    const DtData items[] = {dt_string(dt_part_name(difference->part)), dt_string(difference->path),
                            difference->left, difference->right};
    return dt_object(keys, dt_duplicate(arena, items, sizeof items), DT_COUNT(keys));
}

static DtData page_to_data(const Page *page) {
    static const char *const plain[] = {"seed",       "case_number", "options", "version",
                                        "git_commit", "program",     "output",  "rewritten"};
    static const char *const outcomes[] = {"reference_outcome", "candidate_outcome"};
    DtArena *arena = &page->cli->arena;
    DtData data = dt_bucket_to_data(page->view.row, arena);
    for (size_t i = 0; i < DT_COUNT(plain); i++) {
        data = dt_with_member(arena, data, plain[i], dt_member(page->view.row, plain[i]));
    }
    for (size_t i = 0; i < DT_COUNT(outcomes); i++) {
        data = dt_with_member(arena, data, outcomes[i],
                              dt_row_json(page->view.row, outcomes[i], arena));
    }
    data = dt_with_member(arena, data, "history", page->history);
    return dt_with_member(arena, data, "difference",
                          page->view.difference ? difference_to_data(page->view.difference, arena)
                                                : dt_null());
}

// Gives the case the fixes that the candidate had.
static bool flip_fixes(const Page *page, DtData *subject, DtError *error) {
    DtArena *arena = &page->cli->arena;
    DtFixes fixes = 0;
    DtFixes flipped = 0;
    if (!page->view.language) {
        return dt_fail(error, "this build lacks the language %s", text_of(page, "language"));
    }
    if (!dt_fixes_parse(page->view.language, text_of(page, "flipped"), &flipped, error) ||
        !dt_fixes_from_data(page->view.language, dt_member(*subject, "fixes"), &fixes, error)) {
        return false;
    }
    *subject = dt_with_member(arena, *subject, "fixes",
                              dt_fixes_to_data(page->view.language, fixes ^ flipped, arena));
    return true;
}

static bool take_rewritten(const Page *page, DtData *subject, DtError *error) {
    DtArena *arena = &page->cli->arena;
    DtCase rewritten = {.language = page->view.language};
    if (!dt_is_metamorphic(&page->view)) {
        return dt_fail(error, "it has no rewritten program");
    }
    if (!page->view.language) {
        return dt_fail(error, "this build lacks the language %s", text_of(page, "language"));
    }
    if (!page->view.language->syntax->parse(text_of(page, "rewritten"), arena, &rewritten, error)) {
        return false;
    }
    *subject = dt_case_to_data(&rewritten, DT_WITH_PROGRAM, arena);
    return true;
}

static DtExit put_case(const Page *page) {
    DtCli *cli = page->cli;
    bool is_original = dt_option(cli, "original") && *text_of(page, "original_json");
    DtData subject =
        dt_row_json(page->view.row, is_original ? "original_json" : "case_json", &cli->arena);
    DtError error;
    if (subject.kind != DT_OBJECT) {
        return dt_cli_fail(cli, DT_EXIT_USAGE, "finding %s has no case", cli->operands[0]);
    }
    if ((dt_option(cli, "rewritten") && !take_rewritten(page, &subject, &error)) ||
        (dt_option(cli, "flipped") && *text_of(page, "flipped") &&
         !flip_fixes(page, &subject, &error))) {
        return dt_cli_fail(cli, DT_EXIT_USAGE, "finding %s: %s", cli->operands[0], error.message);
    }
    dt_cli_put_json(cli, subject);
    return DT_EXIT_CLEAN;
}

static DtExit show(Page *page) {
    DtCli *cli = page->cli;
    if (dt_option(cli, "case")) {
        return put_case(page);
    }
    if (cli->json) {
        dt_cli_put_json(cli, page_to_data(page));
    } else {
        put_page(page);
    }
    return DT_EXIT_CLEAN;
}

static DtExit run(DtCli *cli) {
    uint64_t example = 1;
    if (cli->operand_count != 1) {
        return dt_cli_misuse(cli, "show needs one id: a number that `findings` lists");
    }
    if (dt_option(cli, "flipped") && !dt_option(cli, "case")) {
        return dt_cli_misuse(cli, "--flipped goes with --case");
    }
    if (dt_option(cli, "original") && (!dt_option(cli, "case") || dt_option(cli, "rewritten"))) {
        return dt_cli_misuse(cli, "--original goes with --case, and not with --rewritten");
    }
    if (dt_option(cli, "rewritten") && !dt_option(cli, "case")) {
        return dt_cli_misuse(cli, "--rewritten goes with --case");
    }
    const uint64_t *ids = dt_read_ids(cli, 1);
    if (!ids || !dt_option_number(cli, "example", 1, UINT32_MAX, &example)) {
        return DT_EXIT_USAGE;
    }
    uint64_t id = ids[0];
    DtDatabase database;
    dt_database_open(&database, dt_database_path(cli), DT_READ);
    DtData rows = dt_query_findings(&database, id, &cli->arena);
    DtData history = dt_query_history(&database, id, &cli->arena);
    DtExit status = dt_finish_database(cli, &database);
    if (status != DT_EXIT_CLEAN) {
        return status;
    }
    if (rows.count == 0) {
        return dt_cli_fail(cli, DT_EXIT_USAGE, "%s has no finding %" PRIu64, database.path, id);
    }
    if (example > rows.count) {
        return dt_cli_fail(cli, DT_EXIT_USAGE, "finding %" PRIu64 " has only %s", id,
                           dt_counted(&cli->arena, rows.count, "example"));
    }
    return show(
        &(Page){.cli = cli,
                .view = dt_finding_view(cli->registry, rows.items[example - 1], &cli->arena),
                .history = history,
                .example = example,
                .examples = rows.count});
}

static const DtOption options[] = {
    DT_DATABASE_OPTION,
    {"example", "N", "the bucket's Nth smallest case (default: 1)"},
    {"case", NULL, "print the case alone, as JSON that `eval` reads"},
    {"original", NULL, "with --case: the case as generated, before it was reduced"},
    {"flipped", NULL, "with --case: apply the campaign's --flip to its fixes"},
    {"rewritten", NULL, "with --case: the rewritten case of a metamorphic finding"},
    {0},
};

const DtCommand dt_show_command = {
    .name = "show",
    .summary = "Show a finding: its program, both outcomes and their first difference",
    .operands = "ID",
    .description = "Prints the smallest case of a bucket that `findings` lists. A \">\" marks the\n"
                   "line of each outcome that holds the first difference.",
    .examples = "doublethink show 1 --db nightly.db\n"
                "doublethink show 1 --case > bug.json",
    .options = options,
    .run = run,
};
