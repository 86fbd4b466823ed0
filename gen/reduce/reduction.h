// A reduction under way, as its passes see it. Trees are never changed in place: a pass builds a
// node in the scratch arena and proposes it. Once one is accepted, all spots and scratch are gone.
#ifndef GEN_REDUCE_REDUCTION_H
#define GEN_REDUCE_REDUCTION_H

#include "gen/core/editing.h"
#include "gen/reduce/complexity.h"

enum { DT_REMEMBERED_REFUSALS = 4096, DT_REMEMBERED_STAND_INS = 64 };

struct DtReduction {
    const DtRegistryRow *row;
    const DtSchema *schema;
    DtGate *gate;
    DtCase best;
    DtComplexity complexity;
    DtSpot *spots; // of the best program
    size_t spot_count;
    DtArena home, scratch;
    uint64_t proposals_left;
    uint64_t refused[DT_REMEMBERED_REFUSALS];   // hashes
    uint64_t accepted[DT_REMEMBERED_STAND_INS]; // of stand-ins, as programs by themselves
};

void dt_reduction_start(DtReduction *reduction, const DtRegistryRow *row, const DtCase *subject,
                        DtGate *gate);
void dt_reduction_free(DtReduction *reduction);

static inline bool dt_reduction_spent(const DtReduction *reduction) {
    return !reduction->gate->attempts_left || !reduction->proposals_left;
}

// The one gate. A case is accepted if it is simpler than the best and passes the test.
bool dt_try_case(DtReduction *reduction, const DtCase *subject);

// The same for a case that is no simpler, only spelt differently.
bool dt_try_renamed(DtReduction *reduction, const DtCase *subject);

// Proposes `node` for the spot. False too if it is NULL or may not stand there.
bool dt_try_node(DtReduction *reduction, size_t at, const DtNode *node);

// The same, and then for every subtree equal to the spot's at once, since types must often match.
bool dt_try_everywhere(DtReduction *reduction, size_t at, const DtNode *node);

bool dt_try_program(DtReduction *reduction, const DtNode *program);

// Whether a stand-in fails the test as a program by itself. One that passes has a bug of its own,
// and would lead away from the bug in hand.
bool dt_is_refused_alone(DtReduction *reduction, const DtNode *stand_in);

// Whether the language could spell a value for the spot, which is not a literal already.
bool dt_has_value(const DtReduction *reduction, size_t at);

// What the spot gave when the reference first evaluated it; absent if it gave nothing.
DtData dt_value_at(DtReduction *reduction, size_t at);

// coarse.c: goes on until no more than `spots` are left, or nothing is accepted.
void dt_cut_coarsely(DtReduction *reduction, size_t spots);
// structure.c
DtPass dt_hoist, dt_hoist_everywhere, dt_delete_parts, dt_change_kind, dt_replace_by_value;
bool dt_try_subtrees(DtReduction *reduction);
// literals.c
DtPass dt_shrink_literals, dt_shrink_together;
// settings.c
bool dt_default_machine(DtReduction *reduction);
bool dt_shrink_machine(DtReduction *reduction);
bool dt_shrink_inputs(DtReduction *reduction);
bool dt_drop_fixes(DtReduction *reduction);
// names.c
void dt_rename(DtReduction *reduction);

enum { DT_MOST_SMALLER = 14 };

// Fills `smaller` with numbers to try in place of `number`, the simplest first, and counts them.
size_t dt_smaller_numbers(double number, double smaller[DT_MOST_SMALLER]);

#endif
