// Choosing a near miss that suits the dialect and the kinds of node allowed.
#include "gen/while/miss.h"

static const struct {
    WhgFault *make;
    unsigned weight;
    DtFixes on, off; // what it needs in order to be wrong
} misses[] = {
    {whg_read_undeclared, 120, 0, 0},
    {whg_assign_undeclared, 80, 0, 0},
    {whg_read_unset, 160, 0, 0},
    {whg_read_boolean, 200, 0, 1 << WH_FIX_BOOLEAN_READ},
    {whg_assign_to_value, 80, 0, 0},
    {whg_if_on_integer, 80, 0, 0},
    {whg_while_on_integer, 80, 0, 0},
    {whg_sign_on_boolean, 200, 1 << WH_FIX_NOT_PATTERN, 0},
    {whg_not_on_integer, 80, 0, 0},
    {whg_arithmetic_on_boolean, 160, 0, 0},
    {whg_order_on_boolean, 160, 0, 0},
    {whg_mixed_equality, 200, 1 << WH_FIX_EQUALITY_TYPES, 0},
    {whg_logic_on_integer, 120, 0, 0},
    {whg_mistyped_remainder, 120, 0, 0},
    {whg_divide_by_zero, 160, 0, 0},
    {whg_overflow, 40, 0, 0},
    {whg_error_before_overflow, 40, 0, 0},
    {whg_zero_in_a_later_round, 40, 0, 0},
    {whg_unset_in_a_later_round, 80, 0, 0},
    {whg_boolean_in_a_later_round, 80, 0, 0},
    // Each takes as long as hundreds of other cases.
    {whg_exhaust_steps, 1, 0, 0},
    {whg_exhaust_memory, 1, 0, 0},
};

static DtNode *draw_near_miss(WhgBuilder *g) {
    unsigned weights[DT_COUNT(misses)];
    for (size_t i = 0; i < DT_COUNT(misses); i++) {
        bool applies = !(misses[i].on & ~g->fixes) && !(misses[i].off & g->fixes);
        weights[i] = applies ? misses[i].weight : 0;
    }
    size_t outer = g->variables.count;
    WhgMiss miss = {g, &g->nodes, {0}};
    misses[dt_choose_weighted(g->choices, weights, DT_COUNT(misses))].make(&miss);
    DtNode *command = whg_joined(&g->nodes, miss.commands);
    return g->variables.count > outer ? whg_close_block(g, outer, command) : command;
}

static bool has_only_allowed_kinds(const WhgBuilder *g, const DtNode *tree) {
    uint64_t counts[WH_KIND_COUNT] = {0};
    dt_tree_count_kinds(&wh_schema, tree, counts);
    for (unsigned kind = 0; kind < WH_KIND_COUNT; kind++) {
        if (counts[kind] && !whg_allows(g, 1U << kind)) {
            return false;
        }
    }
    return true;
}

bool whg_add_near_miss(WhgBuilder *g, DtList *out) {
    enum { MOST_TRIES = 20 };
    size_t made = g->nodes.count;
    g->miss.pending = false;
    for (unsigned tries = 0; tries < MOST_TRIES; tries++) {
        DtNode *command = draw_near_miss(g);
        if (has_only_allowed_kinds(g, command)) {
            whg_append(&g->nodes, out, command);
            return true;
        }
        g->nodes.count = made;
    }
    return false;
}
