#include "oracle/loopw/reference/load.h"

#include "oracle/core/tree/integer.h"

#define MAKE(kind, ...) lwr_make(run, &(LwrTerm){.form = (kind), .source = node, __VA_ARGS__})

static LwrTerm *load_command(LwrRun *run, const DtNode *node);

static LwrTerm *load_integer(LwrRun *run, DtInteger integer) {
    dt_integer_to_mpz(integer, run->scratch);
    return lwr_int(run, run->scratch);
}

static LwrTerm *load_name(LwrRun *run, const DtNode *node, DtText text) {
    LwrName *name = lwr_name(&run->names, text);
    return MAKE(LWR_NAME, .name = name, .free = name->bit, .binder = name->declared->binder);
}

static LwrTerm *load_expression(LwrRun *run, const DtNode *node) {
    switch (node->kind) {
    case LW_INT:
        return load_integer(run, ((const LwInt *)node)->value);
    case LW_BOOL:
        return lwr_bool(run, ((const LwBool *)node)->value);
    case LW_NAME:
        return load_name(run, node, ((const LwName *)node)->name);
    case LW_NOT:
        return MAKE(LWR_NOT, .e = load_expression(run, ((const LwNot *)node)->operand));
    default: {
        const LwBinary *e = (const LwBinary *)node;
        LwrTerm *left = load_expression(run, e->left);
        return MAKE(LWR_BINARY, .op = e->op, .e = left, .e2 = load_expression(run, e->right));
    }
    }
}

// The parameters of a type have no names, and become formals named `_`.
static LwrTerm *load_formals(LwrRun *run, DtList formals) {
    LwrTerm *list = NULL;
    for (size_t i = formals.count; i-- > 0;) {
        const DtNode *node = formals.items[i];
        const LwFormal *formal = (const LwFormal *)node;
        LwrName *name = lwr_name(&run->names, formal->name.bytes ? formal->name : dt_text("_"));
        list = MAKE(LWR_FORMAL, .name = name, .mode = formal->mode, .rest = list);
    }
    return list;
}

static LwrTerm *load_declarations(LwrRun *run, const DtNode *node);

static LwrTerm *load_procedure(LwrRun *run, const DtNode *node) {
    const LwProcedure *procedure = (const LwProcedure *)node;
    const LwrDeclared *outer = run->names.context;
    for (size_t i = 0; i < procedure->formals.count; i++) {
        lwr_declare_formal(&run->names, (const LwFormal *)procedure->formals.items[i]);
    }
    LwrTerm *body = load_declarations(run, procedure->body);
    lwr_leave_scope(&run->names, outer);
    return MAKE(LWR_PROC, .formals = load_formals(run, procedure->formals), .body = body);
}

// One declaration, without the rest that it governs. Declares its name.
static LwrTerm load_head(LwrRun *run, const DtNode *node) {
    LwrTerm head = {.form = LWR_UNINIT_VAR, .source = node};
    if (node->kind == LW_PROCEDURE) {
        head.form = LWR_PROCEDURE;
        head.e = load_procedure(run, node);
    } else if (((const LwObject *)node)->value) {
        head.form = node->kind == LW_CONSTANT ? LWR_CONSTANT : LWR_INIT_VAR;
        head.e = load_expression(run, ((const LwObject *)node)->value);
    }
    head.name = lwr_declare_node(&run->names, node)->name;
    return head;
}

static LwrTerm *load_declarations(LwrRun *run, const DtNode *node) {
    const LwDeclare *d = (const LwDeclare *)node;
    const LwrDeclared *outer = run->names.context;
    LwrTerm *heads = DT_NEW_ARRAY(run->arena, LwrTerm, d->decls.count);
    for (size_t i = 0; i < d->decls.count; i++) {
        heads[i] = load_head(run, d->decls.items[i]);
    }
    LwrTerm *term = d->body ? MAKE(LWR_BLOCK, .body = load_command(run, d->body))
                            : lwr_leaf(run, LWR_EMPTY, node);
    lwr_leave_scope(&run->names, outer);
    for (size_t i = d->decls.count; i-- > 0;) {
        term = lwr_with(run, &heads[i], heads[i].e, term);
    }
    return term;
}

