// Compiling expressions. A check is emitted where the definition makes it, so that faults keep
// their order, and only if the kinds that may reach it could fail it.
#include "oracle/core/tree/integer.h"
#include "oracle/while/fixes.h"
#include "oracle/while/optimised/compiler.h"
#include "oracle/while/tree.h"

static const WhoCell zero = {0, WHO_INTEGER}, one = {1, WHO_INTEGER}, minus_one = {-1, WHO_INTEGER};

static WhoTerm in_cell(const WhoCell *cell, WhoKinds kinds) {
    return (WhoTerm){.op = WHO_MOVE, .a = cell, .kinds = kinds};
}

// Stands for a value in code that a fault keeps from running.
static WhoTerm never_computed(void) {
    return in_cell(&zero, 0);
}

const WhoCell *who_settle(WhoCompiler *compiler, WhoTerm term) {
    if (term.op == WHO_MOVE) {
        return term.a;
    }
    WhoCell *cell = who_allocate(compiler->run, sizeof *cell);
    who_emit(compiler, (WhoInstruction){.op = term.op, .to = cell, .a = term.a, .b = term.b});
    return cell;
}

static WhoTerm require(WhoCompiler *compiler, WhoTerm term, WhoKinds kinds, WhoFault fault) {
    if (!(term.kinds & ~kinds)) {
        return term;
    }
    const WhoCell *cell = who_settle(compiler, term);
    who_emit(compiler,
             (WhoInstruction){.op = WHO_REQUIRE, .fault = fault, .kinds = kinds, .a = cell});
    return in_cell(cell, term.kinds & kinds);
}

static WhoTerm compile_literal(WhoCompiler *compiler, const WhInt *literal) {
    WhoCell *cell = who_allocate(compiler->run, sizeof *cell);
    cell->kind = WHO_INTEGER;
    if (!dt_integer_to_int64(literal->value, &cell->value)) {
        who_emit(compiler, (WhoInstruction){.op = WHO_FAIL, .fault = WHO_OVERFLOW});
        return never_computed();
    }
    return in_cell(cell, WHO_INTEGER);
}

WhoVariable *who_resolve(WhoCompiler *compiler, const DtNode *name) {
    WhoVariable *variable = who_symbol(&compiler->symbols, ((const WhName *)name)->name)->variable;
    if (!variable) {
        who_emit(compiler, (WhoInstruction){.op = WHO_FAIL, .fault = WHO_UNDECLARED});
    }
    return variable;
}

bool who_note_set(const WhoCompiler *compiler, WhoVariable *variable) {
    bool known = variable->set_in && !variable->set_in->ended;
    if (!known) {
        variable->set_in = compiler->region;
    }
    return known;
}

static WhoTerm compile_name(WhoCompiler *compiler, const DtNode *name) {
    WhoVariable *variable = who_resolve(compiler, name);
    if (!variable) {
        return never_computed();
    }
    // Whatever gets past this read has found the variable set.
    WhoKinds kinds = variable->held | (who_note_set(compiler, variable) ? 0 : WHO_UNSET);
    return require(compiler, in_cell(variable->cell, kinds), compiler->symbols.readable,
                   WHO_UNREADABLE);
}

static WhoTerm as_test(WhoCompiler *compiler, WhoTerm term, bool wanted) {
    term = require(compiler, term, WHO_BOOLEAN, WHO_WRONG_TYPE);
    if (term.op > WHO_DIFFERENT) {
        term = (WhoTerm){WHO_NE, who_settle(compiler, term), &zero, WHO_BOOLEAN};
    }
    term.op = wanted ? term.op : term.op ^ 1;
    return term;
}

WhoTerm who_compile_condition(WhoCompiler *compiler, const DtNode *node, bool wanted) {
    return as_test(compiler, who_compile_expression(compiler, node), wanted);
}

static WhoTerm compile_unary(WhoCompiler *compiler, const WhUnary *unary) {
    if (unary->op == WH_NOT) {
        return who_compile_condition(compiler, unary->operand, false);
    }
    WhoTerm term = who_compile_expression(compiler, unary->operand);
    if (wh_has_fix(compiler->run->fixes, WH_FIX_NOT_PATTERN)) {
        term = require(compiler, term, WHO_INTEGER, WHO_WRONG_TYPE);
    }
    const WhoCell *factor = unary->op == WH_NEG ? &minus_one : &one;
    return (WhoTerm){WHO_SIGN, who_settle(compiler, term), factor, term.kinds};
}

