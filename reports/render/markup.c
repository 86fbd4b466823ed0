#include "reports/render/markup.h"

#include "reports/model/wording.h"

#include <stdarg.h>
#include <stdbool.h>

static bool is_plain(const char *text, size_t length) {
    for (size_t i = 0; i < length; i++) {
        if ((text[i] < ' ' && text[i] != '\n') || text[i] > '~') {
            return false;
        }
    }
    return true;
}

// XML also forbids U+FFFE and U+FFFF.
static void put_legible(DtBuffer *out, const char *text, size_t length) {
    size_t start = 0;
    for (size_t i = 0; i + 3 <= length; i++) {
        if (text[i] == '\xEF' && text[i + 1] == '\xBF' &&
            (text[i + 2] == '\xBE' || text[i + 2] == '\xBF')) {
            dt_put_printable(out, text + start, i - start);
            dt_put(out, text[i + 2] == '\xBE' ? "\\ufffe" : "\\uffff");
            start = i + 3;
        }
    }
    dt_put_printable(out, text + start, length - start);
}

static size_t start_of_character(const char *text, size_t at) {
    for (int steps = 0; steps < 3 && (text[at] & 0xC0) == 0x80; steps++) {
        at--;
    }
    return at;
}

const char *dt_legible(DtArena *arena, const char *text, size_t most) {
    size_t length = strlen(text);
    if (length <= most && is_plain(text, length)) {
        return text;
    }
    DtBuffer out = {0};
    if (length <= most) {
        put_legible(&out, text, length);
        return dt_keep_text(arena, &out);
    }
    size_t head = start_of_character(text, most / 2);
    size_t tail = start_of_character(text, length - most / 2);
    const char *gap = most >= DT_BLOCK_BYTES ? "\n" : " ";
    put_legible(&out, text, head);
    dt_put_format(&out, "%s[… %s left out …]%s", gap, dt_counted(arena, tail - head, "byte"), gap);
    put_legible(&out, text + tail, length - tail);
    return dt_keep_text(arena, &out);
}

void dt_put_escaped(DtBuffer *out, const char *text, size_t length) {
    size_t start = 0;
    for (size_t i = 0; i < length; i++) {
        const char *entity = text[i] == '<'   ? "&lt;"
                             : text[i] == '>' ? "&gt;"
                             : text[i] == '&' ? "&amp;"
                             : text[i] == '"' ? "&quot;"
                                              : NULL;
        if (entity) {
            dt_put_bytes(out, text + start, i - start);
            dt_put(out, entity);
            start = i + 1;
        }
    }
    dt_put_bytes(out, text + start, length - start);
}

void dt_put_markup(DtBuffer *out, DtArena *arena, const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    for (;;) {
        size_t length = strcspn(pattern, "$^@");
        char slot = pattern[length];
        dt_put_bytes(out, pattern, length);
        if (!slot) {
            break;
        }
        const char *text = va_arg(arguments, const char *);
        if (slot == '@') {
            dt_put(out, text);
        } else {
            text = dt_legible(arena, text, slot == '$' ? DT_LINE_BYTES : DT_BLOCK_BYTES);
            dt_put_escaped(out, text, strlen(text));
        }
        pattern += length + 1;
    }
    va_end(arguments);
}
