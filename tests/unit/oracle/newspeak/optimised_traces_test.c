// Random loops that are long enough to be traced, against the reference. The argument, if any, is
// the number of programs.
#include "gen/core/choices.h"
#include "oracle/core/eval/compare.h"
#include "oracle/newspeak/newspeak.h"
#include "oracle/newspeak/optimised/optimised.h"
#include "tests/unit/check.h"

enum { PROGRAMS = 4000 };

// A grammar: `$x` stands for one of the texts of the sort x. The first few of each are the ones to
// use when it is time to stop.
typedef struct {
    char name;
    uint32_t simple, count;
    const char *const *texts;
} Sort;

// Words within 0..9.
static const char *const digits[] = {
    "a",
    "b",
    "(i mod ten)",
    "(i mod ten)",
    "(4 as word 4)",
    "k",
    "own_types[i mod four + 1]",
    "(($d + $d) mod ten)",
    "(($d * $d) mod ten)",
    "(($d - $d) mod ten)",
    "abs($d - $d)",
    "max($d, $d)",
    "min($d, $d)",
    "(-(-($d)))",
    "((($d / ($d + 1)) as word 0..9))",
    "if $c then $d else $d end if",
    "v[$i]",
    "u[$i]",
    "grid[$i][$i]",
    "(sum($v) mod ten)",
    "max($v)",
    "(sum($v, 2..3) mod ten)",
    "(sum(flatten([$v, $v])) mod ten)",
    "min($v & $v)",
    "next($d)",
    "($s; $d)",
    "pair.strip{m}",
    "(round($r) mod ten)",
    "(discard($r) mod ten)",
    "case $d as word 0..9 is when 0..2 => $d when n: 2..5 => n when others => $d end case",
    "case $c as bit is when 0 => $d when 1 => $d end case",
    "case pair is when (n: 0..4, _) => n when others => $d end case",
    "guard where $d is 2..6; where $r is 0..2 then $d else $d end guard",
    "guard where $v is vector 1..4 of word 0..7 then $d else $d end guard",
    "(assert $d as word 0..20 is 0..9)",
    "($c as word 0..1)",
    "(let n = $d; n as word 0..n)",
    "(var t := $d; t)",
    "(for j in 1..4 loop $s; $d end loop)",
    "(tagged as word 0..9)",
    "(let w = $v; w[$i])",
    "(let w = $v & u; max(w[>= 0]))",
    "(let w = [$v, $v]; sum(w[a mod 2 + 1]) mod ten)",
};

static const char *const indexes[] = {"2", "(i mod four + 1)", "($d mod four + 1)"};

static const char *const conditions[] = {
    "c",          "(i > 5)",        "(i mod 3 = 0)", "true",           "($d < $d)",   "($d >= $d)",
    "($d <= $d)", "($d /= $d)",     "odd($d)",       "(not $c)",       "($c and $c)", "($c or $c)",
    "($c = $c)",  "($r < $r)",      "($r > $r)",     "($r <= $r)",     "($r >= $r)",  "($r = $r)",
    "($r /= $r)", "some([$c, $c])", "all([$c, $c])", "pair.strip{ok}",
};

// Exact reals within -9..9.
static const char *const reals[] = {
    "x",
    "0.75",
    "($d as real 0..9 abserr 0.0)",
    "(($r + $r) / 2.0)",
    "($r * half)",
    "(-($r))",
    "abs($r)",
    "max($r, $r)",
    "(($r - $r) / 2.0)",
    "if $c then $r else $r end if",
    "absonly($r)",
    "min([$r, $r])",
};

static const char *const vectors[] = {
    "v",
    "u",
    "own_types",
    "[$d, $d, $d, $d]",
    "grid[$i]",
    "if $c then $v else $v end if",
    "for e of $v collect (e + $d) mod ten end collect",
    "for j in 1..4 collect $d end collect",
};

static const char *const statements[] = {
    "a := $d",
    "b := $d",
    "c := $c",
    "a := $d",
    "x := $r",
    "($s; $s)",
    "v := $v",
    "v[2..3] := [$d, $d]",
    "if $c then $s end if",
    "if $c then $s else $s end if",
    "(let t = a; a := b; b := t)",
    "pair := ($d {m}, $c {ok})",
    "(b, flag) := ($d, $c {ok})",
    "(var t: word 0..9 := $d; t := $d; a := t)",
    "bump()",
    "for j in 1..5 loop $s end loop",
    "for e of $v loop b := (b + e) mod ten; $s end loop",
    "for j in 1..40 loop a := $d end loop",
    "for e of u at j loop v[j..j] := [$d] end loop",
    "within 0..90000 do $s end within",
    "assume 2..2 do a := k end assume",
    "during 0..40 loop skip; $s end loop",
    "for j from 0 to $d loop $s end loop",
    "grid := [$v, u, $v, u]",
    "case $d as word 0..9 is when 0..3 => $s when 4..6 => $s when others => $s end case",
    "tagged := guard where $d is 0..8 then a else c {ok} end guard",
    "(let t = guard where $d is 0..5 then $d {m} else $c {ok} end guard; skip)",
};

