// One finding on the page: a line, which opens to all that `show` prints.
#include "reports/model/row.h"
#include "reports/model/wording.h"
#include "reports/render/finding_view.h"
#include "reports/render/html.h"
#include "reports/render/summary.h"

#include <ctype.h>
#include <inttypes.h>

enum { MOST_SIDE_LINES = 24, LONGEST_OPTION = 24 };

static void put_highlighted(const DtPage *page, const DtSyntax *syntax, const char *text) {
    static const char *const classes[] = {
        [DT_TOKEN_KEYWORD] = "k", [DT_TOKEN_TYPE] = "t",    [DT_TOKEN_NUMBER] = "n",
        [DT_TOKEN_STRING] = "s",  [DT_TOKEN_COMMENT] = "c",
    };
    while (*text) {
        DtTokenClass token = DT_TOKEN_PLAIN;
        size_t length = syntax && syntax->classify ? syntax->classify(text, &token) : strlen(text);
        if (token != DT_TOKEN_PLAIN) {
            DT_HTML(page, "<span class=\"@\">", classes[token]);
        }
        dt_put_escaped(page->out, text, length);
        dt_put(page->out, token != DT_TOKEN_PLAIN ? "</span>" : "");
        text += length;
    }
}

// Nothing if there is no text.
static void put_part(const DtPage *page, const char *heading, const char *style, const char *text) {
    if (*text) {
        DT_HTML(page, "<h3>$</h3>\n<pre class=\"@\">\n^</pre>\n", heading, style, text);
    }
}

static void put_program(const DtPage *page, const DtFindingView *view, const char *heading,
                        const char *text) {
    if (*text) {
        DT_HTML(page, "<h3>$</h3>\n<pre class=\"program\">\n", heading);
        put_highlighted(page, view->language ? view->language->syntax : NULL,
                        dt_legible(page->arena, text, DT_BLOCK_BYTES));
        DT_HTML(page, "</pre>\n");
    }
}

static bool is_in_word(char byte) {
    return (byte & 0x80) || isalnum((unsigned char)byte) || byte == '_';
}

// Marks the words of `text` that are left between what it shares with `other` at either end.
static void put_contrast(const DtPage *page, const char *text, const char *other) {
    size_t length = strlen(text);
    size_t start = 0;
    while (text[start] && text[start] == other[start]) {
        start++;
    }
    size_t end = length;
    for (size_t there = strlen(other);
         end > start && there > start && text[end - 1] == other[there - 1]; there--) {
        end--;
    }
    while (start > 0 && is_in_word(text[start - 1])) {
        start--;
    }
    while (is_in_word(text[end])) {
        end++;
    }
    dt_put_escaped(page->out, text, start);
    dt_put(page->out, end > start ? "<mark>" : "");
    dt_put_escaped(page->out, text + start, end - start);
    dt_put(page->out, end > start ? "</mark>" : "");
    dt_put_escaped(page->out, text + end, length - end);
}

static const char *marked_text(DtOutcomeLines side) {
    for (size_t i = 0; i < side.count; i++) {
        if (side.lines[i].is_marked) {
            return side.lines[i].text;
        }
    }
    return "";
}

static void put_side(const DtPage *page, DtOutcomeView side, const char *other) {
    DT_HTML(page, "<div><h3>$</h3>\n<table class=\"outcome\">\n", side.title);
    size_t omitted = 0;
    for (size_t i = 0; i < side.lines.count; i++) {
        DtOutcomeLine line = side.lines.lines[i];
        if (line.is_marked) {
            DT_HTML(page, "<tr class=\"differs\"><th>@</th><td>", line.label);
            put_contrast(page, dt_legible(page->arena, line.text, DT_BLOCK_BYTES),
                         dt_legible(page->arena, other, DT_BLOCK_BYTES));
            DT_HTML(page, "</td></tr>\n");
        } else if (i < MOST_SIDE_LINES || *line.label) {
            DT_HTML(page, "<tr><th>@</th><td>$</td></tr>\n", line.label, line.text);
        } else {
            omitted++;
        }
    }
    DT_HTML(page, "</table>");
    if (omitted) {
        DT_HTML(page, "<p class=\"facts\">@ left out.</p>",
                dt_counted(page->arena, omitted, "more location"));
    }
    DT_HTML(page, "</div>\n");
}

static void put_outcomes(const DtPage *page, const DtFindingView *view) {
    DtOutcomeView sides[2];
    size_t count = dt_view_outcomes(view, sides);
    DT_HTML(page, "<div class=\"sides\">\n");
    for (size_t i = 0; i < count; i++) {
        put_side(page, sides[i], marked_text(sides[count - 1 - i].lines));
    }
    DT_HTML(page, "</div>\n");
    // Where the marks show it, saying it again would only add noise.
    if (view->difference &&
        (count < 2 || strlen(marked_text(sides[0].lines)) > DT_LINE_BYTES / 4 ||
         strcmp(marked_text(sides[0].lines), marked_text(sides[1].lines)) == 0)) {
        put_part(page, dt_view_difference_title(view), "output", dt_view_difference(view));
    }
    if (!strstr(dt_row_words(view->row, "explanation"), dt_view_detail(view))) {
        put_part(page, "What happened", "prose", dt_view_detail(view));
    }
}

