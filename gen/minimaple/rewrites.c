// Changes that keep a program's outcome. None adds a statement, since time counts those, and none
// renames, since names are values.
#include "gen/core/rewriting.h"
#include "gen/minimaple/minimaple.h"
#include "oracle/minimaple/tree.h"

static DtNode *with_items(MmKind kind, DtNode *const *items, uint32_t count, DtArena *arena) {
    DtList list = {dt_duplicate(arena, items, count * sizeof *items), count, true};
    return DT_NEW_NODE(arena, MmItems, kind, list);
}

// [a, b] becomes [(a, b), ()].
static DtNode *group_items(DtNode *node, DtArena *arena) {
    MmItems *compound = (MmItems *)node;
    if ((node->kind != MM_LIST && node->kind != MM_SET) || compound->items.count < 2) {
        return NULL;
    }
    DtNode *all = with_items(MM_SEQUENCE, compound->items.items, compound->items.count, arena);
    compound->items.items[0] = all;
    compound->items.items[1] = with_items(MM_SEQUENCE, NULL, 0, arena);
    compound->items.count = 2;
    return node;
}

// An assigned value or a condition e becomes [e][].
static DtNode *pass_through_list(DtNode *node, DtArena *arena) {
    DtNode **place = node->kind == MM_ASSIGN ? &((MmAssign *)node)->value
                     : node->kind == MM_ARM  ? &((MmArm *)node)->cond
                                             : NULL;
    if (place) {
        *place = DT_NEW_NODE(arena, MmApply, MM_INDEX, .of = with_items(MM_LIST, place, 1, arena));
    }
    return place ? node : NULL;
}

static DtNode *or_one(DtNode *node, DtArena *arena) {
    return node ? node : DT_NEW_NODE(arena, MmInt, MM_INT, .value.value = 1);
}

static DtNode *spell_out_loop(DtNode *node, DtArena *arena) {
    MmLoop *loop = (MmLoop *)node;
    if (node->kind != MM_LOOP || (loop->from && loop->by)) {
        return NULL;
    }
    loop->from = or_one(loop->from, arena);
    loop->by = or_one(loop->by, arena);
    return node;
}

DT_EVERYWHERE(group_items)
DT_EVERYWHERE(pass_through_list)
DT_EVERYWHERE(spell_out_loop)

const DtRewrite mmg_rewrites[] = {
    {"grouping items", group_items_everywhere, NULL},
    {"passing values through lists", pass_through_list_everywhere, NULL},
    {"spelling out loops", spell_out_loop_everywhere, NULL},
    {0},
};
