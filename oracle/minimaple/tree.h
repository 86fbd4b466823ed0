// MiniMaple's syntax tree. Fields follow the JSON form; `otherwise` is its "else".
//
// true, false, FAIL, NULL, args and nargs are plain names, and op, nops, subsop, subs, evalb, abs,
// iquo, irem, min and max are plain calls, since a procedure may have locals with those names.
#ifndef ORACLE_MINIMAPLE_TREE_H
#define ORACLE_MINIMAPLE_TREE_H

#include "oracle/core/tree/tree.h"

enum {
    MM_SORT_EXPRESSION = 1 << 0,
    MM_SORT_STATEMENT = 1 << 1, // every expression is one too
    MM_SORT_TARGET = 1 << 2,    // name, index, member
    MM_SORT_STRING = 1 << 3,
    MM_SORT_TYPE = 1 << 4,
    MM_SORT_PROGRAM = 1 << 5,
    MM_SORT_ARM = 1 << 6,
    MM_SORT_CATCH = 1 << 7,
    MM_SORT_PARAMETER = 1 << 8,
    MM_SORT_DECLARATION = 1 << 9,
    MM_SORT_FIELD = 1 << 10,
};

// Beside each kind, the struct that holds it and its text.
typedef enum {
    MM_INT,       // MmInt       12
    MM_FLOAT,     // MmFloat     1.50
    MM_STRING,    // MmString    "text"
    MM_NAME,      // MmName      x
    MM_SEQUENCE,  // MmItems     a, b   or   ()
    MM_LIST,      // MmItems     [a, b]
    MM_SET,       // MmItems     {a, b}
    MM_UNARY,     // MmUnary     -a
    MM_BINARY,    // MmBinary    a + b
    MM_INDEX,     // MmApply     a[i, j]
    MM_MEMBER,    // MmMember    m:-x
    MM_CALL,      // MmApply     f(a, b)
    MM_QUOTE,     // MmOperand   'a'
    MM_EVAL,      // MmOperand   eval(a)
    MM_EVAL_ONCE, // MmName      eval(x, 1)
    MM_SEQ,       // MmSeq       seq(body, i = over, step)   or   seq(body, i in over)
    MM_TYPE_TEST, // MmTypeTest  type(a, T)
    MM_PROC,      // MmProc      proc(x::T)::T; local y; body end proc
    MM_MODULE,    // MmProc      module() export x; body end module; no parameters or result
    MM_RECORD,    // MmItems     Record(a = 1, b); the items are fields

    MM_ASSIGN,      // MmAssign     x, y[i] := value
    MM_IF,          // MmIf
    MM_LOOP,        // MmLoop       for i from a by b to c while d do; any clause may be missing
    MM_FOR_IN,      // MmForIn      for x in over while d do
    MM_BREAK,       // DtNode
    MM_NEXT,        // DtNode
    MM_RETURN,      // MmItems      return a, b
    MM_ERROR,       // MmItems      error "text %1", a
    MM_TRY,         // MmTry
    MM_DEFINE_TYPE, // MmTypedName  `type/name` := T; the name is without "type/"

    MM_TYPE_NAME,  // MmName      integer, list, or a defined name
    MM_LIST_TYPE,  // MmElement   list(T)
    MM_SET_TYPE,   // MmElement   set(T)
    MM_TUPLE_TYPE, // MmItems     [T, U]
    MM_OR_TYPE,    // MmItems     Or(T, U)
    MM_BRACE_TYPE, // MmItems     {T, U}
    MM_PROC_TYPE,  // MmProcType  procedure[T](U, V)

    MM_PROGRAM, // MmProgram

    MM_ARM,         // MmArm
    MM_CATCH,       // MmCatch
    MM_PARAMETER,   // MmTypedName
    MM_DECLARATION, // MmDeclaration
    MM_FIELD,       // MmField
    MM_KIND_COUNT
} MmKind;

