#include "fuzz/conformance/check.h"

#include "fuzz/implementation/evaluators.h"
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

// Gives the case those fixes, if its expected outcome holds under them.
static bool holds_in(const DtCheck *check, DtFixes fixes, DtCase *subject, DtArena *arena) {
    DtArenaMark mark = dt_arena_mark(arena);
    DtImplementation reference = dt_reference;
    reference.comparison = check->implementations->comparison;
    DtCase moved = *subject;
    moved.fixes = fixes;
    bool holds = fixes == subject->fixes || run_on(&reference, &moved, arena).verdict == DT_AGREE;
    dt_arena_release(arena, mark);
    *subject = holds ? moved : *subject;
    return holds;
}

// One that has a single dialect, and does not say which, declines the cases of others.
static DtCheckResult run_in_its_dialect(const DtCheck *check,
                                        const DtImplementation *implementation, DtCase *subject,
                                        DtArena *arena) {
    const DtFixes usual[] = {dt_all_fixes(subject->language), 0};
    DtCheckResult result = run_on(implementation, subject, arena);
    for (size_t i = 0; i < DT_COUNT(usual) && result.actual.status == DT_UNSUPPORTED &&
                       !check->has_dialect && !result.idle_failure;
         i++) {
        DtCase moved = *subject;
        DtCheckResult again = usual[i] != subject->fixes && holds_in(check, usual[i], &moved, arena)
                                  ? run_on(implementation, &moved, arena)
                                  : result;
        *subject = again.actual.status == DT_UNSUPPORTED ? *subject : moved;
        result = again;
    }
    return result;
}

void dt_check_case(DtCheck *check, DtCase *subject, DtArena *arena,
                   void (*report)(void *context, const DtCheckResult *result), void *context) {
    if (!subject->expected || check->hangs_in_a_row == DT_MOST_HANGS_IN_A_ROW) {
        ++*(subject->expected ? &check->inconclusive : &check->without_expected);
        return;
    }
    if (check->has_dialect && !holds_in(check, check->dialect, subject, arena)) {
        check->of_other_dialects++;
        return;
    }
    bool failed = false;
    bool passed = true;
    for (size_t i = 0; i < check->count; i++) {
        DtArenaMark mark = dt_arena_mark(arena);
        DtCheckResult result =
            run_in_its_dialect(check, &check->implementations[i], subject, arena);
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
