#include "oracle/core/json/json_scan.h"

#include "oracle/core/base/unicode.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

enum { ESCAPE_LENGTH = 6, EXACT_DIGITS = 16, LONGEST_QUOTE = 24 };

typedef struct {
    const char *input;
    char *at; // in scan->text, which ends in a zero byte
    const char *end;
    size_t values;
    DtJsonScan *scan;
    DtArena *arena;
    DtError *error;
} Scanner;

static size_t offset_of(const Scanner *s, const char *at) {
    return (size_t)(at - s->scan->text.bytes);
}

static bool place(const Scanner *s, const char *at) {
    return dt_place_error(s->error, s->input, offset_of(s, at));
}

static bool refuse(const Scanner *s, const char *at, const char *cause) {
    dt_fail(s->error, "bad JSON: %s", cause);
    return place(s, at);
}

static bool is_space(char byte) {
    return byte == ' ' || byte == '\n' || byte == '\t' || byte == '\r';
}

static bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static bool expected(const Scanner *s, const char *what) {
    const char *at = s->at;
    if (at == s->end) {
        while (offset_of(s, at) > 0 && is_space(s->input[offset_of(s, at) - 1])) {
            at--;
        }
        dt_fail(s->error, "bad JSON: it ends too soon; expected %s", what);
        return place(s, at);
    }
    size_t length = dt_utf8_length(at, (size_t)(s->end - at));
    while (length < LONGEST_QUOTE && isalpha((unsigned char)*at) &&
           isalnum((unsigned char)at[length])) {
        length++;
    }
    if (length == 1 && *at != '"' && !iscntrl((unsigned char)*at)) {
        dt_fail(s->error, "bad JSON: expected %s, but found \"%c\"", what, *at);
    } else if (*at == '"') {
        dt_fail(s->error, "bad JSON: expected %s, but found a string", what);
    } else if (isalpha((unsigned char)*at)) {
        dt_fail(s->error, "bad JSON: expected %s, but found \"%.*s\"", what, (int)length, at);
    } else {
        const char *cursor = at;
        dt_fail(s->error, "bad JSON: expected %s, but found the character U+%04X", what,
                dt_next_character(&cursor));
    }
    return place(s, at);
}

static void skip_space(Scanner *s) {
    while (is_space(*s->at)) {
        s->at++;
    }
}

static bool accept(Scanner *s, char byte) {
    skip_space(s);
    bool found = *s->at == byte;
    s->at += found;
    return found;
}

static bool accept_word(Scanner *s, const char *word) {
    size_t length = strlen(word);
    bool found = strncmp(s->at, word, length) == 0 && !isalnum((unsigned char)s->at[length]);
    s->at += found ? length : 0;
    return found;
}

static bool scan_escape(Scanner *s) {
    if (s->at[1] && strchr("\"\\/bfnrt", s->at[1])) {
        s->at += 2;
        return true;
    }
    uint32_t unit = 0;
    uint32_t low = 0;
    if (!dt_read_code_unit(s->at, &unit)) {
        return refuse(s, s->at, "an unknown escape; write a backslash as \\\\");
    }
    if (dt_is_high_surrogate(unit) && dt_read_code_unit(s->at + ESCAPE_LENGTH, &low) &&
        dt_is_low_surrogate(low)) {
        s->at += ESCAPE_LENGTH;
    } else if (dt_is_high_surrogate(unit) || dt_is_low_surrogate(unit)) {
        return refuse(s, s->at, "half of a surrogate pair is not a character");
    } else if (unit == 0) {
        memset(s->at, DT_JSON_FILLER, ESCAPE_LENGTH);
        s->at[0] = '\xC0';
        s->at[1] = '\x80';
    }
    s->at += ESCAPE_LENGTH;
    return true;
}

static bool scan_string(Scanner *s) {
    const char *start = s->at++;
    while (*s->at != '"') {
        if (s->at == s->end || *s->at == '\n') {
            return refuse(s, start, "this string has no closing quote on its line");
        }
        if ((unsigned char)*s->at < ' ') {
            return refuse(s, s->at, "a control character in a string must be an escape, like \\t");
        }
        if (*s->at != '\\') {
            s->at++;
        } else if (!scan_escape(s)) {
            return false;
        }
    }
    s->at++;
    return true;
}

static bool scan_digits(Scanner *s) {
    if (!is_digit(*s->at)) {
        return expected(s, "a digit");
    }
    while (is_digit(*s->at)) {
        s->at++;
    }
    return true;
}

