#include "reports/store/report_data.h"

#include "reports/render/finding_view.h"
#include "reports/store/problems.h"
#include "reports/store/query.h"

#include <stdlib.h>

typedef struct {
    uint64_t id;
    size_t index;
} Link;

typedef struct {
    DtDigest *digest;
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
    DtData seconds = dt_member(campaign, "seconds");
    return seconds.kind == DT_NUMBER && seconds.number > 0 && seconds.number < 1e12 ? seconds.number
                                                                                    : 0;
}

static void add_campaign(DtNight *night, DtData campaign) {
    night->count++;
    if (strcmp(dt_row_words(campaign, "driver"), "replay") != 0) {
        night->cases += dt_row_count(campaign, "cases");
        night->inconclusive += dt_row_count(campaign, "inconclusive");
        night->seconds += dt_campaign_seconds(campaign);
    }
}

static void read_nights(Reading *reading) {
    DtDigest *digest = reading->digest;
    DtData rows = query(reading, "SELECT *, min(started) OVER (PARTITION BY label) AS began FROM"
                                 " (SELECT id, started, state, language, candidate, driver, seed,"
                                 "  shard, shards, cases, inconclusive, findings, seconds,"
                                 "  coalesce(night, date(started), 'undated') AS label"
                                 "  FROM campaigns)"
                                 " ORDER BY began, label, started, id");
    digest->campaigns = rows;
    digest->nights = DT_NEW_ARRAY(reading->arena, DtNight, rows.count);
    reading->nights = DT_NEW_ARRAY(reading->arena, Link, rows.count);
    for (size_t i = 0; i < rows.count; i++) {
        const char *label = dt_row_words(rows.items[i], "label");
        if (i == 0 || strcmp(label, dt_tonight(digest).label) != 0) {
            digest->nights[digest->night_count++] = (DtNight){.label = label, .first = i};
        }
        add_campaign(&digest->nights[digest->night_count - 1], rows.items[i]);
        reading->nights[i] = (Link){dt_row_count(rows.items[i], "id"), digest->night_count - 1};
    }
    qsort(reading->nights, rows.count, sizeof(Link), by_id);
}

static bool choose_night(DtDigest *digest, const char *label, DtError *error) {
    for (size_t i = 0; i < digest->night_count; i++) {
        if (strcmp(label, digest->nights[i].label) == 0) {
            digest->later_nights = digest->night_count - (i + 1);
            digest->night_count = i + 1;
            return true;
        }
    }
    if (digest->night_count == 0) {
        return dt_fail(error, "no night \"%s\": it has no campaigns", label);
    }
    return dt_fail(error, "no night \"%s\"; the latest is \"%s\"", label, dt_tonight(digest).label);
}

// NULL if the column names no campaign.
static const Link *night_of(const Reading *reading, DtData row, const char *column) {
    uint64_t id = dt_row_count(row, column);
    return bsearch(&id, reading->nights, reading->digest->campaigns.count, sizeof(Link), by_id);
}

// A state that we do not know counts as new, so that it is not overlooked.
static DtSection section_of(const char *state, bool is_fresh) {
    static const DtSection named[] = {DT_SECTION_RETURNED, DT_SECTION_CONFIRMED, DT_SECTION_KNOWN,
                                      DT_SECTION_FIXED};
    for (size_t i = 0; i < DT_COUNT(named); i++) {
        if (strcmp(state, dt_sections[named[i]].name) == 0) {
            return named[i];
        }
    }
    return is_fresh ? DT_SECTION_NEW : DT_SECTION_WAITING;
}

static void add_entry(const Reading *reading, DtData row) {
    DtDigest *digest = reading->digest;
    const Link *first = night_of(reading, row, "first_campaign");
    const Link *set = night_of(reading, row, "state_campaign");
    if (first && first->index >= digest->night_count) {
        digest->later_buckets++;
        return;
    }
    if (first) {
        digest->nights[first->index].new_buckets++;
    }
    bool is_fresh = first && first->index + 1 == digest->night_count;
    digest->entries[digest->entry_count++] =
        (DtEntry){.id = dt_row_count(row, "id"),
                  .row = row,
                  .section = section_of(dt_row_words(row, "state"), is_fresh),
                  .first_night = first ? first->index : SIZE_MAX,
                  .changed = set && set->index + 1 == digest->night_count};
}

static void read_entries(const Reading *reading) {
    DtDigest *digest = reading->digest;
    DtData rows = query(reading, "SELECT o.id, kind, state, language, candidate, signature, note,"
                                 " count, last_seen, first_campaign, state_campaign, explanation"
                                 " FROM overview o LEFT JOIN findings f ON f.id = o.smallest"
                                 " ORDER BY o.id");
    digest->entries = DT_NEW_ARRAY(reading->arena, DtEntry, rows.count);
    for (size_t i = 0; i < rows.count; i++) {
        add_entry(reading, rows.items[i]);
    }
    uint64_t buckets = 0;
    for (size_t i = 0; i < digest->night_count; i++) {
        buckets += digest->nights[i].new_buckets;
        digest->nights[i].buckets = buckets;
    }
}

static void count_tonight(const Reading *reading) {
    DtDigest *digest = reading->digest;
    DtData rows = dt_database_run(
        reading->database,
        "SELECT bucket, sum(count) AS count FROM sightings WHERE campaign IN"
        " (SELECT id FROM campaigns WHERE coalesce(night, date(started), 'undated') = ?)"
        " GROUP BY bucket",
        DT_PARAMETERS(dt_string(dt_tonight(digest).label)), reading->arena);
    for (size_t i = 0; i < rows.count; i++) {
        uint64_t id = dt_row_count(rows.items[i], "bucket");
        DtEntry *entry = bsearch(&id, digest->entries, digest->entry_count, sizeof *entry, by_id);
        if (entry) {
            entry->tonight = dt_row_count(rows.items[i], "count");
        }
    }
}

static int by_urgency(const void *a, const void *b) {
    const DtEntry *left = a;
    const DtEntry *right = b;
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
    DtDigest *digest = reading->digest;
    qsort(digest->entries, digest->entry_count, sizeof(DtEntry), by_urgency);
    size_t at = 0;
    for (size_t section = 0; section < DT_SECTIONS; section++) {
        digest->starts[section] = at;
        for (; at < digest->entry_count && digest->entries[at].section == section; at++) {
            DtEntry *entry = &digest->entries[at];
            if (at - digest->starts[section] < DT_IN_FULL) {
                DtData rows = dt_query_findings(reading->database, entry->id, reading->arena);
                entry->full = rows.count ? rows.items[0] : (DtData){0};
            }
        }
    }
    digest->starts[DT_SECTIONS] = at;
}

bool dt_digest_read(DtDigest *digest, DtDatabase *database, const char *night, DtArena *arena,
                    DtError *error) {
    Reading reading = {.digest = digest, .database = database, .arena = arena};
    query(&reading, "BEGIN");
    read_nights(&reading);
    bool has_night = !night || choose_night(digest, night, error);
    if (has_night) {
        read_entries(&reading);
        count_tonight(&reading);
        arrange_entries(&reading);
        dt_digest_read_coverage(digest, database, arena);
        digest->problems = dt_query_problems(database, dt_tonight(digest).label, arena);
    }
    dt_database_commit(database);
    return has_night;
}

DtNight dt_tonight(const DtDigest *digest) {
    return digest->night_count ? digest->nights[digest->night_count - 1] : (DtNight){.label = ""};
}
