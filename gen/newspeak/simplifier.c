#include "gen/newspeak/simplifier.h"

#include "gen/newspeak/constants.h"

static bool is_expression(const DtNode *node) {
    return ns_schema.kinds[node->kind].sorts & NS_SORT_EXPRESSION;
}

static DtRank rank(const DtNode *node) {
    switch (node->kind) {
    case NS_INT:
    case NS_REAL:
    case NS_BOOL:
    case NS_FLAVOURING:
    case NS_SKIP:
    case NS_VECTOR:
    case NS_STRUCTURE:
    case NS_WIDEN:
        return DT_RANK_CONSTANT;
    case NS_BINARY:
        return ((const NsBinary *)node)->op == NS_REFLAVOUR ? DT_RANK_CONSTANT : DT_RANK_CONSTRUCT;
    case NS_EXPORT:
        return DT_RANK_CONSTRUCT;
    case NS_NAME:
    case NS_TYPE_NAME:
    case NS_SEQUENCE:
    case NS_SCOPE:
        return DT_RANK_SCAFFOLD;
    default:
        return is_expression(node)                                 ? DT_RANK_CONSTRUCT
               : ns_schema.kinds[node->kind].sorts & NS_SORT_GUARD ? DT_RANK_SCAFFOLD
                                                                   : DT_RANK_CONSTANT;
    }
}

static bool reads_clock(const DtNode *node) {
    return node->kind == NS_TAKES || node->kind == NS_ASSERT_TIME || node->kind == NS_FOR_TIME;
}

static bool is_literal(const DtNode *node) {
    return node->kind <= NS_SKIP;
}

// What a block ends with.
static const DtNode *ending(const DtNode *node) {
    if (node->kind == NS_SEQUENCE) {
        DtList items = ((const NsItems *)node)->items;
        return items.items[items.count - 1];
    }
    return node->kind == NS_SCOPE ? ((const NsScope *)node)->body : NULL;
}

// A block that ends in a mere literal is there for what comes before that.
static const DtNode *focus(const DtNode *node) {
    while (ending(node) && !is_literal(ending(node))) {
        node = ending(node);
    }
    if (node->kind == NS_SCOPE) {
        DtList decls = ((const NsScope *)node)->decls;
        return decls.items[decls.count - 1];
    }
    return node;
}

// How much time is taken matters only to a program that reads the clock.
static size_t most_skips(const DtReduction *reduction) {
    enum { SMALL_PROGRAM = 120, MOST_SKIPS = 12 };
    for (size_t i = 0; reduction->spot_count <= SMALL_PROGRAM && i < reduction->spot_count; i++) {
        if (reads_clock(reduction->spots[i].node)) {
            return MOST_SKIPS;
        }
    }
    return 1;
}

static bool may_touch_store(const DtReduction *reduction, size_t at) {
    for (size_t i = at; i < reduction->spots[at].end; i++) {
        unsigned kind = reduction->spots[i].node->kind;
        if (kind == NS_VAR || kind == NS_EXPORT || kind == NS_IMPORT || kind == NS_CALL ||
            kind == NS_ASSIGN || kind == NS_ASSIGN_SLICE || kind == NS_ASSIGN_COMPONENTS) {
            return true;
        }
    }
    return false;
}

// A construct that is needed only to take time, or to touch the store, gives way to the plainest
// thing that does, so that it is not taken for the culprit.
static bool replace_by_stand_in(DtReduction *reduction, size_t at) {
    const DtSpot *spot = &reduction->spots[at];
    if (!is_expression(spot->node) || is_literal(spot->node)) {
        return false;
    }
    DtArena *arena = &reduction->scratch;
    DtData value = dt_value_at(reduction, at);
    if (dt_try_node(reduction, at, nsc_bare_constant(value, arena))) {
        return true;
    }
    const DtNode *constant = nsc_constant(value, arena);
    if (!constant) {
        return false;
    }
    DtList timed = nsc_list_of(arena, constant);
    DtList pause = nsc_joined(arena, nsc_list_of(arena, nsc_skip(arena)),
                              nsc_list_of(arena, nsc_int(arena, 0)));
    bool can_pause = dt_is_refused_alone(reduction, nsc_items(arena, NS_SEQUENCE, pause));
    for (size_t skips = can_pause ? most_skips(reduction) : 0; skips > 0; skips--) {
        timed = nsc_joined(arena, nsc_list_of(arena, nsc_skip(arena)), timed);
        if (dt_try_node(reduction, at, nsc_items(arena, NS_SEQUENCE, timed))) {
            return true;
        }
    }
    const DtNode *variable = nsc_definition(arena, NS_VAR, dt_text("spare"), nsc_int(arena, 0));
    return may_touch_store(reduction, at) &&
           dt_try_node(reduction, at, nsc_scope(arena, nsc_list_of(arena, variable), constant));
}

