#include "gen/core/choices.h"
#include "oracle/core/json/json.h"
#include "tests/unit/check.h"

#include <math.h>

static DtData parse(const char *text, DtArena *arena) {
    DtData data;
    DtError error = {0};
    dt_json_parse(text, strlen(text), arena, &data, &error);
    CHECK_TEXT(error.message, "");
    return data;
}

static void test_what_is_read_is_written(DtArena *arena) {
    static const char *const rows[][2] = {
        {" { \"a\" : [ true , false , null ] ,\r\n\"A\" : { } } ",
         "{\"a\":[true,false,null],\"A\":{}}"},
        {"[0.30000000000000004,9007199254740991,-9007199254740992]", NULL},
        {"[9007199254740993,-123456789012345678901234567890]", NULL},
        {"9007199254740993.00", "9007199254740993"},
        {"[-0,-0.0,3.0,1E2,1e-999]", "[0,0,3,100,0]"},
        {"0.1000000000000000000000000000000000000000000000000000000000000000000000000001", "0.1"},
        {"1.7976931348623157e+308", NULL},
        {"{\"a\\u0000b\":\"c\\u0000d\",\"a\\u0000c\":\"\\\\u0000\"}", NULL},
        {"\"\\ud83d\\ude00 \\u00e9 \\/\"", "\"\xF0\x9F\x98\x80 \xC3\xA9 /\""},
        {"\"\\\"\\\\\\n\\t\\r\\u001b\\u007f\\u009b\\u2028\\u202e\"", NULL},
    };
    for (size_t i = 0; i < DT_COUNT(rows); i++) {
        DtBuffer out = {0};
        dt_put_json(&out, parse(rows[i][0], arena));
        CHECK_TEXT(out.bytes, rows[i][1] ? rows[i][1] : rows[i][0]);
        dt_buffer_free(&out);
    }
    CHECK(!parse("9007199254740992", arena).digits);
    CHECK(!signbit(parse("-0e1", arena).number));
    CHECK_TEXT(parse("\"a\\u0000\"", arena).string, "a\xC0\x80");
}

static void check_refused(const char *text, uint32_t line, uint32_t column, const char *cause,
                          DtArena *arena) {
    DtData data;
    DtError error = {0};
    CHECK(!dt_json_parse(text, strlen(text), arena, &data, &error));
    CHECK_TEXT(strstr(error.message, cause) ? cause : error.message, cause);
    CHECK_TEXT(dt_format(arena, "%s %u:%u", cause, error.line, error.column),
               dt_format(arena, "%s %u:%u", cause, line, column));
}

static void test_refusals(DtArena *arena) {
    static const struct {
        const char *text;
        uint32_t line, column;
        const char *cause;
    } rows[] = {
        {"", 1, 1, "ends too soon"},
        {"[1,\n22\n\n", 2, 3, "ends too soon"},
        {"{\"a\":1,\n \"b\":{\"a\":2},\"\\u0061\":3}", 2, 14, "duplicate field \"a\""},
        {"{} x", 1, 4, "nothing more"},
        {"[1e999]", 1, 2, "too large"},
        {"[01]", 1, 2, "leading zero"},
        {"[1.]", 1, 4, "a digit"},
        {"[1e]", 1, 4, "a digit"},
        {"[.5]", 1, 2, "found \".\""},
        {"[+1]", 1, 2, "found \"+\""},
        {"[0x10]", 1, 3, "found \"x10\""},
        {"[NaN]", 1, 2, "found \"NaN\""},
        {"[-Infinity]", 1, 3, "a digit"},
        {"[truely]", 1, 2, "found \"truely\""},
        {"[1,]", 1, 3, "comma"},
        {"{'a':1}", 1, 2, "double quotes"},
        {"{\"a\" 1}", 1, 6, "expected \":\""},
        {"[\xE2\x80\x9C]", 1, 2, "U+201C"},
        {"\"\xC3\xA9\\ud800\"", 1, 3, "surrogate"},
        {"\"\\udc00\\ud800\"", 1, 2, "surrogate"},
        {"\"\\u12\"", 1, 2, "escape"},
        {"\"\\", 1, 2, "escape"},
        {"\"a\tb\"", 1, 3, "control character"},
        {"\"abc", 1, 1, "closing quote"},
        {"\n\"caf\xE9\"", 2, 5, "0xE9 is not valid UTF-8"},
        {"\"\xC0\x80\"", 1, 2, "UTF-8"},
        {"\"\xED\xA0\x80\"", 1, 2, "UTF-8"},
        {"\"\xF4\x90\x80\x80\"", 1, 2, "UTF-8"},
    };
    for (size_t i = 0; i < DT_COUNT(rows); i++) {
        check_refused(rows[i].text, rows[i].line, rows[i].column, rows[i].cause, arena);
    }
}