static void put_facts(const DtPage *page, const DtReportEntry *entry) {
    DtArena *arena = page->arena;
    DtData row = entry->full;
    DT_HTML(page, "<p class=\"facts\">");
    if (entry->first_night < page->report->night_count) {
        DT_HTML(page, "First seen in night $. ", page->report->nights[entry->first_night].label);
    }
    DT_HTML(page, "Last seen on $. This example is from build $.",
            dt_format(arena, "%.10s", dt_row_words(row, "last_seen")),
            dt_row_words(row, "git_commit"));
    if (dt_row_count(row, "presumed")) {
        DT_HTML(page, " @ were counted here by their symptom, and not checked.",
                dt_counted(arena, dt_row_count(row, "presumed"), "case"));
    }
    if (*dt_row_words(row, "flipped")) {
        DT_HTML(page, " Planted: the campaign ran with <code>--flip $</code>.",
                dt_row_words(row, "flipped"));
    }
    DT_HTML(page, "</p>\n");
}

// A box for each line. An option is kept whole, or a narrow screen would break it at its dashes.
static void put_lines_to_run(const DtPage *page, const char *heading, const char *text) {
    DT_HTML(page, *text ? "<h3>@</h3>\n<pre class=\"command\">\n" : "", heading);
    for (text = dt_legible(page->arena, text, DT_BLOCK_BYTES); *text;) {
        size_t length = strcspn(text, " \n");
        bool is_option = *text == '-' && length < LONGEST_OPTION;
        dt_put(page->out, is_option ? "<span>" : "");
        dt_put_escaped(page->out, text, length);
        dt_put(page->out, is_option ? "</span>" : "");
        char gap = text[length];
        dt_put(page->out, gap == ' ' ? " "
                          : gap      ? "</pre>\n<pre class=\"command\">\n"
                                     : "</pre>\n");
        text += length + (gap != '\0');
    }
}

static void put_commands(const DtPage *page, const DtReportEntry *entry,
                         const DtFindingView *view) {
    const char *show = dt_entry_command(page->report, entry, "show", page->arena);
    put_lines_to_run(page, "Reproduce, with the same generator", dt_view_reproduction(view));
    put_lines_to_run(page, "Evaluate, with any build", dt_view_evaluation(view, show));
    if (dt_sections[entry->section].fails) {
        const char *operands = dt_format(page->arena, "%" PRIu64 " confirmed", entry->id);
        put_lines_to_run(page, "Mark it as confirmed, or as known or fixed",
                         dt_invocation(page->arena, "mark", operands, page->report->database));
    }
}

static void put_body(const DtPage *page, const DtReportEntry *entry) {
    DtFindingView view = dt_finding_view(page->report->registry, entry->full, page->arena);
    const char *program = dt_view_program(&view);
    const char *size = dt_counted(page->arena, dt_row_count(entry->full, "nodes"), "node");
    DT_HTML(page, "<div class=\"body\">\n");
    put_part(page, "Note", "prose", dt_row_words(entry->full, "note"));
    put_part(page, "Why", "prose", dt_row_words(entry->full, "explanation"));
    put_program(page, &view, dt_format(page->arena, "Program, %s", size), program);
    put_part(page, "Program", "prose", *program ? "" : "The generator could not make this case.");
    put_program(page, &view, "Rewritten, to mean the same", dt_view_rewritten(&view));
    put_program(page, &view, "A near twin that works", dt_row_words(entry->full, "twin"));
    put_outcomes(page, &view);
    put_part(page, "Output", "output", dt_row_words(entry->full, "output"));
    put_commands(page, entry, &view);
    put_facts(page, entry);
    DT_HTML(page, "</div>");
}

static void put_line(const DtPage *page, const DtReportEntry *entry, const char *id) {
    DtArena *arena = page->arena;
    DtData row = entry->row;
    const char *reason = dt_entry_reason(entry, arena);
    const char *note = dt_row_words(row, "note");
    const char *total = dt_grouped(arena, dt_row_count(row, "count"));
    DT_HTML(page, "<i>#@</i> <b>$</b> <small>$ · $ · $</small> ", id,
            dt_row_words(row, "signature"), dt_row_words(row, "kind"),
            dt_row_words(row, "language"), dt_row_words(row, "candidate"));
    DT_HTML(page, *reason ? "<em>$</em> " : "", reason);
    DT_HTML(page, *note ? "<q>$</q> " : "", note);
    if (entry->tonight && entry->tonight == dt_row_count(row, "count")) {
        DT_HTML(page, "<span>@ this night</span>", total);
    } else if (entry->tonight) {
        DT_HTML(page, "<span>@ this night · @ in all</span>", dt_grouped(arena, entry->tonight),
                total);
    } else {
        DT_HTML(page, "<span>@ in all</span>", total);
    }
}

void dt_html_finding(const DtPage *page, const DtReportEntry *entry, bool is_open) {
    bool is_full = entry->full.kind == DT_OBJECT;
    const char *id = dt_format(page->arena, "%" PRIu64, entry->id);
    DT_HTML(page, "<@ id=\"finding-@\" data-kind=\"$\" data-language=\"$\" data-candidate=\"$\"@>@",
            is_full ? "details class=\"finding\"" : "div class=\"finding line\"", id,
            dt_row_words(entry->row, "kind"), dt_row_words(entry->row, "language"),
            dt_row_words(entry->row, "candidate"), is_full && is_open ? " open" : "",
            is_full ? "<summary class=\"line\">" : "");
    put_line(page, entry, id);
    if (is_full) {
        DT_HTML(page, "</summary>\n");
        put_body(page, entry);
    }
    DT_HTML(page, is_full ? "</details>\n" : "</div>\n");
}
