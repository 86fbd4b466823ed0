#include "fuzz/conformance/check.h"

#include "oracle/core/case/names.h"

static DtData stated_or(DtData stated, DtData otherwise) {
    return stated.kind == DT_ABSENT ? otherwise : stated;
}

// A part that the expectation leaves out is not checked.
static DtOutcome completed(DtOutcome expected, const DtOutcome *actual) {
    expected.value = stated_or(expected.value, actual->value);
    expected.store = stated_or(expected.store, actual->store);
    expected.time = stated_or(expected.time, actual->time);
    return expected;
}

static DtCheckResult run_on(const DtImplementation *implementation, const DtCase *subject,
                            DtArena *arena) {
    DtCheckResult result = {.implementation = implementation, .verdict = DT_DISAGREE};
    result.actual =
        dt_run(implementation, subject, &(DtEvalOptions){.budget = DT_DEFAULT_BUDGET}, arena);
    result.idle_failure = dt_take_idle_failure(implementation, arena);
    result.expected = completed(*subject->expected, &result.actual);
    if (result.actual.fault) {
        result.difference = dt_first_difference(&result.expected, &result.actual, arena);
    } else {
        result.verdict = dt_compare_as(&implementation->comparison, subject, &result.expected,
                                       &result.actual, &result.difference, arena);
    }
    return result;
}

void dt_check_case(DtCheck *check, const DtCase *subject, DtArena *arena,
                   void (*report)(void *context, const DtCheckResult *result), void *context) {
    if (!subject->expected || check->hangs_in_a_row == DT_MOST_HANGS_IN_A_ROW) {
        ++*(subject->expected ? &check->inconclusive : &check->without_expected);
        return;
    }
    bool failed = false;
    bool passed = true;
    for (size_t i = 0; i < check->count; i++) {
        DtArenaMark mark = dt_arena_mark(arena);
        DtCheckResult result = run_on(&check->implementations[i], subject, arena);
        bool hung = result.actual.fault && result.actual.fault->cause.kind == DT_HANG;
        check->hangs_in_a_row = hung ? check->hangs_in_a_row + 1 : 0;
        check->idle_failures += result.idle_failure != NULL;
        if (check->cards) {
            dt_scorecard_add(&check->cards[dt_row_number(check->registry, subject->language)],
                             subject, &result.actual, result.verdict);
        }
        report(context, &result);
        failed |= result.verdict == DT_DISAGREE;
        passed &= result.verdict == DT_AGREE;
        dt_arena_release(arena, mark);
    }
    ++*(failed ? &check->failed : passed ? &check->passed : &check->inconclusive);
}
