// While's syntax tree. Fields follow the JSON form; `otherwise` is its "else".
#ifndef ORACLE_WHILE_TREE_H
#define ORACLE_WHILE_TREE_H

#include "oracle/core/tree/tree.h"

enum {
    WH_SORT_COMMAND = 1 << 0,
    WH_SORT_EXPRESSION = 1 << 1,
};

// Beside each kind, the struct that holds it.
typedef enum {
    WH_SKIP,     // DtNode
    WH_SEQUENCE, // WhSequence
    WH_ASSIGN,   // WhAssign
    WH_IF,       // WhIf
    WH_WHILE,    // WhWhile
    WH_BLOCK,    // WhBlock
    WH_WRITE,    // WhWrite

    WH_INT,    // WhInt
    WH_NAME,   // WhName
    WH_UNARY,  // WhUnary
    WH_BINARY, // WhBinary

    WH_KIND_COUNT
} WhKind;

typedef enum { WH_PLUS, WH_NEG, WH_NOT, WH_UNARY_COUNT } WhUnaryOp;

typedef enum {
    WH_ADD,
    WH_SUB,
    WH_MUL,
    WH_DIV,
    WH_EQ,
    WH_NE,
    WH_GT,
    WH_GE,
    WH_LT,
    WH_LE,
    WH_AND,
    WH_OR,
    WH_BINARY_COUNT
} WhBinaryOp;

typedef struct {
    DtNode node;
    DtList items;
} WhSequence;

typedef struct {
    DtNode node;
    DtNode *target, *value;
} WhAssign;

typedef struct {
    DtNode node;
    DtNode *cond, *then, *otherwise;
} WhIf;

typedef struct {
    DtNode node;
    DtNode *cond, *body;
} WhWhile;

typedef struct {
    DtNode node;
    DtNames names;
    DtNode *body;
} WhBlock;

typedef struct {
    DtNode node;
    DtNode *value;
} WhWrite;

typedef struct {
    DtNode node;
    DtInteger value; // of any size
} WhInt;

typedef struct {
    DtNode node;
    DtText name;
} WhName;

typedef struct {
    DtNode node;
    WhUnaryOp op;
    DtNode *operand;
} WhUnary;

typedef struct {
    DtNode node;
    WhBinaryOp op;
    DtNode *left, *right;
} WhBinary;

extern const DtSchema wh_schema;

// The names of the choices in JSON, each ending in NULL.
extern const char *const wh_unary_names[];
extern const char *const wh_binary_names[];

#endif
