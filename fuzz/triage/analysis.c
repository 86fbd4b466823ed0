#include "fuzz/triage/analysis.h"

#include "fuzz/triage/explanation.h"
#include "fuzz/triage/isolation.h"

// Its place in the user's program says more than its place in the reduced one: the second line.
static const char *with_origin(const DtAnalysis *analysis, DtArena *arena) {
    const char *second = analysis->text + strcspn(analysis->text, "\n");
    const char *rest = *second ? second + 1 + strcspn(second + 1, "\n") : "";
    DtBuffer text = {0};
    dt_put_format(&text, "%.*s\n", (int)(second - analysis->text), analysis->text);
    dt_put_located(&text, analysis->subject, analysis->diagnosis.origin);
    dt_put(&text, rest);
    return dt_keep_text(arena, &text);
}

DtAnalysis dt_analyse(DtTrialRunner *runner, const DtKnownCauses *known, const DtCase *subject,
                      uint64_t attempts, DtArena *arena) {
    DtJudgement judgement = dt_judge_safely(runner, subject, arena);
    const DtEvidence *evidence = &judgement.evidence;
    DtAnalysis analysis = {.subject = subject, .verdict = judgement.verdict};
    if (!dt_is_suspect(&judgement)) {
        analysis.text = judgement.verdict == DT_AGREE ? "nothing goes wrong" : "it is inconclusive";
        return analysis;
    }
    DtDeviations deviations = {0}; // so that a case's result does not depend on those before it
    bool shows = dt_diagnose_safely(runner, (DtDiagnosisOptions){&deviations, known, attempts},
                                    subject, evidence, &analysis.diagnosis, arena);
    analysis.is_diagnosed = shows && analysis.diagnosis.is_finding;
    analysis.verdict = analysis.is_diagnosed ? DT_DISAGREE : analysis.verdict;
    if (!analysis.is_diagnosed) {
        analysis.text = analysis.verdict == DT_DISAGREE ? "it does not go wrong every time"
                                                        : "it is inconclusive";
        return analysis;
    }
    analysis.text = dt_explanation(runner, &analysis.diagnosis, arena);
    analysis.text = analysis.diagnosis.origin ? with_origin(&analysis, arena) : analysis.text;
    DtFixes found = analysis.diagnosis.fixes;
    if (found && dt_is_difference(evidence)) {
        bool is_large = dt_tree_size(subject->language->schema, subject->program) > DT_LARGE_CASE;
        analysis.fixes =
            dt_explains(runner, subject, found, evidence->candidate) ? found
            : is_large                                               ? 0
                       : dt_confirmed_fixes(runner, &deviations, subject, evidence->candidate);
    }
    if (found && analysis.fixes != found) {
        DtBuffer text = {0};
        dt_put(&text, analysis.fixes ? "" : "in part, ");
        dt_put_fix_explanation(&text, subject, analysis.fixes ? analysis.fixes : found);
        analysis.text = dt_keep_text(arena, &text);
    }
    return analysis;
}

bool dt_share_a_cause(const DtAnalysis *a, const DtAnalysis *b) {
    return (a->fixes & b->fixes) || (a->is_diagnosed && b->is_diagnosed &&
                                     dt_same_cause(&a->diagnosis.cause, &b->diagnosis.cause));
}

DtKnownCauses dt_only_cause(const DtCause *cause) {
    DtKnownCauses known = {0};
    const char *key = dt_cause_key(cause, &known.arena);
    dt_know_cause(&known, (DtKnownCause){.cause = *cause, .key = key});
    return known;
}
