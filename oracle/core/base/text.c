#include "oracle/core/base/text.h"

#include <stdarg.h>
#include <stdio.h>

static DtText with_hash(const char *bytes, size_t length) {
    uint32_t hash = 2166136261U; // FNV-1a
    for (size_t i = 0; i < length; i++) {
        hash = (hash ^ (unsigned char)bytes[i]) * 16777619U;
    }
    return (DtText){bytes, (uint32_t)length, hash ^ (hash >> 15)};
}

DtText dt_text(const char *string) {
    return with_hash(string, strlen(string));
}

DtText dt_text_copy(DtArena *arena, const char *bytes, size_t length) {
    char *copy = dt_alloc(arena, length + 1);
    if (length) {
        memcpy(copy, bytes, length);
    }
    copy[length] = '\0';
    return with_hash(copy, length);
}

static int rank_of(unsigned char byte) {
    return byte == 0 ? -1 : byte == 0xC0 ? 0 : byte;
}

int dt_text_order(DtText a, DtText b) {
    size_t at = 0;
    while (a.bytes[at] && a.bytes[at] == b.bytes[at]) {
        at++;
    }
    return rank_of((unsigned char)a.bytes[at]) - rank_of((unsigned char)b.bytes[at]);
}

uint32_t dt_next_character(const char **cursor) {
    const unsigned char *at = (const unsigned char *)*cursor;
    uint32_t character = *at++;
    if (character >= 0xC0) {
        unsigned following = character >= 0xF0 ? 3 : character >= 0xE0 ? 2 : 1;
        character &= 0x3FU >> following;
        for (; following > 0 && (*at & 0xC0) == 0x80; following--) {
            character = character << 6 | (*at++ & 0x3FU);
        }
    }
    *cursor = (const char *)at;
    return character;
}

char *dt_format(DtArena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = dt_alloc(arena, size);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}
