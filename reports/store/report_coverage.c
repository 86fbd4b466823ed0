// A year has hundreds of thousands of rows of coverage, so they are folded as they are read.
#include "reports/model/row.h"
#include "reports/store/report_data.h"
#include "reports/store/sql.h"

#include <sqlite3.h>

typedef struct {
    DtReport *report;
    DtArena *arena;
    sqlite3_stmt *statement;
    size_t capacity;
    size_t next; // campaigns list their targets in one order, so this is nearly always the one
} Scan;

static const char *column(const Scan *scan, int index) {
    const unsigned char *text = sqlite3_column_text(scan->statement, index);
    return text ? (const char *)text : "";
}

static DtCoverageItem *add_target(Scan *scan, const char *language) {
    DtReport *report = scan->report;
    if (report->target_count == scan->capacity) {
        scan->capacity *= 2;
        DtCoverageItem *larger = DT_NEW_ARRAY(scan->arena, DtCoverageItem, scan->capacity);
        report->targets = memcpy(larger, report->targets, report->target_count * sizeof *larger);
    }
    DtCoverageItem *target = &report->targets[report->target_count++];
    *target = (DtCoverageItem){.language = language,
                               .category = dt_format(scan->arena, "%s", column(scan, 0)),
                               .name = dt_format(scan->arena, "%s", column(scan, 1))};
    scan->next = report->target_count;
    return target;
}

static DtCoverageItem *find_target(Scan *scan, const char *language) {
    const char *category = column(scan, 0);
    const char *name = column(scan, 1);
    size_t count = scan->report->target_count;
    for (size_t tried = 0; tried < count; tried++) {
        scan->next = scan->next < count ? scan->next : 0;
        DtCoverageItem *target = &scan->report->targets[scan->next++];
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
        DtCoverageItem *target = find_target(scan, language);
        target->listed = night + 1;
        if (sqlite3_column_int64(scan->statement, 2) > 0) {
            target->reached = night + 1;
        }
    }
    return sqlite3_reset(scan->statement);
}

static void count_rules(DtReport *report, size_t night) {
    for (size_t i = 0; i < report->target_count; i++) {
        const DtCoverageItem *target = &report->targets[i];
        if (strcmp(target->category, "node") != 0) {
            report->nights[night].rules += target->listed == night + 1;
            report->nights[night].rules_reached += target->reached == night + 1;
        }
    }
}

void dt_report_read_coverage(DtReport *report, DtDatabase *database, DtArena *arena) {
    if (database->failed) {
        return;
    }
    Scan scan = {.report = report, .arena = arena, .capacity = 64};
    report->targets = DT_NEW_ARRAY(arena, DtCoverageItem, scan.capacity);
    int status = sqlite3_prepare_v2(database->connection,
                                    "SELECT category, name, count FROM coverage WHERE campaign = ?"
                                    " ORDER BY category, name",
                                    -1, &scan.statement, NULL);
    for (size_t n = 0; n < report->night_count; n++) {
        const DtNight *night = &report->nights[n];
        for (size_t i = 0; i < night->count && status == SQLITE_OK; i++) {
            status = scan_campaign(&scan, report->campaigns.items[night->first + i], n);
        }
        count_rules(report, n);
    }
    if (status != SQLITE_OK) {
        dt_database_fail_in_sqlite(database);
    }
    sqlite3_finalize(scan.statement);
}
