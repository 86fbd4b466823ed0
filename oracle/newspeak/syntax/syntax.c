// The entry points of NewSpeak's text syntax, which docs/languages/newspeak/README.md describes.
#include "oracle/newspeak/newspeak.h"
#include "oracle/newspeak/syntax/parser.h"
#include "oracle/newspeak/syntax/printer.h"
#include "oracle/newspeak/translate/vdm.h"

static bool parse(const char *source, DtArena *arena, DtCase *subject, DtError *error) {
    return dt_parse_case_text(&ns_settings, source, arena, subject, error);
}

static bool parse_datum(const char *source, DtArena *arena, DtData *datum, DtError *error) {
    return dt_parse_datum_text(&ns_settings, source, arena, datum, error);
}

static void print(DtBuffer *out, const DtNode *tree) {
    DtSorts sorts = ns_schema.kinds[tree->kind].sorts;
    DtLayout layout = {0};
    dt_group_begin(&layout);
    dt_group_force(&layout); // the outermost statements get a line each
    if (sorts & NS_SORT_EXPRESSION) {
        ns_print_block(&layout, tree, DT_BREAK_OUTER);
    } else if (sorts & NS_SORT_GUARD) {
        ns_print_declaration(&layout, tree);
    } else {
        ns_print_form(&layout, tree);
    }
    dt_group_end(&layout);
    dt_layout_finish(&layout, out);
}

static const DtTranslation translations[] = {{"vdm", ns_print_vdm}};

const DtSyntax ns_syntax = {
    .parse = parse,
    .parse_datum = parse_datum,
    .print_settings = ns_print_settings,
    .print = print,
    .describe_value = ns_describe_value,
    .describe_type = ns_describe_type,
    .classify = ns_classify,
    .translations = translations,
    .translation_count = DT_COUNT(translations),
    .times_are_intervals = true,
};
