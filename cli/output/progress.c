#include "cli/output/progress.h"

#include "cli/options/database_options.h"
#include "cli/output/style.h"
#include "oracle/core/json/fields.h"
#include "reports/model/row.h"
#include "reports/model/signature.h"
#include "reports/model/wording.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

static bool put_event(DtCli *cli, DtData event) {
    return dt_cli_put_json(cli, event) && dt_cli_flush(cli);
}

static DtData seed_as_data(const DtProgressPrinter *printer) {
    return dt_string(dt_format(&printer->cli->arena, "%" PRIu64, printer->plan->settings.seed));
}

static const char *extent(const DtProgressPrinter *printer) {
    DtArena *arena = &printer->cli->arena;
    const DtSettings *settings = &printer->plan->settings;
    const char *cases = dt_counted(arena, printer->plan->length, "case");
    const char *time = dt_format(arena, "%g s", settings->time_limit);
    const char *limit = settings->time_limit == 0   ? cases
                        : settings->case_limit == 0 ? time
                                                    : dt_format(arena, "%s or %s", cases, time);
    return settings->shards == 1 ? limit
                                 : dt_format(arena, "shard %" PRIu64 "/%" PRIu64 ", %s",
                                             settings->shard, settings->shards, limit);
}

static void put_oracles(const DtProgressPrinter *printer) {
    DtBuffer *out = &printer->cli->out;
    DtOracles oracles = printer->plan->settings.oracles;
    dt_put(out, oracles & DT_DIFFERENTIAL ? "reference against " : "");
    dt_cli_put_text(printer->cli, printer->record->candidate);
    dt_put(out, oracles & DT_METAMORPHIC ? ", under rewrites" : "");
    dt_put(out, oracles & DT_SOUNDNESS ? ", for soundness\n" : "\n");
}

static bool started(void *context) {
    DtProgressPrinter *printer = context;
    DtCli *cli = printer->cli;
    const DtCampaignRecord *record = printer->record;
    if (cli->json) {
        return put_event(
            cli, DT_OBJECT_OF(
                     &cli->arena, {"event", dt_string("start")}, {"seed", seed_as_data(printer)},
                     {"language", dt_string(dt_row_text(record->settings, "language"))},
                     {"fixes", dt_string(dt_row_text(record->settings, "fixes"))},
                     {"candidate", dt_string(record->candidate)},
                     {"flipped", dt_string_or_null(dt_row_text(record->settings, "flipped"))},
                     {"jobs", dt_count(printer->plan->settings.jobs)},
                     {"resumed", dt_bool(printer->plan->resumed != 0)}));
    }
    dt_put_format(&cli->out, "Fuzzing %s (fixes: %s): ", dt_row_text(record->settings, "language"),
                  dt_row_text(record->settings, "fixes"));
    put_oracles(printer);
    dt_put_format(&cli->out, "seed %" PRIu64 ", %s, %s, ", printer->plan->settings.seed,
                  extent(printer), dt_counted(&cli->arena, printer->plan->settings.jobs, "job"));
    dt_put(&cli->out, printer->path ? "logging to " : "logging nothing");
    dt_cli_put_text(cli, printer->path ? printer->path : "");
    dt_put_char(&cli->out, '\n');
    if (printer->plan->resumed) {
        dt_put_format(&cli->out,
                      "Resuming campaign %" PRIu64 ": the totals include its earlier runs.\n",
                      printer->plan->resumed);
    }
    if (dt_row_text(record->settings, "flipped")) {
        dt_put(&cli->out, "The flip is deliberate: the divergences that it causes are planted.\n");
    }
    return dt_cli_flush(cli);
}

void dt_progress_clear(DtProgressPrinter *printer) {
    if (printer->line_is_live) {
        fputs("\r\033[K", stderr);
        printer->line_is_live = false;
    }
}

static const char *standing(const DtBucket *bucket) {
    if (bucket->state == DT_RETURNED || bucket->state == DT_KNOWN) {
        return bucket->state == DT_KNOWN ? " (known)" : " (returned)";
    }
    return bucket->is_new ? "" : " (seen before)";
}

