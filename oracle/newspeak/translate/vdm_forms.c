// What the formal semantics calls each node and operator.
#include "oracle/newspeak/translate/vdm.h"
#include "oracle/newspeak/tree.h"

// The first five form a ring, which is how any expression can stand for any other.
const NsVdmWrapping ns_vdm_wrappings[NS_VDM_WRAPPER_COUNT] = {
    [NS_VDM_EXPRESSION] = {"mk_Expression(", ")", NS_VDM_SEQUENCE},
    [NS_VDM_SEQUENCE] = {"mk_Sequence([", "])", NS_VDM_VALUE},
    [NS_VDM_VALUE] = {"mk_Value(", ")", NS_VDM_MON_OPERATION},
    [NS_VDM_MON_OPERATION] = {"mk_MonOperation(", ")", NS_VDM_OPERATION},
    [NS_VDM_OPERATION] = {"mk_Operation(", ")", NS_VDM_EXPRESSION},
    [NS_VDM_CONSTANT] = {"mk_ConstantValue(", ")", NS_VDM_VALUE},
    [NS_VDM_NAMED] = {"mk_NamedValue(", ")", NS_VDM_VALUE},
    [NS_VDM_CONDITIONAL] = {"mk_Conditional(", ")", NS_VDM_VALUE},
    [NS_VDM_OUTER_LOOP] = {"mk_OuterLoop(", ")", NS_VDM_VALUE},
    [NS_VDM_INNER_LOOP] = {"mk_InnerLoop(", ")", NS_VDM_EXPRESSION},
    [NS_VDM_ASSIGNMENT] = {"mk_Assignment(", ")", NS_VDM_EXPRESSION},
    [NS_VDM_SCOPE] = {"mk_Scope(", ")", NS_VDM_EXPRESSION},
    [NS_VDM_TIMED] = {"mk_TimedExpression(", ")", NS_VDM_EXPRESSION},
    [NS_VDM_PRIMITIVE_TYPE] = {"mk_PrimitiveType(", ")", NS_VDM_TYPE},
    [NS_VDM_TYPE] = {"mk_Type(", ")", NS_VDM_SKELETON},
    [NS_VDM_SKELETON] = {"mk_SkeletonType(", ")", NS_VDM_BARE},
};

// clang-format off
#define FORM(kind, home, pattern) [NS_##kind] = {NS_VDM_##home, pattern}
#define OVER_RANGE "mk_OverRange({- counter}, {- range})"
#define OVER_VECTORS "mk_OverVectors({- counter}, {- over})"

