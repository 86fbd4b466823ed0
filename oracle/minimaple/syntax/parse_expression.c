// Operators, by precedence climbing, and what they apply to.
#include "oracle/minimaple/syntax/parser.h"

bool mm_place_test(DtParser *p, const DtNode *node) {
    MmParsing *parsing = p->context;
    if (parsing->unplaced_test != node) {
        return false;
    }
    parsing->unplaced_test = NULL;
    return true;
}

// Elsewhere Maple keeps e::T as data, so reading it as a test would give another result.
void mm_refuse_unplaced_test(DtParser *p) {
    const DtNode *test = ((MmParsing *)p->context)->unplaced_test;
    if (test) {
        dt_refuse(p, dt_place_of(test),
                  "e::T as a value is outside MiniMaple: write type(e, T), except in a condition");
    }
}

// expressions = expression {"," expression}
DtList mm_parse_expressions(DtParser *p) {
    return dt_parse_list(p, mm_parse_expression, MM_TK_COMMA);
}

// sequence = expressions
DtNode *mm_parse_sequence(DtParser *p) {
    DtPlace place = p->token.place;
    DtList items = mm_parse_expressions(p);
    return items.count == 1 ? items.items[0] : mm_items_node(p, MM_SEQUENCE, place, items);
}

DtNode *mm_parse_condition(DtParser *p) {
    DtNode *condition = mm_parse_expression(p);
    mm_place_test(p, condition);
    if (dt_at(p, MM_TK_BECOMES)) {
        dt_refuse(p, p->token.place, ":= assigns; to compare, write =");
    }
    return condition;
}

// An opening bracket, any expressions, and the closing bracket.
static DtList parse_bracketed(DtParser *p) {
    DtOpener opener = dt_open(p, p->token.kind);
    DtList items = dt_at(p, opener.kind + 1) ? (DtList){0} : mm_parse_expressions(p);
    mm_outside_if_at(p, MM_TK_BECOMES, "an assignment within an expression");
    dt_close(p, opener);
    return items;
}

static DtNode *parse_round_brackets(DtParser *p) {
    DtPlace place = p->token.place;
    DtList items = parse_bracketed(p);
    DtNode *held = items.count == 1 ? items.items[0] : mm_items_node(p, MM_SEQUENCE, place, items);
    p->bracketed = held;
    return held;
}

// quote = "'" sequence "'"
static DtNode *parse_quote(DtParser *p) {
    MmOperand *quote = dt_node(p, MM_QUOTE, p->token.place);
    DtOpener opener = dt_open(p, MM_TK_QUOTE);
    quote->operand = mm_parse_sequence(p);
    dt_close_with(p, opener, MM_TK_QUOTE);
    return &quote->node;
}

static DtNode *parse_name_or_form(DtParser *p) {
    DtPlace place = p->token.place;
    DtText name = dt_parse_name(p);
    MmForm form = dt_at(p, MM_TK_OPEN) ? mm_form_named(name) : MM_FORM_NONE;
    return form == MM_FORM_NONE ? mm_name_node(p, MM_NAME, place, name)
                                : mm_parse_form(p, form, place);
}

// Names the expressions of Maple that start with a token which has another use here.
static _Noreturn void refuse_operand(DtParser *p) {
    static const char *const statement = "a statement within an expression";
    mm_outside_if_at(p, MM_TK_LT, "the notation <...> for vectors and matrices");
    mm_outside_if_at(p, MM_TK_MEMBER, "the global name :-x");
    mm_outside_if_at(p, MM_TK_IF, statement);
    mm_outside_if_at(p, MM_TK_FOR, statement);
    mm_outside_if_at(p, MM_TK_TRY, statement);
    bool ends = dt_at(p, MM_TK_CLOSE_SQUARE) || dt_at(p, MM_TK_CLOSE) || dt_at(p, MM_TK_COMMA);
    if (dt_at(p, MM_TK_DOTS) || (ends && p->previous.kind == MM_TK_DOTS)) {
        mm_refuse_outside(p, p->token.place, "a range with an end left out");
    }
    dt_expected(p, "an expression");
}

static DtNode *parse_primary(DtParser *p) {
    DtPlace place = p->token.place;
    switch (p->token.kind) {
    case DT_TK_INTEGER:
    case DT_TK_REAL:
        return mm_parse_number(p, place, false);
    case DT_TK_STRING:
        return mm_parse_string(p);
    case DT_TK_NAME:
    case DT_TK_QUOTED_NAME:
        return parse_name_or_form(p);
    case MM_TK_OPEN:
        return parse_round_brackets(p);
    case MM_TK_OPEN_SQUARE:
        return mm_items_node(p, MM_LIST, place, parse_bracketed(p));
    case MM_TK_OPEN_CURLY:
        return mm_items_node(p, MM_SET, place, parse_bracketed(p));
    case MM_TK_QUOTE:
        return parse_quote(p);
    case MM_TK_PROC:
    case MM_TK_MODULE:
        return mm_parse_procedure(p);
    default:
        refuse_operand(p);
    }
}

