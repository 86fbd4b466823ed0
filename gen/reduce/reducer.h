// Makes a case as simple as it can be while a test still holds of it.
//
// Simpler means, in this order: fewer constructs, less scaffolding, fewer nodes, and smaller
// literals and settings. So what is left is what the test needs, with constants for operands.
#ifndef GEN_REDUCE_REDUCER_H
#define GEN_REDUCE_REDUCER_H

#include "gen/core/generator.h"

typedef enum {
    DT_RANK_CONSTANT, // spells a value or a type
    DT_RANK_SCAFFOLD, // declares, names or sequences
    DT_RANK_CONSTRUCT,
} DtRank;

typedef struct DtReduction DtReduction;

// Proposes changes at one spot of the tree, and returns true as soon as one is accepted.
typedef bool DtPass(DtReduction *reduction, size_t at);

// What a language adds to the passes that its schema drives. Any member but `rank` may be
// left out. Lists of passes end in NULL.
typedef struct DtSimplifier {
    DtRank (*rank)(const DtNode *node);
    // An expression for an outcome's value, with its type; NULL if there is no short one.
    DtNode *(*spell)(DtData value, DtArena *arena);
    DtSorts valued; // the sorts that have a value to spell, if they are not the root's
    // In a program of scaffolding and constants, the node that the rest is there for.
    const DtNode *(*focus)(const DtNode *program);
    // Whether the time taken so far can change what the node does.
    bool (*reads_clock)(const DtNode *node);
    DtPass *const *faithful; // run only what the program ran already
    DtPass *const *bold;     // may make it compute something new
    DtPass *const *last;     // for a program from which nothing can be taken
} DtSimplifier;

typedef enum { DT_REFUSED, DT_ACCEPTED, DT_STOPPED } DtRuling;

typedef struct {
    // The case is valid only during the call. One that it accepts need not become the best.
    DtRuling (*test)(void *context, const DtCase *subject);
    void *context;
    uint64_t attempts_left;
    bool faithful_only;
    bool keeps_fixes;      // the case stays in its dialect
    bool passing_is_dear;  // a case that passes takes far longer than one that does not
    bool spares_reference; // it may crash, so only the test may run it
    DtBudget budget;       // for asking the reference what a subexpression gives
} DtGate;

// `subject` is taken to pass the gate. The result lives in the arena and has no expected outcome.
// Nodes that survive keep their places. A gate that stops leaves no attempts.
DtCase dt_reduce(const DtRegistryRow *row, const DtCase *subject, DtGate *gate, DtArena *arena);

// Without a simplifier, every leaf is a constant and every other node a construct.
DtRank dt_rank(const DtRegistryRow *row, const DtNode *node);

// A copy of the program, inputs and machine, with no expected outcome.
DtCase dt_case_copy(DtArena *arena, const DtCase *subject);

#endif
