#include "fuzz/campaign/filing.h"

#include "fuzz/triage/explanation.h"
#include "fuzz/triage/reduce.h"

static void beat(void *worker) {
    dt_slot_heartbeat(((DtWorker *)worker)->slot);
}

void dt_start_filing(DtFiling *filing, DtWorker *worker, DtFinding finding) {
    dt_worker_read_log(worker);
    worker->slot->memory.findings++;
    worker->is_triaging = true;
    *filing = (DtFiling){worker,
                         {{.judge = dt_worker_judge(worker),
                           .heartbeat = beat,
                           .must_stop = dt_worker_is_overdue,
                           .context = worker,
                           .others = &filing->others,
                           .may_change_fixes = worker->plan->generation.random_fixes},
                          &worker->earlier->causes,
                          &worker->slot->memory},
                         finding,
                         .has_draft = false};
    filing->triage.runner.judge.rule_counts = NULL;
}

void dt_file_unreduced(DtWorker *worker, DtFinding finding, const DtCase *subject,
                       const DtEvidence *evidence, DtCause symptom) {
    finding.kind = symptom.kind;
    finding.cause = dt_cause_key(&symptom, &worker->arena);
    if (dt_buckets_add(worker->buckets, &finding) || finding.is_unfinished) {
        dt_worker_describe(worker, &finding, subject, *evidence);
    }
    dt_worker_send(worker, &finding, false);
    while (!dt_worker_share(worker, &(DtKnownCause){.cause = symptom,
                                                    .key = finding.cause,
                                                    .filed_as = finding.cause,
                                                    .is_shown = true})) {
    }
}

// Returns the cause, and says whether this campaign has not shown it before.
static DtKnownCause place(DtFiling *filing, const DtDiagnosis *diagnosis, bool *is_news) {
    DtWorker *worker = filing->worker;
    const char *example = dt_worker_case_json(worker, &diagnosis->reduced);
    dt_worker_read_log(worker);
    for (;;) {
        DtKnownCause item = dt_place_cause(&filing->triage, diagnosis, &worker->arena);
        const DtKnownCause *earlier =
            dt_find_known(filing->triage.known, item.cause.kind, item.key);
        *is_news = !earlier || !earlier->is_shown;
        item.example = example;
        if (dt_worker_share(worker, &item)) {
            return item;
        }
    }
}

static void send_diagnosed(DtFiling *filing, DtFinding finding, const DtCase *original,
                           DtDiagnosis *diagnosis, const DtKnownCause *item, bool is_news) {
    DtWorker *worker = filing->worker;
    DtTrialRunner *runner = &filing->triage.runner;
    finding.kind = item->cause.kind;
    finding.cause = item->filed_as;
    finding.alias = is_news && strcmp(item->key, item->filed_as) != 0 ? item->key : NULL;
    finding.nodes = dt_tree_size(original->language->schema, diagnosis->reduced.program);
    finding.case_json = item->example;
    if (!is_news && dt_is_slow_to_show(runner, &diagnosis->evidence) &&
        finding.basis == DT_WITH_CASE) {
        finding.basis = DT_RECOGNISED; // it would be kept without its check
    }
    if (dt_buckets_add(worker->buckets, &finding)) {
        finding.original = dt_worker_case_json(worker, original);
        dt_worker_describe(worker, &finding, &diagnosis->reduced, diagnosis->evidence);
        dt_check_diagnosis(runner, filing->triage.known, diagnosis, &worker->arena);
        finding.explanation = dt_explanation(runner, diagnosis, &worker->arena);
        finding.twin =
            diagnosis->check.twin ? dt_worker_program(worker, diagnosis->check.twin) : NULL;
    }
    dt_worker_send(worker, &finding, false);
}

// The bucket that may hold an unfinished finding without a verdict depending on it; or NULL.
static const DtKnownCause *resembled(const DtKnownCauses *known, const DtCause *symptom) {
    for (size_t i = 0; i < known->count; i++) {
        const DtKnownCause *item = known->items[i];
        if (!dt_is_closed(item->state) && !item->cause.flaky && item->is_shown &&
            dt_same_symptom(&item->cause, symptom)) {
            return item;
        }
    }
    return NULL;
}

// Time ran out, so the smallest case so far is left for the next campaign. It gets a bucket of its
// own only if this campaign has shown nothing like it. Returns whether it is counted.
static bool leave_unfinished(DtFiling *filing, const DtDiagnosis *diagnosis,
                             const DtKnownCause *suspect) {
    DtWorker *worker = filing->worker;
    DtFinding finding = filing->finding;
    DtCause symptom = dt_broad_symptom(&diagnosis->evidence, &worker->arena);
    dt_worker_read_log(worker);
    const DtKnownCause *alike = resembled(filing->triage.known, &symptom);
    bool is_spared = finding.pending || !diagnosis->is_finding || (suspect && suspect->is_shown);
    finding.is_unfinished = true;
    finding.kind = symptom.kind;
    if (!alike && !is_spared) {
        symptom.unclassified = !dt_has_stack(&symptom);
        finding.explanation =
            "the campaign ended before this was fully reduced: the next one goes on with it";
        dt_file_unreduced(worker, finding, &diagnosis->reduced, &diagnosis->evidence, symptom);
        return true;
    }
    finding.basis = is_spared ? DT_UNFILED : DT_PRESUMED;
    finding.cause = is_spared ? "{}" : alike->filed_as;
    finding.case_json = dt_worker_case_json(worker, &diagnosis->reduced);
    finding.is_unfinished = diagnosis->is_finding || finding.pending;
    dt_worker_send(worker, &finding, false);
    return !is_spared;
}

