// Passes over a case's machine, inputs and fixes.
#include "gen/reduce/reduction.h"

// A part of some data, with the way back up to the whole.
typedef struct Part Part;
struct Part {
    DtData data;
    const Part *parent; // NULL for the whole
    size_t index;
    bool (*propose)(DtReduction *reduction, DtData whole);
};

static bool try_part(DtReduction *reduction, const Part *part, DtData data) {
    if (dt_reduction_spent(reduction)) {
        return false;
    }
    DtArenaMark mark = dt_arena_mark(&reduction->scratch);
    for (; part->parent; part = part->parent) {
        DtData outer = part->parent->data;
        DtData *items = dt_duplicate(&reduction->scratch, outer.items, outer.count * sizeof *items);
        items[part->index] = data;
        data = outer;
        data.items = items;
    }
    bool accepted = part->propose(reduction, data);
    dt_arena_release(&reduction->scratch, mark);
    return accepted;
}

static DtData without(DtArena *arena, DtData data, uint32_t first, uint32_t count) {
    DtData *items = dt_duplicate(arena, data.items, data.count * sizeof *items);
    size_t after = data.count - first - count;
    memmove(items + first, items + first + count, after * sizeof *items);
    if (data.kind == DT_OBJECT) {
        const char **keys = dt_duplicate(arena, data.keys, data.count * sizeof *keys);
        memmove(keys + first, keys + first + count, after * sizeof *keys);
        data.keys = keys;
    }
    data.items = items;
    data.count -= count;
    return data;
}

static bool drop_items(DtReduction *reduction, const Part *part) {
    for (uint32_t run = part->data.count; run > 0; run /= 2) {
        for (uint32_t end = part->data.count; end >= run && !dt_reduction_spent(reduction);
             end -= run) {
            DtArenaMark mark = dt_arena_mark(&reduction->scratch);
            if (try_part(reduction, part,
                         without(&reduction->scratch, part->data, end - run, run))) {
                return true;
            }
            dt_arena_release(&reduction->scratch, mark);
        }
    }
    return false;
}

static bool shrink_part(DtReduction *reduction, const Part *part) {
    DtData data = part->data;
    if (data.kind == DT_BOOL) {
        return try_part(reduction, part, dt_bool(false));
    }
    double smaller[DT_MOST_SMALLER];
    size_t count = data.kind == DT_NUMBER ? dt_smaller_numbers(data.number, smaller) : 0;
    for (size_t i = 0; i < count; i++) {
        if (try_part(reduction, part, dt_number(smaller[i]))) {
            return true;
        }
    }
    if (drop_items(reduction, part)) {
        return true;
    }
    for (size_t i = 0; i < data.count; i++) {
        if (shrink_part(reduction, &(Part){data.items[i], part, i, NULL})) {
            return true;
        }
    }
    return false;
}

static bool propose_machine(DtReduction *reduction, DtData settings) {
    DtCase subject = reduction->best;
    DtError unused;
    return dt_read_machine(subject.language, settings, NULL, &reduction->scratch, &subject.machine,
                           &unused) &&
           dt_try_case(reduction, &subject);
}

bool dt_default_machine(DtReduction *reduction) {
    DtCase subject = reduction->best;
    subject.machine = NULL;
    return dt_try_case(reduction, &subject);
}

// A setting only goes back to its default: an extreme one, such as a tiny bound, wakes other bugs.
bool dt_shrink_machine(DtReduction *reduction) {
    const DtCase *best = &reduction->best;
    Part machine = {.data = best->machine
                                ? best->language->write_machine(best->machine, &reduction->scratch)
                                : (DtData){0},
                    .propose = propose_machine};
    bool dropped = drop_items(reduction, &machine);
    for (size_t i = 0; !dropped && i < machine.data.count; i++) {
        Part member = {machine.data.items[i], &machine, i, NULL};
        dropped = member.data.kind == DT_OBJECT && drop_items(reduction, &member);
    }
    return dropped;
}

static bool propose_inputs(DtReduction *reduction, DtData inputs) {
    DtCase subject = reduction->best;
    subject.inputs = inputs;
    for (size_t i = 0; i < inputs.count; i++) {
        DtError unused;
        if (!dt_check_datum(subject.language, inputs.items[i], &unused)) {
            return false;
        }
    }
    return dt_try_case(reduction, &subject);
}

bool dt_shrink_inputs(DtReduction *reduction) {
    return shrink_part(reduction,
                       &(Part){.data = reduction->best.inputs, .propose = propose_inputs});
}

bool dt_drop_fixes(DtReduction *reduction) {
    size_t count = reduction->row->language->fix_count;
    for (size_t run = count; run > 0; run /= 2) {
        for (size_t first = 0; first < count; first += run) {
            DtCase subject = reduction->best;
            subject.fixes &= ~((((DtFixes)1 << run) - 1) << first);
            if (dt_try_case(reduction, &subject)) {
                return true;
            }
        }
    }
    return false;
}
