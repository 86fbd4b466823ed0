#include "fuzz/campaign/worker.h"

#include "fuzz/guided/driver.h"
#include "fuzz/os/backtrace.h"
#include "fuzz/os/process.h"
#include "fuzz/triage/explanation.h"
#include "fuzz/triage/triage.h"
#include "oracle/core/case/case_json.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

static const char flaky_explanation[] =
    DT_FLAKY_MARK "asked again, the implementation answered differently";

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

static void enter_stage(void *slot, DtStage stage) {
    dt_slot_enter(slot, stage);
}

static DtJudge judge_of(const DtWorker *worker) {
    const DtPlan *plan = worker->plan;
    return (DtJudge){.row = plan->row,
                     .oracles = plan->oracles,
                     .candidate = &plan->candidate,
                     .budget = plan->budget,
                     .rule_counts = worker->slot->rule_counts,
                     .enter = enter_stage,
                     .context = worker->slot};
}

static void describe(DtWorker *worker, DtFinding *finding, const DtCase *subject,
                     DtEvidence evidence) {
    DtArena *arena = &worker->arena;
    finding->nodes = dt_tree_size(subject->language->schema, subject->program);
    finding->case_json = case_json(worker, subject);
    finding->program = program_text(worker, subject);
    finding->detail = dt_detail(&evidence, arena);
    finding->output =
        evidence.output ? evidence.output : dt_candidate_output(&worker->plan->candidate, arena);
    finding->reference = finding->candidate = NULL;
    if (evidence.reference && evidence.candidate) {
        DtJudge judge = judge_of(worker);
        dt_add_reasons(&judge, subject, &evidence, arena);
        dt_slot_enter(worker->slot, DT_STAGE_REPORT);
        finding->rewritten = evidence.rewritten ? program_text(worker, evidence.rewritten) : NULL;
        finding->reference = outcome_json(worker, evidence.reference);
        finding->candidate = outcome_json(worker, evidence.candidate);
    } else if (evidence.stage > DT_STAGE_REFERENCE) {
        DtEvalOptions options = {.budget = worker->plan->budget};
        DtOutcome reference = subject->language->reference(subject, &options, arena);
        finding->reference = outcome_json(worker, &reference);
    }
}

static void beat(void *worker) {
    dt_slot_heartbeat(((DtWorker *)worker)->slot);
}

// With a slow candidate, one reduction could outlast a timed campaign many times over.
static bool is_overdue(void *context) {
    const double overtime = 5; // seconds
    DtWorker *worker = context;
    if (worker->plan->seconds == 0 || worker->state->stop == DT_KEEP_RUNNING) {
        return false;
    }
    worker->due = worker->due > 0 ? worker->due : dt_clock_seconds() + overtime;
    return dt_clock_seconds() > worker->due;
}