typedef enum { MM_NEG, MM_PLUS, MM_NOT, MM_UNARY_COUNT } MmUnaryOp;

typedef enum {
    MM_ADD,
    MM_SUB,
    MM_MUL,
    MM_DIV,
    MM_POW,
    MM_MOD,
    MM_EQ,
    MM_NE,
    MM_LT,
    MM_LE,
    MM_GT,
    MM_GE,
    MM_IN,
    MM_RANGE,
    MM_AND,
    MM_OR,
    MM_UNION,
    MM_INTERSECT,
    MM_MINUS,
    MM_BINARY_COUNT
} MmBinaryOp;

typedef enum { MM_LOCAL, MM_GLOBAL, MM_EXPORT } MmScope;

typedef struct {
    DtNode node;
    DtInteger value;
} MmInt;

// mantissa * 10^exponent, with the zeros that were written: 1.50 is 150 and -2.
typedef struct {
    DtNode node;
    DtInteger mantissa, exponent;
} MmFloat;

typedef struct {
    DtNode node;
    DtText value;
} MmString;

typedef struct {
    DtNode node;
    DtText name;
} MmName;

typedef struct {
    DtNode node;
    DtList items;
} MmItems;

typedef struct {
    DtNode node;
    MmUnaryOp op;
    DtNode *operand;
} MmUnary;

typedef struct {
    DtNode node;
    MmBinaryOp op;
    DtNode *left, *right;
} MmBinary;

typedef struct {
    DtNode node;
    DtNode *of;
    DtList args;
} MmApply;

typedef struct {
    DtNode node;
    DtNode *of;
    DtText name;
} MmMember;

typedef struct {
    DtNode node;
    DtNode *operand;
} MmOperand;

typedef struct {
    DtNode node;
    DtNode *body;
    DtText counter;
    DtNode *over;
    DtNode *step; // optional
} MmSeq;

typedef struct {
    DtNode node;
    DtNode *operand, *type;
} MmTypeTest;

typedef struct {
    DtNode node;
    DtList parameters;
    DtNode *result; // an optional type
    DtList declarations, body;
} MmProc;

typedef struct {
    DtNode node;
    DtList targets; // not empty
    DtNode *value;
} MmAssign;

typedef struct {
    DtNode node;
    DtList arms;      // the if, then each elif
    DtList otherwise; // optional
} MmIf;

// All but the body is optional. `while c do` is a loop with only `cond`.
typedef struct {
    DtNode node;
    DtText counter;
    DtNode *from, *by, *to, *cond;
    DtList body;
} MmLoop;

typedef struct {
    DtNode node;
    DtText counter;
    DtNode *over;
    DtNode *cond; // optional
    DtList body;
} MmForIn;

typedef struct {
    DtNode node;
    DtList body, catches;
    DtList finally; // optional
} MmTry;

typedef struct {
    DtNode node;
    DtText name;
    DtNode *type; // optional in a parameter
} MmTypedName;

typedef struct {
    DtNode node;
    DtNode *element;
} MmElement;

typedef struct {
    DtNode node;
    DtNode *result;
    DtList parameters;
} MmProcType;

typedef struct {
    DtNode node;
    DtList body;
} MmProgram;

typedef struct {
    DtNode node;
    DtNode *cond;
    DtList body;
} MmArm;

typedef struct {
    DtNode node;
    DtList prefixes; // strings; none catches everything
    DtList body;
} MmCatch;

// One name of a local, global or export line.
typedef struct {
    DtNode node;
    MmScope scope;
    DtText name;
    DtNode *type, *value; // optional
} MmDeclaration;

typedef struct {
    DtNode node;
    DtText name;
    DtNode *value; // optional
} MmField;

extern const DtSchema mm_schema;

// The names of the choices in JSON, each ending in NULL.
extern const char *const mm_unary_names[];
extern const char *const mm_binary_names[];
extern const char *const mm_scope_names[];

#endif
