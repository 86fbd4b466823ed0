// The page as a whole. It is complete without its script, which adds search and filters.
#include "reports/render/html.h"

#include "reports/model/build.h"
#include "reports/model/row.h"
#include "reports/model/wording.h"
#include "reports/render/report.h"
#include "reports/render/summary.h"
#include "reports/store/problems.h"

#include <inttypes.h>

// The findings that a section lists before it folds the rest away.
enum { UNFOLDED = 12 };

static void put_head(const DtPage *page) {
    DT_HTML(page,
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
            "style-src '@'; script-src '@'; base-uri 'none'; form-action 'none'\">\n"
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            "<title>$ · Doublethink $</title>\n<style>@</style>\n</head>\n<body>\n",
            dt_page_css_hash, dt_page_js_hash, dt_report_headline(page->report, page->arena),
            dt_tonight(page->report).label, (const char *)dt_page_css);
}

static void put_problems(const DtPage *page, DtData problems) {
    DT_HTML(page, "<p class=\"caveat\">");
    for (size_t i = 0; i < problems.count && i < UNFOLDED; i++) {
        DT_HTML(page, "<b>@:</b> $<br>\n",
                dt_is_regression(problems.items[i]) ? "Returned" : "Incomplete",
                dt_row_words(problems.items[i], "text"));
    }
    if (problems.count > UNFOLDED) {
        DT_HTML(page, "and @ more", dt_grouped(page->arena, problems.count - UNFOLDED));
    }
    DT_HTML(page, "</p>\n");
}

static void put_header(const DtPage *page) {
    const DtReport *report = page->report;
    const char *caveats = dt_report_caveats(report, page->arena);
    DT_HTML(page, "<header>\n<p class=\"masthead\"><b>Doublethink</b>");
    if (report->night_count) {
        DT_HTML(page, " <span>Night $</span>", dt_tonight(report).label);
    }
    DT_HTML(page, "</p>\n<h1>$</h1>\n<p class=\"lede\">$</p>\n",
            dt_report_headline(report, page->arena), dt_report_work(report, page->arena));
    if (*caveats) {
        DT_HTML(page, "<p class=\"caveat\">^</p>\n", caveats);
    }
    if (report->problems.count) {
        put_problems(page, report->problems);
    }
    DT_HTML(page, "<nav class=\"tally\" aria-label=\"Buckets by state\">\n");
    for (DtSection section = 0; section < DT_SECTIONS; section++) {
        const DtSectionWords *words = &dt_sections[section];
        size_t size = dt_section_size(report, section);
        if (size) {
            DT_HTML(page, "<a class=\"@\" href=\"#@\"><b>@</b> @</a>\n", words->name, words->name,
                    dt_grouped(page->arena, size), words->title);
        } else {
            DT_HTML(page, "<span><b>0</b> @</span>\n", words->title);
        }
    }
    DT_HTML(page, "</nav>\n</header>\n");
}

static void put_section(const DtPage *page, DtSection section) {
    const DtSectionWords *words = &dt_sections[section];
    const DtReportEntry *entries = page->report->entries + page->report->starts[section];
    size_t size = dt_section_size(page->report, section);
    DT_HTML(page, "<section class=\"group @\" id=\"@\">\n<h2>@</h2>\n<p class=\"meaning\">@",
            words->name, words->name, words->title, words->meaning);
    if (size > DT_IN_FULL) {
        DT_HTML(page,
                " The first @ are in full. The other @ have a line each, and "
                "<code>doublethink show</code> prints the rest.",
                dt_grouped(page->arena, DT_IN_FULL), dt_grouped(page->arena, size - DT_IN_FULL));
    }
    DT_HTML(page, "</p>\n<div class=\"list\">\n");
    for (size_t i = 0; i < size; i++) {
        if (i == UNFOLDED) {
            DT_HTML(page, "<details class=\"rest\"><summary>@ more</summary>\n",
                    dt_grouped(page->arena, size - i));
        }
        dt_html_finding(page, &entries[i], section <= DT_SECTION_RETURNED && i == 0);
        dt_arena_reset(page->arena);
    }
    DT_HTML(page, "@</div>\n</section>\n", size > UNFOLDED ? "</details>\n" : "");
}

static void put_findings(const DtPage *page) {
    if (page->report->entry_count == 0) {
        DT_HTML(page, "<p class=\"empty\">@</p>\n",
                page->report->night_count ? "No campaign has found anything so far."
                                          : "Buckets, plots and coverage will appear here.");
        return;
    }
    DT_HTML(page, "<div id=\"filters\" role=\"search\" hidden>\n"
                  "<input id=\"search\" type=\"search\" aria-label=\"Search buckets\" "
                  "placeholder=\"Search buckets  ( / )\" autocomplete=\"off\">\n"
                  "<p id=\"matches\" role=\"status\"></p>\n</div>\n");
    for (DtSection section = 0; section < DT_SECTIONS; section++) {
        if (dt_section_size(page->report, section)) {
            put_section(page, section);
        }
    }
}

