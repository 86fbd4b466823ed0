#include "oracle/core/json/data.h"

#include <math.h>

static size_t member_index(DtData object, const char *key) {
    size_t index = 0;
    while (index < object.count && strcmp(object.keys[index], key) != 0) {
        index++;
    }
    return index;
}

DtData dt_member(DtData object, const char *key) {
    if (object.kind != DT_OBJECT) {
        return (DtData){0};
    }
    size_t index = member_index(object, key);
    return index < object.count ? object.items[index] : (DtData){0};
}

DtData dt_with_member(DtArena *arena, DtData object, const char *key, DtData value) {
    size_t index = member_index(object, key);
    size_t count = object.count + (index == object.count);
    const char **keys = DT_NEW_ARRAY(arena, const char *, count);
    DtData *items = DT_NEW_ARRAY(arena, DtData, count);
    for (size_t i = 0; i < count; i++) {
        keys[i] = i == index ? key : object.keys[i];
        items[i] = i == index ? value : object.items[i];
    }
    return dt_object(keys, items, count);
}

static bool members_equal(const DtData *a, const DtData *b) {
    for (size_t i = 0; i < a->count; i++) {
        DtData other = dt_member(*b, a->keys[i]);
        if (!dt_data_equal(&a->items[i], &other)) {
            return false;
        }
    }
    return true;
}

static bool items_equal(const DtData *a, const DtData *b) {
    for (size_t i = 0; i < a->count; i++) {
        if (!dt_data_equal(&a->items[i], &b->items[i])) {
            return false;
        }
    }
    return true;
}

bool dt_data_equal(const DtData *a, const DtData *b) {
    if (a->kind != b->kind || a->count != b->count) {
        return false;
    }
    switch (a->kind) {
    case DT_BOOL:
        return a->boolean == b->boolean;
    case DT_NUMBER:
        return a->number == b->number;
    case DT_STRING:
        return a->string == b->string || strcmp(a->string, b->string) == 0;
    case DT_ARRAY:
        return items_equal(a, b);
    case DT_OBJECT:
        return a->keys == b->keys ? items_equal(a, b) : members_equal(a, b);
    default:
        return true;
    }
}

static const char *copy_string(DtArena *arena, const char *string) {
    return dt_duplicate(arena, string, strlen(string) + 1);
}

DtData dt_data_copy(DtArena *arena, DtData data) {
    DtData copy = data;
    if (data.kind == DT_STRING) {
        copy.string = copy_string(arena, data.string);
    }
    if (data.kind == DT_NUMBER && data.digits) {
        copy.digits = copy_string(arena, data.digits);
    }
    if (data.kind == DT_ARRAY || data.kind == DT_OBJECT) {
        DtData *items = DT_NEW_ARRAY(arena, DtData, data.count);
        for (size_t i = 0; i < data.count; i++) {
            items[i] = dt_data_copy(arena, data.items[i]);
        }
        copy.items = items;
    }
    if (data.kind == DT_OBJECT) {
        const char **keys = DT_NEW_ARRAY(arena, const char *, data.count);
        for (size_t i = 0; i < data.count; i++) {
            keys[i] = copy_string(arena, data.keys[i]);
        }
        copy.keys = keys;
    }
    return copy;
}

bool dt_data_is_whole(DtData data, int64_t least, int64_t most) {
    return data.kind == DT_NUMBER && !data.digits && data.number == floor(data.number) &&
           data.number >= (double)least && data.number <= (double)most;
}
