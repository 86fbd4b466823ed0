// Turns text into tokens, one at a time.
#include "oracle/core/base/unicode.h"
#include "oracle/core/syntax/parser.h"

static bool ends_line(char c) {
    return c == '\n' || c == '\r' || c == '\0';
}

static bool is_space(uint32_t c) {
    return c == ' ' || (c >= '\t' && c <= '\r') || c == 0xA0 || (c >= 0x2000 && c <= 0x200B) ||
           c == 0x202F || c == 0x3000 || c == 0xFEFF;
}

static uint32_t character_at(const char *at) {
    return dt_next_character(&at);
}

// Steps over one character, or one line break of any kind.
static void step(DtCursor *cursor) {
    uint32_t character = dt_next_character(&cursor->at);
    cursor->place.column++;
    if (character == '\n' || character == '\r') {
        cursor->at += character == '\r' && *cursor->at == '\n';
        cursor->place = (DtPlace){cursor->place.line + 1, 1};
    }
}

void dt_step_to(DtCursor *cursor, const char *end) {
    while (cursor->at < end) {
        step(cursor);
    }
}

static void skip_space(DtParser *p) {
    while (!dt_prefix_length(p->cursor.at, p->lexicon->setting_mark)) {
        bool closed = false;
        size_t comment = dt_comment_length(p->lexicon, p->cursor.at, &closed);
        if (!closed) {
            dt_refuse(p, p->cursor.place, "this comment is never closed");
        }
        if (comment) {
            dt_step_to(&p->cursor, p->cursor.at + comment);
        } else if (is_space(character_at(p->cursor.at))) {
            step(&p->cursor);
        } else {
            return;
        }
    }
}

const char *dt_after_digits(const char *at) {
    while (dt_is_digit(*at) || (*at == '_' && dt_is_digit(at[1]))) {
        at++;
    }
    return at;
}

void dt_take_number(DtParser *p, unsigned kind, const char *end) {
    char *digits = dt_alloc_zeroed(p->arena, (size_t)(end - p->cursor.at) + 1);
    for (char *next = digits; p->cursor.at < end; step(&p->cursor)) {
        if (*p->cursor.at != '_') {
            *next++ = *p->cursor.at;
        }
    }
    p->token.kind = kind;
    p->token.text = dt_text(digits);
}

static void scan_integer(DtParser *p) {
    dt_take_number(p, DT_TK_INTEGER, dt_after_digits(p->cursor.at));
    const char *end = p->cursor.at;
    if (end[0] == '.' && dt_is_digit(end[1])) {
        dt_refuse(p, p->token.place, "only whole numbers can be written here");
    }
    if (dt_word_length(end)) {
        dt_refuse(p, p->cursor.place, "a number runs into a name");
    }
}

// Reads \uXXXX if that is what follows.
static bool scan_code_unit(DtCursor *cursor, uint32_t *unit) {
    if (!dt_read_code_unit(cursor->at, unit)) {
        return false;
    }
    dt_step_to(cursor, cursor->at + 6);
    return true;
}

// The escapes of JSON, and one for each kind of quote.
static uint32_t scan_escape(DtParser *p) {
    static const char letters[] = "\\\"'`/bfnrt";
    static const char meanings[] = "\\\"'`/\b\f\n\r\t";
    DtPlace place = p->cursor.place;
    const char *letter = strchr(letters, p->cursor.at[1]);
    if (letter && *letter) {
        dt_step_to(&p->cursor, p->cursor.at + 2);
        return (uint32_t)meanings[letter - letters];
    }
    uint32_t unit = 0;
    uint32_t low = 0;
    if (!scan_code_unit(&p->cursor, &unit)) {
        dt_refuse(p, place, "unknown escape; write \\\\, \\n, \\t, \\uXXXX, or \\ before a quote");
    }
    if (unit < 0xD800 || unit > 0xDFFF) {
        return unit;
    }
    if (unit > 0xDBFF || !scan_code_unit(&p->cursor, &low) || low < 0xDC00 || low > 0xDFFF) {
        dt_refuse(p, place, "this escape is half of a surrogate pair");
    }
    return 0x10000 + ((unit - 0xD800) << 10) + (low - 0xDC00);
}

// UTF-8, with U+0000 in two bytes.
static char *encode(char *out, uint32_t character) {
    if (character > 0 && character < 0x80) {
        *out++ = (char)character;
        return out;
    }
    unsigned following = 1U + (character >= 0x800) + (character >= 0x10000);
    *out++ = (char)((0xFF80U >> following) | (character >> (6 * following)));
    while (following-- > 0) {
        *out++ = (char)(0x80 | ((character >> (6 * following)) & 0x3F));
    }
    return out;
}

