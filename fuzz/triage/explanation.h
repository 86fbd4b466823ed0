// A diagnosis in words.
#ifndef FUZZ_TRIAGE_EXPLANATION_H
#define FUZZ_TRIAGE_EXPLANATION_H

#include "fuzz/triage/diagnosis.h"

// "behaves as if if_time were on", and then a line about each fix.
void dt_put_fix_explanation(DtBuffer *out, const DtCase *subject, DtFixes inverted);

// "at line 3, column 7: x mod 2"
void dt_put_located(DtBuffer *out, const DtCase *subject, const DtNode *node);

// Lines for people, with no final newline. The first can stand alone.
const char *dt_explanation(const DtTrialRunner *runner, const DtDiagnosis *diagnosis,
                           DtArena *arena);

#endif
