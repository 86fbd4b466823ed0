// Immutable strings that compare quickly.
//
// Every string in the program is valid UTF-8 and ends in a zero byte. The character U+0000 is held
// as the two bytes C0 80, so it cuts nothing short; readers and writers convert it.
#ifndef ORACLE_CORE_BASE_TEXT_H
#define ORACLE_CORE_BASE_TEXT_H

#include "oracle/core/base/arena.h"

#include <stdbool.h>
#include <stdint.h>

// `bytes` is NULL where an optional text is absent.
typedef struct {
    const char *bytes;
    uint32_t length;
    uint32_t hash;
} DtText;

// Borrows the string.
DtText dt_text(const char *string);

DtText dt_text_copy(DtArena *arena, const char *bytes, size_t length);

static inline bool dt_text_equal(DtText a, DtText b) {
    return a.bytes == b.bytes || (a.hash == b.hash && a.length == b.length && a.bytes && b.bytes &&
                                  memcmp(a.bytes, b.bytes, a.length) == 0);
}

// The byte order of true UTF-8, in which U+0000 comes first.
int dt_text_order(DtText a, DtText b);

// Returns the character at `*cursor` and steps over it.
uint32_t dt_next_character(const char **cursor);

// Writes the number's digits so that they stop at `end`, and returns the first. For paths where
// printf would show.
static inline char *dt_digits_before(char *end, uint64_t number) {
    do {
        *--end = (char)('0' + number % 10);
        number /= 10;
    } while (number);
    return end;
}

char *dt_format(DtArena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
