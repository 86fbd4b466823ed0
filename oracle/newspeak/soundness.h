// Whether an outcome's values lie in their own types, as docs/reference/oracles.md reads that. It
// looks at the outcome alone, and so serves for any implementation.
#ifndef ORACLE_NEWSPEAK_SOUNDNESS_H
#define ORACLE_NEWSPEAK_SOUNDNESS_H

#include "oracle/core/case/language.h"

bool ns_find_violation(const DtOutcome *outcome, DtArena *arena, DtViolation *violation);

#endif
