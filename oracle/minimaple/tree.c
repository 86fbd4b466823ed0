#include "oracle/minimaple/tree.h"

#include "oracle/core/tree/schema_rows.h"

const char *const mm_unary_names[] = {"neg", "plus", "not", NULL};
const char *const mm_binary_names[] = {"add", "sub", "mul",   "div",       "pow",   "mod", "eq",
                                       "ne",  "lt",  "le",    "gt",        "ge",    "in",  "range",
                                       "and", "or",  "union", "intersect", "minus", NULL};
const char *const mm_scope_names[] = {"local", "global", "export", NULL};

static const char *const sort_names[] = {
    "an expression", "a statement", "a name, index or member",
    "a string",      "a type",      "a program",
    "an arm",        "a catch",     "a parameter",
    "a declaration", "a field",
};

enum {
    EXPRESSION = MM_SORT_EXPRESSION | MM_SORT_STATEMENT,
    TARGET = MM_SORT_TARGET | EXPRESSION,
    STATEMENT = MM_SORT_STATEMENT,
    TYPE = MM_SORT_TYPE,
    REQUIRED = 0,
    OPTIONAL = DT_OPTIONAL,
    NONEMPTY = DT_NONEMPTY,
};

// clang-format off
#define CHILD(Struct, member, sort, flags) FIELD(Struct, member, #member, NODE, flags, MM_SORT_##sort, NULL)
#define LIST(Struct, member, sort, flags) FIELD(Struct, member, #member, LIST, flags, MM_SORT_##sort, NULL)
#define NAME(Struct, member) PLAIN(Struct, member, NAME, REQUIRED)
#define EXPR(Struct, member) CHILD(Struct, member, EXPRESSION, REQUIRED)
#define MAYBE(Struct, member) CHILD(Struct, member, EXPRESSION, OPTIONAL)
#define BODY(Struct) LIST(Struct, body, STATEMENT, REQUIRED)

#define NODE(name, sorts, ...) ROW(name, sorts, false, __VA_ARGS__)
#define RECORD(name, sort, ...) ROW(name, MM_SORT_##sort, true, __VA_ARGS__)

// Shapes that several kinds have.
#define NAMED MmName, NAME(MmName, name)
#define ITEMS(sort, flags) MmItems, LIST(MmItems, items, sort, flags)
#define APPLY MmApply, EXPR(MmApply, of), LIST(MmApply, args, EXPRESSION, REQUIRED)
#define OPERAND MmOperand, EXPR(MmOperand, operand)
#define ELEMENT MmElement, CHILD(MmElement, element, TYPE, REQUIRED)
#define TYPED_NAME(flags) MmTypedName, NAME(MmTypedName, name), CHILD(MmTypedName, type, TYPE, flags)
#define BLOCK LIST(MmProc, declarations, DECLARATION, REQUIRED), BODY(MmProc)

