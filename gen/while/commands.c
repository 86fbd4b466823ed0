// The table of productions, and those of them that are neither assignments nor loops.
#include "gen/while/builder.h"

static bool add(WhgBuilder *g, DtList *out, DtNode *command) {
    whg_append(&g->nodes, out, command);
    return true;
}

static bool add_skip(WhgBuilder *g, DtList *out, size_t size) {
    (void)size;
    return add(g, out, whg_skip(&g->nodes));
}

static bool add_write(WhgBuilder *g, DtList *out, size_t size) {
    (void)size;
    return add(g, out, whg_write(&g->nodes, whg_any_value(g, whg_expression_size(g)).node));
}

static bool add_sequence(WhgBuilder *g, DtList *out, size_t size) {
    DtList items = {0};
    whg_add_inner(g, &items, size / 2, true);
    return add(g, out, whg_sequence(&g->nodes, items));
}

// Most variables get a first value at once.
bool whg_add_block(WhgBuilder *g, DtList *out, size_t size) {
    size_t first = g->variables.count;
    size_t made = g->nodes.count;
    size_t count = 1 + whg_choose(g, first ? 3 : g->swarm.most_names);
    for (count += !first && size > 30; count > 0; count--) {
        whg_declare(g, whg_draw_name(g));
    }
    DtList body = {0};
    unsigned needs = WHG_KIND(SEQUENCE) | WHG_KIND(ASSIGN) | WHG_KIND(NAME) | WHG_KIND(INT);
    for (size_t i = first; whg_allows(g, needs) && i < g->variables.count; i++) {
        if (!g->variables.items[i].hidden && g->nodes.count - made < size && whg_chance(g, 80)) {
            whg_add_assignment_to(g, &body, &g->variables.items[i]);
        }
    }
    size_t spent = g->nodes.count - made;
    whg_add_inner(g, &body, size > spent ? size - spent : 1, true);
    return add(g, out, whg_close_block(g, first, whg_joined(&g->nodes, body)));
}

// An arm that is known not to run is kept small.
static DtNode *arm(WhgBuilder *g, WhgFacts cond, unsigned truth, size_t size) {
    if (truth == WHG_FALSE && cond.may != truth && whg_allows(g, WHG_KIND(SKIP)) &&
        whg_chance(g, 35)) {
        return whg_skip(&g->nodes);
    }
    DtList items = {0};
    whg_add_inner(g, &items, cond.may & truth ? size / 2 : 1, cond.may == truth);
    return whg_joined(&g->nodes, items);
}

static void swap_variables(WhgVariables a, WhgVariables b) {
    for (size_t i = 0; i < a.count; i++) {
        WhgVariable held = a.items[i];
        a.items[i] = b.items[i];
        b.items[i] = held;
    }
}

static bool add_if(WhgBuilder *g, DtList *out, size_t size) {
    WhgExpression cond = whg_boolean(g, 2 + whg_expression_size(g));
    WhgVariables other = whg_snapshot(g);
    DtNode *then = arm(g, cond.facts, WHG_TRUE, size);
    swap_variables(g->variables, other);
    DtNode *otherwise = arm(g, cond.facts, WHG_FALSE, size);
    for (size_t i = 0; (cond.facts.may & WHG_TRUE) && i < other.count; i++) {
        WhgVariable *variable = &g->variables.items[i];
        const WhgVariable *taken = &other.items[i];
        variable->facts =
            cond.facts.may == WHG_TRUE ? taken->facts : whg_join(variable->facts, taken->facts);
        if (taken->allowance < variable->allowance) {
            variable->allowance = taken->allowance;
        }
    }
    return add(g, out, whg_if(&g->nodes, cond.node, then, otherwise));
}

static bool may_be_zero(const WhgBuilder *g, const WhgVariable *variable) {
    return whg_holds_integer(g, variable) && whg_includes(variable->facts, 0);
}

// if v <> 0 then write e / v
static bool add_guarded_division(WhgBuilder *g, DtList *out, size_t size) {
    (void)size;
    WhgNodes *nodes = &g->nodes;
    const WhgVariable *v = whg_pick_variable(g, may_be_zero);
    if (!v) {
        return false;
    }
    DtNode *dividend = whg_confined(g, whg_integer(g, 3), INT64_MAX).node;
    DtNode *quotient = whg_binary(nodes, WH_DIV, dividend, whg_name(nodes, v->name));
    DtNode *cond = whg_binary(nodes, WH_NE, whg_name(nodes, v->name), whg_int(nodes, 0));
    return add(g, out, whg_if(nodes, cond, whg_write(nodes, quotient), whg_skip(nodes)));
}

// begin var t; if c then t := e [else t := b]; if c then write t * 1 end. Only the run shows that
// the read is sound.
static bool add_guarded_read(WhgBuilder *g, DtList *out, size_t size) {
    (void)size;
    WhgNodes *nodes = &g->nodes;
    size_t outer = g->variables.count;
    DtText t = whg_declare(g, whg_draw_name(g))->name;
    DtNode *cond = whg_boolean(g, 3).node;
    DtNode *set = whg_assign(nodes, t, whg_integer(g, 3).node);
    DtNode *other =
        whg_chance(g, 50) ? whg_skip(nodes) : whg_assign(nodes, t, whg_boolean(g, 3).node);
    DtNode *use = whg_name(nodes, t);
    if (whg_chance(g, 60)) {
        use = whg_binary(nodes, (WhBinaryOp)(WH_MUL + whg_choose(g, WH_LE - WH_MUL + 1)), use,
                         whg_int(nodes, 1));
    }
    DtNode *read = whg_if(nodes, whg_copy(nodes, cond), whg_write(nodes, use), whg_skip(nodes));
    DtNode *body = whg_pair(nodes, whg_if(nodes, cond, set, other), read);
    return add(g, out, whg_close_block(g, outer, body));
}

