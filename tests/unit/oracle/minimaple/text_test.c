// Maple's spellings are read as Maple reads them, and other text is refused with place and cause.
#include "oracle/minimaple/fixes.h"
#include "oracle/minimaple/minimaple.h"
#include "oracle/minimaple/tree.h"
#include "tests/unit/check.h"

static const DtLanguage language = {
    .schema = &mm_schema, .fixes = mm_fixes, .fix_count = MM_FIX_COUNT};

static const char *kept(DtArena *arena, DtBuffer *text) {
    const char *copy = dt_format(arena, "%s", dt_buffer_text(text));
    dt_buffer_free(text);
    return copy;
}

// The text as the printer writes it, or "line:column: message".
static const char *reprinted(DtArena *arena, const char *source) {
    DtCase subject = {.language = &language};
    DtError error = {0};
    if (!mm_syntax.parse(source, arena, &subject, &error)) {
        CHECK(!subject.program);
        return dt_format(arena, "%u:%u: %s", error.line, error.column, error.message);
    }
    DtBuffer text = {0};
    mm_syntax.print_settings(&text, &subject);
    mm_syntax.print(&text, subject.program);
    return kept(arena, &text);
}

static void check_rows(DtArena *arena, const char *const rows[][2], size_t count) {
    for (size_t i = 0; i < count; i++) {
        CHECK_TEXT(reprinted(arena, rows[i][0]), rows[i][1]);
    }
}

static void test_words(DtArena *arena) {
    static const char *const rows[][2] = {
        {"", ""},
        {" ;:; # nothing", ""},
        {"restart: a: b;; c; quit;", "a;\nb;\nc;"},
        {"1 (* a (* nested *) comment\n*) + 2 # (*", "1 + 2;"},
        {"1.50, .5, 5., 5.e2, 1E3, 2e-3, 0.0e+1, 1e-30",
         "1.50, 0.5, 5., 5e2, 1e3, 0.002, 0., 1e-30;"},
        {"Float(15, -1), Float(-2), 007", "1.5, -2., 7;"},
        {"0.5e9007199254740993", "5e9007199254740992;"},
        {"1..2, 1...2, 1.5..2., a..b", "1 .. 2, 1 .. 2, 1.5 .. 2., a .. b;"},
        {"12\\\n34.\\\r\n5 + lo\\\nng \\\n+ 1\\000", "1234.5 + long + 1000;"},
        {"`x`, `a``b`, `a\\`b`, `if`, ok?, ``", "x, `a\\`b`, `a\\`b`, `if`, `ok?`, ``;"},
        {"\"a\"\"b\" \"c\\\nd\\q\"", "\"a\\\"bcdq\";"},
        {"\"\\e\\x41\\101\\000\\t\\xC3\\xA9\"", "\"\\x1BAA\\x00\\t\u00E9\";"},
        {"\"a\r\nb\rc\nd\"", "\"a\\nb\\nc\\nd\";"},
        {"a\r\n;\rb\u00A0;\f", "a;\nb;"},
        {"#doublethink: fixes last_name;\n#doublethink: input L = [-1, \"2\", true];\nL",
         "#doublethink: fixes last_name;\n#doublethink: input L = [-1, \"2\", true];\nL;"},
    };
    check_rows(arena, rows, DT_COUNT(rows));
}

// The first of a pair has the tree of the second, which is fully bracketed.
static void test_precedence(DtArena *arena) {
    static const char *const rows[][2] = {
        {"a - b - c * d / e", "(a - b) - ((c * d) / e)"},
        {"-a * b + c", "(-(a * b)) + c"},
        {"-2^2", "-(2^2)"},
        {"-2 * a", "(-2) * a"},
        {"a ** -b * c", "(a ^ (-b)) * c"},
        {"a / -b * c", "(a / (-b)) * c"},
        {"a + b mod c * d + e", "((a + b) mod (c * d)) + e"},
        {"-a mod b = c", "((-a) mod b) = c"},
        {"a union b intersect c minus d", "(a union (b intersect c)) minus d"},
        {"a = b + 1 .. c", "a = ((b + 1) .. c)"},
        {"not a in b and c or d and not e", "((not (a in b)) and c) or (d and (not e))"},
        {"m:-f(a)[b]^2", "(((m:-f)(a))[b])^2"},
        {"''a' + 'b''", "'('a') + ('b')'"},
    };
    for (size_t i = 0; i < DT_COUNT(rows); i++) {
        DtCase bare = {.language = &language};
        DtCase bracketed = bare;
        DtError error = {0};
        CHECK(mm_syntax.parse(rows[i][0], arena, &bare, &error));
        CHECK(mm_syntax.parse(rows[i][1], arena, &bracketed, &error));
        check_that(dt_tree_equal(&mm_schema, bare.program, bracketed.program), __FILE__, __LINE__,
                   rows[i][0]);
    }
}

