// Syntax trees of any language. A language declares one struct per shape of node, each starting
// with a DtNode, and describes them in a DtSchema. Everything generic is driven by that table.
#ifndef ORACLE_CORE_TREE_TREE_H
#define ORACLE_CORE_TREE_TREE_H

#include "oracle/core/base/buffer.h"
#include "oracle/core/base/text.h"

enum {
    // Levels of nodes and records. Readers refuse a deeper tree, so walks may recurse. A level is
    // at most two levels of JSON, of which cJSON reads 1,000.
    DT_MOST_TREE_DEPTH = 480,
    DT_MOST_KINDS = 128,
};

typedef struct {
    uint16_t kind;   // index into the schema's kinds
    uint16_t column; // from 1, saturating; 0 for a node that was not parsed from text
    uint32_t line;
} DtNode;

typedef struct {
    DtNode **items;
    uint32_t count;
    bool present; // tells an empty optional list from an absent one; unused if it is required
} DtList;

typedef struct {
    DtText *items;
    uint32_t count; // 0 if absent
} DtNames;

typedef struct {
    int64_t value;      // if within 2^53
    const char *digits; // otherwise: an optional minus and decimal digits, with no leading zero
} DtInteger;

typedef struct {
    double value;
    bool present;
} DtOptionalNumber;

// What a field holds, and its C type.
typedef enum {
    DT_FIELD_NODE,            // DtNode *, NULL if absent
    DT_FIELD_LIST,            // DtList
    DT_FIELD_NAME,            // DtText: any string
    DT_FIELD_NAMES,           // DtNames
    DT_FIELD_STRING,          // DtText
    DT_FIELD_CHARACTER,       // DtText of one character
    DT_FIELD_INTEGER,         // DtInteger
    DT_FIELD_NUMBER,          // double: finite, and never -0
    DT_FIELD_OPTIONAL_NUMBER, // DtOptionalNumber
    DT_FIELD_BOOL,            // bool
    DT_FIELD_CHOICE,          // an enum: the index into `choices`
} DtFieldType;

enum {
    DT_OPTIONAL = 1,
    DT_NONEMPTY = 2,   // of a list, names or a string that is present
    DT_NULL_ITEMS = 4, // a list may hold NULL
};

// A set of syntactic categories (expression, declaration, ...), one bit each.
typedef uint32_t DtSorts;

typedef struct {
    const char *name;
    DtFieldType type;
    unsigned flags;
    size_t offset;
    DtSorts sorts;              // a child must have one of these
    const char *const *choices; // ends in NULL
} DtField;

typedef struct {
    const char *name;
    DtSorts sorts;  // where it may stand
    bool is_record; // has no "node" tag and does not count as a node; it is alone in its sort
    size_t size;
    const DtField *fields;
    size_t field_count;
} DtKind;

typedef struct {
    const DtKind *kinds;
    size_t kind_count;
    DtSorts root;
    const char *const *sort_names; // by bit: "an expression", "a declaration", ...
} DtSchema;

// A node whose fields are all zero or absent.
static inline void *dt_node_new(DtArena *arena, const DtSchema *schema, unsigned kind) {
    DtNode *node = dt_alloc_zeroed(arena, schema->kinds[kind].size);
    node->kind = (uint16_t)kind;
    return node;
}

// A node of the struct `Type`, from initialisers of its fields. C leaves their order open, so none
// may draw or parse.
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type
#define DT_NEW_NODE(arena, Type, of_kind, ...)                                                     \
    ((DtNode *)dt_duplicate((arena), &(Type){.node = {.kind = (uint16_t)(of_kind)}, __VA_ARGS__},  \
                            sizeof(Type)))
// NOLINTEND(bugprone-macro-parentheses)

// The address of a field, to be read as the C type that its DtFieldType names.
static inline void *dt_field(const DtNode *node, const DtField *field) {
    return (char *)node + field->offset;
}

// A field's child slots: one for a node, one per item for a list, and none otherwise. A slot holds
// NULL for an absent child or a null item.
static inline DtList dt_field_children(const DtNode *node, const DtField *field) {
    if (field->type == DT_FIELD_NODE) {
        return (DtList){.items = dt_field(node, field), .count = 1};
    }
    return field->type == DT_FIELD_LIST ? *(const DtList *)dt_field(node, field) : (DtList){0};
}

// The number of nodes, records not counted.
size_t dt_tree_size(const DtSchema *schema, const DtNode *tree);

// Like dt_tree_size, and adds each node and record to `counts`, by kind.
size_t dt_tree_count_kinds(const DtSchema *schema, const DtNode *tree, uint64_t *counts);

// Levels of nodes and records; a leaf has 1.
size_t dt_tree_depth(const DtSchema *schema, const DtNode *tree);

// Whether two trees are the same in everything but their places in a text.
bool dt_tree_equal(const DtSchema *schema, const DtNode *a, const DtNode *b);

// A copy that shares nothing with the original.
DtNode *dt_tree_copy(DtArena *arena, const DtSchema *schema, const DtNode *tree);

// Says where `node` is: "line 3, column 7" if it was parsed, or else "program.decls[0].value".
void dt_put_place(DtBuffer *buffer, const DtSchema *schema, const DtNode *root, const DtNode *node);

#endif
