// The three ways in which a finding reaches a worker's triage: from a case just run, from a worker
// that died, and from an earlier campaign.
#include "fuzz/campaign/filing.h"
#include "reports/model/row.h"

static void send_count(DtFiling *filing, const DtKnownCause *item, DtBasis basis) {
    DtFinding count = {.kind = item->cause.kind,
                       .number = filing->finding.number,
                       .cause = item->filed_as,
                       .basis = basis};
    dt_buckets_add(filing->worker->buckets, &count);
    dt_worker_send(filing->worker, &count, false);
}

static void send_flaky(DtFiling *filing, const DtCase *subject, const DtEvidence *evidence) {
    DtCause symptom = dt_symptom(evidence, &filing->worker->arena);
    symptom.flaky = true;
    filing->finding.explanation = "flaky: asked again, the implementation answered differently";
    dt_file_unreduced(filing->worker, filing->finding, subject, evidence, symptom);
}

// Of another implementation: whether a second run of the case gives something else.
static bool is_flaky(DtFiling *filing, const DtCase *subject, const DtEvidence *evidence) {
    DtOutcome failed = {.status = DT_INVALID, .fault = evidence->fault};
    const DtOutcome *first = evidence->rewrite ? evidence->reference
                             : evidence->fault ? &failed
                                               : evidence->candidate;
    DtTrialRunner *runner = &filing->triage.runner;
    dt_hurry(runner->judge.candidate, evidence->kind == DT_HANG);
    return first && evidence->kind != DT_GAVE_UP &&
           dt_answers_differently(runner->judge.candidate, subject, first,
                                  &filing->worker->arena) &&
           !dt_must_stop(runner);
}

// It stands if triage kills this worker, as an evaluator of ours may.
static void send_draft(DtFiling *filing, const DtCase *subject, const DtEvidence *evidence) {
    DtWorker *worker = filing->worker;
    if (filing->has_draft || worker->plan->candidate.can.is_isolated) {
        return;
    }
    DtFinding finding = filing->finding;
    DtCause symptom = dt_symptom(evidence, &worker->arena);
    symptom.unclassified = !dt_is_failure(evidence);
    finding.kind = symptom.kind;
    finding.cause = dt_cause_key(&symptom, &worker->arena);
    dt_worker_describe(worker, &finding, subject, *evidence);
    dt_worker_send(worker, &finding, true);
    filing->has_draft = true;
}

// Returns whether the finding is counted. A draft is dear, so most findings of a common bug have
// none.
static bool file_by_cause(DtFiling *filing, const DtCase *subject, const DtEvidence *evidence,
                          bool is_finding) {
    DtWorker *worker = filing->worker;
    const DtImplementation *candidate = &worker->plan->candidate;
    if (is_finding && !dt_is_failing(filing->triage.known)) {
        send_draft(filing, subject, evidence);
    }
    DtRecognition recognition = dt_recognise(&filing->triage, subject, evidence, &worker->arena);
    if (recognition.cause && (is_finding || recognition.basis == DT_RECOGNISED)) {
        send_count(filing, recognition.cause, recognition.basis);
        return true;
    }
    // A `limit` that triage has failed to pin down is tried ever more rarely.
    if (!is_finding && (recognition.cause ||
                        (!recognition.suspect && !dt_is_sampled(recognition.group, DT_PRESUMED)))) {
        return false;
    }
    if (is_finding) {
        send_draft(filing, subject, evidence);
    }
    DtFilingResult result = is_flaky(filing, subject, evidence)
                                ? DT_DOES_NOT_SHOW
                                : dt_reduce_and_file(filing, subject, &recognition, true);
    if (result == DT_DOES_NOT_SHOW && !candidate->can.is_deterministic &&
        !dt_why_unusable(candidate)) {
        send_flaky(filing, subject, evidence);
    } else if (result == DT_DOES_NOT_SHOW || (result == DT_NO_FINDING && is_finding)) {
        DtCause symptom = dt_symptom(evidence, &worker->arena);
        symptom.unclassified = !dt_is_failure(evidence);
        dt_file_unreduced(worker, filing->finding, subject, evidence, symptom);
    }
    return result != DT_PUT_OFF && (result != DT_NO_FINDING || is_finding);
}

bool dt_worker_file(DtWorker *worker, const DtCase *subject, DtFinding finding,
                    const DtJudgement *judgement) {
    const DtEvidence *evidence = &judgement->evidence;
    bool is_finding = judgement->verdict == DT_DISAGREE;
    dt_slot_enter(worker->slot, DT_STAGE_REPORT);
    DtCause symptom = dt_symptom(evidence, &worker->arena);
    finding.explanation =
        symptom.between_cases ? "this case is not to blame: the implementation had not read it"
        : symptom.needs_batch ? "this case is not to blame: no case of the batch fails alone"
        : symptom.flaky       ? "flaky: run again by itself, this case went well"
                              : NULL;
    DtFiling filing;
    dt_start_filing(&filing, worker, finding);
    const DtKnownCause *known = dt_known_deviation(&filing.triage, subject, evidence);
    if (finding.explanation || !worker->plan->settings.reduces) {
        if (is_finding && !finding.explanation && is_flaky(&filing, subject, evidence)) {
            send_flaky(&filing, subject, evidence);
        } else if (is_finding) {
            dt_file_unreduced(worker, finding, subject, evidence, symptom);
        }
    } else if (known) {
        send_count(&filing, known, DT_RECOGNISED);
    } else {
        is_finding = file_by_cause(&filing, subject, evidence, is_finding);
    }
    dt_finish_filing(&filing);
    return is_finding;
}