static LwrTerm *load_assign(LwrRun *run, const DtNode *node) {
    const LwAssign *c = (const LwAssign *)node;
    LwrTerm *target = load_name(run, node, c->name);
    if (!lwr_fixed(run, LW_FIX_LEXICAL_SCOPE)) {
        target->free = 0; // as published, substitution leaves a target alone
    }
    return MAKE(LWR_ASSIGN, .target = target, .e = load_expression(run, c->value));
}

static LwrTerm *load_sequence(LwrRun *run, const DtNode *node) {
    DtList items = ((const LwSequence *)node)->items;
    LwrTerm *term = load_command(run, items.items[items.count - 1]);
    for (size_t i = items.count - 1; i-- > 0;) {
        term = MAKE(LWR_SEQ, .body = load_command(run, items.items[i]), .rest = term);
    }
    return term;
}

static LwrTerm *load_if(LwrRun *run, const DtNode *node) {
    const LwIf *c = (const LwIf *)node;
    LwrTerm *cond = load_expression(run, c->cond);
    LwrTerm *then = load_command(run, c->then);
    return MAKE(LWR_IF, .e = cond, .body = then, .rest = load_command(run, c->otherwise));
}

static LwrTerm *load_while(LwrRun *run, const DtNode *node) {
    const LwWhile *c = (const LwWhile *)node;
    LwrTerm *cond = load_expression(run, c->cond);
    return MAKE(LWR_WHILE, .e = cond, .body = load_command(run, c->body));
}

static LwrTerm *load_for(LwrRun *run, const DtNode *node) {
    const LwFor *c = (const LwFor *)node;
    const LwrDeclared *outer = run->names.context;
    LwrTerm *from = load_expression(run, c->from);
    LwrTerm *to = load_expression(run, c->to);
    LwrName *name =
        lwr_declare(&run->names, c->counter, LW_IN, (LwrType){.kind = LW_INT_TYPE}, node)->name;
    LwrTerm *body = load_command(run, c->body);
    lwr_leave_scope(&run->names, outer);
    return MAKE(LWR_FOR, .name = name, .e = from, .e2 = to, .body = body);
}

static LwrTerm *load_call(LwrRun *run, const DtNode *node) {
    const LwCall *c = (const LwCall *)node;
    LwrTerm *args = NULL;
    for (size_t i = c->args.count; i-- > 0;) {
        args = MAKE(LWR_ARGUMENT, .e = load_expression(run, c->args.items[i]), .rest = args);
    }
    return MAKE(LWR_CALL, .e = load_expression(run, c->callee), .rest = args);
}

static LwrTerm *load_command(LwrRun *run, const DtNode *node) {
    switch (node->kind) {
    case LW_NULL:
        return lwr_leaf(run, LWR_NULL, node);
    case LW_ASSIGN:
        return load_assign(run, node);
    case LW_SEQUENCE:
        return load_sequence(run, node);
    case LW_IF:
        return load_if(run, node);
    case LW_WHILE:
        return load_while(run, node);
    case LW_FOR:
        return load_for(run, node);
    case LW_DECLARE:
        return MAKE(LWR_DECLARE, .body = load_declarations(run, node));
    default:
        return load_call(run, node);
    }
}

LwrTerm *lwr_load(LwrRun *run) {
    for (size_t i = 0; i < run->inputs.count; i++) {
        const LwInput *input = &run->inputs.items[i];
        LwrName *name = lwr_name(&run->names, input->name);
        LwrTerm *value =
            input->is_bool ? lwr_bool(run, input->truth) : load_integer(run, input->integer);
        name->entry = (LwrEntry){lwr_variable(run, name, value), NULL};
    }
    return load_command(run, run->subject->program);
}

LwrTerm *lwr_default_value(LwrRun *run, const DtNode *type) {
    switch (type->kind) {
    case LW_INT_TYPE:
        return load_integer(run, (DtInteger){0});
    case LW_BOOL_TYPE:
        return lwr_bool(run, false);
    case LW_VOID_TYPE:
        return lwr_leaf(run, LWR_VOID, type);
    default: {
        LwrTerm *formals = load_formals(run, ((const LwProcType *)type)->params);
        LwrTerm *body = lwr_leaf(run, LWR_EMPTY, type);
        return lwr_make(run, &(LwrTerm){.form = LWR_PROC, .formals = formals, .body = body});
    }
    }
}
