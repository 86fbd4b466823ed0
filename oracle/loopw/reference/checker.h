// Loopω's type system.
#ifndef ORACLE_LOOPW_REFERENCE_CHECKER_H
#define ORACLE_LOOPW_REFERENCE_CHECKER_H

#include "oracle/core/case/language.h"

// Types the program in the context of its inputs. The status is `ok`, with no value, or `error`,
// with the rule that does not apply and its place. The options' budget is not used.
DtEvaluate lwr_check;

bool lwr_is_well_typed(const DtCase *subject, DtArena *arena);

#endif
