// Each rewrite applies wherever it can, so a smaller program gets the same treatment and a finding
// survives reduction.
#include "gen/newspeak/rewrites.h"

#include "gen/newspeak/constants.h"
#include "gen/newspeak/renaming.h"
#include "oracle/newspeak/fixes.h"
#include "oracle/newspeak/tree.h"

typedef struct Rewriter Rewriter;

// Returns what is to stand in an expression's place, which may be itself changed; or NULL.
typedef DtNode *Step(Rewriter *rewriter, DtNode *expression);

struct Rewriter {
    Step *step;
    DtArena *arena;
    DtFixes fixes;
    const char *prefix; // of no name in the original
    unsigned names_made;
    bool changed;
};

static void rewrite_slot(Rewriter *rewriter, DtNode **slot, DtSorts sorts) {
    DtNode *node = *slot;
    // Whether two items of a union skeleton are identical trees decides whether it is rejected.
    if (!node || node->kind == NS_UNION_SKELETON) {
        return;
    }
    const DtKind *kind = &ns_schema.kinds[node->kind];
    for (size_t f = 0; f < kind->field_count; f++) {
        DtList children = dt_field_children(node, &kind->fields[f]);
        for (size_t i = 0; i < children.count; i++) {
            rewrite_slot(rewriter, &children.items[i], kind->fields[f].sorts);
        }
    }
    DtNode *replacement = sorts == NS_SORT_EXPRESSION ? rewriter->step(rewriter, node) : NULL;
    if (replacement) {
        *slot = replacement;
        rewriter->changed = true;
    }
}

static bool rewrite_everywhere(Step *step, DtCase *subject, DtArena *arena) {
    Rewriter rewriter = {.step = step,
                         .arena = arena,
                         .fixes = subject->fixes,
                         .prefix = nsg_unused_prefix(subject, "new", arena)};
    rewrite_slot(&rewriter, &subject->program, NS_SORT_EXPRESSION);
    return rewriter.changed;
}

static DtText fresh_name(Rewriter *rewriter) {
    return dt_text(dt_format(rewriter->arena, "%s%u", rewriter->prefix, ++rewriter->names_made));
}

static DtList list_of(const Rewriter *rewriter, DtNode *const *items, uint32_t count) {
    return (DtList){dt_duplicate(rewriter->arena, items, count * sizeof(DtNode *)), count, true};
}

static DtNode *sequence_of(const Rewriter *rewriter, DtNode *const *items, uint32_t count) {
    return nsc_items(rewriter->arena, NS_SEQUENCE, list_of(rewriter, items, count));
}

static DtNode *scope_of(const Rewriter *rewriter, DtNode *const *decls, uint32_t count,
                        DtNode *body) {
    return nsc_scope(rewriter->arena, list_of(rewriter, decls, count), body);
}

static DtNode *wrap_in_sequence(Rewriter *rewriter, DtNode *expression) {
    return sequence_of(rewriter, &expression, 1);
}

// Halves, since a nest as deep as a long block would pass the limit on depth.
static DtNode *regroup_sequence(Rewriter *rewriter, DtNode *expression) {
    if (expression->kind != NS_SEQUENCE || ((NsItems *)expression)->items.count < 3) {
        return NULL;
    }
    DtList items = ((NsItems *)expression)->items;
    uint32_t half = items.count / 2;
    DtNode *halves[] = {sequence_of(rewriter, items.items, half),
                        sequence_of(rewriter, items.items + half, items.count - half)};
    return sequence_of(rewriter, halves, 2);
}

static DtNode *split_scope(Rewriter *rewriter, DtNode *expression) {
    if (expression->kind != NS_SCOPE || ((NsScope *)expression)->decls.count < 2) {
        return NULL;
    }
    const NsScope *scope = (NsScope *)expression;
    DtNode *nest = scope->body;
    for (size_t i = scope->decls.count; i-- > 0;) {
        nest = scope_of(rewriter, &scope->decls.items[i], 1, nest);
    }
    return nest;
}

// Moves what is in the slot to a new `let`, which it returns, and leaves the name there.
static DtNode *name_value(Rewriter *rewriter, DtNode **slot) {
    DtText name = fresh_name(rewriter);
    DtNode *let = nsc_definition(rewriter->arena, NS_LET, name, *slot);
    *slot = DT_NEW_NODE(rewriter->arena, NsName, NS_NAME, name);
    return let;
}

static DtNode *name_type(Rewriter *rewriter, DtNode **slot) {
    DtText name = fresh_name(rewriter);
    DtNode *declaration = DT_NEW_NODE(rewriter->arena, NsTypedName, NS_TYPE, name, *slot);
    *slot = DT_NEW_NODE(rewriter->arena, NsName, NS_TYPE_NAME, name);
    return declaration;
}

// A constant, a type or a procedure, in turn. None takes time or a location.
static DtNode *unused_declaration(Rewriter *rewriter) {
    NsKind kind = rewriter->names_made % 3 == 1 ? NS_VOID_TYPE : NS_INT;
    DtNode *content = dt_node_new(rewriter->arena, &ns_schema, kind);
    if (rewriter->names_made % 3 == 0) {
        return name_value(rewriter, &content);
    }
    if (rewriter->names_made % 3 == 1) {
        return name_type(rewriter, &content);
    }
    return DT_NEW_NODE(rewriter->arena, NsProc, NS_PROC, fresh_name(rewriter), .body = content);
}

