// The outcomes of a language whose values have no types, and whose time is a count. These functions
// only lay data out, so both evaluators may use them.
#ifndef ORACLE_CORE_EVAL_PLAIN_OUTCOME_H
#define ORACLE_CORE_EVAL_PLAIN_OUTCOME_H

#include "oracle/core/base/buffer.h"
#include "oracle/core/case/case.h"

// {"value": plain}
DtData dt_plain_value(DtArena *arena, DtData plain);

// {"location": location, "value": {"value": plain}}
DtData dt_plain_entry(DtArena *arena, DtData location, DtData plain);

// An `ok` outcome, with the time [count, count].
DtOutcome dt_counted_outcome(DtArena *arena, DtData value, DtData store, int64_t count);

// A DtSyntax's describe_value, for whole numbers, booleans and arrays of those.
void dt_describe_plain_value(DtBuffer *out, DtData value);

#endif
