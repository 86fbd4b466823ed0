// Literals, types, and the calls that have a grammar of their own.
#include "oracle/core/tree/integer.h"
#include "oracle/minimaple/syntax/parser.h"

static DtInteger integer_of(DtParser *p, const char *digits) {
    DtInteger integer = {0};
    digits += *digits == '+';
    dt_integer_parse(digits, strlen(digits), p->arena, &integer);
    return integer;
}

static DtInteger lowered(DtParser *p, DtInteger exponent, size_t places) {
    mpz_t value;
    mpz_init(value);
    dt_integer_to_mpz(exponent, value);
    mpz_sub_ui(value, value, places);
    exponent = dt_integer_from_mpz(value, p->arena);
    mpz_clear(value);
    return exponent;
}

// The caller has passed the sign, which stood at `place`.
DtNode *mm_parse_number(DtParser *p, DtPlace place, bool negative) {
    if (dt_at(p, DT_TK_INTEGER)) {
        MmInt *whole = dt_node(p, MM_INT, place);
        whole->value = dt_parse_integer(p, negative);
        return &whole->node;
    }
    const char *text = p->token.text.bytes;
    size_t before = strcspn(text, ".eE");
    const char *fraction = text + before + (text[before] == '.');
    size_t places = strcspn(fraction, "eE");
    MmFloat *real = dt_node(p, MM_FLOAT, place);
    real->mantissa = integer_of(p, dt_format(p->arena, "%s%.*s%.*s", negative ? "-" : "",
                                             (int)before, text, (int)places, fraction));
    real->exponent =
        lowered(p, integer_of(p, fraction[places] ? fraction + places + 1 : "0"), places);
    dt_advance(p);
    return &real->node;
}

// Strings with only space between them are one.
DtNode *mm_parse_string(DtParser *p) {
    MmString *string = dt_node(p, MM_STRING, p->token.place);
    DtNames parts = {0};
    size_t length = 0;
    if (!dt_accept(p, DT_TK_STRING)) {
        dt_expected(p, "a string");
    }
    do {
        dt_append_name(p, &parts, p->previous.text);
        length += p->previous.text.length;
    } while (dt_accept(p, DT_TK_STRING));
    char *whole = dt_alloc(p->arena, length + 1);
    char *next = whole;
    for (size_t i = 0; i < parts.count; i++) {
        next = stpcpy(next, parts.items[i].bytes);
    }
    string->value = dt_text(whole);
    return &string->node;
}

// Where a bracket or a comma must follow, so that an operator would belong to the type.
DtNode *mm_parse_enclosed_type(DtParser *p) {
    DtNode *type = mm_parse_type(p);
    mm_outside_if_at(p, MM_TK_EQ, "the type of an equation");
    mm_outside_if_at(p, MM_TK_DOTS, "the type of a range");
    mm_outside_if_at(p, MM_TK_OPEN, "a compound type with arguments");
    return type;
}

// An opening bracket, types with commas between them, and the closing bracket.
static DtList parse_types(DtParser *p, unsigned bracket, bool may_be_empty) {
    DtOpener opener = dt_open(p, bracket);
    DtList types = {0};
    if (!may_be_empty || !dt_at(p, bracket + 1)) {
        types = dt_parse_list(p, mm_parse_enclosed_type, MM_TK_COMMA);
    }
    dt_close(p, opener);
    return types;
}

static DtNode *parse_one_type(DtParser *p, unsigned bracket) {
    DtList types = parse_types(p, bracket, false);
    if (types.count > 1) {
        dt_refuse(p, dt_place_of(types.items[1]),
                  "one type goes here; for a choice, write Or(T, U)");
    }
    return types.items[0];
}

// signature = "[" type "]" "(" [types] ")"
static DtNode *parse_signature(DtParser *p, DtPlace place) {
    MmProcType *signature = dt_node(p, MM_PROC_TYPE, place);
    signature->result = parse_one_type(p, MM_TK_OPEN_SQUARE);
    signature->parameters = parse_types(p, MM_TK_OPEN, true);
    return &signature->node;
}