// Each goes before one that was there: as published, a guard is decided by its last.
static DtNode *add_unused_declarations(Rewriter *rewriter, DtNode *expression) {
    bool is_scope = expression->kind == NS_SCOPE || expression->kind == NS_PACKAGE;
    if (!is_scope && expression->kind != NS_GUARDED) {
        return NULL;
    }
    DtList *decls = is_scope ? &((NsScope *)expression)->decls : &((NsGuarded *)expression)->decls;
    DtNode **items = DT_NEW_ARRAY(rewriter->arena, DtNode *, 2 * (size_t)decls->count);
    for (size_t i = 0; i < decls->count; i++) {
        items[2 * i] = unused_declaration(rewriter);
        items[2 * i + 1] = decls->items[i];
    }
    *decls = (DtList){items, 2 * decls->count, true};
    return expression;
}

// The operand that an expression of one evaluates as `let` would: first, at the time so far, and
// dropping its effects. NULL if there is none.
static DtNode **sole_operand(DtFixes fixes, DtNode *expression) {
    switch (expression->kind) {
    case NS_WIDEN:
        return &((NsWiden *)expression)->operand;
    case NS_CASE:
        return &((NsCase *)expression)->subject;
    case NS_IF:
        return ns_has_fix(fixes, NS_FIX_IF_TIME) ? &((NsIf *)expression)->cond : NULL;
    case NS_ASSIGN:
        return ns_has_fix(fixes, NS_FIX_ASSIGNMENT_TIME) ? &((NsDefinition *)expression)->value
                                                         : NULL;
    default:
        return NULL;
    }
}

static DtNode *name_arguments(Rewriter *rewriter, NsCall *call) {
    DtList lets = list_of(rewriter, call->args.items, call->args.count);
    for (size_t i = 0; i < lets.count; i++) {
        lets.items[i] = name_value(rewriter, &call->args.items[i]);
    }
    return lets.count ? scope_of(rewriter, lets.items, lets.count, &call->node) : NULL;
}

static DtNode *name_operands(Rewriter *rewriter, DtNode *expression) {
    if (expression->kind == NS_CALL) {
        return name_arguments(rewriter, (NsCall *)expression);
    }
    DtNode *lets[2];
    if (expression->kind == NS_BINARY) {
        lets[0] = name_value(rewriter, &((NsBinary *)expression)->left);
        lets[1] = name_value(rewriter, &((NsBinary *)expression)->right);
        return scope_of(rewriter, lets, 2, expression);
    }
    DtNode **operand = sole_operand(rewriter->fixes, expression);
    if (!operand) {
        return NULL;
    }
    lets[0] = name_value(rewriter, operand);
    return scope_of(rewriter, lets, 1, expression);
}

static DtNode *name_widened_type(Rewriter *rewriter, DtNode *expression) {
    if (expression->kind != NS_WIDEN) {
        return NULL;
    }
    DtNode *declaration = name_type(rewriter, &((NsWiden *)expression)->type);
    return scope_of(rewriter, &declaration, 1, expression);
}

// What gives the same with its operands exchanged; NS_BINARY_COUNT if nothing does. The errors of a
// real sum or product round differently in the other order.
static NsBinaryOp mirror(DtFixes fixes, NsBinaryOp op) {
    bool is_order_symmetric = ns_has_fix(fixes, NS_FIX_REAL_COMPARE_RANGE);
    switch (op) {
    case NS_MAX:
    case NS_MIN:
    case NS_EQ:
    case NS_NE:
    case NS_AND:
    case NS_OR:
        return op;
    case NS_GT:
    case NS_LT:
        return !is_order_symmetric ? NS_BINARY_COUNT : op == NS_GT ? NS_LT : NS_GT;
    case NS_GE:
    case NS_LE:
        return !is_order_symmetric ? NS_BINARY_COUNT : op == NS_GE ? NS_LE : NS_GE;
    default:
        return NS_BINARY_COUNT;
    }
}

// Without these two fixes, the time that an operand takes depends on the time before it.
static DtNode *swap_operands(Rewriter *rewriter, DtNode *expression) {
    if (expression->kind != NS_BINARY || !ns_has_fix(rewriter->fixes, NS_FIX_LITERAL_TIME) ||
        !ns_has_fix(rewriter->fixes, NS_FIX_IF_TIME)) {
        return NULL;
    }
    NsBinary *binary = (NsBinary *)expression;
    NsBinary swapped = {binary->node, mirror(rewriter->fixes, binary->op), binary->right,
                        binary->left};
    if (swapped.op == NS_BINARY_COUNT) {
        return NULL;
    }
    *binary = swapped;
    return expression;
}

#define EVERYWHERE(step)                                                                           \
    static bool step##_everywhere(DtCase *subject, DtArena *arena) {                               \
        return rewrite_everywhere(step, subject, arena);                                           \
    }

EVERYWHERE(swap_operands)
EVERYWHERE(split_scope)
EVERYWHERE(regroup_sequence)
EVERYWHERE(name_widened_type)
EVERYWHERE(add_unused_declarations)
EVERYWHERE(name_operands)
EVERYWHERE(wrap_in_sequence)

// The smallest changes come first, since a finding shows the first that matters.
const DtRewrite nsg_rewrites[] = {
    {"renaming names", nsg_rename_names, NULL},
    {"renaming flavours", nsg_rename_flavours, nsg_restore_flavours},
    {"swapping operands", swap_operands_everywhere, NULL},
    {"splitting scopes", split_scope_everywhere, NULL},
    {"regrouping sequences", regroup_sequence_everywhere, NULL},
    {"naming types", name_widened_type_everywhere, NULL},
    {"adding unused declarations", add_unused_declarations_everywhere, NULL},
    {"naming operands", name_operands_everywhere, NULL},
    {"wrapping in sequences", wrap_in_sequence_everywhere, NULL},
    {0},
};
