// Reading and building objects whose fields are known.
#ifndef ORACLE_CORE_JSON_FIELDS_H
#define ORACLE_CORE_JSON_FIELDS_H

#include "oracle/core/base/error.h"
#include "oracle/core/json/data.h"

// Like dt_member, but a member that is null is absent.
DtData dt_optional_member(DtData object, const char *key);

// An optional member, which must be of this kind if it is there.
bool dt_read_member(DtData object, const char *key, DtDataKind kind, DtData *member,
                    DtError *error);

// Whether each key is among `known`, which end in NULL.
bool dt_check_keys(DtData object, const char *const *known, DtError *error);

// An object of those items that are not absent.
DtData dt_object_of_present(DtArena *arena, const char *const *keys, const DtData *items,
                            size_t count);

typedef struct {
    const char *key;
    DtData value;
} DtMember;

// The same, of members.
DtData dt_object_of(DtArena *arena, const DtMember *members, size_t count);

#define DT_OBJECT_OF(arena, ...)                                                                   \
    dt_object_of(arena, (const DtMember[]){__VA_ARGS__},                                           \
                 DT_COUNT(((const DtMember[]){__VA_ARGS__})))

// Those of `names`, which end in NULL, whose bits are set, as an array.
DtData dt_names_of_bits(DtArena *arena, const char *const *names, unsigned bits);

// Whether `array` is one, and holds this string.
bool dt_lists(DtData array, const char *string);

// The inverse of dt_names_of_bits. Other items are ignored.
unsigned dt_bits_of_names(const char *const *names, DtData array);

// The members of `over`, and those of `under` that it lacks. Either may be absent.
DtData dt_merge_objects(DtArena *arena, DtData under, DtData over);

// Absent for NULL.
static inline DtData dt_string_or_absent(const char *string) {
    return string ? dt_string(string) : (DtData){0};
}

static inline DtData dt_string_or_null(const char *string) {
    return string ? dt_string(string) : dt_null();
}

static inline DtData dt_count(uint64_t count) {
    return dt_number((double)count);
}

// On one line.
const char *dt_json_text(DtArena *arena, DtData data);

// Null if the text is NULL, or not JSON.
DtData dt_json_or_null(const char *text, DtArena *arena);

#endif
