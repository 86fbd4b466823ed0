#include "oracle/core/tree/tree.h"

size_t dt_tree_count_kinds(const DtSchema *schema, const DtNode *tree, uint64_t *counts) {
    const DtKind *kind = &schema->kinds[tree->kind];
    size_t size = !kind->is_record;
    counts[tree->kind]++;
    for (size_t f = 0; f < kind->field_count; f++) {
        DtList children = dt_field_children(tree, &kind->fields[f]);
        for (size_t i = 0; i < children.count; i++) {
            size += children.items[i] ? dt_tree_count_kinds(schema, children.items[i], counts) : 0;
        }
    }
    return size;
}

size_t dt_tree_size(const DtSchema *schema, const DtNode *tree) {
    uint64_t counts[DT_MOST_KINDS] = {0};
    return tree ? dt_tree_count_kinds(schema, tree, counts) : 0;
}

size_t dt_tree_depth(const DtSchema *schema, const DtNode *tree) {
    if (!tree) {
        return 0;
    }
    const DtKind *kind = &schema->kinds[tree->kind];
    size_t deepest = 0;
    for (size_t f = 0; f < kind->field_count; f++) {
        DtList children = dt_field_children(tree, &kind->fields[f]);
        for (size_t i = 0; i < children.count; i++) {
            size_t depth = dt_tree_depth(schema, children.items[i]);
            deepest = depth > deepest ? depth : deepest;
        }
    }
    return deepest + 1;
}

static bool lists_equal(const DtSchema *schema, const DtField *field, const DtList *a,
                        const DtList *b) {
    bool may_be_empty_or_absent = (field->flags & (DT_OPTIONAL | DT_NONEMPTY)) == DT_OPTIONAL;
    if (a->count != b->count || (may_be_empty_or_absent && !a->count && a->present != b->present)) {
        return false;
    }
    for (size_t i = 0; i < a->count; i++) {
        if (!dt_tree_equal(schema, a->items[i], b->items[i])) {
            return false;
        }
    }
    return true;
}

static bool names_equal(const DtNames *a, const DtNames *b) {
    bool equal = a->count == b->count;
    for (size_t i = 0; equal && i < a->count; i++) {
        equal = dt_text_equal(a->items[i], b->items[i]);
    }
    return equal;
}

static bool integers_equal(const DtInteger *a, const DtInteger *b) {
    if (a->digits || b->digits) {
        return a->digits && b->digits && strcmp(a->digits, b->digits) == 0;
    }
    return a->value == b->value;
}

static bool optional_numbers_equal(const DtOptionalNumber *a, const DtOptionalNumber *b) {
    return a->present == b->present && (!a->present || a->value == b->value);
}

static bool fields_equal(const DtSchema *schema, const DtField *field, const void *a,
                         const void *b) {
    switch (field->type) {
    case DT_FIELD_NODE:
        return dt_tree_equal(schema, *(DtNode *const *)a, *(DtNode *const *)b);
    case DT_FIELD_LIST:
        return lists_equal(schema, field, a, b);
    case DT_FIELD_NAMES:
        return names_equal(a, b);
    case DT_FIELD_INTEGER:
        return integers_equal(a, b);
    case DT_FIELD_NUMBER:
        return *(const double *)a == *(const double *)b;
    case DT_FIELD_OPTIONAL_NUMBER:
        return optional_numbers_equal(a, b);
    case DT_FIELD_BOOL:
        return *(const bool *)a == *(const bool *)b;
    case DT_FIELD_CHOICE:
        return *(const unsigned *)a == *(const unsigned *)b;
    default:
        return dt_text_equal(*(const DtText *)a, *(const DtText *)b);
    }
}

bool dt_tree_equal(const DtSchema *schema, const DtNode *a, const DtNode *b) {
    if (a == b || !a || !b || a->kind != b->kind) {
        return a == b;
    }
    const DtKind *kind = &schema->kinds[a->kind];
    for (size_t f = 0; f < kind->field_count; f++) {
        const DtField *field = &kind->fields[f];
        if (!fields_equal(schema, field, dt_field(a, field), dt_field(b, field))) {
            return false;
        }
    }
    return true;
}

static void own_text(DtArena *arena, DtText *text) {
    if (text->bytes) {
        *text = dt_text_copy(arena, text->bytes, text->length);
    }
}

// Replaces what the field points to, other than children, by copies.
static void own_field(DtArena *arena, DtFieldType type, void *address) {
    if (type == DT_FIELD_LIST) {
        DtList *list = address;
        list->items = dt_duplicate(arena, list->items, list->count * sizeof(DtNode *));
    } else if (type == DT_FIELD_NAMES) {
        DtNames *names = address;
        names->items = dt_duplicate(arena, names->items, names->count * sizeof(DtText));
        for (size_t i = 0; i < names->count; i++) {
            own_text(arena, &names->items[i]);
        }
    } else if (type == DT_FIELD_NAME || type == DT_FIELD_STRING || type == DT_FIELD_CHARACTER) {
        own_text(arena, address);
    } else if (type == DT_FIELD_INTEGER && ((DtInteger *)address)->digits) {
        DtInteger *integer = address;
        integer->digits = dt_duplicate(arena, integer->digits, strlen(integer->digits) + 1);
    }
}

DtNode *dt_tree_copy(DtArena *arena, const DtSchema *schema, const DtNode *tree) {
    if (!tree) {
        return NULL;
    }
    const DtKind *kind = &schema->kinds[tree->kind];
    DtNode *copy = dt_duplicate(arena, tree, kind->size);
    for (size_t f = 0; f < kind->field_count; f++) {
        own_field(arena, kind->fields[f].type, dt_field(copy, &kind->fields[f]));
        DtList children = dt_field_children(copy, &kind->fields[f]);
        for (size_t i = 0; i < children.count; i++) {
            children.items[i] = dt_tree_copy(arena, schema, children.items[i]);
        }
    }
    return copy;
}

// Appends the path from `tree` down to `node`, or leaves the buffer as it was.
static bool put_path(DtBuffer *buffer, const DtSchema *schema, const DtNode *tree,
                     const DtNode *node) {
    if (!tree || tree == node) {
        return tree != NULL;
    }
    const DtKind *kind = &schema->kinds[tree->kind];
    size_t start = buffer->length;
    for (size_t f = 0; f < kind->field_count; f++) {
        DtList children = dt_field_children(tree, &kind->fields[f]);
        for (uint32_t i = 0; i < children.count; i++) {
            dt_put_char(buffer, '.');
            dt_put(buffer, kind->fields[f].name);
            if (kind->fields[f].type == DT_FIELD_LIST) {
                dt_put_char(buffer, '[');
                dt_put_integer(buffer, i);
                dt_put_char(buffer, ']');
            }
            if (put_path(buffer, schema, children.items[i], node)) {
                return true;
            }
            dt_buffer_truncate(buffer, start);
        }
    }
    return false;
}

void dt_put_place(DtBuffer *buffer, const DtSchema *schema, const DtNode *root,
                  const DtNode *node) {
    if (node->line) {
        dt_put_format(buffer, "line %u, column %u", node->line, (unsigned)node->column);
        return;
    }
    dt_put(buffer, "program");
    put_path(buffer, schema, root, node);
}
