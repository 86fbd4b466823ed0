// Operators on scalars, reflavouring and widening.
#include "gen/newspeak/draw.h"
#include "gen/newspeak/fitting.h"
#include "gen/newspeak/productions.h"

typedef struct {
    const NsgSite *site;
    NsgPiece left, right, result;
    NsBinaryOp op;
} Operation;

static Operation grow_operands(NsgBuilder *b, const NsgSite *site, NsrKind kind, int size) {
    Operation operation = {.site = site};
    size--;
    operation.left = nsg_expression(b, site, kind, nsg_share(b, &size, 2));
    operation.right = nsg_expression(b, site, kind, size);
    return operation;
}

// Phi cannot be written, so an operand that has it takes the other's flavours.
static void match_flavours(NsgBuilder *b, Operation *in) {
    if (nsr_flavours_equal(in->left.value.type->flavours, nsr_phi)) {
        in->left = nsg_with_flavours(b, in->site, in->left, in->right.value.type->flavours);
    } else {
        in->right = nsg_with_flavours(b, in->site, in->right, in->left.value.type->flavours);
    }
}

static NsgPiece without_zero(NsgBuilder *b, const NsgSite *site, NsgPiece divisor) {
    const NsrType *type = divisor.value.type;
    if (type->kind == NSR_INT && !nsr_set_has(type->range, 0)) {
        return divisor;
    }
    bool negative = nsg_chance(b, 35);
    int64_t size = nsg_between(b, 1, 7);
    DtNode *bound =
        type->kind == NSR_INT ? nsg_int(b, negative ? -size : size) : nsg_real(b, (double)size);
    bound = nsg_in_flavours(b, bound, type->flavours);
    NsBinaryOp op = negative && type->kind == NSR_INT ? NS_MIN : NS_MAX;
    return nsg_settle(b, site, nsg_binary(b, op, divisor.node, bound));
}

static void apply_operator(NsgBuilder *b, void *argument) {
    Operation *original = argument;
    Operation in = *original;
    if (in.op == NS_DIV || in.op == NS_MOD) {
        in.right = nsr_is(in.right.value, NSR_INT) || nsg_chance(b, 40)
                       ? without_zero(b, in.site, in.right)
                       : in.right;
    } else if (in.op != NS_MUL) {
        match_flavours(b, &in);
    }
    original->result = nsg_settle(b, in.site, nsg_binary(b, in.op, in.left.node, in.right.node));
}

// An operator that overflows is swapped for another, so that the operands are not wasted.
NsgPiece nsg_arithmetic(NsgBuilder *b, const NsgSite *site, NsgWant want) {
    bool whole = want.kind == NSR_INT;
    uint32_t weights[] = {
        [NS_ADD] = 10,
        [NS_SUB] = 8,
        [NS_MUL] = 10,
        [NS_DIV] = nsg_fixed(b, NS_FIX_DIVISION) ? (whole ? 6 : 12) : 0,
        [NS_MOD] = whole ? 5 : 0,
        [NS_MAX] = 3,
        [NS_MIN] = whole || nsg_fixed(b, NS_FIX_REAL_MIN) ? 3 : 0,
    };
    Operation operation = grow_operands(b, site, want.kind, want.size);
    for (int tries = 0; tries < 3; tries++) {
        operation.op = (NsBinaryOp)dt_choose_weighted(b->choices, weights, DT_COUNT(weights));
        if (nsg_attempt(b, apply_operator, &operation)) {
            return operation.result;
        }
        weights[operation.op] = 0;
    }
    return operation.left;
}