static void test_statements(DtArena *arena) {
    static const char *const rows[][2] = {
        {"a * -2 + -b, a ^ -1, a mod b + c", "a * (-2) + (-b), a^(-1), (a mod b) + c;"},
        {"if a then b elif c then else d; fi", "if a then b elif c then else d end if;"},
        {"if a then b: c end", "if a then\n    b;\n    c\nend if;"},
        {"for i to 9 while c by 2 from 1 do od", "for i from 1 by 2 to 9 while c do end do;"},
        {"to 3 do next end; do break end do", "to 3 do next end do;\ndo break end do;"},
        {"for x in a, b do od", "for x in (a, b) do end do;"},
        {"try a catch \"x\", \"y\": error catch: finally b end",
         "try a catch \"x\", \"y\": error catch: finally b end try;"},
        {"(a, b[1]) := c, d; m:-x::integer := ()", "a, b[1] := c, d;\nm:-x := ();"},
        {"proc(x::'list'(Or(integer, float)))::[] description \"d\"; local a; local b::{t} := 1: "
         "global g end",
         "proc(x::list(Or(integer, float)))::[]; local a, b::{t} := 1; global g; end proc;"},
        {"module() option package; export f; return end", "module() export f; return end module;"},
        {"`type/t` := proc[a](b); 'type/u' := 'set(t)'",
         "`type/t` := procedure[a](b);\n`type/u` := set(t);"},
        {"while not a::t and (b::u or evalb(c::v)) do od",
         "while not type(a, t) and (type(b, u) or evalb(type(c, v))) do end do;"},
        {"seq(i, i in L), seq(i, i = 1..9, 2), eval(f), eval(f, 1)",
         "seq(i, i = L), seq(i, i = 1 .. 9, 2), eval(f), eval(f, 1);"},
        {"Record('a' = 1, \"b\", c)", "Record(a = 1, b, c);"},
    };
    check_rows(arena, rows, DT_COUNT(rows));
}

static void test_mistakes(DtArena *arena) {
    static const char *const rows[][2] = {
        {"1 +\n\n", "1:4: expected an expression, found the end of the text"},
        {"a := 1\r\nb := 2", "2:1: expected \";\", found \"b\""},
        {"2x", "1:2: a number runs into a name; to multiply, write *"},
        {"a < b < c", "1:7: comparisons do not chain; join them with \"and\""},
        {"a^b^c", "1:4: ^ does not chain; add brackets"},
        {"1..2..3", "1:5: .. does not chain; add brackets"},
        {"a != b", "1:3: unexpected !=; \"not equal\" is <>"},
        {"if a := 1 then fi", "1:6: := assigns; to compare, write ="},
        {"for i = 1 to 2 do od", "1:7: a loop counts as in: for i from 1 to n do"},
        {"to 1 to 2 do od", "1:6: this loop already has a \"to\""},
        {"for i in L by 2 do od",
         "1:12: a loop has \"in\", or \"from\", \"by\" and \"to\", not both"},
        {"if a then\n b\nend do",
         "3:5: expected \"end if\" for the \"if\" at line 1, column 1, found \"do\""},
        {"do a fi", "1:6: expected \"end do\" for the \"do\" at line 1, column 1, found \"fi\""},
        {"if a thn b fi",
         "1:6: expected \"then\", found \"thn\"; is \"thn\" meant to be \"then\"?"},
        {"a; end", "1:4: expected a statement, found \"end\""},
        {"try catch e: end", "1:11: expected a string or \":\", found \"e\""},
        {"1 := 2", "1:1: only a name, an element or a member can be assigned"},
        {"type(a, list(b, c))", "1:17: one type goes here; for a choice, write Or(T, U)"},
        {"a; \"b\\\"", "1:4: this \" is never closed"},
        {"`a\\", "1:1: this ` is never closed"},
        {"(* a (* b *)", "1:1: this comment is never closed"},
        {"\"\\xE9\"", "1:1: the escapes in this text do not spell UTF-8"},
        {"<?xml version",
         "1:1: this is a Maple worksheet; export it from Maple as Maple Input (.mpl)"},
        {"#doublethink: input x = y;",
         "1:25: expected a whole number, true, false, a string or a list, found \"y\""},
    };
    check_rows(arena, rows, DT_COUNT(rows));
}

