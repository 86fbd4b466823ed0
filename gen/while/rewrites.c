// Changes to a program that keep its value, store and time. They hold of faulty programs too.
#include "gen/core/rewriting.h"
#include "gen/while/nodes.h"
#include "gen/while/while.h"

static bool rename_names(DtCase *subject, DtArena *arena) {
    return dt_rename_names(subject, NULL, arena);
}

// With two faults, this may turn an `error` into a `limit`, which is never compared.
static DtNode *swap_operands(DtNode *node, DtArena *arena) {
    WhgNodes *nodes = &(WhgNodes){.arena = arena};
    const WhBinary *binary = (const WhBinary *)node;
    if (node->kind != WH_BINARY || whg_mirrored(binary->op) == WH_BINARY_COUNT) {
        return NULL;
    }
    return whg_binary(nodes, whg_mirrored(binary->op), binary->right, binary->left);
}

static DtNode *swap_arms(DtNode *node, DtArena *arena) {
    WhgNodes *nodes = &(WhgNodes){.arena = arena};
    const WhIf *branch = (const WhIf *)node;
    return node->kind == WH_IF ? whg_if(nodes, whg_unary(nodes, WH_NOT, branch->cond),
                                        branch->otherwise, branch->then)
                               : NULL;
}

static DtNode *regroup(DtNode *node, DtArena *arena) {
    WhgNodes *nodes = &(WhgNodes){.arena = arena};
    if (node->kind != WH_SEQUENCE) {
        return NULL;
    }
    DtList items = ((WhSequence *)node)->items;
    uint32_t half = items.count / 2;
    DtNode *front = half ? whg_sequence(nodes, (DtList){items.items, half, true}) : whg_skip(nodes);
    DtNode *back = whg_sequence(nodes, (DtList){items.items + half, items.count - half, true});
    return whg_pair(nodes, front, back);
}

// The `if` takes the time of the loop's first test. Only innermost loops, or the copies multiply.
static DtNode *peel_loop(DtNode *node, DtArena *arena) {
    WhgNodes *nodes = &(WhgNodes){.arena = arena};
    if (node->kind != WH_WHILE) {
        return NULL;
    }
    const WhWhile *loop = (const WhWhile *)node;
    uint64_t counts[WH_KIND_COUNT] = {0};
    dt_tree_count_kinds(&wh_schema, loop->body, counts);
    if (counts[WH_WHILE]) {
        return NULL;
    }
    DtNode *first_round = whg_pair(nodes, whg_copy(nodes, loop->body), node);
    return whg_if(nodes, whg_copy(nodes, loop->cond), first_round, whg_skip(nodes));
}

static DtNode *split_literal(DtNode *node, DtArena *arena) {
    WhgNodes *nodes = &(WhgNodes){.arena = arena};
    if (node->kind != WH_INT || ((const WhInt *)node)->value.digits) {
        return NULL;
    }
    int64_t value = ((const WhInt *)node)->value.value;
    return whg_binary(nodes, WH_ADD, whg_int(nodes, value - 1), whg_int(nodes, 1));
}

DT_EVERYWHERE(swap_operands)
DT_EVERYWHERE(swap_arms)
DT_EVERYWHERE(regroup)
DT_EVERYWHERE(peel_loop)
DT_EVERYWHERE(split_literal)

const DtRewrite whg_rewrites[] = {
    {"renaming names", rename_names, NULL},
    {"swapping operands", swap_operands_everywhere, NULL},
    {"swapping arms", swap_arms_everywhere, NULL},
    {"regrouping sequences", regroup_everywhere, NULL},
    {"peeling loops", peel_loop_everywhere, NULL},
    {"splitting literals", split_literal_everywhere, NULL},
    {0},
};
