// Expressions that give truths, strings and compound values, and the types to test them with.
#include "gen/minimaple/grammar.h"

// Something that can be decided.
static const MmgProduction cond_rows[] = {
    {3, "${true|false}", 0},
    {12, "$int $compare $int", 0},
    {8, "$@int $compare $small", 0},
    {4, "$num $compare $num", 0},
    {2, "$close $compare $close", 0},
    {2, "$string $compare $string", 0},
    {3, "$data ${=|<>} $data", 0},
    {1, "[$close] ${=|<>} [$close]", 0},
    {1, "$items ${=|<>} $items", 0},
    {2, "$alike ${=|<>|in} {$alike}", 0},
    {2, "$alike ${=|<>} $alike", 0},
    {2, "$int in $list", 0},
    {1, "$data in $set", 0},
    {12, "$truth", 0},
    {1, "${1e17|1e18|4e18|5e18|1e19|-1e19|1e20|9007199254740992e3} $compare $edge", 0},
    {1, "${1|-1|0} $compare ${9007199254740992e-16|9007199254740992e-15|-1e-30}", 0},
    {1, "$list ${=|<>} [op($list)]", 0},
    {1,
     "${[1,2]|{1,2}|[1,2,3][1..2]|{1,2,3}[1..2]|{1}union{2}|subsop(1=1,[0,2])} = "
     "${[1,2]|{1,2}|[seq(y,y=1..2)]}",
     0},
};

static const MmgProduction truth_rows[] = {
    {2, "${true|false|FAIL}", 0},
    {10, "$@truth", 0},
    {4, "not $cond", 0},
    {8, "$cond ${and|or} $cond", 0},
    {3, "evalb($cond)", 0},
    {6, "type($data, $type)", 0},
    {3, "type($num, ${posint|nonnegint|negint|even|odd|positive|negative|nonnegative})", 0},
    {2, "type(${0|0.|1|-1|1/2|-.5}, $type)", 0},
    {2,
     "type(${[]|{}|[1]|{1}|[1,2]|{1,2}|[1,\"a\"]|{1,\"a\"}|[[1]]|[1.5,1]|{{1}}}, $compound_type)",
     0},
    {2, "type($typed_proc, $signature)", 0},
    {1, "type($plain, $type)", 0},
    {1, "type(''t'', $type)", 0},
    {1, "type(${1|{1}|{}|{\"a\"}}, {${integer|anything|set}})", 0},
};

static const MmgProduction compare_rows[] = {
    {1, "${=|<>|<|<=|>|>=}", 0},
};

// Of ASCII, and not empty.
static const MmgProduction string_rows[] = {
    {4, "$text", 0},
    {6, "$@string", 0},
    {2, "$text[$position]", 0},
    {2, "$string[${1|-1|1..-1|1..1|-1..-1}]", 0},
    {1, "$text[${1|2|-3} .. ${3|4|-1}]", 0},
};

// Of integers, and not empty.
static const MmgProduction list_rows[] = {
    {4, "[$small]", 0},
    {24, "$@list", 0},
    {10, "[$int, $int, $int]", 0},
    {4, "[op($list), $int]", 0},
    {2, "[$int, $list[]]", 0},
    {4, "[seq($(seq $~1=int $int $), $1 = ${1|0|-1} .. ${1|3|4})]", 0},
    {1, "[seq($(seq $~1=int $int $), $1 = ${4|1} .. ${1|-2}, ${-1|-2|-3})]", 0},
    {1, "[seq($(seq $~1=int $int $), $1 in [$int, $int])]", 0},
    {2, "$list[${1|-1} .. -1]", 0},
    {1, "[op(${1|-1} .. -1, $list)]", 0},
    {3, "subsop(${1|-1} = $int, $list)", 0},
    {1, "subsop(1 = NULL, ${2|-1|1} = ($int, $int), [$int, $int])", 0},
    {1, "[op({$int, $int, $small})]", 0},
    {1, "subs(t = $int, [t, $int, t + 1])", 0},
    {1, "[seq((proc() local x, y; x, y := op([$1, $small]); x - y end proc)(), $1 = 1 .. 2)]", 0},
};

