#include "gen/loopw/nodes.h"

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
    LwInt *node = lwg_node(b, LW_INT);
    node->value = value;
    return &node->node;
}

DtNode *lwg_int_node(LwgBuilder *b, int value) {
    return lwg_integer_node(b, (DtInteger){.value = value});
}

DtNode *lwg_bool_node(LwgBuilder *b, bool value) {
    LwBool *node = lwg_node(b, LW_BOOL);
    node->value = value;
    return &node->node;
}

DtNode *lwg_name_node(LwgBuilder *b, DtText name) {
    LwName *node = lwg_node(b, LW_NAME);
    node->name = name;
    return &node->node;
}

DtNode *lwg_binary_node(LwgBuilder *b, LwOperator op, DtNode *left, DtNode *right) {
    LwBinary *node = lwg_node(b, LW_BINARY);
    *node = (LwBinary){node->node, op, left, right};
    return &node->node;
}

DtNode *lwg_not_node(LwgBuilder *b, DtNode *operand) {
    LwNot *node = lwg_node(b, LW_NOT);
    node->operand = operand;
    return &node->node;
}

DtNode *lwg_assign_node(LwgBuilder *b, DtText name, DtNode *value) {
    LwAssign *node = lwg_node(b, LW_ASSIGN);
    *node = (LwAssign){node->node, name, value};
    b->fuel -= 1;
    return &node->node;
}

DtNode *lwg_if_node(LwgBuilder *b, DtNode *cond, DtNode *then, DtNode *otherwise) {
    LwIf *node = lwg_node(b, LW_IF);
    *node = (LwIf){node->node, cond, then, otherwise};
    b->fuel -= 1;
    return &node->node;
}

DtNode *lwg_declare_node(LwgBuilder *b, DtList decls, DtNode *body) {
    LwDeclare *node = lwg_node(b, LW_DECLARE);
    *node = (LwDeclare){node->node, decls, body};
    b->fuel -= 2 + (int)decls.count;
    return &node->node;
}

DtNode *lwg_object_node(LwgBuilder *b, LwKind kind, const LwgName *name, DtNode *value) {
    LwObject *node = lwg_node(b, kind);
    *node = (LwObject){node->node, name->text, lwg_spell_type(b, name->type), value};
    return &node->node;
}

DtNode *lwg_join(LwgBuilder *b, DtList commands) {
    if (commands.count <= 1) {
        return commands.count ? commands.items[0] : NULL;
    }
    LwSequence *node = lwg_node(b, LW_SEQUENCE);
    node->items = commands;
    b->fuel -= (int)commands.count - 1;
    return &node->node;
}

DtNode *lwg_while_node(LwgBuilder *b, DtNode *cond, DtNode *body) {
    LwWhile *node = lwg_node(b, LW_WHILE);
    *node = (LwWhile){node->node, cond, body};
    return &node->node;
}

DtNode *lwg_for_node(LwgBuilder *b, DtText counter, DtNode *from, DtNode *to, DtNode *body) {
    LwFor *node = lwg_node(b, LW_FOR);
    *node = (LwFor){node->node, counter, from, to, body};
    return &node->node;
}
