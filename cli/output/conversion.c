#include "cli/output/conversion.h"

#include "oracle/core/case/case_json.h"
#include "oracle/core/json/fields.h"

// Whether the case's own `machine` field says all, or the header of its text added to it.
static bool states_whole_machine(const DtCaseEntry *entry, DtData whole, DtArena *arena) {
    const DtLanguage *language = entry->subject.language;
    const void *machine = NULL;
    if (!language->write_machine) {
        return true;
    }
    DtError ignored;
    if (!dt_read_machine(language, dt_member(entry->fields, "machine"), NULL, arena, &machine,
                         &ignored)) {
        return false;
    }
    DtData own = language->write_machine(machine, arena);
    return dt_data_equal(&own, &whole);
}

DtData dt_convert_entry(const DtCli *cli, const DtCaseEntry *entry, unsigned part, DtArena *arena) {
    static const char *const keys[] = {"id",      "language", "fixes", "inputs",
                                       "machine", "program",  "text",  "expected"};
    enum { ID, LANGUAGE, FIXES, INPUTS, MACHINE, PROGRAM, TEXT, EXPECTED, KEY_COUNT };
    const DtCase *subject = &entry->subject;
    DtData fresh = dt_case_to_data(subject, part, arena);
    if (entry->form == DT_FORM_PROGRAM) {
        return fresh;
    }
    DtData items[KEY_COUNT];
    for (size_t i = 0; i < KEY_COUNT; i++) {
        items[i] = dt_optional_member(entry->fields, keys[i]);
    }
    const bool replaced[KEY_COUNT] = {
        [LANGUAGE] = subject->language != cli->registry->rows[0].language,
        [FIXES] = items[FIXES].kind == DT_ABSENT && subject->fixes,
        [INPUTS] = subject->inputs.count > 0,
        [MACHINE] = !states_whole_machine(entry, dt_member(fresh, "machine"), arena),
        [PROGRAM] = true,
        [TEXT] = true,
    };
    for (size_t i = 0; i < KEY_COUNT; i++) {
        items[i] = replaced[i] ? dt_member(fresh, keys[i]) : items[i];
    }
    return dt_object_of_present(arena, keys, items, KEY_COUNT);
}
