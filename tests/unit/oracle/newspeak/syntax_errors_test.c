// Bad text is refused with its place and cause, and text at a limit is accepted.
#include "oracle/newspeak/newspeak.h"
#include "oracle/newspeak/tree.h"
#include "tests/unit/check.h"

// "line:column: message", or "" if the text is accepted.
static const char *verdict(DtArena *arena, const char *source) {
    DtCase subject = {.language = &ns_language};
    DtError error = {0};
    if (ns_syntax.parse(source, arena, &subject, &error)) {
        CHECK(dt_tree_depth(&ns_schema, subject.program) <= DT_MOST_TREE_DEPTH);
        return "";
    }
    CHECK(!subject.program && error.line > 0 && error.column > 0);
    return dt_format(arena, "%u:%u: %s", error.line, error.column, error.message);
}

static void test_messages(DtArena *arena) {
    static const char *const rows[][2] = {
        {"", "1:1: expected an expression, found the end of the text"},
        {"1 +\n\n", "1:4: expected an expression, found the end of the text"},
        {"x == 1", "1:3: unexpected ==; compare with ="},
        {"x = 1; x", "1:3: = compares; to assign, write :="},
        {"var x = 1; x", "1:7: expected \":=\", found \"=\""},
        {"\u00B5 := \u201Ca\u201D", "1:6: unexpected \u201C; use straight quotes, not curly ones"},
        {"a;\r\n\x1B",
         "2:1: unexpected character U+001B; a name that has it goes between backquotes"},
        {"if a then\n  b\nend loop",
         "3:5: expected \"end if\" for the \"if\" at line 1, column 1, found \"loop\""},
        {"f(1,\r [2)", "2:4: expected \"]\" for the \"[\" at line 2, column 2, found \")\""},
        {"if a thn b end if",
         "1:6: expected \"then\", found \"thn\"; is \"thn\" meant to be \"then\"?"},
        {"lett x = 1; x", "1:6: expected \";\", found \"x\"; is \"lett\" meant to be \"let\"?"},
        {"while x loop skip end loop",
         "1:7: expected \";\", found \"x\"; every loop is bounded: use \"for\" or \"during\""},
        {"a := 1\nb := 2", "2:1: expected \";\", found \"b\""},
        {"let x = 1;",
         "1:11: expected a value or a statement after the declarations, found the end of the text"},
        {"let end = 1; 2",
         "1:5: expected a name, found the keyword \"end\"; as a name it is written `end`"},
        {"proc sum() is 1 end proc; 2",
         "1:6: \"sum\" is built in; choose another name, or write `sum`"},
        {"a < b < c", "1:7: comparisons do not chain; join them with \"and\""},
        {"v[1] := 2", "1:6: an element is assigned as a slice, as in v[2..2] := [x]"},
        {"1 + v[1..2] := w", "1:13: only a name, a slice or names in brackets can be assigned"},
        {"v[1..2]", "1:2: a slice is assigned, as in v[1..2] := w, or reduced, as in sum(v, 1..2)"},
        {"1 {m/s}", "1:5: flavours are listed with their powers, as in {m, s^-1}"},
        {"1 as byte", "1:10: expected a range, such as 0..9, found the end of the text"},
        {"1 as int 0..9", "1:6: only bit, byte, word, real and vector take a range"},
        {"assert 1 is union(1..2)",
         "1:19: each member of a union skeleton needs flavours, even if only {}"},
        {"1e999", "1:1: this number is too large for a real"},
        {"\"\"", "1:1: a string or a character cannot be empty"},
        {"'ab'", "1:1: single quotes hold one character; a string has double ones"},
        {"\"ab\\", "1:1: this \" is not closed on its line"},
        {"\"\\ud800\"", "1:2: this escape is half of a surrogate pair"},
        {"fixes divison; 1", "1:7: unknown fix \"divison\"; did you mean \"division\"?"},
        {"cost acess = 1; 1", "1:6: unknown cost \"acess\"; did you mean \"access\"?"},
        {"machine maxint = 0; 1", "1:9: maxint must be a whole number from 1 to 2^53"},
        {"input x = 1;\ninput x = 2; 1", "2:7: this was already given at line 1"},
    };
    for (size_t i = 0; i < DT_COUNT(rows); i++) {
        CHECK_TEXT(verdict(arena, rows[i][0]), rows[i][1]);
    }
}

