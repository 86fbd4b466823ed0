// NewSpeak's syntax tree. Fields follow the JSON form; `otherwise` is its "else".
#ifndef ORACLE_NEWSPEAK_TREE_H
#define ORACLE_NEWSPEAK_TREE_H

#include "oracle/core/tree/tree.h"

enum {
    NS_SORT_EXPRESSION = 1 << 0,
    NS_SORT_NAMED = 1 << 1,
    NS_SORT_DECLARATION = 1 << 2,
    NS_SORT_GUARD = 1 << 3,
    NS_SORT_TYPE = 1 << 4,
    NS_SORT_REP = 1 << 5,
    NS_SORT_SKELETON = 1 << 6,
    NS_SORT_TEST = 1 << 7,
    NS_SORT_MEMBER = 1 << 8,
    NS_SORT_BIND = 1 << 9,
    NS_SORT_FLAVOUR = 1 << 10,
    NS_SORT_RANGE = 1 << 11,
    NS_SORT_SLICE = 1 << 12,
    NS_SORT_LIMB = 1 << 13,
    NS_SORT_OVER = 1 << 14,
    NS_SORT_FORMAL = 1 << 15,
};

// Beside each kind, the struct that holds it.
typedef enum {
    NS_INT,               // NsInt
    NS_REAL,              // NsReal
    NS_BOOL,              // NsBool
    NS_CHAR,              // NsString
    NS_STRING,            // NsString
    NS_FLAVOURING,        // NsFlavouring
    NS_SKIP,              // DtNode
    NS_NAME,              // NsName
    NS_COMPONENT,         // NsComponent
    NS_STRIP,             // NsComponent
    NS_INDEX,             // NsIndex
    NS_TRIM,              // NsTrim
    NS_UNARY,             // NsUnary
    NS_REDUCE,            // NsReduce
    NS_BINARY,            // NsBinary
    NS_VECTOR,            // NsItems
    NS_STRUCTURE,         // NsItems
    NS_SEQUENCE,          // NsItems
    NS_CALL,              // NsCall
    NS_WIDEN,             // NsWiden
    NS_IF,                // NsIf
    NS_CASE,              // NsCase
    NS_COLLECT_RANGE,     // NsRangeLoop
    NS_COLLECT_VECTORS,   // NsVectorLoop
    NS_FOR_RANGE,         // NsRangeLoop
    NS_FOR_STEP,          // NsStepLoop
    NS_FOR_VECTORS,       // NsVectorLoop
    NS_FOR_TIME,          // NsTimeLoop
    NS_ASSIGN,            // NsDefinition
    NS_ASSIGN_SLICE,      // NsAssignSlice
    NS_ASSIGN_COMPONENTS, // NsUnpack
    NS_SCOPE,             // NsScope
    NS_PACKAGE,           // NsScope
    NS_GUARDED,           // NsGuarded
    NS_ASSERT,            // NsAssert
    NS_TAKES,             // NsTimed
    NS_ASSERT_TIME,       // NsTimed

    NS_IMPORT,         // NsTypedName
    NS_EXPORT,         // NsDefinition
    NS_LET,            // NsDefinition
    NS_VAR,            // NsDefinition
    NS_LET_COMPONENTS, // NsUnpack
    NS_TYPE,           // NsTypedName
    NS_PROC,           // NsProc
    NS_WHERE,          // NsWhere

    NS_INT_TYPE,           // NsIntForm
    NS_REAL_TYPE,          // NsRealForm
    NS_VOID_TYPE,          // NsFlavouring
    NS_VECTOR_TYPE,        // NsVectorForm
    NS_STRUCTURE_TYPE,     // NsItems
    NS_UNION_TYPE,         // NsItems
    NS_FLAVOURED_TYPE,     // NsFlavoured
    NS_TYPE_NAME,          // NsName
    NS_INT_REP,            // NsIntForm
    NS_REAL_REP,           // NsRealForm
    NS_VECTOR_REP,         // NsVectorForm
    NS_STRUCTURE_REP,      // NsItems
    NS_UNION_REP,          // NsItems
    NS_FLAVOURED_REP,      // NsFlavoured
    NS_NUMBER_SKELETON,    // NsRealForm
    NS_STRUCTURE_SKELETON, // NsItems
    NS_FLAVOURED_SKELETON, // NsFlavoured
    NS_VECTOR_SKELETON,    // NsVectorForm, with no range
    NS_UNION_SKELETON,     // NsItems
    NS_BIND,               // NsBind
    NS_STRUCTURE_TEST,     // NsItems

    NS_FLAVOUR, // NsFlavour
    NS_RANGE,   // NsRange
    NS_SLICE,   // NsSlice
    NS_LIMB,    // NsLimb
    NS_OVER,    // NsOver
    NS_FORMAL,  // NsFormal
    NS_KIND_COUNT
} NsKind;

typedef enum {
    NS_ABS,
    NS_NEG,
    NS_NOT,
    NS_ODD,
    NS_ROUND,
    NS_DISCARD,
    NS_FLOAT,
    NS_MANTISSA,
    NS_EXPONENT,
    NS_INF,
    NS_SUP,
    NS_ABSONLY,
    NS_RELONLY,
    NS_ABSERR,
    NS_RELERR,
    NS_UNARY_COUNT
} NsUnaryOp;

typedef enum {
    NS_SUM,
    NS_PRODUCT,
    NS_ALL,
    NS_SOME,
    NS_GREATEST,
    NS_LEAST,
    NS_FLATTEN,
    NS_REDUCE_COUNT
} NsReduceOp;