// Dozens of `if`s, each in the same arm of the one before, round a `write`. Work that doubles with
// each level never ends here.
static bool add_tower(WhgBuilder *g, DtList *out, size_t size) {
    (void)size;
    if (!g->swarm.is_extreme) {
        return false;
    }
    WhgNodes *nodes = &g->nodes;
    bool in_then = whg_chance(g, 50);
    DtNode *tower = whg_write(nodes, whg_integer(g, 1).node);
    for (unsigned levels = 36 + whg_choose(g, 12); levels > 0; levels--) {
        WhgExpression cond = whg_boolean(g, 1);
        if (cond.facts.may == (in_then ? WHG_FALSE : WHG_TRUE)) {
            cond.node = whg_unary(nodes, WH_NOT, cond.node);
        }
        DtNode *other = whg_skip(nodes);
        tower = whg_if(nodes, cond.node, in_then ? tower : other, in_then ? other : tower);
    }
    return add(g, out, tower);
}

enum {
    TESTS = WHG_KIND(INT) | WHG_KIND(BINARY),
    STORES = WHG_KIND(INT) | WHG_KIND(NAME) | WHG_KIND(ASSIGN),
    LOOPS = TESTS | STORES | WHG_KIND(WHILE) | WHG_KIND(SEQUENCE) | WHG_KIND(BLOCK),
    GUARDS = TESTS | STORES | WHG_KIND(IF) | WHG_KIND(WRITE) | WHG_KIND(SKIP),
};

static const struct {
    WhgProduction *add;
    unsigned weight, least_size;
    unsigned needs; // kinds of node
} productions[] = {
    {add_write, 20, 0, WHG_KIND(WRITE) | WHG_KIND(INT)},
    {whg_add_assignment, 30, 0, STORES},
    {add_skip, 1, 0, WHG_KIND(SKIP)},
    {add_sequence, 2, 4, WHG_KIND(SEQUENCE)},
    {whg_add_block, 10, 6, WHG_KIND(BLOCK)},
    {add_if, 18, 6, TESTS | WHG_KIND(IF)},
    {whg_add_counting_loop, 28, 14, LOOPS},
    {whg_add_halving_loop, 6, 14, LOOPS},
    {whg_add_idle_loop, 3, 6, TESTS | WHG_KIND(WHILE)},
    {add_guarded_division, 3, 8, GUARDS},
    {add_guarded_read, 3, 14, GUARDS | WHG_KIND(BLOCK) | WHG_KIND(SEQUENCE)},
    {add_tower, 3, 14, GUARDS | WHG_KIND(UNARY)},
};
_Static_assert(DT_COUNT(productions) <= WHG_MOST_PRODUCTIONS, "each production has a weight");

// The first two are never dropped, since they are what makes the work show.
void whg_draw_command_weights(WhgBuilder *g) {
    static const unsigned factors[] = {0, 1, 2, 2, 2, 6};
    for (size_t i = 0; i < DT_COUNT(productions); i++) {
        unsigned factor = factors[whg_choose(g, DT_COUNT(factors))];
        factor = i < 2 && !factor ? 1 : factor;
        g->swarm.commands[i] =
            whg_allows(g, productions[i].needs) ? factor * productions[i].weight : 0;
    }
}

// With no production left, even a `skip` that is to be left out is better than no program.
static void add_command(WhgBuilder *g, DtList *out, size_t size) {
    unsigned weights[DT_COUNT(productions)];
    unsigned total = 0;
    size = g->depth < g->swarm.most_depth ? size : 0;
    for (size_t i = 0; i < DT_COUNT(productions); i++) {
        weights[i] = productions[i].least_size <= size ? g->swarm.commands[i] : 0;
        total += weights[i];
    }
    while (total) {
        size_t i = dt_choose_weighted(g->choices, weights, DT_COUNT(productions));
        if (productions[i].add(g, out, size)) {
            return;
        }
        total -= weights[i];
        weights[i] = 0;
    }
    add_skip(g, out, size);
}

static bool is_time_to_miss(const WhgBuilder *g) {
    return g->miss.pending && g->nodes.count >= g->miss.after && (g->is_sure || g->miss.anywhere);
}

void whg_add_commands(WhgBuilder *g, DtList *out, size_t size) {
    enum { LARGEST_COMMAND = 400, SLACK = 3 };
    size_t end = g->nodes.count + size;
    bool is_alone = !whg_allows(g, WHG_KIND(SEQUENCE));
    do {
        size_t left = size < LARGEST_COMMAND ? size : LARGEST_COMMAND;
        if (!is_time_to_miss(g) || !whg_add_near_miss(g, out)) {
            add_command(g, out, is_alone ? size : left - whg_choose(g, left / 2 + 1));
        }
        size = end > g->nodes.count ? end - g->nodes.count : 0;
    } while (size > SLACK && !is_alone);
}

void whg_add_inner(WhgBuilder *g, DtList *out, size_t size, bool is_sure) {
    bool was_sure = g->is_sure;
    g->is_sure &= is_sure;
    g->depth++;
    whg_add_commands(g, out, size);
    g->depth--;
    g->is_sure = was_sure;
}
