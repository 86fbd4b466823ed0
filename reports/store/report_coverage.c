// A year has hundreds of thousands of rows of coverage, so they are folded as they are read.
#include "reports/store/report_data.h"

#include "reports/render/finding_view.h"

#include <sqlite3.h>

typedef struct {
    DtDigest *digest;
    DtArena *arena;
    sqlite3_stmt *statement;
    size_t capacity;
    size_t next; // campaigns list their targets in one order, so this is nearly always the one
} Scan;

static const char *column(const Scan *scan, int index) {
    const unsigned char *text = sqlite3_column_text(scan->statement, index);
    return text ? (const char *)text : "";
}

static DtTarget *add_target(Scan *scan, const char *language) {
    DtDigest *digest = scan->digest;
    if (digest->target_count == scan->capacity) {
        scan->capacity *= 2;
        DtTarget *larger = DT_NEW_ARRAY(scan->arena, DtTarget, scan->capacity);
        digest->targets = memcpy(larger, digest->targets, digest->target_count * sizeof *larger);
    }
    DtTarget *target = &digest->targets[digest->target_count++];
    *target = (DtTarget){.language = language,
                         .category = dt_format(scan->arena, "%s", column(scan, 0)),
                         .name = dt_format(scan->arena, "%s", column(scan, 1))};
    scan->next = digest->target_count;
    return target;
}

static DtTarget *find_target(Scan *scan, const char *language) {
    const char *category = column(scan, 0);
    const char *name = column(scan, 1);
    size_t count = scan->digest->target_count;
    for (size_t tried = 0; tried < count; tried++) {
        scan->next = scan->next < count ? scan->next : 0;
        DtTarget *target = &scan->digest->targets[scan->next++];
        if (strcmp(target->name, name) == 0 && strcmp(target->category, category) == 0 &&
            strcmp(target->language, language) == 0) {
            return target;
        }
    }
    return add_target(scan, language);
}

static int scan_campaign(Scan *scan, DtData campaign, size_t night) {
    const char *language = dt_row_words(campaign, "language");
    sqlite3_bind_int64(scan->statement, 1, (int64_t)dt_row_count(campaign, "id"));
    while (sqlite3_step(scan->statement) == SQLITE_ROW) {
        DtTarget *target = find_target(scan, language);
        target->listed = night + 1;
        if (sqlite3_column_int64(scan->statement, 2) > 0) {
            target->reached = night + 1;
        }
    }
    return sqlite3_reset(scan->statement);
}

static void count_rules(DtDigest *digest, size_t night) {
    for (size_t i = 0; i < digest->target_count; i++) {
        const DtTarget *target = &digest->targets[i];
        if (strcmp(target->category, "node") != 0) {
            digest->nights[night].rules += target->listed == night + 1;
            digest->nights[night].rules_reached += target->reached == night + 1;
        }
    }
}

void dt_digest_read_coverage(DtDigest *digest, DtDatabase *database, DtArena *arena) {
    if (database->failed) {
        return;
    }
    Scan scan = {.digest = digest, .arena = arena, .capacity = 64};
    digest->targets = DT_NEW_ARRAY(arena, DtTarget, scan.capacity);
    int status = sqlite3_prepare_v2(database->connection,
                                    "SELECT category, name, count FROM coverage WHERE campaign = ?"
                                    " ORDER BY category, name",
                                    -1, &scan.statement, NULL);
    for (size_t n = 0; n < digest->night_count; n++) {
        const DtNight *night = &digest->nights[n];
        for (size_t i = 0; i < night->count && status == SQLITE_OK; i++) {
            status = scan_campaign(&scan, digest->campaigns.items[night->first + i], n);
        }
        count_rules(digest, n);
    }
    if (status != SQLITE_OK) {
        database->failed = true;
        dt_fail(&database->error, "%s: %s", database->path, sqlite3_errmsg(database->connection));
    }
    sqlite3_finalize(scan.statement);
}
