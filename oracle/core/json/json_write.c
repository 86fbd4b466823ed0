#include "oracle/core/base/unicode.h"
#include "oracle/core/json/json.h"

enum { PRETTY_COLUMNS = 100, MOST_INDENT = 60 };

static bool is_plain(char byte) {
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
}

// Controls, direction overrides, and what some readers take for the end of a line.
static bool needs_escape(uint32_t character) {
    return character < 0xA0 || (character >= 0x2028 && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

// Writes the character at `at`, which is not plain, and returns what follows it.
static const char *put_special(DtBuffer *out, const char *at) {
    static const char specials[] = "\"\\\n\t\r";
    const char *special = strchr(specials, *at);
    if (special) {
        dt_put_char(out, '\\');
        dt_put_char(out, "\"\\ntr"[special - specials]);
        return at + 1;
    }
    bool is_zero = at[0] == '\xC0' && at[1] == '\x80';
    if (!is_zero && !dt_utf8_length(at, strnlen(at, 4))) {
        dt_put(out, "\\ufffd");
        return at + 1;
    }
    uint32_t character = dt_next_character(&at);
    if (needs_escape(character)) {
        dt_put_format(out, "\\u%04x", character);
    } else {
        dt_put_utf8(out, character);
    }
    return at;
}

void dt_put_json_string(DtBuffer *out, const char *string) {
    dt_put_char(out, '"');
    while (*string) {
        size_t plain = 0;
        while (is_plain(string[plain])) {
            plain++;
        }
        dt_put_bytes(out, string, plain);
        string = string[plain] ? put_special(out, string + plain) : string + plain;
    }
    dt_put_char(out, '"');
}

static bool is_container(DtData data) {
    return data.kind == DT_ARRAY || data.kind == DT_OBJECT;
}

static bool is_left_out(DtData container, size_t index) {
    return container.kind == DT_OBJECT && container.items[index].kind == DT_ABSENT;
}

static void put_scalar(DtBuffer *out, DtData data) {
    if (data.kind == DT_STRING) {
        dt_put_json_string(out, data.string);
    } else if (data.kind == DT_NUMBER && data.digits) {
        dt_put(out, data.digits);
    } else if (data.kind == DT_NUMBER) {
        dt_put_number(out, data.number);
    } else if (data.kind == DT_BOOL) {
        dt_put(out, data.boolean ? "true" : "false");
    } else {
        dt_put(out, "null");
    }
}

typedef struct {
    const char *comma, *colon;
    size_t most_length; // writing may stop once the buffer is longer
} Style;

static void put_flat(DtBuffer *out, DtData data, const Style *style) {
    if (!is_container(data)) {
        put_scalar(out, data);
        return;
    }
    dt_put_char(out, data.kind == DT_OBJECT ? '{' : '[');
    const char *separator = "";
    for (size_t i = 0; i < data.count && out->length <= style->most_length; i++) {
        if (is_left_out(data, i)) {
            continue;
        }
        dt_put(out, separator);
        separator = style->comma;
        if (data.kind == DT_OBJECT) {
            dt_put_json_string(out, data.keys[i]);
            dt_put(out, style->colon);
        }
        put_flat(out, data.items[i], style);
    }
    dt_put_char(out, data.kind == DT_OBJECT ? '}' : ']');
}

void dt_put_json(DtBuffer *out, DtData data) {
    put_flat(out, data, &(Style){",", ":", SIZE_MAX});
}

// Returns where the new line starts.
static size_t put_new_line(DtBuffer *out, int indent) {
    size_t start = out->length + 1;
    dt_put_format(out, "\n%*s", indent < MOST_INDENT ? indent : MOST_INDENT, "");
    return start;
}

static void put_pretty(DtBuffer *out, DtData data, int indent, size_t line_start) {
    size_t start = out->length;
    Style style = {", ", ": ", line_start + PRETTY_COLUMNS - 1};
    put_flat(out, data, &style);
    if (out->length <= style.most_length || !is_container(data) || !data.count) {
        return;
    }
    dt_buffer_truncate(out, start + 1);
    const char *separator = "";
    for (size_t i = 0; i < data.count; i++) {
        if (is_left_out(data, i)) {
            continue;
        }
        dt_put(out, separator);
        separator = ",";
        line_start = put_new_line(out, indent + 2);
        if (data.kind == DT_OBJECT) {
            dt_put_json_string(out, data.keys[i]);
            dt_put(out, ": ");
        }
        put_pretty(out, data.items[i], indent + 2, line_start);
    }
    put_new_line(out, indent);
    dt_put_char(out, data.kind == DT_OBJECT ? '}' : ']');
}

void dt_put_json_pretty(DtBuffer *out, DtData data) {
    put_pretty(out, data, 0, out->length);
}

const char *dt_data_kind_name(DtData data) {
    static const char *const names[] = {
        [DT_ABSENT] = "nothing",  [DT_NULL] = "null",       [DT_BOOL] = "a boolean",
        [DT_NUMBER] = "a number", [DT_STRING] = "a string", [DT_ARRAY] = "an array",
        [DT_OBJECT] = "an object"};
    return names[data.kind];
}