static bool found(void *context, const DtBucket *bucket, const DtFinding *finding) {
    DtProgressPrinter *printer = context;
    DtCli *cli = printer->cli;
    const char *kind = dt_finding_kind_name(bucket->kind);
    DtCause cause = dt_cause_parse(bucket->kind, bucket->cause, &cli->arena);
    const char *signature = dt_signature(&cause, &cli->arena);
    dt_progress_clear(printer);
    if (cli->json) {
        return put_event(cli, DT_OBJECT_OF(&cli->arena, {"event", dt_string("finding")},
                                           {"id", dt_count(bucket->id)}, {"kind", dt_string(kind)},
                                           {"new", dt_bool(bucket->is_new)},
                                           {"state", dt_string(dt_state_names[bucket->state])},
                                           {"signature", dt_string(signature)},
                                           {"number", dt_count(finding->number)},
                                           {"detail", dt_string_or_null(finding->detail)}));
    }
    DtStyle style = dt_style();
    dt_put_format(&cli->out, "%s#%" PRIu64 " %s%s%s in case %" PRIu64 ": ", style.marked,
                  bucket->id, kind, style.plain, standing(bucket), finding->number);
    dt_cli_put_text(cli, finding->detail ? finding->detail : signature);
    dt_put_char(&cli->out, '\n');
    return dt_cli_flush(cli);
}

static const char *rate(const DtTotals *totals, DtArena *arena) {
    return dt_grouped(arena, (uint64_t)((double)dt_total_cases(totals) / totals->seconds));
}

static const char *progress_line(const DtPlan *plan, const DtTotals *totals, DtArena *arena) {
    uint64_t cases = dt_total_cases(totals);
    double done =
        fmax((double)cases / fmax((double)plan->length, 1),
             plan->settings.time_limit > 0 ? totals->seconds / plan->settings.time_limit : 0);
    return dt_format(arena, "%3.0f%%  %.0f s  %s  %s/s  %s  %s inconclusive",
                     floor(100 * fmin(done, 1)), totals->seconds, dt_counted(arena, cases, "case"),
                     rate(totals, arena), dt_counted(arena, totals->findings, "finding"),
                     dt_grouped(arena, totals->inconclusive));
}

// A line that wrapped could not be overwritten.
static int screen_width(void) {
    struct winsize size;
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : 80;
}

// A log gets a line after 1, 2, 4, ... seconds, and in the end one a minute.
static void progressed(void *context, const DtSummary *summary) {
    DtProgressPrinter *printer = context;
    DtArena *arena = &printer->cli->arena;
    DtArenaMark mark = dt_arena_mark(arena);
    const char *line = progress_line(printer->plan, &summary->totals, arena);
    double pause = fmin(fmax(printer->logged_at, 1), 60);
    if (dt_is_screen(STDERR_FILENO)) {
        fprintf(stderr, "\r%.*s\033[K", screen_width() - 1, line);
        printer->line_is_live = true;
    } else if (summary->totals.seconds >= printer->logged_at + pause) {
        fprintf(stderr, "%s\n", line);
        printer->logged_at = floor(summary->totals.seconds);
    }
    dt_arena_release(arena, mark);
}

DtObserver dt_progress_observer(DtProgressPrinter *printer) {
    return (DtObserver){printer, started, found, progressed};
}

static DtData seldom_compared(const DtProgressPrinter *printer, const DtSummary *summary) {
    return dt_seldom_compared(printer->plan->settings.row->language, &summary->compared,
                              &summary->uncompared, &printer->cli->arena);
}

