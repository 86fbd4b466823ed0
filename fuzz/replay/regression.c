#include "fuzz/replay/regression.h"

#include "fuzz/implementation/evaluators.h"
#include "fuzz/replay/stored_finding.h"
#include "fuzz/triage/trial.h"
#include "oracle/core/case/case_json.h"
#include "reports/model/row.h"

// Today's reference is asked, since the bug may have been in the one that found the case. For the
// same reason it is tried in a child process first.
static bool put_regression(DtBuffer *out, DtCase subject, bool *is_unsound, DtArena *arena,
                           DtError *error) {
    DtTrialRunner runner = {.judge = {.candidate = &dt_reference, .budget = DT_CAMPAIGN_BUDGET},
                            .guard = DT_DEFAULT_TIMEOUT};
    if (dt_trial(&runner, &subject, arena).verdict != DT_AGREE) {
        return dt_fail(error, "the reference crashes or hangs on it, so nothing can be expected");
    }
    DtOutcome outcome =
        dt_run(&dt_reference, &subject, &(DtEvalOptions){.budget = DT_CAMPAIGN_BUDGET}, arena);
    if (outcome.status != DT_OK && outcome.status != DT_ERROR) {
        return dt_fail(error, "the reference reaches a limit on it, so nothing can be expected");
    }
    DtViolation violation;
    *is_unsound |= dt_find_violation(&subject, &outcome, arena, &violation);
    subject.expected = &outcome;
    dt_put_case(out, &subject, DT_WITH_PROGRAM | DT_WITH_TEXT | DT_WITH_EXPECTED, arena);
    dt_put_char(out, '\n');
    return true;
}

// A metamorphic finding does not say which of its two programs went wrong, so both are written.
bool dt_put_regressions(DtBuffer *out, const DtRegistry *registry, DtData finding, bool *is_unsound,
                        DtArena *arena, DtError *error) {
    DtCase subject;
    DtCase rewritten;
    if (!dt_row_case(registry, finding, "case_json", arena, &subject, error) ||
        !put_regression(out, subject, is_unsound, arena, error)) {
        return false;
    }
    if (!dt_row_rewritten(subject.language, finding, arena, &rewritten, error)) {
        return !dt_row_text(finding, "rewritten");
    }
    rewritten.id = dt_format(arena, "%s-rewritten", subject.id ? subject.id : "case");
    return put_regression(out, rewritten, is_unsound, arena, error);
}
