// The construct to blame for a finding that no fix explains.
#ifndef FUZZ_TRIAGE_CULPRIT_H
#define FUZZ_TRIAGE_CULPRIT_H

#include "fuzz/triage/trial.h"

// A kind of node with some of its operators, a bit each. A kind without operators has bit 0.
typedef struct {
    uint16_t kind;
    uint64_t operators;
} DtConstruct;

DtConstruct dt_construct_of(const DtSchema *schema, const DtNode *node);

static inline bool dt_overlap(DtConstruct a, DtConstruct b) {
    return a.kind == b.kind && (a.operators & b.operators);
}

// "case", or "binary mod" after the first of its operators.
const char *dt_construct_name(const DtSchema *schema, DtConstruct construct, DtArena *arena);

// A set of constructs: the operators, by kind.
typedef struct {
    uint64_t operators[DT_MOST_KINDS];
} DtConstructs;

void dt_add_constructs(DtConstructs *set, const DtSchema *schema, const DtNode *tree);

bool dt_reads_clock(const DtRegistryRow *row, const DtCase *subject, DtArena *arena);

// Of a case that is fully reduced.
const DtNode *dt_find_culprit(const DtTrialRunner *runner, const DtCase *subject);

// The first subexpression whose result, in the reference, breaks a promise; NULL if none does.
const DtNode *dt_first_unsound(const DtTrialRunner *runner, const DtCase *subject);

// The case with the constructs replaced by the values that they first gave, where those can be
// written down.
DtCase dt_mask(const DtTrialRunner *runner, const DtCase *subject, const DtConstructs *masked,
               DtArena *arena);

// The rules that the reference applies at the node, with commas; "" if it never finishes it.
const char *dt_rules_at(const DtTrialRunner *runner, const DtCase *subject, const DtNode *node,
                        DtArena *arena);

// A cause with the node and the first operator of the construct.
DtCause dt_construct_cause(DtFindingKind kind, const DtSchema *schema, DtConstruct construct);

#endif
