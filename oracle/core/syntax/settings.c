#include "oracle/core/syntax/settings.h"

#include <stdlib.h>

typedef struct DtPlacedMember {
    const char *name;
    DtData value;
    DtPlace place;
} Member;

void dt_add_member(DtParser *p, DtMembers *members, const char *name, DtData value, DtPlace place) {
    members->items = dt_grow(p->arena, members->items, members->count, sizeof(Member));
    members->items[members->count++] = (Member){name, value, place};
}

static int by_name_then_line(const void *left, const void *right) {
    const Member *a = left;
    const Member *b = right;
    int order = strcmp(a->name, b->name);
    return order ? order : (a->place.line > b->place.line) - (a->place.line < b->place.line);
}

DtData dt_object_of_members(DtParser *p, DtMembers members) {
    const char **keys = DT_NEW_ARRAY(p->arena, const char *, members.count);
    DtData *items = DT_NEW_ARRAY(p->arena, DtData, members.count);
    for (size_t i = 0; i < members.count; i++) {
        keys[i] = members.items[i].name;
        items[i] = members.items[i].value;
    }
    if (members.count > 1) {
        qsort(members.items, members.count, sizeof(Member), by_name_then_line);
    }
    for (size_t i = 1; i < members.count; i++) {
        if (strcmp(members.items[i - 1].name, members.items[i].name) == 0) {
            dt_refuse(p, members.items[i].place, "this was already given at line %u",
                      members.items[i - 1].place.line);
        }
    }
    return dt_object(keys, items, members.count);
}

// Each language numbers its symbols and keywords for itself, so they are known here by spelling.
static bool accept_spelt(DtParser *p, const char *spelling) {
    return dt_advance_if(p, p->token.kind >= DT_TK_FIRST_SYMBOL
                                ? strcmp(p->lexicon->spellings[p->token.kind], spelling) == 0
                                : dt_at_word(p, spelling));
}

static void expect_spelt(DtParser *p, const char *spelling) {
    if (!accept_spelt(p, spelling)) {
        dt_expected(p, dt_format(p->arena, "\"%s\"", spelling));
    }
}

DtData dt_parse_plain_datum(DtParser *p) {
    bool is_true = accept_spelt(p, "true");
    if (is_true || accept_spelt(p, "false")) {
        return dt_bool(is_true);
    }
    bool negative = accept_spelt(p, "-");
    if (!negative && !dt_at(p, DT_TK_INTEGER)) {
        dt_expected(p, "a whole number, true or false");
    }
    DtInteger integer = dt_parse_integer(p, negative);
    return integer.digits ? dt_string(integer.digits) : dt_number((double)integer.value);
}

// fix = "published" | "corrected" | the name of a fix
static DtFixes parse_fix(DtParser *p, const DtLanguage *language) {
    DtSuggestion suggestion = {.wanted = dt_parse_name(p).bytes};
    if (strcmp(suggestion.wanted, "published") == 0) {
        return 0;
    }
    if (strcmp(suggestion.wanted, "corrected") == 0) {
        return dt_all_fixes(language);
    }
    for (unsigned fix = 0; fix < language->fix_count; fix++) {
        if (strcmp(suggestion.wanted, language->fixes[fix].name) == 0) {
            return (DtFixes)1 << fix;
        }
    }
    for (unsigned fix = 0; fix < language->fix_count; fix++) {
        dt_suggestion_offer(&suggestion, language->fixes[fix].name);
    }
    dt_suggestion_offer(&suggestion, "published");
    dt_suggestion_offer(&suggestion, "corrected");
    dt_fail_unknown(p->error, "fix", &suggestion);
    dt_refuse_with_error(p, p->previous.place);
}

// No program starts with two names, or with a name, a keyword and "=".
bool dt_accept_setting(DtParser *p, const char *word) {
    if (!dt_at_word(p, word)) {
        return false;
    }
    unsigned next = dt_peek(p, 1);
    if (next >= p->lexicon->first_keyword) {
        unsigned after = dt_peek(p, 2);
        return dt_advance_if(p, after >= DT_TK_FIRST_SYMBOL &&
                                    strcmp(p->lexicon->spellings[after], "=") == 0);
    }
    return dt_advance_if(p, next == DT_TK_NAME || next == DT_TK_QUOTED_NAME);
}

typedef struct {
    const DtSettingsSyntax *syntax;
    DtCase *subject;
    DtFixes fixes;
    DtMembers inputs;
} Reading;