static WhoTerm compile_operand(WhoCompiler *compiler, const DtNode *node) {
    WhoTerm term = who_compile_expression(compiler, node);
    return in_cell(who_settle(compiler, term), term.kinds);
}

static WhoTerm equality(WhoCompiler *compiler, bool equal, WhoTerm left, WhoTerm right) {
    WhoOp op = equal ? WHO_EQ : WHO_NE;
    if ((left.kinds | right.kinds) == WHO_EITHER) {
        if (wh_has_fix(compiler->run->fixes, WH_FIX_EQUALITY_TYPES)) {
            who_emit(compiler,
                     (WhoInstruction){.op = WHO_REQUIRE_ALIKE, .a = left.a, .b = right.a});
        } else {
            op = equal ? WHO_SAME : WHO_DIFFERENT;
        }
    }
    return (WhoTerm){op, left.a, right.a, WHO_BOOLEAN};
}

static const WhBinary *as_binary(const DtNode *node, WhBinaryOp op) {
    const WhBinary *binary = (const WhBinary *)node;
    return node->kind == WH_BINARY && binary->op == op ? binary : NULL;
}

// While has no `mod`, so programs write a - a / b * b. Returns its a / b, or NULL for any other
// form. Only the division can fail there: the rest repeats a and b, and cannot overflow.
static const WhBinary *quotient_of_remainder(const WhBinary *binary) {
    const WhBinary *product = binary->op == WH_SUB ? as_binary(binary->right, WH_MUL) : NULL;
    const WhBinary *quotient = product ? as_binary(product->left, WH_DIV) : NULL;
    return quotient && dt_tree_equal(&wh_schema, quotient->left, binary->left) &&
                   dt_tree_equal(&wh_schema, quotient->right, product->right)
               ? quotient
               : NULL;
}

static WhoTerm compile_binary(WhoCompiler *compiler, const WhBinary *binary) {
    static const struct {
        WhoOp op;
        WhoKinds takes, gives;
    } operators[WH_BINARY_COUNT] = {
        [WH_ADD] = {WHO_ADD, WHO_INTEGER, WHO_INTEGER},
        [WH_SUB] = {WHO_SUB, WHO_INTEGER, WHO_INTEGER},
        [WH_MUL] = {WHO_MUL, WHO_INTEGER, WHO_INTEGER},
        [WH_DIV] = {WHO_DIV, WHO_INTEGER, WHO_INTEGER},
        [WH_GT] = {WHO_GT, WHO_INTEGER, WHO_BOOLEAN},
        [WH_GE] = {WHO_GE, WHO_INTEGER, WHO_BOOLEAN},
        [WH_LT] = {WHO_LT, WHO_INTEGER, WHO_BOOLEAN},
        [WH_LE] = {WHO_LE, WHO_INTEGER, WHO_BOOLEAN},
        [WH_AND] = {WHO_AND, WHO_BOOLEAN, WHO_BOOLEAN},
        [WH_OR] = {WHO_OR, WHO_BOOLEAN, WHO_BOOLEAN},
    };
    const WhBinary *quotient = quotient_of_remainder(binary);
    if (quotient) {
        WhoTerm term = compile_binary(compiler, quotient);
        term.op = WHO_REMAINDER;
        return term;
    }
    WhBinaryOp op = binary->op;
    WhoTerm left = compile_operand(compiler, binary->left);
    WhoTerm right = compile_operand(compiler, binary->right);
    if (op == WH_EQ || op == WH_NE) {
        return equality(compiler, op == WH_EQ, left, right);
    }
    require(compiler, left, operators[op].takes, WHO_WRONG_TYPE);
    require(compiler, right, operators[op].takes, WHO_WRONG_TYPE);
    return (WhoTerm){operators[op].op, left.a, right.a, operators[op].gives};
}

WhoTerm who_compile_expression(WhoCompiler *compiler, const DtNode *node) {
    switch (node->kind) {
    case WH_INT:
        return compile_literal(compiler, (const WhInt *)node);
    case WH_NAME:
        return compile_name(compiler, node);
    case WH_UNARY:
        return compile_unary(compiler, (const WhUnary *)node);
    default:
        return compile_binary(compiler, (const WhBinary *)node);
    }
}
