#include "oracle/core/base/excerpt.h"

#include "oracle/core/base/text.h"
#include "oracle/core/base/unicode.h"

enum { MOST_BEFORE = 70, MOST_SHOWN = 100 };

static const char *line_start(const char *at, const char *end, uint32_t line) {
    for (; line > 1 && at < end; at++) {
        line -= *at == '\n';
    }
    return at;
}

// The columns that a character takes on most terminals.
static int width_of(const char *bytes) {
    uint32_t c = dt_next_character(&bytes);
    if (c >= 0x300 && c <= 0x36F) {
        return 0;
    }
    bool wide = (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xFF01 && c <= 0xFF60) || c >= 0x1F300;
    return wide ? 2 : 1;
}

// Shows one character, and returns the columns that it took.
static int put_character(DtBuffer *out, const char *at, size_t size) {
    size_t before = out->length;
    dt_put_printable(out, *at == '\t' ? " " : at, size);
    size_t written = out->length - before;
    return written == size ? width_of(out->bytes + before) : (int)written;
}

void dt_put_excerpt(DtBuffer *out, const DtExcerpt *excerpt) {
    if (!excerpt->source || !excerpt->line || !excerpt->column) {
        return;
    }
    const char *end = excerpt->source + excerpt->length;
    const char *at = line_start(excerpt->source, end, excerpt->line);
    uint32_t first = excerpt->column > MOST_BEFORE ? excerpt->column - MOST_BEFORE : 1;
    size_t start = out->length;
    dt_put_format(out, "%5u", excerpt->lines_before + excerpt->line);
    int margin = (int)(out->length - start);
    dt_put(out, first > 1 ? " | ..." : " | ");
    int indent = first > 1 ? 3 : 0;
    for (uint32_t column = 1; at < end && *at != '\n' && *at != '\r'; column++) {
        if (column == first + MOST_SHOWN) {
            dt_put(out, "...");
            break;
        }
        size_t size = dt_utf8_length(at, (size_t)(end - at));
        size = size ? size : 1;
        int width = column >= first ? put_character(out, at, size) : 0;
        indent += column < excerpt->column ? width : 0;
        at += size;
    }
    dt_put_format(out, "\n%*s | %*s^\n", margin, "", indent, "");
}
