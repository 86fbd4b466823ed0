// Commands that break one typing rule, and well-typed ones that get stuck.
#include "gen/loopw/nodes.h"
#include "gen/loopw/patterns.h"
#include "gen/loopw/productions.h"

// A procedure that is never called gives names of any mode and type.
#define WITH(formals, command)                                                                     \
    "declare procedure never(" formals ") is begin " command "; end; begin ${null|$c}; end"
#define WITH_DECLARATION(formals, declaration)                                                     \
    "declare procedure never(" formals ") is " declaration ";"                                     \
    " begin ${|null;} end; begin null; end"

static const char *const ill_typed[] = {
    // Names out of scope.
    "${r := r + x|x := r|x()|r := x}",
    "declare x : ${|constant} int := x; begin ${|r := x;} end",
    "declare x : int := y; y : int := $i; begin r := x; end",
    "declare x : ${|constant} int := $i; begin ${|null;} end; r := x",
    "for i in ${i .. 1|1 .. i} loop $c; end loop",
    "for i in 1 .. 2 loop $c; end loop; r := i",
    "declare procedure p(x : $r int) is begin end; begin r := x; end",
    "declare procedure p is x : int := 1; begin end; begin r := x; end",
    "declare procedure p is begin if false then p(); end if; end; begin ${p()|null}; end",
    "declare procedure p is begin end; begin null; end; p()",
    "declare procedure p(x : $m int) is begin end; begin p(y); end",

    // Modes.
    WITH("a : out int",
         "${r := a|r := 1 + a|r := a * 1|a := a|for i in a .. 1 loop null; end loop}"),
    WITH("a : out bool", "if ${a|not a|true and a} then null; end if"),
    WITH("a : out proc()", "a()"),
    WITH("a : in $T; b : $r $T", "a := b"),
    WITH("a : out $T; p : in proc($r $T)", "p(a)"),
    WITH("a : in $T; p : in proc($w $T)", "p(a)"),
    WITH("p : in proc($w int)", "p(${r + 0|1|$K})"),
    WITH("p : in proc($w bool)", "p(${true|not true})"),
    "declare x : constant int := $i; begin x := 1; end",
    "for i in 1 .. $k loop i := $i; end loop",
    "declare procedure p is begin end; begin p := p; end",
    "declare procedure p(x : $w int) is begin end; y : constant int := 1; begin p(y); end",
    "declare procedure p(x : $w int) is begin end; begin for i in 1 .. 2 loop p(i); end loop; end",

    // What hides a name decides.
    "declare r : constant int := $i; begin r := 1; end",
    "declare r : bool := $b; begin r := r + 1; end",
    "declare procedure r is begin end; begin ${r := 1|if r > 0 then null; end if}; end",
    WITH("a : in out int; a : ${in int|in out bool}", "a := 1"),
    WITH("r : ${out int|in bool}", "if r > 0 then null; end if"),
    WITH("a : in out bool", "for a in 1 .. 2 loop if a then null; end if; end loop"),

    // Operands and conditions.
    WITH("a : $r $I", "r := ${a $a $i|$i $a a|a $a a}"),
    WITH("a : $r $I", "if ${a $o $i|$i $o a|a $o a} then null; end if"),
    WITH("a : $r $B", "if ${a $l $b|$b $l a|a $l a|not a} then null; end if"),
    WITH("a : $r $T; b : $r $U", "if a = b then null; end if"),
    WITH("a : $r $B", "${if a then null; end if|while a loop null; end loop}"),
    WITH("a : $r $I", "for i in ${a .. $i|$i .. a|a .. a} loop null; end loop"),
    "r := ${$b|$i $o $i|$i = $i|$b $l $b|not $b|$i + true|false * $i}",
    "if ${$i|$i $a $i|$i = true|1 $l 0|true $o false} then $c; end if",

    // Values of the wrong type.
    WITH("a : $w $T; b : $r $U", "a := b"),
    WITH_DECLARATION("a : $r $U", "x : ${|constant} $T := a"),
    "declare procedure p(x : in $T) is begin end; q : ${|constant} proc(in $U) := p; begin end",
    "declare procedure p(x : in $T) is begin end; q : proc($w $T) := p; begin end",
    "declare procedure p(x : out $T) is begin end; q : proc($r $T) := p; begin end",
    "declare p : ${|constant} proc() := proc() is begin ${|null;} end; begin ${|p();} end",
    WITH("p : in proc(in proc(in int))", "p(proc(x : in int) is begin r := x; end)"),

    // Calls.
    WITH("a : $r $P", "a(${|r})"),
    WITH("a : in out $U; p : in proc($m $T)", "p(a)"),
    WITH("a : in out $U; p : in proc($m int, $m $T)", "p(r, a)"),
    WITH("a : in out $U; p : in proc($m $T, $m int)", "p(a, r)"),
    WITH("p : in proc($m int)", "p(${|r, r})"),
    WITH("p : in proc(${|in int, $m int})", "p(r)"),
};

