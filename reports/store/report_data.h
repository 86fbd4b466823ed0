// What a report says: one night of a database, the nights before it, and every bucket.
#ifndef REPORTS_STORE_REPORT_DATA_H
#define REPORTS_STORE_REPORT_DATA_H

#include "oracle/core/case/language.h"
#include "reports/store/database.h"

// Of each section, this many findings are given in full, and the rest in a line.
enum { DT_IN_FULL = 150 };

// In the order of the report.
typedef enum {
    DT_SECTION_NEW, // in the state `new`, and first seen this night
    DT_SECTION_RETURNED,
    DT_SECTION_WAITING, // in the state `new` since an earlier night
    DT_SECTION_CONFIRMED,
    DT_SECTION_KNOWN,
    DT_SECTION_FIXED,
    DT_SECTIONS
} DtSection;

typedef struct {
    const char *label;
    size_t first, count; // its campaigns
    uint64_t cases, inconclusive;
    double seconds;
    uint64_t new_buckets, buckets; // first seen in it; and in it or before
    uint64_t rules, rules_reached; // no rules if no campaign counted them
} DtNight;

typedef struct {
    uint64_t id;
    DtData row;  // kind, state, language, candidate, signature, note, count, last_seen, explanation
    DtData full; // a row from reports/store/query.h; absent if it is abridged, or keeps no finding
    DtSection section;
    size_t first_night;
    uint64_t tonight; // the cases that fell into it this night
    bool changed;     // a campaign of this night set its state
} DtReportEntry;

// A kind of node, or a rule.
typedef struct {
    const char *language, *category, *name;
    size_t listed, reached; // the last night that counted it, and that reached it; from 1, or 0
} DtCoverageItem;

typedef struct {
    const DtRegistry *registry;
    const char *database; // as commands name it; NULL for the default
    DtData campaigns;     // by night
    DtNight *nights;      // ending in the one that is reported
    size_t night_count;
    size_t later_nights, later_buckets; // left out, since they came after it
    DtReportEntry *entries;             // by section, and most pressing first
    size_t entry_count;
    size_t starts[DT_SECTIONS + 1]; // of each section's entries
    DtCoverageItem *targets;
    size_t target_count;
    DtData problems; // of the night that is reported: see reports/store/problems.h
} DtReport;

// Fills in all but `registry` and `database`, from one snapshot. `night` is NULL for the latest.
// False if there is no such night; the database keeps its own failures.
bool dt_report_read(DtReport *report, DtDatabase *database, const char *night, DtArena *arena,
                    DtError *error);

// The part of dt_report_read that finds the targets, and each night's rules.
void dt_report_read_coverage(DtReport *report, DtDatabase *database, DtArena *arena);

static inline size_t dt_section_size(const DtReport *report, DtSection section) {
    return report->starts[section + 1] - report->starts[section];
}

// The night that is reported; one with no label or campaigns if the database has none.
DtNight dt_tonight(const DtReport *report);

double dt_campaign_seconds(DtData campaign);

#endif
