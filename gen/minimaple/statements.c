// Statements that change variables and steer. `log` gathers what would otherwise not show.
#include "gen/minimaple/grammar.h"

static const MmgProduction stmt_rows[] = {
    {10, "$note", 0},
    {22, "$assignment", 0},
    {26, "$definition", 0},
    {10, "$choice", 0},
    {14, "$iteration", 0},
    {9, "$attempt", 0},
    {1, "$data", 0},
    {30, "$risk", MMG_CAUGHT},
    {9, "if $cond then ${break|next} end if", MMG_IN_LOOP},
    {1, "${break|next}", MMG_IN_LOOP},
    {7, "if $cond then return $bounded end if", MMG_IN_PROC},
    {1, "return $bounded", MMG_IN_PROC},
};

static const MmgProduction note_rows[] = {
    {3, "log := log, $small", 0},
    {10, "log := log, $int", 0},
    {8, "log := log, $data", 0},
    {2, "log := log, [$items]", 0},
    {2,
     "log := log, (proc(y) [type(y, $simple), type(y, $simple), type(y, $simple), type(y, "
     "$simple)] end proc)($specimen)",
     0},
};

static const MmgProduction assignment_rows[] = {
    {1, "$1 := $small", 0},
    {24, "$!int := $kept", 0},
    {12, "$!int := $0 ${+|-} $small", 0},
    {3, "$!int := $0 + 1", 0},
    {6, "$!int := ($0 * $digit + $int) mod ${1009|4294967311|9223372036854775837}", 0},
    {3, "$!int, $1 := $kept, $0", 0},
    {2, "$1, $!int := op([$data, $kept])", 0},
    {2, "$!int, $1, $2 := op([$kept, $data]), NULL, $data", 0},
    {5, "$!truth := $truth", 0},
    {4, "$!string := $string", 0},
    {4, "$!rat := $0 ${+|-|*} $small / $digit", 0},
    {4, "$!float := $0 * ${.5|.9|(-1.1)} + $decimal", 0},
    {8, "$!list[${1|-1}] := $kept", 0},
    {2, "$!list[1], $0[-1] := $kept, $kept", 0},
    {4, "$!list := [op($0), $kept]", 0},
    {3, "$1 := $!list; $0[1] := $kept; log := log, $1", 0},
    {4, "$!set := $0 ${union|minus} {$small, $close}", 0},
    {4, "$!data := $data", MMG_ONCE},
    {8, "$@record:-${a|b} := $bounded", 0},
    {2, "$@counter:-n := $bounded", 0},
    {2, "$1 := [[1, 2], {3, t}, 4]; $1[${1,1|1,-1|1][2|3|-1|2}] := $data; log := log, $1", 0},
    {2, "$1 := [{1, 5}, 2]; $1[1, ${1|2|-1}] := $data; log := log, $1",
     MMG_OFF(ELEMENT_ASSIGNMENT)},
    {1, "$1 := Record(a = [1, 2]); $1:-a[${1|2}] := $int; log := log, $1:-a", 0},
    {1, "$1 := $data; $1 := '$1'; log := log, eval($1, 1) = 1", 0},
    {3, "$1 := $2; $2 := $data; log := log, [$1], nops([eval($1, 1)])", MMG_TOP | MMG_ONCE},
    {2, "$1 := [$2 ${+|*|-} 2, {$2, 1}, -$2, $2 .. 1, $2 = 1]; $2 := $num; log := log, $1",
     MMG_TOP | MMG_ONCE},
    {1, "$1 := ''$1'' = 1; $2 := ''$3 + 1''; $3 := $int; $4 := $2; $5 := $4", MMG_TOP | MMG_ONCE},
    {1, "$1 := '$2'($int); $2 := $func; log := log, $1", MMG_TOP | MMG_ONCE},
    {1, "$1 := '$2'; $2 := '$3'; $3 := $func; log := log, $1($small), type('$1', procedure)",
     MMG_TOP | MMG_ONCE},
    {1,
     "$1 := [1, 2]; $2 := proc() global $1; $1 := [$1[2], $small]; 1 end proc; $3 := "
     "$1[$2()]; $1[$2()] := $1",
     MMG_TOP},
};

