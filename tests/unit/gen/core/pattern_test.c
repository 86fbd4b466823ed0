#include "gen/core/editing.h"
#include "gen/core/pattern.h"
#include "oracle/while/while.h"
#include "tests/unit/check.h"

// $x is the only hole with a filling.
static bool fill(void *context, const char **hole) {
    bool is_known = *(*hole)++ == 'x';
    dt_put(context, is_known ? "X" : "");
    return is_known;
}

// Each byte of `draws` decides one choice between alternatives.
static void check_expansion(const char *pattern, const char *draws, const char *expected) {
    DtChoices choices = dt_choices_from_bytes((const uint8_t *)draws, strlen(draws));
    DtBuffer out = {0};
    bool filled = dt_expand(&(DtExpander){&choices, &out, fill, &out}, pattern);
    CHECK_TEXT(filled ? dt_buffer_text(&out) : "unfilled", expected);
    CHECK(choices.remaining == 0);
    dt_buffer_free(&out);
}

static void test_holes_and_alternatives(void) {
    check_expansion("", "", "");
    check_expansion("{a|b} #1 @c", "", "{a|b} #1 @c");
    check_expansion("$x$xy", "", "XXy");
    check_expansion("<${a|b c|}>", "0", "<a>");
    check_expansion("<${a|b c|}>", "1", "<b c>");
    check_expansion("<${a|b c|}>", "2", "<>");
    check_expansion("${a|b}${c|d}", "10", "bc");
    check_expansion("${{1|{2}}|{}}.", "0", "{1|{2}}.");
    check_expansion("${{1|{2}}|{}}.", "1", "{}.");
    check_expansion("${a|-${b|$x}-}.", "11", "-X-.");
}

static void test_the_first_unfilled_hole_ends_it(void) {
    check_expansion("${$y|$x}", "1", "X");
    check_expansion("${$y|$x} $x", "0", "unfilled");
}

static void test_a_parsed_expansion_has_no_places(void) {
    DtArena arena = {0};
    DtError error;
    const DtNode *tree = dt_parse_expansion(&wh_language, "skip;\nwrite 1 + 2", &arena, &error);
    CHECK(tree != NULL);
    size_t count = 0;
    const DtSpot *spots = dt_list_spots(&arena, wh_language.schema, tree, &count);
    CHECK(count > 4);
    for (size_t i = 0; i < count; i++) {
        CHECK(spots[i].node->line == 0);
    }
    CHECK(dt_parse_expansion(&wh_language, "write +", &arena, &error) == NULL);
    dt_arena_free(&arena);
}

int main(void) {
    test_holes_and_alternatives();
    test_the_first_unfilled_hole_ends_it();
    test_a_parsed_expansion_has_no_places();
    return 0;
}
