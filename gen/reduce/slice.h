// Clearing a whole range of spots at once, while keeping what the rest of the program needs.
#ifndef GEN_REDUCE_SLICE_H
#define GEN_REDUCE_SLICE_H

#include "gen/reduce/reduction.h"

// What one run of the reference showed of a spot.
typedef struct {
    uint64_t runs;
    const DtNode *value; // of the first run; NULL if it gave nothing short
} DtRecord;

// One for each spot; NULL if the reference may not be traced.
const DtRecord *dt_record_run(DtReduction *reduction, DtArena *arena);

typedef enum {
    DT_SLICE_DELETING,     // keeps the declarations of names that later code mentions
    DT_SLICE_VALUES,       // and the last assignment to each that it reads; folds what ran once
    DT_SLICE_FIRST_VALUES, // folds the bodies of loops and procedures too
    DT_SLICE_NAMES,        // deletes no item; folds only names, and a conditional to its arm
} DtSliceMode;

// The program without the statements and declarations from `first` to before `end`, in the scratch
// arena. To fold is to replace an expression in that range by its value. `records` may be NULL.
const DtNode *dt_slice(DtReduction *reduction, const DtRecord *records, size_t first, size_t end,
                       DtSliceMode mode);

#endif
