// What the reducer needs to know of Loopω.
#ifndef GEN_LOOPW_SIMPLIFIER_H
#define GEN_LOOPW_SIMPLIFIER_H

#include "gen/reduce/reducer.h"

extern const DtSimplifier lwg_simplifier;

// simplify_names.c
DtPass lwg_drop_formal, lwg_inline_call, lwg_inline_value, lwg_merge_name, lwg_use_input;

#endif
