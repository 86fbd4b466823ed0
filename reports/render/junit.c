// A test for each bucket, and for each of the night's campaigns that no bucket speaks for.
#include "reports/model/row.h"
#include "reports/model/wording.h"
#include "reports/render/finding_view.h"
#include "reports/render/markup.h"
#include "reports/render/report.h"
#include "reports/render/summary.h"
#include "reports/store/problems.h"

#include <inttypes.h>

typedef struct {
    DtBuffer tests;
    size_t count, failures, errors, skipped;
    double seconds;
} Suite;

static void put_part(Suite *suite, DtArena *arena, const char *heading, const char *text) {
    if (*text) {
        dt_put_markup(&suite->tests, arena, "$\n^\n\n", heading, text);
    }
}

static void put_view(Suite *suite, const DtFindingView *view) {
    DtArena *arena = view->arena;
    put_part(suite, arena, "Program", dt_view_program(view));
    put_part(suite, arena, "Rewritten, to mean the same", dt_view_rewritten(view));
    if (view->difference) {
        put_part(suite, arena, dt_view_difference_title(view), dt_view_difference(view));
    }
    put_part(suite, arena, "What happened", dt_view_detail(view));
    put_part(suite, arena, "Output", dt_row_words(view->row, "output"));
    put_part(suite, arena, "Reproduce, with the same generator", dt_view_reproduction(view));
}

static void put_failure(Suite *suite, const DtReport *report, const DtReportEntry *entry,
                        DtArena *arena) {
    const char *reason = dt_entry_reason(entry, arena);
    suite->failures++;
    dt_put_markup(&suite->tests, arena, "<failure type=\"$\" message=\"$: $\">",
                  dt_row_words(entry->row, "kind"), dt_row_words(entry->row, "state"),
                  *reason ? reason : dt_row_words(entry->row, "signature"));
    put_part(suite, arena, "Note", dt_row_words(entry->row, "note"));
    if (entry->full.kind == DT_OBJECT) {
        DtFindingView view = dt_finding_view(report->registry, entry->full, arena);
        put_part(suite, arena, "Why", dt_row_words(entry->row, "explanation"));
        put_view(suite, &view);
    }
    dt_put_markup(&suite->tests, arena, "In full\n^</failure>",
                  dt_entry_command(report, entry, "show", arena));
}

// The name is the bucket's identity and not its id, so that CI can follow it from file to file.
static void put_entry(Suite *suite, const DtReport *report, const DtReportEntry *entry,
                      DtArena *arena) {
    DtData row = entry->row;
    const char *note = dt_row_words(row, "note");
    suite->count++;
    dt_put_markup(&suite->tests, arena,
                  "<testcase classname=\"doublethink.$\" name=\"$: $ ($)\" time=\"0\">",
                  dt_row_words(row, "language"), dt_row_words(row, "kind"),
                  dt_row_words(row, "signature"), dt_row_words(row, "candidate"));
    if (dt_sections[entry->section].fails) {
        put_failure(suite, report, entry, arena);
    } else if (entry->section != DT_SECTION_FIXED) {
        suite->skipped++;
        dt_put_markup(&suite->tests, arena, "<skipped message=\"$@$\"/>",
                      dt_row_words(row, "state"), *note ? ": " : "", note);
    }
    dt_put(&suite->tests, "</testcase>\n");
}

static void put_campaign(Suite *suite, DtData row, DtArena *arena) {
    const char *trouble = dt_campaign_trouble(row);
    if (!trouble && dt_row_count(row, "findings") > 0) {
        return;
    }
    suite->count++;
    suite->seconds += dt_campaign_seconds(row);
    dt_put_markup(&suite->tests, arena,
                  "<testcase classname=\"doublethink.$\" name=\"campaign @: $ ($)\" time=\"@\">",
                  dt_row_words(row, "language"),
                  dt_format(arena, "%" PRIu64, dt_row_count(row, "id")),
                  dt_row_words(row, "driver"), dt_row_words(row, "candidate"),
                  dt_format(arena, "%.3f", dt_campaign_seconds(row)));
    if (trouble) {
        bool is_running = dt_row_is(row, "state", "running");
        suite->skipped += is_running;
        suite->errors += !is_running;
        dt_put_markup(&suite->tests, arena, "<@ message=\"the campaign @\"/>",
                      is_running ? "skipped" : "error", trouble);
    }
    dt_put_markup(&suite->tests, arena, "<system-out>@ of seed $</system-out></testcase>\n",
                  dt_counted(arena, dt_row_count(row, "cases"), "case"), dt_row_words(row, "seed"));
}

static void put_problem(Suite *suite, DtData problem, DtArena *arena) {
    const char *text = dt_row_words(problem, "text");
    bool is_regression = dt_is_regression(problem);
    suite->count++;
    suite->failures += is_regression;
    suite->errors += !is_regression;
    dt_put_markup(&suite->tests, arena,
                  "<testcase classname=\"doublethink.nightly\" name=\"$\" time=\"0\">"
                  "<@ message=\"$\"/></testcase>\n",
                  text, is_regression ? "failure" : "error", text);
}

void dt_put_junit(DtBuffer *out, const DtReport *report) {
    DtArena arena = {0};
    Suite suite = {0};
    DtNight night = dt_tonight(report);
    for (size_t i = 0; i < report->entry_count; i++) {
        put_entry(&suite, report, &report->entries[i], &arena);
        dt_arena_reset(&arena);
    }
    for (size_t i = 0; i < night.count; i++) {
        put_campaign(&suite, report->campaigns.items[night.first + i], &arena);
    }
    for (size_t i = 0; i < report->problems.count; i++) {
        put_problem(&suite, report->problems.items[i], &arena);
    }
    const char *totals = dt_format(
        &arena, "tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"%zu\" time=\"%.3f\"",
        suite.count, suite.failures, suite.errors, suite.skipped, suite.seconds);
    dt_put_markup(out, &arena,
                  "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                  "<testsuites name=\"doublethink\" @>\n<testsuite name=\"doublethink\" @>\n"
                  "<properties><property name=\"night\" value=\"$\"/></properties>\n"
                  "@</testsuite>\n</testsuites>\n",
                  totals, totals, night.label, dt_buffer_text(&suite.tests));
    dt_buffer_free(&suite.tests);
    dt_arena_free(&arena);
}
