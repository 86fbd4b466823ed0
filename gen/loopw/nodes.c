#include "gen/loopw/nodes.h"

#define MAKE(...) (b->room--, DT_NEW_NODE(b->arena, __VA_ARGS__))

void *lwg_node(LwgBuilder *b, LwKind kind) {
    b->room--;
    return dt_node_new(b->arena, &lw_schema, kind);
}

DtNode *lwg_copy(LwgBuilder *b, const DtNode *tree) {
    b->room -= (int)dt_tree_size(&lw_schema, tree);
    return dt_tree_copy(b->arena, &lw_schema, tree);
}

void lwg_append(LwgBuilder *b, DtList *list, DtNode *item) {
    if (item) {
        list->items = dt_grow(b->arena, list->items, list->count, sizeof(DtNode *));
        list->items[list->count++] = item;
    }
}

DtNode *lwg_integer_node(LwgBuilder *b, DtInteger value) {
    return MAKE(LwInt, LW_INT, value);
}

DtNode *lwg_int_node(LwgBuilder *b, int value) {
    return lwg_integer_node(b, (DtInteger){.value = value});
}

DtNode *lwg_bool_node(LwgBuilder *b, bool value) {
    return MAKE(LwBool, LW_BOOL, value);
}

DtNode *lwg_name_node(LwgBuilder *b, DtText name) {
    return MAKE(LwName, LW_NAME, name);
}

DtNode *lwg_binary_node(LwgBuilder *b, LwOperator op, DtNode *left, DtNode *right) {
    return MAKE(LwBinary, LW_BINARY, op, left, right);
}

DtNode *lwg_not_node(LwgBuilder *b, DtNode *operand) {
    return MAKE(LwNot, LW_NOT, operand);
}

DtNode *lwg_assign_node(LwgBuilder *b, DtText name, DtNode *value) {
    b->fuel -= 1;
    return MAKE(LwAssign, LW_ASSIGN, name, value);
}

DtNode *lwg_if_node(LwgBuilder *b, DtNode *cond, DtNode *then, DtNode *otherwise) {
    b->fuel -= 1;
    return MAKE(LwIf, LW_IF, cond, then, otherwise);
}

DtNode *lwg_declare_node(LwgBuilder *b, DtList decls, DtNode *body) {
    b->fuel -= 2 + (int)decls.count;
    return MAKE(LwDeclare, LW_DECLARE, decls, body);
}

DtNode *lwg_object_node(LwgBuilder *b, LwKind kind, const LwgName *name, DtNode *value) {
    return MAKE(LwObject, kind, name->text, lwg_spell_type(b, name->type), value);
}

DtNode *lwg_join(LwgBuilder *b, DtList commands) {
    if (commands.count <= 1) {
        return commands.count ? commands.items[0] : NULL;
    }
    b->fuel -= (int)commands.count - 1;
    return MAKE(LwSequence, LW_SEQUENCE, commands);
}

DtNode *lwg_while_node(LwgBuilder *b, DtNode *cond, DtNode *body) {
    return MAKE(LwWhile, LW_WHILE, cond, body);
}

DtNode *lwg_for_node(LwgBuilder *b, DtText counter, DtNode *from, DtNode *to, DtNode *body) {
    return MAKE(LwFor, LW_FOR, counter, from, to, body);
}
