#include "oracle/core/json/fields.h"

#include "oracle/core/json/json.h"

#include <stdlib.h>

DtData dt_optional_member(DtData object, const char *key) {
    DtData member = dt_member(object, key);
    return member.kind == DT_NULL ? (DtData){0} : member;
}

bool dt_read_member(DtData object, const char *key, DtDataKind kind, DtData *member,
                    DtError *error) {
    *member = dt_optional_member(object, key);
    return member->kind == DT_ABSENT || member->kind == kind ||
           dt_fail(error, "%s: expected %s, but found %s", key,
                   dt_data_kind_name((DtData){.kind = kind}), dt_data_kind_name(*member));
}

bool dt_check_keys(DtData object, const char *const *known, DtError *error) {
    unsigned index = 0;
    for (size_t i = 0; i < object.count; i++) {
        if (!dt_find_name(known, object.keys[i], "field", &index, error)) {
            return false;
        }
    }
    return true;
}

DtData dt_object_of(DtArena *arena, const DtMember *members, size_t count) {
    const char **keys = DT_NEW_ARRAY(arena, const char *, count);
    DtData *items = DT_NEW_ARRAY(arena, DtData, count);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        keys[kept] = members[i].key;
        items[kept] = members[i].value;
        kept += members[i].value.kind != DT_ABSENT;
    }
    return dt_object(keys, items, kept);
}

DtData dt_object_of_present(DtArena *arena, const char *const *keys, const DtData *items,
                            size_t count) {
    DtMember *members = DT_NEW_ARRAY(arena, DtMember, count);
    for (size_t i = 0; i < count; i++) {
        members[i] = (DtMember){keys[i], items[i]};
    }
    return dt_object_of(arena, members, count);
}

DtData dt_names_of_bits(DtArena *arena, const char *const *names, unsigned bits) {
    DtData *items = DT_NEW_ARRAY(arena, DtData, (size_t)__builtin_popcount(bits));
    size_t count = 0;
    for (unsigned i = 0; names[i]; i++) {
        if (bits >> i & 1) {
            items[count++] = dt_string(names[i]);
        }
    }
    return dt_array(items, count);
}

bool dt_lists(DtData array, const char *string) {
    for (size_t i = 0; array.kind == DT_ARRAY && i < array.count; i++) {
        if (array.items[i].kind == DT_STRING && strcmp(array.items[i].string, string) == 0) {
            return true;
        }
    }
    return false;
}

unsigned dt_bits_of_names(const char *const *names, DtData array) {
    unsigned bits = 0;
    for (unsigned i = 0; names[i]; i++) {
        bits |= (unsigned)dt_lists(array, names[i]) << i;
    }
    return bits;
}

static int key_order(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

DtData dt_merge_objects(DtArena *arena, DtData under, DtData over) {
    if (!under.count || !over.count) {
        return under.count ? under : over;
    }
    const char **sorted = dt_duplicate(arena, over.keys, over.count * sizeof *sorted);
    qsort(sorted, over.count, sizeof *sorted, key_order);
    const char **keys = DT_NEW_ARRAY(arena, const char *, under.count + over.count);
    DtData *items = DT_NEW_ARRAY(arena, DtData, under.count + over.count);
    size_t count = 0;
    for (size_t i = 0; i < under.count; i++) {
        if (!bsearch(&under.keys[i], sorted, over.count, sizeof *sorted, key_order)) {
            keys[count] = under.keys[i];
            items[count++] = under.items[i];
        }
    }
    memcpy(keys + count, over.keys, over.count * sizeof *keys);
    memcpy(items + count, over.items, over.count * sizeof *items);
    return dt_object(keys, items, count + over.count);
}

const char *dt_json_text(DtArena *arena, DtData data) {
    DtBuffer text = {0};
    dt_put_json(&text, data);
    return dt_keep_text(arena, &text);
}

DtData dt_json_or_null(const char *text, DtArena *arena) {
    DtData data;
    DtError unused;
    return text && dt_json_parse(text, strlen(text), arena, &data, &unused) ? data : dt_null();
}
