// The verdict comes from the database, and not from the steps: only it knows what earlier nights
// and other machines saw.
#include "cli/nightly/night.h"
#include "oracle/core/json/fields.h"
#include "reports/model/row.h"
#include "reports/model/wording.h"
#include "reports/store/query.h"

#include <inttypes.h>
#include <unistd.h>

enum { MOST_LISTED = 20 };

typedef struct {
    DtData totals;  // a row
    DtData changes; // rows
    uint64_t new_count, returned_count;
} Verdict;

static Verdict read_verdict(DtNightRun *night) {
    Verdict verdict = {.returned_count = night->failed_regressions.count};
    if (night->failures.count && access(night->database, F_OK) != 0) {
        return verdict;
    }
    DtArena *arena = &night->cli->arena;
    DtDatabase database;
    dt_database_open(&database, night->database, DT_READ);
    verdict.totals = dt_query_night(&database, night->label, arena);
    if (!night->shard) {
        verdict.changes = dt_query_night_changes(&database, night->label, arena);
    }
    dt_database_close(&database);
    if (database.failed) {
        dt_night_fail(night, dt_format(arena, "%s", database.error.message));
    }
    for (size_t i = 0; i < verdict.changes.count; i++) {
        bool is_new = strcmp(dt_row_text(verdict.changes.items[i], "change"), "new") == 0;
        verdict.new_count += is_new;
        verdict.returned_count += !is_new;
    }
    return verdict;
}

static DtData strings(DtArena *arena, DtWords words) {
    DtData *items = DT_NEW_ARRAY(arena, DtData, words.count);
    for (size_t i = 0; i < words.count; i++) {
        items[i] = dt_string(words.items[i]);
    }
    return dt_array(items, words.count);
}

static void conclude_in_json(DtNightRun *night, const Verdict *verdict) {
    DtArena *arena = &night->cli->arena;
    dt_cli_put_json(
        night->cli,
        DT_OBJECT_OF(arena, {"event", dt_string("summary")}, {"night", dt_string(night->label)},
                     {"cases", dt_count(dt_row_count(verdict->totals, "cases"))},
                     {"findings", dt_count(dt_row_count(verdict->totals, "findings"))},
                     {"new", dt_count(verdict->new_count)},
                     {"returned", dt_count(verdict->returned_count)},
                     {"buckets", dt_array(verdict->changes.items, verdict->changes.count)},
                     {"regressions", strings(arena, night->failed_regressions)},
                     {"failures", strings(arena, night->failures)},
                     {"interrupted", dt_bool(night->interrupted)},
                     {"database", dt_string(night->database)}));
}

static void put_line(DtCli *cli, const char *label, const char *text) {
    dt_put_format(&cli->out, "  %-9s ", label);
    dt_cli_put_text(cli, text);
    dt_put_char(&cli->out, '\n');
}

static void put_changes(DtCli *cli, DtData changes) {
    for (size_t i = 0; i < changes.count && i < MOST_LISTED; i++) {
        DtData row = changes.items[i];

        put_line(cli, dt_row_text(row, "change"),
                 dt_format(&cli->arena, "bucket %" PRIu64 ", %s: %s", dt_row_count(row, "id"),
                           dt_row_words(row, "kind"), dt_row_words(row, "signature")));
    }
    if (changes.count > MOST_LISTED) {
        put_line(cli, "...", dt_format(&cli->arena, "and %u more", changes.count - MOST_LISTED));
    }
}

static void conclude_in_words(DtNightRun *night, const Verdict *verdict) {
    DtCli *cli = night->cli;
    dt_put_format(&cli->out, "Night %s%s: %s, %s", night->label,
                  night->interrupted ? ", interrupted" : "",
                  dt_counted(&cli->arena, dt_row_count(verdict->totals, "cases"), "case"),
                  dt_counted(&cli->arena, dt_row_count(verdict->totals, "findings"), "finding"));
    if (!night->shard) {
        dt_put_format(&cli->out, "; %" PRIu64 " new, %" PRIu64 " returned", verdict->new_count,
                      verdict->returned_count);
    }
    dt_put_char(&cli->out, '\n');
    put_changes(cli, verdict->changes);
    for (size_t i = 0; i < night->failed_regressions.count && i < MOST_LISTED; i++) {
        put_line(cli, "returned", night->failed_regressions.items[i]);
    }
    for (size_t i = 0; i < night->failures.count; i++) {
        put_line(cli, "FAILED", night->failures.items[i]);
    }
    put_line(cli, "database", night->database);
    for (size_t i = 0; i < DT_NIGHT_REPORTS && !night->shard; i++) {
        if (night->config.reports[i] && access(night->config.reports[i], F_OK) == 0) {
            put_line(cli, dt_night_reports[i], night->config.reports[i]);
        }
    }
}

DtExit dt_night_conclude(DtNightRun *night) {
    Verdict verdict = read_verdict(night);
    if (night->cli->json) {
        conclude_in_json(night, &verdict);
    } else {
        conclude_in_words(night, &verdict);
    }
    dt_cli_flush(night->cli);
    if (night->failures.count) {
        return DT_EXIT_FAILED;
    }
    return verdict.new_count || verdict.returned_count ? DT_EXIT_FOUND : DT_EXIT_CLEAN;
}
