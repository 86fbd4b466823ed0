// Positions: reading by them, and changing an element.
#include "oracle/minimaple/optimised/compounds.h"

#include <stdlib.h>

enum { LONGEST_ASSIGNABLE_LIST = 100 };

// Counts the things left out at the front and at the back, which must not overlap. For a position
// that is outside, the count wraps round.
bool mmo_span(MmoRun *run, MmoValue selector, size_t count, MmoSpan *span) {
    bool is_range = mmo_is(selector, MMO_RANGE), is_good = true;
    size_t left_out[2], kept = count;
    for (size_t end = 0; end < 2; end++) {
        MmoValue position = is_range ? mmo_item(selector, end) : selector;
        mmo_require(run, mmo_is(position, MMO_INTEGER),
                    "a selector is not an integer or their range");
        int64_t i = mmo_untag(position);
        size_t distance = (size_t)llabs(i) - 1; // from the end that it counts from
        left_out[end] = (i < 0) == end ? distance : count - 1 - distance;
        is_good &= mmo_is_small(position) && left_out[end] <= kept;
        kept -= left_out[end];
    }
    *span = (MmoSpan){left_out[0], kept};
    return is_good;
}

static MmoValue select_one(MmoRun *run, MmoValue from, MmoValue selector) {
    MmoSpan span;
    if (mmo_is(from, MMO_STRING)) {
        DtText text = mmo_text(from);
        mmo_require(run, from.object->detail && mmo_span(run, selector, text.length, &span),
                    "a string is indexed outside itself, or is not ASCII");
        return mmo_string(run, text.bytes + span.first, span.count);
    }
    bool is_sequence = mmo_is(from, MMO_SEQUENCE);
    mmo_require(run, is_sequence || mmo_is_collection(from),
                "only lists, sets, sequences and strings can be indexed");
    if (!mmo_span(run, selector, from.object->count, &span)) {
        mmo_raise(run, "invalid subscript selector", NULL, 0);
    }
    const MmoValue *items = from.object->items + span.first;
    return is_sequence || !mmo_is(selector, MMO_RANGE)
               ? mmo_sequence(run, items, span.count)
               : mmo_compound(run, mmo_kind(from), 0, items, span.count);
}

MmoValue mmo_select(MmoRun *run, MmoValue from, MmoValue selectors, bool is_args) {
    bool is_sequence = mmo_is(selectors, MMO_SEQUENCE);
    size_t count = is_sequence ? selectors.object->count : 1;
    if (count == 0) {
        mmo_require(run, mmo_is_collection(from), "only a list or set can do without a selector");
        return mmo_sequence(run, from.object->items, from.object->count);
    }
    if (is_args && !mmo_is(from, MMO_SEQUENCE)) {
        from = mmo_compound(run, MMO_SEQUENCE, 0, &from, 1);
    }
    for (size_t i = 0; i < count; i++) {
        from = select_one(run, from, is_sequence ? mmo_item(selectors, i) : selectors);
    }
    return from;
}

MmoValue mmo_replace(MmoRun *run, MmoValue whole, const MmoValue *selectors, size_t count,
                     MmoValue element) {
    if (count == 0) {
        return element;
    }
    mmo_descend(run);
    mmo_require(run, mmo_is_collection(whole) && mmo_is(*selectors, MMO_INTEGER),
                "only an element of a list or set can be assigned, by its position");
    const MmoObject *old = whole.object;
    if (mmo_fixed(run, MM_FIX_ELEMENT_ASSIGNMENT)) {
        if (old->kind == MMO_SET) {
            mmo_raise(run, "cannot reassign the entries in a set", NULL, 0);
        }
        if (old->count > LONGEST_ASSIGNABLE_LIST) {
            mmo_raise(run, "assigning to a long list, please use Arrays", NULL, 0);
        }
    }
    MmoSpan span;
    if (!mmo_span(run, *selectors, old->count, &span)) {
        mmo_raise(run, "out of bound assignment to a list", NULL, 0);
    }
    element = mmo_replace(run, old->items[span.first], selectors + 1, count - 1, element);
    size_t mark = run->pile.count;
    mmo_splice(run, old->items, old->count);
    run->pile.items[mark + span.first] = element;
    return mmo_gather(run, old->kind, mark);
}