static const MmgProduction choice_rows[] = {
    {1, "if $cond then end if", 0},
    {6, "if $cond then $(block $body $) end if", 0},
    {8, "if $cond then $(block $body $) else $(block $body $) end if", 0},
    {3, "if $cond then $(block $body $) elif $cond then $(block $body $) end if", 0},
    {2,
     "if $cond then $(block $body $) elif $cond then $(block $body $) else $(block $body $) "
     "end if",
     0},
};

static const MmgProduction iteration_rows[] = {
    {1, "to $tiny do end do", 0},
    {10, "for $1 to $tiny do $(loop $~1=int $body $) end do", 0},
    {5, "for $1 from ${0|1|-2|3} by ${1|2|3} to ${0|3|4} do $(loop $~1=int $body $) end do", 0},
    {3, "for $1 from ${3|1|-1} by ${-1|-2} to ${0|1|-2} do $(loop $~1=int $body $) od; $~1=int", 0},
    {4, "for $1 to 4 $(loop $~1=int while $cond do $body $) end do; log := log, $1", 0},
    {2, "to $tiny do $(loop $body $) end do", 0},
    {1, "from ${2|1/2} by ${1|.5} to 2 do $(loop $body $) end do", 0},
    {2,
     "$2 := $edge; for $1 from $2 - $tiny to $2 + 1 do $(loop $~1=int $body $) end do; log := "
     "log, $1",
     0},
    {1, "$2 := $edge; for $1 from $2 + 1 by -1 to $2 - $tiny do log := log, $1 end do", 0},
    {1, "$2 := $edge; for $1 from -$2 by $2 to $2 * $tiny do log := log, $1 end do", 0},
    {1, "$2 := $edge; log := log, seq($1, $1 = $2 - 2 .. $2 + 2), seq($1, $1 = -$2 .. 2 * $2, $2)",
     0},
    {2, "for $1 from $close by ${4|7/2|3.5|4.} to ${9|19/2|9.5} do log := log, $1 end do", 0},
    {1, "for $1 from $close by ${-3|-7/2|-3.5} to ${-4|-1/2|-4.0} do log := log, $1 end do", 0},
    {2, "for $1 to 9 do $1 := $1 + ${1|2|1/2|1.5}; $(loop $body $) end do; log := log, $1", 0},
    {1, "for $1 by 0 ${to(2)|to(0)|to(1)|} while log <> 0 do $1 := $1 + 1; break end do", 0},
    {3, "for $1 while $1 < $tiny do $(loop $~1=int $body $) end do", 0},
    {6, "$1 := 0; while $1 < $tiny do $1 := $1 + 1; $(loop $~1=int $body $) end do", 0},
    {2, "$1 := $tiny; do $1 := $1 - 1; if $1 < 0 then break end if; $(loop $~1=int $body $) end do",
     0},
    {6, "for $1 in [$int, $int, $small] do $(loop $~1=int $body $) end do", 0},
    {2, "for $1 in $list $(loop $~1=int while $cond do $note $) end do", 0},
    {3,
     "for $1 in ${\"abc\"|\"\"|(1,2)|()|{2,1}|1/2|1.5|t|(1=2)} do $(loop $~1=data $body $) end do",
     0},
    {2, "for $1 in $parted do log := log, [$1] end do", 0},
    {1, "for $1 in $items, 1 do log := log, [$1] end do", 0},
    {2, "$1 := $data; log := log, seq([$1], $1 = 1 .. $tiny), $1", 0},
    {12, "$marathon", MMG_RARE},
    {2,
     "for $1 from ${1/2|.5|4611686018427387902|-1} by ${1|1/2|1.5} do log := log, $1; "
     "if $1 > 2 then break end if end do",
     0},
    {2,
     "$1, $2 := $tiny, 1; for $3 from $2 by $2 to $1 do $1, $2 := 0, 5; log := log, $3 end "
     "do; log := log, $3",
     0},
    {1, "$1 := [1, 2]; for $2 in $1 do $1[2] := 5; log := log, $2 end do", 0},
};

