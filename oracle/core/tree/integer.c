#include "oracle/core/tree/integer.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

_Static_assert(sizeof(long) == sizeof(int64_t), "GMP takes its small numbers as long");

static bool is_exact(int64_t value) {
    return value >= -DT_MOST_EXACT && value <= DT_MOST_EXACT;
}

DtInteger dt_integer_of(int64_t value, DtArena *arena) {
    return is_exact(value) ? (DtInteger){.value = value}
                           : (DtInteger){.digits = dt_format(arena, "%" PRId64, value)};
}

bool dt_integer_parse(const char *text, size_t length, DtArena *arena, DtInteger *integer) {
    bool is_negative = length && *text == '-';
    size_t first = length; // the first digit that is not zero
    int64_t size = 0;
    for (size_t i = is_negative; i < length; i++) {
        if (text[i] < '0' || text[i] > '9') {
            return false;
        }
        first = size ? first : i;
        size = is_exact(size) ? size * 10 + (text[i] - '0') : size;
    }
    *integer = is_exact(size)
                   ? (DtInteger){.value = is_negative ? -size : size}
                   : (DtInteger){.digits = dt_format(arena, "%s%.*s", is_negative ? "-" : "",
                                                     (int)(length - first), text + first)};
    return length > is_negative;
}

bool dt_integer_from_data(DtData data, DtArena *arena, DtInteger *integer) {
    if (data.kind == DT_STRING) {
        return dt_integer_parse(data.string, strlen(data.string), arena, integer);
    }
    if (data.kind == DT_NUMBER && data.digits) {
        *integer = (DtInteger){.digits = data.digits};
        return true;
    }
    bool is_whole = dt_data_is_whole(data, -DT_MOST_EXACT, DT_MOST_EXACT);
    *integer = (DtInteger){.value = is_whole ? (int64_t)data.number : 0};
    return is_whole;
}

DtInteger dt_integer_from_mpz(mpz_srcptr value, DtArena *arena) {
    if (mpz_fits_slong_p(value)) {
        return dt_integer_of(mpz_get_si(value), arena);
    }
    char *digits = dt_alloc(arena, mpz_sizeinbase(value, 10) + 2); // a sign and the final zero
    return (DtInteger){.digits = mpz_get_str(digits, 10, value)};
}

bool dt_integer_to_int64(DtInteger integer, int64_t *value) {
    errno = 0;
    *value = integer.digits ? strtoll(integer.digits, NULL, 10) : integer.value;
    return errno == 0;
}

void dt_integer_to_mpz(DtInteger integer, mpz_ptr value) {
    if (integer.digits) {
        mpz_set_str(value, integer.digits, 10);
    } else {
        mpz_set_si(value, integer.value);
    }
}

void dt_put_whole(DtBuffer *out, DtInteger integer) {
    if (integer.digits) {
        dt_put(out, integer.digits);
    } else {
        dt_put_integer(out, integer.value);
    }
}
