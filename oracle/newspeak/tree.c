#include "oracle/newspeak/tree.h"

#include "oracle/core/tree/schema_rows.h"

const char *const ns_unary_names[] = {"abs",     "neg",      "not",      "odd", "round", "discard",
                                      "float",   "mantissa", "exponent", "inf", "sup",   "absonly",
                                      "relonly", "abserr",   "relerr",   NULL};
const char *const ns_reduce_names[] = {"sum", "product", "all",     "some",
                                       "max", "min",     "flatten", NULL};
const char *const ns_binary_names[] = {"add", "sub", "mul", "div",    "mod",       "max",
                                       "min", "gt",  "lt",  "ge",     "le",        "eq",
                                       "ne",  "and", "or",  "concat", "reflavour", NULL};
const char *const ns_keep_names[] = {"ge", "le", "eq", NULL};
const char *const ns_width_names[] = {"bit", "byte", "word", NULL};

static const char *const sort_names[] = {
    "an expression",
    "a name, component, strip, index or trim",
    "a declaration",
    "a declaration or a where",
    "a type",
    "a representation",
    "a skeleton",
    "a test",
    "a flavoured_type, void_type or flavoured_skeleton",
    "a bind",
    "a flavour",
    "a range",
    "a slice",
    "a limb",
    "a name and a vector",
    "a formal",
};

enum {
    EXPRESSION = NS_SORT_EXPRESSION,
    NAMED = NS_SORT_NAMED | NS_SORT_EXPRESSION,
    DECLARATION = NS_SORT_DECLARATION | NS_SORT_GUARD,
    SKELETON = NS_SORT_SKELETON | NS_SORT_TEST,
    TYPE = NS_SORT_TYPE | NS_SORT_REP | SKELETON,
    REQUIRED = 0,
    OPTIONAL = DT_OPTIONAL,
    NONEMPTY = DT_NONEMPTY,
};

// clang-format off
#define CHILD(Struct, member, sort, flags) FIELD(Struct, member, #member, NODE, flags, NS_SORT_##sort, NULL)
#define LIST(Struct, member, sort, flags) FIELD(Struct, member, #member, LIST, flags, NS_SORT_##sort, NULL)
#define NAME(Struct, member) PLAIN(Struct, member, NAME, REQUIRED)
#define EXPR(Struct, member) CHILD(Struct, member, EXPRESSION, REQUIRED)
#define MAYBE(Struct, member) CHILD(Struct, member, EXPRESSION, OPTIONAL)
#define ELSE(Struct, flags) FIELD(Struct, otherwise, "else", NODE, flags, EXPRESSION, NULL)
#define FLAVOURS(Struct) LIST(Struct, flavours, FLAVOUR, REQUIRED)
#define INNER(name, sort) FIELD(NsFlavoured, inner, name, NODE, REQUIRED, NS_SORT_##sort, NULL)

#define NODE(name, sorts, ...) ROW(name, sorts, false, __VA_ARGS__)
#define RECORD(name, sort, ...) ROW(name, NS_SORT_##sort, true, __VA_ARGS__)

// Shapes that several kinds have.
#define ITEMS(sort, flags) NsItems, LIST(NsItems, items, sort, NONEMPTY | (flags))
#define COMPONENT NsComponent, CHILD(NsComponent, of, NAMED, REQUIRED), FLAVOURS(NsComponent)
#define RANGE_LOOP NsRangeLoop, NAME(NsRangeLoop, counter), \
    CHILD(NsRangeLoop, range, RANGE, REQUIRED), EXPR(NsRangeLoop, body)
#define VECTOR_LOOP NsVectorLoop, PLAIN(NsVectorLoop, counter, NAME, OPTIONAL), \
    LIST(NsVectorLoop, over, OVER, NONEMPTY), EXPR(NsVectorLoop, body)
