// The members of a descriptor that a language may leave out.
#include "oracle/core/case/language.h"

bool dt_read_machine(const DtLanguage *language, DtData data, const void *base, DtArena *arena,
                     const void **machine, DtError *error) {
    if (language->read_machine) {
        return language->read_machine(data, base, arena, machine, error);
    }
    *machine = NULL;
    return (data.kind == DT_OBJECT && data.count == 0) ||
           dt_fail(error, "%s has no machine settings", language->name);
}

bool dt_check_datum(const DtLanguage *language, DtData datum, DtError *error) {
    return language->check_datum ? language->check_datum(datum, error)
                                 : dt_fail(error, "%s programs take no inputs", language->name);
}

bool dt_parse_datum(const DtLanguage *language, const char *source, DtArena *arena, DtData *datum,
                    DtError *error) {
    *datum = dt_null();
    return (!language->syntax->parse_datum ||
            language->syntax->parse_datum(source, arena, datum, error)) &&
           dt_check_datum(language, *datum, error);
}

bool dt_find_violation(const DtCase *subject, const DtOutcome *outcome, DtArena *arena,
                       DtViolation *violation) {
    const DtLanguage *language = subject->language;
    if (outcome->status == DT_OK && language->find_violation) {
        return language->find_violation(outcome, arena, violation);
    }
    if (outcome->status == DT_ERROR && language->is_well_typed &&
        language->is_well_typed(subject, arena)) {
        *violation = (DtViolation){.what = "a well-typed program is stuck"};
        return true;
    }
    return false;
}
