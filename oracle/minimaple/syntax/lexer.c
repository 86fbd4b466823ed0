// Maple's names, numbers and quoted text. A backslash that ends a line may fall within any of them.
#include "oracle/core/base/unicode.h"
#include "oracle/core/syntax/parser.h"
#include "oracle/minimaple/spelling.h"
#include "oracle/minimaple/syntax/words.h"

#include <ctype.h>
#include <stdlib.h>

static size_t line_break_length(const char *at) {
    return at[0] == '\r' ? 1U + (at[1] == '\n') : at[0] == '\n';
}

static const char *past_continuations(const char *at) {
    while (at[0] == '\\' && line_break_length(at + 1)) {
        at += 1 + line_break_length(at + 1);
    }
    return at;
}

// A backslash may also group digits.
static const char *after_digits(const char *at) {
    for (;;) {
        const char *next = past_continuations(at);
        next += *next == '\\';
        if (!dt_is_digit(*next)) {
            return at;
        }
        at = next + 1;
    }
}

static bool at_number(const char *at) {
    return dt_is_digit(at[0]) || (at[0] == '.' && dt_is_digit(at[1]));
}

// number = (digits ["." [digits]] | "." digits) [("e" | "E") ["+" | "-"] digits]
static const char *after_number(const char *at) {
    const char *end = after_digits(at);
    const char *next = past_continuations(end);
    if (next[0] == '.' && next[1] != '.') {
        end = after_digits(next + 1);
        next = past_continuations(end);
    }
    if (*next == 'e' || *next == 'E') {
        next = past_continuations(next + 1);
        next += *next == '+' || *next == '-';
        end = after_digits(next) > next ? after_digits(next) : end;
    }
    return end;
}

// word = letter {letter | digit | "?"}
static const char *after_word(const char *at) {
    for (const char *end = at;;) {
        const char *next = past_continuations(end);
        size_t length = dt_word_length(next);
        if (!length && (end == at || (!dt_is_digit(*next) && *next != '?'))) {
            return end;
        }
        end = next + (length ? length : 1);
    }
}

// The closing quote, or the end of the text. A doubled quote stands for one.
static const char *closing_quote(const char *opening) {
    const char *at = opening + 1;
    while (*at && (*at != *opening || at[1] == *opening)) {
        at += (*at == '\\' || *at == *opening) && at[1] ? 2 : 1;
    }
    return at;
}

static DtText take_joined(DtParser *p, const char *end) {
    char *text = dt_alloc_zeroed(p->arena, (size_t)(end - p->cursor.at) + 1);
    char *next = text;
    for (const char *at = p->cursor.at; at < end; at++) {
        if (*at != '\\' && !line_break_length(at)) {
            *next++ = *at;
        }
    }
    dt_step_to(&p->cursor, end);
    return dt_text(text);
}

static void scan_number(DtParser *p) {
    p->token.text = take_joined(p, after_number(p->cursor.at));
    p->token.kind = strpbrk(p->token.text.bytes, ".eE") ? DT_TK_REAL : DT_TK_INTEGER;
    if (dt_word_length(p->cursor.at)) {
        dt_refuse(p, p->cursor.place, "a number runs into a name; to multiply, write *");
    }
}

// The words that Maple reserves and the lexicon lacks begin nothing in the subset.
static void scan_word(DtParser *p) {
    DtText word = take_joined(p, after_word(p->cursor.at));
    p->token.text = word;
    p->token.kind = dt_keyword(p->lexicon, word.bytes, word.length);
    if (p->token.kind == DT_TK_NAME && mm_is_keyword(word.bytes)) {
        dt_refuse(p, p->token.place, "\"%s\" is outside MiniMaple", word.bytes);
    }
}

static bool is_octal(char c) {
    return c >= '0' && c <= '7';
}

