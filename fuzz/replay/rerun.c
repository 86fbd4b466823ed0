#include "fuzz/replay/rerun.h"

#include "fuzz/implementation/evaluators.h"
#include "fuzz/replay/stored_finding.h"
#include "fuzz/triage/analysis.h"
#include "fuzz/triage/construct.h"
#include "fuzz/triage/isolation.h"
#include "fuzz/triage/reduce.h"
#include "oracle/core/case/case_json.h"
#include "reports/model/row.h"
#include "reports/store/record.h"

enum { RUNS_TO_BE_SURE = 3 };

typedef struct {
    DtStoredFinding finding;
    DtImplementation candidate;
    DtTrialRunner runner;
    DtArena *arena;
} Job;

static DtRerun unclear(const char *why) {
    return (DtRerun){.result = DT_RERUN_UNCLEAR, .detail = why};
}

// Such cases did not fail every time, so that they pass shows nothing.
static bool is_irreproducible(const DtCause *cause) {
    return cause->flaky || cause->unclassified || cause->needs_batch ||
           (cause->between_cases && cause->ending);
}

// False if the finding is another candidate's.
static bool choose_candidate(const DtRerunOptions *options, Job *job) {
    DtSettings settings = job->finding.settings;
    options->override(options->context, &settings);
    job->candidate = options->external ? *options->external
                                       : dt_optimised_flipped(settings.row->language,
                                                              settings.flipped, job->arena);
    job->candidate.timeout = settings.timeout;
    dt_set_comparison(&job->candidate, settings.comparison);
    dt_use_claimed_dialect(&job->candidate.claims, &job->finding.subject);
    job->runner.judge =
        (DtJudge){.row = settings.row, .oracles = settings.oracles, .candidate = &job->candidate};
    return (options->external || !job->finding.settings.external.command) &&
           dt_row_is(job->finding.row, "candidate",
                     options->stored_name ? options->stored_name : job->candidate.name);
}

// As when a new version no longer reports the part that was wrong.
static bool is_no_longer_compared(const Job *job) {
    DtOutcome reference;
    DtOutcome candidate;
    DtError unused;
    return job->finding.cause.kind == DT_DIVERGENCE &&
           dt_outcome_from_data(dt_row_json(job->finding.row, "reference_outcome", job->arena),
                                &reference, &unused) &&
           dt_outcome_from_data(dt_row_json(job->finding.row, "candidate_outcome", job->arena),
                                &candidate, &unused) &&
           dt_compare_observed(&job->runner, &job->finding.subject, &reference, &candidate) ==
               DT_AGREE;
}

static DtRerun run_once(Job *job) {
    const DtCause *cause = &job->finding.cause;
    DtJudgement judgement = dt_judge_safely(&job->runner, &job->finding.subject, job->arena);
    const DtFault *idle_failure = dt_take_idle_failure(&job->candidate, job->arena);
    if (judgement.verdict == DT_DISAGREE) {
        return (DtRerun){DT_RERUN_FAILS, dt_detail(&judgement.evidence, job->arena),
                         judgement.evidence.kind != cause->kind};
    }
    if (idle_failure && cause->between_cases && cause->ending) {
        return (DtRerun){DT_RERUN_FAILS, idle_failure->detail,
                         idle_failure->cause.kind != cause->kind};
    }
    return judgement.verdict == DT_AGREE
               ? (DtRerun){.result = DT_RERUN_PASSES}
               : unclear("the reference or the candidate reached a limit, or declined the case");
}

