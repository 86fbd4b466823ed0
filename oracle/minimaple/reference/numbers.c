#include "oracle/minimaple/reference/numbers.h"

#include "oracle/core/tree/integer.h"
#include "oracle/minimaple/reference/exceptions.h"

enum { SMALL_BITS = 62 };

static _Noreturn void too_large(MmrRun *run) {
    mmr_limit(run, "a number passed 2^20 bits");
}

static uint64_t limbs(mpq_srcptr number) {
    return mpz_size(mpq_numref(number)) + mpz_size(mpq_denref(number));
}

// Pays for work that grows faster than its operands.
static void spend_product(MmrRun *run) {
    mmr_spend(run, limbs(run->left) * limbs(run->right) / 64);
}

// Makes `kept` a view of a copy in the arena.
static void keep_limbs(MmrRun *run, mpz_ptr kept, mpz_srcptr integer) {
    size_t size = mpz_size(integer);
    if (mpz_sizeinbase(integer, 2) > MMR_MOST_BITS) {
        too_large(run);
    }
    mmr_spend(run, size);
    mp_limb_t *copy = mmr_allocate(run, size, sizeof(mp_limb_t));
    memcpy(copy, mpz_limbs_read(integer), size * sizeof(mp_limb_t));
    mpz_roinit_n(kept, copy, mpz_sgn(integer) * (mp_size_t)size);
}

// The value in `run->left`.
static MmrValue keep(MmrRun *run) {
    bool is_whole = mpz_cmp_ui(mpq_denref(run->left), 1) == 0;
    if (is_whole && mpz_sizeinbase(mpq_numref(run->left), 2) <= SMALL_BITS) {
        return mmr_small(mpz_get_si(mpq_numref(run->left)));
    }
    mpq_ptr big = mmr_allocate(run, 1, sizeof(mpq_t));
    keep_limbs(run, mpq_numref(big), mpq_numref(run->left));
    keep_limbs(run, mpq_denref(big), mpq_denref(run->left));
    return (MmrValue){.kind = is_whole ? MMR_INTEGER : MMR_FRACTION, .flags = MMR_BIG, .big = big};
}

MmrValue mmr_from_mpz(MmrRun *run, mpz_srcptr integer) {
    mpq_set_z(run->left, integer);
    return keep(run);
}

MmrValue mmr_integer(MmrRun *run, DtInteger integer) {
    if (!integer.digits) {
        return mmr_small(integer.value);
    }
    size_t length = strlen(integer.digits);
    if (length > MMR_MOST_BITS / 3) {
        too_large(run);
    }
    mmr_spend(run, length);
    dt_integer_to_mpz(integer, run->work[0]);
    return mmr_from_mpz(run, run->work[0]);
}

void mmr_shift(MmrRun *run, mpz_ptr integer, int64_t places) {
    mmr_spend(run, (uint64_t)places / 4);
    mpz_ui_pow_ui(run->work[2], 10, (unsigned long)places);
    mpz_mul(integer, integer, run->work[2]);
}

void mmr_load(MmrRun *run, mpq_ptr exact, MmrValue number) {
    if (number.flags & MMR_BIG) {
        mmr_spend(run, limbs(number.big));
        mpq_set(exact, number.big);
        return;
    }
    mpq_set_si(exact, number.small, 1);
    if (number.kind == MMR_FLOAT && number.exponent > 0) {
        mmr_shift(run, mpq_numref(exact), number.exponent);
    } else if (number.kind == MMR_FLOAT) {
        mmr_shift(run, mpq_denref(exact), -number.exponent);
        mpq_canonicalize(exact);
    }
}

int mmr_sign(MmrValue number) {
    return number.flags & MMR_BIG ? mpq_sgn(number.big) : (number.small > 0) - (number.small < 0);
}

bool mmr_is_odd(MmrValue integer) {
    return integer.flags & MMR_BIG ? mpz_odd_p(mpq_numref(integer.big)) : integer.small % 2 != 0;
}

static bool is_small(MmrValue number) {
    return number.kind == MMR_INTEGER && !(number.flags & MMR_BIG);
}

int mmr_compare_numbers(MmrRun *run, MmrValue a, MmrValue b) {
    if (is_small(a) && is_small(b)) {
        return (a.small > b.small) - (a.small < b.small);
    }
    if (a.kind == MMR_FRACTION && b.kind == MMR_FLOAT) {
        a = mmr_to_float(run, a);
    } else if (a.kind == MMR_FLOAT && b.kind == MMR_FRACTION) {
        b = mmr_to_float(run, b);
    }
    mmr_load(run, run->left, a);
    mmr_load(run, run->right, b);
    if (a.kind != MMR_INTEGER && b.kind != MMR_INTEGER) {
        spend_product(run);
    }
    int order = mpq_cmp(run->left, run->right);
    return (order > 0) - (order < 0);
}

MmrValue mmr_negate(MmrRun *run, MmrValue number) {
    if (!(number.flags & MMR_BIG)) {
        number.small = -number.small;
        return number;
    }
    mmr_load(run, run->left, number);
    mpq_neg(run->left, run->left);
    return keep(run);
}

