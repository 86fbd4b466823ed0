// The variables and contexts of the text that is being expanded.
#ifndef GEN_MINIMAPLE_SCOPE_H
#define GEN_MINIMAPLE_SCOPE_H

#include "gen/minimaple/expander.h"

enum { MMG_SLOTS = 10 }; // $0 to $9

static inline MmgContext *mmg_context(MmgExpander *g) {
    return &g->contexts[g->state.depth];
}

// `kind` starts with the context's name. False if it would nest or repeat too much.
bool mmg_open(MmgExpander *g, const char *kind);
void mmg_close(MmgExpander *g);

bool mmg_declare(MmgExpander *g, unsigned name, const MmgGoal *goal, bool is_constant);

// The name of a visible variable, or 0 if none will do.
unsigned mmg_pick(MmgExpander *g, const MmgGoal *goal, bool to_assign);

// A name from outside the context that is not among `taken`, or else a fresh one.
unsigned mmg_hiding_name(MmgExpander *g, const unsigned taken[MMG_SLOTS]);

void mmg_put_name(DtBuffer *out, unsigned name);

#endif
