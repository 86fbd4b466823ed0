#include "oracle/minimaple/outcome.h"

#include "oracle/core/eval/plain_outcome.h"
#include "oracle/core/tree/integer.h"

#include <stdlib.h>

DtData mm_out_value(DtArena *arena, const char *text) {
    return dt_plain_value(arena, dt_string(text));
}

DtData mm_out_exception(DtArena *arena, const char *message) {
    return dt_with_member(arena, (DtData){0}, "exception", dt_string(message));
}

DtData mm_out_entry(DtArena *arena, const char *name, const char *text) {
    return dt_plain_entry(arena, dt_string(name), dt_string(text));
}

static int by_location(const void *a, const void *b) {
    return dt_text_order(dt_text(((const DtData *)a)->items[0].string),
                         dt_text(((const DtData *)b)->items[0].string));
}

DtOutcome mm_out_ok(DtArena *arena, DtData value, DtData *entries, size_t count, uint64_t time) {
    if (count > 1) {
        qsort(entries, count, sizeof(DtData), by_location);
    }
    return dt_counted_outcome(arena, value, dt_array(entries, count), (int64_t)time);
}

bool mm_check_datum(DtData datum, DtError *error) {
    if (datum.kind == DT_ARRAY) {
        for (size_t i = 0; i < datum.count; i++) {
            if (!mm_check_datum(datum.items[i], error)) {
                return false;
            }
        }
        return true;
    }
    return datum.kind == DT_BOOL || datum.kind == DT_STRING ||
           (datum.kind == DT_NUMBER &&
            (datum.digits || dt_data_is_whole(datum, -DT_MOST_EXACT, DT_MOST_EXACT))) ||
           dt_fail(error, "an input is a whole number, a boolean, a string, or an array of those");
}

bool mm_datum_integer(DtData datum, DtArena *arena, DtInteger *integer) {
    return dt_integer_from_data(datum, arena, integer) &&
           (datum.kind == DT_NUMBER ||
            (integer->digits && strcmp(integer->digits, datum.string) == 0));
}
