// The total order of values, and what rests on it: sorting, searching and the set operators.
#include "oracle/minimaple/optimised/compounds.h"
#include "oracle/minimaple/optimised/numbers.h"

// A value's key has three parts: its outline, its content, and a number that breaks ties.
static int64_t outline(MmoValue value) {
    int64_t kind = mmo_kind(value);
    bool has_parts = kind >= MMO_UNEVAL && kind < MMO_PROCEDURE;
    return kind << 40 | (has_parts ? (int64_t)value.object->detail << 32 | value.object->count : 0);
}

static DtText text_of(MmoValue value) {
    return mmo_is(value, MMO_SYMBOL) ? value.object->name->text : mmo_text(value);
}

// Of two values with one outline.
static int by_content(MmoRun *run, MmoValue a, MmoValue b) {
    if (mmo_is_number(a)) {
        return mmo_compare(run, a, b);
    }
    if (a.object->kind <= MMO_SYMBOL) {
        DtText x = text_of(a), y = text_of(b);
        mmo_spend(run, (x.length < y.length ? x.length : y.length) / sizeof(MmoValue));
        return dt_text_order(x, y);
    }
    mmo_descend(run);
    for (size_t i = 0, parts = (uint32_t)outline(a); i < parts; i++) {
        int order = mmo_order(run, mmo_item(a, i), mmo_item(b, i));
        if (order) {
            return order;
        }
    }
    return 0;
}

static int64_t tie_break(MmoValue value) {
    bool is_born = mmo_is(value, MMO_SYMBOL) || mmo_kind(value) >= MMO_PROCEDURE;
    return is_born ? value.object->birth : mmo_is(value, MMO_FLOAT) ? mmo_item(value, 1).bits : 0;
}

int mmo_order(MmoRun *run, MmoValue a, MmoValue b) {
    mmo_spend(run, 1);
    if (mmo_are_small(a, b) || a.bits == b.bits) {
        return mmo_three_way(a.bits, b.bits);
    }
    int order = mmo_three_way(outline(a), outline(b));
    order = order ? order : by_content(run, a, b);
    return order ? order : mmo_three_way(tie_break(a), tie_break(b));
}

typedef struct {
    size_t index;
    bool is_taken; // by an item that is the same
} Place;

// Where `wanted` belongs among the sorted items from `low` to before `high`. The first probe is at
// most `reach` past `low`, and that doubles, so a place that is near is found in few probes.
MMO_INLINE Place place_of(MmoRun *run, const MmoValue *sorted, size_t low, size_t high,
                          size_t reach, MmoValue wanted, MmoOrder *order) {
    for (; low < high; reach = 2 * reach + 1) {
        size_t probe = low + (reach < (high - low) / 2 ? reach : (high - low) / 2);
        int side = order(run, sorted[probe], wanted);
        if (side == 0) {
            return (Place){probe, true};
        }
        low = side < 0 ? probe + 1 : low;
        high = side < 0 ? high : probe;
    }
    return (Place){low, false};
}

// Finds the place of each item of `right` in `left`, and adds, keeps or removes it there. Returns
// the number written. `out` may be as far before `right` as `left` is long.
static size_t merge(MmoRun *run, MmBinaryOp op, MmoValue *out, const MmoValue *left,
                    size_t left_count, const MmoValue *right, size_t right_count, MmoOrder *order) {
    size_t count = 0;
    for (size_t done = 0, j = 0; j <= right_count; j++) {
        Place place = j < right_count ? place_of(run, left, done, left_count, 0, right[j], order)
                                      : (Place){left_count, false};
        while (op != MM_INTERSECT && done < place.index) {
            out[count++] = left[done++];
        }
        done = place.index + place.is_taken;
        if (place.is_taken ? op != MM_MINUS : op == MM_UNION && j < right_count) {
            out[count++] = place.is_taken ? left[place.index] : right[j];
        }
    }
    return count;
}

// Each item starts a set, and sets are united as the carries go in counting the items in binary.
void mmo_sort(MmoRun *run, size_t mark, MmoOrder *order) {
    size_t count = run->pile.count - mark, starts[64], sets = 0, end = 0;
    MMO_RESERVE(run, run->pile, run->pile.count + count);
    for (size_t i = 1; i <= count; i++) {
        MmoValue *items = run->pile.items + mark, *spare = items + count;
        starts[sets++] = end;
        items[end++] = items[i - 1];
        for (size_t carry = i < count ? i : 0; sets > 1 && carry % 2 == 0; carry /= 2) {
            size_t middle = starts[--sets], start = starts[sets - 1];
            memcpy(spare, items + start, (middle - start) * sizeof *items);
            end = start + merge(run, MM_UNION, items + start, spare, middle - start, items + middle,
                                end - middle, order);
        }
    }
    run->pile.count = mark + end;
}

const MmoValue *mmo_search(MmoRun *run, const MmoValue *sorted, size_t count, MmoValue wanted,
                           MmoOrder *order) {
    Place place = place_of(run, sorted, 0, count, count, wanted, order);
    return place.is_taken ? &sorted[place.index] : NULL;
}

MmoValue mmo_merge(MmoRun *run, MmBinaryOp op, MmoValue a, MmoValue b) {
    mmo_require(run, mmo_is(a, MMO_SET) && mmo_is(b, MMO_SET),
                "union, intersect and minus take two sets");
    const MmoObject *left = a.object, *right = b.object;
    MMO_RESERVE(run, run->pile, run->pile.count + left->count + right->count);
    MmoValue *out = run->pile.items + run->pile.count;
    mmo_spend(run, left->count + right->count);
    size_t count =
        merge(run, op, out, left->items, left->count, right->items, right->count, mmo_order);
    return mmo_compound(run, MMO_SET, 0, out, count);
}
