// The verdict comes from the database, and not from the steps: only it knows what earlier nights
// and other machines saw.
#include "cli/nightly/night.h"
#include "cli/options/database_options.h"
#include "cli/output/style.h"

#include <inttypes.h>
#include <unistd.h>

enum { MOST_LISTED = 20 };

static const char totals_query[] =
    "SELECT total(cases) AS cases, total(findings) AS findings, count(*) AS campaigns "
    "FROM campaigns WHERE night = ?1 AND driver <> 'replay'";

// A bucket that someone has marked as known since does not count.
static const char changes_query[] =
    "SELECT b.id, b.kind, b.signature, "
    "       iif(max(c.change = 'returned'), 'returned', 'new') AS change "
    "FROM changes c JOIN buckets b ON b.id = c.bucket "
    "WHERE c.night = ?1 AND c.change IN ('first seen', 'returned') AND b.state <> 'known' "
    "GROUP BY b.id ORDER BY b.id";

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
    DtData label = dt_string(night->label);
    DtData totals = dt_database_run(&database, totals_query, DT_PARAMETERS(label), arena);
    verdict.totals = totals.count ? totals.items[0] : (DtData){0};
    if (!night->shard) {
        verdict.changes = dt_database_run(&database, changes_query, DT_PARAMETERS(label), arena);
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
    static const char *const keys[] = {"event",    "night",       "cases",   "findings",
                                       "new",      "returned",    "buckets", "regressions",
                                       "failures", "interrupted", "database"};
    DtArena *arena = &night->cli->arena;
    const DtData items[] = {dt_string("summary"),
                            dt_string(night->label),
                            dt_count(dt_row_count(verdict->totals, "cases")),
                            dt_count(dt_row_count(verdict->totals, "findings")),
                            dt_count(verdict->new_count),
                            dt_count(verdict->returned_count),
                            dt_array(verdict->changes.items, verdict->changes.count),
                            strings(arena, night->failed_regressions),
                            strings(arena, night->failures),
                            dt_bool(night->interrupted),
                            dt_string(night->database)};
    dt_cli_put_json(night->cli, dt_object(keys, items, DT_COUNT(keys)));
}

static void put_line(DtCli *cli, const char *label, const char *text) {
    dt_put_format(&cli->out, "  %-9s ", label);
    dt_cli_put_text(cli, text);
    dt_put_char(&cli->out, '\n');
}

static void put_changes(DtCli *cli, DtData changes) {
    for (size_t i = 0; i < changes.count && i < MOST_LISTED; i++) {
        DtData row = changes.items[i];
        const char *kind = dt_row_text(row, "kind");
        const char *signature = dt_row_text(row, "signature");
        put_line(cli, dt_row_text(row, "change"),
                 dt_format(&cli->arena, "finding %" PRIu64 ", %s: %s", dt_row_count(row, "id"),
                           kind ? kind : "", signature ? signature : ""));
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
