#include "gen/loopw/simplifier.h"

#include "gen/reduce/reduction.h"
#include "oracle/core/tree/integer.h"
#include "oracle/loopw/tree.h"

static DtRank rank(const DtNode *node) {
    switch ((LwKind)node->kind) {
    case LW_IF:
    case LW_WHILE:
    case LW_FOR:
    case LW_CALL:
    case LW_BINARY:
    case LW_NOT:
    case LW_PROC_VALUE:
    case LW_PROCEDURE:
        return DT_RANK_CONSTRUCT;
    case LW_ASSIGN:
    case LW_SEQUENCE:
    case LW_DECLARE:
    case LW_NAME:
    case LW_VARIABLE:
    case LW_CONSTANT:
        return DT_RANK_SCAFFOLD;
    default:
        return DT_RANK_CONSTANT;
    }
}

static void *new_node(DtReduction *reduction, LwKind kind) {
    return dt_node_new(&reduction->scratch, &lw_schema, kind);
}

static DtNode *integer(DtReduction *reduction, DtInteger value) {
    LwInt *node = new_node(reduction, LW_INT);
    node->value = value;
    return &node->node;
}

static DtNode *boolean(DtReduction *reduction, bool value) {
    LwBool *node = new_node(reduction, LW_BOOL);
    node->value = value;
    return &node->node;
}

// Each is tried only where it may stand, and only if it is simpler.
static bool replace_by_leaf(DtReduction *reduction, size_t at) {
    const DtNode *const leaves[] = {new_node(reduction, LW_NULL),
                                    new_node(reduction, LW_INT_TYPE),
                                    integer(reduction, (DtInteger){.value = 0}),
                                    integer(reduction, (DtInteger){.value = 1}),
                                    boolean(reduction, false),
                                    boolean(reduction, true)};
    for (size_t i = 0; i < DT_COUNT(leaves); i++) {
        bool is_type = leaves[i]->kind == LW_INT_TYPE;
        if (dt_fits(&lw_schema, &reduction->spots[at], leaves[i]) &&
            (is_type ? dt_try_everywhere : dt_try_node)(reduction, at, leaves[i])) {
            return true;
        }
    }
    return false;
}

static bool fold_arithmetic(DtReduction *reduction, size_t at) {
    const LwBinary *binary = (const LwBinary *)reduction->spots[at].node;
    if (binary->node.kind != LW_BINARY || binary->op > LW_MUL || binary->left->kind != LW_INT ||
        binary->right->kind != LW_INT) {
        return false;
    }
    mpz_t left;
    mpz_t right;
    mpz_inits(left, right, NULL);
    dt_integer_to_mpz(((const LwInt *)binary->left)->value, left);
    dt_integer_to_mpz(((const LwInt *)binary->right)->value, right);
    (binary->op == LW_ADD ? mpz_add : binary->op == LW_SUB ? mpz_sub : mpz_mul)(left, left, right);
    DtInteger result = dt_integer_from_mpz(left, &reduction->scratch);
    mpz_clears(left, right, NULL);
    return dt_try_node(reduction, at, integer(reduction, result));
}

// `list` with the items of `middle` in the place of `removed` of its own, from `index` on.
static DtList spliced(DtArena *arena, DtList list, uint32_t index, uint32_t removed,
                      DtList middle) {
    DtList result = {.count = list.count - removed + middle.count};
    result.items = DT_NEW_ARRAY(arena, DtNode *, result.count);
    for (uint32_t i = 0; i < result.count; i++) {
        result.items[i] = i < index                  ? list.items[i]
                          : i < index + middle.count ? middle.items[i - index]
                                                     : list.items[i - middle.count + removed];
    }
    return result;
}

static bool flatten_sequence(DtReduction *reduction, size_t at) {
    const DtSpot *spot = &reduction->spots[at];
    const DtNode *parent = reduction->spots[spot->parent].node;
    if (at == 0 || spot->node->kind != LW_SEQUENCE || parent->kind != LW_SEQUENCE) {
        return false;
    }
    LwSequence flat = *(const LwSequence *)parent;
    flat.items = spliced(&reduction->scratch, flat.items, spot->item, 1,
                         ((const LwSequence *)spot->node)->items);
    return dt_try_node(reduction, spot->parent, &flat.node);
}

// Moves a block's declarations to the end of those of the block around it.
static bool merge_blocks(DtReduction *reduction, size_t at) {
    const DtSpot *spots = reduction->spots;
    if (spots[at].node->kind != LW_DECLARE || at == 0 || spots[at].field->sorts == LW_SORT_BLOCK) {
        return false;
    }
    size_t outer = spots[at].parent;
    while (outer && spots[outer].node->kind != LW_DECLARE) {
        outer = spots[outer].parent;
    }
    if (spots[outer].node->kind != LW_DECLARE) {
        return false;
    }
    const LwDeclare *inner = (const LwDeclare *)spots[at].node;
    DtNode *tree = inner->body ? inner->body : new_node(reduction, LW_NULL);
    for (size_t i = at; i != outer; i = spots[i].parent) {
        DtNode *parent = dt_clone(&reduction->scratch, &lw_schema, spots[spots[i].parent].node);
        dt_set_child(parent, &spots[i], tree);
        tree = parent;
    }
    LwDeclare *merged = (LwDeclare *)tree;
    merged->decls =
        spliced(&reduction->scratch, merged->decls, merged->decls.count, 0, inner->decls);
    return dt_try_node(reduction, outer, tree);
}

// A loop becomes its first or its last turn.
static bool keep_one_turn(DtReduction *reduction, size_t at) {
    const LwFor *loop = (const LwFor *)reduction->spots[at].node;
    if (loop->node.kind != LW_FOR) {
        return false;
    }
    LwObject *counter = new_node(reduction, LW_CONSTANT);
    *counter =
        (LwObject){counter->node, loop->counter, new_node(reduction, LW_INT_TYPE), loop->from};
    DtNode *decls[] = {&counter->node};
    LwDeclare block = {{.kind = LW_DECLARE}, {.items = decls, .count = 1}, loop->body};
    if (dt_try_node(reduction, at, &block.node)) {
        return true;
    }
    counter->value = loop->to;
    return dt_try_node(reduction, at, &block.node);
}

// One end alone could not be changed without making the loop empty or endless.
static bool count_from_one(DtReduction *reduction, size_t at) {
    if (reduction->spots[at].node->kind != LW_FOR) {
        return false;
    }
    LwFor loop = *(const LwFor *)reduction->spots[at].node;
    loop.from = integer(reduction, (DtInteger){.value = 1});
    for (int64_t turns = 1; turns <= 3; turns++) {
        loop.to = integer(reduction, (DtInteger){.value = turns});
        if (dt_try_node(reduction, at, &loop.node)) {
            return true;
        }
    }
    return false;
}

static DtPass *const faithful[] = {
    flatten_sequence, merge_blocks,     fold_arithmetic, keep_one_turn,
    lwg_drop_formal,  lwg_inline_value, lwg_inline_call, NULL};
static DtPass *const bold[] = {replace_by_leaf, count_from_one, lwg_merge_name, lwg_use_input,
                               NULL};

const DtSimplifier lwg_simplifier = {.rank = rank, .faithful = faithful, .bold = bold};
