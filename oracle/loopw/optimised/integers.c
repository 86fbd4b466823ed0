// Integers beyond 63 bits. One that fits in a word is never an object.
#include "oracle/core/tree/integer.h"
#include "oracle/loopw/optimised/machine.h"
#include "oracle/loopw/outcome.h"

_Static_assert(sizeof(mp_limb_t) == sizeof(LwoValue), "a limb is a word");

// An integer as GMP reads it, without a copy.
typedef struct {
    mpz_t number;
    mp_limb_t limb;
} View;

static mpz_srcptr view(LwoMachine *m, LwoValue value, View *room) {
    if (lwo_is_small(value)) {
        int64_t number = value.bits / 2;
        room->limb = (mp_limb_t)(number < 0 ? -number : number);
        return mpz_roinit_n(room->number, &room->limb, number < 0 ? -1 : 1);
    }
    bool negative = lwo_has_shape(value, LWO_NEGATIVE);
    if (!negative && !lwo_has_shape(value, LWO_POSITIVE)) {
        lwo_stuck(m, "stuck: an operand is not an integer");
    }
    mp_size_t size = lwo_object(value)->count;
    return mpz_roinit_n(room->number, (const mp_limb_t *)lwo_words(value), negative ? -size : size);
}

static bool is_too_large(mpz_srcptr number) {
    return mpz_sizeinbase(number, 2) > LW_MOST_INTEGER_BITS;
}

static bool fits_word(mpz_srcptr number, LwoValue *value) {
    return mpz_fits_slong_p(number) && !__builtin_mul_overflow(mpz_get_si(number), 2, &value->bits);
}

static LwoValue fill(LwoObject *object, mpz_srcptr number) {
    object->shape = mpz_sgn(number) < 0 ? LWO_NEGATIVE : LWO_POSITIVE;
    object->count = (uint32_t)mpz_size(number);
    memcpy(object->words, mpz_limbs_read(number), object->count * sizeof(LwoValue));
    return lwo_refer(object);
}

bool lwo_literal(DtInteger integer, DtArena *arena, LwoValue *value) {
    if (!integer.digits) {
        *value = lwo_small(integer.value);
        return true;
    }
    mpz_t number;
    mpz_init(number);
    dt_integer_to_mpz(integer, number);
    bool allowed = !is_too_large(number);
    if (!fits_word(number, value)) {
        LwoObject *object =
            dt_alloc(arena, sizeof(LwoObject) + mpz_size(number) * sizeof(LwoValue));
        object->moved = object;
        *value = fill(object, number);
    }
    mpz_clear(number);
    return allowed;
}

// Work is counted in these, and a product makes at most so many passes over its operands.
enum { LIMBS_PER_STEP = 16, MOST_PASSES = 64 };

LwoValue lwo_calculate(LwoMachine *m, LwOperator op, LwoValue left, LwoValue right) {
    View rooms[2];
    mpz_srcptr x = view(m, left, &rooms[0]);
    mpz_srcptr y = view(m, right, &rooms[1]);
    size_t passes = 1;
    if (op == LW_MUL) {
        size_t shorter = mpz_size(x) < mpz_size(y) ? mpz_size(x) : mpz_size(y);
        passes = shorter < MOST_PASSES ? shorter : MOST_PASSES;
    }
    lwo_spend(m, (mpz_size(x) + mpz_size(y)) * passes / LIMBS_PER_STEP);
    (op == LW_ADD ? mpz_add : op == LW_SUB ? mpz_sub : mpz_mul)(m->scratch, x, y);
    if (is_too_large(m->scratch)) {
        lwo_limit(m, "an integer is too large");
    }
    LwoValue small;
    return fits_word(m->scratch, &small)
               ? small
               : fill(lwo_allocate(m, LWO_POSITIVE, mpz_size(m->scratch)), m->scratch);
}

int lwo_compare(LwoMachine *m, LwoValue left, LwoValue right) {
    View rooms[2];
    mpz_srcptr x = view(m, left, &rooms[0]);
    lwo_spend(m, mpz_size(x) / LIMBS_PER_STEP);
    return mpz_cmp(x, view(m, right, &rooms[1]));
}

DtData lwo_integer_data(LwoMachine *m, LwoValue value) {
    View room;
    return dt_integer_to_data(dt_integer_from_mpz(view(m, value, &room), m->program->arena));
}