// Valid Maple, the place of what the subset lacks, and the words that name it.
static void test_outside(DtArena *arena) {
    static const char *const rows[][3] = {
        {"f := x -> x", "1:8", "the arrow operator"},
        {"use M in f() end", "1:1", "\"use\""},
        {"a xor b", "1:3", "\"xor\""},
        {"do until a", "1:4", "\"until\""},
        {"x $ 3", "1:3", "the $ operator"},
        {"$include <a>", "1:1", "the preprocessor"},
        {"a || b", "1:3", "concatenation"},
        {"f @ g", "1:3", "composition"},
        {"5!", "1:2", "the factorial operator"},
        {"% + 1", "1:1", "the ditto operator"},
        {"a . b", "1:3", "the dot operator"},
        {"n += 1", "1:3", "assignment with an operator"},
        {"<1, 2>", "1:1", "vectors and matrices"},
        {":-x", "1:1", "the global name"},
        {"L[2..]", "1:6", "a range with an end left out"},
        {"f(0) := 1", "1:1", "a remember table"},
        {"a := b := 1", "1:8", "an assignment within an expression"},
        {"a := if b then 1 fi", "1:6", "a statement within an expression"},
        {"proc() option remember; end", "1:15", "\"option remember\""},
        {"proc(n := 1) end", "1:8", "a parameter's default value"},
        {"proc({n := 1}) end", "1:6", "a keyword parameter"},
        {"proc() a; local b; end", "1:11", "\"local\" anywhere but at the start"},
        {"proc(n, $ ) end", "1:9", "the $ that ends a list of parameters"},
        {"proc(v::name = range) end", "1:14", "the type of an equation"},
        {"proc(v::{list, set}(t)) end", "1:20", "a compound type with arguments"},
        {"module M() end", "1:8", "a named module"},
        {"for k, v in L do od", "1:6", "a loop with two variables"},
        {"in L do od", "1:1", "\"in\" and no \"for\""},
        {"do break 2 od", "1:10", "a jump out of several loops"},
        {"seq(1..3)", "1:1", "seq with no counter"},
        {"eval(e, x = 1)", "1:1", "eval in any form but"},
        {"Float(infinity)", "1:1", "Float of anything but"},
        {"type(a, identical(b))", "1:9", "the type identical(...)"},
        {"type(a, name = integer)", "1:14", "the type of an equation"},
        {"`type/t` := proc(x) true end", "1:17", "a type that a procedure decides"},
        {"a := b::integer", "1:7", "e::T as a value"},
        {"if [b::t] and c::t then fi", "1:6", "e::T as a value"},
        {"a; restart", "1:4", "\"restart\" after the first statement"},
        {"quit; a", "1:1", "quitting before the end"},
    };
    for (size_t i = 0; i < DT_COUNT(rows); i++) {
        const char *message = reprinted(arena, rows[i][0]);
        const char *place = dt_format(arena, "%s: ", rows[i][1]);
        check_that(strstr(message, place) == message && strstr(message, rows[i][2]) &&
                       strstr(message, "is outside MiniMaple"),
                   __FILE__, __LINE__, message);
    }
}

static const char *nested(DtArena *arena, const char *const parts[3], size_t count) {
    DtBuffer text = {0};
    for (size_t i = 0; i <= 2 * count; i++) {
        dt_put(&text, parts[i < count ? 0 : i == count ? 1 : 2]);
    }
    return kept(arena, &text);
}