// To the power of the exponent's magnitude.
static void raise_integer(MmrRun *run, mpz_ptr base, mpz_srcptr exponent) {
    if (mpz_cmpabs_ui(base, 1) <= 0) { // only whether the exponent is zero, odd or even matters
        mpz_pow_ui(base, base, mpz_sgn(exponent) == 0 ? 0 : mpz_odd_p(exponent) ? 1 : 2);
        return;
    }
    if (mpz_cmpabs_ui(exponent, MMR_MOST_BITS / (mpz_sizeinbase(base, 2) - 1)) > 0) {
        too_large(run);
    }
    mpz_pow_ui(base, base, mpz_get_ui(exponent));
    mmr_spend(run, mpz_size(base) * 16);
}

static void power(MmrRun *run) {
    raise_integer(run, mpq_numref(run->left), mpq_numref(run->right));
    raise_integer(run, mpq_denref(run->left), mpq_numref(run->right));
    if (mpq_sgn(run->right) < 0) {
        mpq_inv(run->left, run->left);
    }
}

void mmr_calculate_exactly(MmrRun *run, MmBinaryOp op, MmrValue a, MmrValue b) {
    static void (*const operations[])(mpq_ptr, mpq_srcptr, mpq_srcptr) = {
        [MM_ADD] = mpq_add, [MM_SUB] = mpq_sub, [MM_MUL] = mpq_mul, [MM_DIV] = mpq_div};
    mmr_load(run, run->left, a);
    mmr_load(run, run->right, b);
    if (op == MM_POW) {
        power(run);
        return;
    }
    if (op > MM_SUB || a.kind != MMR_INTEGER || b.kind != MMR_INTEGER) {
        spend_product(run);
    }
    operations[op](run->left, run->left, run->right);
}

// Spares GMP the commonest sums and products.
static bool calculate_small(MmBinaryOp op, int64_t a, int64_t b, int64_t *result) {
    *result = op == MM_ADD ? a + b : a - b;
    bool is_done = op <= MM_SUB || (op == MM_MUL && !__builtin_mul_overflow(a, b, result));
    return is_done && *result < INT64_C(1) << SMALL_BITS && *result > -(INT64_C(1) << SMALL_BITS);
}

MmrValue mmr_calculate(MmrRun *run, MmBinaryOp op, MmrValue a, MmrValue b) {
    if (op == MM_POW && b.kind != MMR_INTEGER) {
        mmr_refuse(run, MMR_ERROR_EXPONENT, "%s as an exponent is outside MiniMaple",
                   mmr_kind_name(b));
    }
    bool has_float = a.kind == MMR_FLOAT || b.kind == MMR_FLOAT;
    bool divides_by_zero =
        op == MM_DIV ? mmr_sign(b) == 0 : op == MM_POW && mmr_sign(a) == 0 && mmr_sign(b) < 0;
    if (divides_by_zero && has_float) {
        mmr_refuse(run, MMR_ERROR_FLOAT_INFINITY,
                   "dividing by zero with a float gives an infinity, which is outside MiniMaple");
    }
    if (divides_by_zero) {
        mmr_raise(run, MMR_RULE_RAISE_ZERO);
    }
    if (has_float) {
        mmr_use(run, MMR_RULE_FLOAT_ARITHMETIC);
        return mmr_calculate_floats(run, op, a, b);
    }
    mmr_use(run, op == MM_POW ? MMR_RULE_POWER : MMR_RULE_EXACT_ARITHMETIC);
    int64_t result = 0;
    if (is_small(a) && is_small(b) && calculate_small(op, a.small, b.small, &result)) {
        return mmr_small(result);
    }
    mmr_calculate_exactly(run, op, a, b);
    return keep(run);
}

static void load_division(MmrRun *run, MmrValue a, MmrValue b) {
    if (mmr_sign(b) == 0) {
        mmr_raise(run, MMR_RULE_RAISE_ZERO);
    }
    mmr_load(run, run->left, a);
    mmr_load(run, run->right, b);
    spend_product(run);
}

MmrValue mmr_mod(MmrRun *run, MmrValue a, MmrValue modulus) {
    load_division(run, a, modulus);
    mpz_ptr result = run->work[0];
    if (!mpz_invert(result, mpq_denref(run->left), mpq_numref(run->right))) {
        mmr_raise(run, MMR_RULE_RAISE_INVERSE);
    }
    mpz_mul(result, result, mpq_numref(run->left));
    mpz_mod(result, result, mpq_numref(run->right));
    return mmr_from_mpz(run, result);
}

MmrValue mmr_divide_integers(MmrRun *run, MmrValue a, MmrValue b, bool wants_remainder) {
    load_division(run, a, b);
    mpz_tdiv_qr(run->work[0], run->work[1], mpq_numref(run->left), mpq_numref(run->right));
    return mmr_from_mpz(run, run->work[wants_remainder]);
}