static DtTriage triage_of(DtWorker *worker) {
    DtProgress progress = dt_slot_progress(worker->slot);
    DtTriage triage = {.runner = {.judge = judge_of(worker),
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
                       .signature = result.signature,
                       .basis = result.is_presumed ? DT_PRESUMED : DT_RECOGNISED};
    dt_buckets_add(worker->buckets, &count);
    send_finding(worker, &count, false);
}

// `finding` has gone ahead as a draft, and stands if triage fails or is the death of this worker.
static void file_by_cause(DtWorker *worker, DtTriage *triage, const DtCase *subject,
                          const DtEvidence *evidence, const char *symptom, DtFinding finding) {
    const char *as_flaky = dt_format(&worker->arena, DT_FLAKY_MARK "%s", symptom);
    symptom = dt_symptom(evidence, symptom, &worker->arena);
    DtTriageResult result = dt_triage(triage, subject, evidence, symptom, &worker->arena);
    if (result.signature && !result.is_diagnosed) {
        send_count(worker, &finding, result);
        return;
    }
    const DtDiagnosis *diagnosis = &result.diagnosis;
    if (result.is_diagnosed) {
        finding.signature = result.signature;
        finding.original = finding.case_json;
        finding.explanation = dt_explanation(&triage->runner, diagnosis, &worker->arena);
        describe(worker, &finding, &diagnosis->reduced, diagnosis->evidence);
    } else if (result.is_cut_short) {
        finding.original = finding.case_json;
        finding.explanation = "the campaign ended before this was fully reduced: try `explain`";
        describe(worker, &finding, &diagnosis->reduced, diagnosis->evidence);
    } else if (worker->plan->candidate.peer && !triage->runner.was_stopped &&
               !dt_candidate_failure(&worker->plan->candidate)) {
        finding.signature = as_flaky;
        finding.explanation = flaky_explanation;
    }
    dt_buckets_add(worker->buckets, &finding);
    send_finding(worker, &finding, false);
    if (result.is_diagnosed) {
        dt_triage_learn(triage, diagnosis, symptom);
    }
}

// Of another implementation: whether a second run of the case gives something else.
static bool is_flaky(DtWorker *worker, const DtCase *subject, const DtEvidence *evidence) {
    const DtCandidate *candidate = &worker->plan->candidate;
    if (evidence->fault &&
        dt_is_familiar(&worker->slot->known, evidence->kind, evidence->fault->signature)) {
        dt_candidate_hurry(candidate, evidence->kind == DT_HANG);
        return false; // asking would cost another restart
    }
    DtOutcome failed = {.status = DT_INVALID, .fault = evidence->fault};
    const DtOutcome *first = evidence->rewrite ? evidence->reference
                             : evidence->fault ? &failed
                                               : evidence->candidate;
    dt_candidate_hurry(candidate, evidence->kind == DT_HANG);
    return first && dt_candidate_is_flaky(candidate, subject, first, &worker->arena);
}

// Marks a finding that its case alone does not bring about, and that therefore cannot be reduced.
static bool is_elusive(DtWorker *worker, const DtCase *subject, const DtEvidence *evidence,
                       DtFinding *finding) {
    if (evidence->fault && evidence->fault->is_between_cases) {
        finding->explanation = "this case is not to blame: the implementation had not read it";
    } else if (evidence->fault && worker->plan->guide) {
        finding->explanation = DT_FLAKY_MARK "run again by itself, this case went well";
    } else if (is_flaky(worker, subject, evidence)) {
        finding->signature = dt_format(&worker->arena, DT_FLAKY_MARK "%s", finding->signature);
        finding->explanation = flaky_explanation;
    }
    return finding->explanation != NULL;
}

static void report(DtWorker *worker, const DtCase *subject, DtFinding finding,
                   const DtEvidence *evidence) {
    dt_slot_enter(worker->slot, DT_STAGE_REPORT);
    const char *symptom = dt_signature(evidence, &worker->arena);
    finding.kind = evidence->kind;
    finding.signature = symptom;
    if (is_elusive(worker, subject, evidence, &finding) || !worker->plan->reduces) {
        if (dt_buckets_add(worker->buckets, &finding)) {
            describe(worker, &finding, subject, *evidence);
        }
        send_finding(worker, &finding, false);
        return;
    }
    worker->slot->known.findings++;
    DtTriage triage = triage_of(worker);
    const char *deviation = dt_triage_by_deviation(&triage, subject, evidence);
    if (deviation) {
        send_count(worker, &finding, (DtTriageResult){.signature = deviation});
        return;
    }
    if (!dt_is_failure(evidence)) {
        finding.signature = dt_format(&worker->arena, "not classified: %s", symptom);
    }
    describe(worker, &finding, subject, *evidence);
    send_finding(worker, &finding, true);
    file_by_cause(worker, &triage, subject, evidence, symptom, finding);
}

static size_t job_of(const DtWorker *worker) {
    return (size_t)(worker->slot - worker->state->slots);
}

static DtCase generate(DtWorker *worker, uint64_t number) {
    const DtPlan *plan = worker->plan;
    dt_arena_reset(&worker->arena);
    dt_slot_enter(worker->slot, DT_STAGE_GENERATOR);
    if (plan->guide) {
        return dt_guided_case(plan, job_of(worker), &worker->arena);
    }
    return dt_generate_numbered(plan->row, &plan->options, plan->seed, number, &worker->arena);
}

static void run_case(DtWorker *worker, DtProgress *progress) {
    DtSharedSlot *slot = worker->slot;
    uint64_t number = dt_plan_number(worker->plan, progress->next);
    DtCase subject = generate(worker, number);
    uint64_t nodes =
        dt_tree_count_kinds(subject.language->schema, subject.program, slot->kind_counts);
    atomic_store_explicit(&slot->nodes, nodes, memory_order_relaxed);

    DtJudge judge = judge_of(worker);
    DtJudgement judgement = dt_judge(&judge, &subject, &worker->arena);
    const DtFault *idle_failure =
        judgement.verdict == DT_DISAGREE ? NULL
        : worker->plan->guide ? dt_guided_fault(worker->plan, job_of(worker), &worker->arena)
                              : dt_take_idle_failure(judge.candidate, &worker->arena);
    if (idle_failure) {
        judgement = (DtJudgement){DT_DISAGREE, DT_INVALID, dt_evidence_of_fault(idle_failure)};
    }
    DtVerdict verdict = judgement.verdict;
    if (verdict == DT_DISAGREE) { // counted by the parent, when it arrives
        report(worker, &subject, (DtFinding){.number = number, .nodes = nodes},
               &judgement.evidence);
        dt_candidate_hurry(judge.candidate, false);
    }
    progress->ok += verdict == DT_AGREE && judgement.status == DT_OK;
    progress->error += verdict == DT_AGREE && judgement.status != DT_OK;
    progress->inconclusive += verdict == DT_INCONCLUSIVE;
    progress->nodes += nodes;
    progress->next++;
    dt_slot_enter(slot, DT_STAGE_BETWEEN);
    dt_slot_publish(slot, progress);
}

// Only the cases that an engine hands over take numbers.
static bool run_guided_case(DtWorker *worker) {
    if (!dt_guided_await(worker->plan, worker->state, worker->slot)) {
        return false;
    }
    DtProgress progress = dt_slot_progress(worker->slot);
    if (progress.next == progress.end) {
        dt_shared_claim(worker->state, worker->slot);
        progress = dt_slot_progress(worker->slot);
    }
    run_case(worker, &progress);
    return true;
}

void dt_worker_run(DtWorker *worker) {
    DtProgress progress = dt_slot_progress(worker->slot);
    if (worker->plan->reduces) {
        dt_print_backtraces();
    }
    // The parent would say so too, but later: this makes a single job stop at the very case.
    while (!dt_plan_has_enough(worker->plan, worker->buckets->findings) &&
           !dt_candidate_failure(&worker->plan->candidate)) {
        DtStopRequest stop = atomic_load_explicit(&worker->state->stop, memory_order_relaxed);
        if (worker->plan->guide) {
            if (!run_guided_case(worker)) {
                break;
            }
        } else if (stop != DT_STOP_AFTER_CASE && progress.next < progress.end) {
            run_case(worker, &progress);
        } else if (stop == DT_KEEP_RUNNING && dt_shared_claim(worker->state, worker->slot)) {
            progress = dt_slot_progress(worker->slot);
        } else {
            break;
        }
    }
    dt_slot_enter(worker->slot, DT_STAGE_FINISHED);
}

void dt_worker_recover(DtWorker *worker, DtFinding finding, DtStage stage) {
    worker->buckets->findings++;
    DtCase subject = generate(worker, finding.number);
    finding.nodes = dt_tree_size(subject.language->schema, subject.program);
    finding.case_json = case_json(worker, &subject);
    send_finding(worker, &finding, true);
    finding.program = program_text(worker, &subject);
    if (stage > DT_STAGE_REFERENCE) {
        send_finding(worker, &finding, true);
        DtEvalOptions options = {.budget = worker->plan->budget};
        dt_slot_enter(worker->slot, DT_STAGE_REFERENCE);
        DtOutcome reference = subject.language->reference(&subject, &options, &worker->arena);
        finding.reference = outcome_json(worker, &reference);
    }
    bool is_of_a_side = stage >= DT_STAGE_REFERENCE && stage <= DT_STAGE_REWRITTEN;
    bool reduces = worker->plan->reduces && is_of_a_side && !worker->plan->candidate.peer;
    send_finding(worker, &finding, reduces);
    if (reduces) {
        worker->buckets->findings--; // result counts it
        worker->slot->known.findings++;
        DtTriage triage = triage_of(worker);
        triage.runner.guard = dt_guard_for(finding.kind, worker->plan->timeout);
        DtEvidence evidence = {.kind = finding.kind, .stage = stage, .output = finding.output};
        file_by_cause(worker, &triage, &subject, &evidence, finding.signature, finding);
    }
    dt_slot_enter(worker->slot, DT_STAGE_BETWEEN);
}