static bool replace_by_literal(DtReduction *reduction, size_t at) {
    DtArena *arena = &reduction->scratch;
    const DtNode *literals[] = {
        nsc_int(arena, 0),      nsc_int(arena, 1),
        nsc_real(arena, 0),     nsc_real(arena, 1),
        nsc_bool(arena, false), nsc_bool(arena, true),
        nsc_skip(arena),        nsc_items(arena, NS_VECTOR, nsc_list_of(arena, nsc_int(arena, 0))),
    };
    for (size_t i = 0; i < DT_COUNT(literals); i++) {
        if (dt_is_refused_alone(reduction, literals[i]) &&
            dt_try_everywhere(reduction, at, literals[i])) {
            return true;
        }
    }
    return false;
}

// Operands and arms must agree in kind, so they can change only all at once.
static bool replace_operands(DtReduction *reduction, size_t at) {
    const DtSpot *spots = reduction->spots;
    for (int64_t literal = 0; literal < 2; literal++) {
        DtNode *copy = dt_tree_copy(&reduction->scratch, &ns_schema, spots[at].node);
        size_t count = 0;
        const DtSpot *parts = dt_list_spots(&reduction->scratch, &ns_schema, copy, &count);
        for (size_t i = 1; i < count; i = parts[i].node->kind == NS_LIMB ? i + 1 : parts[i].end) {
            const char *role = parts[i].field->name;
            if (parts[i].field->sorts == NS_SORT_EXPRESSION && strcmp(role, "cond") != 0 &&
                strcmp(role, "subject") != 0) {
                dt_set_child(parts[parts[i].parent].node, &parts[i],
                             nsc_int(&reduction->scratch, literal));
            }
        }
        if (dt_is_refused_alone(reduction, nsc_int(&reduction->scratch, literal)) &&
            dt_try_node(reduction, at, copy)) {
            return true;
        }
    }
    return false;
}

static const DtNode *make_zero(void *keeps_bits, const DtNode *node, DtArena *arena) {
    if (node->kind == NS_IMPORT) {
        return nsc_definition(arena, NS_VAR, ((const NsTypedName *)node)->name, nsc_int(arena, 0));
    }
    bool is_kept = node->kind == NS_SKIP || node->kind == NS_FLAVOURING ||
                   (node->kind == NS_BOOL && *(bool *)keeps_bits);
    return is_expression(node) && rank(node) == DT_RANK_CONSTANT && !is_kept ? nsc_int(arena, 0)
                                                                             : NULL;
}

// So must a variable and all that is assigned to it.
static bool zero_everything(DtReduction *reduction, size_t at) {
    bool keeps_bits[] = {true, false};
    bool applies = at == 0 && dt_is_refused_alone(reduction, nsc_int(&reduction->scratch, 0));
    for (size_t i = 0; applies && i < DT_COUNT(keeps_bits); i++) {
        if (dt_try_program(reduction,
                           dt_edit_all(&reduction->scratch, &ns_schema, reduction->best.program,
                                       make_zero, &keeps_bits[i]))) {
            return true;
        }
    }
    return false;
}

static bool try_assertion(DtReduction *reduction, size_t at, DtNode *operand, DtNode *skeleton) {
    NsAssert *assertion = dt_node_new(&reduction->scratch, &ns_schema, NS_ASSERT);
    assertion->operand = operand;
    assertion->skeleton = skeleton->kind == NS_BIND ? ((NsBind *)skeleton)->skeleton : skeleton;
    return (ns_schema.kinds[assertion->skeleton->kind].sorts & NS_SORT_SKELETON) &&
           dt_try_node(reduction, at, &assertion->node);
}