#define DEFINITION NsDefinition, NAME(NsDefinition, name), EXPR(NsDefinition, value)
#define UNPACK NsUnpack, PLAIN(NsUnpack, names, NAMES, NONEMPTY), EXPR(NsUnpack, value)
#define TIMED NsTimed, EXPR(NsTimed, operand), CHILD(NsTimed, range, RANGE, REQUIRED)
#define TYPED_NAME NsTypedName, NAME(NsTypedName, name), CHILD(NsTypedName, type, TYPE, REQUIRED)
#define INT_FORM(flags) NsIntForm, CHOICE(NsIntForm, width, ns_width_names), \
    LIST(NsIntForm, ranges, RANGE, flags)
#define REAL_FORM(flags) NsRealForm, LIST(NsRealForm, ranges, RANGE, flags), \
    MAYBE(NsRealForm, abserr), MAYBE(NsRealForm, relerr)
#define VECTOR_FORM(sort) NsVectorForm, CHILD(NsVectorForm, range, RANGE, REQUIRED), \
    CHILD(NsVectorForm, element, sort, REQUIRED)
#define FLAVOURED(name, sort) NsFlavoured, FLAVOURS(NsFlavoured), INNER(name, sort)

static const DtKind kinds[NS_KIND_COUNT] = {
    [NS_INT] = NODE("int", EXPRESSION, NsInt, PLAIN(NsInt, value, INTEGER, REQUIRED)),
    [NS_REAL] = NODE("real", EXPRESSION, NsReal, PLAIN(NsReal, value, NUMBER, REQUIRED)),
    [NS_BOOL] = NODE("bool", EXPRESSION, NsBool, PLAIN(NsBool, value, BOOL, REQUIRED)),
    [NS_CHAR] = NODE("char", EXPRESSION, NsString, PLAIN(NsString, value, CHARACTER, REQUIRED)),
    [NS_STRING] = NODE("string", EXPRESSION, NsString, PLAIN(NsString, value, STRING, NONEMPTY)),
    [NS_FLAVOURING] = NODE("flavouring", EXPRESSION, NsFlavouring, FLAVOURS(NsFlavouring)),
    [NS_SKIP] = {"skip", EXPRESSION, false, sizeof(DtNode), NULL, 0},
    [NS_NAME] = NODE("name", NAMED, NsName, NAME(NsName, name)),
    [NS_COMPONENT] = NODE("component", NAMED, COMPONENT),
    [NS_STRIP] = NODE("strip", NAMED, COMPONENT),
    [NS_INDEX] = NODE("index", NAMED, NsIndex, CHILD(NsIndex, of, NAMED, REQUIRED), EXPR(NsIndex, index)),
    [NS_TRIM] = NODE("trim", NAMED, NsTrim, CHILD(NsTrim, of, NAMED, REQUIRED),
                     CHOICE(NsTrim, keep, ns_keep_names), EXPR(NsTrim, bound)),
    [NS_UNARY] = NODE("unary", EXPRESSION, NsUnary, CHOICE(NsUnary, op, ns_unary_names), EXPR(NsUnary, operand)),
    [NS_REDUCE] = NODE("reduce", EXPRESSION, NsReduce, CHOICE(NsReduce, op, ns_reduce_names),
                       EXPR(NsReduce, operand), CHILD(NsReduce, slice, SLICE, OPTIONAL)),
    [NS_BINARY] = NODE("binary", EXPRESSION, NsBinary, CHOICE(NsBinary, op, ns_binary_names),
                       EXPR(NsBinary, left), EXPR(NsBinary, right)),
    [NS_VECTOR] = NODE("vector", EXPRESSION, ITEMS(EXPRESSION, 0)),
    [NS_STRUCTURE] = NODE("structure", EXPRESSION, ITEMS(EXPRESSION, 0)),
    [NS_SEQUENCE] = NODE("sequence", EXPRESSION, ITEMS(EXPRESSION, 0)),
    [NS_CALL] = NODE("call", EXPRESSION, NsCall, NAME(NsCall, name), LIST(NsCall, args, EXPRESSION, REQUIRED)),
    [NS_WIDEN] = NODE("widen", EXPRESSION, NsWiden, EXPR(NsWiden, operand), CHILD(NsWiden, type, TYPE, REQUIRED)),
    [NS_IF] = NODE("if", EXPRESSION, NsIf, EXPR(NsIf, cond), EXPR(NsIf, then), ELSE(NsIf, OPTIONAL)),
    [NS_CASE] = NODE("case", EXPRESSION, NsCase, EXPR(NsCase, subject),
                     LIST(NsCase, limbs, LIMB, NONEMPTY), ELSE(NsCase, OPTIONAL)),
    [NS_COLLECT_RANGE] = NODE("collect_range", EXPRESSION, RANGE_LOOP),
    [NS_COLLECT_VECTORS] = NODE("collect_vectors", EXPRESSION, VECTOR_LOOP),
    [NS_FOR_RANGE] = NODE("for_range", EXPRESSION, RANGE_LOOP),
    [NS_FOR_STEP] = NODE("for_step", EXPRESSION, NsStepLoop, NAME(NsStepLoop, counter), EXPR(NsStepLoop, from),
                         EXPR(NsStepLoop, to), MAYBE(NsStepLoop, step), EXPR(NsStepLoop, body)),
    [NS_FOR_VECTORS] = NODE("for_vectors", EXPRESSION, VECTOR_LOOP),
    [NS_FOR_TIME] = NODE("for_time", EXPRESSION, NsTimeLoop, CHILD(NsTimeLoop, range, RANGE, REQUIRED),
                         EXPR(NsTimeLoop, body)),
    [NS_ASSIGN] = NODE("assign", EXPRESSION, DEFINITION),
    [NS_ASSIGN_SLICE] = NODE("assign_slice", EXPRESSION, NsAssignSlice, NAME(NsAssignSlice, name),
                             CHILD(NsAssignSlice, slice, SLICE, REQUIRED), EXPR(NsAssignSlice, value)),
    [NS_ASSIGN_COMPONENTS] = NODE("assign_components", EXPRESSION, UNPACK),
    [NS_SCOPE] = NODE("scope", EXPRESSION, NsScope, LIST(NsScope, decls, DECLARATION, NONEMPTY), EXPR(NsScope, body)),
    [NS_PACKAGE] = NODE("package", EXPRESSION, NsScope, PLAIN(NsScope, names, NAMES, NONEMPTY),
                        LIST(NsScope, decls, DECLARATION, NONEMPTY), EXPR(NsScope, body)),
    [NS_GUARDED] = NODE("guarded", EXPRESSION, NsGuarded, LIST(NsGuarded, decls, GUARD, NONEMPTY),
                        EXPR(NsGuarded, then), ELSE(NsGuarded, REQUIRED)),
    [NS_ASSERT] = NODE("assert", EXPRESSION, NsAssert, EXPR(NsAssert, operand),
                       CHILD(NsAssert, skeleton, SKELETON, REQUIRED)),
    [NS_TAKES] = NODE("takes", EXPRESSION, TIMED),
    [NS_ASSERT_TIME] = NODE("assert_time", EXPRESSION, TIMED),

    [NS_IMPORT] = NODE("import", DECLARATION, TYPED_NAME),
    [NS_EXPORT] = NODE("export", DECLARATION, DEFINITION),
    [NS_LET] = NODE("let", DECLARATION, DEFINITION),
    [NS_VAR] = NODE("var", DECLARATION, DEFINITION),
    [NS_LET_COMPONENTS] = NODE("let_components", DECLARATION, UNPACK),
    [NS_TYPE] = NODE("type", DECLARATION, TYPED_NAME),
    [NS_PROC] = NODE("proc", DECLARATION, NsProc, NAME(NsProc, name), PLAIN(NsProc, uses, NAMES, OPTIONAL | NONEMPTY),
                     LIST(NsProc, own, DECLARATION, OPTIONAL | NONEMPTY), LIST(NsProc, formals, FORMAL, REQUIRED),
                     EXPR(NsProc, body)),
    [NS_WHERE] = NODE("where", NS_SORT_GUARD, NsWhere, CHILD(NsWhere, skeleton, SKELETON, REQUIRED),
                      EXPR(NsWhere, value), PLAIN(NsWhere, name, NAME, OPTIONAL)),

    [NS_INT_TYPE] = NODE("int_type", TYPE, INT_FORM(REQUIRED)),
    [NS_REAL_TYPE] = NODE("real_type", TYPE, REAL_FORM(REQUIRED)),
    [NS_VOID_TYPE] = NODE("void_type", TYPE | NS_SORT_MEMBER, NsFlavouring, FLAVOURS(NsFlavouring)),
    [NS_VECTOR_TYPE] = NODE("vector_type", TYPE, VECTOR_FORM(TYPE)),
    [NS_STRUCTURE_TYPE] = NODE("structure_type", TYPE, ITEMS(TYPE, 0)),
    [NS_UNION_TYPE] = NODE("union_type", TYPE, ITEMS(TYPE, 0)),
    [NS_FLAVOURED_TYPE] = NODE("flavoured_type", TYPE | NS_SORT_MEMBER, FLAVOURED("type", TYPE)),
    [NS_TYPE_NAME] = NODE("type_name", TYPE, NsName, NAME(NsName, name)),
    [NS_INT_REP] = NODE("int_rep", NS_SORT_REP, INT_FORM(OPTIONAL | NONEMPTY)),
    [NS_REAL_REP] = NODE("real_rep", NS_SORT_REP, REAL_FORM(OPTIONAL | NONEMPTY)),
    [NS_VECTOR_REP] = NODE("vector_rep", NS_SORT_REP, VECTOR_FORM(REP)),
    [NS_STRUCTURE_REP] = NODE("structure_rep", NS_SORT_REP, ITEMS(REP, 0)),
    [NS_UNION_REP] = NODE("union_rep", NS_SORT_REP, ITEMS(REP, 0)),
    [NS_FLAVOURED_REP] = NODE("flavoured_rep", NS_SORT_REP, FLAVOURED("rep", REP)),
    [NS_NUMBER_SKELETON] = NODE("number_skeleton", SKELETON, REAL_FORM(OPTIONAL | NONEMPTY)),
    [NS_STRUCTURE_SKELETON] = NODE("structure_skeleton", SKELETON, ITEMS(SKELETON, DT_NULL_ITEMS)),
    [NS_FLAVOURED_SKELETON] = NODE("flavoured_skeleton", SKELETON | NS_SORT_MEMBER, FLAVOURED("skeleton", SKELETON)),
    [NS_VECTOR_SKELETON] = NODE("vector_skeleton", SKELETON, NsVectorForm,
                                CHILD(NsVectorForm, element, SKELETON, REQUIRED)),
    [NS_UNION_SKELETON] = NODE("union_skeleton", SKELETON, ITEMS(MEMBER, 0)),
    [NS_BIND] = NODE("bind", NS_SORT_TEST | NS_SORT_BIND, NsBind, PLAIN(NsBind, name, NAME, OPTIONAL),
                     LIST(NsBind, flavours, FLAVOUR, OPTIONAL), CHILD(NsBind, skeleton, SKELETON, REQUIRED)),
    [NS_STRUCTURE_TEST] = NODE("structure_test", NS_SORT_TEST, ITEMS(BIND, DT_NULL_ITEMS)),

    [NS_FLAVOUR] = RECORD("flavour", FLAVOUR, NsFlavour, NAME(NsFlavour, name),
                          PLAIN(NsFlavour, power, OPTIONAL_NUMBER, OPTIONAL)),
    [NS_RANGE] = RECORD("range", RANGE, NsRange, MAYBE(NsRange, low), MAYBE(NsRange, high)),
    [NS_SLICE] = RECORD("slice", SLICE, NsSlice, EXPR(NsSlice, from), EXPR(NsSlice, to)),
    [NS_LIMB] = RECORD("limb", LIMB, NsLimb, CHILD(NsLimb, test, TEST, REQUIRED), EXPR(NsLimb, body)),
    [NS_OVER] = RECORD("over", OVER, NsOver, NAME(NsOver, name), EXPR(NsOver, vector)),
    [NS_FORMAL] = RECORD("formal", FORMAL, NsFormal, NAME(NsFormal, name), CHILD(NsFormal, rep, REP, REQUIRED),
                         LIST(NsFormal, flavours, FLAVOUR, OPTIONAL)),
};
// clang-format on

const DtSchema ns_schema = {kinds, NS_KIND_COUNT, NS_SORT_EXPRESSION, sort_names};