// Shifts or scales a number so that one end of its range lands beside bytemax or maxint.
NsgPiece nsg_to_the_edge(NsgBuilder *b, const NsgSite *site, NsgWant want) {
    NsgPiece piece = nsg_expression(b, site, want.kind, want.size - 2);
    const NsrType *type = piece.value.type;
    int64_t maxint = b->run.machine->maxint;
    int64_t edge = nsr_max(1 - maxint, nsr_min(nsg_draw_edge(b), maxint - 1));
    NsInterval ends =
        want.kind == NSR_INT ? nsr_set_ends(&b->run, type->range) : nsr_real_ends(&b->run, type);
    bool far_end = nsr_abs(edge) > b->run.machine->bytemax + 1 || nsg_chance(b, 60);
    NsBinaryOp op = nsg_chance(b, 30) && nsr_magnitude(ends) > 0 ? NS_MUL
                    : nsg_chance(b, 50)                          ? NS_ADD
                                                                 : NS_SUB;
    int64_t number = op == NS_MUL ? edge / nsr_magnitude(ends)
                                  : edge - ((edge > 0) == far_end ? ends.high : ends.low);
    number = op == NS_SUB ? -number : number;
    DtNode *constant = want.kind == NSR_INT ? nsg_int(b, number) : nsg_real(b, (double)number);
    constant = op == NS_MUL ? constant : nsg_in_flavours(b, constant, type->flavours);
    nsg_try(b, site, nsg_binary(b, op, piece.node, constant), &piece);
    return piece;
}

// Keeps the operand if the operator turns out not to apply to it.
static NsgPiece apply_unary(NsgBuilder *b, const NsgSite *site, NsUnaryOp op, NsgPiece operand) {
    nsg_try(b, site, nsg_unary(b, op, operand.node), &operand);
    return operand;
}

NsgPiece nsg_unary_operation(NsgBuilder *b, const NsgSite *site, NsgWant want) {
    static const NsUnaryOp on_reals[] = {
        NS_ABS, NS_ABS,     NS_ABS,     NS_NEG,     NS_NEG,     NS_MANTISSA, NS_EXPONENT, NS_INF,
        NS_SUP, NS_ABSONLY, NS_ABSONLY, NS_RELONLY, NS_RELONLY, NS_ABSERR,   NS_RELERR};
    NsgPiece operand = nsg_expression(b, site, want.kind, want.size - 1);
    NsUnaryOp op = want.kind == NSR_BOOL   ? NS_NOT
                   : want.kind == NSR_REAL ? NSG_PICK(b, on_reals)
                   : nsg_chance(b, 50)     ? NS_ABS
                                           : NS_NEG;
    NsgPiece piece = apply_unary(b, site, op, operand);
    // Phi shuts a value out of assignments, results and most operators, so it is usually removed.
    bool has_phi = nsr_flavours_equal(piece.value.type->flavours, nsr_phi);
    return has_phi && nsg_chance(b, 50) ? nsg_with_flavours(b, site, piece, NSR_PLAIN) : piece;
}

NsgPiece nsg_conversion(NsgBuilder *b, const NsgSite *site, NsgWant want) {
    if (want.kind == NSR_INT) {
        NsgPiece real = nsg_expression(b, site, NSR_REAL, want.size - 1);
        return apply_unary(b, site, nsg_chance(b, 50) ? NS_ROUND : NS_DISCARD, real);
    }
    if (!nsg_fixed(b, NS_FIX_ODD_FLOAT_OPERAND)) {
        return want.kind == NSR_BOOL ? nsg_comparison(b, site, want)
                                     : nsg_arithmetic(b, site, want);
    }
    NsgPiece whole = nsg_expression(b, site, NSR_INT, want.size - 1);
    return apply_unary(b, site, want.kind == NSR_BOOL ? NS_ODD : NS_FLOAT, whole);
}

// A constant beside the value or an end of the range, where an operator off by one shows.
static NsgPiece close_rival(NsgBuilder *b, const NsgSite *site, NsrValue value) {
    bool whole = nsr_is(value, NSR_INT);
    NsInterval ends =
        whole ? nsr_set_ends(&b->run, value.type->range) : nsr_real_ends(&b->run, value.type);
    uint32_t anchor = nsg_choose(b, 3);
    double number = anchor == 0 ? nsr_number(value) : (double)(anchor == 1 ? ends.low : ends.high);
    number += nsg_chance(b, 50) ? 0 : (double)nsg_between(b, -2, 2);
    DtNode *literal = whole ? nsg_int(b, (int64_t)number) : nsg_real(b, number);
    return nsg_settle(b, site, literal);
}

