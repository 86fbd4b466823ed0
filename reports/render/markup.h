// Writing HTML and XML, in which text from outside stays text.
#ifndef REPORTS_RENDER_MARKUP_H
#define REPORTS_RENDER_MARKUP_H

#include "oracle/core/base/buffer.h"

// The bytes that a report keeps of one text: of a block, such as a program, and of a line.
enum { DT_BLOCK_BYTES = 8192, DT_LINE_BYTES = 400 };

// Any bytes, as characters that XML 1.0 allows and a terminal shows; the others become escapes.
// Beyond `most` bytes, the middle gives way to a note of how much is left out.
const char *dt_legible(DtArena *arena, const char *text, size_t most);

// Legible text, as content or as an attribute between double quotes.
void dt_put_escaped(DtBuffer *out, const char *text, size_t length);

// Adds the pattern, with the next argument, a string of any bytes, in place of each of these:
//   $  as a line of text     ^  as a block of text     @  as it is: for our own markup alone
void dt_put_markup(DtBuffer *out, DtArena *arena, const char *pattern, ...);

#endif