static const DtKind kinds[MM_KIND_COUNT] = {
    [MM_INT] = NODE("int", EXPRESSION, MmInt, PLAIN(MmInt, value, INTEGER, REQUIRED)),
    [MM_FLOAT] = NODE("float", EXPRESSION, MmFloat, PLAIN(MmFloat, mantissa, INTEGER, REQUIRED),
                      PLAIN(MmFloat, exponent, INTEGER, REQUIRED)),
    [MM_STRING] = NODE("string", EXPRESSION | MM_SORT_STRING, MmString,
                       PLAIN(MmString, value, STRING, REQUIRED)),
    [MM_NAME] = NODE("name", TARGET, NAMED),
    [MM_SEQUENCE] = NODE("sequence", EXPRESSION, ITEMS(EXPRESSION, REQUIRED)),
    [MM_LIST] = NODE("list", EXPRESSION, ITEMS(EXPRESSION, REQUIRED)),
    [MM_SET] = NODE("set", EXPRESSION, ITEMS(EXPRESSION, REQUIRED)),
    [MM_UNARY] = NODE("unary", EXPRESSION, MmUnary, CHOICE(MmUnary, op, mm_unary_names),
                      EXPR(MmUnary, operand)),
    [MM_BINARY] = NODE("binary", EXPRESSION, MmBinary, CHOICE(MmBinary, op, mm_binary_names),
                       EXPR(MmBinary, left), EXPR(MmBinary, right)),
    [MM_INDEX] = NODE("index", TARGET, APPLY),
    [MM_MEMBER] = NODE("member", TARGET, MmMember, EXPR(MmMember, of), NAME(MmMember, name)),
    [MM_CALL] = NODE("call", EXPRESSION, APPLY),
    [MM_QUOTE] = NODE("quote", EXPRESSION, OPERAND),
    [MM_EVAL] = NODE("eval", EXPRESSION, OPERAND),
    [MM_EVAL_ONCE] = NODE("eval_once", EXPRESSION, NAMED),
    [MM_SEQ] = NODE("seq", EXPRESSION, MmSeq, EXPR(MmSeq, body), NAME(MmSeq, counter),
                    EXPR(MmSeq, over), MAYBE(MmSeq, step)),
    [MM_TYPE_TEST] = NODE("type_test", EXPRESSION, MmTypeTest, EXPR(MmTypeTest, operand),
                          CHILD(MmTypeTest, type, TYPE, REQUIRED)),
    [MM_PROC] = NODE("proc", EXPRESSION, MmProc, LIST(MmProc, parameters, PARAMETER, REQUIRED),
                     CHILD(MmProc, result, TYPE, OPTIONAL), BLOCK),
    [MM_MODULE] = NODE("module", EXPRESSION, MmProc, BLOCK),
    [MM_RECORD] = NODE("record", EXPRESSION, ITEMS(FIELD, REQUIRED)),

    [MM_ASSIGN] = NODE("assign", STATEMENT, MmAssign, LIST(MmAssign, targets, TARGET, NONEMPTY),
                       EXPR(MmAssign, value)),
    [MM_IF] = NODE("if", STATEMENT, MmIf, LIST(MmIf, arms, ARM, NONEMPTY),
                   FIELD(MmIf, otherwise, "else", LIST, OPTIONAL, STATEMENT, NULL)),
    [MM_LOOP] = NODE("loop", STATEMENT, MmLoop, PLAIN(MmLoop, counter, NAME, OPTIONAL),
                     MAYBE(MmLoop, from), MAYBE(MmLoop, by), MAYBE(MmLoop, to), MAYBE(MmLoop, cond),
                     BODY(MmLoop)),
    [MM_FOR_IN] = NODE("for_in", STATEMENT, MmForIn, NAME(MmForIn, counter), EXPR(MmForIn, over),
                       MAYBE(MmForIn, cond), BODY(MmForIn)),
    [MM_BREAK] = LEAF("break", STATEMENT),
    [MM_NEXT] = LEAF("next", STATEMENT),
    [MM_RETURN] = NODE("return", STATEMENT, ITEMS(EXPRESSION, REQUIRED)),
    [MM_ERROR] = NODE("error", STATEMENT, ITEMS(EXPRESSION, REQUIRED)),
    [MM_TRY] = NODE("try", STATEMENT, MmTry, BODY(MmTry), LIST(MmTry, catches, CATCH, REQUIRED),
                    LIST(MmTry, finally, STATEMENT, OPTIONAL)),
    [MM_DEFINE_TYPE] = NODE("define_type", STATEMENT, TYPED_NAME(REQUIRED)),

    [MM_TYPE_NAME] = NODE("type_name", TYPE, NAMED),
    [MM_LIST_TYPE] = NODE("list_type", TYPE, ELEMENT),
    [MM_SET_TYPE] = NODE("set_type", TYPE, ELEMENT),
    [MM_TUPLE_TYPE] = NODE("tuple_type", TYPE, ITEMS(TYPE, REQUIRED)),
    [MM_OR_TYPE] = NODE("or_type", TYPE, ITEMS(TYPE, NONEMPTY)),
    [MM_BRACE_TYPE] = NODE("brace_type", TYPE, ITEMS(TYPE, NONEMPTY)),
    [MM_PROC_TYPE] = NODE("proc_type", TYPE, MmProcType, CHILD(MmProcType, result, TYPE, REQUIRED),
                          LIST(MmProcType, parameters, TYPE, REQUIRED)),

    [MM_PROGRAM] = NODE("program", MM_SORT_PROGRAM, MmProgram, BODY(MmProgram)),

    [MM_ARM] = RECORD("arm", ARM, MmArm, EXPR(MmArm, cond), BODY(MmArm)),
    [MM_CATCH] = RECORD("catch", CATCH, MmCatch, LIST(MmCatch, prefixes, STRING, REQUIRED), BODY(MmCatch)),
    [MM_PARAMETER] = RECORD("parameter", PARAMETER, TYPED_NAME(OPTIONAL)),
    [MM_DECLARATION] = RECORD("declaration", DECLARATION, MmDeclaration,
                              CHOICE(MmDeclaration, scope, mm_scope_names), NAME(MmDeclaration, name),
                              CHILD(MmDeclaration, type, TYPE, OPTIONAL), MAYBE(MmDeclaration, value)),
    [MM_FIELD] = RECORD("field", FIELD, MmField, NAME(MmField, name), MAYBE(MmField, value)),
};
// clang-format on

const DtSchema mm_schema = {kinds, MM_KIND_COUNT, MM_SORT_PROGRAM, sort_names};
