#include "gen/loopw/rewrites.h"

#include "gen/core/rewriting.h"
#include "gen/loopw/renaming.h"
#include "oracle/loopw/tree.h"

static DtNode *negation(DtNode *operand, DtArena *arena) {
    return DT_NEW_NODE(arena, LwNot, LW_NOT, operand);
}

static DtNode *swap_operands(DtNode *node, DtArena *arena) {
    (void)arena;
    LwBinary *binary = (LwBinary *)node;
    if (node->kind != LW_BINARY || binary->op == LW_SUB) {
        return NULL;
    }
    LwOperator op = binary->op == LW_GT ? LW_LT : binary->op == LW_LT ? LW_GT : binary->op;
    *binary = (LwBinary){binary->node, op, binary->right, binary->left};
    return node;
}

static DtNode *swap_branches(DtNode *node, DtArena *arena) {
    if (node->kind != LW_IF) {
        return NULL;
    }
    LwIf *choice = (LwIf *)node;
    *choice = (LwIf){choice->node, negation(choice->cond, arena), choice->otherwise, choice->then};
    return node;
}

// a; b; c becomes (a; b); c.
static DtNode *regroup_sequence(DtNode *node, DtArena *arena) {
    LwSequence *sequence = (LwSequence *)node;
    if (node->kind != LW_SEQUENCE || sequence->items.count < 3) {
        return NULL;
    }
    LwSequence *front = dt_duplicate(arena, sequence, sizeof *sequence);
    DtNode *const halves[] = {&front->node, front->items.items[--front->items.count]};
    sequence->items.items = dt_duplicate(arena, (const void *)halves, sizeof halves);
    sequence->items.count = DT_COUNT(halves);
    return node;
}

static DtNode *apply_de_morgan(DtNode *node, DtArena *arena) {
    LwBinary *binary = (LwBinary *)node;
    if (node->kind != LW_BINARY || (binary->op != LW_AND && binary->op != LW_OR)) {
        return NULL;
    }
    binary->op = binary->op == LW_AND ? LW_OR : LW_AND;
    binary->left = negation(binary->left, arena);
    binary->right = negation(binary->right, arena);
    return negation(node, arena);
}

// a - b becomes a + b * -1.
static DtNode *add_the_opposite(DtNode *node, DtArena *arena) {
    LwBinary *binary = (LwBinary *)node;
    if (node->kind != LW_BINARY || binary->op != LW_SUB) {
        return NULL;
    }
    DtNode *minus_one = DT_NEW_NODE(arena, LwInt, LW_INT, .value.value = -1);
    LwBinary *opposite = dt_duplicate(arena, binary, sizeof *binary);
    *opposite = (LwBinary){binary->node, LW_MUL, binary->right, minus_one};
    binary->op = LW_ADD;
    binary->right = &opposite->node;
    return node;
}

DT_EVERYWHERE(swap_operands)
DT_EVERYWHERE(swap_branches)
DT_EVERYWHERE(regroup_sequence)
DT_EVERYWHERE(apply_de_morgan)
DT_EVERYWHERE(add_the_opposite)

// The smallest changes come first, since a finding shows the first that matters.
const DtRewrite lwg_rewrites[] = {
    {"renaming names", lwg_rename_all, lwg_restore_locations},
    {"renaming declarations apart", lwg_rename_apart, NULL},
    {"swapping operands", swap_operands_everywhere, NULL},
    {"regrouping sequences", regroup_sequence_everywhere, NULL},
    {"swapping branches", swap_branches_everywhere, NULL},
    {"applying De Morgan's laws", apply_de_morgan_everywhere, NULL},
    {"adding opposites", add_the_opposite_everywhere, NULL},
    {0},
};
