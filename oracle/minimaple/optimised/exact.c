// Integers and fractions: in machine words while they fit, and by GMP beyond.
#include "oracle/core/tree/integer.h"
#include "oracle/minimaple/optimised/compounds.h"
#include "oracle/minimaple/optimised/numbers.h"

#include <stdlib.h>

enum { MOST_BITS = 1 << 20, LIMB_PRODUCTS_A_STEP = 256 };

mpz_srcptr mmo_view(MmoView *view, MmoValue integer) {
    if (!mmo_is_small(integer)) {
        return mpz_roinit_n(view->integer, &integer.object->items->limb, integer.object->size);
    }
    view->limb = (mp_limb_t)llabs(mmo_untag(integer));
    return mpz_roinit_n(view->integer, &view->limb, mmo_sign(integer));
}

typedef struct {
    mpq_t rational;
    MmoView numerator, denominator;
} RationalView;

static mpq_srcptr view_rational(RationalView *view, MmoValue exact) {
    *mpq_numref(view->rational) = *mmo_view(&view->numerator, mmo_numerator(exact));
    *mpq_denref(view->rational) = *mmo_view(&view->denominator, mmo_denominator(exact));
    return view->rational;
}

static _Noreturn void too_large(MmoRun *run) {
    mmo_limit(run, "an integer has more than 2^20 bits");
}

void mmo_divide_by_zero(MmoRun *run) {
    mmo_raise(run, "numeric exception: division by zero", NULL, 0);
}

static MmoValue from_gmp(MmoRun *run, mpz_srcptr integer) {
    size_t limbs = mpz_size(integer);
    if (limbs <= 1 && mpz_cmp_si(integer, MMO_MOST_SMALL) <= 0 &&
        mpz_cmp_si(integer, -MMO_MOST_SMALL - 1) >= 0) {
        return mmo_small(mpz_get_si(integer));
    }
    if (limbs > MOST_BITS / GMP_NUMB_BITS) {
        too_large(run);
    }
    MmoObject *object = mmo_object(run, MMO_INTEGER, limbs);
    object->size = mpz_sgn(integer) * (int64_t)limbs;
    memcpy(object->items, mpz_limbs_read(integer), limbs * sizeof(mp_limb_t));
    return mmo_value(object);
}

MmoValue mmo_integer_literal(MmoRun *run, DtInteger literal) {
    if (!literal.digits) {
        return mmo_small(literal.value);
    }
    dt_integer_to_mpz(literal, run->integer);
    return from_gmp(run, run->integer);
}

// The two are in lowest terms, and the second is positive.
static MmoValue ratio(MmoRun *run, MmoValue numerator, MmoValue denominator) {
    return denominator.bits == mmo_small(1).bits
               ? numerator
               : mmo_compound(run, MMO_FRACTION, 0, MMO_VALUES(numerator, denominator));
}

static MmoValue from_scratch(MmoRun *run) {
    MmoValue numerator = from_gmp(run, mpq_numref(run->rational));
    return ratio(run, numerator, from_gmp(run, mpq_denref(run->rational)));
}

static size_t limbs_of(MmoValue integer) {
    return mmo_is_small(integer) ? 1 : integer.object->count;
}

static size_t weight(MmoValue exact) {
    return limbs_of(mmo_numerator(exact)) + limbs_of(mmo_denominator(exact));
}

// For work that grows faster than its operands.
static void spend_product(MmoRun *run, MmoValue a, MmoValue b) {
    mmo_spend(run, (weight(a) + weight(b)) / 2 + weight(a) * weight(b) / LIMB_PRODUCTS_A_STEP);
}

// A step of Euclid's algorithm, in case `a` is far larger, and then Stein's. `b` is
// positive.
static int64_t common_factor(uint64_t a, uint64_t b) {
    a %= b;
    int twos = __builtin_ctzll(a | b);
    b >>= __builtin_ctzll(b);
    while (a) {
        a >>= __builtin_ctzll(a);
        uint64_t least = a < b ? a : b;
        a = a + b - 2 * least;
        b = least;
    }
    return (int64_t)(b << twos);
}

// The result, if it and the cross products are small; otherwise unassigned.
static MmoValue in_words(MmoRun *run, MmBinaryOp op, MmoValue a, MmoValue b) {
    MmoValue p = mmo_numerator(a), q = mmo_denominator(a);
    MmoValue r = op == MM_DIV ? mmo_denominator(b) : mmo_numerator(b);
    MmoValue s = op == MM_DIV ? mmo_numerator(b) : mmo_denominator(b);
    int64_t top = 0, other = 0, bottom = 0;
    bool is_sum = op <= MM_SUB;
    if (!mmo_are_small(p, q) || !mmo_are_small(r, s) ||
        __builtin_mul_overflow(mmo_untag(p), mmo_untag(is_sum ? s : r), &top) ||
        __builtin_mul_overflow(mmo_untag(q), mmo_untag(s), &bottom) ||
        (is_sum && (__builtin_mul_overflow(op == MM_ADD ? mmo_untag(q) : -mmo_untag(q),
                                           mmo_untag(r), &other) ||
                    __builtin_add_overflow(top, other, &top))) ||
        top > MMO_MOST_SMALL || top < -MMO_MOST_SMALL || bottom > MMO_MOST_SMALL ||
        bottom < -MMO_MOST_SMALL) {
        return MMO_UNASSIGNED;
    }
    if (bottom == 1) {
        return mmo_small(top);
    }
    int64_t factor = common_factor((uint64_t)llabs(top), (uint64_t)llabs(bottom));
    factor = bottom < 0 ? -factor : factor;
    return ratio(run, mmo_small(top / factor), mmo_small(bottom / factor));
}

