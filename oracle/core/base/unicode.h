// UTF-8, for text that has not been checked yet.
#ifndef ORACLE_CORE_BASE_UNICODE_H
#define ORACLE_CORE_BASE_UNICODE_H

#include "oracle/core/base/buffer.h"
#include "oracle/core/base/error.h"

// The length of the well-formed character that starts `bytes`, or 0. `available` is at least 1.
size_t dt_utf8_length(const char *bytes, size_t available);

void dt_put_utf8(DtBuffer *out, uint32_t character);

// Whether \uXXXX is at `at`, and its value.
bool dt_read_code_unit(const char *at, uint32_t *unit);

const char *dt_skip_byte_order_mark(const char *text);

// Whether the bytes are UTF-8 with no zero byte. A failure has a line and a column.
bool dt_check_utf8(const char *text, size_t length, DtError *error);

// Gives the error the line and column of `text[offset]`, and returns false.
bool dt_place_error(DtError *error, const char *text, size_t offset);

static inline bool dt_is_high_surrogate(uint32_t unit) {
    return unit >= 0xD800 && unit <= 0xDBFF;
}

static inline bool dt_is_low_surrogate(uint32_t unit) {
    return unit >= 0xDC00 && unit <= 0xDFFF;
}

#endif
