// Passes that take nodes out of the tree.
#include "gen/reduce/reduction.h"

// In a tree this small, any descendant is tried in a node's place, and not just the nearest.
enum { SMALL_TREE = 48 };

bool dt_hoist(DtReduction *reduction, size_t at) {
    const DtSpot *spots = reduction->spots;
    bool goes_deep = spots[at].end - at <= SMALL_TREE;
    for (size_t i = at + 1; i < spots[at].end;) {
        bool fits = dt_fits(reduction->schema, &spots[at], spots[i].node);
        if (fits && dt_try_node(reduction, at, spots[i].node)) {
            return true;
        }
        // A leaf says little about its ancestor, and a long list is better cut in halves.
        bool is_long = spots[i].item >= SMALL_TREE;
        i = is_long ? spots[spots[i].parent].end : fits && !goes_deep ? spots[i].end : i + 1;
    }
    return false;
}

// Tries the small subtrees as whole programs, smallest first: many refusals, and one acceptance in
// place of a long descent.
bool dt_try_subtrees(DtReduction *reduction) {
    for (size_t size = 1; size <= SMALL_TREE; size++) {
        for (size_t at = 1; at < reduction->spot_count; at++) {
            if (reduction->spots[at].end - at == size &&
                dt_try_node(reduction, 0, reduction->spots[at].node)) {
                return true;
            }
        }
    }
    return false;
}

typedef struct {
    const DtSchema *schema;
    const DtNode *model;
    const DtField *field;
} Unwrapping;

static const DtNode *unwrap(void *context, const DtNode *node, DtArena *arena) {
    const Unwrapping *how = context;
    if (node->kind != how->model->kind ||
        dt_choice_of(how->schema, node) != dt_choice_of(how->schema, how->model)) {
        return NULL;
    }
    DtList children = dt_field_children(node, how->field);
    const DtNode *child = children.count ? children.items[0] : NULL;
    bool is_root_sort = child && (how->schema->kinds[child->kind].sorts & how->schema->root);
    return is_root_sort ? dt_edit_all(arena, how->schema, child, unwrap, context) : child;
}

// Takes a wrapper off every node that has one, where operands must all have it or none.
bool dt_hoist_everywhere(DtReduction *reduction, size_t at) {
    const DtSpot *spots = reduction->spots;
    if (spots[at].end == at + 1 || dt_rank(reduction->row, spots[at].node) != DT_RANK_CONSTANT) {
        return false;
    }
    Unwrapping how = {reduction->schema, spots[at].node, spots[at + 1].field};
    return dt_try_program(reduction, dt_edit_all(&reduction->scratch, reduction->schema,
                                                 reduction->best.program, unwrap, &how));
}

static DtNode *without_items(DtReduction *reduction, const DtNode *node, const DtField *field,
                             uint32_t first, uint32_t count) {
    DtNode *copy = dt_clone(&reduction->scratch, reduction->schema, node);
    if (field->type == DT_FIELD_NAMES) {
        DtNames *names = dt_field(copy, field);
        names->count -= count;
        memmove(names->items + first, names->items + first + count,
                (names->count - first) * sizeof(DtText));
        return copy;
    }
    DtList *list = dt_field(copy, field);
    list->count -= count;
    list->present = list->count > 0;
    memmove(list->items + first, list->items + first + count,
            (list->count - first) * sizeof(DtNode *));
    return copy;
}

// All of them, then halves, and so on down to single items. Later items go first, since they are
// the ones that depend on others.
static bool delete_items(DtReduction *reduction, size_t at, const DtField *field) {
    const DtNode *node = reduction->spots[at].node;
    uint32_t length = field->type == DT_FIELD_NAMES ? ((DtNames *)dt_field(node, field))->count
                                                    : ((DtList *)dt_field(node, field))->count;
    bool needs_one = (field->flags & (DT_NONEMPTY | DT_OPTIONAL)) == DT_NONEMPTY;
    for (uint32_t run = length; run > 0; run /= 2) {
        for (uint32_t end = length; end >= run && !(needs_one && run == length); end -= run) {
            DtArenaMark mark = dt_arena_mark(&reduction->scratch);
            if (dt_reduction_spent(reduction)) {
                return false;
            }
            if (dt_try_everywhere(reduction, at,
                                  without_items(reduction, node, field, end - run, run))) {
                return true;
            }
            dt_arena_release(&reduction->scratch, mark);
        }
    }
    return false;
}

static bool clear_field(DtReduction *reduction, size_t at, const DtField *field) {
    size_t size = field->type == DT_FIELD_NODE              ? sizeof(DtNode *)
                  : field->type == DT_FIELD_OPTIONAL_NUMBER ? sizeof(DtOptionalNumber)
                  : field->type == DT_FIELD_NAME            ? sizeof(DtText)
                                                            : 0;
    DtNode *copy = dt_clone(&reduction->scratch, reduction->schema, reduction->spots[at].node);
    memset(dt_field(copy, field), 0, size);
    return dt_try_everywhere(reduction, at, copy);
}

