// JSON text to and from data. Numbers and strings survive both ways exactly.
#ifndef ORACLE_CORE_JSON_JSON_H
#define ORACLE_CORE_JSON_JSON_H

#include "oracle/core/base/buffer.h"
#include "oracle/core/base/error.h"
#include "oracle/core/json/data.h"

enum {
    DT_MOST_JSON_DEPTH = 1000,
    DT_MOST_JSON_VALUES = 8000000,
    DT_MOST_JSON_BYTES = 64 << 20,
};

// Reads exactly one value, strictly. `text` may be any bytes, and is not needed afterwards. A
// failure has a line and a column.
bool dt_json_parse(const char *text, size_t length, DtArena *arena, DtData *data, DtError *error);

// On one line, with no newline. Absent members are left out; anything else absent is null.
void dt_put_json(DtBuffer *out, DtData data);

// Indented, with short parts kept on one line. No final newline.
void dt_put_json_pretty(DtBuffer *out, DtData data);

// In quotes. Bytes that are not UTF-8 become U+FFFD, so any C string gives valid JSON. What could
// steer a terminal is escaped.
void dt_put_json_string(DtBuffer *out, const char *string);

// "a number", "an array", ... for messages.
const char *dt_data_kind_name(DtData data);

#endif