// setting = "fixes" fix {"," fix} | "input" name "=" datum | one of the language's own
static bool parse_setting(DtParser *p, Reading *reading) {
    const DtSettingsSyntax *syntax = reading->syntax;
    if (dt_accept_setting(p, "fixes")) {
        do {
            reading->fixes |= parse_fix(p, syntax->language);
        } while (accept_spelt(p, ","));
        reading->subject->fixes = reading->fixes;
        return true;
    }
    if (syntax->parse_datum && dt_accept_setting(p, "input")) {
        DtPlace place = p->token.place;
        const char *name = dt_parse_name(p).bytes;
        expect_spelt(p, "=");
        dt_add_member(p, &reading->inputs, name, syntax->parse_datum(p), place);
        return true;
    }
    return syntax->parse_other && syntax->parse_other(p, reading->subject);
}

// settings = {[mark] setting ";"}
void dt_parse_settings(DtParser *p, const DtSettingsSyntax *syntax, DtCase *subject) {
    Reading reading = {.syntax = syntax, .subject = subject};
    bool marked = p->lexicon->setting_mark != NULL;
    while (marked ? dt_accept(p, DT_TK_SETTING) : parse_setting(p, &reading)) {
        if (marked && !parse_setting(p, &reading)) {
            dt_expected(p, "a setting, such as \"fixes corrected;\"");
        }
        expect_spelt(p, ";");
    }
    if (reading.inputs.count) {
        subject->inputs = dt_object_of_members(p, reading.inputs);
    }
}

typedef struct {
    const DtSettingsSyntax *syntax;
    DtCase *subject;
    DtData *datum;
} Request;

static void read_case(DtParser *p, void *context) {
    const Request *request = context;
    DtCase read = *request->subject;
    dt_parse_settings(p, request->syntax, &read);
    read.program = request->syntax->parse_program(p);
    dt_check_depth(p, read.program);
    *request->subject = read;
}

static void read_datum(DtParser *p, void *context) {
    const Request *request = context;
    *request->datum = request->syntax->parse_datum(p);
    dt_expect_end(p, "the end of the value");
}

bool dt_parse_case_text(const DtSettingsSyntax *syntax, const char *source, DtArena *arena,
                        DtCase *subject, DtError *error) {
    Request request = {.syntax = syntax, .subject = subject};
    return dt_run_parser(syntax->lexicon, source, arena, error, read_case, &request);
}

bool dt_parse_datum_text(const DtSettingsSyntax *syntax, const char *source, DtArena *arena,
                         DtData *datum, DtError *error) {
    Request request = {.syntax = syntax, .datum = datum};
    return dt_run_parser(syntax->lexicon, source, arena, error, read_datum, &request);
}

void dt_begin_setting(DtLayout *layout, const DtLexicon *lexicon, const char *word) {
    dt_group_begin(layout);
    if (lexicon->setting_mark) {
        dt_put_format(&layout->text, "%s ", lexicon->setting_mark);
    }
    dt_write(layout, word);
}

// A marked setting stays on one line, since only that is a comment to other readers.
void dt_finish_setting(DtLayout *layout, const DtLexicon *lexicon, DtBuffer *out) {
    dt_group_end(layout);
    if (lexicon->setting_mark) {
        dt_layout_finish_flat(layout, out);
    } else {
        dt_layout_finish(layout, out);
    }
    dt_put(out, ";\n");
}

void dt_print_fixes(DtBuffer *out, const DtSettingsSyntax *syntax, DtFixes fixes) {
    if (!fixes) {
        return;
    }
    const DtLanguage *language = syntax->language;
    bool all = fixes == dt_all_fixes(language);
    DtLayout layout = {0};
    size_t count = 0;
    dt_begin_setting(&layout, syntax->lexicon, all ? "fixes corrected" : "fixes ");
    for (unsigned fix = 0; !all && fix < language->fix_count; fix++) {
        if ((fixes >> fix) & 1) {
            dt_write_comma(&layout, count++);
            dt_put_name(&layout.text, syntax->lexicon, language->fixes[fix].name);
        }
    }
    dt_finish_setting(&layout, syntax->lexicon, out);
}

void dt_print_inputs(DtBuffer *out, const DtSettingsSyntax *syntax, DtData inputs) {
    for (size_t i = 0; i < inputs.count; i++) {
        DtLayout layout = {0};
        dt_begin_setting(&layout, syntax->lexicon, "input ");
        dt_put_name(&layout.text, syntax->lexicon, inputs.keys[i]);
        dt_write(&layout, " = ");
        syntax->print_datum(&layout, inputs.items[i]);
        dt_finish_setting(&layout, syntax->lexicon, out);
    }
}

void dt_print_plain_datum(DtLayout *out, DtData datum) {
    if (datum.kind == DT_BOOL) {
        dt_write(out, datum.boolean ? "true" : "false");
    } else if (datum.kind == DT_STRING) {
        dt_put_printable(&out->text, datum.string, strlen(datum.string));
    } else if (datum.digits) {
        dt_write(out, datum.digits);
    } else {
        dt_put_integer(&out->text, (int64_t)datum.number);
    }
}
