// Reading a case's inputs: the initial store, and the context that the program is typed in.
#ifndef ORACLE_LOOPW_INPUTS_H
#define ORACLE_LOOPW_INPUTS_H

#include "oracle/core/base/error.h"
#include "oracle/core/json/data.h"
#include "oracle/loopw/tree.h"

typedef struct {
    DtText name;
    LwMode mode;
    bool is_bool;
    bool truth;        // if is_bool
    DtInteger integer; // otherwise
} LwInput;

typedef struct {
    LwInput *items; // by name, which is the order of an outcome's store
    size_t count;
} LwInputs;

// Accepts a whole number, a string of digits, a boolean, or {"mode": a mode, "value": one of
// those}.
bool lw_check_datum(DtData datum, DtError *error);

// `inputs` is absent, or an object of data that lw_check_datum accepts.
LwInputs lw_read_inputs(DtData inputs, DtArena *arena);

#endif
