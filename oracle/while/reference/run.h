// The semantic domains, and the state of one run.
//
// The definition passes its state from one equation to the next and never returns to an old one, so
// here there is a single state that changes in place. Environments are immutable.
#ifndef ORACLE_WHILE_REFERENCE_RUN_H
#define ORACLE_WHILE_REFERENCE_RUN_H

#include "oracle/while/fixes.h"
#include "oracle/while/reference/rules.h"
#include "oracle/while/tree.h"

#include <setjmp.h>

typedef enum { WHR_UNSET, WHR_INTEGER, WHR_BOOLEAN } WhrType;

// What can be stored, written, or be an operand. Only the store holds unset ones.
typedef struct {
    WhrType type;
    int64_t number; // a boolean's is 0 or 1
} WhrValue;

typedef struct {
    WhrValue *items;
    size_t count, capacity;
} WhrValues;

typedef struct {
    WhrValues store; // by location; its count is the next free one
    WhrValues written;
    int64_t time;
} WhrState;

// NULL is the empty environment.
typedef const struct WhrBinding *WhrEnv;

typedef struct {
    WhrState state;
    DtFixes fixes;
    DtEvalOptions options; // its budget of steps counts down
    DtArena *arena;
    size_t arena_start;
    const DtTracer *tracer; // may be NULL
    unsigned depth;         // kept only for the tracer
    DtOutcome refusal;
    jmp_buf escape;
} WhrRun;

static inline WhrValue whr_integer(int64_t number) {
    return (WhrValue){WHR_INTEGER, number};
}

static inline WhrValue whr_boolean(bool truth) {
    return (WhrValue){WHR_BOOLEAN, truth};
}

static inline bool whr_fixed(const WhrRun *run, WhFix fix) {
    return wh_has_fix(run->fixes, fix);
}

static inline void whr_use(WhrRun *run, WhrRule rule) {
    if (run->options.rule_counts) {
        run->options.rule_counts[rule]++;
    }
}

// These two end the run.
_Noreturn void whr_reject(WhrRun *run, const DtNode *place, WhrRule rule, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
_Noreturn void whr_limit(WhrRun *run, const DtNode *place, const char *reason);
_Noreturn void whr_overflow(WhrRun *run, const DtNode *place, const char *reason);

// A step is a node evaluated, or a name declared.
static inline void whr_step(WhrRun *run, const DtNode *place) {
    if (run->options.budget.steps-- == 0) {
        whr_limit(run, place, "the budget of steps ran out");
    }
}

// To the store, or to what is written.
void whr_append(WhrRun *run, const DtNode *place, WhrValues *values, WhrValue value);

// As a plain datum of an outcome.
DtData whr_export(DtArena *arena, WhrValue value);

// environment.c
WhrEnv whr_bind(DtArena *arena, WhrEnv env, DtText name, size_t location);
bool whr_look_up(WhrEnv env, DtText name, size_t *location);

#endif
