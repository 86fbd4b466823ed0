#include "fuzz/campaign/message.h"
#include "fuzz/campaign/worker.h"

// Telling the other workers of each cause that is found, through the shared log.
void dt_worker_read_log(DtWorker *worker) {
    const DtSharedState *state = worker->state;
    DtMessage message;
    while (worker->log_read < state->log_length &&
           dt_message_read(state->log + worker->log_read, state->log_length - worker->log_read,
                           &message) == DT_MESSAGE_WHOLE) {
        const DtFinding *entry = &message.finding;
        dt_know_cause(&worker->earlier->causes, (DtKnownCause){.cause.kind = entry->kind,
                                                               .key = entry->alias,
                                                               .filed_as = entry->cause,
                                                               .example = entry->case_json,
                                                               .is_shown = true});
        worker->log_read += message.length;
    }
}

bool dt_worker_share(DtWorker *worker, const DtKnownCause *item) {
    const DtKnownCause *earlier =
        dt_find_known(&worker->earlier->causes, item->cause.kind, item->key);
    if (earlier && earlier->is_shown) {
        return true;
    }
    DtBuffer entry = {0};
    dt_put_message(&entry,
                   &(DtFinding){.kind = item->cause.kind,
                                .cause = item->filed_as,
                                .alias = item->key,
                                .case_json = item->example},
                   false);
    bool is_shared = dt_shared_append(worker->state, worker->log_read, &entry);
    dt_buffer_free(&entry);
    if (is_shared) {
        dt_know_cause(&worker->earlier->causes, *item);
    }
    dt_worker_read_log(worker);
    return is_shared;
}
