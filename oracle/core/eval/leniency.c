// Comparing less than everything: both outcomes are cut down to what counts, and then compared
// exactly.
#include "oracle/core/case/language.h"
#include "oracle/core/eval/compare.h"

#include <math.h>

static DtData *copy_items(DtData *data, DtArena *arena) {
    DtData *items = dt_duplicate(arena, data->items, data->count * sizeof *items);
    data->items = items;
    return items;
}

// Without the members of this name, at any depth.
static DtData without(DtData data, const char *key, DtArena *arena) {
    if (data.kind != DT_ARRAY && data.kind != DT_OBJECT) {
        return data;
    }
    bool is_object = data.kind == DT_OBJECT;
    DtData *items = DT_NEW_ARRAY(arena, DtData, data.count);
    const char **keys = DT_NEW_ARRAY(arena, const char *, is_object ? data.count : 0);
    size_t count = 0;
    for (size_t i = 0; i < data.count; i++) {
        if (is_object && strcmp(data.keys[i], key) == 0) {
            continue;
        }
        if (is_object) {
            keys[count] = data.keys[i];
        }
        items[count++] = without(data.items[i], key, arena);
    }
    return is_object ? dt_object(keys, items, count) : dt_array(items, count);
}

static DtData type_alone(DtData value, DtArena *arena) {
    DtData type = dt_member(value, "type");
    return type.kind == DT_ABSENT ? type : dt_with_member(arena, (DtData){0}, "type", type);
}

static DtData below(DtData store, size_t end, DtArena *arena) {
    DtData *items = DT_NEW_ARRAY(arena, DtData, store.count);
    size_t count = 0;
    for (size_t i = 0; i < store.count; i++) {
        DtData location = dt_member(store.items[i], "location");
        if (location.kind != DT_NUMBER || location.number < (double)end) {
            items[count++] = store.items[i];
        }
    }
    return dt_array(items, count);
}

// Numbered locations become 0, 1, ... in the order of the store. Names stay.
static DtData renumbered(DtData store, DtArena *arena) {
    DtData *items = copy_items(&store, arena);
    for (size_t i = 0; i < store.count; i++) {
        if (items[i].kind == DT_OBJECT && dt_member(items[i], "location").kind != DT_STRING) {
            items[i] = dt_with_member(arena, items[i], "location", dt_number((double)i));
        }
    }
    return store;
}

static DtOutcome cut_down(const DtComparison *how, size_t live, DtOutcome outcome, DtArena *arena) {
    if (how->ignored & DT_STORES) {
        outcome.store = (DtData){0};
    }
    if (how->ignored & DT_TIMES) {
        outcome.time = (DtData){0};
    }
    if (how->ignores_location_numbers && outcome.store.kind == DT_ARRAY) {
        outcome.store = renumbered(outcome.store, arena);
    }
    if (live != SIZE_MAX && outcome.store.kind == DT_ARRAY) {
        outcome.store = below(outcome.store, live, arena);
    }
    if (how->ignored & DT_VALUES) {
        outcome.value = how->ignored & DT_TYPES ? (DtData){0} : type_alone(outcome.value, arena);
    }
    if (how->ignored & DT_TYPES) {
        outcome.value = without(outcome.value, "type", arena);
        outcome.store = without(outcome.store, "type", arena);
    }
    return outcome;
}

static bool is_close(double a, double b, double tolerance) {
    return fabs(a - b) <= tolerance * fmax(1, fmax(fabs(a), fabs(b)));
}

typedef struct {
    const DtReals *reals;
    double tolerance;
    DtArena *arena;
} Snap;

// `found`, with each real that is close to its counterpart replaced by it. `type` is `wanted`'s.
static DtData snapped(const Snap *snap, DtData wanted, DtData type, DtData found) {
    if (wanted.kind != found.kind) {
        return found;
    }
    if (found.kind == DT_NUMBER) {
        bool is_real = snap->reals->is_real(type) || wanted.number != floor(wanted.number);
        return is_real && is_close(wanted.number, found.number, snap->tolerance) ? wanted : found;
    }
    if (found.kind != DT_ARRAY && found.kind != DT_OBJECT) {
        return found;
    }
    DtData *items = copy_items(&found, snap->arena);
    for (size_t i = 0; i < found.count; i++) {
        if (found.kind == DT_OBJECT) {
            items[i] = snapped(snap, dt_member(wanted, found.keys[i]),
                               snap->reals->type_of_member(wanted, found.keys[i]), items[i]);
        } else if (i < wanted.count) {
            items[i] = snapped(snap, wanted.items[i], snap->reals->type_of_item(type, i), items[i]);
        }
    }
    return found;
}

static bool is_exact(const DtComparison *how) {
    return !how->ignored && !how->ignores_dead_locations && !how->ignores_location_numbers &&
           how->tolerance == 0;
}

DtVerdict dt_compare_as(const DtComparison *how, const DtCase *subject, const DtOutcome *left,
                        const DtOutcome *right, DtDifference *difference, DtArena *arena) {
    DtVerdict verdict = how->is_strict_on_overflow && dt_answers_overflow(left, right)
                            ? DT_DISAGREE
                            : dt_compare(left, right);
    if (verdict != DT_DISAGREE) {
        return verdict;
    }
    DtOutcome wanted = *left;
    DtOutcome found = *right;
    if (!is_exact(how) && wanted.status == DT_OK && found.status == DT_OK) {
        const DtLanguage *language = subject->language;
        size_t live = how->ignores_dead_locations && language->live_locations
                          ? language->live_locations(subject)
                          : SIZE_MAX;
        if (how->tolerance > 0 && language->reals) {
            Snap snap = {language->reals, how->tolerance, arena};
            found.value = snapped(&snap, wanted.value, (DtData){0}, found.value);
            found.store = snapped(&snap, wanted.store, (DtData){0}, found.store);
        }
        if ((how->ignored & DT_VALUES) && found.value.kind == DT_ABSENT) {
            wanted.value = found.value; // with no value comes no type of one
        }
        wanted = cut_down(how, live, wanted, arena);
        found = cut_down(how, live, found, arena);
        verdict = dt_compare(&wanted, &found);
    }
    if (verdict == DT_DISAGREE && difference) {
        *difference = dt_first_difference(&wanted, &found, arena);
    }
    return verdict;
}
