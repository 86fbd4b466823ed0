// Writes a case by the patterns of vdm_forms.c.
#include "oracle/newspeak/translate/vdm.h"

#include "oracle/newspeak/fixes.h"
#include "oracle/newspeak/machine.h"
#include "oracle/newspeak/tree.h"

enum { LAST_UNIT = 0xFFFF, REPLACEMENT_CHARACTER = 0xFFFD };

typedef struct {
    DtBuffer *out;
    DtData inputs;
    bool names_phi;
} Writer;

static void put_node(Writer *w, const DtNode *node, NsVdmWrapper wanted);

static bool is_plain(uint32_t character) {
    return character >= ' ' && character <= '~' && character != '"' && character != '\\';
}

// A string if it needs no escape, and otherwise its code points, so that no two names meet.
static void put_token(Writer *w, const char *name) {
    w->names_phi |= strcmp(name, "<phi>") == 0;
    const char *cursor = name;
    while (is_plain((unsigned char)*cursor)) {
        cursor++;
    }
    if (*name && !*cursor) {
        dt_put_format(w->out, "mk_token(\"%s\")", name);
        return;
    }
    dt_put(w->out, "mk_token([");
    for (cursor = name; *cursor;) {
        dt_put(w->out, cursor == name ? "" : ", ");
        dt_put_integer(w->out, dt_next_character(&cursor));
    }
    dt_put(w->out, "])");
}

// An escape has four digits. The semantics treats all characters beyond ASCII alike.
static void put_quoted(DtBuffer *out, const char *text, char quote) {
    dt_put_char(out, quote);
    while (*text) {
        uint32_t character = dt_next_character(&text);
        if (character == (uint32_t)quote || character == '\\') {
            dt_put_format(out, "\\%c", (char)character);
        } else if (character >= ' ' && character <= '~') {
            dt_put_char(out, (char)character);
        } else {
            dt_put_format(out, "\\u%04X",
                          character < LAST_UNIT ? character : (uint32_t)REPLACEMENT_CHARACTER);
        }
    }
    dt_put_char(out, quote);
}

// With a point or an exponent, since bare digits must fit an interpreter's integers.
static void put_real(DtBuffer *out, double value) {
    size_t start = out->length;
    dt_put_number(out, value);
    if (!strpbrk(dt_buffer_text(out) + start, ".e")) {
        dt_put(out, ".0");
    }
}

static void put_datum(Writer *w, DtData datum);

static void put_member(Writer *w, DtData member) {
    DtData flavours = dt_member(member, "flavours");
    dt_put(w->out, "mk_MemberDatum(mk_Flavouring([");
    for (size_t i = 0; i < flavours.count; i++) {
        dt_put(w->out, i ? ", mk_Flavour(" : "mk_Flavour(");
        put_token(w, dt_member(flavours.items[i], "name").string);
        dt_put(w->out, ", ");
        put_datum(w, dt_member(flavours.items[i], "power"));
        dt_put(w->out, ")");
    }
    dt_put(w->out, "]), ");
    put_datum(w, dt_member(member, "value"));
    dt_put(w->out, ")");
}

static void put_datum(Writer *w, DtData datum) {
    if (datum.kind == DT_NUMBER) {
        put_real(w->out, datum.number);
    } else if (datum.kind == DT_BOOL) {
        dt_put(w->out, datum.boolean ? "true" : "false");
    } else if (datum.kind == DT_OBJECT) {
        put_member(w, datum);
    } else if (datum.kind == DT_ARRAY) {
        dt_put(w->out, "[");
        for (size_t i = 0; i < datum.count; i++) {
            dt_put(w->out, i ? ", " : "");
            put_datum(w, datum.items[i]);
        }
        dt_put(w->out, "]");
    } else {
        dt_put(w->out, datum.kind == DT_NULL ? "<nil>" : "nil");
    }
}

