// The only place that uses cJSON.
#include "oracle/core/base/unicode.h"
#include "oracle/core/json/json_scan.h"

#include <cjson/cJSON.h>
#include <stdlib.h>

_Static_assert(DT_MOST_JSON_DEPTH <= CJSON_NESTING_LIMIT,
               "cJSON must read all that passes the scan");

enum { FEW_KEYS = 8 };

typedef struct {
    const char *name;
    uint32_t offset;
} Key;

typedef struct {
    const char *input;
    const char *next_number, *next_key_offset; // in the scan's tables
    DtArena *arena;
    DtError *error;
} Converter;

static const char *convert_string(DtArena *arena, const char *string) {
    char *copy = dt_alloc(arena, strlen(string) + 1);
    char *end = copy;
    for (; *string; string++) {
        if (*string != DT_JSON_FILLER) {
            *end++ = *string;
        }
    }
    *end = '\0';
    return copy;
}

static void take(const char **table, void *entry, size_t size) {
    memcpy(entry, *table, size);
    *table += size;
}

static int key_order(const void *left, const void *right) {
    const Key *a = left;
    const Key *b = right;
    int order = strcmp(a->name, b->name);
    return order ? order : (a->offset > b->offset) - (a->offset < b->offset);
}

// Spares the usual small object a sort.
static bool are_plainly_distinct(const Key *keys, size_t count) {
    for (size_t i = 1; i < count; i++) {
        for (size_t earlier = 0; earlier < i; earlier++) {
            const char *a = keys[earlier].name;
            if (i == FEW_KEYS || (*a == *keys[i].name && strcmp(a, keys[i].name) == 0)) {
                return false;
            }
        }
    }
    return true;
}

static bool check_distinct(const Converter *c, Key *keys, size_t count) {
    if (are_plainly_distinct(keys, count)) {
        return true;
    }
    qsort(keys, count, sizeof *keys, key_order);
    for (size_t i = 1; i < count; i++) {
        if (strcmp(keys[i - 1].name, keys[i].name) == 0) {
            dt_fail(c->error, "bad JSON: duplicate field \"%s\"", keys[i].name);
            return dt_place_error(c->error, c->input, keys[i].offset);
        }
    }
    return true;
}

static bool convert(Converter *c, const cJSON *json, DtData *data);

static bool convert_array(Converter *c, const cJSON *json, DtData *data) {
    size_t count = (size_t)cJSON_GetArraySize(json);
    DtData *items = DT_NEW_ARRAY(c->arena, DtData, count);
    *data = dt_array(items, count);
    for (const cJSON *child = json->child; child; child = child->next) {
        if (!convert(c, child, items++)) {
            return false;
        }
    }
    return true;
}

static bool convert_object(Converter *c, const cJSON *json, DtData *data) {
    size_t count = (size_t)cJSON_GetArraySize(json);
    DtData *items = DT_NEW_ARRAY(c->arena, DtData, count);
    const char **names = DT_NEW_ARRAY(c->arena, const char *, count);
    Key *keys = DT_NEW_ARRAY(c->arena, Key, count);
    size_t i = 0;
    for (const cJSON *child = json->child; child; child = child->next, i++) {
        names[i] = keys[i].name = convert_string(c->arena, child->string);
        take(&c->next_key_offset, &keys[i].offset, sizeof keys[i].offset);
        if (!convert(c, child, &items[i])) {
            return false;
        }
    }
    *data = dt_object(names, items, count);
    return check_distinct(c, keys, count);
}

static bool convert(Converter *c, const cJSON *json, DtData *data) {
    if (cJSON_IsObject(json)) {
        return convert_object(c, json, data);
    }
    if (cJSON_IsArray(json)) {
        return convert_array(c, json, data);
    }
    if (cJSON_IsString(json)) {
        *data = dt_string(convert_string(c->arena, json->valuestring));
    } else if (cJSON_IsNumber(json)) {
        take(&c->next_number, data, sizeof *data);
    } else {
        *data = cJSON_IsBool(json) ? dt_bool(cJSON_IsTrue(json)) : dt_null();
    }
    return true;
}

static bool build(const char *input, const DtJsonScan *scan, DtArena *arena, DtData *data,
                  DtError *error) {
    cJSON *json = cJSON_ParseWithLength(scan->text.bytes, scan->text.length);
    if (!json) {
        dt_fail(error, "there is not enough memory to read this JSON");
        return dt_place_error(error, input, 0);
    }
    Converter converter = {input, scan->numbers.bytes, scan->key_offsets.bytes, arena, error};
    bool converted = convert(&converter, json, data);
    cJSON_Delete(json);
    return converted;
}

bool dt_json_parse(const char *text, size_t length, DtArena *arena, DtData *data, DtError *error) {
    DtJsonScan scan = {0};
    bool parsed =
        dt_json_scan(text, length, arena, &scan, error) && build(text, &scan, arena, data, error);
    dt_json_scan_free(&scan);
    if (!parsed) {
        *data = (DtData){0};
    }
    return parsed;
}
