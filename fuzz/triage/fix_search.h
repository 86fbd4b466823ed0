// Explaining a divergence by fixes that the candidate has the other way round.
#ifndef FUZZ_TRIAGE_FIX_SEARCH_H
#define FUZZ_TRIAGE_FIX_SEARCH_H

#include "fuzz/triage/trial.h"

// How a candidate is known to behave, whatever a case asks for.
typedef struct {
    DtFixes on, off;         // it acts as if these were on, or off, when the case says otherwise
    DtFixes not_on, not_off; // other programs have shown that it does not
} DtDeviations;

// The fixes that the deviations invert in this case.
static inline DtFixes dt_deviating_fixes(const DtDeviations *deviations, const DtCase *subject) {
    return (deviations->on & ~subject->fixes) | (deviations->off & subject->fixes);
}

static inline DtFixes dt_first_fix(DtFixes fixes) {
    return fixes & (~fixes + 1);
}

// Whether the reference, with those fixes inverted, agrees with the candidate's outcome.
bool dt_explains(const DtTrialRunner *runner, const DtCase *subject, DtFixes inverted,
                 const DtOutcome *candidate);

// Drops from fixes that explain the outcome all that are not needed.
DtFixes dt_needed_fixes(const DtTrialRunner *runner, const DtCase *subject, DtFixes inverted,
                        const DtOutcome *candidate);

// A smallest set of fixes that explains the outcome, of those found in a bounded search; 0 if none
// does. Passes over those that the deviations rule out.
DtFixes dt_search_fixes(const DtTrialRunner *runner, const DtDeviations *deviations,
                        const DtCase *subject, const DtOutcome *candidate);

// On one small program a fix may match another bug by chance. So this asks the candidate about
// other programs on which each fix matters, and records the answers in the deviations.
bool dt_confirm_fixes(DtTrialRunner *runner, DtDeviations *deviations, const DtCase *subject,
                      DtFixes inverted);

#endif
