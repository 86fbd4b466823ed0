// Small trees for the reducer, and above all constants: expressions for a given value and type.
#ifndef GEN_NEWSPEAK_CONSTANTS_H
#define GEN_NEWSPEAK_CONSTANTS_H

#include "oracle/core/json/data.h"
#include "oracle/newspeak/tree.h"

// `value` is as in an outcome. NULL if no short expression gives it.
DtNode *nsc_constant(DtData value, DtArena *arena);

// The same value with the type that its literals have by themselves.
DtNode *nsc_bare_constant(DtData value, DtArena *arena);

DtNode *nsc_int(DtArena *arena, int64_t value);
DtNode *nsc_real(DtArena *arena, double value);
DtNode *nsc_bool(DtArena *arena, bool value);
DtNode *nsc_skip(DtArena *arena);
DtNode *nsc_widen(DtArena *arena, const DtNode *operand, const DtNode *type);
DtNode *nsc_definition(DtArena *arena, NsKind kind, DtText name, const DtNode *value);
DtNode *nsc_items(DtArena *arena, NsKind kind, DtList items);

// The body alone if there are no declarations.
DtNode *nsc_scope(DtArena *arena, DtList decls, const DtNode *body);

DtList nsc_list_of(DtArena *arena, const DtNode *item);
DtList nsc_joined(DtArena *arena, DtList first, DtList second);

#endif
