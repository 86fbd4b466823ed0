// Breaks text into lines, in linear time. The printer writes everything on one line and marks
// groups and possible breaks; a group that does not fit is broken at its own breaks.
#ifndef ORACLE_CORE_SYNTAX_LAYOUT_H
#define ORACLE_CORE_SYNTAX_LAYOUT_H

#include "oracle/core/base/buffer.h"

typedef enum {
    DT_BREAK_OUTER, // a new line at the indentation of the line where the group began
    DT_BREAK_INNER, // a new line one step further in
    DT_BREAK_FILL,  // like an inner break, but only if what follows would not fit
} DtBreak;

typedef struct DtMark DtMark;

// A zeroed layout is empty and ready.
typedef struct {
    DtBuffer text;
    DtMark *marks;
    size_t count, capacity;
    size_t group; // the innermost that is open
} DtLayout;

void dt_group_begin(DtLayout *layout);
void dt_group_end(DtLayout *layout);

// Breaks the open group even if it fits, provided that the groups around it break.
void dt_group_force(DtLayout *layout);

// A space, or a new line.
void dt_break(DtLayout *layout, DtBreak kind);

// Nothing, or a new line.
void dt_tight_break(DtLayout *layout, DtBreak kind);

// Writes the lines and frees the layout. All its text must be in one outermost group.
void dt_layout_finish(DtLayout *layout, DtBuffer *out);

// The same, but all on one line.
void dt_layout_finish_flat(DtLayout *layout, DtBuffer *out);

static inline void dt_write(DtLayout *out, const char *text) {
    dt_put(&out->text, text);
}

// Before each item of a list.
static inline void dt_write_comma(DtLayout *out, size_t index) {
    if (index > 0) {
        dt_write(out, ",");
        dt_break(out, DT_BREAK_FILL);
    }
}

#endif
