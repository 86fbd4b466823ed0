// The construct that is the first suspect in a finding, and cases without it.
#ifndef FUZZ_TRIAGE_CULPRIT_H
#define FUZZ_TRIAGE_CULPRIT_H

#include "fuzz/triage/facts.h"
#include "fuzz/triage/trial.h"

bool dt_reads_clock(const DtRegistryRow *row, const DtCase *subject, DtArena *arena);

// Of a case that is fully reduced.
const DtNode *dt_find_culprit(const DtTrialRunner *runner, const DtCase *subject);

// The first subexpression whose result, in the reference, breaks a promise; NULL if none does.
const DtNode *dt_first_unsound(const DtTrialRunner *runner, const DtCase *subject);

// The case with the marked spots, or the constructs that hold them, replaced by the values that
// they first gave, where those can be written down.
DtCase dt_mask(const DtTrialRunner *runner, const DtCase *subject, const DtFacts *facts,
               const bool *sites, DtArena *arena);

// The rules that the reference applies at the node, with commas; "" if it never finishes it.
const char *dt_rules_at(const DtTrialRunner *runner, const DtCase *subject, const DtNode *node,
                        DtArena *arena);

// Of a case that is fully reduced: the operation that has the node as an operand, since the node
// alone could not stand in for it; or else the node.
const DtNode *dt_needed_around(const DtRegistryRow *row, const DtCase *subject, const DtNode *node,
                               DtArena *arena);

#endif