// `f` keeps a procedure after the block that declares it.
#define ESCAPING(declaration, command)                                                             \
    "declare procedure idle is begin end; f : proc() := idle; begin declare " declaration ";"      \
    " procedure p is begin " command "; end; begin f := p; end; "
// The procedure is then called where its name is declared anew.
#define CAPTURED(declaration, command, other)                                                      \
    ESCAPING(declaration, command) "declare " other "; begin f(); end; end"

#define NOT_INT "x : ${bool := true|constant bool := true|proc() := idle|constant proc() := idle}"
#define NOT_BOOL "x : ${int := 1|constant int := 0|proc() := idle|constant proc() := idle}"
#define TAKER "procedure take(y : $w int) is begin y := 1; end"

static const char *const stuck[] = {
    "declare x : $T; begin ${|null;|$c;} end",
    "declare x : int; begin x := $i; r := x; end",
    "if $b = $b then $c; end if",
    "declare ${|y : int := 1;} x : ${|constant} bool := true = $b; ${|z : int := 2;|procedure p is "
    "begin end;} begin end",
    "if ${true or|false and} ${|not} ${true = true|(1 < 2 and false = true)|(true = true or true)} "
    "then r := 1; end if",
    "declare procedure p is begin end; begin if p = p then r := 1; end if; end",
    "declare x : $T; y : $T; begin if x = y then r := 1; end if; end",

    // The variable is gone.
    ESCAPING("x : int := $K",
             "${r := x|x := 1|r := 0 * x|for i in 1 .. x - x loop null; end loop}") "f(); end",
    ESCAPING("x : bool := true", "if ${|false and|true or} ${x|not x|(x and true)|(true or x)} "
                                 "then null; end if") "f(); end",
    ESCAPING("x : proc() := idle", "${x()|f := x}") "f(); end",
    ESCAPING("x : int := 1; " TAKER, "take(x)") "f(); end",
    ESCAPING(
        "x : int := 1; procedure use(y : in int) is begin ${|null;} end",
        "${use(x)|declare y : int := x; begin null; end|declare y : int := x; begin end}") "f(); "
                                                                                           "end",

    // It has another type.
    CAPTURED("x : int := 1", "r := ${x $a 2|2 $a x|x $a x|x; r := r + 1}", NOT_INT),
    CAPTURED(
        "x : int := 1",
        "if ${|false and|true or} ${x $o 2|2 $o x|x + 1 > 0|x = 2|2 = x|x = x} then r := 1; end if",
        NOT_INT),
    CAPTURED("x : int := 1", "for i in ${x .. 1|1 .. x} loop r := i; end loop", NOT_INT),
    CAPTURED("x : bool := false",
             "if ${|||false and|true or} ${x|not x|x $l true|false $l x|true $l x|x = true|false = "
             "x} then r := 1; end if",
             NOT_BOOL),
    CAPTURED("x : bool := false", "while x loop null; end loop", NOT_BOOL),
    CAPTURED("x : proc() := idle", "x()", "x : ${int := 1|constant int := 1|bool := true}"),
    CAPTURED("x : proc() := idle", "x()",
             "procedure q(y : in int) is begin ${|null;} end; x : ${|constant} proc(in int) := q"),
    CAPTURED("procedure q(y : in int) is begin r := y; end; x : proc(in int) := q",
             "x(${r|r + 1|1})", "x : ${|constant} proc() := idle"),
    CAPTURED("procedure q(y : in int) is begin r := y; end; x : proc(in int) := q",
             "x(${r|r + 1|1})",
             "procedure q(y : in out int) is begin ${|y := y + 7;} end; x : proc(in out int) := q"),
    CAPTURED("procedure q(y : out int) is begin y := 1; end; x : proc(out int) := q", "x(r)",
             "procedure q(y : in int) is begin r := r + y; end; x : proc(in int) := q"),
    "declare x : constant ${int := 1|bool := true}; procedure x is begin end; begin x(); end",
    "declare x : int := $i; procedure p(x : in bool; y : in int) is begin r := y + 1; end;"
    " begin p(true, x); end",

    // An `out` argument is no longer a name.
    "declare x : int := 1; procedure p(x : in int; y : $w int) is begin ${|y := x;} end;"
    " begin p($i, x); r := x; end",
    CAPTURED("x : int := 1; " TAKER, "take(x)", "x : constant int := 2"),
    "declare x : int := 1; " TAKER "; procedure p is begin take(x); end;"
    " procedure q(x : in int) is begin p(); end;"
    " begin ${for x in 1 .. 2 loop p(); end loop|q(2)}; end",
};

DtNode *lwg_near_miss(LwgBuilder *b) {
    if (lwg_choose(b, 500) == 1) { // it takes as long as a hundred other cases
        return lwg_runaway(b);
    }
    if (lwg_chance(b, 40)) {
        return lwg_expand_with_result(b, LWG_PICK(b, stuck));
    }
    DtNode *command = lwg_expand_with_result(b, LWG_PICK(b, ill_typed));
    return lwg_chance(b, 60) ? lwg_bypass(b, command) : command;
}