NsgPiece nsg_comparison(NsgBuilder *b, const NsgSite *site, NsgWant want) {
    NsrKind kind = nsg_chance(b, 88)   ? (nsg_chance(b, 60) ? NSR_INT : NSR_REAL)
                   : nsg_chance(b, 60) ? NSR_BOOL
                                       : NSR_VOID;
    bool ordered = kind == NSR_INT || kind == NSR_REAL;
    Operation in = {.site = site};
    if (ordered && nsg_chance(b, 45)) {
        NsgPiece piece = nsg_expression(b, site, kind, want.size - 2);
        NsgPiece rival = close_rival(b, site, piece.value);
        bool swapped = nsg_chance(b, 35);
        in.left = swapped ? rival : piece;
        in.right = swapped ? piece : rival;
    } else {
        in = grow_operands(b, site, kind, want.size);
    }
    if (kind != NSR_VOID) {
        match_flavours(b, &in);
    }
    NsBinaryOp op = (NsBinaryOp)nsg_between(b, ordered ? NS_GT : NS_EQ, NS_NE);
    return nsg_settle(b, site, nsg_binary(b, op, in.left.node, in.right.node));
}

NsgPiece nsg_logic(NsgBuilder *b, const NsgSite *site, NsgWant want) {
    Operation in = grow_operands(b, site, NSR_BOOL, want.size);
    match_flavours(b, &in);
    return nsg_settle(
        b, site, nsg_binary(b, nsg_chance(b, 50) ? NS_AND : NS_OR, in.left.node, in.right.node));
}

// The flavours may come from any void, not only from a flavouring.
NsgPiece nsg_reflavouring(NsgBuilder *b, const NsgSite *site, NsgWant want) {
    if (nsg_chance(b, 25)) {
        int size = want.size - 1;
        NsgPiece operand = nsg_wanted(b, site, nsg_resized(want, nsg_share(b, &size, 2)));
        NsgPiece flavours = nsg_expression(b, site, NSR_VOID, size);
        return nsg_settle(b, site, nsg_binary(b, NS_REFLAVOUR, operand.node, flavours.node));
    }
    NsgPiece operand = nsg_wanted(b, site, nsg_resized(want, want.size - 2));
    NsrFlavours flavours = nsg_distinct_flavours(nsg_choose(b, NSG_DISTINCT_FLAVOURS));
    return nsg_settle(b, site, nsg_reflavour(b, operand.node, flavours));
}

static NsrKind widening_source(NsgBuilder *b, const NsgSite *site, NsrKind kind) {
    if (kind <= NSR_VOID && site->values[NSR_UNION] && nsg_chance(b, 60)) {
        return NSR_UNION;
    }
    return (kind == NSR_INT || kind == NSR_REAL) && nsg_chance(b, 35) ? (NsrKind)nsg_choose(b, kind)
                                                                      : kind;
}

// Either the type comes first and the operand is fitted to it, or the other way round.
NsgPiece nsg_widening(NsgBuilder *b, const NsgSite *site, NsgWant want) {
    if (nsg_chance(b, b->unread & site->values[NSR_UNION] ? 10 : 40)) {
        NsgType type = nsg_pick_type(b, site, want);
        NsgPiece operand = nsg_fitting(b, site, type.type, NSG_WIDENS, want.size - 4);
        return nsg_settle(b, site, nsg_widen(b, operand.node, type.node));
    }
    NsgWant source = {widening_source(b, site, want.kind), want.element, want.size - 4};
    source.size = source.kind == NSR_UNION && want.kind != NSR_UNION ? 1 : source.size;
    NsgPiece piece = nsg_wanted(b, site, source);
    const NsrType *type = nsg_draw_conversion(b, piece.value.type);
    for (int tries = 0; tries < 4 && type->kind != want.kind; tries++) {
        type = nsg_draw_conversion(b, piece.value.type);
    }
    nsg_require(b, type->kind == want.kind);
    nsg_try(b, site, nsg_widen(b, piece.node, nsg_spell_type(b, site, type)), &piece);
    return piece;
}
