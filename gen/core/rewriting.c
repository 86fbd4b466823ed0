#include "gen/core/rewriting.h"

bool dt_rewrite_at(const DtSchema *schema, DtRewriteStep *step, DtNode **slot, DtArena *arena) {
    const DtKind *kind = &schema->kinds[(*slot)->kind];
    bool changed = false;
    for (size_t f = 0; f < kind->field_count; f++) {
        DtList children = dt_field_children(*slot, &kind->fields[f]);
        for (uint32_t i = 0; i < children.count; i++) {
            changed |= children.items[i] && dt_rewrite_at(schema, step, &children.items[i], arena);
        }
    }
    DtNode *other = step(*slot, arena);
    *slot = other ? other : *slot;
    return changed || other;
}

static DtNames names_in(const DtNode *node, const DtField *field) {
    if (field->type == DT_FIELD_NAME) {
        DtText *name = dt_field(node, field);
        return (DtNames){name, name->bytes != NULL};
    }
    return field->type == DT_FIELD_NAMES ? *(DtNames *)dt_field(node, field) : (DtNames){0};
}

static void list_names(const DtSchema *schema, const DtNode *node, bool (*test)(const DtNode *),
                       DtNameSlots *slots, DtArena *arena) {
    const DtKind *kind = &schema->kinds[node->kind];
    for (size_t f = 0; f < kind->field_count; f++) {
        DtNames names = names_in(node, &kind->fields[f]);
        for (size_t i = 0; i < names.count && (!test || test(node)); i++) {
            slots->items = dt_grow(arena, slots->items, slots->count, sizeof(DtText *));
            slots->items[slots->count++] = &names.items[i];
        }
        DtList children = dt_field_children(node, &kind->fields[f]);
        for (size_t i = 0; i < children.count; i++) {
            if (children.items[i]) {
                list_names(schema, children.items[i], test, slots, arena);
            }
        }
    }
}

DtNameSlots dt_list_names(const DtCase *subject, bool (*test)(const DtNode *), DtArena *arena) {
    DtNameSlots slots = {0};
    list_names(subject->language->schema, subject->program, test, &slots, arena);
    return slots;
}

const char *dt_prefixed(const char *prefix, const char *name, DtArena *arena) {
    char *text = dt_alloc(arena, strlen(prefix) + strlen(name) + 1);
    stpcpy(stpcpy(text, prefix), name);
    return text;
}

bool dt_rename_names(DtCase *subject, bool (*test)(const DtNode *), DtArena *arena) {
    DtNameSlots names = dt_list_names(subject, test, arena);
    for (size_t i = 0; i < names.count; i++) {
        *names.items[i] = dt_text(dt_prefixed(DT_RENAMED, names.items[i]->bytes, arena));
    }
    const char **keys = DT_NEW_ARRAY(arena, const char *, subject->inputs.count);
    for (size_t i = 0; i < subject->inputs.count; i++) {
        keys[i] = dt_prefixed(DT_RENAMED, subject->inputs.keys[i], arena);
    }
    subject->inputs.keys = keys;
    return names.count > 0;
}