static const MmgProduction set_rows[] = {
    {2, "{}", 0},
    {12, "$@set", 0},
    {8, "{$items, $data}", 0},
    {5, "{$num, $num, $close}", 0},
    {6, "{$alike, $alike, $alike}", 0},
    {3, "{op($list)}", 0},
    {7, "$set ${union|intersect|minus} $set", 0},
    {4, "{$tiny, $tiny, $tiny} ${union|intersect|minus} {$tiny, $tiny, $tiny}", 0},
    {1, "{$data, $data}[${1..1|1..-1|1..0|-1..-1}]", 0},
    {1, "subsop(${1|-1} = $items, {$data, $data})", 0},
    {1, "subs(t = $data, {t, w, $data})", 0},
    {1, "{${proc(x)end|Record(a)|module()end}, ${proc(y)end|Record(b)}, ${proc()end|Record()}}", 0},
};

// Values that are told apart only by their details.
static const MmgProduction alike_rows[] = {
    {2, "$close", 0},
    {2, "${\"\"|\"a\"|\"ab\"|\"b\"|\"B\"|\"é\"|aa|ab|bb|B_|true|FAIL|`é`|`if`|``}", 0},
    {2, "${[]|[1]|[2]|[1,1]|[1,2]|[2,1]|{}|{1}|{2}|{1,2}|[[]]|[{}]}", 0},
    {2, "${1|2|t|(1,2)|(1,3)|()} ${=|<>|<|<=|in|..} ${1|2|t|(1,2)|()}", 0},
    {1, "$edge", 0},
    {1, "$edge / ${3|7}", 0},
    {1, "(proc() local t; t end proc)()", 0},
    {1, "${proc()end|module()end|Record()}", 0},
    {1, "$@func", 0},
    {1, "$@record", 0},
};

// One value that is the same when it is read again, and holds no term.
static const MmgProduction data_rows[] = {
    {4, "$small", 0}, {8, "$@data", 0},  {14, "$parted", 0},  {2, "$alike", 0},
    {2, "$func", 0},  {2, "$record", 0}, {1, "$@counter", 0}, {1, "$typed_proc", 0},
};

// Data that has operands.
static const MmgProduction parted_rows[] = {
    {2, "$small", 0},
    {8, "$num", 0},
    {3, "$string", 0},
    {3, "$truth", 0},
    {2, "${t|w|z|`a+b`}", 0},
    {4, "$list", 0},
    {4, "$set", 0},
    {5, "[$items]", 0},
    {2, "$data ${=|<>|<|<=|>|>=|in|..} $data", 0},
    {1, "$items ${=|<|..} $items", 0},
    {1, "subs(${t=w|t=1,w=t|[t=w,w=t]|{t=1,t=2}|[t=2,t=1]|[]|z=t}, [t, w = t, $data])", 0},
    {1, "subs(t = $items, [t, t .. w, {t}])", 0},
    {1, "subs(${1|t|[t]})", 0},
};

// A sequence of data, perhaps empty.
static const MmgProduction items_rows[] = {
    {2, "${NULL|()}", 0},
    {6, "$data", 0},
    {6, "$data, $data", 0},
    {2, "$items, $data, $items", 0},
    {4, "op($parted)", 0},
    {1, "op(${1..-1|1..0}, $parted)", 0},
    {1, "op(${1|-1}, $num)", 0},
    {1, "op(${1|2|-1|1..2|2..2|2..1}, $data ${=|..|<} $data)", 0},
    {2, "$set[]", 0},
    {1, "($data, $data, $data)[${1|2|-1|1..2|2..-1|2..1|4..3|-2..-1}]", 0},
    {1, "[[$data, $data], $data][1, ${1|2|-1|1..2}]", 0},
    {2, "seq($(seq $~1=data $items $), $1 in [$data, $data])", 0},
    {2, "seq([$1], $1 = ${0|1/2|.5|-1|2} .. ${2|5/2|2.0|-3}, ${1|1/2|.75|-1|-2/3|-.5|2})", 0},
    {1, "seq($1, $1 in ${\"abc\"|\"\"|(1,2)|()|{2,1}|1/2|1.5|t|(1=2)})", 0},
    {1, "seq([$1], $1 in $set)", 0},
    {1, "(proc() args ${;|[1..-1];|[2..-1];|[1..0];} end proc)($data, $items)", 0},
    {1, "(proc(y) ${return|return(y,1)|NULL|;|if(false)then(1)fi|y;return} end proc)($data)", 0},
    {2, "(proc() $small; return; 2 end proc)()", 0},
    {1, "(proc() $small; try if $cond then return end if finally $small end try; 2 end proc)()", 0},
};