static bool make_null(DtReduction *reduction, size_t at) {
    const DtSpot *spot = &reduction->spots[at];
    return spot->field && (spot->field->flags & DT_NULL_ITEMS) &&
           dt_try_program(reduction, dt_replace_at(&reduction->scratch, reduction->schema,
                                                   reduction->spots, at, NULL));
}

bool dt_delete_parts(DtReduction *reduction, size_t at) {
    const DtKind *kind = &reduction->schema->kinds[reduction->spots[at].node->kind];
    for (size_t f = 0; f < kind->field_count; f++) {
        const DtField *field = &kind->fields[f];
        bool is_list = field->type == DT_FIELD_LIST || field->type == DT_FIELD_NAMES;
        if (is_list ? delete_items(reduction, at, field)
                    : (field->flags & DT_OPTIONAL) && clear_field(reduction, at, field)) {
            return true;
        }
    }
    return make_null(reduction, at);
}

static bool can_fill(const DtSchema *schema, const DtField *field, const DtNode *node,
                     const DtField *source) {
    if (field->type != source->type || field->choices != source->choices ||
        strcmp(field->name, source->name) != 0) {
        return false;
    }
    DtList children = dt_field_children(node, source);
    for (size_t i = 0; i < children.count; i++) {
        const DtNode *child = children.items[i];
        if (!child || !(schema->kinds[child->kind].sorts & field->sorts)) {
            return false;
        }
    }
    return field->sorts ? children.count > 0 : field->flags == source->flags;
}

static size_t field_size(DtFieldType type) {
    static const size_t sizes[] = {[DT_FIELD_NODE] = sizeof(DtNode *),
                                   [DT_FIELD_LIST] = sizeof(DtList),
                                   [DT_FIELD_NAME] = sizeof(DtText),
                                   [DT_FIELD_NAMES] = sizeof(DtNames),
                                   [DT_FIELD_STRING] = sizeof(DtText),
                                   [DT_FIELD_CHARACTER] = sizeof(DtText),
                                   [DT_FIELD_INTEGER] = sizeof(DtInteger),
                                   [DT_FIELD_NUMBER] = sizeof(double),
                                   [DT_FIELD_BOOL] = sizeof(bool),
                                   [DT_FIELD_OPTIONAL_NUMBER] = sizeof(DtOptionalNumber),
                                   [DT_FIELD_CHOICE] = sizeof(unsigned)};
    return sizes[type];
}

// A node of another kind, filled from the fields of the same names; NULL if one is lacking.
static DtNode *as_kind(DtReduction *reduction, const DtNode *node, unsigned into) {
    const DtKind *from = &reduction->schema->kinds[node->kind];
    const DtKind *kind = &reduction->schema->kinds[into];
    DtNode *other = dt_node_new(&reduction->scratch, reduction->schema, into);
    size_t filled = 0;
    for (const DtField *field = kind->fields; field < kind->fields + kind->field_count; field++) {
        size_t s = 0;
        while (s < from->field_count &&
               !can_fill(reduction->schema, field, node, &from->fields[s])) {
            s++;
        }
        if (s < from->field_count) {
            memcpy(dt_field(other, field), dt_field(node, &from->fields[s]),
                   field_size(field->type));
            filled++;
        } else if (!(field->flags & DT_OPTIONAL)) {
            return NULL;
        }
    }
    return filled ? other : NULL;
}

// One construct never becomes another, which could have a bug of its own.
bool dt_change_kind(DtReduction *reduction, size_t at) {
    const DtSpot *spot = &reduction->spots[at];
    for (unsigned kind = 0; kind < reduction->schema->kind_count; kind++) {
        if (kind == spot->node->kind || !reduction->schema->kinds[kind].field_count ||
            !dt_fits(reduction->schema, spot, &(DtNode){.kind = (uint16_t)kind})) {
            continue;
        }
        const DtNode *other = as_kind(reduction, spot->node, kind);
        if (other && dt_rank(reduction->row, other) != DT_RANK_CONSTRUCT &&
            dt_try_node(reduction, at, other)) {
            return true;
        }
    }
    return false;
}

bool dt_replace_by_value(DtReduction *reduction, size_t at) {
    const DtSimplifier *own = reduction->row->generator->simplifier;
    DtData value = dt_has_value(reduction, at) ? dt_value_at(reduction, at) : (DtData){0};
    return value.kind != DT_ABSENT &&
           dt_try_node(reduction, at, own->spell(value, &reduction->scratch));
}
