// The sentences that every form of the report shares.
#ifndef REPORTS_RENDER_SUMMARY_H
#define REPORTS_RENDER_SUMMARY_H

#include "reports/store/report_data.h"

typedef struct {
    const char *name, *title, *meaning;
    bool fails; // a team must look at it
} DtSectionWords;

extern const DtSectionWords dt_sections[DT_SECTIONS];

// Why the campaign's totals show less than they should, such as "failed"; or NULL.
const char *dt_campaign_trouble(DtData campaign);

// "2 new findings, 1 returned", "Nothing new", ...
const char *dt_report_headline(const DtReport *report, DtArena *arena);

// What the night did, in a sentence.
const char *dt_report_work(const DtReport *report, DtArena *arena);

// What would make the headline mislead, in sentences; or "".
const char *dt_report_caveats(const DtReport *report, DtArena *arena);

// The command, such as "show", for one bucket.
const char *dt_entry_command(const DtReport *report, const DtReportEntry *entry,
                             const char *command, DtArena *arena);

// The first line of its explanation; or "".
const char *dt_entry_reason(const DtReportEntry *entry, DtArena *arena);

// "40 s", "12 min", "7.5 h".
const char *dt_duration_text(DtArena *arena, double seconds);

#endif
