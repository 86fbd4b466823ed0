// Well-typed commands that run to their end in every dialect, and that chance would seldom build.
#include "gen/loopw/patterns.h"
#include "gen/loopw/productions.h"

enum { IDIOM_COST = 60 };

// `f` is a procedure variable, and `get` a procedure that reads the variable `x`.
#define GETTER                                                                                     \
    "declare x : int := $i; procedure get(y : in out int) is begin y := y * 2 + x; end;"           \
    " f : proc(in out int) := get; "

#define HOST                                                                                       \
    "declare procedure idle is begin end; procedure host(n : in int; f : in proc()) is"            \
    " procedure inner is begin r := r * 3 + n; end; begin inner(); f(); end; "

static const char *const idioms[] = {
    // Ackermann's function.
    "declare procedure next(n : in int; y : out int) is begin y := n + 1; end;"
    " p : proc(in int, out int) := next; begin for i in 1 .. ${1|1|2} loop declare"
    " q : constant proc(in int, out int) := p; procedure layer(n : in int; y : out int) is"
    " x : int := 0; begin q(1, x); for j in 1 .. n loop q(x, x); end loop; y := x; end;"
    " begin p := layer; end; end loop; p(${0|1}, r); end",

    // A procedure that returns a composition.
    "declare procedure compose(f : in proc(in out int); g : $r proc(in out int);"
    " h : $w proc(in out int)) is k : constant proc(in out int) := g;"
    " procedure both(y : in out int) is begin f(y); k(y); end; begin h := both; end;"
    " procedure step(y : in out int) is begin y := y $a $K; end; p : proc(in out int) := step;"
    " begin for i in 1 .. ${1|2} loop compose(${p|step}, p, p); end loop; p(r); end",

    // Recursion through a variable.
    "declare procedure stop(n : in int; y : in out int) is begin end;"
    " f : proc(in int, in out int) := stop; procedure down(n : in int; y : in out int) is"
    " ${|x : int := y + n;|x : constant int := n;} begin if n > 0 then y := y $a n;"
    " f(n - 1, ${y|y|r}); ${y := y * 2|r := r + n|null}; else $c; end if; end;"
    " begin f := down; f($k, r); end",

    // A constant or counter captures a read, in a procedure that is then kept or not.
    GETTER "begin declare x : constant int := $K; ${|g : proc(in out int) := f;} begin"
           " ${f := get|f := f|f(r)|get(r)|f(r); f := f}; end; x := x + 1; f(r); end",
    GETTER "begin for x in 1 .. $k loop ${f := get|f := f|f(r)|get(r)}; end loop; f(r); end",
    GETTER "begin declare x : constant int := $K; g : ${|constant} proc(in out int) := ${f|get};"
           " begin ${null|r := r + 1|g(r)}; f := g; end; f(r); end",
    GETTER "begin declare g : proc(in out int) := get; begin declare x : constant int := $K;"
           " h : proc(in out int) := get; begin h := g; ${h(r)|f := h|g := h|null}; end; g(r); end;"
           " f(r); end",
    GETTER "begin for x in 1 .. 2 loop declare x : ${|constant} int := $K; begin"
           " ${f(r)|get(r)|f := get|f := f}; end; end loop; f(r); end",

    // An `in` formal captures what is in its scope as text, but not what is fetched later.
    GETTER "procedure use(x : in int) is begin ${get(r)|f(r)|f := get|get(r); f(r)}; end;"
           " begin use($K); f(r); end",
    GETTER "procedure use(g : $r proc(in out int); x : $r int) is begin g(r); ${f := g|null}; end;"
           " z : int := $K; begin use(f, z); f(r); end",
    GETTER "procedure use(x : in int; g : in proc(in out int)) is begin g(r); ${f := g|null}; end;"
           " begin use($K, ${f|get}); f(r); end",
    GETTER "procedure use(g : in out proc(in out int)) is x : constant int := $K;"
           " begin ${g(r)|g := g|g := get|f := g}; end; begin use(f); f(r); end",

    // A variable's content is captured from the step after it is written, unless the write is lost.
    GETTER
    "x : constant int := $K; g : proc(in out int) := f; procedure use(h : $w proc(in out "
    "int); x : in int) is"
    " begin ${g := f|h := f|g := f; h := g}; ${g(r)|f := g}; end; begin use(g, $K); declare x "
    ": int := 9; begin g(r); end; f(r); end",
    "declare procedure idle is begin end; f : proc() := idle; kept : proc() := idle;"
    " procedure count is begin r := r + 1; f(); end; g : proc() := count; begin declare"
    " f : constant proc() := g; v : proc() := g; procedure set(h : $w proc()) is"
    " begin ${v := g|h := g|null}; ${|null;} ${kept := v|v := g|null}; end; begin set(v);"
    " ${|null;} kept := v; end; kept(); end",

    // A procedure's name captures, and cannot hide.
    GETTER "procedure via(y : in out int) is begin f(y); end; g : proc(in out int) := via;"
           " begin declare procedure f(y : in out int) is begin y := y - $K; end;"
           " begin ${via(r)|g(r)|g := via|f(r)}; end; g(r); end",
    GETTER "procedure get(y : in out int) is begin y := y - $K; ${get(y)|f(y)|null}; end;"
           " begin get(r); end",
    GETTER "procedure use(g : in proc(in out int)) is procedure g(y : in out int) is"
           " begin y := y - $K; end; begin g(r); end; begin use(get); end",
    "declare x : constant int := $K; procedure x(y : in out int) is begin y := 0; end;"
    " begin $c; end",

    // An inner procedure's name is open in its host, and is caught by another call of that host.
    HOST "procedure again is begin host($K, idle); end; begin host($K, again); end",
    HOST "procedure twice(p : $r proc(in int, in proc())) is procedure again is"
         " begin p($K, idle); end; begin p(7, again); end; q : proc(in int, in proc()) := host;"
         " begin twice(q); end",
    "declare procedure idle is begin end; procedure host(n : in int; f : in proc()) is"
    " ${|middle : int := 0;} procedure middle is procedure inner is begin r := r * 3 + n; end;"
    " begin inner(); f(); end; begin middle(); end; procedure again is begin host($K, idle); end;"
    " begin host(7, again); end",
    "declare procedure host is procedure inner is begin r := r + 1; end; begin inner(); end;"
    " procedure other is begin r := r * 2; end;"
    " ${procedure inner is begin r := r - 5; end|inner : constant proc() := other};"
    " begin host(); end",

    // The target of an assignment is never substituted.
    "declare x : int := $i; procedure bump is begin x := x + $K; end; begin"
    " ${for x in 1 .. 2 loop bump(); end loop|declare x : constant int := $K; begin bump(); end};"
    " r := r + x; end",

    // Formals are bound one at a time.
    "declare x : int := $i; z : int := $i; procedure p(x : $r int; y : in int; z : in out int) is"
    " begin z := z * 2 + x - y; end; begin p(${z|r}, x + ${x|z|1}, ${r|z}); r := r + z - x; end",
    "declare x : int := $i; procedure p(x : $m int; x : $r int) is begin r := r * 2 + x; end;"
    " z : int := $K; begin p(${x|z}, z); r := r - z; end",
    "declare x : int := $i; procedure p(x : $w int; y : in out int) is"
    " begin ${x := 5|y := y + 1|r := r + 1}; y := y * 2; end; begin p(r, x); r := r * 3 + x; end",

    // Aliases of aliases, and several of one variable.
    "declare procedure inner(a : in out int; b : $w int) is begin ${a := a + 1|b := a + 2|r := 3};"
    " ${a := a * 2|b := a * 3|r := r * 5}; end; procedure outer(c : in out int; d : in out int) is"
    " begin inner(${c|d|r}, ${c|d|r}); ${c := c + d|d := c - d|null}; end; x : int := $i;"
    " begin outer(${r|x}, ${r|x}); r := r - x; end",

    // A procedure outlives the variable, or the alias, that it names.
    GETTER
    "procedure make(x : $r int) is procedure peek(y : in out int) is begin y := y - x; end;"
    " begin f := peek; ${f(r)|null}; end; z : int := $K; begin make(z); z := z + 1; f(r); end",
    GETTER
    "procedure make(x : in out int) is procedure poke(y : in out int) is"
    " begin x := x + 1; y := y + x; end; begin f := poke; x := x * 2; ${f(r)|f(x)|null}; end;"
    " z : int := $K; begin make(z); z := z + 5; f(${r|z}); f(r); r := r + z + x; end",
    GETTER "g : proc(in out int) := get; begin for i in 1 .. 2 loop declare x : int := i * 10;"
           " procedure count(y : in out int) is begin x := x + 1; y := y * 2 + x; end;"
           " begin g := f; f := count; end; end loop; f(r); g(r); f(r); end",

    // A procedure that names its own variable is substituted into itself.
    "declare procedure idle is begin end; f : proc() := idle; g : proc() := idle;"
    " procedure keep is begin g := f; r := r + 1; end; begin declare"
    " f : constant proc() := keep; begin ${f()|keep()|g := f}; end; g(); end",

    // What is dropped unevaluated.
    "declare procedure idle(a : in bool; b : $w int) is begin end; begin"
    " declare x : ${|constant} bool := 1 < 2 and ${true|$b}; begin end; idle($b, r); end",

    // Accepted, and never run.
    "declare procedure never(a : $r $T; b : in out $T; c : out $T; d : $r $U;"
    " p : $r proc(in $T, in out $T, out $T)) is x : $T; y : constant $U := d;"
    " begin ${c := a|b := x|p(a, b, c)|p(b, x, b)|p(x, x, x)}; end; begin $c; end",
};

