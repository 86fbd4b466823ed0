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

// The members of `over`, and those of `under` that it lacks. Either may be absent.
DtData dt_merge_objects(DtArena *arena, DtData under, DtData over);

// Absent for NULL.
static inline DtData dt_string_or_absent(const char *string) {
    return string ? dt_string(string) : (DtData){0};
}

#endif
