// The passes for a large tree. An attempt costs a whole evaluation, so each changes a fixed share
// of the tree, and all of them together cost a few evaluations of the original.
#include "gen/reduce/slice.h"

enum {
    MANY_PARTS = 8, // from here on, passes that gain less are tried too
    MOST_PARTS = 64,
};

// The records of the best program, made when first asked for.
typedef struct {
    const DtRecord *records;
    DtArena arena;
} Run;

// Mere deleting goes first, since it needs no run and breaks least.
static void slice_range(DtReduction *reduction, Run *run, size_t first, size_t end,
                        DtSliceMode last) {
    size_t after = reduction->spot_count - end;
    size_t goal = reduction->spot_count - (end - first) / 2;
    for (DtSliceMode mode = DT_SLICE_DELETING;
         mode <= last && reduction->spot_count > goal && !dt_reduction_spent(reduction); mode++) {
        bool uses_values = mode != DT_SLICE_DELETING;
        if (uses_values && !run->records) {
            run->records = dt_record_run(reduction, &run->arena);
        }
        if (dt_try_program(reduction, dt_slice(reduction, uses_values ? run->records : NULL, first,
                                               reduction->spot_count - after, mode))) {
            run->records = NULL;
            dt_arena_reset(&run->arena);
        }
        dt_arena_reset(&reduction->scratch);
    }
}

// Later ranges go first, since they are the ones that depend on others. That also leaves the spots
// of the earlier ones where they were.
static void slice_ranges(DtReduction *reduction, size_t parts) {
    size_t count = reduction->spot_count;
    Run run = {0};
    for (size_t part = parts; part > 0; part--) {
        slice_range(reduction, &run, count * (part - 1) / parts, count * part / parts,
                    parts < MANY_PARTS ? DT_SLICE_VALUES : DT_SLICE_NAMES);
    }
    dt_arena_free(&run.arena);
}

// For a tree that nests, and has no long lists. Puts a large subtree in its parent's place.
static void hoist_heavy(DtReduction *reduction, size_t parts) {
    size_t tries = 2 * parts;
    for (size_t at = 1; at < reduction->spot_count && tries > 0; at++) {
        const DtSpot *spots = reduction->spots;
        if (spots[at].end - at < reduction->spot_count / parts) {
            continue;
        }
        size_t above = spots[at].parent;
        while (above > 0 && !dt_fits(reduction->schema, &spots[above], spots[at].node)) {
            above = spots[above].parent;
        }
        if (dt_try_node(reduction, above, spots[at].node)) {
            at = above;
        } else {
            tries--;
        }
    }
}

static bool is_mentioned(const DtReduction *reduction, DtText name) {
    for (size_t at = 0; at < reduction->spot_count; at++) {
        const DtNode *node = reduction->spots[at].node;
        const DtKind *kind = &reduction->schema->kinds[node->kind];
        DtNames names = kind->field_count ? dt_field_names(node, kind->fields) : (DtNames){0};
        if (names.count && dt_text_equal(names.items[0], name)) {
            return true;
        }
    }
    return false;
}

// They would otherwise weigh on every attempt until the tree is as small as it can be.
static void drop_unused_inputs(DtReduction *reduction) {
    DtCase subject = reduction->best;
    DtData all = subject.inputs;
    const char **keys = DT_NEW_ARRAY(&reduction->scratch, const char *, all.count);
    DtData *items = DT_NEW_ARRAY(&reduction->scratch, DtData, all.count);
    size_t count = 0;
    for (size_t i = 0; i < all.count; i++) {
        if (is_mentioned(reduction, dt_text(all.keys[i]))) {
            keys[count] = all.keys[i];
            items[count++] = all.items[i];
        }
    }
    subject.inputs = dt_object(keys, items, count);
    dt_try_case(reduction, &subject);
}

void dt_cut_coarsely(DtReduction *reduction, size_t spots) {
    if (reduction->spot_count <= spots) {
        return;
    }
    size_t parts = 2;
    size_t goal = reduction->spot_count * 3 / 4;
    while (reduction->spot_count > spots && parts <= MOST_PARTS && !dt_reduction_spent(reduction)) {
        slice_ranges(reduction, parts);
        if (parts >= MANY_PARTS && reduction->spot_count > goal) {
            hoist_heavy(reduction, parts);
        }
        parts *= 2;
        if (reduction->spot_count <= goal) {
            parts = 2;
            goal = reduction->spot_count * 3 / 4;
        }
    }
    drop_unused_inputs(reduction);
}
