#include "reports/store/report_data.h"

#include "reports/model/row.h"
#include "reports/store/problems.h"
#include "reports/store/query.h"
#include "reports/store/record.h"
#include "reports/store/sql.h"

#include <stdlib.h>

typedef struct {
    uint64_t id;
    size_t index;
} Link;

typedef struct {
    DtReport *report;
    DtDatabase *database;
    DtArena *arena;
    Link *nights; // from campaign to night, by id
} Reading;

static DtData query(const Reading *reading, const char *sql) {
    return dt_database_run(reading->database, sql, DT_NO_PARAMETERS, reading->arena);
}

// For whatever starts with an id.
static int by_id(const void *a, const void *b) {
    uint64_t left = *(const uint64_t *)a;
    uint64_t right = *(const uint64_t *)b;
    return (left > right) - (left < right);
}

double dt_campaign_seconds(DtData campaign) {
    double seconds = dt_row_real(campaign, "seconds");
    return seconds > 0 && seconds < 1e12 ? seconds : 0;
}

static void add_campaign(DtNight *night, DtData campaign) {
    night->count++;
    if (!dt_row_is(campaign, "driver", "replay")) {
        night->cases += dt_row_count(campaign, "cases");
        night->inconclusive += dt_row_count(campaign, "inconclusive");
        night->seconds += dt_campaign_seconds(campaign);
    }
}

static void read_nights(Reading *reading) {
    DtReport *report = reading->report;
    DtData rows = query(reading, "SELECT *, min(started) OVER (PARTITION BY label) AS began FROM"
                                 " (SELECT id, started, state, language, candidate, driver, seed,"
                                 "  shard, shards, cases, inconclusive, findings, seconds,"
                                 "  coalesce(night, date(started), 'undated') AS label"
                                 "  FROM campaigns)"
                                 " ORDER BY began, label, started, id");
    report->campaigns = rows;
    report->nights = DT_NEW_ARRAY(reading->arena, DtNight, rows.count);
    reading->nights = DT_NEW_ARRAY(reading->arena, Link, rows.count);
    for (size_t i = 0; i < rows.count; i++) {
        const char *label = dt_row_words(rows.items[i], "label");
        if (i == 0 || strcmp(label, dt_tonight(report).label) != 0) {
            report->nights[report->night_count++] = (DtNight){.label = label, .first = i};
        }
        add_campaign(&report->nights[report->night_count - 1], rows.items[i]);
        reading->nights[i] = (Link){dt_row_count(rows.items[i], "id"), report->night_count - 1};
    }
    qsort(reading->nights, rows.count, sizeof(Link), by_id);
}

static bool choose_night(DtReport *report, const char *label, DtError *error) {
    for (size_t i = 0; i < report->night_count; i++) {
        if (strcmp(label, report->nights[i].label) == 0) {
            report->later_nights = report->night_count - (i + 1);
            report->night_count = i + 1;
            return true;
        }
    }
    if (report->night_count == 0) {
        return dt_fail(error, "no night \"%s\": it has no campaigns", label);
    }
    return dt_fail(error, "no night \"%s\"; the latest is \"%s\"", label, dt_tonight(report).label);
}

// NULL if the column names no campaign.
static const Link *night_of(const Reading *reading, DtData row, const char *column) {
    uint64_t id = dt_row_count(row, column);
    return bsearch(&id, reading->nights, reading->report->campaigns.count, sizeof(Link), by_id);
}

static DtSection section_of(DtBucketState state, bool is_fresh) {
    static const DtSection sections[] = {[DT_NEW_BUCKET] = DT_SECTION_WAITING,
                                         [DT_CONFIRMED] = DT_SECTION_CONFIRMED,
                                         [DT_KNOWN] = DT_SECTION_KNOWN,
                                         [DT_FIXED] = DT_SECTION_FIXED,
                                         [DT_RETURNED] = DT_SECTION_RETURNED};
    return state == DT_NEW_BUCKET && is_fresh ? DT_SECTION_NEW : sections[state];
}

