#include "fuzz/implementation/scrub.h"

#include "oracle/core/base/text.h"

#include <ctype.h>

enum { MOST_BYTES = 120, HASH_DIGITS = 16 };

static bool is_one_of(char byte, const char *set) {
    return byte && strchr(set, byte);
}

static bool is_word(char byte) {
    return isalnum((unsigned char)byte) || byte == '_' || (byte & 0x80);
}

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

const char *dt_shorten(const char *text, DtArena *arena) {
    size_t length = strnlen(text, MOST_BYTES);
    while (length > 0 && (text[length] & 0xC0) == 0x80) {
        length--;
    }
    return dt_format(arena, "%.*s", (int)length, text);
}

// To the matching bracket, or else to the end.
static size_t bracketed_length(const char *text, const char *opening, const char *closing) {
    size_t length = 0;
    int depth = 0;
    do {
        depth += is_one_of(text[length], opening) - is_one_of(text[length], closing);
    } while (text[++length] && depth > 0);
    return length;
}

// A backquote may close with an apostrophe, and an apostrophe within a word closes nothing.
static size_t quoted_length(const char *text) {
    size_t length = 1;
    while (text[length]) {
        char byte = text[length++];
        if (byte == '\\' && text[length]) {
            length++;
        } else if ((byte == *text || (*text == '`' && byte == '\'')) && !is_word(text[length])) {
            break;
        }
    }
    return length;
}

// A word, a signed number, a path with its line, or else one byte.
static size_t token_length(const char *text) {
    size_t length = 0;
    while (is_word(text[length]) ||
           (is_one_of(text[length], "/.~+-") &&
            (is_word(text[length + 1]) || is_one_of(text[length + 1], "/."))) ||
           (text[length] == ':' && isdigit((unsigned char)text[length + 1]))) {
        length++;
    }
    return length ? length : 1;
}

static bool is_data(const char *token, size_t length) {
    const char *word = token + (*token == '-');
    bool found = token + length == word + 3 &&
                 (strncasecmp(word, "inf", 3) == 0 || strncasecmp(word, "nan", 3) == 0);
    for (size_t i = 0; i < length; i++) {
        found |= isdigit((unsigned char)token[i]) || (token[i] == '/' && length > 1);
    }
    return found;
}

// 0 if the text does not start with data.
static size_t data_length(const char *text, bool follows_word) {
    if (is_one_of(*text, "[{")) {
        return bracketed_length(text, "[{", "]}");
    }
    if (*text == '"' || (is_one_of(*text, "'`") && !follows_word)) {
        return quoted_length(text);
    }
    size_t length = token_length(text);
    return is_data(text, length) ? length : 0;
}

const char *dt_scrub_message(const char *text, DtArena *arena) {
    char *copy = dt_alloc_zeroed(arena, strlen(text) + 1);
    size_t used = 0;
    size_t kept = 0;     // up to the last token that is more than a separator
    bool in_data = true; // so that a leading time or place leaves nothing
    bool has_word = false;
    for (const char *at = text; *at;) {
        size_t data = data_length(at, at > text && is_word(at[-1]));
        size_t length = data ? data : token_length(at);
        if (data) {
            used = in_data ? kept : used;
            copy[used] = '_';
            kept = used += !in_data;
            in_data = true;
        } else if (!is_one_of(*at, " \t,:")) {
            memcpy(copy + used, at, length);
            kept = used += length;
            in_data = false;
            has_word |= is_word(*at);
        } else if (used) {
            copy[used++] = *at;
        }
        at += length;
    }
    copy[kept] = '\0';
    return has_word ? dt_shorten(copy, arena) : NULL;
}

// Rust's `<Type as Trait>::f` is named after the first of the two that has a crate.
static const char *without_impl(const char *signature, DtArena *arena) {
    const char *rest = signature + bracketed_length(signature, "<", ">");
    const char *start = strstr(signature, "::");
    if (!start || start >= rest) {
        return rest;
    }
    while (is_word(start[-1]) || is_one_of(start[-1], "[]")) {
        start--;
    }
    return dt_format(arena, "%.*s%s", (int)strcspn(start, " <>,"), start, rest);
}

// The length of a part that is no part of the name; 0 if none starts here.
static size_t noise_length(const char *text) {
    static const char anonymous[] = "(anonymous namespace)::";
    if (starts_with(text, "::h") && strspn(text + 3, "0123456789abcdef") == HASH_DIGITS) {
        return 3 + HASH_DIGITS;
    }
    if (starts_with(text, "::") && is_one_of(text[2], "<{$")) { // a closure has a number
        return 2 + (text[2] == '$' ? 1 + strspn(text + 3, "_0123456789") : 0);
    }
    return starts_with(text, anonymous) ? strlen(anonymous)
           : is_one_of(*text, "<[{")    ? bracketed_length(text, "<[{", ">]}")
                                        : 0;
}

static size_t operator_length(const char *text) {
    size_t length = strlen("operator");
    if (!starts_with(text, "operator") || is_word(text[length])) {
        return 0;
    }
    return length + (starts_with(text + length, "()") ? 2 : strcspn(text + length, "("));
}

const char *dt_scrub_function(const char *signature, DtArena *arena) {
    const char *at = *signature == '<' ? without_impl(signature, arena) : signature;
    char *name = dt_alloc_zeroed(arena, strlen(at) + 1);
    size_t used = 0;
    while (*at && (noise_length(at) || !is_one_of(*at, "(./"))) {
        size_t length = noise_length(at);
        if (!length) {
            length = operator_length(at) ? operator_length(at) : 1;
            memcpy(name + used, at, length);
            used += length;
        }
        at += length;
    }
    if (*at != '(' || !used || name[used - 1] == ' ') { // with no parameters, no type comes first
        name[strcspn(name, " ")] = '\0';
        return name;
    }
    const char *special = strstr(name, "operator ");
    const char *start = special ? special : name + used;
    while (start > name && !is_one_of(start[-1], strstr(name, "operator") ? " " : " *&")) {
        start--;
    }
    return start;
}
