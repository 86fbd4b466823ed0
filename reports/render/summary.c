#include "reports/render/summary.h"

#include "reports/model/finding.h"
#include "reports/model/row.h"
#include "reports/model/wording.h"
#include "reports/store/problems.h"

#include <inttypes.h>

const DtSectionWords dt_sections[DT_SECTIONS] = {
    {"new", "New", "First seen this night.", true},
    {"returned", "Returned", "Once fixed, and seen again.", true},
    {"waiting", "Waiting", "Still new from an earlier night: nobody has marked these.", true},
    {"confirmed", "Confirmed", "Marked as real bugs, and not yet fixed.", false},
    {"known", "Known", "Marked as known, and accepted for now.", false},
    {"fixed", "Fixed", "Not seen since they were fixed.", false},
};

const char *dt_duration_text(DtArena *arena, double seconds) {
    if (seconds < 100) {
        return dt_format(arena, "%.*f s", seconds < 10, seconds);
    }
    return seconds < 6000 ? dt_format(arena, "%.0f min", seconds / 60)
                          : dt_format(arena, "%.1f h", seconds / 3600);
}

const char *dt_campaign_trouble(DtData campaign) {
    const char *state = dt_row_words(campaign, "state");
    uint64_t cases = dt_row_count(campaign, "cases");
    if (strcmp(state, "failed") == 0) {
        return "failed";
    }
    if (strcmp(state, "running") == 0) {
        return "is still running, or was killed";
    }
    if (dt_row_is(campaign, "driver", "replay") || dt_row_count(campaign, "findings") > 0) {
        return NULL;
    }
    if (cases == 0) {
        return "ran no cases";
    }
    return dt_is_nearly_all(dt_row_count(campaign, "inconclusive"), cases)
               ? "was nearly all inconclusive"
               : NULL;
}

static size_t count_troubled(const DtReport *report) {
    DtNight night = dt_tonight(report);
    size_t count = 0;
    for (size_t i = 0; i < night.count; i++) {
        count += dt_campaign_trouble(report->campaigns.items[night.first + i]) != NULL;
    }
    return count;
}

const char *dt_report_headline(const DtReport *report, DtArena *arena) {
    size_t fresh = dt_section_size(report, DT_SECTION_NEW);
    size_t returned =
        dt_section_size(report, DT_SECTION_RETURNED) + dt_count_regressions(report->problems);
    size_t waiting = dt_section_size(report, DT_SECTION_WAITING);
    if (fresh && returned) {
        return dt_format(arena, "%s, %s returned", dt_counted(arena, fresh, "new bucket"),
                         dt_grouped(arena, returned));
    }
    if (fresh || returned) {
        return dt_counted(arena, fresh + returned, fresh ? "new bucket" : "returned bucket");
    }
    if (waiting && !report->problems.count) {
        return dt_format(arena, "Nothing new, but %s still waiting", dt_grouped(arena, waiting));
    }
    if (count_troubled(report) || report->problems.count) {
        return "Nothing new, but the night is incomplete";
    }
    return report->night_count ? "Nothing new" : "No campaigns yet";
}

const char *dt_report_work(const DtReport *report, DtArena *arena) {
    DtNight night = dt_tonight(report);
    if (night.count == 0) {
        return "Run doublethink fuzz, and then make this report again.";
    }
    DtBuffer text = {0};
    dt_put_format(&text, "%s ran %s in %s", dt_counted(arena, night.count, "campaign"),
                  dt_counted(arena, night.cases, "case"), dt_duration_text(arena, night.seconds));
    if (night.rules) {
        dt_put_format(&text, ", and reached %" PRIu64 " of %s", night.rules_reached,
                      dt_counted(arena, night.rules, "rule"));
    }
    dt_put_char(&text, '.');
    if (night.cases && night.inconclusive * 100 >= night.cases) {
        dt_put_format(&text, " Of the cases, %" PRIu64 "%% were inconclusive.",
                      night.inconclusive * 100 / night.cases);
    }
    size_t fixed = 0;
    for (size_t i = report->starts[DT_SECTION_FIXED]; i < report->entry_count; i++) {
        fixed += report->entries[i].changed;
    }
    if (fixed) {
        dt_put_format(&text, " This night showed %s to be fixed.",
                      dt_counted(arena, fixed, "bucket"));
    }
    return dt_keep_text(arena, &text);
}

const char *dt_report_caveats(const DtReport *report, DtArena *arena) {
    enum { MOST_NAMED = 3 };
    DtNight night = dt_tonight(report);
    DtBuffer text = {0};
    size_t troubled = 0;
    for (size_t i = 0; i < night.count; i++) {
        DtData campaign = report->campaigns.items[night.first + i];
        const char *trouble = dt_campaign_trouble(campaign);
        if (trouble && troubled++ < MOST_NAMED) {
            dt_put_format(&text, "Campaign %" PRIu64 " %s. ", dt_row_count(campaign, "id"),
                          trouble);
        }
    }
    if (troubled > MOST_NAMED) {
        dt_put_format(&text, "%s had trouble too. ",
                      dt_counted(arena, troubled - MOST_NAMED, "other campaign"));
    }
    if (report->later_nights) {
        dt_put_format(&text,
                      "This leaves out %s, and %s first seen then. States, notes, examples and "
                      "each bucket's total are the latest. ",
                      dt_counted(arena, report->later_nights, "later night"),
                      dt_counted(arena, report->later_buckets, "bucket"));
    }
    dt_buffer_truncate(&text, text.length ? text.length - 1 : 0);
    return dt_keep_text(arena, &text);
}

const char *dt_entry_command(const DtReport *report, const DtReportEntry *entry,
                             const char *command, DtArena *arena) {
    return dt_invocation(arena, command, dt_format(arena, "%" PRIu64, entry->id), report->database);
}

const char *dt_entry_reason(const DtReportEntry *entry, DtArena *arena) {
    const char *explanation = dt_row_words(entry->row, "explanation");
    return dt_text_copy(arena, explanation, strcspn(explanation, "\n")).bytes;
}