static void add_entry(const Reading *reading, DtData row) {
    DtReport *report = reading->report;
    const Link *first = night_of(reading, row, "first_campaign");
    const Link *set = night_of(reading, row, "state_campaign");
    if (first && first->index >= report->night_count) {
        report->later_buckets++;
        return;
    }
    if (first) {
        report->nights[first->index].new_buckets++;
    }
    bool is_fresh = first && first->index + 1 == report->night_count;
    report->entries[report->entry_count++] =
        (DtReportEntry){.id = dt_row_count(row, "id"),
                        .row = row,
                        .section = section_of(dt_row_state(row), is_fresh),
                        .first_night = first ? first->index : SIZE_MAX,
                        .changed = set && set->index + 1 == report->night_count};
}

static void read_entries(const Reading *reading) {
    DtReport *report = reading->report;
    DtData rows = query(reading, "SELECT o.id, kind, state, language, candidate, signature, note,"
                                 " count, last_seen, first_campaign, state_campaign, explanation"
                                 " FROM overview o LEFT JOIN findings f ON f.id = o.smallest"
                                 " ORDER BY o.id");
    report->entries = DT_NEW_ARRAY(reading->arena, DtReportEntry, rows.count);
    for (size_t i = 0; i < rows.count; i++) {
        add_entry(reading, rows.items[i]);
    }
    uint64_t buckets = 0;
    for (size_t i = 0; i < report->night_count; i++) {
        buckets += report->nights[i].new_buckets;
        report->nights[i].buckets = buckets;
    }
}

static void count_tonight(const Reading *reading) {
    DtReport *report = reading->report;
    DtData rows = dt_database_run(
        reading->database,
        "SELECT bucket, sum(count) AS count FROM sightings WHERE campaign IN"
        " (SELECT id FROM campaigns WHERE coalesce(night, date(started), 'undated') = ?)"
        " GROUP BY bucket",
        DT_PARAMETERS(dt_string(dt_tonight(report).label)), reading->arena);
    for (size_t i = 0; i < rows.count; i++) {
        uint64_t id = dt_row_count(rows.items[i], "bucket");
        DtReportEntry *entry =
            bsearch(&id, report->entries, report->entry_count, sizeof *entry, by_id);
        if (entry) {
            entry->tonight = dt_row_count(rows.items[i], "count");
        }
    }
}

static int by_urgency(const void *a, const void *b) {
    const DtReportEntry *left = a;
    const DtReportEntry *right = b;
    if (left->section != right->section) {
        return left->section < right->section ? -1 : 1;
    }
    if (left->changed != right->changed) {
        return left->changed ? -1 : 1;
    }
    if (left->tonight != right->tonight) {
        return left->tonight > right->tonight ? -1 : 1;
    }
    return by_id(b, a);
}

static void arrange_entries(const Reading *reading) {
    DtReport *report = reading->report;
    qsort(report->entries, report->entry_count, sizeof(DtReportEntry), by_urgency);
    size_t at = 0;
    for (size_t section = 0; section < DT_SECTIONS; section++) {
        report->starts[section] = at;
        for (; at < report->entry_count && report->entries[at].section == section; at++) {
            DtReportEntry *entry = &report->entries[at];
            if (at - report->starts[section] < DT_IN_FULL) {
                DtData rows = dt_query_findings(reading->database, entry->id, reading->arena);
                entry->full = rows.count ? rows.items[0] : (DtData){0};
            }
        }
    }
    report->starts[DT_SECTIONS] = at;
}

bool dt_report_read(DtReport *report, DtDatabase *database, const char *night, DtArena *arena,
                    DtError *error) {
    Reading reading = {.report = report, .database = database, .arena = arena};
    query(&reading, "BEGIN");
    read_nights(&reading);
    bool has_night = !night || choose_night(report, night, error);
    if (has_night) {
        read_entries(&reading);
        count_tonight(&reading);
        arrange_entries(&reading);
        dt_report_read_coverage(report, database, arena);
        report->problems = dt_query_problems(database, dt_tonight(report).label, arena);
    }
    dt_database_commit(database);
    return has_night;
}

DtNight dt_tonight(const DtReport *report) {
    return report->night_count ? report->nights[report->night_count - 1] : (DtNight){.label = ""};
}
