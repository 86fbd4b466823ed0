#include "oracle/loopw/tree.h"

#include "oracle/core/tree/schema_rows.h"

const char *const lw_operator_names[] = {"add", "sub", "mul", "eq", "gt", "lt", "and", "or", NULL};
const char *const lw_mode_names[] = {"in", "out", "in out", NULL};

static const char *const sort_names[] = {
    "a command", "an expression", "a declaration", "a type", "a declare", "a formal", "a parameter",
};

// clang-format off
#define CHILD(Struct, member, sort) FIELD(Struct, member, #member, NODE, 0, LW_SORT_##sort, NULL)
#define MAYBE(Struct, member, sort) FIELD(Struct, member, #member, NODE, DT_OPTIONAL, LW_SORT_##sort, NULL)
#define LIST(Struct, member, sort, flags) FIELD(Struct, member, #member, LIST, flags, LW_SORT_##sort, NULL)

#define NODE(name, sort, ...) ROW(name, LW_SORT_##sort, false, __VA_ARGS__)
#define RECORD(name, sort, ...) ROW(name, LW_SORT_##sort, true, __VA_ARGS__)

// Fields that two kinds have.
#define NAME_AND_TYPE PLAIN(LwObject, name, NAME, 0), CHILD(LwObject, type, TYPE)
#define FORMALS_AND_BODY LIST(LwProcedure, formals, FORMAL, 0), CHILD(LwProcedure, body, BLOCK)
#define MODE_AND_TYPE CHOICE(LwFormal, mode, lw_mode_names), CHILD(LwFormal, type, TYPE)

static const DtKind kinds[LW_KIND_COUNT] = {
    [LW_NULL] = LEAF("null", LW_SORT_COMMAND),
    [LW_ASSIGN] = NODE("assign", COMMAND, LwAssign, PLAIN(LwAssign, name, NAME, 0),
                       CHILD(LwAssign, value, EXPRESSION)),
    [LW_SEQUENCE] = NODE("sequence", COMMAND, LwSequence, LIST(LwSequence, items, COMMAND, DT_NONEMPTY)),
    [LW_IF] = NODE("if", COMMAND, LwIf, CHILD(LwIf, cond, EXPRESSION), CHILD(LwIf, then, COMMAND),
                   FIELD(LwIf, otherwise, "else", NODE, 0, LW_SORT_COMMAND, NULL)),
    [LW_WHILE] = NODE("while", COMMAND, LwWhile, CHILD(LwWhile, cond, EXPRESSION),
                      CHILD(LwWhile, body, COMMAND)),
    [LW_FOR] = NODE("for", COMMAND, LwFor, PLAIN(LwFor, counter, NAME, 0), CHILD(LwFor, from, EXPRESSION),
                    CHILD(LwFor, to, EXPRESSION), CHILD(LwFor, body, COMMAND)),
    [LW_DECLARE] = ROW("declare", LW_SORT_COMMAND | LW_SORT_BLOCK, false, LwDeclare,
                       LIST(LwDeclare, decls, DECLARATION, 0), MAYBE(LwDeclare, body, COMMAND)),
    [LW_CALL] = NODE("call", COMMAND, LwCall, CHILD(LwCall, callee, EXPRESSION),
                     LIST(LwCall, args, EXPRESSION, 0)),

    [LW_INT] = NODE("int", EXPRESSION, LwInt, PLAIN(LwInt, value, INTEGER, 0)),
    [LW_BOOL] = NODE("bool", EXPRESSION, LwBool, PLAIN(LwBool, value, BOOL, 0)),
    [LW_NAME] = NODE("name", EXPRESSION, LwName, PLAIN(LwName, name, NAME, 0)),
    [LW_BINARY] = NODE("binary", EXPRESSION, LwBinary, CHOICE(LwBinary, op, lw_operator_names),
                       CHILD(LwBinary, left, EXPRESSION), CHILD(LwBinary, right, EXPRESSION)),
    [LW_NOT] = NODE("not", EXPRESSION, LwNot, CHILD(LwNot, operand, EXPRESSION)),
    [LW_PROC_VALUE] = NODE("proc_value", EXPRESSION, LwProcedure, FORMALS_AND_BODY),

    [LW_VARIABLE] = NODE("variable", DECLARATION, LwObject, NAME_AND_TYPE, MAYBE(LwObject, value, EXPRESSION)),
    [LW_CONSTANT] = NODE("constant", DECLARATION, LwObject, NAME_AND_TYPE, CHILD(LwObject, value, EXPRESSION)),
    [LW_PROCEDURE] = NODE("procedure", DECLARATION, LwProcedure, PLAIN(LwProcedure, name, NAME, 0),
                          FORMALS_AND_BODY),

    [LW_INT_TYPE] = LEAF("int_type", LW_SORT_TYPE),
    [LW_BOOL_TYPE] = LEAF("bool_type", LW_SORT_TYPE),
    [LW_VOID_TYPE] = LEAF("void_type", LW_SORT_TYPE),
    [LW_PROC_TYPE] = NODE("proc_type", TYPE, LwProcType, LIST(LwProcType, params, PARAMETER, 0)),

    [LW_FORMAL] = RECORD("formal", FORMAL, LwFormal, PLAIN(LwFormal, name, NAME, 0), MODE_AND_TYPE),
    [LW_PARAMETER] = RECORD("parameter", PARAMETER, LwFormal, MODE_AND_TYPE),
};
// clang-format on

const DtSchema lw_schema = {kinds, LW_KIND_COUNT, LW_SORT_COMMAND, sort_names};