static const char *const loops[] = {
    "for i in 0..19 loop $s; $s end loop",           "for i in 0..11 loop $s; $d end loop",
    "for i from 30 to 1 by -3 loop $s; $v end loop", "for i of long loop $s end loop",
    "for i of long collect $s; $d end collect",      "(let i = k; during 0..400 loop $s end loop)",
};

static const char program[] =
    "machine epsilon_r = 0, epsilon_t = 0; cost intbinop = 1..3, access = 0..2;"
    "input long = [3, 1, 4, 1, 5, 9, 2, 6, 5, 3]; input u = [7, 0, 9, 2];"
    "let ten = 10 as word 10; let four = 4 as word 4; let k = 3 as word 0..9; let half = 0.5;"
    "import long: vector 1..10 of word 0..9; import u: vector 1..4 of word 0..9;"
    "let own_types = [k, 1 as word 1, k, k];"
    "var a: word 0..9 := 1; var b: word 0..9 := 6; var c: bit := true; var v := u;"
    "var x: real -9..9 abserr 0.0 := 1.5; var grid := [u, u, own_types, u];"
    "var flag: bit {ok} := true {ok}; var pair := (a {m}, flag); "
    "var tagged := guard where a is 0..8 then a else flag end guard;"
    "proc next(n: word) uses ten, b is (n + b) mod ten end proc;"
    "proc bump() uses ten, a is own var calls := a; calls := (calls + a) mod ten end proc;"
    "$l";

static const Sort sorts[] = {
    {'d', 7, DT_COUNT(digits), digits},         {'i', 2, DT_COUNT(indexes), indexes},
    {'c', 4, DT_COUNT(conditions), conditions}, {'r', 2, DT_COUNT(reals), reals},
    {'v', 3, DT_COUNT(vectors), vectors},       {'s', 4, DT_COUNT(statements), statements},
    {'l', 1, DT_COUNT(loops), loops},
};

static void expand(DtBuffer *out, DtChoices *choices, const char *text, int depth) {
    for (; *text; text++) {
        if (*text != '$') {
            dt_put_char(out, *text);
            continue;
        }
        const Sort *sort = sorts;
        for (text++; sort->name != *text;) {
            sort++;
        }
        uint32_t choice = dt_choose(choices, depth > 0 ? sort->count : sort->simple);
        expand(out, choices, sort->texts[choice], depth - 1);
    }
}

// The fixes that the grammar needs are always on. Without if_time, the time soon passes 2^53.
static DtFixes random_fixes(DtChoices *choices) {
    static const NsFix needed[] = {NS_FIX_DIVISION,           NS_FIX_ODD_FLOAT_OPERAND,
                                   NS_FIX_DISTINCT_FLAVOURS,  NS_FIX_VOID_WIDENING,
                                   NS_FIX_STEPPED_LOOPS,      NS_FIX_OWN_VARIABLES,
                                   NS_FIX_REAL_PRODUCT_RANGE, NS_FIX_REAL_LITERAL_RANGE};
    DtFixes fixes = dt_choose_bits(choices, NS_FIX_COUNT);
    for (size_t i = 0; i < DT_COUNT(needed); i++) {
        fixes |= (DtFixes)1 << needed[i];
    }
    return fixes;
}

// Returns whether the two evaluators agreed on a result that a trace had a part in.
static bool check_program(DtArena *arena, DtBuffer *text, size_t index) {
    DtChoices choices = dt_choices_seeded(1, index);
    dt_buffer_truncate(text, 0);
    expand(text, &choices, program, 3 + (int)(index % 3));
    DtCase subject = {.language = &ns_language};
    DtError error = {0};
    ns_syntax.parse(dt_buffer_text(text), arena, &subject, &error);
    CHECK_TEXT(error.message, "");
    subject.fixes = random_fixes(&choices);
    DtEvalOptions options = {.budget = {.steps = 200000, .bytes = 1 << 26}, .terse = true};
    NsoStatistics statistics;
    DtOutcome actual = nso_evaluate(&subject, &options, arena, &statistics);
    DtOutcome expected = ns_language.reference(&subject, &options, arena);
    DtVerdict verdict = dt_compare(&expected, &actual);
    if (verdict == DT_DISAGREE) {
        fprintf(stderr, "fixes %#llx: %s\n", (unsigned long long)subject.fixes,
                dt_buffer_text(text));
    }
    CHECK(verdict != DT_DISAGREE);
    return verdict == DT_AGREE && actual.status == DT_OK && statistics.replayed_iterations > 0;
}

int main(int argc, char **argv) {
    size_t count = argc > 1 ? strtoul(argv[1], NULL, 10) : PROGRAMS;
    DtArena arena = {0};
    DtBuffer text = {0};
    size_t traced = 0;
    for (size_t i = 0; i < count; i++) {
        traced += check_program(&arena, &text, i);
        dt_arena_reset(&arena);
    }
    printf("%zu of %zu programs ran from a trace\n", traced, count);
    CHECK(traced > count / 2);
    dt_buffer_free(&text);
    dt_arena_free(&arena);
    return 0;
}