// A deterministic candidate is asked again only before its answer changes the bucket's state.
static DtRerun run_until_sure(Job *job) {
    DtRerun first = run_once(job);
    bool is_news =
        (first.result == DT_RERUN_PASSES) != (dt_row_state(job->finding.row) == DT_FIXED);
    bool is_slow = first.result == DT_RERUN_FAILS && job->finding.cause.kind == DT_HANG;
    bool repeats = is_news || (!job->candidate.can.is_deterministic && !is_slow);
    for (int i = 1; repeats && first.result != DT_RERUN_UNCLEAR && i < RUNS_TO_BE_SURE; i++) {
        DtRerun again = run_once(job);
        if (again.result != first.result) {
            if (is_irreproducible(&job->finding.cause)) { // which is how its bug shows
                return first.result == DT_RERUN_FAILS ? first : again;
            }
            return unclear("flaky: asked again, it answered differently");
        }
    }
    return first;
}

// A fix may cure the reduced case alone. But the case as generated may hold other bugs too, so it
// counts only if it comes down to this bucket again.
static bool original_still_fails(const DtRegistry *registry, Job *job) {
    DtCase original;
    DtError unused;
    if (!dt_row_case(registry, job->finding.row, "original_json", job->arena, &original, &unused)) {
        return false;
    }
    dt_use_claimed_dialect(&job->candidate.claims, &original);
    const DtCause *cause = &job->finding.cause;
    DtKnownCauses known = dt_only_cause(cause);
    DtAnalysis analysis =
        dt_analyse(&job->runner, &known, &original, DT_USUAL_ATTEMPTS, job->arena);
    const DtCause *found = &analysis.diagnosis.cause;
    const DtSchema *schema = original.language->schema;
    // A cause from format 1 has only its construct to go by.
    bool is_same =
        analysis.is_diagnosed &&
        (dt_same_cause(found, cause) ||
         (!cause->has_trigger && found->kind == cause->kind &&
          dt_overlap(dt_cause_construct(cause, schema), dt_cause_construct(found, schema))));
    dt_known_causes_free(&known);
    return is_same;
}

// Whether our own evaluator crashed in a build with sanitizers, which this one lacks.
static bool needs_sanitizers(const Job *job) {
#ifdef DT_ARENA_GUARDED
    (void)job;
    return false;
#else
    DtData row = job->finding.row;
    return !job->candidate.can.is_isolated && job->finding.cause.kind == DT_CRASH &&
           (!dt_row_is(row, "driver", "blind") || dt_row_flag(row, "by_sanitizer"));
#endif
}

static DtRerun rerun_finding(const DtRerunOptions *options, DtData row, DtArena *arena) {
    Job job = {.arena = arena};
    DtError error;
    if (!dt_stored_finding(options->registry, row, arena, &job.finding, &error)) {
        return unclear(dt_format(arena, "%s", error.message));
    }
    if (!choose_candidate(options, &job)) {
        return (DtRerun){.result = DT_RERUN_SKIPPED,
                         .detail =
                             dt_format(arena, "it was recorded against another implementation: %s",
                                       dt_row_words(row, "candidate"))};
    }
    DtRerun rerun = run_until_sure(&job);
    if (rerun.result != DT_RERUN_PASSES) {
        return rerun;
    }
    if (is_irreproducible(&job.finding.cause)) {
        return unclear(
            "the case passed, but it never failed reliably, so the bug may not be fixed");
    }
    if (is_no_longer_compared(&job)) {
        return unclear("the part that differed is no longer compared");
    }
    if (original_still_fails(options->registry, &job)) {
        return (DtRerun){.result = DT_RERUN_FAILS,
                         .detail = "the reduced case passes, but not the case as generated"};
    }
    return needs_sanitizers(&job) ? unclear("it was found under the sanitizers; add --sanitized")
                                  : rerun;
}

DtRerun dt_rerun_bucket(const DtRerunOptions *options, DtData findings, DtArena *arena) {
    DtRerun whole =
        findings.count ? (DtRerun){.result = DT_RERUN_PASSES} : unclear("it has no case");
    for (size_t i = 0; i < findings.count && whole.result != DT_RERUN_FAILS; i++) {
        DtRerun rerun = rerun_finding(options, findings.items[i], arena);
        whole = whole.result == DT_RERUN_PASSES || rerun.result == DT_RERUN_FAILS ? rerun : whole;
    }
    return whole;
}
