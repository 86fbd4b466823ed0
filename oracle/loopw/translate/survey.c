#include "oracle/loopw/translate/survey.h"

#include "oracle/loopw/inputs.h"

enum { MOST_DIGITS = 38 }; // every such number fits in 128 bits

typedef struct {
    LwSurvey *survey;
    DtArena *arena;
    LwrNames names;
    LwBinding *procedure; // the innermost round the walk
    unsigned level;
} Walk;

static void walk_command(Walk *walk, const DtNode *node);
static void walk_block(Walk *walk, const LwDeclare *block);

static LwBinding *new_binding(Walk *walk) {
    LwSurvey *survey = walk->survey;
    LwBinding *binding = DT_NEW(walk->arena, LwBinding);
    *binding =
        (LwBinding){.scope_end = LW_MOST_BINDINGS, .level = walk->level, .owner = walk->procedure};
    if (survey->count == LW_MOST_BINDINGS) {
        survey->too_large = true;
    } else {
        binding->number = survey->count;
        survey->bindings[survey->count++] = binding;
    }
    return binding;
}

static void bind(LwBinding *binding, LwrDeclared *declared) {
    binding->declared = declared;
    binding->stored = !declared->binder || declared->mode != LW_IN;
    declared->note = binding;
}

static void leave_scope(Walk *walk, const LwrDeclared *outer) {
    for (const LwrDeclared *d = walk->names.context; d != outer; d = d->below) {
        ((LwBinding *)d->note)->scope_end = walk->survey->count;
    }
    lwr_leave_scope(&walk->names, outer);
}

static LwBinding *find(Walk *walk, DtText name) {
    return lwr_name(&walk->names, name)->declared->note;
}

// `use` says where the name stands.
static LwBinding *note_use(Walk *walk, const DtNode *node, DtText name, LwUse use) {
    LwBinding *binding = find(walk, name);
    if (walk->survey->too_large) {
        return binding;
    }
    for (LwBinding *procedure = walk->procedure; procedure; procedure = procedure->owner) {
        lw_set_add(&procedure->named_in_body, binding->number);
    }
    bool is_proc = binding->declared->type.kind == LW_PROC_TYPE;
    for (const LwrDeclared *d = walk->names.context; is_proc && d; d = d->below) {
        lw_set_add(&((LwBinding *)d->note)->named_in_scope, binding->number);
    }
    use.node = node;
    use.binding = binding;
    use.next = walk->survey->uses;
    walk->survey->uses = dt_duplicate(walk->arena, &use, sizeof use);
    return binding;
}

static void note_first(const DtNode **first, const DtNode *node, bool applies) {
    if (applies && !*first) {
        *first = node;
    }
}

// Whether it is an integer.
static bool walk_expression(Walk *walk, const DtNode *node, const LwUse *use) {
    switch (node->kind) {
    case LW_INT: {
        const char *digits = ((const LwInt *)node)->value.digits;
        note_first(&walk->survey->long_literal, node,
                   digits && strlen(digits + (*digits == '-')) > MOST_DIGITS);
        return true;
    }
    case LW_NAME: {
        LwBinding *binding = note_use(walk, node, ((const LwName *)node)->name, *use);
        binding->as_value = lw_is_declared_by(binding, LW_PROCEDURE);
        return binding->declared->type.kind == LW_INT_TYPE;
    }
    case LW_BINARY: {
        const LwBinary *binary = (const LwBinary *)node;
        bool on_integers = walk_expression(walk, binary->left, use);
        walk_expression(walk, binary->right, use);
        note_first(&walk->survey->other_equality, node, binary->op == LW_EQ && !on_integers);
        return binary->op == LW_ADD || binary->op == LW_SUB || binary->op == LW_MUL;
    }
    case LW_NOT:
        walk_expression(walk, ((const LwNot *)node)->operand, use);
        return false;
    default:
        return false;
    }
}

static void walk_value(Walk *walk, const DtNode *node) {
    static const LwUse plain = {0};
    walk_expression(walk, node, &plain);
}

