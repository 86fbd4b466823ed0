// Kinds of node with their operators, such as "binary mod".
#ifndef FUZZ_TRIAGE_CONSTRUCT_H
#define FUZZ_TRIAGE_CONSTRUCT_H

#include "reports/model/cause.h"

// A kind of node with some of its operators, a bit each. A kind without operators has bit 0.
typedef struct {
    uint16_t kind;
    uint64_t operators;
} DtConstruct;

DtConstruct dt_construct_of(const DtSchema *schema, const DtNode *node);

static inline bool dt_overlap(DtConstruct a, DtConstruct b) {
    return a.kind == b.kind && (a.operators & b.operators);
}

// Sets the cause's `node` and `op`.
void dt_name_construct(DtCause *cause, const DtSchema *schema, DtConstruct construct,
                       DtArena *arena);

// The inverse. It has no operators if the cause names no node, or none of this language.
DtConstruct dt_cause_construct(const DtCause *cause, const DtSchema *schema);

// A set of constructs: the operators, by kind.
typedef struct {
    uint64_t operators[DT_MOST_KINDS];
} DtConstructs;

void dt_add_constructs(DtConstructs *set, const DtSchema *schema, const DtNode *tree);

// "case", "binary mod".
const char *dt_node_name(const DtSchema *schema, const DtNode *node, DtArena *arena);

// In a list with commas.
bool dt_has_word(const char *list, const char *word);

#endif
