// The parts of NewSpeak's printer. What it prints parses back to the identical tree.
#ifndef ORACLE_NEWSPEAK_SYNTAX_PRINTER_H
#define ORACLE_NEWSPEAK_SYNTAX_PRINTER_H

#include "oracle/core/case/case.h"
#include "oracle/core/syntax/layout.h"
#include "oracle/newspeak/syntax/words.h"

// print_words.c
void ns_put_name(DtBuffer *out, const char *name, bool must_quote);
void ns_put_real(DtBuffer *out, double value);
void ns_put_flavour(DtBuffer *out, const char *name, DtOptionalNumber power);

// print_expression.c, print_statement.c and print_type.c
void ns_print_expression(DtLayout *out, const DtNode *node, NsLevel least);
void ns_print_bound(DtLayout *out, const DtNode *node);
void ns_print_slice(DtLayout *out, const DtNode *slice);
void ns_print_flavours(DtLayout *out, DtList flavours);
void ns_print_block(DtLayout *out, const DtNode *node, DtBreak separator);
void ns_print_statement(DtLayout *out, const DtNode *node);
void ns_print_declaration(DtLayout *out, const DtNode *node);
void ns_print_range(DtLayout *out, const DtNode *node);
void ns_print_form(DtLayout *out, const DtNode *node);

// print_settings.c and describe.c
void ns_print_settings(DtBuffer *out, const DtCase *subject);
void ns_print_datum(DtLayout *out, DtData datum);
void ns_put_flavour_data(DtBuffer *out, DtData flavours, bool show_power_one);
void ns_describe_value(DtBuffer *out, DtData value);
void ns_describe_type(DtBuffer *out, DtData value);

static inline void ns_write_name(DtLayout *out, DtText name) {
    ns_put_name(&out->text, name.bytes, false);
}

// Whether the node is written as several statements.
static inline bool ns_is_block(const DtNode *node) {
    return node->kind == NS_SCOPE ||
           (node->kind == NS_SEQUENCE && ((const NsItems *)node)->items.count > 1);
}

#endif
