// Running cases against their expected outcomes.
#ifndef FUZZ_CONFORMANCE_CHECK_H
#define FUZZ_CONFORMANCE_CHECK_H

#include "fuzz/conformance/scorecard.h"
#include "fuzz/implementation/implementation.h"

enum { DT_MOST_HANGS_IN_A_ROW = 10 };

// One implementation's answer to one case.
typedef struct {
    const DtImplementation *implementation;
    DtOutcome expected, actual;
    DtVerdict verdict;
    DtDifference difference;
    const DtFault *idle_failure; // before the case; it fails the run, and no case
} DtCheckResult;

// The members before the counts are given, and the rest start zeroed.
typedef struct {
    DtImplementation implementations[2]; // a case passes if it does on all of them
    size_t count;
    const DtRegistry *registry;
    DtScorecard *cards; // by the registry's row; NULL to keep none
    bool has_dialect;   // so only the cases that hold in it are run, and with its fixes
    DtFixes dialect;    // in the language of the case in hand

    uint64_t passed, failed, inconclusive, without_expected, idle_failures;
    bool has_bad_dialect;       // for the caller, which then stops
    uint64_t of_other_dialects; // not run
    unsigned hangs_in_a_row;    // at DT_MOST_HANGS_IN_A_ROW, the other cases are skipped
} DtCheck;

// Calls `report` with each result, before the case is counted. The case's fixes become those with
// which it was run.
void dt_check_case(DtCheck *check, DtCase *subject, DtArena *arena,
                   void (*report)(void *context, const DtCheckResult *result), void *context);

#endif
