// The optimised evaluator, with a report of what it did. See docs/languages/newspeak/optimised.md.
#ifndef ORACLE_NEWSPEAK_OPTIMISED_OPTIMISED_H
#define ORACLE_NEWSPEAK_OPTIMISED_OPTIMISED_H

#include "oracle/newspeak/optimised/run.h"

DtOutcome nso_evaluate(const DtCase *subject, const DtEvalOptions *options, DtArena *arena,
                       NsoStatistics *statistics);

#endif