typedef enum {
    NS_ADD,
    NS_SUB,
    NS_MUL,
    NS_DIV,
    NS_MOD,
    NS_MAX,
    NS_MIN,
    NS_GT,
    NS_LT,
    NS_GE,
    NS_LE,
    NS_EQ,
    NS_NE,
    NS_AND,
    NS_OR,
    NS_CONCAT,
    NS_REFLAVOUR,
    NS_BINARY_COUNT
} NsBinaryOp;

typedef enum { NS_KEEP_GE, NS_KEEP_LE, NS_KEEP_EQ } NsKeep;

typedef enum { NS_BIT, NS_BYTE, NS_WORD } NsWidth;

typedef struct {
    DtNode node;
    DtInteger value;
} NsInt;

typedef struct {
    DtNode node;
    double value;
} NsReal;

typedef struct {
    DtNode node;
    bool value;
} NsBool;

typedef struct {
    DtNode node;
    DtText value;
} NsString;

typedef struct {
    DtNode node;
    DtList flavours;
} NsFlavouring;

typedef struct {
    DtNode node;
    DtText name;
} NsName;

typedef struct {
    DtNode node;
    DtNode *of;
    DtList flavours;
} NsComponent;

typedef struct {
    DtNode node;
    DtNode *of, *index;
} NsIndex;

typedef struct {
    DtNode node;
    DtNode *of;
    NsKeep keep;
    DtNode *bound;
} NsTrim;

typedef struct {
    DtNode node;
    NsUnaryOp op;
    DtNode *operand;
} NsUnary;

typedef struct {
    DtNode node;
    NsReduceOp op;
    DtNode *operand, *slice;
} NsReduce;

typedef struct {
    DtNode node;
    NsBinaryOp op;
    DtNode *left, *right;
} NsBinary;

typedef struct {
    DtNode node;
    DtList items;
} NsItems;

typedef struct {
    DtNode node;
    DtText name;
    DtList args;
} NsCall;

typedef struct {
    DtNode node;
    DtNode *operand, *type;
} NsWiden;

typedef struct {
    DtNode node;
    DtNode *cond, *then, *otherwise;
} NsIf;

typedef struct {
    DtNode node;
    DtNode *subject;
    DtList limbs;
    DtNode *otherwise;
} NsCase;

typedef struct {
    DtNode node;
    DtText counter;
    DtNode *range, *body;
} NsRangeLoop;

typedef struct {
    DtNode node;
    DtText counter;
    DtList over;
    DtNode *body;
} NsVectorLoop;

typedef struct {
    DtNode node;
    DtText counter;
    DtNode *from, *to, *step, *body;
} NsStepLoop;

typedef struct {
    DtNode node;
    DtNode *range, *body;
} NsTimeLoop;

typedef struct {
    DtNode node;
    DtText name;
    DtNode *value;
} NsDefinition;

typedef struct {
    DtNode node;
    DtText name;
    DtNode *slice, *value;
} NsAssignSlice;

typedef struct {
    DtNode node;
    DtNames names;
    DtNode *value;
} NsUnpack;

typedef struct {
    DtNode node;
    DtNames names; // of a package only
    DtList decls;
    DtNode *body;
} NsScope;

typedef struct {
    DtNode node;
    DtList decls;
    DtNode *then, *otherwise;
} NsGuarded;

typedef struct {
    DtNode node;
    DtNode *operand, *skeleton;
} NsAssert;

typedef struct {
    DtNode node;
    DtNode *operand, *range;
} NsTimed;

typedef struct {
    DtNode node;
    DtText name;
    DtNode *type;
} NsTypedName;

typedef struct {
    DtNode node;
    DtText name;
    DtNames uses;
    DtList own, formals;
    DtNode *body;
} NsProc;

typedef struct {
    DtNode node;
    DtNode *skeleton, *value;
    DtText name;
} NsWhere;

typedef struct {
    DtNode node;
    NsWidth width;
    DtList ranges;
} NsIntForm;

typedef struct {
    DtNode node;
    DtList ranges;
    DtNode *abserr, *relerr;
} NsRealForm;

typedef struct {
    DtNode node;
    DtNode *range, *element;
} NsVectorForm;

typedef struct {
    DtNode node;
    DtList flavours;
    DtNode *inner; // "type", "rep" or "skeleton"
} NsFlavoured;

typedef struct {
    DtNode node;
    DtText name;
    DtList flavours;
    DtNode *skeleton;
} NsBind;

typedef struct {
    DtNode node;
    DtText name;
    DtOptionalNumber power;
} NsFlavour;

typedef struct {
    DtNode node;
    DtNode *low, *high;
} NsRange;

typedef struct {
    DtNode node;
    DtNode *from, *to;
} NsSlice;

typedef struct {
    DtNode node;
    DtNode *test, *body;
} NsLimb;

typedef struct {
    DtNode node;
    DtText name;
    DtNode *vector;
} NsOver;

typedef struct {
    DtNode node;
    DtText name;
    DtNode *rep;
    DtList flavours;
} NsFormal;

extern const DtSchema ns_schema;

// The names of the choices in JSON, each ending in NULL.
extern const char *const ns_unary_names[];
extern const char *const ns_reduce_names[];
extern const char *const ns_binary_names[];
extern const char *const ns_keep_names[];
extern const char *const ns_width_names[];

#endif