// The byte that an escape stands for. `*cursor` is just after the backslash, and moves on.
static char unescape(const char **cursor) {
    static const char letters[] = "abefnrtv";
    static const char meanings[] = "\a\b\033\f\n\r\t\v";
    const char *at = *cursor;
    if (at[0] == 'x' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2])) {
        *cursor += 3;
        return (char)strtol((const char[]){at[1], at[2], '\0'}, NULL, 16);
    }
    if (at[0] >= '0' && at[0] <= '3' && is_octal(at[1]) && is_octal(at[2])) {
        *cursor += 3;
        return (char)strtol((const char[]){at[0], at[1], at[2], '\0'}, NULL, 8);
    }
    const char *letter = strchr(letters, *at);
    ++*cursor;
    return *(letter ? meanings + (letter - letters) : at);
}

// U+0000 is held as two bytes that UTF-8 forbids.
static bool is_text(const char *bytes, size_t length) {
    size_t step = 1;
    for (size_t at = 0; at < length && step; at += step) {
        step = dt_prefix_length(bytes + at, "\xC0\x80");
        step = step ? step : dt_utf8_length(bytes + at, length - at);
    }
    return step > 0;
}

static void scan_quoted(DtParser *p) {
    char quote = *p->cursor.at;
    const char *end = closing_quote(p->cursor.at);
    if (!*end) {
        dt_refuse(p, p->token.place, "this %c is never closed", quote);
    }
    // No escape is shorter than what it stands for.
    char *text = dt_alloc_zeroed(p->arena, (size_t)(end - p->cursor.at));
    char *next = text;
    for (const char *at = past_continuations(p->cursor.at + 1); at < end;
         at = past_continuations(at)) {
        if (line_break_length(at)) {
            at += line_break_length(at);
            *next++ = '\n';
        } else if (*at != '\\') {
            *next++ = *at;
            at += 1 + (*at == quote);
        } else {
            at++;
            *next = unescape(&at);
            next = *next ? next + 1 : stpcpy(next, "\xC0\x80");
        }
    }
    if (!is_text(text, (size_t)(next - text))) {
        dt_refuse(p, p->token.place, "the escapes in this text do not spell UTF-8");
    }
    dt_step_to(&p->cursor, end + 1);
    p->token.kind = quote == '"' ? DT_TK_STRING : DT_TK_QUOTED_NAME;
    p->token.text = dt_text(text);
}

bool mm_scan(DtParser *p) {
    const char *at = p->cursor.at;
    if (at_number(at)) {
        scan_number(p);
    } else if (*at == '"' || *at == '`') {
        scan_quoted(p);
    } else if (dt_word_length(at)) {
        scan_word(p);
    } else if (*at == '$' && at[1 + strspn(at + 1, " \t\r\n")] == ')') {
        dt_refuse(p, p->token.place, "the $ that ends a list of parameters is outside MiniMaple");
    }
    return p->cursor.at != at;
}

static DtTokenClass class_of_word(const char *text, size_t length) {
    static const char *const types[] = {"Or",      "anything", "boolean",   "float",
                                        "integer", "list",     "procedure", "rational",
                                        "set",     "string",   "symbol",    "uneval"};
    char word[16] = {0};
    memcpy(word, text, length < sizeof word ? length : 0);
    for (size_t i = 0; i < DT_COUNT(types); i++) {
        if (strcmp(word, types[i]) == 0) {
            return DT_TOKEN_TYPE;
        }
    }
    return mm_is_keyword(word) ? DT_TOKEN_KEYWORD : DT_TOKEN_PLAIN;
}

size_t mm_classify(const char *text, DtTokenClass *token) {
    const char *end = after_word(text);
    if (end > text) {
        *token = class_of_word(text, (size_t)(end - text));
    } else if (at_number(text)) {
        *token = DT_TOKEN_NUMBER;
        end = after_number(text);
    } else if (*text == '"' || *text == '`') {
        *token = *text == '"' ? DT_TOKEN_STRING : DT_TOKEN_PLAIN;
        end = closing_quote(text);
        end += *end != '\0';
    } else if (*text == '.' || *text == '\\') {
        *token = DT_TOKEN_PLAIN;
        end = text + strspn(text, *text == '.' ? "." : "\\");
    } else {
        return dt_classify(&mm_lexicon, text, token);
    }
    return (size_t)(end - text);
}
