// The entry points of While's text syntax.
#include "oracle/while/syntax/syntax.h"

#include "oracle/core/eval/plain_outcome.h"
#include "oracle/while/translate/c.h"
#include "oracle/while/while.h"

static const DtSettingsSyntax settings = {
    .language = &wh_language, .lexicon = &wh_lexicon, .parse_program = wh_parse_program};

static bool parse(const char *source, DtArena *arena, DtCase *subject, DtError *error) {
    return dt_parse_case_text(&settings, source, arena, subject, error);
}

static void print_settings(DtBuffer *out, const DtCase *subject) {
    dt_print_fixes(out, &settings, subject->fixes);
}

static size_t classify(const char *text, DtTokenClass *token) {
    return dt_classify(&wh_lexicon, text, token);
}

static const DtTranslation translations[] = {{"c", wh_print_c}};

const DtSyntax wh_syntax = {
    .parse = parse,
    .print_settings = print_settings,
    .print = wh_print,
    .describe_value = dt_describe_plain_value,
    .classify = classify,
    .translations = translations,
    .translation_count = DT_COUNT(translations),
};
