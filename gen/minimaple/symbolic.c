// Quotes, terms and names as values.
#include "gen/minimaple/grammar.h"

// A value that is stored and printed, but never read again.
static const MmgProduction shown_rows[] = {
    {2, "$term", 0},
    {3, "$items", 0},
    {6, "'$quotable'", 0},
    {2, "''$quotable''", 0},
    {2, "$term ${+|-|*|/|^} $term", 0},
    {1, "[$shown, $shown]", 0},
    {2, "subs(${t|w} = ${w|2|(-3)|(1/2)|1.5}, ['$quotable'])", 0},
    {1, "subs(t = w, [''t'', 't'(t), ''w''])", 0},
    {1, "eval('''$quotable''')", 0},
    {1, "op(''$quotable'')", 0},
    {1, "nops(''$quotable'')", 0},
    {1, "{''t'', ''w'', '''t''', ''(t, w)'', $data}", 0},
    {1, "eval($@data, 1)", 0},
    {1, "eval($@func)", 0},
    {1, "eval([$@func, $@record])", 0},
    {1, "eval(${t|NULL|true}, 1)", 0},
    {1, "'$@int'", 0},
    {1, "'abs'($int)", 0},
    {1, "eval('${abs|nops|max} '($int))", 0},
    {2, "eval('$@func'($arg))", 0},
    {1, "eval('[$@func($small), {$@int, 1}, $@int .. 2, -$@int, $@int = 1]')", 0},
    {1, "evalb(${t|(t<1)|(t<=\"a\")|(\"a\"<1)|(1<\"a\")|([1]<[2])})", 0},
    {1, "evalb(1 in t)", 0},
    {1, "(proc(y) 'y', 'args', 'nargs', eval(y, 1), eval(args, 1), eval(nargs, 1) end proc)($data)",
     0},
    {1, "(proc() local y, x; y := 'x'; x := $data; y, eval(y), eval(y, 1), 'y', x end proc)()", 0},
    {1, "(proc() local y; [y, eval(y, 1), type(y, symbol), {y, t}] end proc)()", 0},
    {1, "subs(${t|w} = $term, $term)", 0},
};

static const MmgProduction term_rows[] = {
    {3, "${t|w|z}", 0},         {4, "$term ${+|-|*|^} $num", 0}, {3, "$num ${+|-|*|/|^} $term", 0},
    {2, "$term / $divisor", 0}, {2, "${-|+} $term", 0},          {1, "'z'($items)", 0},
};

// A term that may be printed and tested.
static const MmgProduction plain_rows[] = {
    {1,
     "${-t|t+w|t-w|t*w|t/w|t^w|t+1|t-1|t+2|2*t|t^2|3*t|t^3|t+18446744073709551616|'z'(1,t)|'z'()}",
     0},
};

static const MmgProduction quotable_rows[] = {
    {4, "${t|w|1|-2|1.5|\"s\"|true|NULL}", 0},
    {3, "$algebraic", 0},
    {2, "$quotable ${=|<>|<|<=|>|>=|in|..} $quotable", 0},
    {2, "[$quotable, $quotable]", 0},
    {1, "{t, $small}", 0},
    {1, "$quotable, $quotable", 0},
    {1, "'$quotable'", 0},
    {1, "z($quotable, ${t|()})", 0},
    {1, "$@int", 0},
    {1, "$@func", 0},
};

static const MmgProduction algebraic_rows[] = {
    {3, "${t|w|2|3|1.5}", 0},
    {3, "$algebraic ${+|-|*} $algebraic", 0},
    {1, "${t|2} ${/|^} ${2|3}", 0},
    {1, "${-|+} $algebraic", 0},
};

const MmgGoal mmg_symbolic[] = {
    MMG_VALUE("shown", shown_rows),         MMG_VALUE("term", term_rows),
    MMG_VALUE("plain", plain_rows),         MMG_VALUE("quotable", quotable_rows),
    MMG_VALUE("algebraic", algebraic_rows), {0},
};
