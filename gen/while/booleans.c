// Boolean expressions, and values of either type.
#include "gen/while/builder.h"

static WhgExpression related(WhgBuilder *g, WhBinaryOp op, WhgExpression left,
                             WhgExpression right) {
    return (WhgExpression){whg_binary(&g->nodes, op, left.node, right.node),
                           whg_relation(op, left.facts, right.facts)};
}

static WhBinaryOp draw_operator(WhgBuilder *g, WhBinaryOp first, WhBinaryOp last) {
    return (WhBinaryOp)(first + dt_choose_weighted(g->choices, g->swarm.operators + first,
                                                   last - first + 1));
}

static WhgExpression comparison(WhgBuilder *g, size_t size) {
    WhBinaryOp op = draw_operator(g, WH_EQ, WH_LE);
    bool with_threshold = whg_chance(g, 55);
    WhgExpression a = whg_integer(g, with_threshold && size > 2 ? size - 2 : size / 2);
    if (!with_threshold && size >= 5 && whg_chance(g, 10)) {
        return related(g, op, a, whg_rounded(g, a)); // a test of divisibility
    }
    WhgExpression b =
        with_threshold ? whg_constant(g, whg_draw_within(g, a.facts)) : whg_integer(g, size / 2);
    return whg_chance(g, 25) ? related(g, op, b, a) : related(g, op, a, b);
}

// As published, the operands' types need not agree.
static WhgExpression equality(WhgBuilder *g, size_t size) {
    WhBinaryOp op = draw_operator(g, WH_EQ, WH_NE);
    WhgExpression a = whg_boolean(g, size / 2);
    if (wh_has_fix(g->fixes, WH_FIX_EQUALITY_TYPES) || whg_chance(g, 40)) {
        return related(g, op, a, whg_boolean(g, size / 2));
    }
    // 0 and 1 are what a boolean would be mistaken for.
    WhgExpression b =
        whg_chance(g, 40) ? whg_constant(g, whg_choose(g, 2)) : whg_any_value(g, size / 2);
    return whg_chance(g, 50) ? related(g, op, a, b) : related(g, op, b, a);
}

static WhgExpression connection(WhgBuilder *g, size_t size) {
    WhBinaryOp op = draw_operator(g, WH_AND, WH_OR);
    WhgExpression left = whg_boolean(g, size / 2);
    return related(g, op, left, whg_boolean(g, size / 2));
}

// As published, a sign will do for `not`.
static WhgExpression negation(WhgBuilder *g, size_t size) {
    bool by_sign = !wh_has_fix(g->fixes, WH_FIX_NOT_PATTERN) && whg_chance(g, 40);
    WhUnaryOp op = by_sign ? (WhUnaryOp)whg_choose(g, WH_NOT) : WH_NOT;
    WhgExpression e = whg_boolean(g, size - 1);
    return (WhgExpression){whg_unary(&g->nodes, op, e.node), whg_opposite(e.facts)};
}

WhgExpression whg_boolean(WhgBuilder *g, size_t size) {
    if (size >= 2 && whg_allows(g, WHG_KIND(UNARY)) && whg_chance(g, g->swarm.prefixes + 5)) {
        return negation(g, size);
    }
    if (size >= 5 && whg_chance(g, 50)) {
        return whg_chance(g, 65) ? connection(g, size) : equality(g, size);
    }
    const WhgVariable *variable =
        whg_chance(g, 50) ? whg_pick_variable(g, whg_holds_boolean) : NULL;
    return variable ? whg_read(g, variable) : comparison(g, size);
}

static bool has_either_type(const WhgBuilder *g, const WhgVariable *variable) {
    unsigned may = variable->facts.may;
    return (may & WHG_INTEGER) && (may & WHG_BOOLEAN) && whg_is_readable(g, variable);
}

// What can be done with a variable whose type only the run will tell.
static WhgExpression of_either_type(WhgBuilder *g, const WhgVariable *variable) {
    WhgExpression e = whg_read(g, variable);
    if (!wh_has_fix(g->fixes, WH_FIX_NOT_PATTERN) && whg_allows(g, WHG_KIND(UNARY)) &&
        e.facts.low > INT64_MIN && whg_chance(g, 40)) {
        WhUnaryOp op = (WhUnaryOp)whg_choose(g, WH_NOT);
        e = (WhgExpression){whg_unary(&g->nodes, op, e.node),
                            whg_join(e.facts, whg_opposite(e.facts))};
    }
    if (whg_chance(g, 70)) {
        return e;
    }
    WhBinaryOp op = draw_operator(g, WH_EQ, WH_NE);
    bool must_match = wh_has_fix(g->fixes, WH_FIX_EQUALITY_TYPES);
    return related(g, op, e, must_match ? whg_read(g, variable) : whg_any_value(g, 1));
}

WhgExpression whg_any_value(WhgBuilder *g, size_t size) {
    const WhgVariable *variable = whg_chance(g, 40) ? whg_pick_variable(g, has_either_type) : NULL;
    if (variable) {
        return of_either_type(g, variable);
    }
    return whg_allows(g, WHG_KIND(BINARY)) && whg_chance(g, g->swarm.booleans)
               ? whg_boolean(g, size)
               : whg_integer(g, size);
}

size_t whg_expression_size(WhgBuilder *g) {
    return 1 + whg_choose(g, g->swarm.expression_size);
}