static const NsVdmForm forms[NS_KIND_COUNT] = {
    FORM(INT, CONSTANT, "mk_IntegerDenotation({- value})"),
    FORM(REAL, CONSTANT, "mk_FloatingDenotation({- value})"),
    FORM(BOOL, CONSTANT, "mk_BooleanDenotation({- value})"),
    FORM(CHAR, CONSTANT, "mk_Ascii_Char({- value})"),
    FORM(STRING, CONSTANT, "mk_Ascii_string({- value})"),
    FORM(FLAVOURING, CONSTANT, "{F flavours}"),
    FORM(SKIP, CONSTANT, "<skip>"),
    FORM(NAME, NAMED, "{- name}"),
    FORM(COMPONENT, NAMED, "mk_FlavourExtract({n of}, {F flavours})"),
    FORM(STRIP, NAMED, "mk_FlavourStrip({n of}, {F flavours})"),
    FORM(INDEX, NAMED, "mk_VectorExtract({n of}, {o index})"),
    FORM(TRIM, NAMED, "mk_VectorTrimming({n of}, {- keep}, {c bound})"),
    FORM(UNARY, MON_OPERATION, "mk_MonOpMonOperand({- op}, {m operand})"),
    FORM(REDUCE, MON_OPERATION, "mk_VectorOperation({- op}, {m operand}, {- slice})"),
    FORM(BINARY, OPERATION, "mk_BinaryOperation({m left}, mk_BinaryOp({- op}), {m right})"),
    FORM(VECTOR, VALUE, "mk_VectorVal({o items})"),
    FORM(STRUCTURE, VALUE, "mk_StructureValue({o items})"),
    FORM(SEQUENCE, VALUE, "mk_Sequence({e items})"),
    FORM(CALL, VALUE, "mk_Call({- name}, {o args})"),
    FORM(WIDEN, VALUE, "mk_Widening({e operand}, {t type})"),
    FORM(IF, CONDITIONAL, "mk_IfThenElse({e cond}, {s then}, {s else})"),
    FORM(CASE, CONDITIONAL, "mk_CaseExpr({e subject}, {- limbs}, {s else})"),
    FORM(COLLECT_RANGE, OUTER_LOOP, "mk_OuterIntLoop(" OVER_RANGE ", {s body})"),
    FORM(COLLECT_VECTORS, OUTER_LOOP, "mk_OuterVecLoop(" OVER_VECTORS ", {s body})"),
    FORM(FOR_RANGE, INNER_LOOP, "mk_IntLoop(" OVER_RANGE ", {s body})"),
    FORM(FOR_STEP, INNER_LOOP, "mk_IntLoop(mk_PartialRange({- counter}, {o from}, {o to}, {o step}), {s body})"),
    FORM(FOR_VECTORS, INNER_LOOP, "mk_VecLoop(" OVER_VECTORS ", {s body})"),
    FORM(FOR_TIME, INNER_LOOP, "mk_TimeLoop({- range}, {s body})"),
    FORM(ASSIGN, ASSIGNMENT, "mk_NvAssignment({- name}, {e value})"),
    FORM(ASSIGN_SLICE, ASSIGNMENT, "mk_MultAssignment({- name}, {- slice}, {e value})"),
    FORM(ASSIGN_COMPONENTS, ASSIGNMENT, "mk_StrAssignment({- names}, {e value})"),
    FORM(SCOPE, SCOPE, "mk_SimpleScope({- decls}, {e body})"),
    FORM(PACKAGE, SCOPE, "mk_PackageScope({- names}, {- decls}, {e body})"),
    FORM(GUARDED, EXPRESSION, "mk_GuardedScope({- decls}, {s then}, {s else})"),
    FORM(ASSERT, EXPRESSION, "mk_Assertion({e operand}, {k skeleton})"),
    FORM(TAKES, TIMED, "mk_TimeTakes({e operand}, {- range})"),
    FORM(ASSERT_TIME, TIMED, "mk_TimeAssertion({e operand}, {- range})"),

    FORM(IMPORT, BARE, "mk_InputDecl({- name}, {t type}, {i name})"),
    FORM(EXPORT, BARE, "mk_ExportDecl({- name}, {e value})"),
    FORM(LET, BARE, "mk_LetDecl(mk_SimpleLetDecl({- name}, {e value}))"),
    FORM(VAR, BARE, "mk_VarDecl({- name}, {e value})"),
    FORM(LET_COMPONENTS, BARE, "mk_LetDecl(mk_StrucLetDecl({- names}, {e value}))"),
    FORM(TYPE, BARE, "mk_TypeDec({- name}, {t type})"),
    FORM(PROC, BARE, "mk_ProcDec(mk_NonLocals({- uses}, {- own}), mk_ProcHeading({- name}, {- formals}), {e body})"),
    FORM(WHERE, BARE, "mk_WhereDecl({k skeleton}, {e value}, {- name})"),

    FORM(INT_TYPE, PRIMITIVE_TYPE, "mk_Number({- width}, {- ranges})"),
    FORM(REAL_TYPE, PRIMITIVE_TYPE, "mk_FloatType({- ranges}, {c abserr}, {c relerr})"),
    FORM(VOID_TYPE, PRIMITIVE_TYPE, "{F flavours}"),
    FORM(VECTOR_TYPE, TYPE, "mk_VecType({- range}, {t element})"),
    FORM(STRUCTURE_TYPE, TYPE, "mk_StrucType({t items})"),
    FORM(UNION_TYPE, TYPE, "mk_UnionTp({t items})"),
    FORM(FLAVOURED_TYPE, TYPE, "mk_FlavouredType({F flavours}, {t type})"),
    FORM(TYPE_NAME, TYPE, "mk_TypeName({- name})"),
    FORM(INT_REP, BARE, "mk_PrimitiveRep(mk_NumRep({- width}, {- ranges}))"),
    FORM(REAL_REP, BARE, "mk_PrimitiveRep(mk_FloatRep({- ranges}, {c abserr}, {c relerr}))"),
    FORM(VECTOR_REP, BARE, "mk_VecRep({- range}, {t element})"),
    FORM(STRUCTURE_REP, BARE, "mk_StrucRep({t items})"),
    FORM(UNION_REP, BARE, "mk_UnionRep({t items})"),
    FORM(FLAVOURED_REP, BARE, "mk_FlavouredRep({F flavours}, {t rep})"),
    FORM(NUMBER_SKELETON, SKELETON, "mk_NumSkel({- ranges}, mk_Errors({c abserr}, {c relerr}))"),
    FORM(STRUCTURE_SKELETON, SKELETON, "mk_StrucSkel({k items})"),
    FORM(FLAVOURED_SKELETON, SKELETON, "mk_FlavSkel({k skeleton}, {F flavours})"),
    FORM(VECTOR_SKELETON, SKELETON, "mk_VecSkel({k element})"),
    FORM(UNION_SKELETON, SKELETON, "mk_UnionSkel({- items})"),
    FORM(BIND, BARE, "mk_NonStrucTest({- name}, {f flavours}, {k skeleton})"),
    FORM(STRUCTURE_TEST, BARE, "mk_StrucTest({- items})"),

    FORM(FLAVOUR, BARE, "mk_Flavour({- name}, {- power})"),
    FORM(RANGE, BARE, "mk_Range({c low}, {c high})"),
    FORM(SLICE, BARE, "mk_Multiple({o from}, {o to})"),
    FORM(LIMB, BARE, "mk_CaseLimb({k test}, {s body})"),
    FORM(OVER, BARE, "mk_OverVector({- name}, {o vector})"),
    FORM(FORMAL, BARE, "mk_Formal({- name}, {t rep}, {F flavours})"),
};

