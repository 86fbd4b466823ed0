// Statements that define a variable, procedure, module or type for those that follow.
#include "gen/minimaple/grammar.h"

static const MmgProduction definition_rows[] = {
    {4, "$1 := $small $~1:int", 0},
    {14, "$1 := $kept $~1:int", 0},
    {3, "$1 := $rat $~1:rat", MMG_ONCE},
    {3, "$1 := $float $~1:float", MMG_ONCE},
    {1, "$1 := $small / $digit $~1:rat", 0},
    {1, "$1 := $decimal $~1:float", 0},
    {2, "$1 := $truth $~1:truth", 0},
    {2, "$1 := $string $~1:string", 0},
    {4, "$1 := $list $~1:list", MMG_ONCE},
    {2, "$1 := [$bounded, $bounded] $~1:list", 0},
    {3, "$1 := $set $~1:set", MMG_ONCE},
    {3, "$1 := $data $~1:data", MMG_ONCE},
    {8, "$1 := $shown", MMG_TOP},
    {2, "$1, $2 := $kept, $truth $~1:int $~2:truth", 0},
    {16, "$1 := $procedure $~1=func", 0},
    {3, "$1 := $record $~1=record", 0},
    {4, "$1 := $counter $~1=counter", 0},
    {2, "`type/$1` := $type $~1=named_type", 0},
    // Recursion, which each argument bounds. The loop's context stands for the repeated calls.
    {3,
     "$1 := proc($2) $(proc global log; $~2=int if abs($2) > 4 or $2 <= 0 then $bounded else "
     "$(seq $body $1($2 - 1) ${+|-|*} $small $) end if $) end proc $~1=func",
     0},
    {1,
     "$1 := proc($2) if $2 < 2 or $2 > 5 then 1 else $1($2 - 1) + $1($2 - 2) end if end proc "
     "$~1=func",
     0},
    // Closures: each has a variable of its own, which outlives its maker.
    {3,
     "$1 := proc($2) $(proc local $^3 := $2; $~3:int $procedure $) end proc; $4 := $1($arg); "
     "$~4=func $5 := $1($arg) $~5=func",
     0},
    {1,
     "$1 := proc($2) proc($3) local $4; $4 := $3; proc($5) $4 := $4 + 1; $2 - $4 * $5 end end "
     "end; $6 := $1($small)($small) $~6=func",
     0},
    {2, "$1 := proc($2) $(proc $~2:int $2 := $bounded; $body $2 $) end proc $~1=func",
     MMG_OFF(CONSTANT_PARAMETERS)},
    {1, "log := log, (proc(y, x) x := y; y := 2; [x, y, args] end proc)($data)",
     MMG_OFF(CONSTANT_PARAMETERS)},
    {2, "$1 := proc(y, x) y := x; 1 end proc; $1('$2', $data); log := log, [eval($2)]", 0},
    {1,
     "$1 := proc(y) for y to 2 do end do; seq(y, y = 3 .. 4) end proc; log := log, $1('$2'), [$2]",
     0},
    {1, "$1 := module() export a, b; a := $data end module; log := log, [$1:-a, $1:-b]",
     MMG_ON(UNASSIGNED_EXPORTS)},
    {1,
     "$1 := module() export a; local y; global log; y := $data; a := 1; return; a := y end "
     "module; log := log, $1:-a",
     0},
    {1,
     "$1 := module() export a := module() export b := $data; end module; end module; log := "
     "log, $1:-a:-b",
     0},
    {3, "$1 := (proc() $(proc $brief; $brief; $brief $) end proc)()", 0},
    {2, "$1 := (proc() $(proc global log; $body $) end proc)()", MMG_TOP},
};

// From an integer to an integer.
static const MmgProduction func_rows[] = {
    {1, "proc($1) $1 end proc", 0}, {6, "$@func", 0}, {4, "$procedure", 0},
    {1, "$@counter:-step", 0},      {1, "abs", 0},
};

static const MmgProduction procedure_rows[] = {
    {1, "proc($1) $1 + $small end proc", 0},
    {8, "$(proc proc($^1) global log; $~1=int $body $bounded end proc $)", 0},
    {4, "$(proc proc($^1::$holds_int)::$holds_int; global log; $~1=int $body $bounded end proc $)",
     0},
    {4,
     "$(proc proc($^1) local $^2, $^3::integer; global log; $~1=int $2 := $bounded; $~2:int "
     "$body $3 := $bounded end proc $)",
     0},
    {2,
     "$(proc proc($^1, $^2) local $^3 := $1 mod 5; global log; $~1=int $~3:int $body return "
     "$bounded; 0 end proc $)",
     0},
    {2, "$(proc proc() global log; $1 := args[1]; $~1:int $body ($1 + nargs) mod 1009 end proc $)",
     0},
    {2, "$(proc proc($^1) $~1=int if $cond then $bounded else $bounded end if end proc $)", 0},
    {1, "$(proc proc($^1) $~1=int for $2 to 2 do $bounded end do end proc $)", 0},
    {5,
     "$?int $(proc proc($^1) global log, $0; $~0:int $~1=int $0 := $bounded; $body $bounded end "
     "proc $)",
     MMG_TOP},
};

static const MmgProduction holds_int_rows[] = {
    {3, "${integer|rational|numeric|anything|Or(string,integer)|{list,integer}|Or(even,odd)}", 0},
};

// A module with an integer n, and a function step.
static const MmgProduction counter_rows[] = {
    {1, "module() export n := 0, step := abs; end module", 0},
    {3,
     "$(module module() export n, step; local $^1; global log; n := $small; $1 := $bounded; "
     "$~1:int $body step := proc($2) $(proc $~2=int n := $bounded; $1 := $1 + 1; (n + $1) mod "
     "1009 $) end proc end module $)",
     0},
    {2,
     "$(module module() export n := $small, step; local $^1 := $small; $~1:int step := "
     "$procedure end module $)",
     0},
};

const MmgGoal mmg_definitions[] = {
    MMG_BARE("definition", definition_rows), MMG_VALUE("func", func_rows),
    MMG_VALUE("procedure", procedure_rows),  MMG_BARE("holds_int", holds_int_rows),
    MMG_VALUE("counter", counter_rows),      {0},
};
