// Passes that take a name out of a program. They go by spelling and ignore scope: where that is
// wrong, the reducer's test refuses the result.
#include "gen/loopw/renaming.h"
#include "gen/loopw/simplifier.h"
#include "gen/reduce/reduction.h"
#include "oracle/loopw/tree.h"

// Only this many inputs are tried in a name's place.
enum { MOST_STAND_INS = 6 };

// A copy to change in place, with its nodes at the same indices as the original's.
static const DtSpot *copy_with_spots(DtReduction *reduction, const DtNode *tree, size_t *count) {
    DtNode *copy = dt_tree_copy(&reduction->scratch, &lw_schema, tree);
    return dt_list_spots(&reduction->scratch, &lw_schema, copy, count);
}

static void remove_item(DtList *list, uint32_t index) {
    list->count--;
    memmove((void *)(list->items + index), (const void *)(list->items + index + 1),
            (list->count - index) * sizeof(DtNode *));
}

static bool is_use_of(const DtNode *node, DtText name) {
    return (node->kind == LW_NAME || node->kind == LW_ASSIGN) &&
           dt_text_equal(*lwg_name_in(node), name);
}

// Puts `value` for the reads of `name`, and for the targets too if it is a name.
static void substitute(DtReduction *reduction, const DtSpot *spots, size_t first, size_t end,
                       DtText name, const DtNode *value) {
    for (size_t at = first; at < end; at++) {
        if (!is_use_of(spots[at].node, name)) {
            continue;
        }
        if (value->kind == LW_NAME) {
            *lwg_name_in(spots[at].node) = *lwg_name_in(value);
        } else if (spots[at].node->kind == LW_NAME) {
            dt_set_child(spots[spots[at].parent].node, &spots[at],
                         dt_tree_copy(&reduction->scratch, &lw_schema, value));
        }
    }
}

static DtList *parameter_list(const DtNode *node) {
    switch (node->kind) {
    case LW_CALL:
        return &((LwCall *)node)->args;
    case LW_PROCEDURE:
        return &((LwProcedure *)node)->formals;
    case LW_PROC_TYPE:
        return &((LwProcType *)node)->params;
    default:
        return NULL;
    }
}

static bool declares_or_calls(const DtNode *node, DtText name) {
    return node->kind == LW_CALL
               ? is_use_of(((const LwCall *)node)->callee, name)
               : node->kind == LW_PROCEDURE && dt_text_equal(*lwg_name_in(node), name);
}

// With `everywhere`, every list of the same length loses the item, since types must match. Uses of
// the formal become uses of `stand_in`, unless that is NULL.
static bool try_without_formal(DtReduction *reduction, size_t at, bool everywhere,
                               const DtNode *stand_in) {
    const DtSpot *formal = &reduction->spots[at];
    const LwProcedure *procedure = (const LwProcedure *)reduction->spots[formal->parent].node;
    size_t count = 0;
    const DtSpot *spots = copy_with_spots(reduction, reduction->best.program, &count);
    for (size_t i = 0; stand_in && i < count; i++) {
        if (spots[i].node->kind == LW_FORMAL && spots[i].item == formal->item &&
            (i == at || everywhere)) {
            size_t body_count = 0;
            const DtNode *body = ((const LwProcedure *)spots[spots[i].parent].node)->body;
            const DtSpot *inside =
                dt_list_spots(&reduction->scratch, &lw_schema, body, &body_count);
            substitute(reduction, inside, 0, body_count, *lwg_name_in(spots[i].node), stand_in);
        }
    }
    for (size_t i = 0; i < count; i++) {
        DtList *list = parameter_list(spots[i].node);
        if (list && list->count == procedure->formals.count &&
            (everywhere || declares_or_calls(spots[i].node, procedure->name))) {
            remove_item(list, formal->item);
        }
    }
    return dt_try_program(reduction, spots[0].node);
}

// What the first call that could be of this procedure passes for the formal; or NULL.
static const DtNode *first_argument(const DtReduction *reduction, size_t at, bool everywhere) {
    const DtSpot *formal = &reduction->spots[at];
    const LwProcedure *procedure = (const LwProcedure *)reduction->spots[formal->parent].node;
    for (size_t i = 0; i < reduction->spot_count; i++) {
        const LwCall *call = (const LwCall *)reduction->spots[i].node;
        if (call->node.kind == LW_CALL && call->args.count == procedure->formals.count &&
            (everywhere || is_use_of(call->callee, procedure->name))) {
            return call->args.items[formal->item];
        }
    }
    return NULL;
}

bool lwg_drop_formal(DtReduction *reduction, size_t at) {
    const DtSpot *spot = &reduction->spots[at];
    if (spot->node->kind != LW_FORMAL ||
        reduction->spots[spot->parent].node->kind != LW_PROCEDURE) {
        return false;
    }
    for (int everywhere = 0; everywhere < 2; everywhere++) {
        const DtNode *argument = first_argument(reduction, at, everywhere);
        if (try_without_formal(reduction, at, everywhere, NULL) ||
            (argument && try_without_formal(reduction, at, everywhere, argument))) {
            return true;
        }
    }
    return false;
}

