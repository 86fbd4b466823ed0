#include "oracle/core/json/fields.h"
#include "oracle/core/tree/integer.h"
#include "oracle/core/tree/tree_json.h"

static DtData list_data(const DtSchema *schema, const DtField *field, const DtList *list,
                        DtArena *arena) {
    bool stated_empty = list->present && !(field->flags & DT_NONEMPTY);
    if (!list->count && (field->flags & DT_OPTIONAL) && !stated_empty) {
        return (DtData){0};
    }
    DtData *items = DT_NEW_ARRAY(arena, DtData, list->count);
    for (size_t i = 0; i < list->count; i++) {
        items[i] = list->items[i] ? dt_tree_to_data(schema, list->items[i], arena) : dt_null();
    }
    return dt_array(items, list->count);
}

static DtData names_data(const DtField *field, const DtNames *names, DtArena *arena) {
    if (!names->count && (field->flags & DT_OPTIONAL)) {
        return (DtData){0};
    }
    DtData *items = DT_NEW_ARRAY(arena, DtData, names->count);
    for (size_t i = 0; i < names->count; i++) {
        items[i] = dt_string(names->items[i].bytes);
    }
    return dt_array(items, names->count);
}

static DtData optional_number_data(const DtOptionalNumber *number) {
    return number->present ? dt_number(number->value) : (DtData){0};
}

static DtData field_data(const DtSchema *schema, const DtField *field, const void *address,
                         DtArena *arena) {
    switch (field->type) {
    case DT_FIELD_NODE:
        return dt_tree_to_data(schema, *(DtNode *const *)address, arena);
    case DT_FIELD_LIST:
        return list_data(schema, field, address, arena);
    case DT_FIELD_NAMES:
        return names_data(field, address, arena);
    case DT_FIELD_INTEGER:
        return dt_integer_to_data(*(const DtInteger *)address);
    case DT_FIELD_NUMBER:
        return dt_number(*(const double *)address);
    case DT_FIELD_OPTIONAL_NUMBER:
        return optional_number_data(address);
    case DT_FIELD_BOOL:
        return dt_bool(*(const bool *)address);
    case DT_FIELD_CHOICE:
        return dt_string(field->choices[*(const unsigned *)address]);
    default:
        return dt_string_or_absent(((const DtText *)address)->bytes);
    }
}

DtData dt_tree_to_data(const DtSchema *schema, const DtNode *tree, DtArena *arena) {
    if (!tree) {
        return (DtData){0};
    }
    const DtKind *kind = &schema->kinds[tree->kind];
    const char **keys = DT_NEW_ARRAY(arena, const char *, kind->field_count + 1);
    DtData *items = DT_NEW_ARRAY(arena, DtData, kind->field_count + 1);
    size_t count = 0;
    if (!kind->is_record) {
        keys[count] = "node";
        items[count++] = dt_string(kind->name);
    }
    for (size_t f = 0; f < kind->field_count; f++) {
        const DtField *field = &kind->fields[f];
        keys[count] = field->name;
        items[count] = field_data(schema, field, dt_field(tree, field), arena);
        count += items[count].kind != DT_ABSENT;
    }
    return dt_object(keys, items, count);
}
