// A line of source with a caret under one place in it.
#ifndef ORACLE_CORE_BASE_EXCERPT_H
#define ORACLE_CORE_BASE_EXCERPT_H

#include "oracle/core/base/buffer.h"

typedef struct {
    const char *source; // any bytes; NULL if there is nothing to show
    size_t length;
    uint32_t line, column; // in the source, from 1
    uint32_t lines_before; // in the file that the source comes from
} DtExcerpt;

// Two lines, each with its newline, that are harmless to a terminal. A long line is cut to the part
// around the caret. Writes nothing if the place is unknown.
void dt_put_excerpt(DtBuffer *out, const DtExcerpt *excerpt);

#endif
