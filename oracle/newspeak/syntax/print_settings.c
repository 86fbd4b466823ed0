// The fixes, machine settings and inputs of a case, as lines that stand before its program.
#include "oracle/newspeak/machine.h"
#include "oracle/newspeak/syntax/printer.h"

// A number, or a cost's two ends.
static void put_amount(DtBuffer *out, DtData amount) {
    bool is_pair = amount.kind == DT_ARRAY;
    dt_put_number(out, is_pair ? amount.items[0].number : amount.number);
    if (is_pair && amount.items[1].number != amount.items[0].number) {
        dt_put(out, "..");
        dt_put_number(out, amount.items[1].number);
    }
}

// The members of the object that are no objects themselves, if there are any.
static void print_amounts(DtBuffer *out, const char *word, DtData object) {
    DtLayout layout = {0};
    size_t count = 0;
    for (size_t i = 0; i < object.count; i++) {
        if (object.items[i].kind == DT_OBJECT) {
            continue;
        }
        if (count == 0) {
            dt_begin_setting(&layout, &ns_lexicon, word);
        }
        dt_write_comma(&layout, count++);
        dt_write(&layout, object.keys[i]);
        dt_write(&layout, " = ");
        put_amount(&layout.text, object.items[i]);
    }
    if (count > 0) {
        dt_finish_setting(&layout, &ns_lexicon, out);
    }
}

void ns_print_datum(DtLayout *out, DtData datum) {
    if (datum.kind == DT_ARRAY) {
        dt_group_begin(out);
        dt_write(out, "[");
        for (size_t i = 0; i < datum.count; i++) {
            dt_write_comma(out, i);
            ns_print_datum(out, datum.items[i]);
        }
        dt_write(out, "]");
        dt_group_end(out);
    } else if (datum.kind == DT_OBJECT) {
        DtData value = dt_member(datum, "value");
        dt_write(out, value.kind == DT_OBJECT ? "(" : "");
        ns_print_datum(out, value);
        dt_write(out, value.kind == DT_OBJECT ? ") " : " ");
        ns_put_flavour_data(&out->text, dt_member(datum, "flavours"), true);
    } else if (datum.kind == DT_NUMBER && datum.digits) {
        dt_write(out, datum.digits);
    } else if (datum.kind == DT_NUMBER) {
        dt_put_number(&out->text, datum.number);
    } else if (datum.kind == DT_BOOL) {
        dt_write(out, datum.boolean ? "true" : "false");
    } else {
        dt_write(out, "void");
    }
}

void ns_print_settings(DtBuffer *out, const DtCase *subject) {
    dt_print_fixes(out, &ns_settings, subject->fixes);
    DtArena arena = {0};
    DtData machine = ns_write_machine(subject->machine, &arena);
    print_amounts(out, "machine ", machine);
    print_amounts(out, "cost ", dt_member(machine, "costs"));
    dt_arena_free(&arena);
    dt_print_inputs(out, &ns_settings, subject->inputs);
}