// The token from `start` to `s->at`, whose whole part ends at `point`.
static DtData number_value(const Scanner *s, const char *start, const char *point) {
    const char *digits = start + (*start == '-');
    size_t count = (size_t)(point - digits);
    bool whole = point == s->at || (*point == '.' && point + 1 + strspn(point + 1, "0") == s->at);
    if (whole && count < EXACT_DIGITS) {
        return dt_number((double)strtoll(start, NULL, 10));
    }
    DtData number = dt_number(strtod(start, NULL) + 0.0); // -0 + 0 is 0
    if (whole && (count > EXACT_DIGITS || memcmp(digits, "9007199254740992", count) > 0)) {
        number.digits = dt_text_copy(s->arena, start, (size_t)(point - start)).bytes;
    }
    return number;
}

static bool scan_number(Scanner *s) {
    char *start = s->at;
    s->at += *s->at == '-';
    if (s->at[0] == '0' && is_digit(s->at[1])) {
        return refuse(s, start, "a number cannot have a leading zero");
    }
    if (!scan_digits(s)) {
        return false;
    }
    const char *point = s->at;
    if (*s->at == '.') {
        s->at++;
        if (!scan_digits(s)) {
            return false;
        }
    }
    if (*s->at == 'e' || *s->at == 'E') {
        s->at += s->at[1] == '+' || s->at[1] == '-' ? 2 : 1;
        if (!scan_digits(s)) {
            return false;
        }
    }
    DtData number = number_value(s, start, point);
    if (!isfinite(number.number)) {
        return refuse(s, start,
                      "this number is too large for a double; write a huge integer as a string");
    }
    dt_put_bytes(&s->scan->numbers, (const char *)&number, sizeof number);
    memset(start, ' ', (size_t)(s->at - start));
    *start = '0';
    return true;
}

static bool scan_key(Scanner *s) {
    skip_space(s);
    if (*s->at != '"') {
        return expected(s, "a field name in double quotes");
    }
    uint32_t offset = (uint32_t)offset_of(s, s->at);
    dt_put_bytes(&s->scan->key_offsets, (const char *)&offset, sizeof offset);
    return scan_string(s) && (accept(s, ':') || expected(s, "\":\""));
}

static bool scan_value(Scanner *s, unsigned depth);

static bool scan_container(Scanner *s, unsigned depth) {
    if (depth > DT_MOST_JSON_DEPTH) {
        dt_fail(s->error, "the JSON nests deeper than the limit of %d levels", DT_MOST_JSON_DEPTH);
        return place(s, s->at);
    }
    bool object = *s->at++ == '{';
    char closer = object ? '}' : ']';
    if (accept(s, closer)) {
        return true;
    }
    while ((!object || scan_key(s)) && scan_value(s, depth)) {
        if (!accept(s, ',')) {
            return accept(s, closer) || expected(s, object ? "\",\" or \"}\"" : "\",\" or \"]\"");
        }
        const char *comma = s->at - 1;
        if (accept(s, closer)) {
            return refuse(s, comma, "a comma cannot follow the last item");
        }
    }
    return false;
}

static bool scan_value(Scanner *s, unsigned depth) {
    skip_space(s);
    if (++s->values > DT_MOST_JSON_VALUES) {
        dt_fail(s->error, "the JSON has more than the limit of %d values", DT_MOST_JSON_VALUES);
        return place(s, s->at);
    }
    if (*s->at == '"') {
        return scan_string(s);
    }
    if (*s->at == '{' || *s->at == '[') {
        return scan_container(s, depth + 1);
    }
    if (*s->at == '-' || is_digit(*s->at)) {
        return scan_number(s);
    }
    return accept_word(s, "true") || accept_word(s, "false") || accept_word(s, "null") ||
           expected(s, "a value");
}

bool dt_json_scan(const char *text, size_t length, DtArena *arena, DtJsonScan *scan,
                  DtError *error) {
    if (length > DT_MOST_JSON_BYTES) {
        dt_fail(error, "the JSON is longer than the limit of %d MiB", DT_MOST_JSON_BYTES >> 20);
        return dt_place_error(error, text, 0);
    }
    if (!dt_check_utf8(text, length, error)) {
        return false;
    }
    dt_put_bytes(&scan->text, text, length);
    dt_put_char(&scan->text, '\0');
    Scanner s = {text, scan->text.bytes, scan->text.bytes + length, 0, scan, arena, error};
    if (!scan_value(&s, 0)) {
        return false;
    }
    skip_space(&s);
    return s.at == s.end || expected(&s, "nothing more after the value");
}

void dt_json_scan_free(DtJsonScan *scan) {
    dt_buffer_free(&scan->text);
    dt_buffer_free(&scan->numbers);
    dt_buffer_free(&scan->key_offsets);
}
