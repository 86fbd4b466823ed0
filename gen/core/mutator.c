#include "gen/core/mutator.h"

#include "gen/core/editing.h"

#include <math.h>

enum { MOST_TRIES = 16, MOST_FRESH_NODES = 24, TRIAL_STEPS = 200000, TRIAL_BYTES = 8 << 20 };

typedef struct {
    DtSpot *spots;
    size_t count;
} Tree;

typedef struct {
    const DtRegistryRow *row;
    const DtSchema *schema;
    const DtGenOptions *options;
    const DtCase *donor;
    DtChoices *choices;
    DtArena *arena;
    Tree own, lent;
    DtCase result;
} Mutation;

// Returns what is to stand at the spot, or NULL if the move does not apply there.
typedef const DtNode *Move(Mutation *m, const DtSpot *spot);

static uint32_t choose(const Mutation *m, size_t bound) {
    return dt_choose(m->choices, (uint32_t)bound);
}

static Tree tree_of(const Mutation *m, const DtNode *root) {
    Tree tree = {0};
    tree.spots = dt_list_spots(m->arena, m->schema, root, &tree.count);
    return tree;
}

// A subtree that may stand at the spot. One of the same kind is likelier to have the right type.
static const DtNode *pick(const Mutation *m, Tree from, const DtSpot *spot) {
    bool wants_same = dt_chance(m->choices, 50);
    const DtNode *other = NULL;
    for (size_t i = 0, start = choose(m, from.count); i < from.count; i++) {
        const DtNode *node = from.spots[(start + i) % from.count].node;
        if (node != spot->node && dt_fits(m->schema, spot, node)) {
            if (!wants_same || node->kind == spot->node->kind) {
                return node;
            }
            other = other ? other : node;
        }
    }
    return other;
}

static const DtNode *copy_own(Mutation *m, const DtSpot *spot) {
    return pick(m, m->own, spot);
}

static const DtNode *splice(Mutation *m, const DtSpot *spot) {
    return m->donor ? pick(m, m->lent, spot) : NULL;
}

static const DtNode *hoist(Mutation *m, const DtSpot *spot) {
    size_t at = (size_t)(spot - m->own.spots);
    return pick(m, (Tree){m->own.spots + at, spot->end - at}, spot);
}

// A whole program uses no names from outside, so it is the likeliest piece to be accepted.
static const DtNode *regenerate(Mutation *m, const DtSpot *spot) {
    DtGenOptions options = *m->options;
    options.fixes = m->result.fixes;
    options.random_fixes = false;
    options.machine = m->result.machine;
    options.near_misses = 0;
    options.size = 1 + choose(m, MOST_FRESH_NODES);
    const DtNode *fresh = dt_generate(m->row, &options, m->choices, m->arena).program;
    bool whole = dt_chance(m->choices, 50) && dt_fits(m->schema, spot, fresh);
    return whole ? fresh : pick(m, tree_of(m, fresh), spot);
}

// Puts the subtree inside another: a loop, a scope or a branch, say.
static const DtNode *wrap(Mutation *m, const DtSpot *spot) {
    const DtNode *outer = dt_chance(m->choices, 50) ? splice(m, spot) : regenerate(m, spot);
    if (!outer) {
        return NULL;
    }
    Tree around = tree_of(m, outer);
    size_t at = choose(m, around.count);
    return at && dt_fits(m->schema, &around.spots[at], spot->node)
               ? dt_replace_at(m->arena, m->schema, around.spots, at, spot->node)
               : NULL;
}

static double other_number(const Mutation *m, double number) {
    double step = 1 + choose(m, 4);
    double edge = ldexp(1, (int)choose(m, 34));
    const double others[] = {number + step, number - step, -number, number * 2, number / 2, 0,
                             edge,          edge - 1,      -edge};
    double other = others[choose(m, DT_COUNT(others))];
    return other == 0 || fabs(other) > (double)DT_MOST_EXACT ? 0 : other; // and so never -0
}

static DtText other_name(const Mutation *m, DtText name) {
    for (size_t i = 0, start = choose(m, m->own.count); i < m->own.count; i++) {
        const DtNode *node = m->own.spots[(start + i) % m->own.count].node;
        const DtKind *kind = &m->schema->kinds[node->kind];
        for (size_t f = 0; f < kind->field_count; f++) {
            const DtText *other = dt_field(node, &kind->fields[f]);
            if (kind->fields[f].type == DT_FIELD_NAME && other->bytes &&
                !dt_text_equal(*other, name)) {
                return *other;
            }
        }
    }
    return name;
}

