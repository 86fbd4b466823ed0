#include "oracle/minimaple/optimised/types.h"

#include "oracle/minimaple/optimised/numbers.h"
#include "oracle/minimaple/optimised/variables.h"
#include "oracle/minimaple/spelling.h"

// Each kind of number has six traits, as integers do. Then come the other kinds, and some of their
// values that types single out.
#define NUMBERS(traits) ((uint64_t)(traits)*010101)
#define ALL_OF(kind) (UINT64_C(077) << 6 * (kind))
#define KIND(kind) (UINT64_C(1) << (18 + (kind)))
#define TRUE_OR_FALSE (UINT64_C(1) << 40)
#define FAIL (UINT64_C(1) << 41)
#define EQUATION (UINT64_C(1) << 42)
#define RECORD (UINT64_C(1) << 43)
#define UNSIMPLIFIED (UINT64_C(1) << 44)
#define FOLLOWED (KIND(MMO_PROCEDURE) | KIND(MMO_MODULE) | RECORD)

enum { NEGATIVE = 003, ZERO = 004, POSITIVE = 060, EVEN = 025, ODD = 042 };

uint64_t mmo_object_trait(MmoValue value) {
    const MmoObject *object = value.object;
    switch (object->kind) {
    case MMO_INTEGER:
        return mmo_integer_trait(mmo_sign(value), object->items[0].limb & 1);
    case MMO_FRACTION:
    case MMO_FLOAT:
        return mmo_integer_trait(mmo_sign(value), false) << 6 * object->kind;
    case MMO_SYMBOL:
        return mmo_is_free_symbol(value)    ? KIND(MMO_SYMBOL)
               : object->detail == MMO_FAIL ? FAIL
                                            : TRUE_OR_FALSE;
    case MMO_RELATION:
        return object->detail == MM_EQ ? EQUATION : KIND(MMO_RELATION);
    case MMO_TERM:
        return mmo_is_plain(value) ? KIND(MMO_TERM) : UNSIMPLIFIED;
    case MMO_MODULE:
        return object->detail ? RECORD : KIND(MMO_MODULE);
    default:
        return KIND(object->kind);
    }
}

uint64_t mmo_traits_of_name(DtText name) {
    static const struct {
        char name[16];
        uint64_t traits;
    } types[] = {
        {"anything", UINT64_MAX},
        {"integer", ALL_OF(MMO_INTEGER)},
        {"fraction", ALL_OF(MMO_FRACTION)},
        {"float", ALL_OF(MMO_FLOAT)},
        {"string", KIND(MMO_STRING)},
        {"uneval", KIND(MMO_UNEVAL)},
        {"range", KIND(MMO_RANGE)},
        {"list", KIND(MMO_LIST)},
        {"set", KIND(MMO_SET)},
        {"rational", ALL_OF(MMO_INTEGER) | ALL_OF(MMO_FRACTION)},
        {"numeric", NUMBERS(NEGATIVE | ZERO | POSITIVE)},
        {"posint", POSITIVE},
        {"nonnegint", ZERO | POSITIVE},
        {"negint", NEGATIVE},
        {"even", EVEN},
        {"odd", ODD},
        {"positive", NUMBERS(POSITIVE)},
        {"negative", NUMBERS(NEGATIVE)},
        {"nonnegative", NUMBERS(ZERO | POSITIVE)},
        {"symbol", KIND(MMO_SYMBOL) | TRUE_OR_FALSE | FAIL},
        {"name", KIND(MMO_SYMBOL) | TRUE_OR_FALSE | FAIL},
        {"boolean", TRUE_OR_FALSE | FAIL | KIND(MMO_RELATION) | EQUATION},
        {"truefalse", TRUE_OR_FALSE},
        {"equation", EQUATION},
        {"procedure", KIND(MMO_PROCEDURE)},
        {"module", KIND(MMO_MODULE) | RECORD},
        {"record", RECORD},
    };
    for (size_t i = 0; i < DT_COUNT(types); i++) {
        if (*types[i].name == *name.bytes && strcmp(types[i].name, name.bytes) == 0) {
            return types[i].traits;
        }
    }
    return 0;
}

static DtList parts_of(const DtNode *source) {
    switch (source->kind) {
    case MM_TYPE_NAME:
    case MM_PROC_TYPE:
        return (DtList){0};
    case MM_LIST_TYPE:
    case MM_SET_TYPE:
        return (DtList){.items = &((MmElement *)source)->element, .count = 1};
    default:
        return ((const MmItems *)source)->items;
    }
}