static void test_nesting(DtArena *arena) {
    static const char *const rows[][3] = {
        {"[", "1", "]"},       {"'", "1", "'"},     {"not ", "a", ""}, {"", "1", "+1"},
        {"", "a", "[1]"},      {"do ", "1", " od"}, {"f(", "1", ")"},  {"proc() ", "1", " end"},
        {"try ", "1", " end"}, {"eval(", "1", ")"}, {"", "m", ":-x"},
    };
    for (size_t i = 0; i < DT_COUNT(rows); i++) {
        size_t most = DT_MOST_TREE_DEPTH - 2; // the program and the leaf are levels too
        CHECK(!strstr(reprinted(arena, nested(arena, rows[i], most)), "nested too deeply"));
        CHECK(strstr(reprinted(arena, nested(arena, rows[i], most + 1)), "nested too deeply"));
        CHECK(strstr(reprinted(arena, nested(arena, rows[i], 50000)), "nested too deeply"));
    }
    static const char *const others[][4] = {{"", "(", "1", ")"},
                                            {"a::", "list(", "t", ")"},
                                            {"#doublethink: input a = ", "[", "1", "]"}};
    for (size_t i = 0; i < DT_COUNT(others); i++) {
        const char *text =
            dt_format(arena, "%s%s", others[i][0], nested(arena, others[i] + 1, 50000));
        CHECK(strstr(reprinted(arena, text), "nested too deeply"));
    }
}

// A piece that was copied again for each one before it would need gigabytes.
static void test_long_texts(void) {
    static const char *const rows[][3] = {{"a := 1; ", "a", ""}, {"1, ", "1", ""},
                                          {"\"ab\" ", "", ""},   {"12\\\n", ".5", ""},
                                          {"ab\\\n", "c", ""},   {"(*", "", "*)"}};
    for (size_t i = 0; i < DT_COUNT(rows); i++) {
        DtArena arena = {0};
        DtCase subject = {.language = &language};
        DtError error = {0};
        const char *text = nested(&arena, rows[i], 30000);
        CHECK(mm_syntax.parse(text, &arena, &subject, &error));
        CHECK(dt_arena_used(&arena) < 200 * strlen(text));
        dt_arena_free(&arena);
    }
}

static void test_highlighting(DtArena *arena) {
    DtBuffer marked = {0};
    for (const char *at = "if x?::list then 1..2.5e3 \"a\"\"#\" `do` (*\u00B5*) # fi\n\"open";
         *at;) {
        DtTokenClass token = DT_TOKEN_PLAIN;
        size_t length = mm_syntax.classify(at, &token);
        dt_put_format(&marked, token ? "<%c %.*s>" : "%c%.*s", token ? " ktnsc"[token] : '|',
                      (int)length, at);
        at += length;
    }
    CHECK_TEXT(kept(arena, &marked),
               "<k if>| |x?|:|:<t list>| <k then>| <n 1>|..<n 2.5e3>| <s \"a\"\"#\">| |`do`| "
               "<c (*\u00B5*)>| <c # fi>|\n<s \"open>");
}

static void test_values(DtArena *arena) {
    static const char *const rows[][3] = {{"value", "[1, 1/2]", "[1, 1/2]"},
                                          {"value", "", "NULL"},
                                          {"exception", "bad\x1B", "Error, bad\\x1B"},
                                          {"other", "x", "{\"other\":\"x\"}"}};
    for (size_t i = 0; i < DT_COUNT(rows); i++) {
        DtBuffer text = {0};
        mm_syntax.describe_value(
            &text, dt_with_member(arena, (DtData){0}, rows[i][0], dt_string(rows[i][1])));
        CHECK_TEXT(kept(arena, &text), rows[i][2]);
    }
    DtData datum = {0};
    DtError error = {0};
    CHECK(mm_syntax.parse_datum("[-9007199254740993, []]", arena, &datum, &error) &&
          datum.count == 2);
    CHECK_TEXT(datum.items[0].string, "-9007199254740993");
    CHECK(!mm_syntax.parse_datum("1/2", arena, &datum, &error));
    CHECK_TEXT(error.message, "expected the end of the value, found \"/\"");
}

int main(void) {
    DtArena arena = {0};
    test_words(&arena);
    test_precedence(&arena);
    test_statements(&arena);
    test_mistakes(&arena);
    test_outside(&arena);
    test_nesting(&arena);
    test_long_texts();
    test_highlighting(&arena);
    test_values(&arena);
    dt_arena_free(&arena);
    return 0;
}
