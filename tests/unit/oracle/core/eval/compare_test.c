#include "oracle/core/case/case_json.h"
#include "oracle/core/eval/compare.h"
#include "oracle/newspeak/newspeak.h"
#include "tests/unit/check.h"

// Reads JSON that is written with single quotes.
static DtData data(DtArena *arena, const char *text) {
    char *json = dt_format(arena, "%s", text);
    for (char *at = strchr(json, '\''); at; at = strchr(at, '\'')) {
        *at = '"';
    }
    DtData result;
    DtError error;
    CHECK(dt_json_parse(json, strlen(json), arena, &result, &error));
    return result;
}

static DtOutcome ok(DtArena *arena, const char *value, const char *store, const char *time) {
    return (DtOutcome){
        .value = data(arena, value), .store = data(arena, store), .time = data(arena, time)};
}

static void test_verdicts(void) {
    static const char *const verdicts[] = {"=x--x", "x=--x", "-----", "-----", "xx--="};
    for (DtStatus left = DT_OK; left <= DT_INVALID; left++) {
        for (DtStatus right = DT_OK; right <= DT_INVALID; right++) {
            DtVerdict verdict = dt_compare(&(DtOutcome){.status = left, .reason = "one"},
                                           &(DtOutcome){.status = right, .reason = "another"});
            CHECK("=x-"[verdict] == verdicts[left][right]);
        }
    }
}

static void check_difference(DtOutcome left, DtOutcome right, const char *expected) {
    DtArena arena = {0};
    DtBuffer text = {0};
    CHECK(dt_compare(&left, &right) == DT_DISAGREE);
    CHECK(dt_compare(&right, &left) == DT_DISAGREE);
    DtDifference difference = dt_first_difference(&left, &right, &arena);
    dt_put_format(&text, "%s at %s: ", dt_part_names[difference.part], difference.path);
    dt_put_json(&text, difference.left);
    dt_put_char(&text, ' ');
    dt_put_json(&text, difference.right);
    CHECK_TEXT(dt_buffer_text(&text), expected);
    dt_buffer_free(&text);
    dt_arena_free(&arena);
}

static void test_the_most_telling_comes_first(DtArena *arena) {
    const char *value = "{'type': {'range': [[1, 2]]}, 'value': [{'value': 1}]}";
    const char *wider = "{'type': {'range': [[1, 3]]}, 'value': [{'value': 1}]}";
    const char *other = "{'type': {'range': [[1, 3]]}, 'value': [{'value': 2}]}";
    const char *store = "[{'value': {'type': 1, 'value': 1}}, {'value': {'value': 1}}]";
    const char *changed = "[{'value': {'type': 2, 'value': 1}}, {'value': {'value': 2}}]";
    const char *retyped = "[{'value': {'type': 2, 'value': 1}}, {'value': {'value': 1}}]";
    DtOutcome usual = ok(arena, value, store, "[0, 1]");
    check_difference(usual, (DtOutcome){.status = DT_ERROR}, "status at status: \"ok\" \"error\"");
    check_difference(usual, ok(arena, other, changed, "[0, 2]"),
                     "value at value.value[0].value: 1 2");
    check_difference(usual, ok(arena, wider, changed, "[0, 2]"),
                     "type at value.type.range[0]: [1,2] [1,3]");
    check_difference(usual, ok(arena, value, changed, "[0, 2]"),
                     "store at store[1].value.value: 1 2");
    check_difference(usual, ok(arena, value, retyped, "[0, 1]"),
                     "store at store[0].value.type: 1 2");
    check_difference(usual, ok(arena, value, store, "[0, 2]"), "time at time: [0,1] [0,2]");
}

static void test_shapes(DtArena *arena) {
    DtOutcome usual = ok(arena, "{'a': 0.3, 'b': true}", "[]", "[0, 0]");
    DtOutcome reordered = ok(arena, "{'b': true, 'a': 0.3}", "[]", "[0, 0]");
    CHECK(dt_compare(&usual, &reordered) == DT_AGREE);
    check_difference(usual, ok(arena, "{'a': 0.30000000000000004, 'b': true}", "[]", "[0, 0]"),
                     "value at value.a: 0.3 0.30000000000000004");
    check_difference(usual, ok(arena, "{'a': 0.3, 'b': 1}", "[]", "[0, 0]"),
                     "value at value.b: true 1");
    check_difference(usual, ok(arena, "{'a': 0.3, 'b': true, 'c': 5}", "[]", "[0, 0]"),
                     "value at value.c: null 5");
    check_difference(usual, ok(arena, "{'a': 0.3, 'b': true}", "[{}]", "[0, 0]"),
                     "store at store[0]: null {}");
}

static bool is_tolerated(const DtLanguage *language, const char *form, DtArena *arena) {
    DtOutcome wanted = ok(arena, form, "[]", "[0, 0]");
    char *nudged = dt_format(arena, "%s", form);
    strstr(nudged, "2.000")[4] = '1';
    DtOutcome found = ok(arena, nudged, "[]", "[0, 0]");
    return dt_compare_as(&(DtComparison){.tolerance = 0.01}, &(DtCase){.language = language},
                         &wanted, &found, NULL, arena) == DT_AGREE;
}

static void test_the_language_says_what_is_real(DtArena *arena) {
    static const char *const reals[] = {
        "{'type': {'kind': 'real'}, 'value': 2.000}",
        "{'type': {'kind': 'real', 'abserr': 2.000}}",
        "{'type': {'kind': 'real', 'relerr': 2.000}}",
        "{'type': {'items': [{'kind': 'int'}, {'kind': 'real'}]}, 'value': [1, 2.000]}",
    };
    for (size_t i = 0; i < DT_COUNT(reals); i++) {
        CHECK(is_tolerated(&ns_language, reals[i], arena));
        CHECK(!is_tolerated(&(DtLanguage){0}, reals[i], arena));
    }
    CHECK(!is_tolerated(&ns_language, "{'type': {'kind': 'int'}, 'value': 2.000}", arena));
    CHECK(!is_tolerated(&ns_language, "{'type': {'kind': 'real', 'range': [[2.000]]}}", arena));
}

int main(void) {
    DtArena arena = {0};
    test_verdicts();
    test_the_most_telling_comes_first(&arena);
    test_shapes(&arena);
    test_the_language_says_what_is_real(&arena);
    dt_arena_free(&arena);
    return 0;
}
