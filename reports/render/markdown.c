// A summary short enough for a CI job's page or a chat message.
#include "reports/model/row.h"
#include "reports/model/wording.h"
#include "reports/render/markup.h"
#include "reports/render/report.h"
#include "reports/render/summary.h"
#include "reports/store/problems.h"

#include <inttypes.h>

enum { MOST_LISTED = 10 };

// Text from outside goes in a code span, where nothing is markup, a link or a mention. It is kept
// to one line, and out of tables, so that it can end neither.
static void put_code(DtBuffer *out, DtArena *arena, const char *text) {
    text = dt_legible(arena, text, DT_LINE_BYTES);
    size_t fence = 1;
    for (const char *at = strchr(text, '`'); at; at = strchr(at, '`')) {
        size_t run = strspn(at, "`");
        fence = run < fence ? fence : run + 1;
        at += run;
    }
    const char *ticks = memset(dt_alloc(arena, fence), '`', fence);
    const char *padding = fence > 1 || !*text ? " " : "";
    dt_put_bytes(out, ticks, fence);
    dt_put(out, padding);
    for (; *text; text++) {
        dt_put_bytes(out, *text == '\n' ? " " : text, 1);
    }
    dt_put(out, padding);
    dt_put_bytes(out, ticks, fence);
}

static void put_remark(DtBuffer *out, DtArena *arena, const char *lead, const char *text) {
    if (*text) {
        dt_put(out, lead);
        put_code(out, arena, text);
    }
}

// "#12" would link to whatever has that number on the site that shows the summary.
static void put_entry(DtBuffer *out, DtArena *arena, const DtReportEntry *entry) {
    DtData row = entry->row;
    dt_put_format(out, "- **Bucket %" PRIu64 "**, ", entry->id);
    put_code(out, arena,
             dt_format(arena, "%s: %s", dt_row_words(row, "kind"), dt_row_words(row, "signature")));
    put_remark(out, arena, " in ", dt_row_words(row, "language"));
    put_remark(out, arena, " against ", dt_row_words(row, "candidate"));
    dt_put_format(out, ", %s", dt_counted(arena, dt_row_count(row, "count"), "case"));
    put_remark(out, arena, "\n  - why: ", dt_entry_reason(entry, arena));
    put_remark(out, arena, "\n  - note: ", dt_row_words(row, "note"));
    dt_put_char(out, '\n');
}

static void put_section(DtBuffer *out, DtArena *arena, const DtReport *report, DtSection section) {
    size_t size = dt_section_size(report, section);
    dt_put_format(out, "\n### %s\n\n", dt_sections[section].title);
    for (size_t i = 0; i < size && i < MOST_LISTED; i++) {
        put_entry(out, arena, &report->entries[report->starts[section] + i]);
    }
    if (size > MOST_LISTED) {
        dt_put_format(out, "- and %s more\n", dt_grouped(arena, size - MOST_LISTED));
    }
}

static void put_problems(DtBuffer *out, DtArena *arena, DtData problems) {
    for (size_t i = 0; i < problems.count && i < MOST_LISTED; i++) {
        put_remark(out, arena,
                   dt_is_regression(problems.items[i]) ? "- **Returned:** " : "- **Incomplete:** ",
                   dt_row_words(problems.items[i], "text"));
        dt_put_char(out, '\n');
    }
    if (problems.count > MOST_LISTED) {
        dt_put_format(out, "- and %s more\n", dt_grouped(arena, problems.count - MOST_LISTED));
    }
    dt_put(out, problems.count ? "\n" : "");
}

static void put_tally(DtBuffer *out, DtArena *arena, const DtReport *report) {
    for (DtSection section = 0; section < DT_SECTIONS; section++) {
        dt_put_format(out, "| %s ", dt_sections[section].title);
    }
    dt_put(out, "|\n");
    for (DtSection section = 0; section < DT_SECTIONS; section++) {
        dt_put(out, "| ---: ");
    }
    dt_put(out, "|\n");
    for (DtSection section = 0; section < DT_SECTIONS; section++) {
        dt_put_format(out, "| %s ", dt_grouped(arena, dt_section_size(report, section)));
    }
    dt_put(out, "|\n");
}

void dt_put_markdown(DtBuffer *out, const DtReport *report) {
    DtArena arena = {0};
    const char *caveats = dt_report_caveats(report, &arena);
    dt_put_format(out, "## Doublethink: %s\n\n", dt_report_headline(report, &arena));
    if (report->night_count) {
        dt_put(out, "Night ");
        put_code(out, &arena, dt_tonight(report).label);
        dt_put(out, ": ");
    }
    dt_put_format(out, "%s\n\n", dt_report_work(report, &arena));
    if (*caveats) {
        dt_put_format(out, "**%s**\n\n", caveats);
    }
    put_problems(out, &arena, report->problems);
    put_tally(out, &arena, report);
    for (DtSection section = 0; section < DT_SECTIONS; section++) {
        if (dt_sections[section].fails && dt_section_size(report, section)) {
            put_section(out, &arena, report, section);
        }
    }
    if (report->entry_count) {
        dt_put(out, "\nTo see one in full: ");
        put_code(out, &arena, dt_entry_command(report, report->entries, "show", &arena));
        dt_put_char(out, '\n');
    }
    dt_arena_free(&arena);
}
