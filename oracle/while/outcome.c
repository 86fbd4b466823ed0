#include "oracle/while/outcome.h"

DtData wh_out_integer(DtArena *arena, int64_t value) {
    if (value >= -DT_MOST_EXACT && value <= DT_MOST_EXACT) {
        return dt_number((double)value);
    }
    enum { BYTES = sizeof "-9223372036854775808" };
    char *start = (char *)dt_alloc(arena, BYTES) + BYTES - 1;
    *start = '\0';
    start = dt_digits_before(start, value < 0 ? -(uint64_t)value : (uint64_t)value);
    if (value < 0) {
        *--start = '-';
    }
    return dt_string(start);
}

DtData wh_out_store_entry(DtArena *arena, int64_t location, DtData plain) {
    return dt_plain_entry(arena, dt_number((double)location), plain);
}

DtOutcome wh_out_ok(DtArena *arena, DtData written, DtData store, int64_t time) {
    return dt_counted_outcome(arena, dt_plain_value(arena, written), store, time);
}
