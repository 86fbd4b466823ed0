// Judging and diagnosing a case from anywhere, outside a campaign. No worker stands between our
// evaluators and the user here, so whatever may crash or hang them is first run in a child.
#ifndef FUZZ_TRIAGE_ISOLATION_H
#define FUZZ_TRIAGE_ISOLATION_H

#include "fuzz/triage/diagnosis.h"

// Leaves the runner ready for more trials of the same finding.
DtJudgement dt_judge_safely(DtTrialRunner *runner, const DtCase *subject, DtArena *arena);

// dt_diagnose, for a case that has just been judged in that way.
bool dt_diagnose_safely(DtTrialRunner *runner, DtDiagnosisOptions options, const DtCase *subject,
                        const DtEvidence *evidence, DtDiagnosis *diagnosis, DtArena *arena);

#endif
