#include "gen/core/editing.h"

typedef struct {
    const DtSchema *schema;
    DtSpot *spots; // NULL while counting
    uint32_t count;
} Listing;

static void list(Listing *listing, DtSpot spot) {
    uint32_t index = listing->count++;
    const DtKind *kind = &listing->schema->kinds[spot.node->kind];
    for (size_t f = 0; f < kind->field_count; f++) {
        DtList children = dt_field_children(spot.node, &kind->fields[f]);
        for (uint32_t i = 0; i < children.count; i++) {
            if (children.items[i]) {
                list(listing, (DtSpot){children.items[i], &kind->fields[f], index, i, 0});
            }
        }
    }
    if (listing->spots) {
        spot.end = listing->count;
        listing->spots[index] = spot;
    }
}

DtSpot *dt_list_spots(DtArena *arena, const DtSchema *schema, const DtNode *tree, size_t *count) {
    Listing listing = {schema, NULL, 0};
    list(&listing, (DtSpot){.node = tree});
    *count = listing.count;
    listing = (Listing){schema, DT_NEW_ARRAY(arena, DtSpot, *count), 0};
    list(&listing, (DtSpot){.node = tree});
    return listing.spots;
}

bool dt_fits(const DtSchema *schema, const DtSpot *spot, const DtNode *node) {
    return (schema->kinds[node->kind].sorts & (spot->field ? spot->field->sorts : schema->root));
}

void *dt_clone(DtArena *arena, const DtSchema *schema, const DtNode *node) {
    const DtKind *kind = &schema->kinds[node->kind];
    DtNode *copy = dt_duplicate(arena, node, kind->size);
    for (size_t f = 0; f < kind->field_count; f++) {
        if (kind->fields[f].type == DT_FIELD_LIST) {
            DtList *items = dt_field(copy, &kind->fields[f]);
            items->items = dt_duplicate(arena, items->items, items->count * sizeof(DtNode *));
        } else if (kind->fields[f].type == DT_FIELD_NAMES) {
            DtNames *names = dt_field(copy, &kind->fields[f]);
            names->items = dt_duplicate(arena, names->items, names->count * sizeof(DtText));
        }
    }
    return copy;
}

void dt_set_child(const DtNode *parent, const DtSpot *spot, DtNode *child) {
    void *address = dt_field(parent, spot->field);
    DtNode **slots = spot->field->type == DT_FIELD_LIST ? ((DtList *)address)->items : address;
    slots[spot->item] = child;
}

DtNode *dt_replace_at(DtArena *arena, const DtSchema *schema, const DtSpot *spots, size_t at,
                      const DtNode *node) {
    DtNode *tree = (DtNode *)node;
    for (; at > 0; at = spots[at].parent) {
        DtNode *parent = dt_clone(arena, schema, spots[spots[at].parent].node);
        dt_set_child(parent, &spots[at], tree);
        tree = parent;
    }
    return tree;
}

typedef struct {
    DtArena *arena;
    const DtSchema *schema;
    DtEdit *rewrite;
    void *context;
} Rewriting;

static DtNode *rewrite_node(const Rewriting *how, const DtNode *node, const DtField *field) {
    const DtNode *other = how->rewrite(how->context, node, how->arena);
    if (other && dt_fits(how->schema, &(DtSpot){.field = field}, other)) {
        return dt_tree_copy(how->arena, how->schema, other);
    }
    const DtKind *kind = &how->schema->kinds[node->kind];
    DtNode *copy = dt_clone(how->arena, how->schema, node);
    for (size_t f = 0; f < kind->field_count; f++) {
        DtList children = dt_field_children(copy, &kind->fields[f]);
        for (size_t i = 0; i < children.count; i++) {
            if (children.items[i]) {
                children.items[i] = rewrite_node(how, children.items[i], &kind->fields[f]);
            }
        }
    }
    return copy;
}

DtNode *dt_edit_all(DtArena *arena, const DtSchema *schema, const DtNode *tree, DtEdit *rewrite,
                    void *context) {
    return rewrite_node(&(Rewriting){arena, schema, rewrite, context}, tree, NULL);
}

DtNames dt_field_names(const DtNode *node, const DtField *field) {
    void *address = dt_field(node, field);
    if (field->type == DT_FIELD_NAME) {
        return (DtNames){address, ((DtText *)address)->bytes != NULL};
    }
    return field->type == DT_FIELD_NAMES ? *(DtNames *)address : (DtNames){0};
}

const DtField *dt_choice_field(const DtKind *kind) {
    for (size_t f = 0; f < kind->field_count; f++) {
        if (kind->fields[f].type == DT_FIELD_CHOICE) {
            return &kind->fields[f];
        }
    }
    return NULL;
}

unsigned dt_choice_of(const DtSchema *schema, const DtNode *node) {
    const DtField *field = dt_choice_field(&schema->kinds[node->kind]);
    return field ? *(const unsigned *)dt_field(node, field) : 0;
}
