// Changes that keep a program's outcome. None adds a statement, since time counts those, and none
// renames, since names are values.
#include "gen/core/editing.h"
#include "gen/minimaple/minimaple.h"
#include "oracle/minimaple/tree.h"

// Changes the node in place, and says whether it did.
typedef bool Change(DtNode *node, DtArena *arena);

static bool change_all(DtCase *subject, Change *change, DtArena *arena) {
    size_t count = 0;
    const DtSpot *spots = dt_list_spots(arena, &mm_schema, subject->program, &count);
    bool changed = false;
    for (size_t at = 0; at < count; at++) {
        changed |= change((DtNode *)spots[at].node, arena);
    }
    return changed;
}

static DtNode *with_items(MmKind kind, DtNode *const *items, uint32_t count, DtArena *arena) {
    DtList list = {dt_duplicate(arena, items, count * sizeof *items), count, true};
    return DT_NEW_NODE(arena, MmItems, kind, list);
}

// [a, b] becomes [(a, b), ()].
static bool group_items(DtNode *node, DtArena *arena) {
    MmItems *compound = (MmItems *)node;
    if ((node->kind != MM_LIST && node->kind != MM_SET) || compound->items.count < 2) {
        return false;
    }
    DtNode *all = with_items(MM_SEQUENCE, compound->items.items, compound->items.count, arena);
    compound->items.items[0] = all;
    compound->items.items[1] = with_items(MM_SEQUENCE, NULL, 0, arena);
    compound->items.count = 2;
    return true;
}

// An assigned value or a condition e becomes [e][].
static bool pass_through_list(DtNode *node, DtArena *arena) {
    DtNode **place = node->kind == MM_ASSIGN ? &((MmAssign *)node)->value
                     : node->kind == MM_ARM  ? &((MmArm *)node)->cond
                                             : NULL;
    if (place) {
        *place = DT_NEW_NODE(arena, MmApply, MM_INDEX, .of = with_items(MM_LIST, place, 1, arena));
    }
    return place != NULL;
}

static DtNode *or_one(DtNode *node, DtArena *arena) {
    return node ? node : DT_NEW_NODE(arena, MmInt, MM_INT, .value.value = 1);
}

static bool spell_out_loop(DtNode *node, DtArena *arena) {
    MmLoop *loop = (MmLoop *)node;
    if (node->kind != MM_LOOP || (loop->from && loop->by)) {
        return false;
    }
    loop->from = or_one(loop->from, arena);
    loop->by = or_one(loop->by, arena);
    return true;
}

static bool grouping(DtCase *subject, DtArena *arena) {
    return change_all(subject, group_items, arena);
}

static bool listing(DtCase *subject, DtArena *arena) {
    return change_all(subject, pass_through_list, arena);
}

static bool spelling_out(DtCase *subject, DtArena *arena) {
    return change_all(subject, spell_out_loop, arena);
}

const DtRewrite mmg_rewrites[] = {
    {"grouping items", grouping, NULL},
    {"passing values through lists", listing, NULL},
    {"spelling out loops", spelling_out, NULL},
    {0},
};
