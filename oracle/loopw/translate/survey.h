// Who names what in a well-typed program: the facts from which fragment.c judges it.
#ifndef ORACLE_LOOPW_TRANSLATE_SURVEY_H
#define ORACLE_LOOPW_TRANSLATE_SURVEY_H

#include "oracle/core/case/case.h"
#include "oracle/loopw/reference/names.h"

// Of inputs, declarations, formals and counters together. It bounds the cost of the analysis.
enum { LW_MOST_BINDINGS = 512 };

typedef struct {
    uint64_t words[LW_MOST_BINDINGS / 64];
} LwBindingSet;

typedef struct LwBinding {
    const LwrDeclared *declared;
    unsigned number;             // in the order of the text, so a procedure precedes its formals
    unsigned scope_end;          // the number of the first binding after its scope
    unsigned level;              // how many blocks are round it; a formal is in its body's
    bool stored;                 // an input, a variable or an alias; the others are substituted
    bool as_value;               // a procedure that is named other than to call it
    struct LwBinding *owner;     // the innermost procedure round it
    LwBindingSet named_in_scope; // those of a proc type
    LwBindingSet named_in_body;  // of a procedure
} LwBinding;

// One occurrence of a name.
typedef struct LwUse {
    const DtNode *node;
    const LwBinding *binding;
    const LwCall *call; // if it is within an argument
    const LwBinding *callee;
    unsigned position;       // of that argument
    const LwBinding *target; // if it is a procedure that is being assigned
    const struct LwUse *next;
} LwUse;

typedef struct {
    LwBinding *bindings[LW_MOST_BINDINGS];
    unsigned count;
    const LwUse *uses; // the last first, so those of one call are together
    // The first of each, or NULL.
    const DtNode *uninitialised, *other_equality, *long_literal;
    bool too_large; // nothing else is then complete
} LwSurvey;

const LwSurvey *lw_survey(const DtCase *subject, DtArena *arena);

static inline bool lw_set_has(const LwBindingSet *set, unsigned number) {
    return (set->words[number / 64] >> (number % 64)) & 1;
}

static inline void lw_set_add(LwBindingSet *set, unsigned number) {
    set->words[number / 64] |= (uint64_t)1 << (number % 64);
}

static inline bool lw_is_declared_by(const LwBinding *binding, LwKind kind) {
    return binding->declared->binder && binding->declared->binder->kind == kind;
}

#endif
