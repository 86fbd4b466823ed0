// The state of a program that is being generated, and the parts of the generator.
#ifndef GEN_WHILE_BUILDER_H
#define GEN_WHILE_BUILDER_H

#include "gen/core/generator.h"
#include "gen/while/facts.h"
#include "gen/while/nodes.h"
#include "oracle/while/fixes.h"

// How a variable may change within the loops that are open. The facts that a loop's body starts
// with must hold each time round.
typedef enum {
    WHG_FREE,        // declared inside them all
    WHG_FROZEN,      // it is not assigned
    WHG_BOUNDED,     // what is assigned stays within `bound`
    WHG_ACCUMULATOR, // it moves by `allowance` in all, which its facts already take in
} WhgRole;

typedef struct {
    DtText name;
    bool hidden;
    WhgFacts facts, bound;
    WhgRole role;
    int64_t allowance;
} WhgVariable;

typedef struct {
    WhgVariable *items;
    size_t count;
} WhgVariables;

typedef struct {
    DtNode *node;
    WhgFacts facts;
} WhgExpression;

enum { WHG_MOST_PRODUCTIONS = 16 };

// Each case has a mix of its own (swarm testing).
typedef struct {
    unsigned commands[WHG_MOST_PRODUCTIONS], operators[WH_BINARY_COUNT]; // weights
    unsigned edges, booleans, prefixes, hiding, odd_names;               // percentages
    unsigned expression_size, most_depth;
    unsigned most_names;   // in a block
    unsigned most_repeats; // of any command
    bool is_extreme;
} WhgSwarm;

typedef struct {
    DtChoices *choices;
    WhgNodes nodes;
    DtFixes fixes;
    unsigned kinds; // a bit for each that may be used
    WhgSwarm swarm;
    WhgVariables variables; // outermost first
    unsigned depth;
    unsigned repeats; // the command being made runs no more often than this
    bool is_sure;     // and at least once
    struct {
        bool pending;
        bool anywhere; // even where it may never run
        size_t after;  // this many nodes
    } miss;
} WhgBuilder;

#define WHG_KIND(kind) (1U << WH_##kind)

// Adds one or more commands, of about `size` nodes. False, having added none, if it cannot.
typedef bool WhgProduction(WhgBuilder *g, DtList *out, size_t size);

static inline bool whg_allows(const WhgBuilder *g, unsigned kinds) {
    return (g->kinds & kinds) == kinds;
}

static inline uint32_t whg_choose(WhgBuilder *g, size_t bound) {
    return dt_choose(g->choices, (uint32_t)bound);
}

static inline bool whg_chance(WhgBuilder *g, uint32_t percent) {
    return dt_chance(g->choices, percent);
}

// variables.c
enum { WHG_MOST_VARIABLES = 400 };
typedef bool WhgFilter(const WhgBuilder *g, const WhgVariable *variable);
WhgFilter whg_holds_integer, whg_holds_boolean, whg_is_readable;
WhgVariable *whg_pick_variable(WhgBuilder *g, WhgFilter *filter); // NULL if none will do
WhgVariable *whg_find_variable(WhgBuilder *g, DtText name);       // likewise
DtText whg_draw_name(WhgBuilder *g);
WhgVariable *whg_declare(WhgBuilder *g, DtText name);
// The block that declares the variables from `first` on, which then go out of scope.
DtNode *whg_close_block(WhgBuilder *g, size_t first, DtNode *body);
WhgVariables whg_snapshot(WhgBuilder *g);

// numbers.c
int64_t whg_draw_edge(WhgBuilder *g);
int64_t whg_draw_number(WhgBuilder *g);
int64_t whg_draw_within(WhgBuilder *g, WhgFacts facts);

// integers.c
WhgExpression whg_constant(WhgBuilder *g, int64_t number);
WhgExpression whg_read(WhgBuilder *g, const WhgVariable *variable);
WhgExpression whg_integer(WhgBuilder *g, size_t size);
// a / b * b, or something safe like it.
WhgExpression whg_rounded(WhgBuilder *g, WhgExpression a);
// The expression, scaled down if need be so that its size is at most `most`, which is positive.
WhgExpression whg_confined(WhgBuilder *g, WhgExpression e, int64_t most);

// booleans.c
WhgExpression whg_boolean(WhgBuilder *g, size_t size);
WhgExpression whg_any_value(WhgBuilder *g, size_t size);
size_t whg_expression_size(WhgBuilder *g);

// commands.c
void whg_draw_command_weights(WhgBuilder *g);
void whg_add_commands(WhgBuilder *g, DtList *out, size_t size);
// One level further in, and sure to run only if `is_sure` and its surroundings are.
void whg_add_inner(WhgBuilder *g, DtList *out, size_t size, bool is_sure);
WhgProduction whg_add_block;

// assignments.c and loops.c
bool whg_add_assignment_to(WhgBuilder *g, DtList *out, WhgVariable *variable);
WhgProduction whg_add_assignment, whg_add_counting_loop, whg_add_halving_loop, whg_add_idle_loop;

// near_misses.c. False if the kinds that are left out leave none.
bool whg_add_near_miss(WhgBuilder *g, DtList *out);

#endif
