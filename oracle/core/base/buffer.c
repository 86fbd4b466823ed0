#include "oracle/core/base/buffer.h"

#include "oracle/core/base/text.h"
#include "oracle/core/base/unicode.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

// Lengthens the buffer and returns the new bytes, unwritten.
static char *extend(DtBuffer *buffer, size_t length) {
    size_t needed = buffer->length + length + 1;
    if (needed > buffer->capacity) {
        buffer->capacity = needed < 128 ? 256 : needed * 2;
        buffer->bytes = dt_reallocate(buffer->bytes, buffer->capacity);
    }
    char *added = buffer->bytes + buffer->length;
    buffer->length += length;
    // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): `needed` cannot wrap round to 0
    added[length] = '\0';
    return added;
}

void dt_put_bytes(DtBuffer *buffer, const char *bytes, size_t length) {
    if (length) {
        memcpy(extend(buffer, length), bytes, length);
    }
}

void dt_put(DtBuffer *buffer, const char *string) {
    dt_put_bytes(buffer, string, strlen(string));
}

void dt_put_char(DtBuffer *buffer, char byte) {
    *extend(buffer, 1) = byte;
}

void dt_put_integer(DtBuffer *buffer, int64_t value) {
    char digits[24];
    char *end = digits + sizeof digits;
    char *start = dt_digits_before(end, value < 0 ? -(uint64_t)value : (uint64_t)value);
    if (value < 0) {
        *--start = '-';
    }
    dt_put_bytes(buffer, start, (size_t)(end - start));
}

void dt_put_format(DtBuffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    va_start(arguments, format);
    vsnprintf(extend(buffer, length), length + 1, format, arguments);
    va_end(arguments);
}

void dt_put_number(DtBuffer *buffer, double value) {
    if (fabs(value) <= 0x1p53 && value == floor(value)) {
        dt_put_integer(buffer, (int64_t)value);
        return;
    }
    char digits[32];
    for (int precision = 15; precision <= 17; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, value);
        if (strtod(digits, NULL) == value) {
            break;
        }
    }
    dt_put(buffer, digits);
}

static bool steers_terminal(uint32_t character) {
    return (character < 0x20 && character != '\n' && character != '\t') ||
           (character >= 0x7F && character < 0xA0) ||
           (character >= 0x202A && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

void dt_put_printable(DtBuffer *buffer, const char *bytes, size_t length) {
    const char *end = bytes + length;
    while (bytes < end) {
        size_t size = dt_utf8_length(bytes, (size_t)(end - bytes));
        if (size == 0) {
            dt_put_format(buffer, "\\x%02x", (unsigned char)*bytes++);
            continue;
        }
        const char *start = bytes;
        uint32_t character = dt_next_character(&bytes);
        if (steers_terminal(character)) {
            dt_put_format(buffer, "\\u%04x", character);
        } else {
            dt_put_bytes(buffer, start, size);
        }
    }
}

const char *dt_buffer_text(const DtBuffer *buffer) {
    return buffer->bytes ? buffer->bytes : "";
}

void dt_buffer_truncate(DtBuffer *buffer, size_t length) {
    if (length < buffer->length) {
        buffer->length = length;
        buffer->bytes[length] = '\0';
    }
}

void dt_buffer_free(DtBuffer *buffer) {
    free(buffer->bytes);
    *buffer = (DtBuffer){0};
}

const char *dt_keep_text(DtArena *arena, DtBuffer *buffer) {
    const char *text = dt_duplicate(arena, dt_buffer_text(buffer), buffer->length + 1);
    dt_buffer_free(buffer);
    return text;
}

const char *dt_printable(DtArena *arena, const char *bytes, size_t length) {
    DtBuffer text = {0};
    dt_put_printable(&text, bytes, length);
    return dt_keep_text(arena, &text);
}
