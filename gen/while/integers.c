// Integer expressions that cannot overflow or divide by zero.
#include "gen/while/builder.h"

WhgExpression whg_constant(WhgBuilder *g, int64_t number) {
    return (WhgExpression){whg_int(&g->nodes, number), whg_between(number, number)};
}

WhgExpression whg_read(WhgBuilder *g, const WhgVariable *variable) {
    return (WhgExpression){whg_name(&g->nodes, variable->name), variable->facts};
}

static WhgExpression copy_of(WhgBuilder *g, WhgExpression e) {
    return (WhgExpression){whg_copy(&g->nodes, e.node), e.facts};
}

static WhgExpression leaf(WhgBuilder *g) {
    const WhgVariable *variable =
        whg_chance(g, 75) ? whg_pick_variable(g, whg_holds_integer) : NULL;
    return variable ? whg_read(g, variable) : whg_constant(g, whg_draw_number(g));
}

// Takes another operator if this one is unsafe, and the left operand alone if all are.
static WhgExpression combined(WhgBuilder *g, WhBinaryOp op, WhgExpression left,
                              WhgExpression right) {
    const WhBinaryOp tries[] = {op, WH_ADD, WH_SUB, WH_DIV};
    for (size_t i = 0; i < DT_COUNT(tries); i++) {
        WhgFacts facts;
        if (whg_arithmetic(tries[i], left.facts, right.facts, &facts)) {
            return (WhgExpression){whg_binary(&g->nodes, tries[i], left.node, right.node), facts};
        }
    }
    g->nodes.count -= dt_tree_size(&wh_schema, right.node);
    return left;
}

// Moves the divisor's interval off zero, to either side.
static WhgExpression divisor(WhgBuilder *g, size_t size) {
    WhgExpression e = whg_integer(g, size);
    if (!whg_includes(e.facts, 0)) {
        return e;
    }
    if (e.node->kind == WH_INT || whg_magnitude(e.facts) > INT32_MAX) {
        g->nodes.count -= dt_tree_size(&wh_schema, e.node);
        int64_t number = whg_draw_number(g);
        return whg_constant(g, number ? number : -1);
    }
    return whg_chance(g, 70) ? combined(g, WH_ADD, e, whg_constant(g, 1 - e.facts.low))
                             : combined(g, WH_SUB, e, whg_constant(g, e.facts.high + 1));
}

// a - a / b * b, which is no larger than `a` at any step.
static WhgExpression remainder_of(WhgBuilder *g, WhgExpression a, WhgExpression b) {
    WhgNodes *nodes = &g->nodes;
    DtNode *quotient = whg_binary(nodes, WH_DIV, whg_copy(nodes, a.node), b.node);
    DtNode *product = whg_binary(nodes, WH_MUL, quotient, whg_copy(nodes, b.node));
    int64_t most = (int64_t)(whg_magnitude(b.facts) - 1);
    return (WhgExpression){whg_binary(nodes, WH_SUB, a.node, product),
                           whg_between(a.facts.low < 0 ? -most : 0, a.facts.high > 0 ? most : 0)};
}

// a - a / b * b with one operator drawn afresh.
static WhgExpression with_another_operator(WhgBuilder *g, WhgExpression a, WhgExpression b) {
    WhBinaryOp ops[] = {WH_DIV, WH_MUL, WH_SUB};
    size_t changed = whg_choose(g, DT_COUNT(ops));
    ops[changed] = (WhBinaryOp)whg_choose(g, WH_DIV + 1);
    WhgExpression quotient = combined(g, ops[0], copy_of(g, a), b);
    return combined(g, ops[2], a, combined(g, ops[1], quotient, copy_of(g, b)));
}