// Whether the reduced case has a trigger that the case as it came lacks: it may be another bug's.
static bool has_drifted(const DtFiling *filing, const DtCase *subject,
                        const DtDiagnosis *diagnosis) {
    DtFacts facts =
        diagnosis->cause.has_trigger
            ? dt_facts_of(filing->triage.runner.judge.row, subject, NULL, &filing->worker->arena)
            : (DtFacts){0};
    return facts.schema && !dt_meets_trigger(&facts, &diagnosis->cause, NULL);
}

static bool diagnose(DtFiling *filing, const DtRecognition *finding, DtDiagnosis *diagnosis) {
    DtTriage *triage = &filing->triage;
    // An honest budget would be traced along its edge for as long as attempts are left.
    enum { ATTEMPTS_ON_A_LIMIT = 600 };
    DtDiagnosisOptions options = {&triage->memory->deviations, triage->known,
                                  finding->evidence.kind == DT_GAVE_UP ? ATTEMPTS_ON_A_LIMIT
                                                                       : DT_USUAL_ATTEMPTS};
    return dt_diagnose(&triage->runner, options, &finding->subject, &finding->evidence, diagnosis,
                       &filing->worker->arena) &&
           diagnosis->is_finding;
}

// A crash may be reached by other callers in a smaller case. Its first frames then lead there too.
static void alias_first_stack(DtFiling *filing, const DtEvidence *evidence,
                              const DtKnownCause *item) {
    DtWorker *worker = filing->worker;
    DtCause first = dt_symptom(evidence, &worker->arena);
    DtKnownCause alias = {first, dt_cause_key(&first, &worker->arena), item->filed_as,
                          .is_shown = true};
    if (dt_has_stack(&first) && first.kind == item->cause.kind &&
        !dt_find_known(filing->triage.known, first.kind, alias.key)) {
        while (!dt_worker_share(worker, &alias)) {
        }
    }
}

DtFilingResult dt_reduce_and_file(DtFiling *filing, const DtCase *original,
                                  const DtRecognition *recognition, bool may_retry) {
    DtDiagnosis diagnosis;
    bool shows = diagnose(filing, recognition, &diagnosis);
    // A run that was abandoned at the deadline does not show the finding either.
    DtTrialRunner *runner = &filing->triage.runner;
    if ((shows ? runner->was_stopped : dt_must_stop(runner)) && !diagnosis.fixes) {
        bool is_aside = filing->finding.basis == DT_INCIDENTAL && !filing->finding.pending;
        return !is_aside && leave_unfinished(filing, &diagnosis, recognition->suspect) ? DT_FILED
                                                                                       : DT_PUT_OFF;
    }
    DtGroup *group = recognition->group;
    group->misses += group->misses < UINT16_MAX;
    if (!shows) {
        return diagnosis.is_finding ? DT_DOES_NOT_SHOW : DT_NO_FINDING;
    }
    bool is_news = false;
    DtKnownCause item = place(filing, &diagnosis, &is_news);
    alias_first_stack(filing, &recognition->evidence, &item);
    *group = (DtGroup){is_news ? 0 : group->misses, 0, dt_text(item.key).hash};
    DtFinding finding = filing->finding;
    bool retries = may_retry && is_news && has_drifted(filing, &recognition->subject, &diagnosis);
    if (retries) {
        finding = (DtFinding){.number = finding.number, .basis = DT_INCIDENTAL};
    }
    send_diagnosed(filing, finding, original, &diagnosis, &item, is_news);
    return retries ? dt_reduce_and_file(filing, original, recognition, false) : DT_FILED;
}

void dt_finish_filing(DtFiling *filing) {
    DtWorker *worker = filing->worker;
    DtTrialRunner *runner = &filing->triage.runner;
    runner->others = NULL;
    filing->finding = (DtFinding){.number = filing->finding.number, .basis = DT_INCIDENTAL};
    for (size_t i = 0; i < filing->others.count && !dt_must_stop(runner); i++) {
        const DtCase *subject = &filing->others.cases[i];
        DtJudgement judgement = dt_trial(runner, subject, &worker->arena);
        if (judgement.verdict == DT_DISAGREE &&
            !dt_known_deviation(&filing->triage, subject, &judgement.evidence)) {
            DtRecognition recognition =
                dt_recognise(&filing->triage, subject, &judgement.evidence, &worker->arena);
            if (!recognition.cause) {
                dt_reduce_and_file(filing, subject, &recognition, false);
            }
        }
    }
    dt_arena_free(&filing->others.arena);
    dt_hurry(runner->judge.candidate, false);
    worker->is_triaging = false;
}
