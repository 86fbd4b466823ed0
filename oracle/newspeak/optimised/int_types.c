// The types that operators on integers and booleans give.
#include "oracle/newspeak/optimised/compute.h"

static void require_same_flavours(NsoRun *run, const NsoType *a, const NsoType *b) {
    nso_require(run, a->flavours == b->flavours, "the operands' flavours differ");
}

static unsigned truths(bool can_fail, bool can_hold) {
    return (can_fail ? NSO_FALSE : 0U) | (can_hold ? NSO_TRUE : 0U);
}

const NsoType *nso_bool_result(NsoRun *run, unsigned rule, const NsoType *left,
                               const NsoType *right) {
    // Bit 2a + b is the operator's result for a and b.
    static const uint8_t tables[] = {[NS_EQ] = 0x9,
                                     [NS_NE] = 0x6,
                                     [NS_AND] = 0x8,
                                     [NS_OR] = 0xe,
                                     [NSO_RULE_UNARY + NS_NOT] = 0x3};
    require_same_flavours(run, left, right);
    unsigned pairs = (left->truths & NSO_FALSE ? right->truths : 0U) |
                     (left->truths & NSO_TRUE ? (unsigned)right->truths << 2 : 0U);
    return nso_bool_type(run, rule <= NS_NE ? run->plain : left->flavours,
                         truths(pairs & ~(unsigned)tables[rule], pairs & tables[rule]));
}

static unsigned comparison_truths(NsoRun *run, NsBinaryOp op, NsoRuns left, NsoRuns right) {
    NsInterval a = nso_hull(left);
    NsInterval b = nso_hull(right);
    bool less = a.low < b.high;
    bool greater = a.high > b.low;
    switch (op) {
    case NS_GT:
        return truths(a.low <= b.high, greater);
    case NS_LT:
        return truths(a.high >= b.low, less);
    case NS_GE:
        return truths(less, a.high >= b.low);
    case NS_LE:
        return truths(greater, a.low <= b.high);
    case NS_EQ:
        return truths(less || greater, nso_overlap(run, left, right));
    default:
        return truths(nso_overlap(run, left, right), less || greater);
    }
}

static const NsoType *extremum(NsoRun *run, NsBinaryOp op, const NsoType *left,
                               const NsoType *right) {
    bool is_word = left->is_word | right->is_word;
    NsoRuns range = {0};
    if (left->count > 0 && right->count > 0) {
        NsInterval a = nso_hull(nso_runs(left));
        NsInterval b = nso_hull(nso_runs(right));
        NsInterval hull = op == NS_MAX
                              ? (NsInterval){nso_max(a.low, b.low), nso_max(a.high, b.high)}
                              : (NsInterval){nso_min(a.low, b.low), nso_min(a.high, b.high)};
        if (left->count + right->count == 2) {
            return nso_span_type(run, left->flavours, is_word, hull.low, hull.high);
        }
        range = nso_clip(run, nso_unite(run, nso_runs(left), nso_runs(right)), hull.low, hull.high);
    }
    return nso_int_type(run, left->flavours, is_word, range);
}

static void require_below_maxint(NsoRun *run, NsInterval hull) {
    nso_require(run, nso_magnitude(hull) < run->machine->maxint, "a range reaches maxint");
}

// One run by one positive number nearly always gives one run, and then needs no set arithmetic.
static NsoRuns divided(NsoRun *run, NsBinaryOp op, NsoRuns a, NsoRuns b, NsInterval *one) {
    int64_t by = b.at[0].low;
    if (a.count == 1 && by > 0 && nso_hull(b).high == by) {
        NsInterval ends = a.at[0];
        if (op == NS_DIV) {
            *one = (NsInterval){ends.low / by, ends.high / by};
        } else if (ends.high - ends.low + 1 >= by) {
            *one = (NsInterval){0, by - 1};
        } else {
            *one = (NsInterval){nso_modulo(run, ends.low, by), nso_modulo(run, ends.high, by)};
        }
        if (one->low <= one->high) {
            return (NsoRuns){one, 1};
        }
    }
    return op == NS_DIV ? nso_quotients(run, a, b) : nso_residues(run, a, b);
}

static const NsoType *division(NsoRun *run, NsBinaryOp op, const NsoType *left,
                               const NsoType *right) {
    nso_require(run, op == NS_MOD || nso_fixed(run, NS_FIX_DIVISION), "division is not defined");
    nso_require(run, !nso_contains(nso_runs(right), 0, 0), "the divisor may be zero");
    bool empty = left->count == 0 || right->count == 0;
    NsInterval one;
    NsoRuns range = empty ? (NsoRuns){0} : divided(run, op, nso_runs(left), nso_runs(right), &one);
    if (op == NS_MOD) {
        return nso_int_type(run, left->flavours, right->is_word, range);
    }
    nso_require(run, !empty, "a range is empty");
    require_below_maxint(run, nso_hull(range));
    return nso_int_type(run, nso_flavour_product(run, left->flavours, right->flavours, -1),
                        nso_magnitude(nso_hull(range)) >= run->machine->bytemax, range);
}