// The name has been passed, and a bracket is next.
static DtNode *parse_structured_type(DtParser *p, const MmName *head) {
    const char *name = head->name.bytes;
    DtPlace place = dt_place_of(&head->node);
    bool is_round = dt_at(p, MM_TK_OPEN);
    if (is_round && (strcmp(name, "list") == 0 || strcmp(name, "set") == 0)) {
        MmElement *type = dt_node(p, *name == 'l' ? MM_LIST_TYPE : MM_SET_TYPE, place);
        type->element = parse_one_type(p, MM_TK_OPEN);
        return &type->node;
    }
    if (is_round && strcmp(name, "Or") == 0) {
        return mm_items_node(p, MM_OR_TYPE, place, parse_types(p, MM_TK_OPEN, false));
    }
    if (!is_round && strcmp(name, "procedure") == 0) {
        return parse_signature(p, place);
    }
    mm_refuse_outside(
        p, place,
        dt_format(p->arena, "the type %s%s", mm_short_name(name), is_round ? "(...)" : "[...]"));
}

static DtNode *parse_type_head(DtParser *p) {
    DtPlace place = p->token.place;
    if (dt_at(p, MM_TK_QUOTE)) {
        DtOpener opener = dt_open(p, MM_TK_QUOTE);
        DtNode *type = mm_parse_enclosed_type(p);
        dt_close_with(p, opener, MM_TK_QUOTE);
        return type;
    }
    if (dt_at(p, MM_TK_OPEN)) {
        return parse_one_type(p, MM_TK_OPEN);
    }
    if (dt_at(p, MM_TK_OPEN_SQUARE)) {
        return mm_items_node(p, MM_TUPLE_TYPE, place, parse_types(p, MM_TK_OPEN_SQUARE, true));
    }
    if (dt_at(p, MM_TK_OPEN_CURLY)) {
        return mm_items_node(p, MM_BRACE_TYPE, place, parse_types(p, MM_TK_OPEN_CURLY, false));
    }
    if (dt_accept(p, MM_TK_PROC)) {
        mm_outside_if_at(p, MM_TK_OPEN, "a type that a procedure decides");
        return parse_signature(p, place);
    }
    if (dt_at(p, DT_TK_INTEGER) || dt_at(p, DT_TK_REAL) || dt_at(p, DT_TK_STRING)) {
        mm_refuse_outside(p, place, "a constant as a type");
    }
    if (!dt_at_name(p) && !dt_at(p, MM_TK_MODULE)) {
        dt_expected(p, "a type");
    }
    dt_advance(p);
    return mm_name_node(p, MM_TYPE_NAME, place, p->previous.text);
}

// type = name | "list(" type ")" | "set(" type ")" | "Or(" types ")" | "[" [types] "]"
//      | "{" types "}" | ("procedure" | "proc") signature | "'" type "'" | "(" type ")"
DtNode *mm_parse_type(DtParser *p) {
    dt_enter(p);
    DtNode *type = parse_type_head(p);
    if (type->kind == MM_TYPE_NAME && (dt_at(p, MM_TK_OPEN) || dt_at(p, MM_TK_OPEN_SQUARE))) {
        type = parse_structured_type(p, (const MmName *)type);
    }
    dt_leave(p);
    return type;
}

// "seq(" expression "," name ("=" | "in") expression ["," expression] ")"
static DtNode *parse_seq(DtParser *p, DtPlace place) {
    MmSeq *seq = dt_node(p, MM_SEQ, place);
    seq->body = mm_parse_expression(p);
    if (!dt_at(p, MM_TK_CLOSE)) {
        dt_expect(p, MM_TK_COMMA);
    }
    if (!dt_at_name(p) || (dt_peek(p, 1) != MM_TK_EQ && dt_peek(p, 1) != MM_TK_IN)) {
        mm_refuse_outside(p, place, "seq with no counter, such as i = 1 .. n or x in L,");
    }
    seq->counter = dt_parse_name(p);
    dt_advance(p);
    seq->over = mm_parse_operators(p, MM_LEVEL_RANGE);
    seq->step = dt_accept(p, MM_TK_COMMA) ? mm_parse_expression(p) : NULL;
    return &seq->node;
}