// Those that no night reached; or those that only earlier nights did. Returns how many.
static size_t put_targets(const DtPage *page, bool reached_before) {
    const DtReport *report = page->report;
    const DtCoverageItem *last = NULL;
    size_t count = 0;
    for (size_t i = 0; i < report->target_count; i++) {
        const DtCoverageItem *target = &report->targets[i];
        bool has_lapsed = target->listed == report->night_count && target->reached > 0 &&
                          target->reached < target->listed;
        if (reached_before ? !has_lapsed : target->reached > 0) {
            continue;
        }
        if (!last) {
            DT_HTML(page, "@<dl class=\"targets\">",
                    reached_before ? "<h3>Reached before, but not this night</h3>\n" : "");
        }
        if (!last || strcmp(last->language, target->language) != 0 ||
            strcmp(last->category, target->category) != 0) {
            DT_HTML(page, "@\n<dt>$ $s</dt><dd>", last ? "</dd>" : "", target->language,
                    target->category);
        }
        DT_HTML(page, "<code>$</code> ", target->name);
        last = target;
        count++;
    }
    DT_HTML(page, last ? "</dd></dl>\n" : "");
    return count;
}

static void put_unreached(const DtPage *page) {
    DT_HTML(page, "<section id=\"unreached\">\n<h2>Never exercised</h2>\n<p class=\"meaning\">"
                  "Kinds of node and rules that no campaign has reached. A bug there would go "
                  "unseen.</p>\n");
    if (page->report->target_count == 0) {
        DT_HTML(page, "<p class=\"empty\">No campaign has recorded its coverage.</p>\n");
    } else if (put_targets(page, false) == 0) {
        DT_HTML(page, "<p class=\"empty\">None: all @ that were counted have been reached.</p>\n",
                dt_grouped(page->arena, page->report->target_count));
    }
    put_targets(page, true);
    DT_HTML(page, "</section>\n");
}

static void put_campaign(const DtPage *page, DtData row) {
    DtArena *arena = page->arena;
    const char *trouble = dt_campaign_trouble(row);
    DT_HTML(page, "<tr><td><b>@</b> $, $, against $<small>seed $",
            dt_format(arena, "%" PRIu64, dt_row_count(row, "id")), dt_row_words(row, "language"),
            dt_row_words(row, "driver"), dt_row_words(row, "candidate"), dt_row_words(row, "seed"));
    if (dt_row_count(row, "shards") > 1) {
        DT_HTML(page, " · shard @ of @", dt_grouped(arena, dt_row_count(row, "shard")),
                dt_grouped(arena, dt_row_count(row, "shards")));
    }
    DT_HTML(page, trouble ? " · <strong>$</strong>" : " · $",
            trouble ? trouble : dt_row_words(row, "state"));
    DT_HTML(page, "</small></td><td>@</td><td>@</td><td>@</td></tr>\n",
            dt_grouped(arena, dt_row_count(row, "cases")),
            dt_grouped(arena, dt_row_count(row, "findings")),
            dt_duration_text(arena, dt_campaign_seconds(row)));
}

static void put_campaigns(const DtPage *page) {
    DtNight night = dt_tonight(page->report);
    DT_HTML(page,
            "<section id=\"campaigns\">\n<h2>This night's work</h2>\n"
            "<details class=\"rest\"@><summary>@</summary>\n<table>\n<tr><th>Campaign</th>"
            "<th>Cases</th><th>Findings</th><th>Time</th></tr>\n",
            night.count <= UNFOLDED ? " open" : "",
            dt_counted(page->arena, night.count, "campaign"));
    for (size_t i = 0; i < night.count; i++) {
        put_campaign(page, page->report->campaigns.items[night.first + i]);
    }
    DT_HTML(page, "</table>\n</details>\n</section>\n");
}

void dt_put_html(DtBuffer *out, const DtReport *report) {
    DtArena scratch = {0};
    const DtPage *page = &(DtPage){.out = out, .arena = &scratch, .report = report};
    put_head(page);
    put_header(page);
    DT_HTML(page, "<main>\n");
    put_findings(page);
    if (report->night_count) {
        dt_html_nights(page);
        put_unreached(page);
        put_campaigns(page);
    }
    DT_HTML(page,
            "</main>\n<footer>Written by Doublethink, build $. Dates are UTC.</footer>\n"
            "<script>@</script>\n</body>\n</html>\n",
            dt_build_commit, (const char *)dt_page_js);
    dt_arena_free(&scratch);
}