static void walk_procedure(Walk *walk, const LwProcedure *procedure, LwBinding *binding) {
    const LwrDeclared *outer = walk->names.context;
    walk->procedure = binding;
    for (size_t i = 0; i < procedure->formals.count; i++) {
        LwBinding *formal = new_binding(walk);
        formal->level++;
        bind(formal,
             lwr_declare_formal(&walk->names, (const LwFormal *)procedure->formals.items[i]));
    }
    walk_block(walk, (const LwDeclare *)procedure->body);
    walk->procedure = binding->owner;
    leave_scope(walk, outer);
}

static void walk_declaration(Walk *walk, const DtNode *node) {
    LwBinding *binding = new_binding(walk);
    if (node->kind == LW_PROCEDURE) {
        walk_procedure(walk, (const LwProcedure *)node, binding);
    } else if (((const LwObject *)node)->value) {
        walk_value(walk, ((const LwObject *)node)->value);
    } else {
        note_first(&walk->survey->uninitialised, node, true);
    }
    bind(binding, lwr_declare_node(&walk->names, node));
}

static void walk_block(Walk *walk, const LwDeclare *block) {
    const LwrDeclared *outer = walk->names.context;
    walk->level++;
    for (size_t i = 0; i < block->decls.count; i++) {
        walk_declaration(walk, block->decls.items[i]);
    }
    if (block->body) {
        walk_command(walk, block->body);
    }
    walk->level--;
    leave_scope(walk, outer);
}

static void walk_assign(Walk *walk, const LwAssign *assign) {
    const LwBinding *target = note_use(walk, &assign->node, assign->name, (LwUse){0});
    bool is_proc = target->declared->type.kind == LW_PROC_TYPE;
    walk_expression(walk, assign->value, &(LwUse){.target = is_proc ? target : NULL});
}

static void walk_for(Walk *walk, const LwFor *loop) {
    const LwrDeclared *outer = walk->names.context;
    walk_value(walk, loop->from);
    walk_value(walk, loop->to);
    bind(new_binding(walk), lwr_declare(&walk->names, loop->counter, LW_IN,
                                        (LwrType){.kind = LW_INT_TYPE}, &loop->node));
    walk_command(walk, loop->body);
    leave_scope(walk, outer);
}

// Only a name can have a proc type.
static void walk_call(Walk *walk, const LwCall *call) {
    LwUse use = {.call = call};
    use.callee = note_use(walk, call->callee, ((const LwName *)call->callee)->name, (LwUse){0});
    for (; use.position < call->args.count; use.position++) {
        walk_expression(walk, call->args.items[use.position], &use);
    }
}

static void walk_command(Walk *walk, const DtNode *node) {
    switch (node->kind) {
    case LW_ASSIGN:
        walk_assign(walk, (const LwAssign *)node);
        break;
    case LW_SEQUENCE:
        for (size_t i = 0; i < ((const LwSequence *)node)->items.count; i++) {
            walk_command(walk, ((const LwSequence *)node)->items.items[i]);
        }
        break;
    case LW_IF:
        walk_value(walk, ((const LwIf *)node)->cond);
        walk_command(walk, ((const LwIf *)node)->then);
        walk_command(walk, ((const LwIf *)node)->otherwise);
        break;
    case LW_WHILE:
        walk_value(walk, ((const LwWhile *)node)->cond);
        walk_command(walk, ((const LwWhile *)node)->body);
        break;
    case LW_FOR:
        walk_for(walk, (const LwFor *)node);
        break;
    case LW_DECLARE:
        walk_block(walk, (const LwDeclare *)node);
        break;
    case LW_CALL:
        walk_call(walk, (const LwCall *)node);
        break;
    default:
        break;
    }
}

const LwSurvey *lw_survey(const DtCase *subject, DtArena *arena) {
    Walk walk = {dt_alloc_zeroed(arena, sizeof(LwSurvey)), arena, {.arena = arena}, NULL, 0};
    LwInputs inputs = lw_read_inputs(subject->inputs, arena);
    for (size_t i = 0; i < inputs.count; i++) {
        const LwInput *input = &inputs.items[i];
        LwrType type = {.kind = input->is_bool ? LW_BOOL_TYPE : LW_INT_TYPE};
        bind(new_binding(&walk), lwr_declare(&walk.names, input->name, input->mode, type, NULL));
    }
    walk_command(&walk, subject->program);
    return walk.survey;
}
