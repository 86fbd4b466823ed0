#include "oracle/core/syntax/lexicon.h"

// Latin, Greek and Cyrillic letters, and the signs for degree and micro.
static bool is_letter(uint32_t c) {
    if (c < 0x80) {
        return c == '_' || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
    }
    return c == 0xB0 || c == 0xB5 || (c >= 0xC0 && c <= 0x17F && c != 0xD7 && c != 0xF7) ||
           (c >= 0x391 && c <= 0x3CE) || (c >= 0x400 && c <= 0x45F);
}

size_t dt_word_length(const char *text) {
    const char *end = text;
    while (*end) {
        const char *next = end;
        uint32_t character = dt_next_character(&next);
        if (!is_letter(character) && (end == text || character < '0' || character > '9')) {
            break;
        }
        end = next;
    }
    return (size_t)(end - text);
}

static bool spells(const char *spelling, const char *word, size_t length) {
    return *spelling == *word && strncmp(spelling, word, length) == 0 && !spelling[length];
}

unsigned dt_keyword(const DtLexicon *lexicon, const char *word, size_t length) {
    for (unsigned kind = lexicon->first_keyword; kind < lexicon->kind_count; kind++) {
        if (spells(lexicon->spellings[kind], word, length)) {
            return kind;
        }
    }
    for (const DtAlias *alias = lexicon->aliases; alias && alias->spelling; alias++) {
        if (spells(alias->spelling, word, length)) {
            return alias->kind;
        }
    }
    return DT_TK_NAME;
}

size_t dt_prefix_length(const char *text, const char *prefix) {
    if (!prefix || *prefix != *text) {
        return 0;
    }
    size_t length = strlen(prefix);
    return strncmp(text, prefix, length) == 0 ? length : 0;
}

static size_t bracketed_length(const DtComment *comment, const char *text, bool *closed) {
    size_t at = strlen(comment->open);
    size_t depth = 1;
    while (text[at] && depth > 0) {
        size_t close = dt_prefix_length(text + at, comment->close);
        size_t open = !close && comment->nests ? dt_prefix_length(text + at, comment->open) : 0;
        depth = depth + (open > 0) - (close > 0);
        at += close + open ? close + open : 1;
    }
    *closed = depth == 0;
    return at;
}

size_t dt_comment_length(const DtLexicon *lexicon, const char *text, bool *closed) {
    *closed = true;
    for (const DtComment *comment = lexicon->comments; comment && comment->open; comment++) {
        if (dt_prefix_length(text, comment->open)) {
            return comment->close ? bracketed_length(comment, text, closed) : strcspn(text, "\r\n");
        }
    }
    return 0;
}

static size_t number_length(const char *text) {
    size_t at = 1;
    while (dt_is_digit(text[at]) || text[at] == '_' || text[at] == 'e' ||
           (text[at] == '.' && dt_is_digit(text[at + 1])) ||
           ((text[at] == '-' || text[at] == '+') && text[at - 1] == 'e')) {
        at++;
    }
    return at;
}

static size_t quoted_length(const char *text) {
    size_t at = 1;
    while (text[at] && text[at] != '\n' && text[at] != text[0]) {
        at += text[at] == '\\' && text[at + 1] ? 2 : 1;
    }
    return at + (text[at] == text[0]);
}

size_t dt_classify(const DtLexicon *lexicon, const char *text, DtTokenClass *token) {
    size_t length = dt_word_length(text);
    if (length) {
        *token =
            dt_keyword(lexicon, text, length) == DT_TK_NAME ? DT_TOKEN_PLAIN : DT_TOKEN_KEYWORD;
        return length;
    }
    if (dt_is_digit(*text)) {
        *token = DT_TOKEN_NUMBER;
        return number_length(text);
    }
    bool closed = false;
    length = dt_comment_length(lexicon, text, &closed);
    if (length) {
        *token = DT_TOKEN_COMMENT;
        return length;
    }
    if (lexicon->quotes && strchr(lexicon->quotes, *text)) {
        *token = *text == '`' ? DT_TOKEN_PLAIN : DT_TOKEN_STRING;
        return quoted_length(text);
    }
    *token = DT_TOKEN_PLAIN;
    const char *next = text;
    dt_next_character(&next);
    return (size_t)(next - text);
}

// Controls, and characters that are invisible or change the direction of text.
static bool is_hidden(uint32_t c) {
    return c < 0x20 || (c >= 0x7F && c <= 0xA0) || c == 0xAD || c == 0x61C ||
           (c >= 0x2000 && c <= 0x200F) || (c >= 0x2028 && c <= 0x202F) ||
           (c >= 0x205F && c <= 0x206F) || c == 0xFEFF || (c >= 0xFFF9 && c <= 0xFFFF) ||
           c >= 0xE0000;
}

static void put_escape(DtBuffer *out, uint32_t character) {
    if (character == '\n' || character == '\t') {
        dt_put(out, character == '\n' ? "\\n" : "\\t");
    } else if (character < 0x10000) {
        dt_put_format(out, "\\u%04x", character);
    } else {
        put_escape(out, 0xD800 + ((character - 0x10000) >> 10));
        put_escape(out, 0xDC00 + (character & 0x3FF));
    }
}

void dt_put_quoted(DtBuffer *out, const char *text, char quote) {
    dt_put_char(out, quote);
    while (*text) {
        const char *start = text;
        uint32_t character = dt_next_character(&text);
        if (is_hidden(character)) {
            put_escape(out, character);
            continue;
        }
        if (*start == quote || *start == '\\') {
            dt_put_char(out, '\\');
        }
        dt_put_bytes(out, start, (size_t)(text - start));
    }
    dt_put_char(out, quote);
}

void dt_put_name(DtBuffer *out, const DtLexicon *lexicon, const char *name) {
    size_t length = dt_word_length(name);
    if (length && !name[length] && dt_keyword(lexicon, name, length) == DT_TK_NAME) {
        dt_put(out, name);
    } else {
        dt_put_quoted(out, name, '`');
    }
}
