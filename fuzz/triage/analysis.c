#include "fuzz/triage/analysis.h"

#include "fuzz/triage/explanation.h"
#include "fuzz/triage/isolation.h"

// Its place in the user's program says more than its place in the reduced one.
static const char *with_origin(const DtAnalysis *analysis, DtArena *arena) {
    DtBuffer text = {0};
    dt_put_format(&text, "%.*s\n", (int)strcspn(analysis->text, "\n"), analysis->text);
    dt_put_located(&text, analysis->subject, analysis->diagnosis.origin);
    return dt_keep_text(arena, &text);
}

DtAnalysis dt_analyse(DtTrialRunner *runner, const DtCase *subject, uint64_t attempts,
                      DtArena *arena) {
    DtJudgement judgement = dt_judge_safely(runner, subject, arena);
    const DtEvidence *evidence = &judgement.evidence;
    DtAnalysis analysis = {.subject = subject, .verdict = judgement.verdict};
    if (judgement.verdict != DT_DISAGREE) {
        analysis.text = judgement.verdict == DT_AGREE ? "nothing goes wrong" : "it is inconclusive";
        return analysis;
    }
    DtDeviations deviations = {0}; // so that a case's result does not depend on those before it
    analysis.is_diagnosed = dt_diagnose_safely(runner, &deviations, subject, evidence, attempts,
                                               &analysis.diagnosis, arena);
    if (!analysis.is_diagnosed) {
        analysis.text = "it does not go wrong every time";
        return analysis;
    }
    analysis.text = dt_explanation(runner, &analysis.diagnosis, arena);
    analysis.text = analysis.diagnosis.origin ? with_origin(&analysis, arena) : analysis.text;
    DtFixes found = analysis.diagnosis.fixes;
    if (found && dt_is_difference(evidence)) {
        analysis.fixes =
            dt_explains(runner, subject, found, evidence->candidate)
                ? found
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