// With integers in a and b.
static const MmgProduction record_rows[] = {
    {2, "Record(a = $small, b = $small)", 0},
    {6, "$@record", 0},
    {2, "Record(b = $bounded, c_ = $items, a = $bounded, d_)", 0},
    {1, "module() export a := $small, b; local t; b := a + 1 end module", 0},
};

static const MmgProduction simple_rows[] = {
    {11, "${anything|integer|fraction|float|string|uneval|range|list|set|rational|numeric}", 0},
    {8, "${symbol|name|boolean|truefalse|equation|procedure|`module`|record}", 0},
    {8, "${posint|nonnegint|negint|even|odd|positive|negative|nonnegative}", 0},
};

static const MmgProduction type_rows[] = {
    {16, "$simple", 0},
    {6, "$@named_type", 0},
    {7, "$compound_type", 0},
};

static const MmgProduction named_type_rows[] = {
    {1, "integer", 0},
};

static const MmgProduction compound_type_rows[] = {
    {3, "${list|set} (${integer|numeric|anything|posint|list|set})", 0},
    {2, "${list|set} ($type)", 0},
    {1, "[${|integer|integer,integer|integer,string|anything,odd}]", 0},
    {1, "[$type, $type]", 0},
    {2, "Or($type, $type)", 0},
    {2, "{${integer|list|anything|set}}", 0},
    {1, "{$type, $type}", 0},
    {1, "$signature", 0},
};

static const MmgProduction signature_rows[] = {
    {1, "procedure[$like]($like)", 0},
    {1, "procedure[$like]()", 0},
    {1, "procedure[$like]($like, $like)", 0},
};

// Types that differ little.
static const MmgProduction like_rows[] = {
    {6, "${anything|anything|integer|integer|string}", 0},
    {3, "${list(integer)|list(string)|set(integer)|[integer]|[integer,integer]|Or(integer,string)}",
     0},
    {1, "${{integer}|procedure[integer](integer)|procedure[string](integer)|procedure[integer]()}",
     0},
};

// It is never called.
static const MmgProduction typed_proc_rows[] = {
    {2, "proc($1) end proc", 0},
    {3, "proc($1::$like)::$like; end proc", 0},
    {1, "proc($1, $2::$like) end proc", 0},
    {1, "proc()::$like; end proc", 0},
};

// One of each sort of value that some type singles out.
static const MmgProduction specimen_rows[] = {
    {3, "${0|1|2|-1|-2|1/2|-1/2|0.|2.|-.5|\"s\"|t|op|true|false|FAIL}", 0},
    {3, "${''t''|1=2|1<2|1<>2|1..2|[]|{}|t+1|'z'(1)|proc()end|module()end|Record()}", 0},
    {1, "$edge", 0},
    {1, "(proc() local y := ${proc()end|module()end|Record()|1|[]}; 'y' end proc)()", 0},
};

const MmgGoal mmg_values[] = {
    MMG_VALUE("cond", cond_rows),
    MMG_VALUE("truth", truth_rows),
    MMG_BARE("compare", compare_rows),
    MMG_VALUE("string", string_rows),
    MMG_VALUE("list", list_rows),
    MMG_VALUE("set", set_rows),
    MMG_VALUE("alike", alike_rows),
    MMG_VALUE("data", data_rows),
    MMG_VALUE("parted", parted_rows),
    MMG_VALUE("items", items_rows),
    MMG_VALUE("record", record_rows),
    MMG_BARE("simple", simple_rows),
    MMG_BARE("type", type_rows),
    MMG_BARE("named_type", named_type_rows),
    MMG_BARE("compound_type", compound_type_rows),
    MMG_BARE("signature", signature_rows),
    MMG_BARE("like", like_rows),
    MMG_VALUE("typed_proc", typed_proc_rows),
    MMG_VALUE("specimen", specimen_rows),
    {0},
};
