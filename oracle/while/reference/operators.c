// U and O: the operators, on values.
#include "oracle/while/reference/equations.h"

// Wide enough for any sum, difference, product or quotient of two integers.
__extension__ typedef __int128 Exact;

static WhrValue integer(WhrRun *run, const DtNode *place, WhrRule rule, Exact result) {
    if (result < INT64_MIN || result > INT64_MAX) {
        whr_overflow(run, place, "an integer does not fit in 64 bits");
    }
    whr_use(run, rule);
    return whr_integer((int64_t)result);
}

static WhrValue boolean(WhrRun *run, WhrRule rule, bool result) {
    whr_use(run, rule);
    return whr_boolean(result);
}

static WhrValue unary_of_integer(WhrRun *run, const WhUnary *node, Exact n) {
    if (node->op == WH_NOT) {
        whr_reject(run, &node->node, ERROR_NOT_OPERAND, "not takes a boolean, but has an integer");
    }
    return node->op == WH_PLUS ? integer(run, &node->node, RULE_PLUS, n)
                               : integer(run, &node->node, RULE_NEG, -n);
}

// As published, the pattern meant for `not` is a variable, which any operator matches.
static WhrValue unary_of_boolean(WhrRun *run, const WhUnary *node, bool b) {
    if (node->op != WH_NOT && whr_fixed(run, WH_FIX_NOT_PATTERN)) {
        whr_reject(run, &node->node, ERROR_SIGN_OPERAND,
                   "a sign takes an integer, but has a boolean");
    }
    return boolean(run, node->op == WH_NOT ? RULE_NOT : RULE_SIGN_AS_NOT, !b);
}

WhrValue whr_unary(WhrRun *run, const WhUnary *node, WhrValue operand) {
    return operand.type == WHR_INTEGER ? unary_of_integer(run, node, operand.number)
                                       : unary_of_boolean(run, node, operand.number);
}

typedef struct {
    const WhBinary *node;
    WhrValue left, right;
} Operation;

static void require(WhrRun *run, Operation o, WhrType type, WhrRule otherwise) {
    if (o.left.type != type || o.right.type != type) {
        whr_reject(run, &o.node->node, otherwise, "%s takes two %s, but its %s operand is %s",
                   wh_binary_names[o.node->op], type == WHR_INTEGER ? "integers" : "booleans",
                   o.left.type != type ? "left" : "right",
                   type == WHR_INTEGER ? "a boolean" : "an integer");
    }
}

static WhrValue arithmetic(WhrRun *run, Operation o) {
    require(run, o, WHR_INTEGER, ERROR_ARITHMETIC_OPERAND);
    const DtNode *place = &o.node->node;
    Exact n1 = o.left.number;
    Exact n2 = o.right.number;
    switch (o.node->op) {
    case WH_ADD:
        return integer(run, place, RULE_ADD, n1 + n2);
    case WH_SUB:
        return integer(run, place, RULE_SUB, n1 - n2);
    case WH_MUL:
        return integer(run, place, RULE_MUL, n1 * n2);
    default:
        if (n2 == 0) {
            whr_reject(run, place, ERROR_ZERO_DIVISOR, "the divisor is zero");
        }
        return integer(run, place, RULE_DIV, n1 / n2);
    }
}

static WhrValue equality(WhrRun *run, Operation o) {
    bool mixed = o.left.type != o.right.type;
    if (mixed && whr_fixed(run, WH_FIX_EQUALITY_TYPES)) {
        whr_reject(run, &o.node->node, ERROR_EQUALITY_OPERANDS,
                   "an integer cannot be compared with a boolean");
    }
    WhrRule alike = o.left.type == WHR_INTEGER ? RULE_EQUAL_INTEGERS : RULE_EQUAL_BOOLEANS;
    bool equal = !mixed && o.left.number == o.right.number;
    return boolean(run, mixed ? RULE_EQUAL_MIXED : alike, o.node->op == WH_EQ ? equal : !equal);
}

static WhrValue order(WhrRun *run, Operation o) {
    require(run, o, WHR_INTEGER, ERROR_ORDER_OPERAND);
    int64_t n1 = o.left.number;
    int64_t n2 = o.right.number;
    switch (o.node->op) {
    case WH_GT:
        return boolean(run, RULE_GT, n1 > n2);
    case WH_GE:
        return boolean(run, RULE_GE, n1 >= n2);
    case WH_LT:
        return boolean(run, RULE_LT, n1 < n2);
    default:
        return boolean(run, RULE_LE, n1 <= n2);
    }
}

static WhrValue logic(WhrRun *run, Operation o) {
    require(run, o, WHR_BOOLEAN, ERROR_LOGIC_OPERAND);
    bool b1 = o.left.number;
    bool b2 = o.right.number;
    return o.node->op == WH_AND ? boolean(run, RULE_AND, b1 && b2)
                                : boolean(run, RULE_OR, b1 || b2);
}

WhrValue whr_binary(WhrRun *run, const WhBinary *node, WhrValue left, WhrValue right) {
    static WhrValue (*const families[WH_BINARY_COUNT])(WhrRun *, Operation) = {
        [WH_ADD] = arithmetic, [WH_SUB] = arithmetic, [WH_MUL] = arithmetic, [WH_DIV] = arithmetic,
        [WH_EQ] = equality,    [WH_NE] = equality,    [WH_GT] = order,       [WH_GE] = order,
        [WH_LT] = order,       [WH_LE] = order,       [WH_AND] = logic,      [WH_OR] = logic};
    return families[node->op](run, (Operation){node, left, right});
}
