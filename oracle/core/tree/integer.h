// Whole numbers of any size, between the forms that they take: digits, a tree's field, data and
// GMP. There is no arithmetic here, since each evaluator has its own.
#ifndef ORACLE_CORE_TREE_INTEGER_H
#define ORACLE_CORE_TREE_INTEGER_H

#include "oracle/core/json/data.h"
#include "oracle/core/tree/tree.h"

#include <gmp.h>

DtInteger dt_integer_of(int64_t value, DtArena *arena);

// Reads an optional minus and decimal digits. False if the text is anything else.
bool dt_integer_parse(const char *text, size_t length, DtArena *arena, DtInteger *integer);

// Takes a whole number, or a string as dt_integer_parse does. False for anything else.
bool dt_integer_from_data(DtData data, DtArena *arena, DtInteger *integer);

DtInteger dt_integer_from_mpz(mpz_srcptr value, DtArena *arena);

// False if it does not fit.
bool dt_integer_to_int64(DtInteger integer, int64_t *value);

// A number or, beyond 2^53, a string of digits.
static inline DtData dt_integer_to_data(DtInteger integer) {
    return integer.digits ? dt_string(integer.digits) : dt_number((double)integer.value);
}

// `value` must have been initialised.
void dt_integer_to_mpz(DtInteger integer, mpz_ptr value);

// In decimal.
void dt_put_whole(DtBuffer *out, DtInteger integer);

#endif
