// Writing a worker's findings out, and sending them to the parent.
#include "fuzz/campaign/message.h"
#include "fuzz/campaign/worker.h"
#include "fuzz/implementation/evaluators.h"
#include "fuzz/implementation/stack_trace.h"
#include "oracle/core/case/case_json.h"
#include "oracle/core/json/fields.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

void dt_worker_send(DtWorker *worker, const DtFinding *finding, bool is_draft) {
    DtBuffer *message = &worker->text;
    dt_put_message(message, finding, is_draft);
    for (size_t sent = 0; sent < message->length;) {
        ssize_t length = write(worker->channel, message->bytes + sent, message->length - sent);
        if (length < 0 && errno != EINTR) {
            abort(); // the parent, if there still is one, records this
        }
        sent += length > 0 ? (size_t)length : 0;
    }
    dt_buffer_truncate(message, 0);
}

// Moves the worker's text to its arena.
static const char *take_text(DtWorker *worker) {
    const char *text =
        dt_duplicate(&worker->arena, dt_buffer_text(&worker->text), worker->text.length + 1);
    dt_buffer_truncate(&worker->text, 0);
    return text;
}

const char *dt_worker_case_json(DtWorker *worker, const DtCase *subject) {
    dt_put_case(&worker->text, subject, DT_WITH_PROGRAM, &worker->arena);
    return take_text(worker);
}

const char *dt_worker_program(DtWorker *worker, const DtCase *subject) {
    const DtSyntax *syntax = subject->language->syntax;
    syntax->print_settings(&worker->text, subject);
    syntax->print(&worker->text, subject->program);
    return take_text(worker);
}

static const char *outcome_json(DtWorker *worker, const DtOutcome *outcome) {
    dt_put_outcome(&worker->text, outcome, NULL);
    return take_text(worker);
}

const char *dt_worker_reference_json(DtWorker *worker, const DtCase *subject) {
    DtOutcome outcome = dt_run(&dt_reference, subject,
                               &(DtEvalOptions){.budget = DT_CAMPAIGN_BUDGET}, &worker->arena);
    return outcome_json(worker, &outcome);
}

// An unsound finding may have a difference too. NULL if there is none.
static const char *difference_json(DtWorker *worker, const DtCase *subject, DtEvidence *evidence) {
    DtArena *arena = &worker->arena;
    bool differs = evidence->kind == DT_DIVERGENCE ||
                   dt_compare_as(&worker->plan->candidate.comparison, subject, evidence->reference,
                                 evidence->candidate, &evidence->difference, arena) == DT_DISAGREE;
    return differs ? dt_json_text(arena, dt_difference_to_data(&evidence->difference, arena))
                   : NULL;
}

void dt_worker_describe(DtWorker *worker, DtFinding *finding, const DtCase *subject,
                        DtEvidence evidence) {
    DtArena *arena = &worker->arena;
    finding->nodes = dt_tree_size(subject->language->schema, subject->program);
    finding->case_json = dt_worker_case_json(worker, subject);
    finding->program = dt_worker_program(worker, subject);
    finding->detail = dt_detail(&evidence, arena);
    finding->output =
        evidence.output ? evidence.output : dt_error_output(&worker->plan->candidate, arena);
    finding->by_sanitizer = dt_has_sanitizer_report(finding->output);
    finding->reference = finding->candidate = finding->difference = NULL;
    if (evidence.reference && evidence.candidate) {
        DtJudge judge = dt_worker_judge(worker);
        dt_add_reasons(&judge, subject, &evidence, arena);
        dt_slot_enter(worker->slot, DT_STAGE_REPORT);
        finding->rewritten =
            evidence.rewritten ? dt_worker_program(worker, evidence.rewritten) : NULL;
        finding->reference = outcome_json(worker, evidence.reference);
        finding->candidate = outcome_json(worker, evidence.candidate);
        finding->difference = difference_json(worker, subject, &evidence);
    } else if (evidence.stage > DT_STAGE_REFERENCE) {
        finding->reference = dt_worker_reference_json(worker, subject);
    }
}