const MmoType *mmo_compile_type(MmoRun *run, const DtNode *source) {
    DtList parts = parts_of(source);
    MmoType *type = mmo_allocate(run, sizeof *type + parts.count * sizeof *type->items);
    type->form = source->kind;
    type->source = source;
    type->count = parts.count;
    for (size_t i = 0; i < parts.count; i++) {
        type->items[i] = mmo_compile_type(run, parts.items[i]);
    }
    if (source->kind == MM_BRACE_TYPE) {
        bool is_set = parts.count == 1 && !mmo_fixed(run, MM_FIX_BRACE_TYPE);
        type->form = is_set ? MM_SET_TYPE : MM_OR_TYPE;
    } else if (source->kind == MM_TYPE_NAME) {
        DtText name = ((const MmName *)source)->name;
        type->traits = mmo_traits_of_name(name);
        type->name = type->traits ? NULL : mmo_intern(run, name);
    }
    return type;
}

MmoParameter mmo_compile_parameter(MmoRun *run, const DtNode *source) {
    const MmoType *type = source ? mmo_compile_type(run, source) : NULL;
    return (MmoParameter){(type ? type->traits : UINT64_MAX) & ~KIND(MMO_SEQUENCE), type};
}

MmoValue mmo_type_value(MmoRun *run, const MmoType *type) {
    MmoObject *object = mmo_object(run, MMO_TYPE, 0);
    object->type = type->source;
    return mmo_value(object);
}

// Whether a declared type rules a procedure out. Two types are the same tree if spelt alike.
static bool conflicts(MmoRun *run, const DtNode *declared, const DtNode *wanted) {
    mm_put_type(&run->text, wanted);
    dt_put_char(&run->text, '\0');
    size_t second = run->text.length;
    mm_put_type(&run->text, declared ? declared : wanted);
    const char *text = dt_buffer_text(&run->text);
    bool conflict = strcmp(text, "anything") != 0 && strcmp(text, text + second) != 0;
    mmo_spend(run, run->text.length / sizeof(MmoValue) + 1);
    dt_buffer_truncate(&run->text, 0);
    return conflict;
}

static bool has_signature(MmoRun *run, const MmoRoutine *routine, const MmProcType *wanted) {
    bool differs = routine->parameter_count != wanted->parameters.count;
    for (size_t i = routine->parameter_count; !differs && i-- > 0;) {
        const MmoType *declared = routine->parameters[i].type;
        differs = conflicts(run, declared ? declared->source : NULL, wanted->parameters.items[i]);
    }
    return !differs && !conflicts(run, routine->source->result, wanted->result);
}

static bool has_elements(MmoRun *run, MmoValue value, const MmoType *type) {
    bool is_tuple = type->form == MM_TUPLE_TYPE;
    bool fits = mmo_is(value, type->form == MM_SET_TYPE ? MMO_SET : MMO_LIST) &&
                (!is_tuple || value.object->count == type->count);
    for (size_t i = 0; fits && i < value.object->count; i++) {
        fits = mmo_has_type(run, mmo_item(value, i), type->items[is_tuple ? i : 0]);
    }
    return fits;
}

bool mmo_has_type(MmoRun *run, MmoValue value, const MmoType *type) {
    mmo_descend(run);
    uint64_t trait = mmo_trait(value);
    if (type->traits & trait) {
        return true;
    }
    if (type->name) {
        mmo_require(run, type->name->type, "a type is not defined");
        return mmo_has_type(run, value, type->name->type);
    }
    if (type->form == MM_OR_TYPE) {
        bool fits = false;
        for (size_t i = 0; !fits && i < type->count; i++) {
            fits = mmo_has_type(run, value, type->items[i]);
        }
        return fits;
    }
    mmo_require(run, trait != UNSIMPLIFIED, "the type of a term that may simplify is not known");
    switch (type->form) {
    case MM_TYPE_NAME:
        return type->traits & FOLLOWED && type->traits & mmo_trait(mmo_follow(run, value));
    case MM_PROC_TYPE:
        value = mmo_follow(run, value);
        return mmo_is(value, MMO_PROCEDURE) &&
               has_signature(run, value.object->routine, (const MmProcType *)type->source);
    default:
        return has_elements(run, value, type);
    }
}