// A `bool` cannot be compared without `equality`, nor anything else with it.
static const char *const unequal_idioms[] = {
    "declare procedure never(a : $r $T; b : $r $T) is begin if a = b then r := 0; end if; end;"
    " begin $c; end",
    "declare procedure idle(a : in bool) is begin end; begin"
    " declare ${|y : int := 1;} x : ${|constant} bool := ${true = $b|idle = idle}; begin end; "
    "idle(idle = idle); end",
};

// A variable that starts with a default holds no text to capture until it is assigned.
static const char *const default_idioms[] = {
    GETTER "x : constant int := $K; g : proc(in out int); begin ${g(r);|} g := f; ${|null;}"
           " ${f := g|declare x : int := 9; begin g(r); end}; end",
    GETTER
    "begin for x in 1 .. $k loop declare g : proc(in out int); begin g := ${f|get}; ${|null;} "
    "f := g; end; end loop; f(r); end",
};

DtNode *lwg_idiom(LwgBuilder *b) {
    b->fuel -= IDIOM_COST;
    if (b->style.uses_defaults && lwg_chance(b, 10)) {
        return lwg_expand_with_result(b, LWG_PICK(b, default_idioms));
    }
    bool is_unequal = !b->style.compares_bools && lwg_chance(b, 5);
    return lwg_expand_with_result(b,
                                  is_unequal ? LWG_PICK(b, unequal_idioms) : LWG_PICK(b, idioms));
}

DtNode *lwg_retyping(LwgBuilder *b, DtText input) {
#define RETYPING(declaration, value)                                                               \
    "declare procedure idle is begin end; f : proc() := idle; begin declare " declaration ";"      \
    " procedure set is begin $X := " value "; end; begin f := set; end; f(); end"
    static const char *const patterns[] = {
        RETYPING("$X : bool := false", "${true|false}"),
        RETYPING("$X : int := 0", "$K"),
        RETYPING("$X : proc() := idle", "idle"),
        RETYPING("v : void; w : constant void := v; $X : void", "w"),
    };
    size_t count = DT_COUNT(patterns) - !b->style.uses_defaults;
    return lwg_expand(b, patterns[lwg_choose(b, (uint32_t)count)], input);
}