static NsVdmWrapper wanted_by(char how) {
    switch (how) {
    case 'e':
        return NS_VDM_EXPRESSION;
    case 's':
        return NS_VDM_SEQUENCE;
    case 'm':
        return NS_VDM_MON_OPERATION;
    case 'o':
    case 'c':
        return NS_VDM_OPERATION;
    case 'n':
        return NS_VDM_NAMED;
    case 't':
        return NS_VDM_TYPE;
    case 'k':
        return NS_VDM_SKELETON;
    default:
        return NS_VDM_BARE;
    }
}

static void put_child(Writer *w, const DtNode *child, char how) {
    dt_put(w->out, how == 'c' ? "mk_CompileTimeValue(" : "");
    put_node(w, child, wanted_by(how));
    dt_put(w->out, how == 'c' ? ")" : "");
}

static void put_list(Writer *w, const DtList *list, char how) {
    bool is_flavouring = how == 'f' || how == 'F';
    dt_put(w->out, is_flavouring ? "mk_Flavouring([" : "[");
    for (size_t i = 0; i < list->count; i++) {
        dt_put(w->out, i ? ", " : "");
        if (list->items[i]) {
            put_child(w, list->items[i], how);
        } else {
            dt_put(w->out, "<nil>");
        }
    }
    dt_put(w->out, is_flavouring ? "])" : "]");
}

static void put_names(Writer *w, const DtNames *names) {
    dt_put(w->out, "[");
    for (size_t i = 0; i < names->count; i++) {
        dt_put(w->out, i ? ", " : "");
        put_token(w, names->items[i].bytes);
    }
    dt_put(w->out, "]");
}

static void put_integer(DtBuffer *out, const DtInteger *integer) {
    if (integer->digits) {
        dt_put(out, integer->digits);
    } else {
        dt_put_integer(out, integer->value);
    }
}

static bool is_absent(const DtField *field, const void *slot) {
    switch (field->type) {
    case DT_FIELD_NODE:
        return !*(DtNode *const *)slot;
    case DT_FIELD_LIST:
        return (field->flags & DT_OPTIONAL) && !((const DtList *)slot)->present;
    case DT_FIELD_NAME:
        return !((const DtText *)slot)->bytes;
    case DT_FIELD_NAMES:
        return ((const DtNames *)slot)->count == 0;
    case DT_FIELD_OPTIONAL_NUMBER:
        return !((const DtOptionalNumber *)slot)->present;
    default:
        return false;
    }
}

static void put_present(Writer *w, const DtField *field, const void *slot, char how) {
    switch (field->type) {
    case DT_FIELD_NODE:
        put_child(w, *(DtNode *const *)slot, how);
        break;
    case DT_FIELD_LIST:
        put_list(w, slot, how);
        break;
    case DT_FIELD_NAME:
        put_token(w, ((const DtText *)slot)->bytes);
        break;
    case DT_FIELD_NAMES:
        put_names(w, slot);
        break;
    case DT_FIELD_STRING:
    case DT_FIELD_CHARACTER:
        put_quoted(w->out, ((const DtText *)slot)->bytes,
                   field->type == DT_FIELD_STRING ? '"' : '\'');
        break;
    case DT_FIELD_INTEGER:
        put_integer(w->out, slot);
        break;
    case DT_FIELD_NUMBER:
        put_real(w->out, *(const double *)slot);
        break;
    case DT_FIELD_OPTIONAL_NUMBER:
        put_real(w->out, ((const DtOptionalNumber *)slot)->value);
        break;
    case DT_FIELD_BOOL:
        dt_put(w->out, *(const bool *)slot ? "true" : "false");
        break;
    case DT_FIELD_CHOICE:
        dt_put(w->out, ns_vdm_choice(field, *(const unsigned *)slot));
        break;
    }
}

// `hole` points at a pattern's "{x field}". Returns what follows it.
static const char *put_hole(Writer *w, const DtNode *node, const char *hole) {
    char how = hole[1];
    const char *name = hole + strlen("{x ");
    size_t length = strcspn(name, "}");
    const DtField *field = ns_schema.kinds[node->kind].fields;
    while (strncmp(field->name, name, length) != 0 || field->name[length]) {
        field++;
    }
    const void *slot = dt_field(node, field);
    if (how == 'i') {
        put_datum(w, dt_member(w->inputs, ((const DtText *)slot)->bytes));
    } else if (how != 'F' && is_absent(field, slot)) {
        dt_put(w->out, "nil");
    } else {
        put_present(w, field, slot, how);
    }
    return name + length + 1;
}