// "type(" expression "," type ")"
static DtNode *parse_type_test(DtParser *p, DtPlace place) {
    MmTypeTest *test = dt_node(p, MM_TYPE_TEST, place);
    test->operand = mm_parse_expression(p);
    dt_expect(p, MM_TK_COMMA);
    test->type = mm_parse_enclosed_type(p);
    return &test->node;
}

// "eval(" expression ")" | "eval(" name ", 1)"
static DtNode *parse_eval(DtParser *p, DtPlace place) {
    MmOperand *eval = dt_node(p, MM_EVAL, place);
    eval->operand = mm_parse_expression(p);
    if (!dt_accept(p, MM_TK_COMMA)) {
        return &eval->node;
    }
    if (eval->operand->kind != MM_NAME || !dt_at(p, DT_TK_INTEGER) ||
        strcmp(p->token.text.bytes, "1") != 0) {
        mm_refuse_outside(p, place, "eval in any form but eval(e) and eval(name, 1)");
    }
    dt_advance(p);
    return mm_name_node(p, MM_EVAL_ONCE, place, ((MmName *)eval->operand)->name);
}

// field = (name | "'" name "'" | string) ["=" expression]
static DtNode *parse_field(DtParser *p) {
    MmField *field = dt_node(p, MM_FIELD, p->token.place);
    bool is_quoted = dt_accept(p, MM_TK_QUOTE);
    field->name = dt_accept(p, DT_TK_STRING) ? p->previous.text : dt_parse_name(p);
    if (is_quoted) {
        dt_expect(p, MM_TK_QUOTE);
    }
    mm_outside_if_at(p, MM_TK_HAS_TYPE, "a record's field with a type");
    field->value = dt_accept(p, MM_TK_EQ) ? mm_parse_operators(p, MM_LEVEL_RANGE) : NULL;
    return &field->node;
}

// "Record(" [field {"," field}] ")"
static DtNode *parse_record(DtParser *p, DtPlace place) {
    DtList fields = {0};
    if (!dt_at(p, MM_TK_CLOSE)) {
        fields = dt_parse_list(p, parse_field, MM_TK_COMMA);
    }
    return mm_items_node(p, MM_RECORD, place, fields);
}

// "Float(" integer ["," integer] ")"
static DtNode *parse_float(DtParser *p, DtPlace place) {
    DtList parts = mm_parse_expressions(p);
    DtNode *last = parts.items[parts.count - 1];
    if (parts.count > 2 || parts.items[0]->kind != MM_INT || last->kind != MM_INT) {
        mm_refuse_outside(p, place, "Float of anything but two whole numbers in digits");
    }
    MmFloat *real = dt_node(p, MM_FLOAT, place);
    real->mantissa = ((MmInt *)parts.items[0])->value;
    real->exponent = parts.count == 2 ? ((MmInt *)last)->value : (DtInteger){0};
    return &real->node;
}

// The name, which stood at `place`, has been passed.
DtNode *mm_parse_form(DtParser *p, MmForm form, DtPlace place) {
    static DtNode *(*const parsers[MM_FORM_NONE])(DtParser *, DtPlace) = {
        [MM_FORM_SEQ] = parse_seq,     [MM_FORM_TYPE] = parse_type_test,
        [MM_FORM_EVAL] = parse_eval,   [MM_FORM_RECORD] = parse_record,
        [MM_FORM_FLOAT] = parse_float,
    };
    DtOpener opener = dt_open(p, MM_TK_OPEN);
    DtNode *node = parsers[form](p, place);
    dt_close(p, opener);
    return node;
}
