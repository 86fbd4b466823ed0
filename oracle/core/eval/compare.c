#include "oracle/core/eval/compare.h"

#include "oracle/core/case/names.h"

static bool is_inconclusive(DtStatus status) {
    return status == DT_LIMIT || status == DT_UNSUPPORTED;
}

DtVerdict dt_compare(const DtOutcome *left, const DtOutcome *right) {
    if (is_inconclusive(left->status) || is_inconclusive(right->status)) {
        return DT_INCONCLUSIVE;
    }
    if (left->status != right->status) {
        return DT_DISAGREE;
    }
    bool same = left->status != DT_OK || (dt_data_equal(&left->value, &right->value) &&
                                          dt_data_equal(&left->store, &right->store) &&
                                          dt_data_equal(&left->time, &right->time));
    return same ? DT_AGREE : DT_DISAGREE;
}

typedef struct {
    DtBuffer path;
    bool skips_types;
    DtData left, right; // once found
} Search;

static bool differs(Search *search, DtData left, DtData right);

static DtData item_at(DtData array, size_t index) {
    return index < array.count ? array.items[index] : (DtData){0};
}

static bool item_differs(Search *search, DtData left, DtData right) {
    size_t length = search->path.length;
    for (size_t i = 0; i < left.count || i < right.count; i++) {
        dt_put_format(&search->path, "[%zu]", i);
        if (differs(search, item_at(left, i), item_at(right, i))) {
            return true;
        }
        dt_buffer_truncate(&search->path, length);
    }
    return false;
}

static bool differs_at_key(Search *search, const char *key, DtData left, DtData right) {
    if (search->skips_types && strcmp(key, "type") == 0) {
        return false;
    }
    size_t length = search->path.length;
    dt_put_char(&search->path, '.');
    dt_put(&search->path, key);
    if (differs(search, dt_member(left, key), dt_member(right, key))) {
        return true;
    }
    dt_buffer_truncate(&search->path, length);
    return false;
}

static bool member_differs(Search *search, DtData left, DtData right) {
    for (size_t i = 0; i < left.count; i++) {
        if (differs_at_key(search, left.keys[i], left, right)) {
            return true;
        }
    }
    for (size_t i = 0; i < right.count; i++) {
        bool seen = dt_member(left, right.keys[i]).kind != DT_ABSENT;
        if (!seen && differs_at_key(search, right.keys[i], left, right)) {
            return true;
        }
    }
    return false;
}

// An interval, or a set of truths, says more whole than by one of its ends.
static bool is_read_whole(DtData array) {
    return array.count <= 2 && item_at(array, 0).kind < DT_ARRAY &&
           item_at(array, 1).kind < DT_ARRAY;
}

static bool differs(Search *search, DtData left, DtData right) {
    if (left.kind == DT_OBJECT && right.kind == DT_OBJECT) {
        return member_differs(search, left, right);
    }
    if (left.kind == DT_ARRAY && right.kind == DT_ARRAY &&
        !(is_read_whole(left) && is_read_whole(right))) {
        return item_differs(search, left, right);
    }
    search->left = left;
    search->right = right;
    return !dt_data_equal(&left, &right);
}

DtDifference dt_first_difference(const DtOutcome *left, const DtOutcome *right, DtArena *arena) {
    DtDifference found = {DT_PART_STATUS, "status", dt_string(dt_status_name(left->status)),
                          dt_string(dt_status_name(right->status))};
    if (left->status != DT_OK || right->status != DT_OK) {
        return found;
    }
    const struct {
        DtPart part;
        bool skips_types;
        const char *root;
        DtData left, right;
    } passes[] = {
        {DT_PART_VALUE, true, "value", left->value, right->value},
        {DT_PART_TYPE, false, "value", left->value, right->value},
        {DT_PART_STORE, true, "store", left->store, right->store},
        {DT_PART_STORE, false, "store", left->store, right->store},
        {DT_PART_TIME, false, "time", left->time, right->time},
    };
    Search search = {0};
    for (size_t i = 0; i < DT_COUNT(passes); i++) {
        search.skips_types = passes[i].skips_types;
        dt_buffer_truncate(&search.path, 0);
        dt_put(&search.path, passes[i].root);
        if (differs(&search, passes[i].left, passes[i].right)) {
            const char *path = dt_duplicate(arena, search.path.bytes, search.path.length + 1);
            found = (DtDifference){passes[i].part, path, search.left, search.right};
            break;
        }
    }
    dt_buffer_free(&search.path);
    return found;
}

const char *const dt_part_names[] = {"status", "value", "type", "store", "time", NULL};
const char *const dt_aspect_names[] = {"value", "store", "time", "types", NULL};
