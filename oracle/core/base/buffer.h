// A growing string, for everything that the program prints.
#ifndef ORACLE_CORE_BASE_BUFFER_H
#define ORACLE_CORE_BASE_BUFFER_H

#include "oracle/core/base/arena.h"

#include <stddef.h>
#include <stdint.h>

// A zeroed buffer is empty and ready.
typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
} DtBuffer;

void dt_put_bytes(DtBuffer *buffer, const char *bytes, size_t length);
void dt_put(DtBuffer *buffer, const char *string);
void dt_put_char(DtBuffer *buffer, char byte);
void dt_put_integer(DtBuffer *buffer, int64_t value);
void dt_put_format(DtBuffer *buffer, const char *format, ...) __attribute__((format(printf, 2, 3)));

// A finite number, as JSON, in the fewest digits that read back to the same bits.
void dt_put_number(DtBuffer *buffer, double value);

// Text from outside, made harmless to a terminal: control characters other than newline and tab,
// direction overrides and bytes that are not UTF-8 are written as escapes.
void dt_put_printable(DtBuffer *buffer, const char *bytes, size_t length);

// The contents, ending in a zero byte. Valid until the buffer next changes.
const char *dt_buffer_text(const DtBuffer *buffer);

void dt_buffer_truncate(DtBuffer *buffer, size_t length);
void dt_buffer_free(DtBuffer *buffer);

// The buffer's contents, in the arena. Frees the buffer.
const char *dt_keep_text(DtArena *arena, DtBuffer *buffer);

// Like dt_put_printable, into the arena.
const char *dt_printable(DtArena *arena, const char *bytes, size_t length);

#endif
