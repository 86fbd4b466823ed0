// What a language's generator is given, and how case number i of a seed is made.
#ifndef GEN_CORE_GENERATOR_H
#define GEN_CORE_GENERATOR_H

#include "gen/core/choices.h"
#include "oracle/core/case/language.h"

// Zeroed options give well-typed cases of the usual size in the published dialect.
typedef struct {
    DtFixes fixes;
    bool random_fixes;    // each case draws its own subset instead
    const void *machine;  // NULL: each case draws its own
    unsigned size;        // the mean number of nodes to aim at; 0 for the usual
    unsigned near_misses; // the percentage of cases in which one rule is broken on purpose
    uint64_t most_values; // no range of integers, nor span of reals, is larger; 0 for no bound
    bool left_out[DT_MOST_KINDS]; // kinds of node that no program may contain
} DtGenOptions;

// Whether a kind of node that is left out has a count above zero.
bool dt_has_left_out(const DtGenOptions *options, const uint64_t *counts, size_t kind_count);

// A change to a case that must not change its outcome. It draws nothing, so that the case alone
// reproduces a finding.
typedef struct {
    const char *name; // to follow "after": "renaming names"
    // May change the program in place, but not the inputs. False if there is nothing to rewrite.
    bool (*apply)(DtCase *subject, DtArena *arena);
    // Takes an `ok` outcome of the rewritten case back to the original's terms. May be NULL.
    void (*restore)(DtOutcome *outcome, DtArena *arena);
} DtRewrite;

typedef struct DtGenerator {
    // `subject` arrives with its language and fixes, and leaves with program, inputs and machine.
    void (*generate)(DtChoices *choices, const DtGenOptions *options, DtArena *arena,
                     DtCase *subject);
    const DtRewrite *rewrites;             // ends in {0}; NULL if the language has none
    const struct DtSimplifier *simplifier; // for the reducer; may be NULL
} DtGenerator;

// The case has no id.
DtCase dt_generate(const DtRegistryRow *row, const DtGenOptions *options, DtChoices *choices,
                   DtArena *arena);

// Case number `index` of `seed`, counting from 0. Its id is "SEED-INDEX".
DtCase dt_generate_numbered(const DtRegistryRow *row, const DtGenOptions *options, uint64_t seed,
                            uint64_t index, DtArena *arena);

#endif
