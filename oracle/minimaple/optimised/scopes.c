// What names mean. Each name has a stack of bindings, so finding the innermost takes no search.
#include "oracle/minimaple/optimised/compiler.h"

typedef struct MmoBinding {
    MmoName *name;
    const MmoScope *scope;
    MmoOperand operand;
    MmoRoutine *arguments_of; // if it is `args` or `nargs`
    struct MmoBinding *hidden, *next_in_scope;
} MmoBinding;

static MmoBinding *add_binding(MmoRun *run, MmoScope *scope, MmoName *name, MmoOperand operand) {
    MmoBinding *binding = mmo_allocate(run, sizeof *binding);
    *binding = (MmoBinding){name, scope, operand, NULL, name->binding, scope->bindings};
    name->binding = scope->bindings = binding;
    return binding;
}

// The name's innermost binding as `scope` sees it. Each scope between captures the variable.
static const MmoBinding *reach(MmoRun *run, MmoScope *scope, MmoName *name) {
    if (name->binding->scope == scope) {
        return name->binding;
    }
    const MmoBinding *outer = reach(run, scope->outer, name);
    MmoValue capture = {.bits = (int64_t)scope->captures.count << 3 | MMO_CAPTURE};
    MmoMode mode = mmo_is_parameter(outer->operand) ? MMO_OUTER_PARAMETER : MMO_OUTER_LOCAL;
    MMO_APPEND(run, scope->captures, outer->operand);
    MmoBinding *inner = add_binding(run, scope, name, mmo_add_static(run, capture, mode));
    inner->arguments_of = outer->arguments_of;
    return inner;
}

MmoMeaning mmo_resolve(MmoCompiler *c, DtText text) {
    MmoName *name = mmo_intern(c->run, text);
    if (name->binding && mmo_mode(name->binding->operand) != MMO_GLOBAL) {
        const MmoBinding *binding = reach(c->run, c->scope, name);
        if (binding->arguments_of) {
            binding->arguments_of->uses_args = true;
        }
        return (MmoMeaning){binding->operand, name,
                            binding->arguments_of ? MMO_ARGUMENTS : MMO_VARIABLE};
    }
    if (mmo_role(name) == MMO_FOREIGN) {
        mmo_emit_refusal(c, dt_format(c->run->arena, "%s is outside the subset", text.bytes));
    }
    return (MmoMeaning){mmo_operand(name->slot, MMO_GLOBAL), name,
                        mmo_role(name) == MMO_ORDINARY ? MMO_VARIABLE : MMO_PROTECTED};
}

static MmoOperand new_slot(MmoCompiler *c, MmoName *name, MmoMode mode) {
    MMO_APPEND(c->run, c->scope->names, name);
    return mmo_operand(c->scope->names.count - 1, mode);
}

static bool is_bound_here(const MmoCompiler *c, const MmoName *name) {
    return name->binding && name->binding->scope == c->scope;
}

// False if the scope has the name already.
static bool declare(MmoCompiler *c, DtText text, MmoMode mode) {
    MmoName *name = mmo_intern(c->run, text);
    bool is_new = !is_bound_here(c, name);
    add_binding(c->run, c->scope, name,
                mode == MMO_GLOBAL ? mmo_operand(name->slot, mode) : new_slot(c, name, mode));
    return is_new;
}

static void declare_arguments(MmoCompiler *c, const char *text, uint32_t offset) {
    MmoName *name = mmo_intern(c->run, dt_text(text));
    uint32_t slot = c->scope->routine->parameter_count + offset;
    c->scope->names.items[slot] = name;
    if (!is_bound_here(c, name)) {
        add_binding(c->run, c->scope, name, mmo_operand(slot, MMO_PARAMETER))->arguments_of =
            c->scope->routine;
    }
}

// The text is absent for a loop that has no counter.
static void note_assigned(MmoCompiler *c, const DtText *text) {
    MmoName *name = text->bytes ? mmo_intern(c->run, *text) : NULL;
    if (name && !name->binding && mmo_role(name) != MMO_FOREIGN) {
        add_binding(c->run, c->scope, name, new_slot(c, name, MMO_LOCAL));
    }
}

// Whether a child may hold a name that this scope assigns. An expression does so only as a target,
// or as what a target selects from.
static bool may_assign(const DtNode *parent, const DtField *field, const DtNode *child) {
    DtSorts sorts = mm_schema.kinds[child->kind].sorts;
    bool is_target = field->sorts == MM_SORT_TARGET ||
                     (parent->kind == MM_INDEX && field->type == DT_FIELD_NODE);
    return is_target ? sorts & MM_SORT_TARGET : !(sorts & (MM_SORT_EXPRESSION | MM_SORT_TYPE));
}

// Finds the implicit locals, and whether a `return` gives the last value. It goes by the schema, so
// it needs no list of the statements that hold others.
static void survey(MmoCompiler *c, const DtNode *node) {
    const DtKind *kind = &mm_schema.kinds[node->kind];
    c->scope->returns_last |= node->kind == MM_RETURN && !((const MmItems *)node)->items.count;
    for (size_t f = 0; f < kind->field_count; f++) {
        const DtField *field = &kind->fields[f];
        DtList children = dt_field_children(node, field);
        for (size_t i = 0; i < children.count; i++) {
            if (children.items[i] && may_assign(node, field, children.items[i])) {
                survey(c, children.items[i]);
            }
        }
        if (field->type == DT_FIELD_NAME &&
            (node->kind == MM_NAME || strcmp(field->name, "counter") == 0)) {
            note_assigned(c, dt_field(node, field));
        }
    }
}

bool mmo_open_scope(MmoCompiler *c, MmoScope *scope, const MmProc *source) {
    MmoRoutine *routine = mmo_allocate(c->run, sizeof *routine);
    *routine = (MmoRoutine){.source = source, .parameter_count = source->parameters.count};
    *scope = (MmoScope){.outer = c->scope, .routine = routine, .kind = source->node.kind};
    c->scope = scope;
    bool is_sound = true;
    new_slot(c, NULL, MMO_TEMPORARY);
    for (size_t i = 0; i < source->parameters.count; i++) {
        is_sound &=
            declare(c, ((const MmTypedName *)source->parameters.items[i])->name, MMO_PARAMETER);
    }
    for (size_t i = MMO_LAST_VALUE; i <= MMO_NARGS; i++) {
        new_slot(c, NULL, MMO_TEMPORARY);
    }
    for (size_t i = 0; i < source->declarations.count; i++) {
        const MmDeclaration *line = (const MmDeclaration *)source->declarations.items[i];
        is_sound &= declare(c, line->name, line->scope == MM_GLOBAL ? MMO_GLOBAL : MMO_LOCAL);
        is_sound &= line->scope != MM_EXPORT || scope->kind == MM_MODULE;
    }
    if (scope->kind == MM_PROC) {
        declare_arguments(c, "args", MMO_ARGS);
        declare_arguments(c, "nargs", MMO_NARGS);
    }
    survey(c, &source->node);
    routine->names = scope->names.items;
    scope->top = routine->frame_size = routine->variable_count = (uint32_t)scope->names.count;
    return is_sound;
}

void mmo_close_scope(MmoCompiler *c) {
    MmoScope *scope = c->scope;
    for (const MmoBinding *binding = scope->bindings; binding; binding = binding->next_in_scope) {
        binding->name->binding = binding->hidden;
    }
    scope->routine->captures = scope->captures.items;
    scope->routine->capture_count = (uint32_t)scope->captures.count;
    c->scope = scope->outer;
}
