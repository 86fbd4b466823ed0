// The shared lexer, parser and settings, on a toy language: a list of names and numbers.
#include "oracle/core/syntax/settings.h"
#include "oracle/core/tree/integer.h"
#include "tests/unit/check.h"

enum { SEMICOLON = DT_TK_FIRST_SYMBOL, COMMA, EQ, MINUS, LT, LE, NOT, BEGIN, KIND_COUNT };

static const char *const spellings[KIND_COUNT] = {
    [SEMICOLON] = ";", [COMMA] = ",", [EQ] = "=",    [MINUS] = "-",
    [LT] = "<",        [LE] = "<=",   [NOT] = "not", [BEGIN] = "begin"};

static const DtLexicon lexicon = {
    .spellings = spellings,
    .first_keyword = NOT,
    .kind_count = KIND_COUNT,
    .comments = (const DtComment[]){{.open = "#"}, {"(*", "*)", true}, {"{", "}", false}, {0}},
    .aliases = (const DtAlias[]){{"\u2264", LE}, {"\u00AC", NOT}, {"minus", MINUS}, {0}},
    .foreign_symbols = (const DtMistake[]){{"==", "compare with ="}, {0}},
    .quotes = "`",
    .setting_mark = "#toy:",
};

static const DtFix fixes[] = {{.name = "first"}, {.name = "second"}, {.name = "third"}};
static const DtLanguage toy = {.fixes = fixes, .fix_count = DT_COUNT(fixes)};
static const DtSettingsSyntax settings = {.language = &toy,
                                          .lexicon = &lexicon,
                                          .parse_datum = dt_parse_plain_datum,
                                          .print_datum = dt_print_plain_datum};

// Writes the settings again, and then each token.
static void echo(DtParser *p, void *out) {
    DtCase subject = {0};
    dt_parse_settings(p, &settings, &subject);
    dt_print_fixes(out, &settings, subject.fixes);
    dt_print_inputs(out, &settings, subject.inputs);
    while (!dt_at(p, DT_TK_EOF)) {
        if (dt_at(p, DT_TK_INTEGER)) {
            dt_put_whole(out, dt_parse_integer(p, false));
        } else if (dt_advance_if(p, p->token.kind >= DT_TK_FIRST_SYMBOL)) {
            dt_put(out, spellings[p->previous.kind]);
        } else {
            dt_put_name(out, &lexicon, dt_parse_name(p).bytes);
        }
        dt_put_char(out, '|');
    }
}

static void check_echo(const char *source, const char *expected) {
    DtArena arena = {0};
    DtBuffer out = {0};
    DtError error;
    if (!dt_run_parser(&lexicon, source, &arena, &error, echo, &out)) {
        dt_buffer_truncate(&out, 0);
        dt_put_format(&out, "%u:%u: %s", error.line, error.column, error.message);
    }
    CHECK_TEXT(dt_buffer_text(&out), expected);
    dt_buffer_free(&out);
    dt_arena_free(&arena);
}

static void test_tokens(void) {
    check_echo("a<=b<c \u2264 \u00ACd minus beginning", "a|<=|b|<|c|<=|not|d|-|beginning|");
    check_echo("007 1_000 9007199254740993", "7|1000|9007199254740993|");
    check_echo("`a` `begin` `minus` `a b` ``", "a|`begin`|`minus`|`a b`|``|");
    check_echo("a (* (* b *) c *) d { { } e # f\rg", "a|d|e|g|");
    check_echo("a\r\n (* (* *)", "2:2: this comment is never closed");
    check_echo("\u2264 ==", "1:3: unexpected ==; compare with =");
    check_echo("\"a\"", "1:1: unexpected character \"");
    check_echo("1.5", "1:1: only whole numbers can be written here");
    check_echo("12ab", "1:3: a number runs into a name");
}

static void test_marked_settings(void) {
    check_echo("# note\n#toy: fixes third, first;\n#toy: input n = -9007199254740993;\n"
               "#toy: input `not` = true; #toy: input k = -3; x",
               "#toy: fixes first, third;\n#toy: input n = -9007199254740993;\n"
               "#toy: input `not` = true;\n#toy: input k = -3;\nx|");
    check_echo("#toy: fixes first, second, third;", "#toy: fixes corrected;\n");
    check_echo("fixes first;", "fixes|first|;|");
    check_echo("#toy: fixes frist;", "1:13: unknown fix \"frist\"; did you mean \"first\"?");
    check_echo("#toy: input a = 1;\n#toy: input a = 2;", "2:13: this was already given at line 1");
    check_echo("#toy: hello",
               "1:7: expected a setting, such as \"fixes corrected;\", found \"hello\"");
    check_echo("x\n#toy: fixes first;",
               "2:1: expected a name, found a setting, which belongs before the program");
}

static void test_classes(void) {
    DtTokenClass token = DT_TOKEN_PLAIN;
    CHECK(dt_classify(&lexicon, "begin x", &token) == 5 && token == DT_TOKEN_KEYWORD);
    CHECK(dt_classify(&lexicon, "`not` x", &token) == 5 && token == DT_TOKEN_PLAIN);
    CHECK(dt_classify(&lexicon, "12 x", &token) == 2 && token == DT_TOKEN_NUMBER);
    CHECK(dt_classify(&lexicon, "(* open", &token) == 7 && token == DT_TOKEN_COMMENT);
    CHECK(dt_classify(&lexicon, "\u2264", &token) == 3 && token == DT_TOKEN_PLAIN);
}

int main(void) {
    test_tokens();
    test_marked_settings();
    test_classes();
    return 0;
}