static void scan_quoted(DtParser *p, unsigned kind) {
    char quote = *p->cursor.at;
    step(&p->cursor);
    const char *end = p->cursor.at;
    for (; *end != quote; end += *end == '\\' && !ends_line(end[1]) ? 2 : 1) {
        if (ends_line(*end)) {
            dt_refuse(p, p->token.place, "this %c is not closed on its line", quote);
        }
    }
    // No escape is shorter than the character that it stands for.
    char *text = dt_alloc_zeroed(p->arena, (size_t)(end - p->cursor.at) + 1);
    for (char *next = text; p->cursor.at < end;) {
        if (*p->cursor.at == '\\') {
            next = encode(next, scan_escape(p));
        } else {
            next = encode(next, character_at(p->cursor.at));
            step(&p->cursor);
        }
    }
    step(&p->cursor);
    p->token.kind = kind;
    p->token.text = dt_text(text);
}

static void refuse_foreign_symbol(DtParser *p, size_t native_length) {
    const DtMistake *longest = NULL;
    for (const DtMistake *m = p->lexicon->foreign_symbols; m && m->spelling; m++) {
        size_t length = dt_prefix_length(p->cursor.at, m->spelling);
        if (length > native_length) {
            native_length = length;
            longest = m;
        }
    }
    if (longest) {
        dt_refuse(p, p->token.place, "unexpected %s; %s", longest->spelling, longest->advice);
    }
}

static void offer_symbol(DtParser *p, const char *spelling, unsigned kind, size_t *longest) {
    size_t length = dt_prefix_length(p->cursor.at, spelling);
    if (length > *longest) {
        *longest = length;
        p->token.kind = kind;
    }
}

static void scan_symbol(DtParser *p) {
    const DtLexicon *lexicon = p->lexicon;
    const char *at = p->cursor.at;
    size_t length = 0;
    offer_symbol(p, lexicon->setting_mark, DT_TK_SETTING, &length);
    for (unsigned kind = DT_TK_FIRST_SYMBOL; kind < lexicon->first_keyword; kind++) {
        offer_symbol(p, lexicon->spellings[kind], kind, &length);
    }
    for (const DtAlias *alias = lexicon->aliases; alias && alias->spelling; alias++) {
        offer_symbol(p, alias->spelling, alias->kind, &length);
    }
    refuse_foreign_symbol(p, length);
    if (!length && *at > ' ' && *at <= '~') {
        dt_refuse(p, p->token.place, "unexpected character %c", *at);
    }
    if (!length) {
        dt_refuse(p, p->token.place,
                  "unexpected character U+%04X; a name that has it goes between backquotes",
                  character_at(at));
    }
    if (p->token.kind >= lexicon->first_keyword) {
        p->token.text = dt_text(lexicon->spellings[p->token.kind]);
    }
    dt_step_to(&p->cursor, at + length);
}

static void scan_token(DtParser *p) {
    const char *at = p->cursor.at;
    size_t word = dt_word_length(at);
    if (word) {
        p->token.text = dt_text_copy(p->arena, at, word);
        p->token.kind = dt_keyword(p->lexicon, at, word);
        dt_step_to(&p->cursor, at + word);
    } else if (dt_is_digit(*at)) {
        scan_integer(p);
    } else if (!p->lexicon->quotes || !strchr(p->lexicon->quotes, *at)) {
        scan_symbol(p);
    } else if (*at == '`') {
        scan_quoted(p, DT_TK_QUOTED_NAME);
    } else {
        scan_quoted(p, *at == '"' ? DT_TK_STRING : DT_TK_CHARACTER);
    }
}

void dt_advance(DtParser *p) {
    p->previous = p->token;
    DtPlace after_previous = p->cursor.place;
    skip_space(p);
    p->token = (DtToken){.kind = DT_TK_EOF, .place = p->cursor.place};
    if (!*p->cursor.at) {
        p->token.place = after_previous; // where the missing text belongs
    } else if (!p->lexicon->scan || !p->lexicon->scan(p)) {
        scan_token(p);
    }
}

unsigned dt_peek(DtParser *p, unsigned distance) {
    DtCursor cursor = p->cursor;
    DtToken token = p->token;
    DtToken previous = p->previous;
    while (distance-- > 0) {
        dt_advance(p);
    }
    unsigned kind = p->token.kind;
    p->cursor = cursor;
    p->token = token;
    p->previous = previous;
    return kind;
}
