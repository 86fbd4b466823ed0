// One evaluation: its settings, its budget, and the way out when a rule rejects the program.
//
// In the model an error always reaches the top, so rejecting is a longjmp, and a rule reads as if
// everything before it had succeeded.
#ifndef ORACLE_NEWSPEAK_REFERENCE_RUN_H
#define ORACLE_NEWSPEAK_REFERENCE_RUN_H

#include "oracle/newspeak/fixes.h"
#include "oracle/newspeak/reference/domains.h"
#include "oracle/newspeak/reference/rules.h"

#include <setjmp.h>

typedef struct NsrRun NsrRun;

typedef NsrResult NsrEval(NsrRun *run, const DtNode *node, NsrEnv env, NsrState state);

struct NsrRun {
    DtArena *arena;
    const NsMachine *machine;
    DtFixes fixes;
    const NsrMap *inputs; // name to DtData
    // Rules evaluate their subexpressions through this, so that a caller can step in between.
    NsrEval *eval;
    uint64_t *counts; // may be NULL
    bool terse;

    uint64_t steps_left;
    size_t most_bytes; // for dt_arena_used
    unsigned depth;
    const DtNode *node; // whose rule is running

    // Where nsr_reject and nsr_limit jump, after filling in `outcome`.
    jmp_buf *escape;
    DtOutcome outcome;
};

void nsr_run_init(NsrRun *run, const DtCase *subject, const DtEvalOptions *options, DtArena *arena);

// Runs the work, and says whether it finished. Rules may be applied only inside an attempt.
bool nsr_attempt(NsrRun *run, void (*work)(NsrRun *run, void *argument), void *argument);

// The message takes %s (char *), %n (DtText), %d (int64_t), %g (double), %i (NsInterval),
// %S (NsrSet), %F (NsrFlavours) and %T (NsrType *).
_Noreturn void nsr_reject(NsrRun *run, NsrRule rule, const char *message, ...);

_Noreturn void nsr_limit(NsrRun *run, const char *reason);
_Noreturn void nsr_overflow(NsrRun *run);

static inline bool nsr_fixed(const NsrRun *run, NsFix fix) {
    return ns_has_fix(run->fixes, fix);
}

// Rejects a construct that cannot work as published.
void nsr_require_fix(NsrRun *run, NsFix fix, const char *construct);

static inline void nsr_use(NsrRun *run, NsrRule rule) {
    if (run->counts) {
        run->counts[rule]++;
    }
}

static inline void nsr_spend(NsrRun *run, uint64_t steps) {
    if (steps > run->steps_left) {
        nsr_limit(run, "the budget of steps ran out");
    }
    run->steps_left -= steps;
}

static inline void nsr_check_memory(NsrRun *run, size_t more) {
    if (dt_arena_used(run->arena) + more > run->most_bytes) {
        nsr_limit(run, "the budget of memory ran out");
    }
}

// An array whose length the program controls. Each item costs a step.
static inline void *nsr_array(NsrRun *run, uint64_t count, size_t size) {
    nsr_spend(run, count);
    size_t bytes = (count < run->most_bytes ? count : run->most_bytes) * size; // cannot wrap
    nsr_check_memory(run, bytes);
    return dt_alloc(run->arena, bytes);
}

// Saturates, so that a count too large to hold is also too large for any budget.
static inline uint64_t nsr_count_product(uint64_t a, uint64_t b) {
    uint64_t product = 0;
    return __builtin_mul_overflow(a, b, &product) ? UINT64_MAX : product;
}

// Makes `node` the place of any error until nsr_leave, and returns the place before it.
static inline const DtNode *nsr_enter(NsrRun *run, const DtNode *node) {
    enum { MOST_DEPTH = 2500 }; // fits an 8 MB stack, even with ASan's frames
    const DtNode *outer = run->node;
    run->node = node;
    nsr_spend(run, 1);
    nsr_check_memory(run, 0);
    if (++run->depth > MOST_DEPTH) {
        nsr_limit(run, "calls and expressions nest too deeply");
    }
    return outer;
}

static inline void nsr_leave(NsrRun *run, const DtNode *outer) {
    run->node = outer;
    run->depth--;
}

static inline int64_t nsr_whole(NsrRun *run, int64_t number) {
    if (nsr_abs(number) > DT_MOST_EXACT) {
        nsr_overflow(run);
    }
    return number;
}

// Checks a real result, and turns -0 into 0.
double nsr_finite(NsrRun *run, double number);

int64_t nsr_floor(NsrRun *run, double number);
int64_t nsr_ceiling(NsrRun *run, double number);

static inline NsrTime nsr_tplus(NsrRun *run, NsrTime a, NsrTime b) {
    // No cost has low above high, so no time has, and one check serves both ends.
    return (NsrTime){a.low + b.low, nsr_whole(run, a.high + b.high)};
}

// The time after one more operation.
static inline NsrTime nsr_after(NsrRun *run, NsrTime time, NsCost cost) {
    return nsr_tplus(run, time, run->machine->costs[cost]);
}

#endif