static const char *nested(size_t depth, DtArena *arena) {
    char *text = dt_alloc_zeroed(arena, 2 * depth + 1);
    memset(text, '[', depth);
    memset(text + depth, ']', depth);
    return text;
}

static void test_nesting_limit(DtArena *arena) {
    CHECK(parse(nested(DT_MOST_JSON_DEPTH, arena), arena).count == 1);
    check_refused(nested(DT_MOST_JSON_DEPTH + 1, arena), 1, 1001, "limit of 1000", arena);
    check_refused(nested(1000000, arena), 1, 1001, "limit of 1000", arena);
}

static void test_numbers_keep_their_bits(DtArena *arena) {
    DtChoices choices = dt_choices_seeded(1, 0);
    DtBuffer out = {0};
    for (int i = 0; i < 20000; i++) {
        uint64_t bits = dt_choose_bits(&choices, 32) << 32;
        bits |= dt_choose_bits(&choices, 32);
        double number = 0;
        memcpy(&number, &bits, sizeof number);
        if (isfinite(number)) {
            dt_buffer_truncate(&out, 0);
            dt_put_json(&out, dt_number(number));
            CHECK(parse(out.bytes, arena).number == number);
        }
    }
    dt_buffer_free(&out);
}

// Damaged text is refused with a place, or read as something that survives both writers.
static void test_damaged_text(DtArena *arena) {
    static const char whole[] =
        "{\"ab\":[1,-2.5e3,true,null,{\"\\u0000\":\"\\ud83d\\ude00\"}],\"a\":\"\xC3\xA9\"}";
    static const char damage[] = "{}[]\",:\\u0-.e \n\xC3\xFF";
    DtChoices choices = dt_choices_seeded(2, 0);
    int accepted = 0;
    for (int i = 0; i < 20000; i++) {
        dt_arena_reset(arena);
        size_t length = sizeof whole - 1 - (i % 8 ? 0 : dt_choose(&choices, sizeof whole - 2));
        char *text = dt_duplicate(arena, whole, length);
        size_t at = dt_choose(&choices, (uint32_t)length);
        text[at] = damage[dt_choose(&choices, sizeof damage)];
        DtData data;
        DtError error = {0};
        if (!dt_json_parse(text, length, arena, &data, &error)) {
            CHECK(error.line && error.column && !strstr(error.message, "memory"));
            continue;
        }
        DtBuffer out = {0};
        (accepted++ % 2 ? dt_put_json : dt_put_json_pretty)(&out, data);
        DtData again = parse(out.bytes, arena);
        CHECK(dt_data_equal(&data, &again));
        dt_buffer_free(&out);
    }
    CHECK(accepted > 100);
}

static void test_any_bytes_are_written_as_json(void) {
    DtBuffer out = {0};
    dt_put_json_string(&out, "a\xFF\xE2\x82");
    CHECK_TEXT(out.bytes, "\"a\\ufffd\\ufffd\\ufffd\"");
    dt_buffer_free(&out);
}

int main(void) {
    DtArena arena = {0};
    test_what_is_read_is_written(&arena);
    test_refusals(&arena);
    test_nesting_limit(&arena);
    test_numbers_keep_their_bits(&arena);
    test_damaged_text(&arena);
    test_any_bytes_are_written_as_json();
    dt_arena_free(&arena);
    return 0;
}
