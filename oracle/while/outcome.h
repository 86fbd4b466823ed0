// The written form of While's outcomes. These functions only lay data out.
#ifndef ORACLE_WHILE_OUTCOME_H
#define ORACLE_WHILE_OUTCOME_H

#include "oracle/core/eval/plain_outcome.h"

// A number, or beyond 2^53 a string of digits. A boolean is dt_bool's.
DtData wh_out_integer(DtArena *arena, int64_t value);

// {"location": location, "value": {"value": plain}}
DtData wh_out_store_entry(DtArena *arena, int64_t location, DtData plain);

// `written` is an array of integers and booleans, and `store` an array of entries.
DtOutcome wh_out_ok(DtArena *arena, DtData written, DtData store, int64_t time);

#endif
