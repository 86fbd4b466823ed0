#include "oracle/while/tree.h"

#include "oracle/core/tree/schema_rows.h"

const char *const wh_unary_names[] = {"plus", "neg", "not", NULL};
const char *const wh_binary_names[] = {"add", "sub", "mul", "div", "eq", "ne", "gt",
                                       "ge",  "lt",  "le",  "and", "or", NULL};

static const char *const sort_names[] = {"a command", "an expression"};

// clang-format off
#define EXPRESSION(Struct, member) FIELD(Struct, member, #member, NODE, 0, WH_SORT_EXPRESSION, NULL)
#define COMMAND(Struct, member, name) FIELD(Struct, member, name, NODE, 0, WH_SORT_COMMAND, NULL)
#define NODE(name, sort, ...) ROW(name, WH_SORT_##sort, false, __VA_ARGS__)

static const DtKind kinds[WH_KIND_COUNT] = {
    [WH_SKIP] = LEAF("skip", WH_SORT_COMMAND),
    [WH_SEQUENCE] = NODE("sequence", COMMAND, WhSequence,
                         FIELD(WhSequence, items, "items", LIST, DT_NONEMPTY, WH_SORT_COMMAND, NULL)),
    [WH_ASSIGN] = NODE("assign", COMMAND, WhAssign, EXPRESSION(WhAssign, target), EXPRESSION(WhAssign, value)),
    [WH_IF] = NODE("if", COMMAND, WhIf, EXPRESSION(WhIf, cond), COMMAND(WhIf, then, "then"),
                   COMMAND(WhIf, otherwise, "else")),
    [WH_WHILE] = NODE("while", COMMAND, WhWhile, EXPRESSION(WhWhile, cond), COMMAND(WhWhile, body, "body")),
    [WH_BLOCK] = NODE("block", COMMAND, WhBlock, PLAIN(WhBlock, names, NAMES, DT_NONEMPTY),
                      COMMAND(WhBlock, body, "body")),
    [WH_WRITE] = NODE("write", COMMAND, WhWrite, EXPRESSION(WhWrite, value)),

    [WH_INT] = NODE("int", EXPRESSION, WhInt, PLAIN(WhInt, value, INTEGER, 0)),
    [WH_NAME] = NODE("name", EXPRESSION, WhName, PLAIN(WhName, name, NAME, 0)),
    [WH_UNARY] = NODE("unary", EXPRESSION, WhUnary, CHOICE(WhUnary, op, wh_unary_names), EXPRESSION(WhUnary, operand)),
    [WH_BINARY] = NODE("binary", EXPRESSION, WhBinary, CHOICE(WhBinary, op, wh_binary_names),
                       EXPRESSION(WhBinary, left), EXPRESSION(WhBinary, right)),
};
// clang-format on

const DtSchema wh_schema = {kinds, WH_KIND_COUNT, WH_SORT_COMMAND, sort_names};
