// The target for the text parsers. What parses must print as text that parses to the same case.
#include "fuzz/targets/target.h"
#include "gen/registry.h"
#include "oracle/core/base/unicode.h"
#include "oracle/core/case/case_json.h"

static void check_round_trip(const DtCase *subject, DtArena *arena) {
    const DtSyntax *syntax = subject->language->syntax;
    DtBuffer text = {0};
    syntax->print_settings(&text, subject);
    syntax->print(&text, subject->program);
    DtCase again = {.language = subject->language};
    DtError error;
    dt_target_require(syntax->parse(dt_buffer_text(&text), arena, &again, &error), error.message,
                      dt_buffer_text(&text));
    DtData before = dt_case_to_data(subject, DT_WITH_PROGRAM, arena);
    DtData after = dt_case_to_data(&again, DT_WITH_PROGRAM, arena);
    dt_target_require(dt_data_equal(&before, &after), "this reads back as another case",
                      dt_buffer_text(&text));
    dt_buffer_free(&text);
}

static void parse(const DtLanguage *language, const char *source, DtArena *arena) {
    DtCase subject = {.language = language};
    DtError error = {0};
    if (language->syntax->parse(source, arena, &subject, &error)) {
        check_round_trip(&subject, arena);
    } else {
        dt_target_require(error.message[0] && error.line && error.column,
                          "a syntax error lacks its cause or place", error.message);
    }
    DtData datum;
    dt_parse_datum(language, source, arena, &datum, &error);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    static DtArena arena;
    DtError error;
    if (dt_check_utf8((const char *)bytes, length, &error)) {
        const char *source = dt_text_copy(&arena, (const char *)bytes, length).bytes;
        for (size_t i = 0; i < dt_registry.count; i++) {
            parse(dt_registry.rows[i].language, dt_skip_byte_order_mark(source), &arena);
        }
    }
    dt_arena_reset(&arena);
    return 0;
}
