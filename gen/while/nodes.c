#include "gen/while/nodes.h"

#include "oracle/core/tree/integer.h"

#define MAKE(...) (nodes->count++, DT_NEW_NODE(nodes->arena, __VA_ARGS__))

DtNode *whg_skip(WhgNodes *nodes) {
    nodes->count++;
    return dt_duplicate(nodes->arena, &(DtNode){.kind = WH_SKIP}, sizeof(DtNode));
}

DtNode *whg_sequence(WhgNodes *nodes, DtList items) {
    return MAKE(WhSequence, WH_SEQUENCE, items);
}

DtNode *whg_pair(WhgNodes *nodes, DtNode *first, DtNode *second) {
    DtNode *items[] = {first, second};
    return whg_sequence(nodes, (DtList){dt_duplicate(nodes->arena, items, sizeof items), 2, true});
}

DtNode *whg_assign_to(WhgNodes *nodes, DtNode *target, DtNode *value) {
    return MAKE(WhAssign, WH_ASSIGN, target, value);
}

DtNode *whg_assign(WhgNodes *nodes, DtText name, DtNode *value) {
    return whg_assign_to(nodes, whg_name(nodes, name), value);
}

DtNode *whg_if(WhgNodes *nodes, DtNode *cond, DtNode *then, DtNode *otherwise) {
    return MAKE(WhIf, WH_IF, cond, then, otherwise);
}

DtNode *whg_while(WhgNodes *nodes, DtNode *cond, DtNode *body) {
    return MAKE(WhWhile, WH_WHILE, cond, body);
}

DtNode *whg_block(WhgNodes *nodes, DtNames names, DtNode *body) {
    return MAKE(WhBlock, WH_BLOCK, names, body);
}

DtNode *whg_write(WhgNodes *nodes, DtNode *value) {
    return MAKE(WhWrite, WH_WRITE, value);
}

DtNode *whg_literal(WhgNodes *nodes, DtInteger value) {
    return MAKE(WhInt, WH_INT, value);
}

DtNode *whg_int(WhgNodes *nodes, int64_t value) {
    return whg_literal(nodes, dt_integer_of(value, nodes->arena));
}

DtNode *whg_name(WhgNodes *nodes, DtText name) {
    return MAKE(WhName, WH_NAME, name);
}

DtNode *whg_unary(WhgNodes *nodes, WhUnaryOp op, DtNode *operand) {
    return MAKE(WhUnary, WH_UNARY, op, operand);
}

DtNode *whg_binary(WhgNodes *nodes, WhBinaryOp op, DtNode *left, DtNode *right) {
    return MAKE(WhBinary, WH_BINARY, op, left, right);
}

DtNode *whg_copy(WhgNodes *nodes, const DtNode *tree) {
    nodes->count += dt_tree_size(&wh_schema, tree);
    return dt_tree_copy(nodes->arena, &wh_schema, tree);
}

DtNode *whg_joined(WhgNodes *nodes, DtList items) {
    return items.count == 1 ? items.items[0] : whg_sequence(nodes, items);
}

void whg_append(WhgNodes *nodes, DtList *list, DtNode *item) {
    list->items = dt_grow(nodes->arena, list->items, list->count, sizeof(DtNode *));
    list->items[list->count++] = item;
    list->present = true;
}

WhBinaryOp whg_mirrored(WhBinaryOp op) {
    static const WhBinaryOp mirrors[WH_BINARY_COUNT] = {
        [WH_ADD] = WH_ADD, [WH_SUB] = WH_BINARY_COUNT,
        [WH_MUL] = WH_MUL, [WH_DIV] = WH_BINARY_COUNT,
        [WH_EQ] = WH_EQ,   [WH_NE] = WH_NE,
        [WH_GT] = WH_LT,   [WH_GE] = WH_LE,
        [WH_LT] = WH_GT,   [WH_LE] = WH_GE,
        [WH_AND] = WH_AND, [WH_OR] = WH_OR};
    return mirrors[op];
}