// Sometimes an operator or one of the copies differs, to catch a compiler that knows the idiom.
static WhgExpression remainder_or_alike(WhgBuilder *g, size_t size) {
    WhgExpression a = whg_integer(g, size / 3);
    WhgExpression b = divisor(g, size / 6);
    WhgFacts unused;
    if (whg_chance(g, 60) && whg_arithmetic(WH_DIV, a.facts, b.facts, &unused)) {
        return remainder_of(g, a, b);
    }
    if (whg_chance(g, 35)) {
        return with_another_operator(g, a, b);
    }
    bool changes_a = whg_chance(g, 50);
    WhgExpression other_a = changes_a ? whg_integer(g, size / 3) : copy_of(g, a);
    WhgExpression other_b = changes_a ? copy_of(g, b) : whg_integer(g, size / 6);
    return combined(g, WH_SUB, a, combined(g, WH_MUL, combined(g, WH_DIV, other_a, b), other_b));
}

WhgExpression whg_rounded(WhgBuilder *g, WhgExpression a) {
    WhgExpression b = divisor(g, 1);
    WhgExpression quotient = combined(g, WH_DIV, copy_of(g, a), b);
    return combined(g, WH_MUL, quotient, copy_of(g, b));
}

// Picks the literal that takes one end of the operand's interval to an edge.
static WhgExpression to_the_edge(WhgBuilder *g, size_t size) {
    WhgExpression e = whg_integer(g, size - 2);
    WhgWide edge = whg_draw_edge(g);
    WhgWide end = edge > 0 ? e.facts.high : e.facts.low;
    WhBinaryOp op = (WhBinaryOp)whg_choose(g, end ? WH_MUL + 1 : WH_SUB + 1);
    WhgWide literal = op == WH_MUL && end ? edge / end : op == WH_ADD ? edge - end : end - edge;
    return whg_is_64_bits(literal) ? combined(g, op, e, whg_constant(g, (int64_t)literal)) : e;
}

static WhgExpression signed_integer(WhgBuilder *g, size_t size) {
    WhgExpression e = whg_integer(g, size - 1);
    if (whg_chance(g, 25) || e.facts.low == INT64_MIN) {
        return (WhgExpression){whg_unary(&g->nodes, WH_PLUS, e.node), e.facts};
    }
    return (WhgExpression){whg_unary(&g->nodes, WH_NEG, e.node), whg_opposite(e.facts)};
}

static WhgExpression operation(WhgBuilder *g, size_t size) {
    WhBinaryOp op = (WhBinaryOp)dt_choose_weighted(g->choices, g->swarm.operators, WH_DIV + 1);
    if (op == WH_DIV && whg_chance(g, 25)) {
        return remainder_or_alike(g, size);
    }
    size_t left_size = 1 + whg_choose(g, size - 2);
    WhgExpression left = whg_integer(g, left_size);
    size_t right_size = size - 1 - left_size;
    return combined(g, op, left,
                    op == WH_DIV ? divisor(g, right_size) : whg_integer(g, right_size));
}

WhgExpression whg_integer(WhgBuilder *g, size_t size) {
    if (size >= 2 && whg_allows(g, WHG_KIND(UNARY)) && whg_chance(g, g->swarm.prefixes)) {
        return signed_integer(g, size);
    }
    if (size < 3 || !whg_allows(g, WHG_KIND(BINARY))) {
        return leaf(g);
    }
    return whg_chance(g, g->swarm.edges / 2) ? to_the_edge(g, size) : operation(g, size);
}

WhgExpression whg_confined(WhgBuilder *g, WhgExpression e, int64_t most) {
    WhgWide magnitude = whg_magnitude(e.facts);
    if (magnitude <= most) {
        return e;
    }
    if (most < INT64_MAX && dt_tree_size(&wh_schema, e.node) <= 5 && whg_chance(g, 70)) {
        return remainder_of(g, e, whg_constant(g, most + 1));
    }
    return combined(g, WH_DIV, e, whg_constant(g, (int64_t)(magnitude / ((WhgWide)most + 1) + 1)));
}
