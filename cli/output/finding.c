#include "cli/output/finding.h"

#include "cli/options/database_options.h"
#include "cli/output/outcome.h"
#include "cli/output/style.h"
#include "reports/model/row.h"
#include "reports/model/signature.h"
#include "reports/model/wording.h"
#include "reports/render/finding_view.h"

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
        dt_put_title(page->cli, heading);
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
        put_indented(
            page, dt_format(arena, "%s of them are guesses: they resemble it, and were not checked",
                            dt_grouped(arena, dt_row_count(page->view.row, "presumed"))));
    }
    if (dt_row_count(page->view.row, "pending")) {
        put_indented(page,
                     dt_format(arena, "the next campaign has %s of it to triage",
                               dt_counted(arena, dt_row_count(page->view.row, "pending"), "case")));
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
        put_section(page, "A near twin that works", text_of(page, "twin"));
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
        dt_put_title(page->cli, sides[i].title);
        dt_put_outcome_lines(page->cli, sides[i].lines);
    }
    if (view->difference) {
        put_section(page, dt_view_difference_title(view), dt_view_difference(view));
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
        dt_put_title(page->cli, "History");
    }
    for (size_t i = 0; i < page->history.count; i++) {
        const Page entry = {.view.row = page->history.items[i]};
        const char *note = text_of(&entry, "note");
        put_indented(page, dt_format(&page->cli->arena, "%.16s  %s%s%s", text_of(&entry, "time"),
                                     text_of(&entry, "state"), *note ? ": " : "", note));
    }
}

static DtData other_signatures(const Page *page) {
    DtArena *arena = &page->cli->arena;
    DtData aliases = dt_row_json(page->view.row, "aliases", arena);
    DtData *signatures = DT_NEW_ARRAY(arena, DtData, aliases.count + 1);
    for (size_t i = 0; i < aliases.count; i++) {
        DtCause cause = dt_row_cause(aliases.items[i], arena);
        signatures[i] = dt_string(dt_signature(&cause, arena));
    }
    return dt_array(signatures, aliases.count);
}

static void put_aliases(const Page *page) {
    DtData signatures = other_signatures(page);
    if (signatures.count) {
        dt_put_title(page->cli, "Also filed here, as the same bug");
    }
    for (size_t i = 0; i < signatures.count; i++) {
        put_indented(page, signatures.items[i].string);
    }
}

static void put_page(const Page *page) {
    put_title(page);
    put_section(page, "Why", text_of(page, "explanation"));
    put_program(page);
    put_outcomes(page);
    put_aliases(page);
    put_section(page, "Output", text_of(page, "output"));
    put_section(page, "Note", text_of(page, "note"));
    put_history(page);
    put_commands(page);
}

DtData dt_bucket_to_data(DtData row, DtArena *arena) {
    static const char *const keys[] = {
        "id",         "kind",      "count",  "state",      "language",    "candidate",
        "flipped",    "signature", "detail", "nodes",      "explanation", "case",
        "recognised", "presumed",  "note",   "first_seen", "last_seen"};
    DtData data = {0};
    for (size_t i = 0; i < DT_COUNT(keys); i++) {
        data = dt_with_member(arena, data, keys[i], dt_member(row, keys[i]));
    }
    data = dt_with_member(arena, data, "case", dt_row_json(row, "case_json", arena));
    data = dt_with_member(arena, data, "flaky", dt_bool(dt_row_cause(row, arena).flaky));
    return dt_with_member(arena, data, "cause", dt_row_json(row, "cause", arena));
}

static DtData page_to_data(const Page *page) {
    static const char *const plain[] = {"seed",    "case_number", "options",
                                        "version", "git_commit",  "program",
                                        "output",  "rewritten",   "twin"};
    static const char *const parsed[] = {"reference_outcome", "candidate_outcome", "difference"};
    DtArena *arena = &page->cli->arena;
    DtData data = dt_bucket_to_data(page->view.row, arena);
    for (size_t i = 0; i < DT_COUNT(plain); i++) {
        data = dt_with_member(arena, data, plain[i], dt_member(page->view.row, plain[i]));
    }
    for (size_t i = 0; i < DT_COUNT(parsed); i++) {
        data =
            dt_with_member(arena, data, parsed[i], dt_row_json(page->view.row, parsed[i], arena));
    }
    data = dt_with_member(arena, data, "aliases", other_signatures(page));
    return dt_with_member(arena, data, "history", page->history);
}

void dt_put_finding(DtCli *cli, DtData findings, uint64_t example, DtData history) {
    Page page = {cli, dt_finding_view(cli->registry, findings.items[example - 1], &cli->arena),
                 history, example, findings.count};
    if (cli->json) {
        dt_cli_put_json(cli, page_to_data(&page));
    } else {
        put_page(&page);
    }
}
