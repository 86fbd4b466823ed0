// What the reducer needs to know of While.
#include "gen/reduce/reduction.h"
#include "gen/while/nodes.h"
#include "gen/while/while.h"
#include "oracle/core/tree/integer.h"

// Lists and commands this small are searched through; larger ones are first cut by other passes.
enum { SMALL = 48 };

static bool is_bit(const DtNode *node, int64_t most) {
    const DtInteger *literal = node->kind == WH_INT ? &((const WhInt *)node)->value : NULL;
    return literal && !literal->digits && literal->value >= 0 && literal->value <= most;
}

// 0 = 0 and 0 = 1 stand in for the literals that booleans lack.
static bool spells_a_truth(const WhBinary *binary) {
    return binary->op == WH_EQ && is_bit(binary->left, 0) && is_bit(binary->right, 1);
}

static DtRank rank(const DtNode *node) {
    switch (node->kind) {
    case WH_SKIP:
    case WH_INT:
        return DT_RANK_CONSTANT;
    case WH_BINARY:
        return spells_a_truth((const WhBinary *)node) ? DT_RANK_CONSTANT : DT_RANK_CONSTRUCT;
    case WH_UNARY:
    case WH_IF:
    case WH_WHILE:
        return DT_RANK_CONSTRUCT;
    default:
        return DT_RANK_SCAFFOLD;
    }
}

static DtNode *spell(DtData value, DtArena *arena) {
    WhgNodes nodes = {.arena = arena};
    DtData plain = dt_member(value, "value");
    DtInteger integer;
    if (plain.kind == DT_BOOL) {
        return whg_binary(&nodes, WH_EQ, whg_int(&nodes, 0), whg_int(&nodes, !plain.boolean));
    }
    return dt_integer_from_data(plain, arena, &integer) ? whg_literal(&nodes, integer) : NULL;
}

// Among blocks and sequences; NULL if there is none.
static const DtNode *first_block(const DtNode *node) {
    const DtNode *found = node->kind == WH_BLOCK ? node : NULL;
    DtList items = node->kind == WH_SEQUENCE ? ((const WhSequence *)node)->items : (DtList){0};
    for (size_t i = 0; !found && i < items.count; i++) {
        found = first_block(items.items[i]);
    }
    return found;
}

// The last command, since the earlier ones prepare for it; or the variable that it writes. Blocks
// that the reducer could not merge are themselves the point.
static const DtNode *focus(const DtNode *node) {
    uint64_t counts[WH_KIND_COUNT] = {0};
    dt_tree_count_kinds(&wh_schema, node, counts);
    if (counts[WH_BLOCK] > 1 && first_block(node)) {
        return first_block(node);
    }
    if (node->kind == WH_SEQUENCE) {
        DtList items = ((const WhSequence *)node)->items;
        return focus(items.items[items.count - 1]);
    }
    if (node->kind == WH_BLOCK && ((const WhBlock *)node)->body->kind != WH_SKIP) {
        return focus(((const WhBlock *)node)->body);
    }
    if (node->kind == WH_WRITE && ((const WhWrite *)node)->value->kind == WH_NAME) {
        return ((const WhWrite *)node)->value;
    }
    return node;
}

static bool is_command(const DtNode *node) {
    return wh_schema.kinds[node->kind].sorts & WH_SORT_COMMAND;
}

static bool replace_by_skip(DtReduction *reduction, size_t at) {
    const DtNode *node = reduction->spots[at].node;
    return is_command(node) && node->kind != WH_SKIP &&
           dt_try_node(reduction, at, whg_skip(&(WhgNodes){.arena = &reduction->scratch}));
}

// An expression cannot be hoisted into a command's place, but it can be written there.
static bool write_a_part(DtReduction *reduction, size_t at) {
    const DtSpot *spots = reduction->spots;
    WhgNodes nodes = {.arena = &reduction->scratch};
    for (size_t i = at + 1; is_command(spots[at].node) && i < spots[at].end && i < at + SMALL;
         i++) {
        if (!is_command(spots[i].node) &&
            dt_try_node(reduction, at, whg_write(&nodes, (DtNode *)spots[i].node))) {
            return true;
        }
    }
    return false;
}

static bool flatten(DtReduction *reduction, size_t at) {
    if (reduction->spots[at].node->kind != WH_SEQUENCE) {
        return false;
    }
    WhgNodes nodes = {.arena = &reduction->scratch};
    DtList items = ((const WhSequence *)reduction->spots[at].node)->items;
    DtList flat = {0};
    for (size_t i = 0; i < items.count; i++) {
        DtList inner = items.items[i]->kind == WH_SEQUENCE
                           ? ((const WhSequence *)items.items[i])->items
                           : (DtList){&items.items[i], 1, true};
        for (size_t j = 0; j < inner.count; j++) {
            whg_append(&nodes, &flat, inner.items[j]);
        }
    }
    return flat.count > items.count && dt_try_node(reduction, at, whg_sequence(&nodes, flat));
}

typedef struct {
    const DtNode *old, *new;
} Substitution;

static const DtNode *substitute(void *context, const DtNode *node, DtArena *arena) {
    (void)arena;
    const Substitution *substitution = context;
    return node == substitution->old ? substitution->new : NULL;
}

// Moves an inner block's names to the end of the outer one's.
static bool merge_blocks(DtReduction *reduction, size_t at) {
    const DtSpot *spots = reduction->spots;
    DtArena *arena = &reduction->scratch;
    for (size_t i = at + 1; spots[at].node->kind == WH_BLOCK && i < spots[at].end && i < at + SMALL;
         i++) {
        if (spots[i].node->kind != WH_BLOCK) {
            continue;
        }
        const WhBlock *outer = (const WhBlock *)spots[at].node;
        const WhBlock *inner = (const WhBlock *)spots[i].node;
        DtNames names = {.count = outer->names.count + inner->names.count};
        names.items = DT_NEW_ARRAY(arena, DtText, names.count);
        memcpy(names.items, outer->names.items, outer->names.count * sizeof(DtText));
        memcpy(names.items + outer->names.count, inner->names.items,
               inner->names.count * sizeof(DtText));
        DtNode *body = dt_edit_all(arena, &wh_schema, outer->body, substitute,
                                   &(Substitution){&inner->node, inner->body});
        if (dt_try_node(reduction, at, whg_block(&(WhgNodes){.arena = arena}, names, body))) {
            return true;
        }
    }
    return false;
}

// For a fault that needs a second round, but no loop.
static bool unroll(DtReduction *reduction, size_t at) {
    const DtSpot *spot = &reduction->spots[at];
    if (spot->node->kind != WH_WHILE || spot->end - at > SMALL) {
        return false;
    }
    WhgNodes nodes = {.arena = &reduction->scratch};
    DtNode *body = ((const WhWhile *)spot->node)->body;
    return dt_try_node(reduction, at, whg_pair(&nodes, body, whg_copy(&nodes, body)));
}

static DtPass *const faithful[] = {replace_by_skip, write_a_part, flatten, merge_blocks, NULL};
static DtPass *const last[] = {unroll, NULL};

const DtSimplifier whg_simplifier = {
    .rank = rank,
    .spell = spell,
    .valued = WH_SORT_EXPRESSION,
    .focus = focus,
    .faithful = faithful,
    .last = last,
};