static void put_gaps(const DtProgressPrinter *printer, const DtSummary *summary) {
    enum { MOST_NAMED = 12 };
    DtCli *cli = printer->cli;
    DtData gaps = seldom_compared(printer, summary);
    for (size_t i = 0; i < gaps.count && i < MOST_NAMED; i++) {
        DtData gap = gaps.items[i];
        uint64_t compared = dt_row_count(gap, "compared");
        dt_put_format(&cli->out, "%s%s%s (%" PRIu64 " of %" PRIu64 ")",
                      i ? ", " : "Seldom or never compared: ",
                      dt_row_is(gap, "category", "rule") ? "rule " : "", dt_row_words(gap, "name"),
                      compared, compared + dt_row_count(gap, "uncompared"));
    }
    dt_put(&cli->out, gaps.count > MOST_NAMED ? ", and more; --json lists them all\n"
                      : gaps.count            ? "\n"
                                              : "");
    if (summary->overflows) {
        dt_put_format(&cli->out,
                      "It answered %s on which the reference overflows; --strict-overflow makes "
                      "those findings.\n",
                      dt_counted(&cli->arena, summary->overflows, "case"));
    }
    if (summary->pending) {
        dt_put_format(&cli->out, "Triage of %s is left for the next campaign.\n",
                      dt_counted(&cli->arena, summary->pending, "failing case"));
    }
}

static void conclude_in_json(const DtProgressPrinter *printer, const DtSummary *summary) {
    const DtTotals *totals = &summary->totals;
    put_event(printer->cli,
              DT_OBJECT_OF(
                  &printer->cli->arena, {"event", dt_string("summary")},
                  {"cases", dt_count(dt_total_cases(totals))}, {"ok", dt_count(totals->ok)},
                  {"error", dt_count(totals->error)},
                  {"inconclusive", dt_count(totals->inconclusive)},
                  {"findings", dt_count(totals->findings)}, {"nodes", dt_count(totals->nodes)},
                  {"seconds", dt_number(round(totals->seconds * 1e6) / 1e6)},
                  {"buckets", dt_count(summary->buckets)},
                  {"new_buckets", dt_count(summary->new_buckets)},
                  {"returned_buckets", dt_count(summary->returned_buckets)},
                  {"known_buckets", dt_count(summary->known_buckets)},
                  {"pending", dt_count(summary->pending)},
                  {"answered_overflows", dt_count(summary->overflows)},
                  {"seldom_compared", seldom_compared(printer, summary)},
                  {"seed", seed_as_data(printer)}, {"interrupted", dt_bool(summary->interrupted)}));
}

static void conclude_in_words(const DtProgressPrinter *printer, const DtSummary *summary) {
    DtCli *cli = printer->cli;
    DtArena *arena = &cli->arena;
    const DtTotals *totals = &summary->totals;
    uint64_t cases = dt_total_cases(totals);
    dt_put_format(&cli->out, "%s%s in %.1f s (%s a second, %.0f nodes each)\n",
                  summary->interrupted ? "Interrupted after " : "",
                  dt_counted(arena, cases, "case"), totals->seconds, rate(totals, arena),
                  (double)totals->nodes / fmax((double)cases, 1));
    dt_put_format(&cli->out, "%s ok, %s rejected%s, %s inconclusive, %s\n",
                  dt_grouped(arena, totals->ok), dt_grouped(arena, totals->error),
                  printer->plan->settings.oracles & DT_DIFFERENTIAL ? " by both" : "",
                  dt_grouped(arena, totals->inconclusive),
                  dt_counted(arena, totals->findings, "finding"));
    put_gaps(printer, summary);
    if (summary->buckets && printer->path) {
        dt_put_format(&cli->out, "%s (%zu new, %zu returned, %zu known).",
                      dt_counted(arena, summary->buckets, "bucket"), summary->new_buckets,
                      summary->returned_buckets, summary->known_buckets);
        if (summary->first_bucket) {
            const char *id = dt_format(arena, "%" PRIu64, summary->first_bucket);
            dt_put(&cli->out, " See the first with: ");
            dt_cli_put_text(cli, dt_show_invocation(cli, id));
        }
        dt_put_char(&cli->out, '\n');
    }
}

void dt_progress_conclude(DtProgressPrinter *printer, const DtSummary *summary) {
    if (printer->cli->json) {
        conclude_in_json(printer, summary);
    } else {
        conclude_in_words(printer, summary);
    }
}
