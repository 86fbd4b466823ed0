// What the compiler and the machine share: the budgets, and the way out after a fault.
#ifndef ORACLE_WHILE_OPTIMISED_RUN_H
#define ORACLE_WHILE_OPTIMISED_RUN_H

#include "oracle/core/case/case.h"

#include <setjmp.h>

typedef enum {
    WHO_UNDECLARED,
    WHO_UNREADABLE,
    WHO_WRONG_TYPE,
    WHO_NO_VARIABLE,
    WHO_ZERO_DIVISOR,
    WHO_OVERFLOW,
    WHO_NO_STEPS,
    WHO_NO_MEMORY,
} WhoFault;

typedef struct {
    DtArena *arena;
    DtFixes fixes;
    uint64_t steps;
    size_t bytes; // left
    jmp_buf *stop;
    WhoFault fault; // after the jump
} WhoRun;

_Noreturn void who_stop(WhoRun *run, WhoFault fault) __attribute__((cold));

DtOutcome who_outcome_of_fault(WhoFault fault);

// Takes from the budget of memory, for what someone else allocates.
void who_charge(WhoRun *run, size_t bytes);

// Uninitialised.
void *who_allocate(WhoRun *run, size_t bytes);

// An array that grows at its end, and may move when it does. A zeroed one is empty.
typedef struct {
    void *items;
    size_t count, capacity;
} WhoArray;

void who_enlarge(WhoRun *run, WhoArray *array, size_t item_size);

// Adds uninitialised items, and returns the index of the first.
static inline size_t who_extend(WhoRun *run, WhoArray *array, size_t count, size_t item_size) {
    size_t first = array->count;
    array->count += count;
    if (array->count > array->capacity) {
        who_enlarge(run, array, item_size);
    }
    return first;
}

#endif
