// Syntax trees to and from JSON-shaped data, driven by the schema.
#ifndef ORACLE_CORE_TREE_TREE_JSON_H
#define ORACLE_CORE_TREE_TREE_JSON_H

#include "oracle/core/base/error.h"
#include "oracle/core/json/data.h"
#include "oracle/core/tree/tree.h"

// Reads a whole program. The tree borrows the data's strings. A failure's message starts with the
// path to the fault, such as "program.decls[2].value".
bool dt_tree_from_data(const DtSchema *schema, DtData data, DtArena *arena, DtNode **tree,
                       DtError *error);

// The data borrows the tree's strings.
DtData dt_tree_to_data(const DtSchema *schema, const DtNode *tree, DtArena *arena);

#endif
