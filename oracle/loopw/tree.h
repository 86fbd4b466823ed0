// Loopω's syntax tree. Fields follow the JSON form; `otherwise` is its "else".
#ifndef ORACLE_LOOPW_TREE_H
#define ORACLE_LOOPW_TREE_H

#include "oracle/core/tree/tree.h"

enum {
    LW_SORT_COMMAND = 1 << 0,
    LW_SORT_EXPRESSION = 1 << 1,
    LW_SORT_DECLARATION = 1 << 2,
    LW_SORT_TYPE = 1 << 3,
    LW_SORT_BLOCK = 1 << 4, // a `declare` alone
    LW_SORT_FORMAL = 1 << 5,
    LW_SORT_PARAMETER = 1 << 6,
};

// Beside each kind, the struct that holds it.
typedef enum {
    LW_NULL,     // DtNode
    LW_ASSIGN,   // LwAssign
    LW_SEQUENCE, // LwSequence
    LW_IF,       // LwIf
    LW_WHILE,    // LwWhile
    LW_FOR,      // LwFor
    LW_DECLARE,  // LwDeclare
    LW_CALL,     // LwCall

    LW_INT,        // LwInt
    LW_BOOL,       // LwBool
    LW_NAME,       // LwName
    LW_BINARY,     // LwBinary
    LW_NOT,        // LwNot
    LW_PROC_VALUE, // LwProcedure, with no name; it has no typing rule, so it is always ill-typed

    LW_VARIABLE,  // LwObject, whose value may be absent
    LW_CONSTANT,  // LwObject
    LW_PROCEDURE, // LwProcedure

    LW_INT_TYPE,  // DtNode
    LW_BOOL_TYPE, // DtNode
    LW_VOID_TYPE, // DtNode
    LW_PROC_TYPE, // LwProcType

    LW_FORMAL,    // LwFormal
    LW_PARAMETER, // LwFormal, with no name
    LW_KIND_COUNT
} LwKind;

typedef enum { LW_ADD, LW_SUB, LW_MUL, LW_EQ, LW_GT, LW_LT, LW_AND, LW_OR } LwOperator;
typedef enum { LW_IN, LW_OUT, LW_IN_OUT } LwMode;

typedef struct {
    DtNode node;
    DtText name;
    DtNode *value;
} LwAssign;

typedef struct {
    DtNode node;
    DtList items; // at least one
} LwSequence;

typedef struct {
    DtNode node;
    DtNode *cond, *then, *otherwise;
} LwIf;

typedef struct {
    DtNode node;
    DtNode *cond, *body;
} LwWhile;

typedef struct {
    DtNode node;
    DtText counter;
    DtNode *from, *to, *body;
} LwFor;

// A command, and also the body of a procedure.
typedef struct {
    DtNode node;
    DtList decls;
    DtNode *body; // NULL for `begin end`, which is not the same as `begin null; end`
} LwDeclare;

typedef struct {
    DtNode node;
    DtNode *callee;
    DtList args;
} LwCall;

typedef struct {
    DtNode node;
    DtInteger value;
} LwInt;

typedef struct {
    DtNode node;
    bool value;
} LwBool;

typedef struct {
    DtNode node;
    DtText name;
} LwName;

typedef struct {
    DtNode node;
    LwOperator op;
    DtNode *left, *right;
} LwBinary;

typedef struct {
    DtNode node;
    DtNode *operand;
} LwNot;

typedef struct {
    DtNode node;
    DtText name;
    DtNode *type, *value;
} LwObject;

typedef struct {
    DtNode node;
    DtText name;
    DtList formals; // of LW_FORMAL
    DtNode *body;   // an LW_DECLARE
} LwProcedure;

typedef struct {
    DtNode node;
    DtList params; // of LW_PARAMETER
} LwProcType;

typedef struct {
    DtNode node;
    DtText name;
    LwMode mode;
    DtNode *type;
} LwFormal;

extern const DtSchema lw_schema;

// As in JSON. Each ends in NULL.
extern const char *const lw_operator_names[];
extern const char *const lw_mode_names[];

#endif