static DtNode *parse_application(DtParser *p, DtNode *of) {
    MmApply *apply = dt_node(p, dt_at(p, MM_TK_OPEN) ? MM_CALL : MM_INDEX, dt_place_of(of));
    apply->of = of;
    apply->args = parse_bracketed(p);
    if (apply->args.count == 1 && of->kind == MM_NAME &&
        strcmp(((MmName *)of)->name.bytes, "evalb") == 0) {
        mm_place_test(p, apply->args.items[0]);
    }
    return &apply->node;
}

static DtNode *parse_member(DtParser *p, DtNode *of) {
    MmMember *member = dt_node(p, MM_MEMBER, dt_place_of(of));
    dt_advance(p);
    member->of = of;
    member->name = dt_parse_name(p);
    return &member->node;
}

static DtNode *parse_annotation(DtParser *p, DtNode *operand) {
    mm_refuse_unplaced_test(p);
    MmTypeTest *test = dt_take_node(p, MM_TYPE_TEST);
    test->operand = operand;
    test->type = mm_parse_type(p);
    ((MmParsing *)p->context)->unplaced_test = &test->node;
    return &test->node;
}

static bool is_selector(unsigned token) {
    return token == MM_TK_OPEN || token == MM_TK_OPEN_SQUARE || token == MM_TK_MEMBER;
}

// postfix = primary {"(" [expressions] ")" | "[" [expressions] "]" | ":-" name} ["::" type]
static DtNode *parse_postfix(DtParser *p) {
    DtNode *node = parse_primary(p);
    for (unsigned links = 1; is_selector(p->token.kind); links++) {
        dt_check_chain(p, links);
        node = dt_at(p, MM_TK_MEMBER) ? parse_member(p, node) : parse_application(p, node);
    }
    return dt_at(p, MM_TK_HAS_TYPE) ? parse_annotation(p, node) : node;
}

// A minus joins the number after it, unless something binds that more tightly, as in -2^2.
static bool at_bare_number(DtParser *p) {
    if (!dt_at(p, DT_TK_INTEGER) && !dt_at(p, DT_TK_REAL)) {
        return false;
    }
    unsigned next = dt_peek(p, 1);
    return !is_selector(next) && next != MM_TK_CARET && next != MM_TK_HAS_TYPE;
}

// prefixed = "not" operand | ("-" | "+") operand | postfix
// Maple wants brackets round a sign after an arithmetic operator. Here they may be left out.
static DtNode *parse_prefixed(DtParser *p, MmLevel least) {
    DtPlace place = p->token.place;
    MmUnaryOp op = dt_at(p, MM_TK_NOT) ? MM_NOT : dt_at(p, MM_TK_DASH) ? MM_NEG : MM_PLUS;
    if (op == MM_NOT ? least > MM_LEVEL_NOT : op == MM_PLUS && !dt_at(p, MM_TK_PLUS)) {
        return parse_postfix(p);
    }
    dt_advance(p);
    if (op == MM_NEG && at_bare_number(p)) {
        return mm_parse_number(p, place, true);
    }
    MmUnary *unary = dt_node(p, MM_UNARY, place);
    unary->op = op;
    if (op == MM_NOT) {
        unary->operand = mm_parse_operators(p, MM_LEVEL_NOT);
        mm_place_test(p, unary->operand);
    } else {
        unary->operand = mm_parse_operators(p, least > MM_LEVEL_PRODUCT ? least : MM_LEVEL_PRODUCT);
    }
    return &unary->node;
}

// The operator at the token if it binds at least so tightly; otherwise MM_BINARY_COUNT.
static MmBinaryOp operator_at(const DtParser *p, MmLevel least) {
    MmBinaryOp op = 0;
    while (op < MM_BINARY_COUNT &&
           (!dt_at(p, mm_operators[op].token) || mm_operators[op].level < least)) {
        op++;
    }
    return op;
}

static void refuse_chain(DtParser *p, MmLevel level) {
    MmBinaryOp next = operator_at(p, level);
    if (next == MM_BINARY_COUNT || mm_operators[next].level != level) {
        return;
    }
    if (level == MM_LEVEL_RELATION) {
        dt_refuse(p, p->token.place, "comparisons do not chain; join them with \"and\"");
    }
    if (level == MM_LEVEL_RANGE || level == MM_LEVEL_POWER) {
        dt_refuse(p, p->token.place, "%s does not chain; add brackets",
                  p->lexicon->spellings[p->token.kind]);
    }
}

static DtNode *parse_binary(DtParser *p, DtNode *left, MmBinaryOp op) {
    MmBinary *binary = dt_take_node(p, MM_BINARY);
    bool is_logical = op == MM_AND || op == MM_OR;
    binary->op = op;
    binary->left = left;
    if (is_logical) {
        mm_place_test(p, left);
    }
    binary->right = mm_parse_operators(p, mm_operators[op].right);
    if (is_logical) {
        mm_place_test(p, binary->right);
    }
    refuse_chain(p, mm_operators[op].level);
    return &binary->node;
}

// expression = prefixed {operator expression}
DtNode *mm_parse_operators(DtParser *p, MmLevel least) {
    dt_enter(p);
    DtNode *node = parse_prefixed(p, least);
    for (unsigned links = 1; operator_at(p, least) != MM_BINARY_COUNT; links++) {
        dt_check_chain(p, links);
        node = parse_binary(p, node, operator_at(p, least));
    }
    dt_leave(p);
    return node;
}