// In the order of their enums.
static const char *const unary_ops[NS_UNARY_COUNT] = {
    "<numabs>", "<unaryminus>", "<not>", "<odd>", "<round>", "<discard>", "<float>", "<mantissa>",
    "<exponent>", "mk_CompileTimeOp(<inf>)", "mk_CompileTimeOp(<sup>)", "mk_CompileTimeOp(<absonly>)",
    "mk_CompileTimeOp(<relonly>)", "mk_CompileTimeOp(<abserr>)", "mk_CompileTimeOp(<relerr>)"};
static const char *const reduce_ops[NS_REDUCE_COUNT] = {
    "<sum>", "<product>", "<all>", "<some>", "<vecmax>", "<vecmin>", "<flatten>"};
static const char *const binary_ops[NS_BINARY_COUNT] = {
    "mk_NumOp(<numplus>)", "mk_NumOp(<binaryminus>)", "mk_NumOp(<nummult>)", "mk_NumOp(<numdiv>)",
    "mk_NumOp(<nummod>)", "mk_NumOp(<nummax>)", "mk_NumOp(<nummin>)", "<numgt>", "<numlt>", "<numge>",
    "<numle>", "<EQ>", "<NEQ>", "<and>", "<or>", "<concat>", "<replaceflav>"};
static const char *const keeps[] = {"<gtvalue>", "<ltvalue>", "<atvalue>"};
static const char *const widths[] = {"<bit>", "<byte>", "<word>"};
// clang-format on

NsVdmForm ns_vdm_form(const DtNode *node, DtData inputs) {
    NsVdmForm form = forms[node->kind];
    if (node->kind == NS_IF && !((const NsIf *)node)->otherwise) {
        form.pattern = "mk_IfThenOnly({e cond}, {s then})";
    } else if (node->kind == NS_SEQUENCE && ((const NsItems *)node)->items.count == 1) {
        // Twice, to differ from the one that wraps a bare item: union skeletons compare trees.
        form.pattern = "mk_Sequence([mk_Expression(mk_Operation(mk_MonOperation(mk_Value("
                       "mk_Sequence({e items})))))])";
    } else if (node->kind == NS_IMPORT &&
               dt_member(inputs, ((const NsTypedName *)node)->name.bytes).kind == DT_ABSENT) {
        form.pattern = "mk_ImportDecl({- name}, {t type})";
    }
    return form;
}

const char *ns_vdm_choice(const DtField *field, unsigned choice) {
    if (field->choices == ns_unary_names) {
        return unary_ops[choice];
    }
    if (field->choices == ns_reduce_names) {
        return reduce_ops[choice];
    }
    if (field->choices == ns_binary_names) {
        return binary_ops[choice];
    }
    return field->choices == ns_keep_names ? keeps[choice] : widths[choice];
}