// The plainest test of a value against a skeleton is an assertion.
static bool assert_instead(DtReduction *reduction, size_t at) {
    const DtSpot *spot = &reduction->spots[at];
    if (spot->node->kind == NS_WHERE) {
        const NsWhere *where = (const NsWhere *)spot->node;
        return try_assertion(reduction, spot->parent, where->value, where->skeleton);
    }
    return spot->node->kind == NS_LIMB &&
           try_assertion(reduction, spot->parent,
                         ((const NsCase *)reduction->spots[spot->parent].node)->subject,
                         ((const NsLimb *)spot->node)->test);
}

// One limb that takes everything stands for tests that must otherwise cover the subject together.
static bool use_else(DtReduction *reduction, size_t at) {
    const DtSpot *spot = &reduction->spots[at];
    if (spot->node->kind != NS_LIMB) {
        return false;
    }
    NsCase *copy = dt_clone(&reduction->scratch, &ns_schema, reduction->spots[spot->parent].node);
    copy->otherwise = ((const NsLimb *)spot->node)->body;
    copy->limbs.items[spot->item] = copy->limbs.items[--copy->limbs.count];
    return copy->limbs.count && dt_try_node(reduction, spot->parent, &copy->node);
}

// The plainest use of flavours is to stand alone.
static bool probe_flavours(DtReduction *reduction, size_t at) {
    const DtSpot *spot = &reduction->spots[at];
    if (spot->node->kind != NS_FLAVOUR) {
        return false;
    }
    NsFlavouring *flavouring = dt_node_new(&reduction->scratch, &ns_schema, NS_FLAVOURING);
    flavouring->flavours = *(DtList *)dt_field(reduction->spots[spot->parent].node, spot->field);
    return dt_try_node(reduction, 0, &flavouring->node);
}

// The plainest use of a type is to widen a literal to it.
static bool probe_type(DtReduction *reduction, size_t at) {
    DtArena *arena = &reduction->scratch;
    const DtSpot *spots = reduction->spots;
    const DtNode *node = spots[at].node;
    if (!(ns_schema.kinds[node->kind].sorts & NS_SORT_TYPE)) {
        return false;
    }
    for (size_t i = at; i < spots[at].end; i++) {
        if (spots[i].node->kind == NS_INT &&
            dt_try_node(reduction, 0,
                        nsc_widen(arena, dt_clone(arena, &ns_schema, spots[i].node), node))) {
            return true;
        }
    }
    return dt_try_node(reduction, 0, nsc_widen(arena, nsc_bool(arena, false), node));
}

static DtNode *ending_in_one(DtArena *arena, const DtNode *block) {
    if (!ending(block)) {
        return nsc_int(arena, 1);
    }
    DtNode *copy = dt_clone(arena, &ns_schema, block);
    DtList items = copy->kind == NS_SEQUENCE ? ((NsItems *)copy)->items
                                             : (DtList){&((NsScope *)copy)->body, 1, true};
    items.items[items.count - 1] = ending_in_one(arena, ending(block));
    return copy;
}

// An operand that cannot lose its effects shows a fault in how operands are run, whatever the
// operator. So this is the one place where an operator changes.
static bool add_instead(DtReduction *reduction, size_t at) {
    const NsBinary *binary = (const NsBinary *)reduction->spots[at].node;
    if (binary->node.kind != NS_BINARY || binary->op == NS_ADD ||
        !(ending(binary->left) || ending(binary->right))) {
        return false;
    }
    DtArena *arena = &reduction->scratch;
    NsBinary *sum = dt_node_new(arena, &ns_schema, NS_BINARY);
    sum->left = ending_in_one(arena, binary->left);
    sum->right = ending_in_one(arena, binary->right);
    return dt_try_node(reduction, at, &sum->node);
}

const DtSimplifier ns_simplifier = {
    .rank = rank,
    .spell = nsc_constant,
    .focus = focus,
    .reads_clock = reads_clock,
    .faithful = (DtPass *const[]){nss_cut_scope, nss_open_binder, nss_flatten, nss_define_import,
                                  nss_drop_formal, replace_by_stand_in, probe_flavours, NULL},
    .bold = (DtPass *const[]){replace_by_literal, replace_operands, zero_everything, nss_inline,
                              use_else, NULL},
    .last = (DtPass *const[]){assert_instead, probe_type, add_instead, NULL},
};