// The declaration goes, and its uses become `value`.
static bool try_without_declaration(DtReduction *reduction, size_t at, const DtNode *value) {
    const DtSpot *spot = &reduction->spots[at];
    size_t count = 0;
    const DtSpot *spots = copy_with_spots(reduction, reduction->spots[spot->parent].node, &count);
    substitute(reduction, spots, spot->end - spot->parent, count, *lwg_name_in(spot->node), value);
    remove_item(&((LwDeclare *)spots[0].node)->decls, spot->item);
    return dt_try_node(reduction, spot->parent, spots[0].node);
}

static bool is_object(const DtNode *node) {
    return node->kind == LW_VARIABLE || node->kind == LW_CONSTANT;
}

bool lwg_inline_value(DtReduction *reduction, size_t at) {
    const LwObject *object = (const LwObject *)reduction->spots[at].node;
    return is_object(&object->node) && object->value &&
           try_without_declaration(reduction, at, object->value);
}

static const DtNode *name_node(DtReduction *reduction, DtText name) {
    LwName *node = dt_node_new(&reduction->scratch, &lw_schema, LW_NAME);
    node->name = name;
    return &node->node;
}

// An input does a variable's work, or an earlier procedure a later one's.
bool lwg_merge_name(DtReduction *reduction, size_t at) {
    const DtNode *node = reduction->spots[at].node;
    DtData inputs = reduction->best.inputs;
    for (size_t i = 0; is_object(node) && i < inputs.count && i < MOST_STAND_INS; i++) {
        if (try_without_declaration(reduction, at, name_node(reduction, dt_text(inputs.keys[i])))) {
            return true;
        }
    }
    size_t tried = 0;
    for (size_t i = at; node->kind == LW_PROCEDURE && i > 0 && tried < MOST_STAND_INS; i--) {
        const DtSpot *other = &reduction->spots[i];
        if (other->node->kind != LW_PROCEDURE || other->end > at) {
            continue;
        }
        tried++;
        if (try_without_declaration(reduction, at,
                                    name_node(reduction, *lwg_name_in(other->node)))) {
            return true;
        }
    }
    return false;
}

// One input does another's work, and that one goes.
bool lwg_use_input(DtReduction *reduction, size_t at) {
    DtData inputs = reduction->best.inputs;
    for (size_t gone = 0; at == 0 && gone < inputs.count && gone < MOST_STAND_INS; gone++) {
        DtData rest = inputs;
        DtData *items =
            dt_duplicate(&reduction->scratch, inputs.items, inputs.count * sizeof *items);
        const char **keys = dt_duplicate(&reduction->scratch, (const void *)inputs.keys,
                                         inputs.count * sizeof *keys);
        rest.count--;
        items[gone] = items[rest.count];
        keys[gone] = keys[rest.count];
        for (size_t kept = 0; kept < rest.count && kept < MOST_STAND_INS; kept++) {
            size_t count = 0;
            const DtSpot *spots = copy_with_spots(reduction, reduction->best.program, &count);
            substitute(reduction, spots, 0, count, dt_text(inputs.keys[gone]),
                       name_node(reduction, dt_text(keys[kept])));
            DtCase subject = reduction->best;
            subject.program = (DtNode *)spots[0].node;
            subject.inputs = dt_object(keys, items, rest.count);
            if (dt_try_case(reduction, &subject)) {
                return true;
            }
        }
    }
    return false;
}

static bool try_inlining(DtReduction *reduction, size_t declaration, size_t use) {
    const LwProcedure *procedure = (const LwProcedure *)reduction->spots[declaration].node;
    const LwCall *call = (const LwCall *)reduction->spots[use].node;
    size_t count = 0;
    const DtSpot *body = copy_with_spots(reduction, procedure->body, &count);
    for (uint32_t i = 0; i < call->args.count; i++) {
        substitute(reduction, body, 0, count, *lwg_name_in(procedure->formals.items[i]),
                   call->args.items[i]);
    }
    const DtSpot *spots = copy_with_spots(reduction, reduction->best.program, &count);
    dt_set_child(spots[spots[use].parent].node, &spots[use], (DtNode *)body[0].node);
    remove_item(&((LwDeclare *)spots[spots[declaration].parent].node)->decls,
                spots[declaration].item);
    return dt_try_program(reduction, spots[0].node);
}

// A procedure's body takes the place of its first call, and the procedure goes.
bool lwg_inline_call(DtReduction *reduction, size_t at) {
    const DtSpot *spots = reduction->spots;
    if (spots[at].node->kind != LW_PROCEDURE) {
        return false;
    }
    const LwProcedure *procedure = (const LwProcedure *)spots[at].node;
    for (size_t use = spots[at].end; use < spots[spots[at].parent].end; use++) {
        const LwCall *call = (const LwCall *)spots[use].node;
        if (call->node.kind == LW_CALL && is_use_of(call->callee, procedure->name)) {
            return call->args.count == procedure->formals.count && try_inlining(reduction, at, use);
        }
    }
    return false;
}