static NsInterval hull_of_result(NsoRun *run, NsBinaryOp op, NsInterval a, NsInterval b) {
    if (op == NS_ADD) {
        return (NsInterval){a.low + b.low, a.high + b.high};
    }
    if (op == NS_SUB) {
        return (NsInterval){a.low - b.high, a.high - b.low};
    }
    int64_t greatest = 0;
    nso_require(run, !__builtin_mul_overflow(nso_magnitude(a), nso_magnitude(b), &greatest),
                "a range reaches maxint");
    int64_t ends[] = {a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high};
    return (NsInterval){nso_min(nso_min(ends[0], ends[1]), nso_min(ends[2], ends[3])),
                        nso_max(nso_max(ends[0], ends[1]), nso_max(ends[2], ends[3]))};
}

static bool needs_word(const NsoRun *run, NsInterval hull) {
    bool low = nso_max(hull.low, -hull.low) >= run->machine->bytemax;
    bool high = nso_max(hull.high, -hull.high) >= run->machine->bytemax;
    return nso_fixed(run, NS_FIX_INT_WIDTH) ? low || high : low && high;
}

static const NsoType *arithmetic(NsoRun *run, NsBinaryOp op, const NsoType *left,
                                 const NsoType *right) {
    NsoRuns a = nso_runs(left);
    NsoRuns b = nso_runs(right);
    nso_require(run, a.count > 0 && b.count > 0, "a range is empty");
    NsInterval hull = hull_of_result(run, op, nso_hull(a), nso_hull(b));
    require_below_maxint(run, hull);
    bool is_word = needs_word(run, hull) || left->is_word || right->is_word;
    const NsoType *flavours = op == NS_MUL
                                  ? nso_flavour_product(run, left->flavours, right->flavours, 1)
                                  : left->flavours;
    if (op == NS_MUL ? hull.low == hull.high : a.count + b.count == 2) {
        return nso_span_type(run, flavours, is_word, hull.low, hull.high);
    }
    NsoRuns range = op == NS_MUL ? nso_products(run, a, b, hull)
                                 : nso_sums(run, a, op == NS_SUB ? nso_negate(run, b) : b);
    return nso_int_type(run, flavours, is_word, range);
}

const NsoType *nso_int_result(NsoRun *run, unsigned rule, const NsoType *left,
                              const NsoType *right) {
    NsBinaryOp op = (NsBinaryOp)rule;
    if (op == NS_DIV || op == NS_MOD) {
        return division(run, op, left, right);
    }
    if (op != NS_MUL) {
        require_same_flavours(run, left, right);
    }
    if (op <= NS_MUL) {
        return arithmetic(run, op, left, right);
    }
    if (op <= NS_MIN) {
        return extremum(run, op, left, right);
    }
    bool empty = left->count == 0 || right->count == 0;
    return nso_bool_type(run, run->plain,
                         empty ? 0 : comparison_truths(run, op, nso_runs(left), nso_runs(right)));
}

// The first two numbers of each run are enough. `odd` is false where the low bit is not `wanted`.
static unsigned parities(NsoRun *run, NsoRuns range) {
    int64_t some = 0, all = 1, wanted = nso_fixed(run, NS_FIX_ODD_PARITY);
    nso_spend(run, range.count / 4);
    for (size_t i = 0; i < range.count; i++) {
        int64_t first = range.at[i].low, second = nso_min(first + 1, range.at[i].high);
        some |= (first ^ wanted) | (second ^ wanted);
        all &= (first ^ wanted) & (second ^ wanted);
    }
    return truths(some & 1, !all);
}

const NsoType *nso_int_unary_result(NsoRun *run, unsigned rule, const NsoType *left,
                                    const NsoType *right) {
    (void)right;
    NsUnaryOp op = (NsUnaryOp)(rule - NSO_RULE_UNARY);
    NsoRuns range = nso_runs(left);
    if (op == NS_ODD) {
        return nso_bool_type(run, run->plain, parities(run, range));
    }
    if (op == NS_FLOAT) {
        nso_require(run, range.count > 0, "a range is empty");
        NsInterval hull = nso_hull(range);
        double error = (double)run->machine->maxint;
        return nso_real_type(run, run->plain, (NsoRuns){&hull, 1}, error, error);
    }
    if (range.count == 1) {
        NsInterval ends = {-range.at[0].high, -range.at[0].low};
        if (op == NS_ABS) {
            ends = (NsInterval){nso_max(0, nso_max(ends.low, -ends.high)), nso_magnitude(ends)};
        }
        return nso_span_type(run, left->flavours, left->is_word, ends.low, ends.high);
    }
    NsoRuns result = nso_negate(run, range);
    if (op == NS_ABS) {
        result = nso_clip(run, nso_unite(run, result, range), 0, INT64_MAX);
    }
    return nso_int_type(run, left->flavours, left->is_word, result);
}
