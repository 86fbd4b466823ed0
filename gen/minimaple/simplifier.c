// What the reducer needs to know of MiniMaple.
#include "gen/minimaple/minimaple.h"
#include "gen/reduce/reduction.h"
#include "oracle/minimaple/tree.h"

enum { LONGEST_SPELLING = 200, SMALL = 64 };

static bool is_fraction(const MmBinary *binary) {
    return binary->op == MM_DIV && binary->left->kind == MM_INT && binary->right->kind == MM_INT &&
           ((const MmInt *)binary->right)->value.value > 1;
}

static DtRank rank(const DtNode *node) {
    switch (node->kind) {
    case MM_INT:
    case MM_FLOAT:
    case MM_STRING:
    case MM_TYPE_NAME:
        return DT_RANK_CONSTANT;
    case MM_BINARY:
        return is_fraction((const MmBinary *)node) ? DT_RANK_SCAFFOLD : DT_RANK_CONSTRUCT;
    case MM_NAME:
    case MM_SEQUENCE:
    case MM_LIST:
    case MM_ASSIGN:
    case MM_PROC:
    case MM_PROGRAM:
        return DT_RANK_SCAFFOLD;
    default:
        return mm_schema.kinds[node->kind].is_record ? DT_RANK_SCAFFOLD : DT_RANK_CONSTRUCT;
    }
}

// A value is printed as Maple would, and most of that reads back.
static DtNode *spell(DtData value, DtArena *arena) {
    DtData text = dt_member(value, "value");
    DtList statements;
    DtError error;
    if (text.kind != DT_STRING || strlen(text.string) > LONGEST_SPELLING ||
        !mmg_parse(*text.string ? text.string : "NULL", arena, &statements, &error)) {
        return NULL;
    }
    return statements.count == 1 ? statements.items[0] : NULL;
}

static const DtNode *focus(const DtNode *program) {
    DtList body = ((const MmProgram *)program)->body;
    return body.count ? body.items[body.count - 1] : program;
}

static bool try_splice(DtReduction *reduction, size_t at, DtList inner) {
    const DtSpot *spot = &reduction->spots[at];
    DtNode *parent = dt_clone(&reduction->scratch, &mm_schema, reduction->spots[spot->parent].node);
    DtList *list = dt_field(parent, spot->field);
    DtNode **items = DT_NEW_ARRAY(&reduction->scratch, DtNode *, list->count + inner.count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < list->count; i++) {
        DtList part = i == spot->item ? inner : (DtList){&list->items[i], 1, true};
        for (uint32_t j = 0; j < part.count; j++) {
            items[count++] = part.items[j];
        }
    }
    *list = (DtList){items, count, true};
    return dt_try_node(reduction, spot->parent, parent);
}

static bool is_body(const DtField *field) {
    return field && field->type == DT_FIELD_LIST && field->sorts == MM_SORT_STATEMENT;
}

// Puts a body from within a statement in that statement's place.
static bool open_up(DtReduction *reduction, size_t at) {
    const DtSpot *spots = reduction->spots;
    for (size_t i = at + 1; is_body(spots[at].field) && i < spots[at].end && i < at + SMALL; i++) {
        if (is_body(spots[i].field) && spots[i].item == 0 &&
            try_splice(reduction, at,
                       dt_field_children(spots[spots[i].parent].node, spots[i].field))) {
            return true;
        }
    }
    return false;
}

static const DtNode *inline_name(void *context, const DtNode *node, DtArena *arena) {
    (void)arena;
    const MmAssign *assign = context;
    return dt_tree_equal(&mm_schema, node, assign->targets.items[0]) ? assign->value : NULL;
}

// Replaces an assigned name by its value everywhere, and the assignment by the empty sequence.
static bool inline_assignment(DtReduction *reduction, size_t at) {
    const MmAssign *assign = (const MmAssign *)reduction->spots[at].node;
    if (assign->node.kind != MM_ASSIGN || assign->targets.items[0]->kind != MM_NAME ||
        reduction->spots[at].end - at > SMALL) {
        return false;
    }
    DtNode *rest = dt_replace_at(&reduction->scratch, &mm_schema, reduction->spots, at,
                                 dt_node_new(&reduction->scratch, &mm_schema, MM_SEQUENCE));
    return dt_try_program(
        reduction, dt_edit_all(&reduction->scratch, &mm_schema, rest, inline_name, (void *)assign));
}

static DtPass *const bold[] = {open_up, inline_assignment, NULL};

const DtSimplifier mmg_simplifier = {
    .rank = rank, .spell = spell, .valued = MM_SORT_EXPRESSION, .focus = focus, .bold = bold};