void dt_worker_recover(DtWorker *worker, DtFinding finding, DtStage stage) {
    worker->buckets->findings++;
    DtCase subject = dt_worker_generate(worker, finding.number);
    finding.nodes = dt_tree_size(subject.language->schema, subject.program);
    finding.case_json = dt_worker_case_json(worker, &subject);
    dt_worker_send(worker, &finding, true);
    finding.program = dt_worker_program(worker, &subject);
    if (stage > DT_STAGE_REFERENCE) {
        dt_worker_send(worker, &finding, true);
        dt_slot_enter(worker->slot, DT_STAGE_REFERENCE);
        finding.reference = dt_worker_reference_json(worker, &subject);
    }
    bool is_of_a_side = stage >= DT_STAGE_REFERENCE && stage <= DT_STAGE_REWRITTEN;
    bool reduces =
        worker->plan->settings.reduces && is_of_a_side && !worker->plan->candidate.can.is_isolated;
    dt_worker_send(worker, &finding, reduces);
    if (reduces) {
        worker->buckets->findings--; // triage counts it
        DtFiling filing;
        dt_start_filing(&filing, worker,
                        (DtFinding){.number = finding.number, .nodes = finding.nodes});
        filing.has_draft = true;
        filing.triage.runner.guard = dt_guard_for(finding.kind, worker->plan->settings.timeout);
        DtFault fault = {dt_cause_parse(finding.kind, finding.cause, &worker->arena),
                         finding.detail, finding.output};
        DtEvidence evidence = {
            .kind = finding.kind, .stage = stage, .output = finding.output, .fault = &fault};
        if (!file_by_cause(&filing, &subject, &evidence, true)) {
            DtProgress progress = dt_slot_progress(worker->slot);
            progress.inconclusive++;
            dt_slot_publish(worker->slot, &progress);
        }
        dt_finish_filing(&filing);
    }
    dt_slot_enter(worker->slot, DT_STAGE_BETWEEN);
}

static void file_pending(DtWorker *worker, DtData row) {
    DtFinding finding = {.basis = DT_INCIDENTAL,
                         .number = dt_row_count(row, "case_number"),
                         .pending = dt_row_count(row, "id")};
    DtFindingKind kind = dt_row_choice(row, "kind", dt_finding_kind_names);
    DtFiling filing;
    dt_start_filing(&filing, worker, finding);
    DtTrialRunner *runner = &filing.triage.runner;
    bool may_kill =
        (kind == DT_CRASH || kind == DT_HANG) && !worker->plan->candidate.can.is_isolated;
    runner->guard = may_kill ? dt_guard_for(kind, worker->plan->settings.timeout) : 0;
    dt_hurry(runner->judge.candidate, kind == DT_HANG);
    DtGroup unused = {0};
    DtRecognition recognition = {.group = &unused};
    DtFilingResult result = DT_NO_FINDING;
    if (dt_case_of_language(runner->judge.row, dt_row_words(row, "case_json"), &recognition.subject,
                            &worker->arena)) {
        dt_use_claimed_dialect(&runner->judge.candidate->claims, &recognition.subject);
        DtJudgement judgement = dt_trial(runner, &recognition.subject, &worker->arena);
        recognition.evidence = judgement.evidence;
        if (dt_is_suspect(&judgement)) {
            dt_try_examples(&filing.triage, judgement.evidence.kind, recognition.subject.fixes,
                            &worker->arena);
            result = dt_reduce_and_file(&filing, &recognition.subject, &recognition, true);
        }
    }
    if (result >= DT_NO_FINDING && !dt_must_stop(runner) &&
        !dt_why_unusable(runner->judge.candidate)) {
        dt_worker_send(worker,
                       &(DtFinding){.basis = DT_UNFILED, .cause = "{}", .pending = finding.pending},
                       false);
    }
    dt_finish_filing(&filing);
}

void dt_worker_file_pending(DtWorker *worker) {
    DtData rows = worker->earlier->pending;
    for (size_t i; worker->state->stop == DT_KEEP_RUNNING &&
                   (i = worker->state->next_pending++) < rows.count;) {
        dt_arena_reset(&worker->arena);
        file_pending(worker, rows.items[i]);
    }
    dt_slot_enter(worker->slot, DT_STAGE_BETWEEN);
}