static MmoValue integer_power(MmoRun *run, MmoValue base, MmoValue exponent) {
    MmoView base_view, exponent_view;
    mpz_srcptr b = mmo_view(&base_view, base);
    mpz_srcptr n = mmo_view(&exponent_view, exponent);
    size_t doublings = mpz_sizeinbase(b, 2) - 1;
    if (doublings == 0) { // -1, 0 or 1
        return mpz_odd_p(n) || mmo_is_zero(base) ? base : mmo_small(1);
    }
    if (mpz_cmpabs_ui(n, MOST_BITS / doublings) > 0) {
        too_large(run);
    }
    mpz_pow_ui(run->integer, b, mpz_get_ui(n)); // which ignores the sign
    MmoValue result = from_gmp(run, run->integer);
    spend_product(run, result, result);
    return result;
}

static MmoValue power(MmoRun *run, MmoValue base, MmoValue exponent) {
    if (mmo_is_zero(exponent)) {
        return mmo_small(1);
    }
    if (mmo_sign(exponent) < 0) {
        base = mmo_exact(run, MM_DIV, mmo_small(1), base);
    }
    MmoValue numerator = integer_power(run, mmo_numerator(base), exponent);
    return ratio(run, numerator, integer_power(run, mmo_denominator(base), exponent));
}

MmoValue mmo_exact(MmoRun *run, MmBinaryOp op, MmoValue a, MmoValue b) {
    static void (*const of_integers[])(mpz_ptr, mpz_srcptr, mpz_srcptr) = {
        [MM_ADD] = mpz_add, [MM_SUB] = mpz_sub, [MM_MUL] = mpz_mul};
    static void (*const of_rationals[])(mpq_ptr, mpq_srcptr, mpq_srcptr) = {
        [MM_ADD] = mpq_add, [MM_SUB] = mpq_sub, [MM_MUL] = mpq_mul, [MM_DIV] = mpq_div};
    if (op == MM_POW) {
        return power(run, a, b);
    }
    if (op == MM_DIV && mmo_is_zero(b)) {
        mmo_divide_by_zero(run);
    }
    MmoValue result = in_words(run, op, a, b);
    if (result.bits) {
        return result;
    }
    spend_product(run, a, b);
    if (op != MM_DIV && mmo_is(a, MMO_INTEGER) && mmo_is(b, MMO_INTEGER)) {
        MmoView x, y;
        of_integers[op](run->integer, mmo_view(&x, a), mmo_view(&y, b));
        return from_gmp(run, run->integer);
    }
    RationalView x, y;
    of_rationals[op](run->rational, view_rational(&x, a), view_rational(&y, b));
    return from_scratch(run);
}

int mmo_exact_compare(MmoRun *run, MmoValue a, MmoValue b) {
    if (mmo_are_small(a, b)) {
        return mmo_three_way(a.bits, b.bits);
    }
    RationalView x, y;
    spend_product(run, a, b);
    return mpq_cmp(view_rational(&x, a), view_rational(&y, b));
}

MmoValue mmo_modulo(MmoRun *run, MmoValue a, MmoValue modulus) {
    mmo_require(run, mmo_kind(a) <= MMO_FRACTION && mmo_is(modulus, MMO_INTEGER),
                "mod takes an integer or fraction, and an integer");
    if (mmo_is_zero(modulus)) {
        mmo_divide_by_zero(run);
    }
    MmoView x, y;
    mpz_srcptr m = mmo_view(&y, modulus);
    spend_product(run, a, modulus);
    if (mmo_is(a, MMO_INTEGER)) {
        mpz_mod(run->integer, mmo_view(&x, a), m);
        return from_gmp(run, run->integer);
    }
    if (!mpz_invert(run->integer, mmo_view(&x, mmo_item(a, 1)), m)) {
        mmo_raise(run, "the modular inverse does not exist", NULL, 0);
    }
    mpz_mul(run->integer, run->integer, mmo_view(&x, mmo_item(a, 0)));
    mpz_mod(run->integer, run->integer, m);
    return from_gmp(run, run->integer);
}

MmoValue mmo_truncated(MmoRun *run, MmoRole function, MmoValue a, MmoValue b) {
    if (mmo_is_zero(b)) {
        mmo_divide_by_zero(run);
    }
    // Dividing the least small integer by -1 leaves them.
    if (mmo_are_small(a, b) && mmo_untag(b) != -1) {
        return mmo_small(function == MMO_IQUO ? mmo_untag(a) / mmo_untag(b)
                                              : mmo_untag(a) % mmo_untag(b));
    }
    MmoView x, y;
    spend_product(run, a, b);
    (function == MMO_IQUO ? mpz_tdiv_q : mpz_tdiv_r)(run->integer, mmo_view(&x, a),
                                                     mmo_view(&y, b));
    return from_gmp(run, run->integer);
}
