// Expressions, with no more brackets than Maple needs.
#include "oracle/core/tree/integer.h"
#include "oracle/minimaple/spelling.h"
#include "oracle/minimaple/syntax/printer.h"

// Beyond this many zeros after the point, a float is written with an exponent.
enum { MOST_LEADING_ZEROS = 6 };

// What may stand somewhere without brackets.
typedef struct {
    MmLevel least;
    bool takes_sign; // Maple allows none after an arithmetic operator
} Slot;

static void print_in_slot(DtLayout *out, const DtNode *node, Slot slot);

static bool is_number(const DtNode *node) {
    return node->kind == MM_INT || node->kind == MM_FLOAT;
}

static bool is_negative(const DtNode *number) {
    DtInteger digits = number->kind == MM_INT ? ((const MmInt *)number)->value
                                              : ((const MmFloat *)number)->mantissa;
    return digits.digits ? *digits.digits == '-' : digits.value < 0;
}

static void put_float(DtBuffer *out, const MmFloat *real) {
    DtBuffer mantissa = {0};
    dt_put_whole(&mantissa, real->mantissa);
    size_t sign = is_negative(&real->node);
    const char *digits = dt_buffer_text(&mantissa) + sign;
    int64_t count = (int64_t)(mantissa.length - sign);
    int64_t places = real->exponent.digits ? -1 : -real->exponent.value;
    dt_put(out, sign ? "-" : "");
    if (places < 0 || places > count + MOST_LEADING_ZEROS) {
        dt_put_format(out, "%se", digits);
        dt_put_whole(out, real->exponent);
    } else if (places < count) {
        dt_put_format(out, "%.*s.%s", (int)(count - places), digits, digits + count - places);
    } else {
        dt_put_format(out, "0.%.*s%s", (int)(places - count), "000000", digits);
    }
    dt_buffer_free(&mantissa);
}

void mm_print_expressions(DtLayout *out, DtList items) {
    dt_group_begin(out);
    for (size_t i = 0; i < items.count; i++) {
        dt_write_comma(out, i);
        mm_print_expression(out, items.items[i]);
    }
    dt_group_end(out);
}

static void print_between(DtLayout *out, const char *open, DtList items, const char *close) {
    dt_write(out, open);
    mm_print_expressions(out, items);
    dt_write(out, close);
}

void mm_print_in_brackets(DtLayout *out, const DtNode *node) {
    dt_write(out, "(");
    mm_print_expression(out, node);
    dt_write(out, ")");
}

// Whether a minus before the product would join its first factor.
static bool starts_with_number(const DtNode *node) {
    while (node->kind == MM_BINARY &&
           mm_operators[((const MmBinary *)node)->op].level == MM_LEVEL_PRODUCT) {
        node = ((const MmBinary *)node)->left;
    }
    return is_number(node);
}

static void print_unary(DtLayout *out, const MmUnary *unary) {
    dt_write(out, unary->op == MM_NOT ? "not " : unary->op == MM_NEG ? "-" : "+");
    if (unary->op == MM_NOT) {
        print_in_slot(out, unary->operand, (Slot){MM_LEVEL_NOT, true});
    } else if (unary->op == MM_NEG && starts_with_number(unary->operand)) {
        mm_print_in_brackets(out, unary->operand);
    } else {
        print_in_slot(out, unary->operand, (Slot){MM_LEVEL_PRODUCT, false});
    }
}

static void print_binary(DtLayout *out, const MmBinary *binary, bool takes_sign) {
    MmOperator row = mm_operators[binary->op];
    bool is_tight = binary->op == MM_POW || binary->op == MM_DIV;
    dt_group_begin(out);
    print_in_slot(out, binary->left, (Slot){row.left, takes_sign});
    if (!is_tight) {
        dt_break(out, DT_BREAK_FILL);
    }
    dt_write(out, mm_binary_signs[binary->op]);
    dt_write(out, is_tight ? "" : " ");
    print_in_slot(out, binary->right, (Slot){row.right, row.level < MM_LEVEL_MOD});
    dt_group_end(out);
}

// A name such as seq goes in brackets where it is a plain procedure's.
static void print_selected(DtLayout *out, const DtNode *of, bool is_called) {
    if (is_number(of) || of->kind == MM_PROC || of->kind == MM_MODULE ||
        (is_called && of->kind == MM_NAME &&
         mm_form_named(((const MmName *)of)->name) != MM_FORM_NONE)) {
        mm_print_in_brackets(out, of);
    } else {
        print_in_slot(out, of, (Slot){MM_LEVEL_POSTFIX, false});
    }
}

static void print_application(DtLayout *out, const MmApply *apply) {
    bool is_call = apply->node.kind == MM_CALL;
    print_selected(out, apply->of, is_call);
    print_between(out, is_call ? "(" : "[", apply->args, is_call ? ")" : "]");
}