// Long enough to fill stacks and tables, and to make garbage worth collecting.
static const MmgProduction marathon_rows[] = {
    {3,
     "$1 := []; for $2 to ${120|400} do $1 := [$2 / 7, [$2 * $edge, $decimal * $2], $1[1 "
     ".. 0]] od",
     0},
    {3,
     "$1 := $data; $2 := $func; for $3 to 300 do $4 := {$3, [$1, $3 ^ 9]} end do; $5 := "
     "$2($small)",
     0},
    {3,
     "$1 := proc(n) proc(x) n + x end end; $2 := [seq($1($3 * $edge), $3 = 1 .. 200)]; $4 := "
     "$2[$position]($small); $2 := 0",
     0},
    {3,
     "$1 := Record(a = 0); for $2 to 250 do $1 := Record(a = [$2, \"s\"], b = $1:-a, c_ = 't' "
     "+ $2) od",
     0},
    {2,
     "$1 := proc(n) local y; y := [n, n / 3]; if n = 0 then 0 else $1(n - 1) + y[2] fi end; "
     "$2 := $1(${40|300})",
     0},
    {2,
     "$1 := [seq($2, $2 = 1 .. ${99|100|101})]; try $1[$position] := $data catch: $1 := 0 end try",
     0},
    {2, "$1 := {seq(($2 * 37 mod 101) * $close, $2 = 1 .. 150)}; $3 := $1 minus {$close}, 5 in $1",
     0},
    {2, "$1 := 1; for $2 to ${70|300} do $1 := $1 * $2 od", 0},
    {2,
     "try try error \"kept %1\", [$data, 2 ^ 70] finally for $1 to 300 do $2 := [$1, [$1]] od "
     "end try catch: end try",
     0},
    {2,
     "$1 := (proc(y) local x; try return [y, 1 / 3] finally for x to 300 do [x, [x]] od end "
     "try end)($data)",
     0},
    {2,
     "$1 := proc(y) local x; for x in [[y], 2 / 3] do to 200 do {[y], [x]} od od; x, args end "
     "proc; $2 := $1($data, 2 ^ 70)",
     0},
    {2, "$1 := $counter; $2 := ''t'' = 'z'(2 ^ 70); to 300 do $3 := [$1:-step(1), 1 / 3] od", 0},
};

// Statements that set the last value, or might be thought to. Nothing reads what they assign.
static const MmgProduction brief_rows[] = {
    {4, "$small", 0},
    {2, "$1 := $small", 0},
    {1, "$1, $2 := $small, $small", 0},
    {1, "$1 := [0]; $1[1] := $small", 0},
    {1, "`type/$1` := set", 0},
    {1, "NULL", 0},
    {3, "if ${true|false} then $brief end if", 0},
    {1, "if ${1<2|2<1} then $brief else end if", 0},
    {1, "to ${0|2} do $brief end do", 0},
    {1, "for $1 in ${[]|[1]} do $brief end do", 0},
    {1, "try $brief finally $brief end try", 0},
    {1, "try $1 := 1 / 0 catch: end try", 0},
    {1, "try $brief; error \"bad\" catch: $brief end try", 0},
    {2, "return", MMG_IN_PROC},
    {1, "try ${break|next} finally ${return|return(1)} end try", MMG_IN_PROC},
};

const MmgGoal mmg_statements[] = {
    MMG_BARE("stmt", stmt_rows),
    MMG_BARE("note", note_rows),
    MMG_BARE("assignment", assignment_rows),
    MMG_BARE("choice", choice_rows),
    MMG_BARE("iteration", iteration_rows),
    MMG_BARE("marathon", marathon_rows),
    MMG_BARE("brief", brief_rows),
    {0},
};
