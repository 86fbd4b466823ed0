// Declaring procedures, calling them and composing them.
#include "gen/loopw/expressions.h"
#include "gen/loopw/nodes.h"
#include "gen/loopw/productions.h"

static DtList add_formals(LwgBuilder *b, const LwgSignature *signature) {
    DtList formals = {0};
    for (uint32_t i = 0; i < signature->count; i++) {
        LwgParameter parameter = signature->parameters[i];
        LwgBinder binder = parameter.mode == LW_IN ? LWG_IN_FORMAL : LWG_ALIAS;
        LwgName *name = lwg_draw_name(b, binder, parameter.type);
        lwg_bind(b, binder, name)->mode = parameter.mode;
        DtNode *type = lwg_spell_type(b, name->type);
        lwg_append(b, &formals,
                   DT_NEW_NODE(b->arena, LwFormal, LW_FORMAL, name->text, parameter.mode, type));
        b->frame->formals |= i + 1 < signature->count ? name->bit : 0;
    }
    return formals;
}

// Those of one type, or all if it is NULL.
static void write_results(LwgBuilder *b, LwgScope *scope, const LwgType *only) {
    for (LwgBinding *formal = b->innermost; formal != scope->outside; formal = formal->outer) {
        if (!formal->outlives || formal->written || formal->hidden ||
            (only && formal->name->type != only) || lwg_chance(b, 5)) {
            continue;
        }
        bool is_int = formal->name->type == &lwg_int;
        lwg_append(b, &scope->commands,
                   is_int ? lwg_accumulate(b, formal, lwg_int_expression(b, 1))
                          : lwg_assignment_to(b, formal));
    }
}

static void call_inner(LwgBuilder *b, LwgScope *scope, const LwgPlan *plan) {
    for (int i = 0; i < plan->calls; i++) {
        b->fuel += plan->inner->name->type->cost;
        lwg_append(b, &scope->commands, lwg_call_of(b, plan->inner));
    }
}

// A command may need a procedure, which needs commands. Being overspent puts an end to that.
static DtNode *make_body(LwgBuilder *b, LwgScope *scope, const LwgPlan *plan) {
    if (b->room > 8 && lwg_chance(b, 30)) {
        lwg_add_any_object(b, scope);
    }
    call_inner(b, scope, plan);
    if (lwg_is_overspent(b)) {
        write_results(b, scope, &lwg_int);
    } else if (lwg_chance(b, 97)) {
        if (b->room > 0 || !scope->commands.count) {
            lwg_add_commands(b, &scope->commands);
        }
        lwg_observe(b, scope);
        write_results(b, scope, NULL);
    }
    return lwg_declare_node(b, scope->decls, lwg_join(b, scope->commands));
}

static const LwgType *least_type(LwgBuilder *b, const LwgType *bound, const LwgFrame *frame,
                                 int spent) {
    LwgType *type = DT_NEW(b->arena, LwgType);
    int cost = lwg_min(lwg_max(spent, frame->least_cost), bound->cost);
    *type = (LwgType){LWG_PROC, bound->signature, cost, frame->needs & bound->needs};
    return type;
}

LwgBinding *lwg_add_procedure(LwgBuilder *b, LwgScope *scope, LwgPlan plan) {
    LwgFrame frame = {.level = b->frame->level + 1,
                      .allowed = plan.bound.needs,
                      .most_cost = lwg_max(plan.bound.cost, 1),
                      .outer = b->frame};
    int fuel = b->fuel;
    b->frame = &frame;
    b->fuel = plan.bound.cost;
    b->depth++;
    LwProcedure *procedure = lwg_node(b, LW_PROCEDURE);
    LwgScope inside = lwg_open(b);
    procedure->formals = add_formals(b, plan.bound.signature);
    procedure->body = make_body(b, &inside, &plan);
    lwg_unbind(b, &inside);
    int spent = plan.bound.cost - b->fuel;
    b->depth--;
    b->fuel = fuel;
    b->frame = frame.outer;
    LwgName *name = plan.name;
    if (!name) {
        name = lwg_fresh_name(b, LWG_PROCEDURE, least_type(b, &plan.bound, &frame, spent));
    }
    name->formals = frame.formals;
    procedure->name = name->text;
    lwg_append(b, &scope->decls, &procedure->node);
    return lwg_bind(b, LWG_PROCEDURE, name);
}

// The variables that a call has given an alias, or that its callee looks up.
typedef struct {
    uint64_t shared;
    uint64_t formals; // an argument that names one may be captured by it
    bool after_in_formal;
} Arguments;

