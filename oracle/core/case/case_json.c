#include "oracle/core/case/case_json.h"

#include "oracle/core/base/unicode.h"
#include "oracle/core/json/fields.h"
#include "oracle/core/tree/tree_json.h"

static const char *const case_keys[] = {"id",      "language", "fixes",    "inputs", "machine",
                                        "program", "text",     "expected", NULL};
enum { ID, LANGUAGE, FIXES, INPUTS, MACHINE, PROGRAM, TEXT, EXPECTED, KEY_COUNT };

static bool fail_in(const char *field, DtError *error) {
    return dt_fail(error, "%s: %s", field, error->message);
}

static bool read_language(const DtRegistry *registry, DtData data, DtCase *subject,
                          DtError *error) {
    DtData name;
    if (!dt_read_member(data, "language", DT_STRING, &name, error)) {
        return false;
    }
    if (name.kind == DT_ABSENT) {
        return true;
    }
    const DtRegistryRow *row = dt_find_language(registry, name.string, error);
    if (row) {
        subject->language = row->language;
    }
    return row != NULL;
}

static bool read_program(DtData data, DtArena *arena, DtCase *subject, DtError *error) {
    DtData tree = dt_optional_member(data, "program");
    DtData text;
    if (!dt_read_member(data, "text", DT_STRING, &text, error)) {
        return false;
    }
    if (tree.kind == DT_STRING) {
        return dt_fail(error, "program: expected a syntax tree, but found a string; a program's "
                              "text goes in the field \"text\"");
    }
    if (tree.kind != DT_ABSENT) {
        return dt_tree_from_data(subject->language->schema, tree, arena, &subject->program, error);
    }
    if (text.kind == DT_ABSENT) {
        return dt_fail(error, "a case needs the field \"program\" or \"text\"");
    }
    return subject->language->syntax->parse(dt_skip_byte_order_mark(text.string), arena, subject,
                                            error);
}

static bool read_fixes(DtData data, DtCase *subject, DtError *error) {
    DtData fixes = dt_optional_member(data, "fixes");
    return fixes.kind == DT_ABSENT ||
           dt_fixes_from_data(subject->language, fixes, &subject->fixes, error) ||
           fail_in("fixes", error);
}

static bool read_inputs(DtData data, DtArena *arena, DtCase *subject, DtError *error) {
    DtData inputs;
    if (!dt_read_member(data, "inputs", DT_OBJECT, &inputs, error)) {
        return false;
    }
    for (size_t i = 0; i < inputs.count; i++) {
        if (!dt_check_datum(subject->language, inputs.items[i], error)) {
            return fail_in(dt_format(arena, "inputs.%s", inputs.keys[i]), error);
        }
    }
    subject->inputs = dt_merge_objects(arena, subject->inputs, inputs);
    return true;
}

static bool read_machine(DtData data, DtArena *arena, DtCase *subject, DtError *error) {
    DtData machine = dt_optional_member(data, "machine");
    return machine.kind == DT_ABSENT ||
           dt_read_machine(subject->language, machine, subject->machine, arena, &subject->machine,
                           error) ||
           fail_in("machine", error);
}

// Unknown fields are refused here, since a misspelt one would go unchecked.
static bool read_expected(DtData data, DtArena *arena, DtCase *subject, DtError *error) {
    static const char *const keys[] = {"status", "value", "store", "time",
                                       "reason", "rule",  "id",    NULL};
    DtData expected;
    if (!dt_read_member(data, "expected", DT_OBJECT, &expected, error)) {
        return false;
    }
    if (expected.kind == DT_ABSENT) {
        return true;
    }
    DtOutcome *outcome = DT_NEW(arena, DtOutcome);
    subject->expected = outcome;
    return (dt_check_keys(expected, keys, error) &&
            dt_outcome_from_data(expected, outcome, error)) ||
           fail_in("expected", error);
}

bool dt_case_from_data(const DtRegistry *registry, const DtLanguage *usual, DtData data,
                       DtArena *arena, DtCase *subject, DtError *error) {
    *subject = (DtCase){.language = usual ? usual : registry->rows[0].language};
    if (data.kind != DT_OBJECT) {
        return dt_fail(error, "a case is a JSON object, not %s%s", dt_data_kind_name(data),
                       data.kind == DT_ARRAY ? "; write several cases one to a line" : "");
    }
    DtData id;
    if (!dt_read_member(data, "id", DT_STRING, &id, error)) {
        return false;
    }
    subject->id = id.kind == DT_STRING ? id.string : NULL;
    // The program comes first, so that the case's own fields override the header of its text.
    return dt_check_keys(data, case_keys, error) && read_language(registry, data, subject, error) &&
           read_program(data, arena, subject, error) && read_fixes(data, subject, error) &&
           read_inputs(data, arena, subject, error) && read_machine(data, arena, subject, error) &&
           read_expected(data, arena, subject, error);
}

bool dt_case_parse(const DtRegistry *registry, const char *json, size_t length, DtArena *arena,
                   DtCase *subject, DtError *error) {
    DtData data;
    *subject = (DtCase){0};
    return dt_json_parse(json, length, arena, &data, error) &&
           dt_case_from_data(registry, NULL, data, arena, subject, error);
}

static DtData program_text(const DtCase *subject, DtArena *arena) {
    DtBuffer text = {0};
    subject->language->syntax->print(&text, subject->program);
    return dt_string(dt_keep_text(arena, &text));
}

DtData dt_case_to_data(const DtCase *subject, unsigned parts, DtArena *arena) {
    const DtLanguage *language = subject->language;
    DtData items[KEY_COUNT] = {
        [ID] = dt_string_or_absent(subject->id),
        [LANGUAGE] = dt_string(language->name),
        [FIXES] = dt_fixes_to_data(language, subject->fixes, arena),
    };
    if (subject->inputs.count) {
        items[INPUTS] = subject->inputs;
    }
    if (subject->machine) {
        items[MACHINE] = language->write_machine(subject->machine, arena);
    }
    if (parts & DT_WITH_PROGRAM) {
        items[PROGRAM] = dt_tree_to_data(language->schema, subject->program, arena);
    }
    if (parts & DT_WITH_TEXT) {
        items[TEXT] = program_text(subject, arena);
    }
    if ((parts & DT_WITH_EXPECTED) && subject->expected) {
        items[EXPECTED] = dt_outcome_to_data(subject->expected, NULL, arena);
    }
    return dt_object_of_present(arena, case_keys, items, KEY_COUNT);
}

void dt_put_case(DtBuffer *out, const DtCase *subject, unsigned parts, DtArena *scratch) {
    DtArenaMark mark = dt_arena_mark(scratch);
    dt_put_json(out, dt_case_to_data(subject, parts, scratch));
    dt_arena_release(scratch, mark);
}