static void put_node(Writer *w, const DtNode *node, NsVdmWrapper wanted) {
    NsVdmForm form = ns_vdm_form(node, w->inputs);
    const NsVdmWrapping *around[NS_VDM_WRAPPER_COUNT]; // from the inside out
    size_t depth = 0;
    bool fits = wanted == NS_VDM_BARE || (wanted == NS_VDM_SEQUENCE && node->kind == NS_SEQUENCE);
    for (NsVdmWrapper next = form.home; !fits && next != NS_VDM_BARE;
         next = ns_vdm_wrappings[next].parent) {
        around[depth++] = &ns_vdm_wrappings[next];
        fits = next == wanted;
    }
    for (size_t i = depth; i-- > 0;) {
        dt_put(w->out, around[i]->open);
    }
    for (const char *cursor = form.pattern; *cursor;) {
        size_t literal = strcspn(cursor, "{");
        dt_put_bytes(w->out, cursor, literal);
        cursor = cursor[literal] ? put_hole(w, node, cursor + literal) : cursor + literal;
    }
    for (size_t i = 0; i < depth; i++) {
        dt_put(w->out, around[i]->close);
    }
}

static void put_fixes(DtBuffer *out, DtFixes fixes) {
    const char *before = "-- fixes = {";
    for (unsigned fix = 0; fix < NS_FIX_COUNT; fix++) {
        if (ns_has_fix(fixes, (NsFix)fix)) {
            dt_put_format(out, "%s<%s>", before, ns_fixes[fix].name);
            before = ", ";
        }
    }
    dt_put(out, fixes ? "}\n" : "");
}

static void put_constant(DtBuffer *out, const char *name, double value, double usual) {
    if (value != usual) {
        dt_put_format(out, "-- %s = ", name);
        put_real(out, value);
        dt_put(out, "\n");
    }
}

static void put_limit(DtBuffer *out, const char *name, int64_t value, int64_t usual) {
    if (value != usual) {
        dt_put_format(out, "-- %s = %lld\n", name, (long long)value);
    }
}

static void put_machine(DtBuffer *out, const NsMachine *machine) {
    const NsMachine *usual = &ns_default_machine;
    put_limit(out, "bytemax", machine->bytemax, usual->bytemax);
    put_limit(out, "maxint", machine->maxint, usual->maxint);
    put_constant(out, "epsilon_r", machine->epsilon_r, usual->epsilon_r);
    put_constant(out, "epsilon_t", machine->epsilon_t, usual->epsilon_t);
    for (size_t i = 0; i < NS_COST_COUNT; i++) {
        NsInterval cost = machine->costs[i];
        if (cost.low != usual->costs[i].low || cost.high != usual->costs[i].high) {
            dt_put_format(out, "-- t_%s = mk_(%lld, %lld)\n", ns_cost_names[i], (long long)cost.low,
                          (long long)cost.high);
        }
    }
}

void ns_print_vdm(DtBuffer *out, const DtCase *subject) {
    DtBuffer program = {0};
    Writer writer = {.out = &program, .inputs = subject->inputs};
    put_node(&writer, subject->program, NS_VDM_EXPRESSION);
    put_fixes(out, subject->fixes);
    put_machine(out, ns_machine_of(subject));
    // A program of the model can name only tokens, so its special flavour has to become one.
    if (writer.names_phi) {
        dt_put(out, "-- Phi = mk_Fl_elt(mk_token(\"<phi>\"), 1)\n");
    }
    dt_put(out, "eval_Program(mk_Program(");
    dt_put_bytes(out, program.bytes, program.length);
    dt_put(out, "))(mk_Location(0))({|->})\n");
    dt_buffer_free(&program);
}