static DtNode *variable_argument(LwgBuilder *b, LwgScope *scope, LwgParameter parameter,
                                 Arguments *so_far) {
    bool seeks_clash = lwg_chance(b, b->style.alias_rate);
    LwgWant want = {.uses = LWG_PASS |
                            (parameter.mode == LW_OUT ? LWG_OVERWRITE : LWG_READ | LWG_WRITE),
                    .type = parameter.type,
                    .favoured = seeks_clash ? so_far->formals : 0,
                    .barred = b->style.plain ? so_far->shared : 0,
                    .after_in_formal = so_far->after_in_formal};
    LwgWant clash = want;
    clash.barred = ~so_far->shared;
    LwgBinding *variable = seeks_clash && so_far->shared ? lwg_pick(b, clash) : NULL;
    variable = variable ? variable : lwg_pick(b, want);
    if (!variable) {
        LwgName *name = lwg_passable_name(b, parameter.type);
        variable = lwg_add_object(b, scope, LWG_VARIABLE, name);
    }
    so_far->shared |= variable->name->bit;
    return lwg_name_node(b, lwg_write(b, variable));
}

static DtNode *value_argument(LwgBuilder *b, LwgScope *scope, const LwgType *type,
                              Arguments *so_far) {
    LwgWant clash = {.uses = LWG_READ, .type = type, .barred = ~so_far->formals};
    LwgBinding *captured = so_far->formals && lwg_chance(b, 50) ? lwg_pick(b, clash) : NULL;
    so_far->after_in_formal = true;
    return captured ? lwg_read(b, captured) : lwg_value(b, scope, type);
}

DtNode *lwg_call_of(LwgBuilder *b, LwgBinding *callee) {
    const LwgType *type = callee->name->type;
    const LwgSignature *signature = type->signature;
    b->fuel -= type->cost + 1 + (int)signature->count;
    b->frame->needs |= type->needs & ~b->frame->own;
    b->calls_in_hand++;
    LwgScope scope = lwg_open(b);
    LwCall *call = lwg_node(b, LW_CALL);
    call->callee = lwg_read(b, callee);
    Arguments so_far = {type->needs, callee->name->formals, false};
    for (uint32_t i = 0; i < signature->count; i++) {
        LwgParameter parameter = signature->parameters[i];
        lwg_append(b, &call->args,
                   parameter.mode == LW_IN ? value_argument(b, &scope, parameter.type, &so_far)
                                           : variable_argument(b, &scope, parameter, &so_far));
    }
    lwg_append(b, &scope.commands, &call->node);
    DtNode *command = lwg_close(b, &scope);
    b->calls_in_hand--;
    return command;
}

DtNode *lwg_call(LwgBuilder *b) {
    return lwg_call_of(b, lwg_pick(b, (LwgWant){.uses = LWG_CALL}));
}

// Only the production that declares it may name it.
static LwgBinding *add_hidden(LwgBuilder *b, LwgScope *scope, LwgBinder binder, const LwgType *type,
                              DtNode *value) {
    LwgBinding *binding = lwg_add_private(b, scope, binder, type, value);
    binding->hidden = true;
    return binding;
}

// declare Q : constant T := P; procedure Next is ... Q ... Q ...; begin P := Next; end
static DtNode *compose_once(LwgBuilder *b, LwgBinding *variable, LwgPlan *plan) {
    LwgScope scope = lwg_open(b);
    DtNode *old = lwg_read(b, variable);
    plan->inner = add_hidden(b, &scope, LWG_CONSTANT, variable->name->type, old);
    LwgBinding *next = lwg_add_procedure(b, &scope, *plan);
    next->name->role = LWG_PRIVATE; // its type leaves out the cost of its calls of Q
    plan->bound = *next->name->type;
    DtNode *value = lwg_read(b, next);
    lwg_append(b, &scope.commands, lwg_assign_node(b, variable->name->text, value));
    return lwg_close(b, &scope);
}

// Each turn of a loop wraps a procedure variable's value in another, as in Ackermann's function.
DtNode *lwg_composition(LwgBuilder *b) {
    enum { BASE_COST = 14, LAYER_COST = 22, MOST_LAYERS = 4, TURN_COST = 11 };
    LwgScope scope = lwg_open(b);
    LwgType *type = DT_NEW(b->arena, LwgType);
    *type = *lwg_draw_procedure_type(b);
    type->cost = BASE_COST;
    int room = lwg_hold_back(&b->room, b->room / 2);
    DtNode *base = lwg_value(b, &scope, type);
    LwgBinding *variable = add_hidden(b, &scope, LWG_VARIABLE, type, base);

    LwgScope loop = lwg_open(b);
    LwgName *counter = lwg_draw_name(b, LWG_CONSTANT, &lwg_int);
    lwg_bind(b, LWG_CONSTANT, counter);
    LwgPlan plan = {.bound = *type, .calls = lwg_between(b, 1, 2)};
    plan.bound.cost = LAYER_COST;
    DtNode *body = compose_once(b, variable, &plan);
    lwg_unbind(b, &loop);
    b->room += room;

    int layers = 0;
    for (int most = lwg_between(b, 2, MOST_LAYERS); layers < most; layers++) {
        int cost = plan.bound.cost + plan.calls * type->cost;
        if (layers && cost + TURN_COST >= b->fuel) {
            break;
        }
        type->cost = cost;
        b->fuel -= TURN_COST;
    }
    lwg_append(b, &scope.commands,
               lwg_for_node(b, counter->text, lwg_int_node(b, 1), lwg_int_node(b, layers), body));
    variable->hidden = false;
    variable->unread = true;
    return lwg_close(b, &scope);
}
