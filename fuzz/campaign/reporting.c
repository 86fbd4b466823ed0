// A worker's findings: triaging each, writing it out, and sending it to the parent.
#include "fuzz/campaign/message.h"
#include "fuzz/campaign/worker.h"
#include "fuzz/implementation/evaluators.h"
#include "fuzz/implementation/stack_trace.h"
#include "fuzz/triage/explanation.h"
#include "fuzz/triage/triage.h"
#include "oracle/core/case/case_json.h"
#include "oracle/core/json/fields.h"
#include "reports/model/signature.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

static void send_finding(DtWorker *worker, const DtFinding *finding, bool is_draft) {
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

static const char *case_json(DtWorker *worker, const DtCase *subject) {
    dt_put_case(&worker->text, subject, DT_WITH_PROGRAM, &worker->arena);
    return take_text(worker);
}

static const char *program_text(DtWorker *worker, const DtCase *subject) {
    const DtSyntax *syntax = subject->language->syntax;
    syntax->print_settings(&worker->text, subject);
    syntax->print(&worker->text, subject->program);
    return take_text(worker);
}

static const char *outcome_json(DtWorker *worker, const DtOutcome *outcome) {
    dt_put_outcome(&worker->text, outcome, NULL);
    return take_text(worker);
}

static const char *reference_json(DtWorker *worker, const DtCase *subject) {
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

static void describe(DtWorker *worker, DtFinding *finding, const DtCase *subject,
                     DtEvidence evidence) {
    DtArena *arena = &worker->arena;
    finding->nodes = dt_tree_size(subject->language->schema, subject->program);
    finding->case_json = case_json(worker, subject);
    finding->program = program_text(worker, subject);
    finding->detail = dt_detail(&evidence, arena);
    finding->output =
        evidence.output ? evidence.output : dt_error_output(&worker->plan->candidate, arena);
    finding->by_sanitizer = dt_has_sanitizer_report(finding->output);
    finding->reference = finding->candidate = finding->difference = NULL;
    if (evidence.reference && evidence.candidate) {
        DtJudge judge = dt_worker_judge(worker);
        dt_add_reasons(&judge, subject, &evidence, arena);
        dt_slot_enter(worker->slot, DT_STAGE_REPORT);
        finding->rewritten = evidence.rewritten ? program_text(worker, evidence.rewritten) : NULL;
        finding->reference = outcome_json(worker, evidence.reference);
        finding->candidate = outcome_json(worker, evidence.candidate);
        finding->difference = difference_json(worker, subject, &evidence);
    } else if (evidence.stage > DT_STAGE_REFERENCE) {
        finding->reference = reference_json(worker, subject);
    }
}

static void beat(void *worker) {
    dt_slot_heartbeat(((DtWorker *)worker)->slot);
}

// With a slow candidate, one reduction could outlast a timed campaign many times over.
static bool is_overdue(void *context) {
    const double overtime = 5; // seconds
    DtWorker *worker = context;
    if (worker->plan->settings.time_limit == 0 || worker->state->stop == DT_KEEP_RUNNING) {
        return false;
    }
    worker->due = worker->due > 0 ? worker->due : dt_clock_seconds() + overtime;
    return dt_clock_seconds() > worker->due;
}

static DtTriage triage_of(DtWorker *worker) {
    DtProgress progress = dt_slot_progress(worker->slot);
    DtTriage triage = {.runner = {.judge = dt_worker_judge(worker),
                                  .heartbeat = beat,
                                  .must_stop = is_overdue,
                                  .context = worker},
                       .known = &worker->slot->known,
                       .cases = progress.ok + progress.error + worker->slot->known.agreed_before +
                                worker->slot->known.findings,
                       .is_hurried = worker->state->stop != DT_KEEP_RUNNING};
    triage.runner.judge.rule_counts = NULL;
    return triage;
}

static void send_count(DtWorker *worker, const DtFinding *finding, DtTriageResult result) {
    DtFinding count = {.kind = finding->kind,
                       .number = finding->number,
                       .cause = result.cause,
                       .basis = result.is_presumed ? DT_PRESUMED : DT_RECOGNISED};
    dt_buckets_add(worker->buckets, &count);
    send_finding(worker, &count, false);
}

static void mark_flaky(DtWorker *worker, DtFinding *finding, DtCause symptom) {
    symptom.flaky = true;
    finding->cause = dt_cause_key(&symptom, &worker->arena);
    finding->explanation = "flaky: asked again, the implementation answered differently";
}

// `finding` has gone ahead as a draft, and stands if triage fails or kills this worker.
static void file_by_cause(DtWorker *worker, DtTriage *triage, const DtCase *subject,
                          const DtEvidence *evidence, DtCause symptom, DtFinding finding) {
    const DtImplementation *candidate = &worker->plan->candidate;
    DtTriageResult result = dt_triage(triage, subject, evidence, &symptom, &worker->arena);
    if (result.cause && !result.is_diagnosed) {
        send_count(worker, &finding, result);
        return;
    }
    const DtDiagnosis *diagnosis = &result.diagnosis;
    if (result.is_diagnosed || result.is_cut_short) {
        finding.cause = result.is_diagnosed ? result.cause : finding.cause;
        finding.original = finding.case_json;
        finding.explanation =
            result.is_diagnosed ? dt_explanation(&triage->runner, diagnosis, &worker->arena)
                                : "the campaign ended before this was fully reduced: try `explain`";
        describe(worker, &finding, &diagnosis->reduced, diagnosis->evidence);
    } else if (!candidate->can.is_deterministic && !triage->runner.was_stopped &&
               !dt_why_unusable(candidate)) {
        mark_flaky(worker, &finding, symptom);
    }
    dt_buckets_add(worker->buckets, &finding);
    send_finding(worker, &finding, false);
    if (result.is_diagnosed) {
        dt_triage_learn(triage, diagnosis, dt_fine_symptom(evidence, &symptom, &worker->arena),
                        &worker->arena);
    }
}

// Of another implementation: whether a second run of the case gives something else.
static bool is_flaky(DtWorker *worker, const DtCase *subject, const DtEvidence *evidence) {
    const DtImplementation *candidate = &worker->plan->candidate;
    if (evidence->fault && dt_is_familiar(&worker->slot->known, evidence->kind,
                                          dt_signature(&evidence->fault->cause, &worker->arena))) {
        dt_hurry(candidate, evidence->kind == DT_HANG);
        return false; // asking would cost another restart
    }
    DtOutcome failed = {.status = DT_INVALID, .fault = evidence->fault};
    const DtOutcome *first = evidence->rewrite ? evidence->reference
                             : evidence->fault ? &failed
                                               : evidence->candidate;
    dt_hurry(candidate, evidence->kind == DT_HANG);
    return first && dt_answers_differently(candidate, subject, first, &worker->arena);
}

// Explains a finding that its case alone does not bring about, and that cannot be reduced.
static bool is_irreproducible(DtWorker *worker, const DtCase *subject, const DtEvidence *evidence,
                              DtCause symptom, DtFinding *finding) {
    if (symptom.between_cases) {
        finding->explanation = "this case is not to blame: the implementation had not read it";
    } else if (symptom.flaky) {
        finding->explanation = "flaky: run again by itself, this case went well";
    } else if (is_flaky(worker, subject, evidence)) {
        mark_flaky(worker, finding, symptom);
    }
    return finding->explanation != NULL;
}

void dt_worker_report(DtWorker *worker, const DtCase *subject, DtFinding finding,
                      const DtEvidence *evidence) {
    dt_slot_enter(worker->slot, DT_STAGE_REPORT);
    DtCause symptom = dt_symptom(evidence, &worker->arena);
    finding.kind = evidence->kind;
    finding.cause = dt_cause_key(&symptom, &worker->arena);
    if (is_irreproducible(worker, subject, evidence, symptom, &finding) ||
        !worker->plan->settings.reduces) {
        if (dt_buckets_add(worker->buckets, &finding)) {
            describe(worker, &finding, subject, *evidence);
        }
        send_finding(worker, &finding, false);
        return;
    }
    worker->slot->known.findings++;
    DtTriage triage = triage_of(worker);
    const char *known = dt_triage_by_deviation(&triage, subject, evidence);
    if (known) {
        send_count(worker, &finding, (DtTriageResult){.cause = known});
        return;
    }
    DtCause draft = symptom;
    draft.unclassified = !dt_is_failure(evidence);
    finding.cause = dt_cause_key(&draft, &worker->arena);
    describe(worker, &finding, subject, *evidence);
    send_finding(worker, &finding, true);
    file_by_cause(worker, &triage, subject, evidence, symptom, finding);
}

void dt_worker_recover(DtWorker *worker, DtFinding finding, DtStage stage) {
    worker->buckets->findings++;
    DtCase subject = dt_worker_generate(worker, finding.number);
    finding.nodes = dt_tree_size(subject.language->schema, subject.program);
    finding.case_json = case_json(worker, &subject);
    send_finding(worker, &finding, true);
    finding.program = program_text(worker, &subject);
    if (stage > DT_STAGE_REFERENCE) {
        send_finding(worker, &finding, true);
        dt_slot_enter(worker->slot, DT_STAGE_REFERENCE);
        finding.reference = reference_json(worker, &subject);
    }
    bool is_of_a_side = stage >= DT_STAGE_REFERENCE && stage <= DT_STAGE_REWRITTEN;
    bool reduces =
        worker->plan->settings.reduces && is_of_a_side && !worker->plan->candidate.can.is_isolated;
    send_finding(worker, &finding, reduces);
    if (reduces) {
        worker->buckets->findings--; // result counts it
        worker->slot->known.findings++;
        DtTriage triage = triage_of(worker);
        triage.runner.guard = dt_guard_for(finding.kind, worker->plan->settings.timeout);
        DtEvidence evidence = {.kind = finding.kind, .stage = stage, .output = finding.output};
        file_by_cause(worker, &triage, &subject, &evidence,
                      dt_cause_parse(finding.kind, finding.cause, &worker->arena), finding);
    }
    dt_slot_enter(worker->slot, DT_STAGE_BETWEEN);
}
