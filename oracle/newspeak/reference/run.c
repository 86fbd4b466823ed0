#include "oracle/newspeak/reference/run.h"

#include "oracle/newspeak/reference/describe.h"

#include <math.h>
#include <stdarg.h>

bool nsr_attempt(NsrRun *run, void (*work)(NsrRun *run, void *argument), void *argument) {
    jmp_buf escape;
    jmp_buf *outer = run->escape;
    unsigned depth = run->depth;
    run->escape = &escape;
    if (setjmp(escape) != 0) {
        run->escape = outer;
        run->depth = depth;
        return false;
    }
    work(run, argument);
    run->escape = outer;
    return true;
}

static void put_argument(DtBuffer *out, char directive, va_list *arguments) {
    switch (directive) {
    case 's':
        dt_put(out, va_arg(*arguments, const char *));
        break;
    case 'n':
        dt_put_format(out, "'%s'", va_arg(*arguments, DtText).bytes);
        break;
    case 'd':
        dt_put_integer(out, va_arg(*arguments, int64_t));
        break;
    case 'g':
        dt_put_number(out, va_arg(*arguments, double));
        break;
    case 'i':
        nsr_put_interval(out, va_arg(*arguments, NsInterval));
        break;
    case 'S':
        nsr_put_set(out, va_arg(*arguments, NsrSet));
        break;
    case 'F':
        nsr_put_flavours(out, va_arg(*arguments, NsrFlavours));
        break;
    default:
        nsr_put_type(out, va_arg(*arguments, const NsrType *));
        break;
    }
}

static const char *compose(DtArena *arena, const char *message, va_list *arguments) {
    DtBuffer text = {0};
    for (const char *at = message; *at; at++) {
        if (*at == '%') {
            put_argument(&text, *++at, arguments);
        } else {
            dt_put_char(&text, *at);
        }
    }
    const char *composed = dt_text_copy(arena, text.bytes, text.length).bytes;
    dt_buffer_free(&text);
    return composed;
}

void nsr_reject(NsrRun *run, NsrRule rule, const char *message, ...) {
    nsr_use(run, rule);
    run->outcome =
        (DtOutcome){.status = DT_ERROR, .rule = nsr_rules[rule].name, .place = run->node};
    if (!run->terse) {
        va_list arguments;
        va_start(arguments, message);
        run->outcome.reason = compose(run->arena, message, &arguments);
        va_end(arguments);
    }
    longjmp(*run->escape, 1);
}

void nsr_limit(NsrRun *run, const char *reason) {
    run->outcome = (DtOutcome){.status = DT_LIMIT, .reason = reason, .place = run->node};
    longjmp(*run->escape, 1);
}

void nsr_overflow(NsrRun *run) {
    run->outcome = (DtOutcome){.status = DT_LIMIT,
                               .is_overflow = true,
                               .reason = "a whole number passed 2^53",
                               .place = run->node};
    longjmp(*run->escape, 1);
}

void nsr_require_fix(NsrRun *run, NsFix fix, const char *construct) {
    if (!nsr_fixed(run, fix)) {
        nsr_reject(run, ERROR_NEEDS_FIX,
                   "as published, %s is always an error; the fix %s allows it", construct,
                   ns_fixes[fix].name);
    }
}

double nsr_finite(NsrRun *run, double number) {
    if (!isfinite(number)) {
        nsr_reject(run, ERROR_NOT_FINITE, "a real result is not finite");
    }
    return number + 0.0;
}

int64_t nsr_floor(NsrRun *run, double number) {
    if (fabs(nsr_finite(run, number)) > (double)DT_MOST_EXACT) {
        nsr_overflow(run);
    }
    return (int64_t)floor(number);
}

int64_t nsr_ceiling(NsrRun *run, double number) {
    return -nsr_floor(run, -number);
}
