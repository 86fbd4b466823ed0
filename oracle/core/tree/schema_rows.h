// Shorthands for the table of kinds in a language's tree.c, which alone should include this.
#ifndef ORACLE_CORE_TREE_SCHEMA_ROWS_H
#define ORACLE_CORE_TREE_SCHEMA_ROWS_H

#include "oracle/core/tree/tree.h"

// clang-format off
#define FIELD(Struct, member, name, type, flags, sorts, choices) \
    {name, DT_FIELD_##type, flags, offsetof(Struct, member), sorts, choices}

// These two are named after their members. The first is for any field without children.
#define PLAIN(Struct, member, type, flags) FIELD(Struct, member, #member, type, flags, 0, NULL)
#define CHOICE(Struct, member, names) FIELD(Struct, member, #member, CHOICE, 0, 0, names)

// A kind with the fields that follow, and one with none.
#define ROW(name, sorts, is_record, Struct, ...) \
    {name, sorts, is_record, sizeof(Struct), (const DtField[]){__VA_ARGS__}, \
     sizeof((const DtField[]){__VA_ARGS__}) / sizeof(DtField)}
#define LEAF(name, sorts) {name, sorts, false, sizeof(DtNode), NULL, 0}
// clang-format on

#endif
