#include "cli/commands/retrial.h"

#include "cli/options/database_options.h"
#include "cli/options/options.h"
#include "cli/options/triage_options.h"
#include "fuzz/implementation/external.h"
#include "oracle/core/case/case_json.h"
#include "reports/store/record.h"

enum { RUNS_TO_BE_SURE = 3 };

// One stored finding, and the side that is to run it.
typedef struct {
    DtData row;
    DtCase subject;
    DtExamination examination;
    DtArena *arena;
} Rerun;

static bool is_of_kind(DtData row, DtFindingKind kind) {
    return strcmp(dt_row_words(row, "kind"), dt_finding_kind_name(kind)) == 0;
}

static DtRetrial unclear(const char *why) {
    return (DtRetrial){.result = DT_UNCLEAR, .detail = why};
}

// Such cases did not bring their finding about at will, so that they pass shows nothing.
static bool is_elusive(DtData row) {
    const char *signature = dt_row_words(row, "signature");
    return strstr(signature, DT_FLAKY_MARK) == signature ||
           strstr(signature, "not classified: ") == signature ||
           strstr(signature, " between cases");
}

// False if the finding is another candidate's.
static bool choose_candidate(DtCli *cli, const DtCandidate *other, Rerun *rerun) {
    DtCandidate *candidate = &rerun->examination.candidate;
    const char *name = dt_option(cli, "candidate");
    if (other) {
        *candidate = *other;
    } else {
        const char *names = dt_row_text(rerun->row, "flipped");
        DtFixes flipped = 0;
        DtError unused;
        if (names && !dt_fixes_parse(rerun->subject.language, names, &flipped, &unused)) {
            return false;
        }
        *candidate = dt_optimised_candidate(rerun->subject.language, flipped, rerun->arena);
    }
    bool was_other = strstr(dt_row_words(rerun->row, "options"), " --against") != NULL;
    return (other || !was_other) &&
           strcmp(name ? name : candidate->name, dt_row_words(rerun->row, "candidate")) == 0;
}

// Any of a campaign's oracles may have met a crash or a hang.
static DtOracles oracles_for(DtData row, DtOracles of_campaign) {
    if (is_of_kind(row, DT_DIVERGENCE)) {
        return dt_row_text(row, "rewritten") ? DT_METAMORPHIC : DT_DIFFERENTIAL;
    }
    return is_of_kind(row, DT_UNSOUND) ? DT_SOUNDNESS : of_campaign;
}

// Takes the oracle, comparison and timeout from the campaign's options, and nothing else.
static bool recall_campaign(DtCli *cli, Rerun *rerun) {
    DtExamination *examination = &rerun->examination;
    DtCandidate *candidate = &examination->candidate;
    DtError unused;
    const DtRegistryRow *row =
        dt_find_language(cli->registry, rerun->subject.language->name, &unused);
    DtGivenOption *given = cli->given;
    size_t given_count = cli->given_count;
    DtOracles oracles = DT_DIFFERENTIAL;
    examination->timeout = DT_DEFAULT_TIMEOUT;
    dt_recall_arguments(cli, rerun->row, rerun->arena);
    bool is_read = dt_option_comparison(cli, &candidate->comparison) &&
                   dt_option_duration(cli, "timeout", &examination->timeout) &&
                   dt_option_oracles(cli, row, &oracles);
    cli->given = given;
    cli->given_count = given_count;
    if (candidate->peer) {
        candidate->peer->options.comparison = candidate->comparison;
        candidate->peer->options.timeout = examination->timeout;
        candidate->comparison.ignored |= candidate->peer->hello.unobserved;
    }
    oracles = oracles_for(rerun->row, oracles);
    examination->runner.judge = (DtJudge){.row = row, .oracles = oracles, .candidate = candidate};
    return is_read && !(oracles & ~dt_oracles_of(row));
}

// As when a new version no longer reports the part that was wrong.
static bool is_out_of_sight(Rerun *rerun) {
    DtOutcome sides[2];
    DtError unused;
    return is_of_kind(rerun->row, DT_DIVERGENCE) &&
           dt_outcome_from_data(dt_row_json(rerun->row, "reference_outcome", rerun->arena),
                                &sides[0], &unused) &&
           dt_outcome_from_data(dt_row_json(rerun->row, "candidate_outcome", rerun->arena),
                                &sides[1], &unused) &&
           dt_compare_observed(&rerun->examination.runner, &rerun->subject, &sides[0], &sides[1]) ==
               DT_AGREE;
}

