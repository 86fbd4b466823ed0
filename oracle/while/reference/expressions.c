// E, L and R: an expression gives a location or a value, and its context asks for one of them.
#include "oracle/core/tree/integer.h"
#include "oracle/while/reference/equations.h"

// The definition's expressible values.
typedef struct {
    bool is_location;
    size_t location;
    WhrValue value;
} Expressed;

// For a message, which has no room for a long name.
static const char *shown(const WhrRun *run, const DtNode *node) {
    DtText name = ((const WhName *)node)->name;
    return name.length <= 200 ? dt_format(run->arena, "'%s'", name.bytes) : "this variable";
}

// Ident
static size_t identifier(WhrRun *run, const WhName *node, WhrEnv env) {
    size_t location = 0;
    if (!whr_look_up(env, node->name, &location)) {
        bool is_truth = !strcmp(node->name.bytes, "true") || !strcmp(node->name.bytes, "false");
        whr_reject(run, &node->node, ERROR_UNDECLARED, "%s is not declared%s",
                   shown(run, &node->node),
                   is_truth ? "; While has no boolean literals, so write 0 = 0 or 0 = 1" : "");
    }
    return location;
}

// Num
static WhrValue numeral(WhrRun *run, const WhInt *node) {
    int64_t number = 0;
    if (!dt_integer_to_int64(node->value, &number)) {
        whr_overflow(run, &node->node, "a literal does not fit in 64 bits");
    }
    whr_use(run, RULE_LITERAL);
    return whr_integer(number);
}

// UExp
static WhrValue unary(WhrRun *run, const WhUnary *node, WhrEnv env) {
    return whr_unary(run, node, whr_evaluate(run, node->operand, env));
}

// BExp
static WhrValue binary(WhrRun *run, const WhBinary *node, WhrEnv env) {
    WhrValue left = whr_evaluate(run, node->left, env);
    WhrValue right = whr_evaluate(run, node->right, env);
    return whr_binary(run, node, left, right);
}

// E
static Expressed expression(WhrRun *run, const DtNode *node, WhrEnv env) {
    whr_step(run, node);
    switch (node->kind) {
    case WH_NAME:
        return (Expressed){.is_location = true,
                           .location = identifier(run, (const WhName *)node, env)};
    case WH_INT:
        return (Expressed){.value = numeral(run, (const WhInt *)node)};
    case WH_UNARY:
        return (Expressed){.value = unary(run, (const WhUnary *)node, env)};
    default:
        return (Expressed){.value = binary(run, (const WhBinary *)node, env)};
    }
}

size_t whr_left_value(WhrRun *run, const DtNode *node, WhrEnv env) {
    Expressed result = expression(run, node, env);
    if (!result.is_location) {
        whr_reject(run, node, ERROR_NOT_A_VARIABLE, "only a variable can be assigned");
    }
    return result.location;
}

// SvtoEv, which as published has no equation for a boolean.
static WhrValue fetch(WhrRun *run, const DtNode *name, WhrValue stored) {
    if (stored.type == WHR_UNSET) {
        whr_reject(run, name, ERROR_UNSET, "%s is read before it is set", shown(run, name));
    }
    if (stored.type == WHR_BOOLEAN && !whr_fixed(run, WH_FIX_BOOLEAN_READ)) {
        whr_reject(run, name, ERROR_STORED_BOOLEAN,
                   "%s holds a boolean, which as published cannot be read back; the fix "
                   "boolean_read allows it",
                   shown(run, name));
    }
    whr_use(run, stored.type == WHR_INTEGER ? RULE_READ_INTEGER : RULE_READ_BOOLEAN);
    return stored;
}

WhrValue whr_right_value(WhrRun *run, const DtNode *node, WhrEnv env) {
    Expressed result = expression(run, node, env);
    return result.is_location ? fetch(run, node, run->state.store.items[result.location])
                              : result.value;
}
