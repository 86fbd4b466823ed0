// The written form of a Loopω outcome. These functions only lay data out.
#ifndef ORACLE_LOOPW_OUTCOME_H
#define ORACLE_LOOPW_OUTCOME_H

#include "oracle/core/case/case.h"
#include "oracle/loopw/inputs.h"

// An evaluator answers `limit` for an integer whose magnitude needs more bits than this.
enum { LW_MOST_INTEGER_BITS = 1 << 20 };

// How any procedure is written in a store. The value of type void is null.
#define LW_PROCEDURE_TEXT "proc"

// {"location": name, "value": {"value": value}}
DtData lw_out_store_entry(DtArena *arena, const char *name, DtData value);

// `values` has the final value of each input, in the same order, as plain data.
DtOutcome lw_out_ok(DtArena *arena, LwInputs inputs, const DtData *values, uint64_t steps);

#endif
