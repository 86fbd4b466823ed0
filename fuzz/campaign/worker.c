#include "fuzz/campaign/worker.h"

#include "fuzz/implementation/evaluators.h"
#include "fuzz/os/backtrace.h"

static void enter_stage(void *slot, DtStage stage) {
    dt_slot_enter(slot, stage);
}

DtJudge dt_worker_judge(const DtWorker *worker) {
    const DtPlan *plan = worker->plan;
    return (DtJudge){.row = plan->settings.row,
                     .oracles = plan->settings.oracles,
                     .candidate = &plan->candidate,
                     .budget = DT_CAMPAIGN_BUDGET,
                     .rule_counts = worker->slot->compared.rules,
                     .enter = enter_stage,
                     .context = worker->slot};
}

// With a slow candidate, one reduction could outlast a timed campaign many times over.
bool dt_worker_is_overdue(void *context) {
    const double overtime = 2; // seconds
    DtWorker *worker = context;
    if (worker->plan->settings.time_limit == 0 || worker->state->stop == DT_KEEP_RUNNING) {
        return false;
    }
    worker->due = worker->due > 0 ? worker->due : dt_clock_seconds() + overtime;
    return dt_clock_seconds() > worker->due;
}

// A case's first run keeps its whole timeout for as long as the campaign could pass.
bool dt_worker_beat(void *context) {
    DtWorker *worker = context;
    dt_slot_heartbeat(worker->slot);
    if (!dt_worker_is_overdue(worker)) {
        return true;
    }
    dt_worker_read_log(worker);
    return !worker->is_triaging && !dt_is_failing(&worker->earlier->causes);
}

static size_t job_of(const DtWorker *worker) {
    return (size_t)(worker->slot - worker->state->slots);
}

DtCase dt_worker_generate(DtWorker *worker, uint64_t number) {
    const DtPlan *plan = worker->plan;
    dt_arena_reset(&worker->arena);
    dt_slot_enter(worker->slot, DT_STAGE_GENERATOR);
    if (plan->source) {
        return plan->source->take(plan, job_of(worker), &worker->arena);
    }
    return dt_generate_numbered(plan->settings.row, &plan->generation, plan->settings.seed, number,
                                &worker->arena);
}

// `answer` is the candidate's, or NULL if it has not been asked.
static void run_case(DtWorker *worker, DtProgress *progress, const DtOutcome *answer) {
    DtSharedSlot *slot = worker->slot;
    uint64_t number = dt_plan_number(worker->plan, progress->next);
    DtCase subject = dt_worker_generate(worker, number);
    uint64_t nodes =
        dt_tree_count_kinds(subject.language->schema, subject.program, slot->compared.kinds);
    atomic_store_explicit(&slot->nodes, nodes, memory_order_relaxed);

    DtJudge judge = dt_worker_judge(worker);
    judge.answer = answer;
    DtJudgement judgement = dt_judge(&judge, &subject, &worker->arena);
    const DtFault *idle_failure =
        judgement.verdict == DT_DISAGREE ? NULL
        : worker->plan->source
            ? worker->plan->source->fault(worker->plan, job_of(worker), &worker->arena)
            : dt_take_idle_failure(judge.candidate, &worker->arena);
    if (idle_failure) {
        judgement =
            (DtJudgement){DT_DISAGREE, DT_INVALID, .evidence = dt_evidence_of_fault(idle_failure)};
    }
    DtVerdict verdict = judgement.verdict;
    if (verdict == DT_INCONCLUSIVE || judgement.evidence.kind == DT_GAVE_UP) {
        dt_slot_discount(slot);
    }
    if (dt_is_suspect(&judgement)) { // a finding is counted by the parent, when it arrives
        verdict = dt_worker_file(worker, &subject, (DtFinding){.number = number, .nodes = nodes},
                                 &judgement)
                      ? DT_DISAGREE
                      : DT_INCONCLUSIVE;
    }
    progress->overflows += verdict == DT_INCONCLUSIVE && judgement.answers_overflow;
    progress->ok += verdict == DT_AGREE && judgement.status == DT_OK;
    progress->error += verdict == DT_AGREE && judgement.status != DT_OK;
    progress->inconclusive += verdict == DT_INCONCLUSIVE;
    progress->nodes += nodes;
    progress->next++;
    dt_slot_enter(slot, DT_STAGE_BETWEEN);
    dt_slot_publish(slot, progress);
}

// Only the cases that a source hands over take numbers.
static bool run_sourced_case(DtWorker *worker) {
    if (!worker->plan->source->await(worker->plan, worker->state, worker->slot)) {
        return false;
    }
    DtProgress progress = dt_slot_progress(worker->slot);
    if (progress.next == progress.end) {
        dt_shared_claim(worker->state, worker->slot);
        progress = dt_slot_progress(worker->slot);
    }
    run_case(worker, &progress, NULL);
    return true;
}

// Asks the candidate about as many of the claimed cases as it takes at once, and then judges each.
static void run_batch(DtWorker *worker, DtProgress *progress) {
    const DtPlan *plan = worker->plan;
    size_t count = progress->end - progress->next;
    count = count < plan->candidate.claims.batch ? count : plan->candidate.claims.batch;
    DtArena arena = {0};
    DtCase *cases = DT_NEW_ARRAY(&arena, DtCase, count);
    DtOutcome *answers = DT_NEW_ARRAY(&arena, DtOutcome, count);
    for (size_t i = 0; i < count; i++) {
        dt_slot_heartbeat(worker->slot);
        cases[i] = dt_generate_numbered(plan->settings.row, &plan->generation, plan->settings.seed,
                                        dt_plan_number(plan, progress->next + i), &arena);
    }
    dt_run_cases(&plan->candidate, cases, count,
                 &(DtEvalOptions){DT_CAMPAIGN_BUDGET, .terse = true}, answers, &arena);
    for (size_t i = 0; i < count && !dt_plan_has_enough(plan, worker->buckets->findings) &&
                       !dt_why_unusable(&plan->candidate);
         i++) {
        run_case(worker, progress, &answers[i]);
        if (dt_worker_is_overdue(worker) && dt_is_failing(&worker->earlier->causes)) {
            break;
        }
    }
    dt_arena_free(&arena);
}

void dt_worker_run(DtWorker *worker) {
    DtProgress progress = dt_slot_progress(worker->slot);
    if (worker->plan->settings.reduces) {
        dt_print_backtraces();
        dt_worker_file_pending(worker);
    }
    // The parent would say so too, but later: this makes a single job stop at the very case.
    while (!dt_plan_has_enough(worker->plan, worker->buckets->findings) &&
           !dt_why_unusable(&worker->plan->candidate)) {
        DtStopRequest stop = atomic_load_explicit(&worker->state->stop, memory_order_relaxed);
        if (worker->plan->source) {
            if (!run_sourced_case(worker)) {
                break;
            }
        } else if (stop != DT_STOP_AFTER_CASE && progress.next < progress.end) {
            if (worker->plan->candidate.claims.batch > 1) {
                run_batch(worker, &progress);
            } else {
                run_case(worker, &progress, NULL);
            }
        } else if (stop == DT_KEEP_RUNNING && dt_shared_claim(worker->state, worker->slot)) {
            progress = dt_slot_progress(worker->slot);
        } else {
            break;
        }
    }
    dt_slot_enter(worker->slot, DT_STAGE_FINISHED);
}
