// Building a changed tree from an old one, which it shares parts with and leaves as it was.
#ifndef GEN_CORE_EDITING_H
#define GEN_CORE_EDITING_H

#include "oracle/core/tree/tree.h"

// A node or record, and where it stands. Spots are listed parents first.
typedef struct {
    const DtNode *node;
    const DtField *field; // of the parent; NULL at the root
    uint32_t parent, item;
    uint32_t end; // one past its last descendant
} DtSpot;

DtSpot *dt_list_spots(DtArena *arena, const DtSchema *schema, const DtNode *tree, size_t *count);

// Whether the node may stand at the spot.
bool dt_fits(const DtSchema *schema, const DtSpot *spot, const DtNode *node);

// A copy of the node and its lists, but not of its children.
void *dt_clone(DtArena *arena, const DtSchema *schema, const DtNode *node);

// Changes `parent` in place: the spot's own parent, or a clone of it.
void dt_set_child(const DtNode *parent, const DtSpot *spot, DtNode *child);

// The whole tree, with `node` at the spot.
DtNode *dt_replace_at(DtArena *arena, const DtSchema *schema, const DtSpot *spots, size_t at,
                      const DtNode *node);

// Returns what is to stand in the node's place, or NULL to keep it and go on to its children.
typedef const DtNode *DtEdit(void *context, const DtNode *node, DtArena *arena);

// Skips a replacement that may not stand where it would go. The result shares nothing that is
// replaced, so one replacement may serve many places.
DtNode *dt_edit_all(DtArena *arena, const DtSchema *schema, const DtNode *tree, DtEdit *rewrite,
                    void *context);

// The names that the field holds, in place: none, one or many.
DtNames dt_field_names(const DtNode *node, const DtField *field);

// The first field of the kind that holds a choice, such as an operator; or NULL.
const DtField *dt_choice_field(const DtKind *kind);

// The node's choice; 0 if it has none.
unsigned dt_choice_of(const DtSchema *schema, const DtNode *node);

#endif