// Deletes, repeats or swaps an item.
static void change_list(const Mutation *m, DtList *list) {
    DtNode **items = DT_NEW_ARRAY(m->arena, DtNode *, list->count + 1);
    memcpy(items, list->items, list->count * sizeof *items);
    uint32_t at = choose(m, list->count);
    uint32_t other = choose(m, list->count);
    uint32_t how = list->count > 1 ? choose(m, 3) : 1;
    if (how == 0) {
        memmove(items + at, items + at + 1, (--list->count - at) * sizeof *items);
    } else if (how == 1) {
        memmove(items + at + 1, items + at, (list->count++ - at) * sizeof *items);
        items[at] = list->items[other];
    } else {
        items[at] = list->items[other];
        items[other] = list->items[at];
    }
    list->items = items;
}

static void change_field(const Mutation *m, const DtField *field, void *value) {
    if (field->type == DT_FIELD_INTEGER) {
        DtInteger *integer = value;
        *integer = (DtInteger){(int64_t)other_number(m, (double)integer->value), NULL};
    } else if (field->type == DT_FIELD_NUMBER) {
        *(double *)value = other_number(m, *(double *)value);
    } else if (field->type == DT_FIELD_OPTIONAL_NUMBER) {
        DtOptionalNumber *number = value;
        *number = (DtOptionalNumber){other_number(m, number->value), true};
    } else if (field->type == DT_FIELD_BOOL) {
        *(bool *)value = !*(bool *)value;
    } else if (field->type == DT_FIELD_CHOICE) {
        size_t count = 0;
        while (field->choices[count]) {
            count++;
        }
        *(unsigned *)value = choose(m, count);
    } else if (field->type == DT_FIELD_NAME) {
        *(DtText *)value = other_name(m, *(DtText *)value);
    } else if (field->type == DT_FIELD_LIST && ((DtList *)value)->count) {
        change_list(m, value);
    } else if (field->type == DT_FIELD_NODE && (field->flags & DT_OPTIONAL)) {
        DtNode **child = value;
        *child = *child ? NULL
                        : (DtNode *)pick(m, m->own, &(DtSpot){m->own.spots->node, field, 0, 0, 0});
    }
}

static const DtNode *change(Mutation *m, const DtSpot *spot) {
    const DtKind *kind = &m->schema->kinds[spot->node->kind];
    if (!kind->field_count) {
        return NULL;
    }
    DtNode *copy = dt_clone(m->arena, m->schema, spot->node);
    const DtField *field = &kind->fields[choose(m, kind->field_count)];
    change_field(m, field, dt_field(copy, field));
    return copy;
}

static bool change_tree(Mutation *m) {
    static Move *const moves[] = {change, change, change,     change, copy_own,
                                  splice, splice, regenerate, wrap,   hoist};
    size_t at = choose(m, m->own.count);
    const DtSpot *spot = &m->own.spots[at];
    const DtNode *node = moves[choose(m, DT_COUNT(moves))](m, spot);
    if (!node || dt_tree_equal(m->schema, node, spot->node)) {
        return false;
    }
    node = dt_tree_copy(m->arena, m->schema, node);
    m->result.program = dt_replace_at(m->arena, m->schema, m->own.spots, at, node);
    return dt_tree_depth(m->schema, m->result.program) <= DT_MOST_TREE_DEPTH;
}

static bool change_case(Mutation *m) {
    size_t fix_count = m->row->language->fix_count;
    uint32_t draw = choose(m, 32);
    if (draw == 0 && m->options->random_fixes && fix_count) {
        m->result.fixes ^= (DtFixes)1 << choose(m, fix_count);
        return true;
    }
    if (draw == 1 && !m->options->machine && m->donor) {
        m->result.machine = m->donor->machine;
        return true;
    }
    return change_tree(m);
}

static bool is_accepted(const Mutation *m) {
    DtEvalOptions options = {.budget = {TRIAL_STEPS, TRIAL_BYTES}, .terse = true};
    DtArenaMark mark = dt_arena_mark(m->arena);
    DtStatus status = m->row->language->reference(&m->result, &options, m->arena).status;
    dt_arena_release(m->arena, mark);
    return status == DT_OK;
}

DtCase dt_mutate(const DtRegistryRow *row, const DtGenOptions *options, const DtCase *subject,
                 const DtCase *donor, DtChoices *choices, DtArena *arena) {
    Mutation m = {.row = row,
                  .schema = row->language->schema,
                  .options = options,
                  .donor = donor,
                  .choices = choices,
                  .arena = arena};
    m.own = tree_of(&m, subject->program);
    m.lent = donor ? tree_of(&m, donor->program) : m.own;
    bool takes_any = dt_chance(choices, options->near_misses);
    DtCase last = *subject;
    for (int tries = 0; tries < MOST_TRIES; tries++) {
        m.result = *subject;
        if (change_case(&m)) {
            last = m.result;
            if (takes_any || is_accepted(&m)) {
                break;
            }
        }
    }
    return last;
}
