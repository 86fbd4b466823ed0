#include "gen/loopw/expressions.h"

#include "gen/loopw/names.h"
#include "gen/loopw/nodes.h"
#include "oracle/core/tree/integer.h"

// A product of two names can double a length, so it is paid for as if it took this many steps.
enum { PRODUCT_COST = 12 };

DtInteger lwg_draw_edge(LwgBuilder *b) {
    static const unsigned powers[] = {7,  8,  15, 16, 31, 31, 31, 32, 32, 53, 53,  61,  62,  62,
                                      62, 63, 63, 63, 63, 64, 64, 64, 65, 96, 127, 128, 192, 400};
    static const int offsets[] = {-3, -2, -1, -1, -1, 0, 0, 0, 1, 1, 2};
    unsigned power = LWG_PICK(b, powers);
    power = b->style.plain && power > 126 ? 126 : power; // the Ada peer takes 38 digits
    int offset = LWG_PICK(b, offsets);
    mpz_t value;
    mpz_init_set_si(value, offset);
    mpz_t base;
    mpz_init_set_ui(base, 1);
    uint32_t form = lwg_choose(b, 10);
    if (form == 0) {
        mpz_set_ui(base, dt_choose_bits(b->choices, 32));
        power = power > 32 ? power - 32 : 0;
    }
    mpz_mul_2exp(base, base, power);
    if (form == 1) {
        mpz_sqrt(base, base);
    }
    mpz_add(value, value, base);
    if (lwg_chance(b, 40)) {
        mpz_neg(value, value);
    }
    DtInteger integer = dt_integer_from_mpz(value, b->arena);
    mpz_clears(value, base, NULL);
    return integer;
}

DtInteger lwg_draw_integer(LwgBuilder *b) {
    static const int usual[] = {0, 1, 1, 1, 2, 2, 3, 3, 4, 5, 7, 10, -1, -1, -2, -5};
    if (lwg_chance(b, b->style.edge_rate)) {
        return lwg_draw_edge(b);
    }
    return (DtInteger){.value = lwg_chance(b, 85) ? LWG_PICK(b, usual) : lwg_between(b, -99, 999)};
}

int lwg_draw_size(LwgBuilder *b) {
    static const int sizes[] = {1, 1, 1, 1, 1, 3, 3, 3, 3, 3, 5, 5, 7, 11};
    int size = LWG_PICK(b, sizes);
    return lwg_min(size, lwg_max(b->room, 1));
}

static DtNode *int_literal(LwgBuilder *b) {
    return lwg_integer_node(b, lwg_draw_integer(b));
}

// NULL now and then, and if there is none.
static DtNode *some_name(LwgBuilder *b, const LwgType *type, uint32_t rate) {
    if (!lwg_chance(b, rate)) {
        return NULL;
    }
    LwgBinding *binding = lwg_pick(b, (LwgWant){.uses = LWG_READ, .type = type});
    return binding ? lwg_read(b, binding) : NULL;
}

static DtNode *either_way(LwgBuilder *b, LwOperator op, DtNode *one, DtNode *other) {
    return lwg_chance(b, 50) ? lwg_binary_node(b, op, one, other)
                             : lwg_binary_node(b, op, other, one);
}

// Two operands that share `size` with their operator.
static DtNode *operation(LwgBuilder *b, LwOperator op, DtNode *(*operand)(LwgBuilder *, int),
                         int size) {
    int left_size = lwg_between(b, 1, lwg_max(size - 2, 1));
    DtNode *left = operand(b, left_size);
    DtNode *right = operand(b, size - 1 - left_size);
    return lwg_binary_node(b, op, left, right);
}

// (e + k) - k, which is e by way of a value that may be of another size.
static DtNode *detour(LwgBuilder *b, DtNode *expression) {
    DtNode *distance = lwg_integer_node(b, lwg_draw_edge(b));
    bool upwards = lwg_chance(b, 50);
    DtNode *away = lwg_binary_node(b, upwards ? LW_ADD : LW_SUB, expression, distance);
    return lwg_binary_node(b, upwards ? LW_SUB : LW_ADD, away, lwg_copy(b, distance));
}

DtNode *lwg_int_expression(LwgBuilder *b, int size) {
    if (size < 3) {
        DtNode *name = some_name(b, &lwg_int, 68);
        return name ? name : int_literal(b);
    }
    uint32_t form = lwg_choose(b, 100);
    if (form < 16) {
        DtNode *factor = lwg_int_expression(b, size - 2);
        return either_way(b, LW_MUL, factor, int_literal(b));
    }
    if (form < 28 && b->fuel >= PRODUCT_COST) {
        b->fuel -= PRODUCT_COST;
        return operation(b, LW_MUL, lwg_int_expression, size);
    }
    if (form >= 100 - b->style.edge_rate / 2 && size >= 5) {
        return detour(b, lwg_int_expression(b, size - 4));
    }
    return operation(b, form < 68 ? LW_ADD : LW_SUB, lwg_int_expression, size);
}

DtNode *lwg_small_expression(LwgBuilder *b) {
    DtNode *name = some_name(b, &lwg_small, 70);
    if (!name) {
        return lwg_int_node(b, lwg_between(b, 0, LWG_MOST_SMALL));
    }
    return lwg_chance(b, 80) ? name
                             : lwg_binary_node(b, LW_SUB, lwg_int_node(b, LWG_MOST_SMALL), name);
}

// Unrelated operands are seldom equal or neighbours, which is where comparisons go wrong.
static DtNode *close_comparison(LwgBuilder *b, LwOperator op, int size) {
    DtNode *one = lwg_int_expression(b, size / 2);
    DtNode *other = lwg_copy(b, one);
    uint32_t form = lwg_choose(b, 4);
    if (form == 0) {
        other = detour(b, other);
    } else if (form < 3) {
        other = lwg_binary_node(b, form == 1 ? LW_ADD : LW_SUB, other, lwg_int_node(b, 1));
    }
    return either_way(b, op, one, other);
}

static DtNode *comparison(LwgBuilder *b, int size) {
    static const LwOperator operators[] = {LW_EQ, LW_GT, LW_GT, LW_LT, LW_LT};
    LwOperator op = LWG_PICK(b, operators);
    return lwg_chance(b, op == LW_EQ ? 35 : 15) ? close_comparison(b, op, size)
                                                : operation(b, op, lwg_int_expression, size);
}

DtNode *lwg_bool_expression(LwgBuilder *b, int size) {
    if (size < 3) {
        DtNode *name = some_name(b, &lwg_bool, 85);
        if (name) {
            return lwg_chance(b, 20) ? lwg_not_node(b, name) : name;
        }
        return lwg_chance(b, 60) ? comparison(b, 3) : lwg_bool_node(b, lwg_chance(b, 50));
    }
    uint32_t form = lwg_choose(b, 100);
    if (form < 10) {
        return lwg_not_node(b, lwg_bool_expression(b, size - 1));
    }
    if (form < 36) {
        return operation(b, form < 23 ? LW_AND : LW_OR, lwg_bool_expression, size);
    }
    if (form < 48 && (b->style.compares_bools || b->dormant)) {
        return operation(b, LW_EQ, lwg_bool_expression, size);
    }
    return comparison(b, size);
}

DtNode *lwg_known_condition(LwgBuilder *b, bool value) {
    if (lwg_chance(b, 50)) {
        return lwg_bool_node(b, value);
    }
    DtNode *operand = lwg_int_expression(b, 1);
    return lwg_binary_node(b, value ? LW_EQ : LW_LT, operand, lwg_copy(b, operand));
}
