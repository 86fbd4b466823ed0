// The fixes, inputs and machine settings that may stand before a program.
#include "oracle/core/json/fields.h"
#include "oracle/newspeak/datum.h"
#include "oracle/newspeak/machine.h"
#include "oracle/newspeak/newspeak.h"
#include "oracle/newspeak/syntax/parser.h"
#include "oracle/newspeak/syntax/printer.h"

#include <stdlib.h>

// The datum of a union, from the flavours that follow its value.
static DtData parse_member_of_union(DtParser *p, DtData value) {
    DtList flavours = ns_parse_flavours(p);
    DtData *items = DT_NEW_ARRAY(p->arena, DtData, flavours.count);
    for (size_t i = 0; i < flavours.count; i++) {
        const NsFlavour *flavour = (const NsFlavour *)flavours.items[i];
        DtData power = flavour->power.present ? dt_number(flavour->power.value) : (DtData){0};
        items[i] =
            DT_OBJECT_OF(p->arena, {"name", dt_string(flavour->name.bytes)}, {"power", power});
    }
    return DT_OBJECT_OF(p->arena, {"flavours", dt_array(items, flavours.count)}, {"value", value});
}

// A whole number beyond 2^53 keeps its digits, as it does when read from JSON.
static DtData parse_number(DtParser *p) {
    DtData number = dt_number(ns_parse_number(p));
    const char *digits = p->previous.text.bytes + strspn(p->previous.text.bytes, "0");
    if (p->previous.kind == TK_INTEGER && strtoll(digits, NULL, 10) > DT_MOST_EXACT) {
        number.digits = dt_format(p->arena, "%s%s", number.number < 0 ? "-" : "", digits);
    }
    return number;
}

static DtData parse_datum(DtParser *p, unsigned level);

// list = "[" [datum {"," datum}] "]" | "(" datum {"," datum} ")", where "(" datum ")" only groups
static DtData parse_list(DtParser *p, unsigned level) {
    DtOpener opener = dt_open(p, p->token.kind);
    DtData *items = NULL;
    size_t count = 0;
    bool more = opener.kind == TK_OPEN || !dt_at(p, TK_CLOSE_SQUARE);
    while (more) {
        items = dt_grow(p->arena, items, count, sizeof(DtData));
        items[count++] = parse_datum(p, level + 1);
        more = dt_accept(p, TK_COMMA) && !dt_at(p, TK_CLOSE) && !dt_at(p, TK_CLOSE_SQUARE);
    }
    bool groups = opener.kind == TK_OPEN && count == 1 && p->previous.kind != TK_COMMA;
    dt_close(p, opener);
    return groups ? items[0] : dt_array(items, count);
}

// object = "{" string ":" datum {"," string ":" datum} "}"
static DtData parse_object(DtParser *p, unsigned level) {
    DtOpener opener = dt_open(p, TK_OPEN_CURLY);
    DtMembers members = {0};
    do {
        DtToken key = p->token;
        if (!dt_accept(p, TK_STRING)) {
            dt_expected(p, "a JSON key; a union's value comes before its flavours, as in 5 {m}");
        }
        dt_expect(p, TK_COLON);
        dt_add_member(p, &members, key.text.bytes, parse_datum(p, level + 1), key.place);
    } while (dt_accept(p, TK_COMMA));
    dt_close(p, opener);
    return dt_object_of_members(p, members);
}

// datum = (signed | "true" | "false" | "void" | "null" | string | list | object) [flavours]
static DtData parse_datum(DtParser *p, unsigned level) {
    DtData datum = dt_null();
    dt_check_chain(p, level);
    if (dt_at(p, TK_OPEN_SQUARE) || dt_at(p, TK_OPEN)) {
        datum = parse_list(p, level);
    } else if (dt_at(p, TK_OPEN_CURLY)) {
        datum = parse_object(p, level);
    } else if (dt_accept(p, TK_TRUE) || dt_accept(p, TK_FALSE)) {
        datum = dt_bool(p->previous.kind == TK_TRUE);
    } else if (dt_accept(p, TK_STRING)) {
        datum = dt_string(p->previous.text.bytes);
    } else if (dt_at(p, TK_MINUS) || dt_at(p, TK_INTEGER) || dt_at(p, TK_REAL)) {
        datum = parse_number(p);
    } else if (!dt_accept_word(p, "void") && !dt_accept_word(p, "null")) {
        dt_expected(p, "a number, true, false, void or a list in brackets");
    }
    return dt_at(p, TK_OPEN_CURLY) ? parse_member_of_union(p, datum) : datum;
}

DtData ns_parse_datum(DtParser *p) {
    DtPlace place = p->token.place;
    DtData datum = parse_datum(p, 0);
    if (!ns_check_datum(datum, p->error)) {
        dt_refuse_with_error(p, place);
    }
    return datum;
}

// machine setting = word "=" signed
// cost = word "=" signed [".." signed]
static void parse_machine_setting(DtParser *p, bool is_cost, DtCase *subject) {
    DtToken name = p->token;
    if (!dt_advance_if(p, dt_at_name(p) || name.kind >= TK_FIRST_KEYWORD)) {
        dt_expected(p, is_cost ? "the name of a cost" : "the name of a setting");
    }
    dt_expect(p, TK_EQ);
    DtData value = parse_number(p);
    DtData setting = {0};
    if (is_cost) {
        DtData ends[] = {value, dt_accept(p, TK_DOTS) ? parse_number(p) : value};
        DtData cost = dt_array(dt_duplicate(p->arena, ends, sizeof ends), 2);
        setting = dt_with_member(p->arena, setting, "costs",
                                 dt_with_member(p->arena, setting, name.text.bytes, cost));
    } else {
        setting = dt_with_member(p->arena, setting, name.text.bytes, value);
    }
    if (!ns_read_machine(setting, subject->machine, p->arena, &subject->machine, p->error)) {
        dt_refuse_with_error(p, name.place);
    }
}

// own setting = "cost" cost {"," cost} | "machine" machine setting {"," machine setting}
static bool parse_machine(DtParser *p, DtCase *subject) {
    bool is_cost = dt_accept_setting(p, "cost");
    if (!is_cost && !dt_accept_setting(p, "machine")) {
        return false;
    }
    do {
        parse_machine_setting(p, is_cost, subject);
    } while (dt_accept(p, TK_COMMA));
    return true;
}

// program = settings block
static DtNode *parse_program(DtParser *p) {
    DtNode *program = ns_parse_block(p, NULL);
    dt_expect_end(p, "the end of the program");
    return program;
}

const DtSettingsSyntax ns_settings = {
    .language = &ns_language,
    .lexicon = &ns_lexicon,
    .parse_program = parse_program,
    .parse_datum = ns_parse_datum,
    .print_datum = ns_print_datum,
    .parse_other = parse_machine,
};
