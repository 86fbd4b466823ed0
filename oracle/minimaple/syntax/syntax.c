// The entry points of MiniMaple's text syntax, which docs/languages/minimaple/README.md describes.
#include "oracle/core/json/json.h"
#include "oracle/core/syntax/settings.h"
#include "oracle/core/tree/integer.h"
#include "oracle/minimaple/minimaple.h"
#include "oracle/minimaple/outcome.h"
#include "oracle/minimaple/spelling.h"
#include "oracle/minimaple/syntax/parser.h"
#include "oracle/minimaple/syntax/printer.h"

// datum = ["-"] integer | "true" | "false" | string | "[" [datum {"," datum}] "]"
static DtData parse_nested_datum(DtParser *p, unsigned depth) {
    dt_check_chain(p, depth);
    if (dt_at(p, DT_TK_STRING)) {
        return dt_string(((MmString *)mm_parse_string(p))->value.bytes);
    }
    if (dt_at(p, DT_TK_INTEGER) || dt_at(p, MM_TK_DASH) || dt_at_word(p, "true") ||
        dt_at_word(p, "false")) {
        return dt_parse_plain_datum(p);
    }
    if (!dt_at(p, MM_TK_OPEN_SQUARE)) {
        dt_expected(p, "a whole number, true, false, a string or a list");
    }
    DtOpener opener = dt_open(p, MM_TK_OPEN_SQUARE);
    DtData *items = NULL;
    size_t count = 0;
    if (!dt_at(p, MM_TK_CLOSE_SQUARE)) {
        do {
            items = dt_grow(p->arena, items, count, sizeof *items);
            items[count++] = parse_nested_datum(p, depth + 1);
        } while (dt_accept(p, MM_TK_COMMA));
    }
    dt_close(p, opener);
    return dt_array(items, count);
}

static DtData parse_input(DtParser *p) {
    return parse_nested_datum(p, 0);
}

static DtNode *parse_program(DtParser *p) {
    p->context = dt_alloc_zeroed(p->arena, sizeof(MmParsing));
    DtNode *program = mm_parse_program(p);
    mm_refuse_unplaced_test(p);
    return program;
}

static const DtSettingsSyntax settings = {
    .language = &mm_language,
    .lexicon = &mm_lexicon,
    .parse_program = parse_program,
    .parse_datum = parse_input,
};

// Read as a program, a worksheet would get a message about its first bracket.
static bool parse(const char *source, DtArena *arena, DtCase *subject, DtError *error) {
    if (dt_prefix_length(source, "<?xml") || dt_prefix_length(source, "{VERSION ")) {
        dt_fail(error, "this is a Maple worksheet; export it from Maple as Maple Input (.mpl)");
        error->line = error->column = 1;
        return false;
    }
    return dt_parse_case_text(&settings, source, arena, subject, error);
}

static bool parse_datum(const char *source, DtArena *arena, DtData *datum, DtError *error) {
    return dt_parse_datum_text(&settings, source, arena, datum, error);
}

// Whatever could steer a terminal stands between quotes, where Maple's escapes can replace it.
// Frees `text`.
static void put_harmless(DtBuffer *out, DtBuffer *text) {
    for (const char *next = dt_buffer_text(text); *next;) {
        const char *start = next;
        uint32_t character = dt_next_character(&next);
        size_t before = out->length;
        size_t length = (size_t)(next - start);
        dt_put_printable(out, start, length);
        if (out->length - before == length) {
            continue;
        }
        dt_buffer_truncate(out, before);
        for (size_t i = 0; i < (character ? length : 1); i++) {
            dt_put_format(out, "\\x%02X", character ? (unsigned char)start[i] : 0U);
        }
    }
    dt_buffer_free(text);
}

static void put_datum(DtBuffer *out, DtData datum, DtArena *arena) {
    DtInteger whole = {0};
    if (datum.kind == DT_ARRAY) {
        dt_put(out, "[");
        for (size_t i = 0; i < datum.count; i++) {
            dt_put(out, i ? ", " : "");
            put_datum(out, datum.items[i], arena);
        }
        dt_put(out, "]");
    } else if (datum.kind == DT_BOOL) {
        dt_put(out, datum.boolean ? "true" : "false");
    } else if (mm_datum_integer(datum, arena, &whole)) {
        dt_put_whole(out, whole);
    } else if (datum.kind == DT_STRING) {
        mm_put_string(out, dt_text(datum.string));
    }
}

// Inputs are written here, and not by the core, since names and strings take Maple's escapes.
static void print_settings(DtBuffer *out, const DtCase *subject) {
    DtBuffer text = {0};
    DtArena arena = {0};
    dt_print_fixes(out, &settings, subject->fixes);
    for (size_t i = 0; i < subject->inputs.count; i++) {
        dt_put_format(&text, "%s input ", mm_lexicon.setting_mark);
        mm_put_name(&text, dt_text(subject->inputs.keys[i]));
        dt_put(&text, " = ");
        put_datum(&text, subject->inputs.items[i], &arena);
        dt_put(&text, ";\n");
    }
    dt_arena_free(&arena);
    put_harmless(out, &text);
}

static void print(DtBuffer *out, const DtNode *tree) {
    DtLayout layout = {0};
    DtBuffer text = {0};
    dt_group_begin(&layout);
    dt_group_force(&layout); // the outermost statements get a line each
    if (tree->kind == MM_PROGRAM) {
        mm_print_program(&layout, (const MmProgram *)tree);
    } else if (mm_schema.kinds[tree->kind].sorts & MM_SORT_TYPE) {
        mm_put_type(&layout.text, tree);
    } else {
        mm_print_statement(&layout, tree);
    }
    dt_group_end(&layout);
    dt_layout_finish(&layout, &text);
    put_harmless(out, &text);
}

// A value is already text. Maple shows nothing for NULL, which here would read as no value at all.
static void describe_value(DtBuffer *out, DtData value) {
    DtData shown = dt_member(value, "value");
    DtData message = dt_member(value, "exception");
    DtBuffer text = {0};
    if (value.count == 1 && shown.kind == DT_STRING) {
        dt_put(&text, *shown.string ? shown.string : "NULL");
    } else if (value.count == 1 && message.kind == DT_STRING) {
        dt_put_format(&text, "Error, %s", message.string);
    } else if (value.kind != DT_ABSENT) {
        dt_put_json(&text, value);
    }
    put_harmless(out, &text);
}

const DtSyntax mm_syntax = {
    .parse = parse,
    .parse_datum = parse_datum,
    .print_settings = print_settings,
    .print = print,
    .describe_value = describe_value,
    .classify = mm_classify,
};