typedef struct {
    const char *start, *before, *middle, *after, *end;
    size_t most; // repeats of `before` and `after` that are accepted
} Nest;

static const char *nested_verdict(DtArena *arena, const Nest *nest, size_t repeats) {
    DtBuffer text = {0};
    dt_put(&text, nest->start);
    for (size_t i = 0; i < repeats; i++) {
        dt_put(&text, nest->before);
    }
    dt_put(&text, nest->middle);
    for (size_t i = 0; i < repeats; i++) {
        dt_put(&text, nest->after);
    }
    dt_put(&text, nest->end);
    const char *result = verdict(arena, text.bytes);
    dt_buffer_free(&text);
    return result;
}

static void test_limits(DtArena *arena) {
    enum { DEPTH = DT_MOST_TREE_DEPTH };
    static const Nest nests[] = {
        {"", "(", "1", ")", "", 999},
        {"", "begin ", "1", " end", "", 999},
        {"", "[", "1", "]", "", DEPTH - 1},
        {"", "f(", "1", ")", "", DEPTH - 1},
        {"", "", "1", "+1", "", DEPTH - 1},
        {"", "1+(", "1", ")", "", DEPTH - 1},
        {"", "(", "1", "+1+1)", "", (DEPTH - 1) / 2},
        {"", "", "v", "[1]", "", DEPTH - 1},
        {"", "", "1", " as t", "", DEPTH - 1},
        {"", "", "1", " with x", "", DEPTH - 1},
        {"", "not ", "x", "", "", DEPTH - 1},
        {"", "- ", "x", "", "", DEPTH - 1},
        {"", "x:=", "1", "", "", DEPTH - 1},
        {"", "a; let x = 1; ", "b", "", "", (DEPTH - 1) / 2},
        {"if a then b", " elsif a then b", "", "", " end if", DEPTH - 2},
        {"1 as t", "", "", "{}", "", DEPTH - 2},
        {"1 as ", "union(", "t", ")", "", DEPTH - 2},
        {"", "proc f() is own ", "type t is u", "; 1 end proc", "; 1", DEPTH - 3},
        {"input x = ", "[", "1", "]", "; 1", DEPTH - 1},
    };
    for (const Nest *nest = nests; nest < nests + DT_COUNT(nests); nest++) {
        CHECK_TEXT(nested_verdict(arena, nest, nest->most), "");
        CHECK(strstr(nested_verdict(arena, nest, nest->most + 1), "nested too deeply"));
        dt_arena_reset(arena);
        CHECK(strstr(nested_verdict(arena, nest, 1000000), "nested too deeply"));
        CHECK(dt_arena_used(arena) < (size_t)4 << 20); // it did not read on
    }
    CHECK_TEXT(nested_verdict(arena, &(Nest){"", "skip;", "1", "", "", 0}, 100000), "");
}

// Every text that is a valid one with a piece cut out gets a verdict, and no crash.
static void test_damaged_text(DtArena *arena) {
    static const char text[] =
        "input u = [1 {a}, {\"value\": 2, \"flavours\": []}]; proc f(x: rep vector 1..2 {m} of "
        "real "
        "abserr 1e-3 as {}) is own var `n` := '\\u0041'; v[1..2] := s.strip{<phi>^2} end proc; "
        "case x is when (a: union(1 {m}), _) => for y of w at i collect max(y, 1..2) end collect "
        "end case";
    size_t accepted = 0;
    CHECK_TEXT(verdict(arena, text), "");
    for (size_t from = 0; from < sizeof text; from++) {
        for (size_t to = from + 1; to < sizeof text; to++) {
            accepted += !*verdict(arena, dt_format(arena, "%.*s%s", (int)from, text, text + to));
            dt_arena_reset(arena);
        }
    }
    CHECK(accepted > 0);
}

int main(void) {
    DtArena arena = {0};
    test_messages(&arena);
    test_limits(&arena);
    test_damaged_text(&arena);
    dt_arena_free(&arena);
    return 0;
}
