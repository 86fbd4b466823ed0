#include "oracle/core/base/unicode.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

size_t dt_utf8_length(const char *bytes, size_t available) {
    static const uint32_t least_of_length[] = {0, 0, 0x80, 0x800, 0x10000};
    unsigned lead = (unsigned char)bytes[0];
    if (lead < 0x80) {
        return 1;
    }
    size_t length = 2 + (size_t)(lead >= 0xE0) + (size_t)(lead >= 0xF0);
    if (lead < 0xC0 || lead > 0xF4 || length > available) {
        return 0;
    }
    uint32_t character = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        character = character << 6 | ((unsigned char)bytes[i] & 0x3FU);
    }
    bool surrogate = dt_is_high_surrogate(character) || dt_is_low_surrogate(character);
    return character < least_of_length[length] || character > 0x10FFFF || surrogate ? 0 : length;
}

void dt_put_utf8(DtBuffer *out, uint32_t character) {
    static const uint32_t lead_marks[] = {0x00, 0xC0, 0xE0, 0xF0};
    int following = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    dt_put_char(out, (char)(lead_marks[following] | character >> 6 * following));
    while (following-- > 0) {
        dt_put_char(out, (char)(0x80 | (character >> 6 * following & 0x3F)));
    }
}

bool dt_read_code_unit(const char *at, uint32_t *unit) {
    char digits[5] = {0};
    if (at[0] != '\\' || at[1] != 'u') {
        return false;
    }
    for (size_t i = 0; i < 4; i++) {
        digits[i] = at[2 + i];
        if (!isxdigit((unsigned char)digits[i])) {
            return false;
        }
    }
    *unit = (uint32_t)strtoul(digits, NULL, 16);
    return true;
}

const char *dt_skip_byte_order_mark(const char *text) {
    static const char mark[] = "\xEF\xBB\xBF";
    while (strncmp(text, mark, strlen(mark)) == 0) {
        text += strlen(mark);
    }
    return text;
}

bool dt_place_error(DtError *error, const char *text, size_t offset) {
    error->line = 1;
    error->column = 1;
    for (size_t i = 0; i < offset; i++) {
        if (text[i] == '\n') {
            error->line++;
            error->column = 1;
        } else if ((text[i] & 0xC0) != 0x80) {
            error->column++;
        }
    }
    return false;
}

bool dt_check_utf8(const char *text, size_t length, DtError *error) {
    for (size_t at = 0; at < length;) {
        if ((signed char)text[at] > 0) {
            at++;
            continue;
        }
        if (text[at] == '\0') {
            dt_fail(error, "a zero byte: this is not text");
            return dt_place_error(error, text, at);
        }
        size_t size = dt_utf8_length(text + at, length - at);
        if (size == 0) {
            dt_fail(error,
                    "the byte 0x%02X is not valid UTF-8; if the file is in a legacy code page, "
                    "save it as UTF-8",
                    (unsigned char)text[at]);
            return dt_place_error(error, text, at);
        }
        at += size;
    }
    return true;
}
