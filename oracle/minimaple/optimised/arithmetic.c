// The arithmetic operators on values of any kind: a number, a term, or a refusal.
#include "oracle/minimaple/optimised/compounds.h"
#include "oracle/minimaple/optimised/numbers.h"
#include "oracle/minimaple/spelling.h"

static void need_algebraic(MmoRun *run, MmoValue value) {
    mmo_require(run,
                mmo_is_number(value) || mmo_is_free_symbol(value) || mmo_is(value, MMO_TERM) ||
                    mmo_is(value, MMO_CALL_TERM),
                "arithmetic takes numbers, symbols and terms");
}

static bool are_exact(MmoValue a, MmoValue b) {
    return mmo_kind(a) <= MMO_FRACTION && mmo_kind(b) <= MMO_FRACTION;
}

MmoValue mmo_arithmetic(MmoRun *run, MmBinaryOp op, MmoValue a, MmoValue b) {
    if (mmo_is_number(a) && mmo_is_number(b)) {
        mmo_require(run, op != MM_POW || mmo_is(b, MMO_INTEGER), "an exponent is not an integer");
        return are_exact(a, b) ? mmo_exact(run, op, a, b) : mmo_inexact(run, op, a, b);
    }
    need_algebraic(run, a);
    need_algebraic(run, b);
    if (op == MM_DIV && mmo_is_zero(b)) {
        mmo_divide_by_zero(run);
    }
    return mmo_compound(run, MMO_TERM, op, MMO_VALUES(a, b));
}

MmoValue mmo_signed(MmoRun *run, MmUnaryOp op, MmoValue a) {
    need_algebraic(run, a);
    if (op == MM_PLUS) {
        return a;
    }
    if (mmo_is(a, MMO_FLOAT)) {
        return mmo_float(run, -mmo_untag(mmo_item(a, 0)), mmo_untag(mmo_item(a, 1)));
    }
    return mmo_is_number(a) ? mmo_exact(run, MM_SUB, mmo_small(0), a)
                            : mmo_compound(run, MMO_TERM, MM_SUB, &a, 1);
}

int mmo_compare(MmoRun *run, MmoValue a, MmoValue b) {
    return are_exact(a, b) ? mmo_exact_compare(run, a, b) : mmo_inexact_compare(run, a, b);
}

// `x` for a symbol, `1` for one, `n` for a greater integer, and `?` for the rest.
static char letter_of(MmoValue operand) {
    bool is_positive = mmo_is(operand, MMO_INTEGER) && mmo_sign(operand) > 0;
    return "?xn1"[is_positive ? 2 + (operand.bits == mmo_small(1).bits)
                              : mmo_is(operand, MMO_SYMBOL)];
}

// Spells the term's shape, and looks that up. No plain term has the same operand twice.
bool mmo_is_plain(MmoValue term) {
    MmoValue first = mmo_item(term, 0), last = mmo_item(term, term.object->count - 1);
    char shape[] = {letter_of(first), *mm_binary_signs[term.object->detail], letter_of(last), 0};
    return term.object->count == 1
               ? *shape == 'x'
               : first.bits != last.bits &&
                     strstr("x+x x-x x*x x/x x^x x+1 x-1 x+n x-n n*x x^n", shape);
}
