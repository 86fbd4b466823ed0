// What the languages' rewrites share: a walk that changes a program in place, and renaming.
#ifndef GEN_CORE_REWRITING_H
#define GEN_CORE_REWRITING_H

#include "oracle/core/case/language.h"

// Returns what is to stand in the node's place, which may be the node changed; or NULL.
typedef DtNode *DtRewriteStep(DtNode *node, DtArena *arena);

// Children first, so that what a step makes is not rewritten again. False if nothing changed.
bool dt_rewrite_at(const DtSchema *schema, DtRewriteStep *step, DtNode **slot, DtArena *arena);

// Defines STEP_everywhere, a DtRewrite's `apply`.
#define DT_EVERYWHERE(step)                                                                        \
    static bool step##_everywhere(DtCase *subject, DtArena *arena) {                               \
        return dt_rewrite_at(subject->language->schema, step, &subject->program, arena);           \
    }

typedef struct {
    DtText **items;
    size_t count;
} DtNameSlots;

// The names in the program's nodes that pass the test, or in all if that is NULL.
DtNameSlots dt_list_names(const DtCase *subject, bool (*test)(const DtNode *), DtArena *arena);

// It is long, to trouble an implementation that reads only the start of a name.
#define DT_RENAMED "renamed_"

// Puts DT_RENAMED before those names and the inputs'. False if the program has none.
bool dt_rename_names(DtCase *subject, bool (*test)(const DtNode *), DtArena *arena);

const char *dt_prefixed(const char *prefix, const char *name, DtArena *arena);

#endif