static DtRetrial run_once(Rerun *rerun) {
    DtJudgement judgement = dt_examine(&rerun->examination, &rerun->subject, rerun->arena);
    const DtFault *idle_failure = dt_take_idle_failure(&rerun->examination.candidate, rerun->arena);
    if (judgement.verdict == DT_DISAGREE) {
        return (DtRetrial){DT_FAILS, dt_detail(&judgement.evidence, rerun->arena),
                           !is_of_kind(rerun->row, judgement.evidence.kind)};
    }
    if (idle_failure && strstr(dt_row_words(rerun->row, "signature"), " between cases")) {
        return (DtRetrial){DT_FAILS, idle_failure->detail,
                           !is_of_kind(rerun->row, idle_failure->kind)};
    }
    return judgement.verdict == DT_AGREE ? (DtRetrial){.result = DT_PASSES}
                                         : unclear("a side reached a limit, or declined the case");
}

// Our own evaluators are asked again only before their answer changes the bucket's state.
static DtRetrial run_until_sure(Rerun *rerun) {
    DtRetrial first = run_once(rerun);
    bool is_news = (first.result == DT_PASSES) != (dt_row_state(rerun->row) == DT_FIXED);
    bool is_slow = first.result == DT_FAILS && is_of_kind(rerun->row, DT_HANG);
    bool repeats = is_news || (rerun->examination.candidate.peer && !is_slow);
    for (int i = 1; repeats && first.result != DT_UNCLEAR && i < RUNS_TO_BE_SURE; i++) {
        DtRetrial again = run_once(rerun);
        if (again.result != first.result) {
            if (is_elusive(rerun->row)) { // which is how its bug shows
                return first.result == DT_FAILS ? first : again;
            }
            return unclear("flaky: asked again, it answered differently");
        }
    }
    return first;
}

// A fix may cure the reduced case alone. But the case as generated may hold other bugs too, so it
// counts only if it comes down to this bucket again.
static bool original_still_fails(DtCli *cli, Rerun *rerun) {
    DtCase original;
    DtError unused;
    if (!dt_row_case(cli->registry, rerun->row, "original_json", rerun->arena, &original,
                     &unused)) {
        return false;
    }
    DtJudgement judgement = dt_examine(&rerun->examination, &original, rerun->arena);
    DtDiagnosis diagnosis;
    return judgement.verdict == DT_DISAGREE && is_of_kind(rerun->row, judgement.evidence.kind) &&
           dt_diagnose(&rerun->examination.runner, &(DtDeviations){0}, &original,
                       &judgement.evidence, DT_USUAL_ATTEMPTS, &diagnosis, rerun->arena) &&
           strcmp(diagnosis.signature, dt_row_words(rerun->row, "signature")) == 0;
}

static DtRetrial retry_finding(DtCli *cli, const DtCandidate *other, DtData row, DtArena *arena) {
    Rerun rerun = {.row = row, .arena = arena};
    DtError error;
    if (!dt_row_case(cli->registry, row, "case_json", arena, &rerun.subject, &error)) {
        return unclear(dt_format(arena, "%s", error.message));
    }
    if (!choose_candidate(cli, other, &rerun)) {
        return (DtRetrial){.result = DT_SKIPPED,
                           .detail =
                               dt_format(arena, "it is of %s", dt_row_words(row, "candidate"))};
    }
    if (!recall_campaign(cli, &rerun)) {
        return unclear("this build cannot follow its campaign's options");
    }
    DtRetrial retrial = run_until_sure(&rerun);
    if (retrial.result != DT_PASSES) {
        return retrial;
    }
    if (is_elusive(row)) {
        return unclear("it did not show, but it never showed at will");
    }
    if (is_out_of_sight(&rerun)) {
        return unclear("the part that differed is no longer compared");
    }
    if (original_still_fails(cli, &rerun)) {
        return (DtRetrial){.result = DT_FAILS,
                           .detail = "the reduced case passes, but not the case as generated"};
    }
    return retrial;
}

DtRetrial dt_retry_bucket(DtCli *cli, const DtCandidate *other, DtData findings, DtArena *arena) {
    DtRetrial whole = {.result = DT_PASSES};
    for (size_t i = 0; i < findings.count && whole.result != DT_FAILS; i++) {
        DtRetrial retrial = retry_finding(cli, other, findings.items[i], arena);
        whole = whole.result == DT_PASSES || retrial.result == DT_FAILS ? retrial : whole;
    }
    return whole;
}
