// The ways to make a command. Each spends about the builder's room, and at most about its fuel.
#ifndef GEN_LOOPW_PRODUCTIONS_H
#define GEN_LOOPW_PRODUCTIONS_H

#include "gen/loopw/names.h"

typedef DtNode *LwgProduction(LwgBuilder *b);

// productions.c
DtSwarm lwg_draw_swarm(LwgBuilder *b);
LwgProduction lwg_command;
// Adds commands, one at least, until the room or the fuel is used up.
void lwg_add_commands(LwgBuilder *b, DtList *commands);
LwgProduction lwg_commands;

// commands.c
LwgProduction lwg_null, lwg_accumulation, lwg_assignment, lwg_if, lwg_group, lwg_dormant_code;
DtNode *lwg_assignment_to(LwgBuilder *b, LwgBinding *target);
// Makes `value` count towards the target, an integer, without losing what can be kept of it.
DtNode *lwg_accumulate(LwgBuilder *b, LwgBinding *target, DtNode *value);
// A command in which `command` is checked and never runs.
DtNode *lwg_bypass(LwgBuilder *b, DtNode *command);

// loops.c
LwgProduction lwg_for, lwg_while;

// blocks.c
LwgProduction lwg_block, lwg_procedure_block, lwg_capture, lwg_installation;
// An expression of the type. It may first add to the scope a declaration with a fresh name.
DtNode *lwg_value(LwgBuilder *b, LwgScope *scope, const LwgType *type);
LwgBinding *lwg_add_object(LwgBuilder *b, LwgScope *scope, LwgBinder binder, LwgName *name);
void lwg_add_any_object(LwgBuilder *b, LwgScope *scope);
LwgBinding *lwg_add_private(LwgBuilder *b, LwgScope *scope, LwgBinder binder, const LwgType *type,
                            DtNode *value);
// Adds commands through which what is unread in the scope has an effect outside it.
void lwg_observe(LwgBuilder *b, LwgScope *scope);
// Observes and unbinds. The result is a `declare` only if there are declarations.
DtNode *lwg_close(LwgBuilder *b, LwgScope *scope);

// procedures.c
typedef struct {
    LwgType bound; // on the procedure's type
    LwgName *name; // NULL for a fresh one, which gets the least type
    // A hidden procedure that the body calls `calls` times, beyond the cost in `bound`.
    LwgBinding *inner;
    int calls;
} LwgPlan;
LwgBinding *lwg_add_procedure(LwgBuilder *b, LwgScope *scope, LwgPlan plan);
LwgProduction lwg_call, lwg_composition;
DtNode *lwg_call_of(LwgBuilder *b, LwgBinding *callee);

// idioms.c
LwgProduction lwg_idiom;
// A last command for the program, which leaves a value of another type in the input.
DtNode *lwg_retyping(LwgBuilder *b, DtText input);

// tangles.c
LwgProduction lwg_tangle;

// burdens.c
LwgProduction lwg_burden, lwg_crowd, lwg_runaway;

// near_misses.c
LwgProduction lwg_near_miss;

#endif