static void print_equated(DtLayout *out, DtText name, const DtNode *value) {
    mm_put_name(&out->text, name);
    if (value) {
        dt_write(out, " = ");
        print_in_slot(out, value, (Slot){MM_LEVEL_RANGE, true});
    }
}

static void print_seq(DtLayout *out, const MmSeq *seq) {
    dt_group_begin(out);
    dt_write(out, "seq(");
    mm_print_expression(out, seq->body);
    dt_write_comma(out, 1);
    print_equated(out, seq->counter, seq->over);
    if (seq->step) {
        dt_write_comma(out, 2);
        mm_print_expression(out, seq->step);
    }
    dt_write(out, ")");
    dt_group_end(out);
}

static void print_record(DtLayout *out, DtList fields) {
    dt_group_begin(out);
    dt_write(out, "Record(");
    for (size_t i = 0; i < fields.count; i++) {
        const MmField *field = (const MmField *)fields.items[i];
        dt_write_comma(out, i);
        print_equated(out, field->name, field->value);
    }
    dt_write(out, ")");
    dt_group_end(out);
}

static void print_form(DtLayout *out, const DtNode *node) {
    switch (node->kind) {
    case MM_QUOTE:
        dt_write(out, "'");
        mm_print_sequence(out, ((const MmOperand *)node)->operand);
        dt_write(out, "'");
        break;
    case MM_EVAL:
        dt_write(out, "eval");
        mm_print_in_brackets(out, ((const MmOperand *)node)->operand);
        break;
    case MM_EVAL_ONCE:
        dt_write(out, "eval(");
        mm_put_name(&out->text, ((const MmName *)node)->name);
        dt_write(out, ", 1)");
        break;
    case MM_TYPE_TEST:
        dt_write(out, "type(");
        mm_print_expression(out, ((const MmTypeTest *)node)->operand);
        dt_write(out, ", ");
        mm_put_type(&out->text, ((const MmTypeTest *)node)->type);
        dt_write(out, ")");
        break;
    case MM_SEQ:
        print_seq(out, (const MmSeq *)node);
        break;
    case MM_RECORD:
        print_record(out, ((const MmItems *)node)->items);
        break;
    default:
        mm_print_procedure(out, (const MmProc *)node);
        break;
    }
}

static void print_bare(DtLayout *out, const DtNode *node, bool takes_sign) {
    switch (node->kind) {
    case MM_INT:
        dt_put_whole(&out->text, ((const MmInt *)node)->value);
        break;
    case MM_FLOAT:
        put_float(&out->text, (const MmFloat *)node);
        break;
    case MM_STRING:
        mm_put_string(&out->text, ((const MmString *)node)->value);
        break;
    case MM_NAME:
        mm_put_name(&out->text, ((const MmName *)node)->name);
        break;
    case MM_SEQUENCE:
        print_between(out, "(", ((const MmItems *)node)->items, ")");
        break;
    case MM_LIST:
        print_between(out, "[", ((const MmItems *)node)->items, "]");
        break;
    case MM_SET:
        print_between(out, "{", ((const MmItems *)node)->items, "}");
        break;
    case MM_UNARY:
        print_unary(out, (const MmUnary *)node);
        break;
    case MM_BINARY:
        print_binary(out, (const MmBinary *)node, takes_sign);
        break;
    case MM_INDEX:
    case MM_CALL:
        print_application(out, (const MmApply *)node);
        break;
    case MM_MEMBER:
        print_selected(out, ((const MmMember *)node)->of, false);
        dt_write(out, ":-");
        mm_put_name(&out->text, ((const MmMember *)node)->name);
        break;
    default:
        print_form(out, node);
        break;
    }
}

static bool fits(const DtNode *node, Slot slot) {
    if (node->kind == MM_BINARY) {
        return mm_operators[((const MmBinary *)node)->op].level >= slot.least;
    }
    if (node->kind == MM_UNARY) {
        return ((const MmUnary *)node)->op == MM_NOT
                   ? slot.least <= MM_LEVEL_NOT
                   : slot.takes_sign && slot.least <= MM_LEVEL_SUM;
    }
    return !is_number(node) || !is_negative(node) ||
           (slot.takes_sign && slot.least <= MM_LEVEL_PRODUCT);
}

static void print_in_slot(DtLayout *out, const DtNode *node, Slot slot) {
    if (fits(node, slot)) {
        print_bare(out, node, slot.takes_sign);
    } else {
        mm_print_in_brackets(out, node);
    }
}

void mm_print_expression(DtLayout *out, const DtNode *node) {
    print_bare(out, node, true);
}

void mm_print_sequence(DtLayout *out, const DtNode *node) {
    if (node->kind == MM_SEQUENCE && ((const MmItems *)node)->items.count > 1) {
        mm_print_expressions(out, ((const MmItems *)node)->items);
    } else {
        mm_print_expression(out, node);
    }
}
