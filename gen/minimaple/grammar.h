// The typed grammar from which MiniMaple programs are drawn.
//
// A goal is a promise, such as "gives an integer and raises nothing", and a production is a piece
// of Maple that keeps it if its holes keep theirs. Its text is a pattern (gen/core/pattern.h):
//
//   $goal              is text that meets the goal
//   $@goal, $!goal     is a variable that holds such a value; with ! it may be assigned, and is $0
//   $?goal             picks as ! does, and writes nothing
//   $1 to $9           are fresh names; $^1 to $^9 declare ones that may hide an outer name
//   $~1:goal $~1=goal  write nothing: from here on $1 is a variable, or a constant, of that goal
//   $(context ... $)   enclose a block, loop, seq, try, proc or module, and the names it declares
#ifndef GEN_MINIMAPLE_GRAMMAR_H
#define GEN_MINIMAPLE_GRAMMAR_H

#include "gen/core/choices.h"
#include "oracle/core/base/buffer.h"
#include "oracle/minimaple/fixes.h"

// What a production needs of its place.
enum {
    MMG_IN_LOOP = 1 << 0,
    MMG_IN_PROC = 1 << 1, // whose result must be an integer
    MMG_CAUGHT = 1 << 2,  // it may raise an exception
    MMG_TOP = 1 << 3,     // outside any procedure or module
    MMG_ONCE = 1 << 4,    // what it computes is not fed back, so it may grow
    MMG_RARE = 1 << 5,    // it takes long, so few cases have it
    MMG_FIRST_FIX = 6,
};
#define MMG_ON(fix) (1U << (MMG_FIRST_FIX + MM_FIX_##fix))
#define MMG_OFF(fix) (1U << (MMG_FIRST_FIX + MM_FIX_COUNT + MM_FIX_##fix))

typedef struct {
    unsigned weight;
    const char *text;
    unsigned needs;
} MmgProduction;

typedef struct {
    const char *name;
    const MmgProduction *productions; // the first needs nothing, and ends any recursion
    size_t count;
    bool is_bare;                                    // it is not put in parentheses
    void (*draw)(DtChoices *choices, DtBuffer *out); // in place of productions
} MmgGoal;

// clang-format off
#define MMG_VALUE(name, table) {name, table, DT_COUNT(table), false, NULL}
#define MMG_BARE(name, table) {name, table, DT_COUNT(table), true, NULL}
#define MMG_DRAWN(name, draw) {name, NULL, 0, true, draw}
// clang-format on

// Each ends in {0}. One goal is the expander's own: $body, some statements.
extern const MmgGoal mmg_literals[], mmg_numbers[], mmg_values[], mmg_symbolic[], mmg_statements[],
    mmg_definitions[], mmg_exceptions[], mmg_near_misses[];

#endif
