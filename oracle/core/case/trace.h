// Watching the reference at work, one subexpression or one small step at a time.
#ifndef ORACLE_CORE_CASE_TRACE_H
#define ORACLE_CORE_CASE_TRACE_H

#include "oracle/core/case/case.h"

// One finished evaluation of a node. Its data lasts only as long as the call that it is given to.
typedef struct {
    const DtNode *node;
    unsigned depth;     // 0 for the program
    const char *rules;  // those that this node applied itself, with commas between them
    const char *text;   // in a small-step semantics, the term that is left; otherwise NULL
    DtData value;       // as in an outcome; absent for a command
    DtData changes;     // the entries of the store that differ from before, as in an outcome
    DtData start, time; // the clock before and after; absent in a language without one
} DtStep;

typedef struct {
    bool (*wants)(void *context, const DtNode *node); // asked as the node's evaluation starts
    void (*finished)(void *context, const DtStep *step);
    void *context;
} DtTracer;

#endif
