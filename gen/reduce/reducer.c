// The order of the passes. Those that keep to what the program already does go first, so that
// little is left in which a bolder one could wake another bug.
#include "gen/reduce/reduction.h"

#include <stdlib.h>

// Passes that go spot by spot take over at the first size, and would take too long above the other.
enum { FEW_SPOTS = 400, MOST_SPOTS = 4000 };

static DtPass *const cutting[] = {dt_hoist, dt_delete_parts, dt_replace_by_value, NULL};
static DtPass *const shrinking[] = {dt_hoist_everywhere, dt_change_kind, dt_shrink_literals, NULL};
static DtPass *const shifting[] = {dt_shrink_together, NULL};

DtRank dt_rank(const DtRegistryRow *row, const DtNode *node) {
    const DtKind *kind = &row->language->schema->kinds[node->kind];
    if (kind->is_record) {
        return DT_RANK_CONSTANT;
    }
    if (row->generator && row->generator->simplifier) {
        return row->generator->simplifier->rank(node);
    }
    for (size_t f = 0; f < kind->field_count; f++) {
        if (kind->fields[f].sorts) {
            return DT_RANK_CONSTRUCT;
        }
    }
    return DT_RANK_CONSTANT;
}

static bool apply_any(DtReduction *reduction, DtPass *const *passes, size_t at) {
    for (; passes && *passes; passes++) {
        bool accepted = (*passes)(reduction, at);
        dt_arena_reset(&reduction->scratch);
        if (accepted) {
            return true;
        }
    }
    return false;
}

// Goes once through the tree, from the root down, and stays at a spot while it yields.
static bool sweep(DtReduction *reduction, DtPass *const *general, DtPass *const *own) {
    bool progressed = false;
    for (size_t at = 0; at < reduction->spot_count && !dt_reduction_spent(reduction);) {
        if (apply_any(reduction, general, at) || apply_any(reduction, own, at)) {
            progressed = true;
        } else {
            at++;
        }
    }
    return progressed;
}

static bool exhaust(DtReduction *reduction, bool (*pass)(DtReduction *reduction)) {
    bool progressed = false;
    while (pass(reduction)) {
        progressed = true;
        dt_arena_reset(&reduction->scratch);
    }
    return progressed;
}

static bool simplify(DtReduction *reduction, const DtSimplifier *own) {
    if (sweep(reduction, cutting, own->faithful)) {
        return true;
    }
    return !reduction->gate->faithful_only &&
           (dt_default_machine(reduction) || sweep(reduction, shrinking, own->bold) ||
            exhaust(reduction, dt_shrink_inputs) || exhaust(reduction, dt_shrink_machine) ||
            sweep(reduction, shifting, own->last) ||
            (!reduction->gate->keeps_fixes && exhaust(reduction, dt_drop_fixes)));
}

DtCase dt_reduce(const DtRegistryRow *row, const DtCase *subject, DtGate *gate, DtArena *arena) {
    static const DtSimplifier none = {0};
    const DtSimplifier *own = gate->spares_reference ? NULL : row->generator->simplifier;
    DtReduction *reduction = dt_reallocate(NULL, sizeof *reduction);
    dt_reduction_start(reduction, row, subject, gate);
    if (gate->passing_is_dear) {
        dt_cut_coarsely(reduction, MOST_SPOTS);
        dt_try_subtrees(reduction);
    }
    dt_cut_coarsely(reduction, FEW_SPOTS);
    if (reduction->spot_count > MOST_SPOTS) {
        gate->attempts_left = 0;
    }
    while (simplify(reduction, own ? own : &none)) {
    }
    if (!gate->faithful_only) {
        dt_rename(reduction);
    }
    if (dt_reduction_spent(reduction)) {
        gate->attempts_left = 0;
    }
    DtCase reduced = dt_case_copy(arena, &reduction->best);
    dt_reduction_free(reduction);
    free(reduction);
    return reduced;
}
