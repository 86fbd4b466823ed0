#include "fuzz/replay/replay.h"

#include "reports/model/row.h"
#include "reports/store/query.h"
#include "reports/store/record.h"

// A replay is a campaign for each language and candidate whose buckets it runs.
typedef struct DtReplayLog {
    const char *language, *candidate;
    uint64_t id;
    DtTotals totals;
    struct DtReplayLog *next;
} Log;

static Log *log_for(DtReplay *replay, DtData row) {
    for (Log *log = replay->logs; log; log = log->next) {
        if (dt_row_is(row, "language", log->language) &&
            dt_row_is(row, "candidate", log->candidate)) {
            return log;
        }
    }
    Log log = {.language = dt_format(&replay->arena, "%s", dt_row_words(row, "language")),
               .candidate = dt_format(&replay->arena, "%s", dt_row_words(row, "candidate")),
               .next = replay->logs};
    log.id = dt_record_replay(replay->database, log.language, log.candidate,
                              dt_row_text(row, "flipped"), replay->night, replay->version);
    replay->logs = dt_duplicate(&replay->arena, &log, sizeof log);
    return replay->logs;
}

// Returns the bucket's state afterwards. One that was marked while its cases ran keeps that mark.
static DtBucketState record_result(DtReplay *replay, DtData row, DtRerunResult result,
                                   double seconds) {
    DtBucketState was = dt_row_state(row);
    DtBucketState state = result == DT_RERUN_PASSES                     ? DT_FIXED
                          : result == DT_RERUN_FAILS && was == DT_FIXED ? DT_RETURNED
                                                                        : was;
    if (replay->is_dry || result == DT_RERUN_SKIPPED) {
        return state;
    }
    Log *log = log_for(replay, row);
    log->totals.ok += result == DT_RERUN_PASSES;
    log->totals.findings += result == DT_RERUN_FAILS;
    log->totals.inconclusive += result == DT_RERUN_UNCLEAR;
    log->totals.seconds += seconds;
    if (state != was) {
        uint64_t id = dt_row_count(row, "id");
        dt_database_begin(replay->database);
        if (dt_bucket_state(replay->database, id) == was) {
            dt_record_state(replay->database, log->id, id, state, NULL);
        } else {
            state = was;
        }
        dt_database_commit(replay->database);
    }
    return state;
}

DtReplayed dt_replay_bucket(DtReplay *replay, uint64_t id, DtArena *arena) {
    DtData findings = dt_query_findings(replay->database, id, arena);
    DtData row = findings.count ? findings.items[0] : dt_query_bucket(replay->database, id, arena);
    double start = dt_clock_seconds();
    DtRerun rerun = dt_rerun_bucket(&replay->options, findings, arena);
    rerun.result = rerun.is_other_kind && replay->is_bisecting ? DT_RERUN_UNCLEAR : rerun.result;
    DtBucketState state = record_result(replay, row, rerun.result, dt_clock_seconds() - start);
    replay->results[rerun.result]++;
    replay->closed += state != dt_row_state(row) && state == DT_FIXED;
    replay->returned += state != dt_row_state(row) && state == DT_RETURNED;
    replay->known += rerun.result == DT_RERUN_FAILS && state == DT_KNOWN;
    return (DtReplayed){row, rerun, state};
}

void dt_replay_finish(DtReplay *replay, bool is_complete) {
    for (const Log *log = replay->logs; log; log = log->next) {
        dt_record_totals(replay->database, log->id, &log->totals,
                         is_complete ? "finished" : "interrupted");
    }
    replay->logs = NULL;
    dt_arena_free(&replay->arena);
}
