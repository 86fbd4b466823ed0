// The entry points of Loopω's text syntax, which docs/languages/loopw/README.md describes.
#include "oracle/core/eval/plain_outcome.h"
#include "oracle/core/syntax/settings.h"
#include "oracle/loopw/loopw.h"
#include "oracle/loopw/outcome.h"
#include "oracle/loopw/syntax/parse.h"
#include "oracle/loopw/syntax/print.h"
#include "oracle/loopw/translate/ada.h"

// datum = [mode] plain datum
static DtData parse_input(DtParser *p) {
    if (!dt_at(p, LW_TK_IN) && !dt_at(p, LW_TK_OUT)) {
        return dt_parse_plain_datum(p);
    }
    DtData mode = dt_string(lw_mode_names[lw_parse_mode(p)]);
    DtData datum = dt_with_member(p->arena, (DtData){0}, "mode", mode);
    return dt_with_member(p->arena, datum, "value", dt_parse_plain_datum(p));
}

static void print_input(DtLayout *out, DtData datum) {
    DtData mode = dt_member(datum, "mode");
    if (mode.kind == DT_STRING) {
        dt_put_format(&out->text, "%s ", mode.string);
    }
    dt_print_plain_datum(out, datum.kind == DT_OBJECT ? dt_member(datum, "value") : datum);
}

// program = settings commands
static DtNode *parse_program(DtParser *p) {
    DtNode *program = lw_parse_commands(p);
    dt_expect_end(p, "the end of the program");
    return program;
}

static const DtSettingsSyntax settings = {
    .language = &lw_language,
    .lexicon = &lw_lexicon,
    .parse_program = parse_program,
    .parse_datum = parse_input,
    .print_datum = print_input,
};

static bool parse(const char *source, DtArena *arena, DtCase *subject, DtError *error) {
    return dt_parse_case_text(&settings, source, arena, subject, error);
}

static bool parse_datum(const char *source, DtArena *arena, DtData *datum, DtError *error) {
    return dt_parse_datum_text(&settings, source, arena, datum, error);
}

static void print_settings(DtBuffer *out, const DtCase *subject) {
    dt_print_fixes(out, &settings, subject->fixes);
    dt_print_inputs(out, &settings, subject->inputs);
}

// A command's value is null, and is not shown.
static void describe_value(DtBuffer *out, DtData value) {
    DtData plain = dt_member(value, "value");
    if (plain.kind == DT_STRING && strcmp(plain.string, LW_PROCEDURE_TEXT) == 0) {
        dt_put(out, LW_PROCEDURE_TEXT);
    } else if (plain.kind != DT_NULL && value.kind != DT_ABSENT) {
        dt_describe_plain_value(out, value);
    }
}

static size_t classify(const char *text, DtTokenClass *token) {
    size_t length = dt_classify(&lw_lexicon, text, token);
    unsigned kind = *token == DT_TOKEN_KEYWORD ? dt_keyword(&lw_lexicon, text, length) : DT_TK_NAME;
    if (kind == LW_TK_INT || kind == LW_TK_BOOL || kind == LW_TK_VOID || kind == LW_TK_PROC) {
        *token = DT_TOKEN_TYPE;
    }
    return length;
}

static const DtTranslation translations[] = {{"ada", lw_print_ada}};

const DtSyntax lw_syntax = {
    .parse = parse,
    .parse_datum = parse_datum,
    .print_settings = print_settings,
    .print = lw_print,
    .describe_value = describe_value,
    .classify = classify,
    .translations = translations,
    .translation_count = DT_COUNT(translations),
};
