#include "oracle/minimaple/optimised/print.h"

#include "oracle/minimaple/optimised/numbers.h"
#include "oracle/minimaple/spelling.h"

#include <stdlib.h>

// A float is written without an `e` if its first digit is at most this many places from the units.
enum { FURTHEST_PLACE = 5 };

typedef struct {
    MmoRun *run;
    DtBuffer *out;
    MmoTerms terms;
} Printer;

static void put_value(const Printer *p, MmoValue value);

static void put_integer(const Printer *p, MmoValue integer) {
    if (mmo_is_small(integer)) {
        dt_put_integer(p->out, mmo_untag(integer));
        return;
    }
    MmoView view;
    mpz_srcptr big = mmo_view(&view, integer);
    dt_put(p->out, mpz_get_str(mmo_allocate(p->run, mpz_sizeinbase(big, 10) + 2), 10, big));
}

// Writes a digit for each decimal place, from the last. With an `e`, the first is in the tenths.
static void put_float(DtBuffer *out, int64_t mantissa, int exponent) {
    dt_put(out, mantissa < 0 ? "-" : "");
    int first = exponent;
    for (int64_t rest = mantissa / 10; rest; rest /= 10) {
        first++;
    }
    int scale = abs(first) > FURTHEST_PLACE && first * exponent > 0 ? first + 1 : 0;
    int last = exponent - scale;
    char text[32] = {0}, *at = &text[sizeof text - 1];
    for (int place = last < 0 ? last : 0; place <= 0 || mantissa; place++) {
        if (place == 0) {
            *--at = '.';
        }
        *--at = (char)('0' + (place < last ? 0 : llabs(mantissa % 10)));
        mantissa = place < last ? mantissa : mantissa / 10;
    }
    dt_put(out, at);
    if (scale) {
        dt_put_format(out, "e%d", scale);
    }
}

// How tightly a value's text holds together. The default, 0, is ARITHMETIC.
typedef enum { COMMA = -3, RELATION, RANGE, ARITHMETIC, ATOM } Precedence;

static Precedence precedence(MmoValue value) {
    static const Precedence by_kind[] = {
        [MMO_SEQUENCE] = COMMA, [MMO_RELATION] = RELATION, [MMO_RANGE] = RANGE,
        [MMO_SYMBOL] = ATOM,    [MMO_CALL_TERM] = ATOM,    [MMO_EXCEPTION] = ARITHMETIC};
    return mmo_is(value, MMO_INTEGER) && mmo_sign(value) >= 0 ? ATOM : by_kind[mmo_kind(value)];
}

// An operand is enclosed unless it holds tighter than the operator, which precedes the last.
static void put_operation(const Printer *p, Precedence level, unsigned op, const MmoValue *operands,
                          size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (i == count - 1) {
            dt_put(p->out, level == ARITHMETIC ? "" : " ");
            dt_put(p->out, mm_binary_signs[op]);
            dt_put(p->out, level == ARITHMETIC ? "" : " ");
        }
        bool is_bare = precedence(operands[i]) > level;
        dt_put(p->out, is_bare ? "" : "(");
        put_value(p, operands[i]);
        dt_put(p->out, is_bare ? "" : ")");
    }
}

// A record's field that has a content is written as an equation.
static void put_items(const Printer *p, const char *open, const MmoObject *of, size_t first,
                      const char *close) {
    dt_put(p->out, open);
    for (size_t i = first; i < of->count; i++) {
        MmoValue item = of->items[i];
        dt_put(p->out, i > first ? ", " : "");
        if (of->kind == MMO_MODULE && of->detail && mmo_item(item, 0).bits) {
            put_operation(p, RELATION, MM_EQ, MMO_VALUES(item, mmo_item(item, 0)));
        } else {
            put_value(p, item);
        }
    }
    dt_put(p->out, close);
}

static void put_procedure(DtBuffer *out, const MmoRoutine *routine) {
    dt_put(out, "proc (");
    for (size_t i = 1; i <= routine->parameter_count; i++) {
        dt_put(out, i > 1 ? ", " : "");
        mm_put_name(out, routine->names[i]->text);
    }
    dt_put(out, ") ... end proc");
}

static void put_object(const Printer *p, MmoValue value) {
    const MmoObject *object = value.object;
    switch (object->kind) {
    case MMO_FRACTION:
        put_integer(p, object->items[0]);
        dt_put(p->out, "/");
        put_integer(p, object->items[1]);
        break;
    case MMO_FLOAT:
        put_float(p->out, mmo_untag(object->items[0]), (int)mmo_untag(object->items[1]));
        break;
    case MMO_STRING:
        mm_put_string(p->out, mmo_text(value));
        break;
    case MMO_SYMBOL:
        mm_put_name(p->out, object->name->text);
        break;
    case MMO_UNEVAL:
        put_items(p, "'", object, 0, "'");
        break;
    case MMO_LIST:
        put_items(p, "[", object, 0, "]");
        break;
    case MMO_SET:
        put_items(p, "{", object, 0, "}");
        break;
    case MMO_SEQUENCE:
        put_items(p, "", object, 0, "");
        break;
    case MMO_CALL_TERM:
        put_value(p, object->items[0]);
        put_items(p, "(", object, 1, ")");
        break;
    case MMO_PROCEDURE:
        put_procedure(p->out, object->routine);
        break;
    case MMO_MODULE:
        if (object->detail) {
            put_items(p, "Record(", object, 0, ")");
        } else if (object->count) {
            put_items(p, "module () export ", object, 0, "; end module");
        } else {
            dt_put(p->out, "module () end module");
        }
        break;
    case MMO_TYPE:
        mm_put_type(p->out, object->type);
        break;
    default:
        mmo_require(p->run,
                    object->kind != MMO_TERM || p->terms == MMO_ANY_TERMS || mmo_is_plain(value),
                    "a term that Maple would simplify cannot be printed");
        put_operation(p, precedence(value), object->detail, object->items, object->count);
        break;
    }
}

static void put_value(const Printer *p, MmoValue value) {
    size_t start = p->out->length;
    int64_t steps = p->run->steps;
    mmo_descend(p->run);
    if (mmo_is(value, MMO_INTEGER)) {
        put_integer(p, value);
    } else {
        put_object(p, value);
    }
    // A step for each character, less what the parts have paid.
    int64_t unpaid = (int64_t)(p->out->length - start) - (steps - p->run->steps);
    mmo_spend(p->run, unpaid > 0 ? (size_t)unpaid : 0);
    mmo_need_room(p->run, p->out->capacity);
}

void mmo_put_value(MmoRun *run, MmoValue value, MmoTerms terms) {
    put_value(&(Printer){run, &run->text, terms}, value);
}

const char *mmo_take_text(MmoRun *run) {
    char *text = mmo_allocate(run, run->text.length + 1);
    memcpy(text, dt_buffer_text(&run->text), run->text.length);
    dt_buffer_truncate(&run->text, 0);
    return text;
}
