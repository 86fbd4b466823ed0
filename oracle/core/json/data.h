// JSON-shaped data in an arena: inputs, and the value, store and time of an outcome.
#ifndef ORACLE_CORE_JSON_DATA_H
#define ORACLE_CORE_JSON_DATA_H

#include "oracle/core/base/text.h"

// The largest whole number that every reader of JSON holds exactly.
#define DT_MOST_EXACT (INT64_C(1) << 53)

typedef enum {
    DT_ABSENT,
    DT_NULL,
    DT_BOOL,
    DT_NUMBER,
    DT_STRING,
    DT_ARRAY,
    DT_OBJECT,
} DtDataKind;

// Immutable once built, so parts may be shared. Zeroed data is absent.
typedef struct DtData DtData;
struct DtData {
    DtDataKind kind;
    uint32_t count; // of an array's items or an object's members
    union {
        bool boolean;
        double number; // finite
        const char *string;
        const DtData *items;
    };
    union {
        const char *const *keys; // of an object: distinct, one per item
        const char *digits;      // of a whole number read from beyond 2^53; otherwise NULL
    };
};

static inline DtData dt_null(void) {
    return (DtData){.kind = DT_NULL};
}

static inline DtData dt_bool(bool value) {
    return (DtData){.kind = DT_BOOL, .boolean = value};
}

static inline DtData dt_number(double value) {
    return (DtData){.kind = DT_NUMBER, .number = value};
}

// These three borrow their arguments.
static inline DtData dt_string(const char *value) {
    return (DtData){.kind = DT_STRING, .string = value};
}

static inline DtData dt_array(const DtData *items, size_t count) {
    return (DtData){.kind = DT_ARRAY, .count = (uint32_t)count, .items = items};
}

static inline DtData dt_object(const char *const *keys, const DtData *items, size_t count) {
    return (DtData){.kind = DT_OBJECT, .count = (uint32_t)count, .items = items, .keys = keys};
}

// [low, high]
static inline DtData dt_pair(DtArena *arena, int64_t low, int64_t high) {
    DtData *ends = DT_NEW_ARRAY(arena, DtData, 2);
    ends[0] = dt_number((double)low);
    ends[1] = dt_number((double)high);
    return dt_array(ends, 2);
}

// Absent if `object` is no object or lacks the key.
DtData dt_member(DtData object, const char *key);

// A copy of the object, which may be absent, with the member set or replaced.
DtData dt_with_member(DtArena *arena, DtData object, const char *key, DtData value);

// Exact. The order of an object's members does not count.
bool dt_data_equal(const DtData *a, const DtData *b);

DtData dt_data_copy(DtArena *arena, DtData data);

// Whether `data` is a whole number from `least` to `most`, both within 2^53.
bool dt_data_is_whole(DtData data, int64_t least, int64_t most);

#endif
