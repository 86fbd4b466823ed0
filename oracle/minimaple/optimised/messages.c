// The placeholders in an exception's text. They are found by looking back from each digit.
#include "oracle/minimaple/optimised/compounds.h"
#include "oracle/minimaple/optimised/numbers.h"
#include "oracle/minimaple/optimised/print.h"

static const char digits[] = "0123456789";

// The bytes before a digit that make it a placeholder: 1 for `%`, 2 for `%-`, and otherwise 0.
static size_t lead_of(const char *text, const char *digit) {
    if (digit - text >= 2 && *digit != '0' && memcmp(digit - 2, "%-", 2) == 0) {
        return 2;
    }
    return digit > text && digit[-1] == '%';
}

// A bit for each number that a placeholder has.
static unsigned numbers_in(const char *text) {
    unsigned numbers = 0;
    for (const char *at = text; (at = strpbrk(at, digits)); at++) {
        numbers |= lead_of(text, at) ? 1U << (*at - '0') : 0;
    }
    return numbers;
}

bool mmo_is_well_filled(MmoRun *run, MmoValue exception) {
    DtText text = mmo_text(mmo_item(exception, 0));
    mmo_spend(run, text.length);
    unsigned numbers = numbers_in(text.bytes), count = exception.object->count - 1;
    return numbers & 1 || (count <= 9 && (numbers | 1) >> count == 1);
}

static const char *ordinal_ending(MmoRun *run, MmoValue value) {
    static const char *const endings[] = {"th", "st", "nd", "rd"};
    if (!mmo_is(value, MMO_INTEGER) || mmo_sign(value) < 0) {
        return "";
    }
    int64_t tail = mmo_untag(mmo_modulo(run, value, mmo_small(100)));
    return endings[tail / 10 == 1 || tail % 10 > 3 ? 0 : tail % 10];
}

// Parameter 0 is the sequence of the others.
void mmo_put_message(MmoRun *run, MmoValue exception) {
    const char *text = mmo_text(mmo_item(exception, 0)).bytes, *unwritten = text;
    size_t count = exception.object->count - 1;
    MmoValue all = mmo_sequence(run, exception.object->items + 1, count);
    for (const char *at = text; (at = strpbrk(at, digits)); at++) {
        size_t lead = lead_of(text, at), number = (size_t)(*at - '0');
        if (lead && number <= count) {
            MmoValue parameter = number ? mmo_item(exception, number) : all;
            dt_put_bytes(&run->text, unwritten, (size_t)(at - unwritten) - lead);
            mmo_put_value(run, parameter, MMO_PLAIN_TERMS);
            dt_put(&run->text, lead == 2 ? ordinal_ending(run, parameter) : "");
            unwritten = at + 1;
        }
    }
    dt_put(&run->text, unwritten);
    if (count && !numbers_in(text)) {
        dt_put(&run->text, ", ");
        mmo_put_value(run, all, MMO_PLAIN_TERMS);
    }
}
