"""An interpreter for the corrected dialect of NewSpeak, speaking the --against protocol.

Written by a language model from the manual and the formal definition, without sight of the
evaluators.

It is right by default. BUG=name,name (or BUG=all) in the environment restores mistakes that its
first draft really had, each independently of the others; bugs.json describes them.
"""

from __future__ import annotations

import json
import math
import operator
import os
import sys
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

Node = Any
Spans = tuple[tuple[int, int], ...]
Flavours = frozenset[tuple[str, float]]
Time = tuple[int, int]

PLAIN: Flavours = frozenset()
PHI: Flavours = frozenset({("<phi>", 1.0)})
ZERO: Time = (0, 0)
EXACT = 2 ** 53
BUDGET = 400_000
SCALARS = ("bool", "int", "real")
ORDERS = {"lt": operator.lt, "le": operator.le, "gt": operator.gt, "ge": operator.ge}

SWITCHES = (
    "quotient_width", "skeleton_integer_error", "identical_components", "widening_error_size",
    "stretch_each_interval", "repeated_flavour", "bit_number_skeleton", "void_equality",
    "package_shadowing", "union_vector_type", "void_slice_phi", "step_overshoot",
    "equality_rounding", "quadratic_join",
)
BUGS: set[str] = set()


class Rejected(Exception):
    """The semantics rejects the program."""


class Limit(Exception):
    """The program is too large to run."""


def need(condition: object, reason: str) -> None:
    if not condition:
        raise Rejected(reason)


def finite(x: float) -> float:
    need(math.isfinite(x), "a real that is not finite")
    return x + 0.0


# Sets of integers, as ascending lists of intervals.

def merged(spans: Iterable[tuple[int, int]]) -> Spans:
    out: list[tuple[int, int]] = []
    for low, high in sorted(spans):
        if low > high:
            continue
        if out and low <= out[-1][1] + 1:
            if high > out[-1][1]:
                out[-1] = (out[-1][0], high)
        else:
            out.append((low, high))
    return tuple(out)


def unmerged(spans: Iterable[tuple[int, int]]) -> Spans:
    return tuple(sorted(set(spans)))


def points(values: Iterable[int]) -> Spans:
    return merged((v, v) for v in set(values))


def members(spans: Spans) -> Iterable[int]:
    for low, high in spans:
        yield from range(low, high + 1)


def count(spans: Spans) -> int:
    return sum(high - low + 1 for low, high in spans)


def has(spans: Spans, x: float) -> bool:
    return any(low <= x <= high for low, high in spans)


def subset(a: Spans, b: Spans) -> bool:
    return merged(a + b) == merged(b)


def size(spans: Spans) -> int:
    return max((max(abs(low), abs(high)) for low, high in spans), default=0)


def quotient(a: int, b: int) -> int:
    q = abs(a) // abs(b)
    return q if (a < 0) == (b < 0) else -q


# Types and values.

class Type(NamedTuple):
    kind: str
    flavours: Flavours = PLAIN
    spans: Spans = ()  # a bit's are 0 and 1; a vector's are its bounds
    width: str = ""
    abserr: float = 0.0
    relerr: float = 0.0
    items: tuple[Type, ...] = ()  # a vector has one, its element type


class Value(NamedTuple):
    type: Type
    data: Any


class Variable(NamedTuple):
    location: int


class Formal(NamedTuple):
    name: str
    type: Type
    flavours: Flavours


class Env(NamedTuple):
    names: dict[str, Any]
    free: int

    def bind(self, name: str, meaning: object) -> Env:
        return Env({**self.names, name: meaning}, self.free)


class Proc(NamedTuple):
    formals: list[Formal]
    env: Env
    body: Node


Store = dict[int, Value]
Result = tuple[Value, Store, Time]
VOID = Value(Type("void"), None)


def plus(a: Time, b: Time) -> Time:
    return (a[0] + b[0], a[1] + b[1])


def flavours_of(items: Node) -> Flavours:
    return frozenset((f["name"], 1.0 if f.get("power") is None else float(f["power"]))
                     for f in items)


def combine_flavours(a: Flavours, b: Flavours, sign: int) -> Flavours:
    if PHI <= a | b:
        return PHI
    if "repeated_flavour" in BUGS:
        powers = dict(a)
        for name, power in b:
            powers[name] = finite(powers.get(name, 0.0) + sign * power)
        return frozenset((name, power) for name, power in powers.items() if power != 0)
    combined = ((name, finite(p + sign * q)) for name in {name for name, _ in a | b}
                for p in [p for n, p in a if n == name] or [0.0]
                for q in [q for n, q in b if n == name] or [0.0])
    return frozenset((name, power) for name, power in combined if power != 0)


def reflavour(x: Value, flavours: Flavours) -> Value:
    return Value(x.type._replace(flavours=flavours), x.data)


def bit(value: bool, possible: Iterable[int], flavours: Flavours = PLAIN) -> Value:
    return Value(Type("bool", flavours, points(int(b) for b in possible)), value)


def integer(value: int, width: str) -> Value:
    return Value(Type("int", PLAIN, ((value, value),), width), value)


def real(value: float, flavours: Flavours = PLAIN) -> Value:
    value = finite(value)
    return Value(Type("real", flavours, ((math.floor(value), math.ceil(value)),)), value)


def union_of(items: Iterable[Type], flavours: Flavours = PLAIN) -> Type:
    return Type("union", flavours, items=tuple(sorted(set(items),
                                                      key=lambda t: sorted(t.flavours))))


def vector_type(low: int, high: int, element: Type, flavours: Flavours = PLAIN) -> Type:
    return Type("vector", flavours, ((low, high),), items=(element,))


def vector(low: int, items: Sequence[Value], element: Type, flavours: Flavours = PLAIN) -> Value:
    need(element.kind != "union", "a vector of unions")
    if element.kind in ("vector", "structure"):
        items = [Value(element, x.data) for x in items]
    return Value(vector_type(low, low + len(items) - 1, element, flavours), tuple(items))


def elements(v: Value) -> Sequence[Value]:
    element = v.type.items[0]
    if element.kind in ("vector", "structure"):
        return [Value(element, x.data) for x in v.data]
    return list(v.data)


def element_at(v: Value, offset: int) -> Value:
    need(0 <= offset < len(v.data), "no such element")
    return Value(v.type.items[0], v.data[offset].data)


def components(s: Value) -> list[Value]:
    need(s.type.kind == "structure", "not a structure")
    return [Value(t, x) for t, x in zip(s.type.items, s.data)]


def join(a: Type, b: Type) -> Type | None:
    if a.kind != b.kind or a.flavours != b.flavours or a.width != b.width:
        return None
    if a == b:
        return a
    if a.kind in ("bool", "int"):
        return a._replace(spans=merged(a.spans + b.spans))
    if a.kind == "real":
        return a._replace(spans=unmerged(a.spans + b.spans), abserr=max(a.abserr, b.abserr),
                          relerr=max(a.relerr, b.relerr))
    if a.spans != b.spans or len(a.items) != len(b.items):
        return None
    items = []
    for x, y in zip(a.items, b.items):
        item = join(x, y)
        if item is None:
            return None
        items.append(item)
    return a._replace(items=tuple(items))


def join_all(types: Sequence[Type]) -> Type:
    need(types, "nothing to join")
    if len(types) > 2 and "quadratic_join" not in BUGS:
        half = len(types) // 2
        types = [join_all(types[:half]), join_all(types[half:])]
    result = types[0]
    for t in types[1:]:
        joined = join(result, t)
        if joined is None:
            raise Rejected("the types have no join")
        result = joined
    return result


def join_or_unite(types: Sequence[Type]) -> Type:
    groups: dict[Flavours, list[Type]] = {}
    for t in types:
        groups.setdefault(t.flavours, []).append(t)
    if len(groups) == 1:
        return join_all(types)
    need(all(t.kind in SCALARS or t.kind == "void" for t in types), "not a union's member")
    return union_of(join_all(group) for group in groups.values())


def within(a: Type, b: Type) -> bool:
    return join(a, b) == b


def total_error(t: Type) -> float:
    need(t.spans, "an empty range")
    if "widening_error_size" in BUGS:
        return finite(t.abserr + t.relerr * size(t.spans))
    return finite(t.abserr + t.relerr * max(abs(high) for _, high in t.spans))


def widens(source: Type, target: Type) -> bool:
    if within(source, target):
        return True
    if source.flavours == target.flavours:
        kinds = (source.kind, target.kind)
        if kinds in (("bool", "int"), ("bool", "real"), ("int", "real")):
            return subset(source.spans, target.spans)
        if kinds == ("int", "int"):
            return target.width == "word" and subset(source.spans, target.spans)
        if kinds == ("real", "real"):
            return (subset(source.spans, target.spans)
                    and total_error(source) <= total_error(target))
        if kinds == ("union", "union"):
            return all(any(within(s, t) for s in source.items) for t in target.items)
    return source.kind == "union" and any(widens(s, target) for s in source.items)


def convert(x: Value, target: Type) -> Value:
    if x.type.kind == "union" and target.kind != "union":
        need(widens(x.data.type, target), "the union holds another member")
        return convert(x.data, target)
    if target.kind == "union" and x.type.kind != "union":
        return Value(target, x)
    if target.kind == "real":
        return Value(target, float(x.data))
    if target.kind == "int":
        return Value(target, int(x.data))
    return Value(target, x.data)


def widen(x: Value, target: Type) -> Value:
    need(widens(x.type, target), "cannot widen")
    return convert(x, target)


def own_type(x: Value) -> Type:
    """The narrowest type of a value."""
    t = x.type
    if t.kind in SCALARS:
        return t._replace(spans=((math.floor(x.data), math.ceil(x.data)),))
    if t.kind == "vector":
        return t._replace(items=(join_all([own_type(e) for e in elements(x)]),))
    if t.kind == "structure":
        return t._replace(items=tuple(own_type(c) for c in components(x)))
    if t.kind == "union":
        return own_type(x.data)
    return t


def without_phi(t: Type) -> Type:
    return t._replace(flavours=t.flavours - PHI)


def stretched(t: Type) -> list[tuple[float, float]]:
    return [(finite((1 - t.relerr) * low - t.abserr), finite((1 + t.relerr) * high + t.abserr))
            for low, high in t.spans]


def lowest(t: Type) -> float:
    if "stretch_each_interval" in BUGS:
        return min(low for low, _ in stretched(t))
    return finite((1 - t.relerr) * min(low for low, _ in t.spans) - t.abserr)


def highest(t: Type) -> float:
    if "stretch_each_interval" in BUGS:
        return max(high for _, high in stretched(t))
    return finite((1 + t.relerr) * max(high for _, high in t.spans) + t.abserr)


def equality_spans(t: Type) -> list[tuple[int, int]]:
    if "equality_rounding" in BUGS:
        return [(math.floor(low), math.floor(high + 0.5)) for low, high in stretched(t)]
    return [(math.floor(finite((1 - t.relerr) * low - t.abserr)),
             math.floor(finite(0.5 + (1 + t.relerr) * high + t.abserr))) for low, high in t.spans]


def from_datum(datum: Any, t: Type) -> Value:
    if t.kind == "void":
        need(datum is None, "the input is not void")
        return Value(t, None)
    if t.kind == "bool":
        need(isinstance(datum, bool) and has(t.spans, datum), "the input is not of its type")
        return Value(t, datum)
    if t.kind in ("int", "real"):
        need(type(datum) in (int, float) and has(t.spans, datum), "the input is not of its type")
        need(t.kind == "real" or datum == int(datum), "the input is not whole")
        return Value(t, float(datum) if t.kind == "real" else int(datum))
    if t.kind == "union":
        need(isinstance(datum, dict), "the input is not a member")
        for item in t.items:
            if item.flavours == flavours_of(datum["flavours"]):
                return Value(t, from_datum(datum.get("value"), item))
        raise Rejected("the union has no such member")
    need(isinstance(datum, list), "the input is not a list")
    if t.kind == "structure":
        need(len(datum) == len(t.items), "the input has the wrong length")
        return Value(t, tuple(from_datum(d, item).data for d, item in zip(datum, t.items)))
    need(len(datum) == count(t.spans), "the input has the wrong length")
    return vector(t.spans[0][0], [from_datum(d, t.items[0]) for d in datum], t.items[0],
                  t.flavours)


class Interpreter:
    def __init__(self, case: Node) -> None:
        self.machine = case.get("machine") or {}
        self.inputs = case.get("inputs") or {}
        self.bytemax = int(self.machine.get("bytemax", 10_000))
        self.maxint = int(self.machine.get("maxint", 100_000))
        self.epsilon_r = float(self.machine.get("epsilon_r", 1))
        self.epsilon_t = float(self.machine.get("epsilon_t", 1))
        self.costs = self.machine.get("costs") or {}
        self.steps = 0

    def spend(self, steps: int) -> None:
        self.steps += steps
        if self.steps > BUDGET:
            raise Limit("out of steps")

    def charge(self, time: Time, *names: str) -> Time:
        for name in names:
            low, high = self.costs.get(name, (1, 1))
            time = plus(time, (int(low), int(high)))
        return time

    # Arithmetic.

    def int_spans(self, op: str, a: Spans, b: Spans) -> Spans:
        self.spend(len(a) * len(b))
        pairs = [(p, q, r, s) for p, q in a for r, s in b]
        if op == "add":
            return merged((p + r, q + s) for p, q, r, s in pairs)
        if op == "sub":
            return merged((p - s, q - r) for p, q, r, s in pairs)
        if op == "max":
            return merged((max(p, r), max(q, s)) for p, q, r, s in pairs)
        if op == "min":
            return merged((min(p, r), min(q, s)) for p, q, r, s in pairs)
        if op == "mul":
            need(size(a) * size(b) < self.maxint, "overflow")
            self.spend(count(a) * count(b) // 4)
            return points(i * j for i in members(a) for j in members(b))
        self.spend(len(a) * count(b))
        out = []
        for low, high in a:
            for j in members(b):
                if op == "div":
                    ends = (quotient(low, j), quotient(high, j))
                    out.append((min(ends), max(ends)))
                    continue
                least, most = (0, j - 1) if j > 0 else (j + 1, 0)
                if high - low + 1 >= abs(j):
                    out.append((least, most))
                elif low % j <= high % j:
                    out.append((low % j, high % j))
                else:
                    out += [(low % j, most), (least, high % j)]
        return merged(out)

    def result_flavours(self, op: str, a: Type, b: Type) -> Flavours:
        if op in ("mul", "div"):
            return combine_flavours(a.flavours, b.flavours, 1 if op == "mul" else -1)
        need(op == "mod" or a.flavours == b.flavours, "the flavours differ")
        return a.flavours

    def int_op(self, op: str, x: Value, y: Value) -> Value:
        a, b = x.type, y.type
        flavours = self.result_flavours(op, a, b)
        if op in ("div", "mod"):
            need(not has(b.spans, 0) and y.data != 0, "the divisor may be zero")
        spans = self.int_spans(op, a.spans, b.spans)
        word = "word" in (a.width, b.width)
        if op in ("add", "sub", "mul", "div"):
            need(spans and size(spans) < self.maxint, "overflow")
            if op == "div" and "quotient_width" not in BUGS:
                word = False
            word = word or size(spans) >= self.bytemax
        elif op == "mod":
            word = b.width == "word"
        functions: dict[str, Callable[[int, int], int]] = {
            "add": operator.add, "sub": operator.sub, "mul": operator.mul, "div": quotient,
            "mod": operator.mod, "max": max, "min": min}
        return Value(Type("int", flavours, spans, "word" if word else "byte"),
                     functions[op](x.data, y.data))

    def real_op(self, op: str, x: Value, y: Value) -> Value:
        a, b = x.type, y.type
        need(op != "mod", "mod of reals")
        flavours = self.result_flavours(op, a, b)
        self.spend(len(a.spans) * len(b.spans))
        pairs = [(p, q, r, s) for p, q in a.spans for r, s in b.spans]
        if op in ("max", "min"):
            pick = max if op == "max" else min
            spans = unmerged((pick(p, r), pick(q, s)) for p, q, r, s in pairs)
            return Value(Type("real", flavours, spans, "", max(a.abserr, b.abserr),
                              max(a.relerr, b.relerr)), pick(x.data, y.data))
        need(pairs, "an empty range")
        big_a, big_b = float(size(a.spans)), float(size(b.spans))
        rounding = self.epsilon_t * max(big_a, big_b)
        if op in ("add", "sub"):
            if op == "add":
                spans = unmerged((p + r, q + s) for p, q, r, s in pairs)
                value = x.data + y.data
            else:
                spans = unmerged((p - s, q - r) for p, q, r, s in pairs)
                value = x.data - y.data
            error = a.abserr + b.abserr + a.relerr * big_a + b.relerr * big_b + rounding
        elif op == "mul":
            corners = [(p * r, p * s, q * r, q * s) for p, q, r, s in pairs]
            spans = unmerged((min(c), max(c)) for c in corners)
            value = x.data * y.data
            error = (big_a * big_b * (a.relerr + b.relerr) + a.abserr * big_b * (1 + b.relerr)
                     + b.abserr * big_a * (1 + a.relerr) + a.abserr * b.abserr + rounding)
        else:
            need(lowest(b) > 0 or highest(b) < 0, "the divisor may be zero")
            small = float(min(abs(end) for span in b.spans for end in span))
            need(small != 0 and y.data != 0, "division by zero")
            ratios = [(p / r, p / s, q / r, q / s) for p, q, r, s in pairs]
            spans = unmerged((math.floor(min(c)), math.ceil(max(c))) for c in ratios)
            value = x.data / y.data
            error = (big_a * big_b * max(a.relerr, b.relerr) + big_b * a.abserr
                     + big_a * b.abserr) / (small * small) + rounding
        need(size(spans) < self.maxint, "overflow")
        return Value(Type("real", flavours, spans, "", finite(error), self.epsilon_r),
                     finite(value))

    def arithmetic(self, op: str, x: Value, y: Value) -> Value:
        need(x.type.kind == y.type.kind and x.type.kind in ("int", "real"), "not two numbers")
        return self.int_op(op, x, y) if x.type.kind == "int" else self.real_op(op, x, y)

    def logic(self, op: str, x: Value, y: Value) -> Value:
        need(x.type.kind == y.type.kind == "bool", "not two bits")
        need(x.type.flavours == y.type.flavours, "the flavours differ")
        f = operator.and_ if op == "and" else operator.or_
        possible = [f(i, j) for i in members(x.type.spans) for j in members(y.type.spans)]
        return bit(f(x.data, y.data), possible, x.type.flavours)

    def equality(self, op: str, x: Value, y: Value) -> Value:
        a, b = x.type, y.type
        need(a.kind == b.kind and (a.kind in SCALARS or a.kind == "void"), "cannot compare")
        if a.kind == "void" and a.flavours != b.flavours and "void_equality" not in BUGS:
            return bit(op == "ne", [op == "ne"])
        need(a.flavours == b.flavours, "the flavours differ")
        if a.kind == "void":
            possible = [True]
        elif a.kind == "real":
            left, right = equality_spans(a), equality_spans(b)
            overlap = any(max(p, r) <= min(q, s) for p, q in left for r, s in right)
            possible = [False, True] if overlap else [False]
        else:
            possible = []
            if count(merged(a.spans + b.spans)) < count(a.spans) + count(b.spans):
                possible.append(True)
            if a.spans and b.spans and count(merged(a.spans + b.spans)) > 1:
                possible.append(False)
        flip = op == "ne"
        return bit((x.data == y.data) != flip, [p != flip for p in possible])

    def ordering(self, op: str, x: Value, y: Value) -> Value:
        a, b = x.type, y.type
        need(a.kind == b.kind and a.kind in ("int", "real"), "cannot compare")
        need(a.flavours == b.flavours, "the flavours differ")
        test = ORDERS[op]
        if a.kind == "int":
            possible = []
            if a.spans and b.spans:
                possible = [test(a.spans[0][0], b.spans[-1][1]),
                            test(a.spans[-1][1], b.spans[0][0])]
        else:
            left, right = (merged((math.ceil(low), math.floor(high))
                                  for low, high in stretched(t)) for t in (a, b))
            possible = [False, True]
            if left and right and (left[-1][1] < right[0][0] or left[0][0] > right[-1][1]):
                possible = [test(left[0][0], right[0][0])]
        return bit(test(x.data, y.data), possible)

    def unary(self, op: str, x: Value) -> tuple[Value, str | None]:
        """The result, and the name of its cost."""
        t = x.type
        if op == "not":
            need(t.kind == "bool", "not a bit")
            return bit(not x.data, [1 - i for i in members(t.spans)], t.flavours), "not"
        if op in ("neg", "abs"):
            need(t.kind in ("int", "real"), "not a number")
            tidy = merged if t.kind == "int" else unmerged
            if op == "neg":
                spans = tidy((-high, -low) for low, high in t.spans)
                return Value(t._replace(spans=spans), -x.data), t.kind + "monminus"
            spans = tidy((0 if low < 0 < high else min(abs(low), abs(high)),
                          max(abs(low), abs(high))) for low, high in t.spans)
            return Value(t._replace(spans=spans), abs(x.data)), "abs" + t.kind
        if op in ("odd", "float"):
            need(t.kind == "int", "not an integer")
            if op == "odd":
                parities = [i % 2 for low, high in t.spans for i in (low, min(low + 1, high))]
                return bit(x.data % 2 == 1, parities), op
            need(t.spans, "an empty range")
            hull = ((t.spans[0][0], t.spans[-1][1]),)
            error = float(self.maxint)
            return Value(Type("real", PLAIN, hull, "", error, error), float(x.data)), op
        need(t.kind == "real", "not a real")
        if op in ("round", "discard"):
            whole = op == "round" and x.data == int(x.data)
            value = int(x.data) if whole else math.floor(x.data + 0.5)
            return Value(Type("int", PLAIN, merged(t.spans), "word"), value), op
        if op in ("mantissa", "exponent"):
            return x, op
        if op in ("inf", "sup"):
            need(t.spans, "an empty range")
            return real(lowest(t) if op == "inf" else highest(t), PHI), None
        if op in ("abserr", "relerr"):
            return real(t.abserr if op == "abserr" else t.relerr, PHI), None
        if op == "absonly":
            t = t._replace(abserr=finite(t.abserr + x.data * t.relerr), relerr=0.0)
        else:
            t = t._replace(abserr=0.0,
                           relerr=finite(t.relerr + t.abserr / x.data) if x.data else 0.0)
        return Value(t, x.data), None

    # Types, representations and skeletons.

    def constant(self, node: Node, env: Env) -> Value:
        names = {k: v for k, v in env.names.items() if not isinstance(v, Variable)}
        return self.run(node, Env(names, env.free), {}, ZERO)[0]

    def bounds(self, node: Node, env: Env) -> tuple[int, int]:
        need(node.get("low") is not None or node.get("high") is not None, "a range with no ends")
        ends = []
        for field, default in (("low", 0), ("high", self.maxint)):
            if node.get(field) is None:
                ends.append(default)
            else:
                x = self.constant(node[field], env)
                need(x.type.kind == "int", "a bound that is not an integer")
                ends.append(x.data)
        return ends[0], ends[1]

    def proper_bounds(self, node: Node, env: Env) -> tuple[int, int]:
        low, high = self.bounds(node, env)
        need(low <= high, "an empty range")
        return low, high

    def error_bound(self, node: Node, env: Env, default: float, whole: bool = False) -> float:
        if node is None:
            return default
        x = self.constant(node, env)
        need(x.type.kind == "real" or whole and x.type.kind == "int",
             "an error bound that is not a real")
        return float(x.data)

    def type(self, node: Node, env: Env) -> Type:
        """A type or a representation."""
        kind = node["node"]
        if kind in ("int_type", "int_rep"):
            width = node["width"]
            most = {"bit": 1, "byte": self.bytemax, "word": self.maxint}[width]
            allowed = ((0 if width == "bit" else -most, most),)
            spans: Spans = allowed
            if node.get("ranges") is not None:
                spans = merged([self.bounds(r, env) for r in node["ranges"]])
            need(subset(spans, allowed), "the range is too wide")
            if width == "bit":
                return Type("bool", PLAIN, spans)
            return Type("int", PLAIN, spans, width)
        if kind in ("real_type", "real_rep"):
            default = 0.0 if kind == "real_type" else float(self.maxint)
            need(kind == "real_rep" or node.get("abserr") or node.get("relerr"), "no error bound")
            spans = ((-self.maxint, self.maxint),)
            if node.get("ranges") is not None:
                spans = unmerged(self.proper_bounds(r, env) for r in node["ranges"])
            return Type("real", PLAIN, spans, "",
                        self.error_bound(node.get("abserr"), env, default),
                        self.error_bound(node.get("relerr"), env, default))
        if kind == "void_type":
            return Type("void", flavours_of(node["flavours"]))
        if kind in ("vector_type", "vector_rep"):
            low, high = self.proper_bounds(node["range"], env)
            element = self.type(node["element"], env)
            if "union_vector_type" in BUGS:
                need(element.kind != "union", "a vector of unions")
            return vector_type(low, high, element)
        if kind in ("structure_type", "structure_rep"):
            repeats = kind == "structure_type" and "identical_components" not in BUGS
            return self.structure_type([self.type(item, env) for item in node["items"]], repeats)
        if kind in ("union_type", "union_rep"):
            items = {self.type(item, env) for item in node["items"]}
            need(all(t.kind in SCALARS or t.kind == "void" for t in items), "not a member")
            need(len({t.flavours for t in items}) == len(items), "the flavours clash")
            return union_of(items)
        if kind == "flavoured_type":
            t = self.type(node["type"], env)
            return t._replace(flavours=t.flavours | flavours_of(node["flavours"]))
        if kind == "flavoured_rep":
            return self.type(node["rep"], env)._replace(flavours=flavours_of(node["flavours"]))
        named = env.names.get(node["name"])
        if not isinstance(named, Type):
            raise Rejected("not a type")
        return named

    def structure_type(self, items: Sequence[Type], repeats: bool = False) -> Type:
        need(all(t.kind in SCALARS for t in items), "not a component")
        need(len({t.flavours for t in items}) == len(set(items) if repeats else items),
             "the flavours clash")
        return Type("structure", items=tuple(items))

    def skeleton(self, node: Node, subject: Type, env: Env) -> Type:
        kind = node["node"]
        if kind == "number_skeleton":
            return self.number_skeleton(node, subject, env)
        if kind == "vector_skeleton":
            need(subject.kind == "vector", "not a vector")
            return subject._replace(items=(self.skeleton(node["element"], subject.items[0], env),))
        if kind == "structure_skeleton":
            need(subject.kind == "structure" and len(subject.items) == len(node["items"]),
                 "not such a structure")
            items = tuple(t if item is None else self.skeleton(item, t, env)
                          for item, t in zip(node["items"], subject.items))
            need(all(t.kind in SCALARS for t in items), "not a component")
            return subject._replace(items=items)
        if kind == "flavoured_skeleton":
            t = self.skeleton(node["skeleton"], subject, env)
            return t._replace(flavours=flavours_of(node["flavours"]))
        if kind == "union_skeleton":
            chosen: dict[Flavours, Node] = {}
            for item in node["items"]:
                need(chosen.setdefault(flavours_of(item["flavours"]), item) == item,
                     "the flavours clash")
            if subject.kind != "union":
                need(subject.flavours in chosen, "no such member")
                return self.skeleton(chosen[subject.flavours], subject, env)
            present = {t.flavours: t for t in subject.items}
            need(chosen.keys() <= present.keys(), "no such member")
            items = tuple(self.skeleton(item, present[f], env) for f, item in chosen.items())
            need(all(t.kind in SCALARS or t.kind == "void" for t in items), "not a member")
            return union_of(items, subject.flavours)
        return self.type(node, env)

    def number_skeleton(self, node: Node, subject: Type, env: Env) -> Type:
        need(subject.kind in SCALARS, "not a number")
        spans = subject.spans
        if node.get("ranges") is not None:
            if subject.kind == "real":
                spans = unmerged(self.proper_bounds(r, env) for r in node["ranges"])
            else:
                spans = merged([self.bounds(r, env) for r in node["ranges"]])
        if subject.kind == "bool":
            if "bit_number_skeleton" not in BUGS:
                need(node.get("ranges") is not None or not spans, "a bit's skeleton needs ranges")
            need(subset(spans, ((0, 1),)), "not a bit's range")
        else:
            need(size(spans) < self.maxint, "the range is too wide")
            need(subject.width != "byte" or size(spans) < self.bytemax, "the range is too wide")
        if subject.kind != "real":
            return subject._replace(spans=spans)
        whole = "skeleton_integer_error" not in BUGS
        return subject._replace(
            spans=spans, abserr=self.error_bound(node.get("abserr"), env, subject.abserr, whole),
            relerr=self.error_bound(node.get("relerr"), env, subject.relerr, whole))

    def test(self, node: Node, x: Value, env: Env) -> tuple[Type, Env]:
        if node["node"] == "bind":
            t = self.skeleton(node["skeleton"], x.type, env)
            if node.get("flavours") is not None:
                t = t._replace(flavours=flavours_of(node["flavours"]))
            return t, env if node.get("name") is None else env.bind(node["name"], x)
        if node["node"] == "structure_test":
            parts = components(x)
            need(len(parts) == len(node["items"]), "not such a structure")
            items = []
            for item, part in zip(node["items"], parts):
                t = part.type
                if item is not None:
                    t, env = self.test(item, part, env)
                items.append(t)
            return x.type._replace(items=tuple(items)), env
        return self.skeleton(node, x.type, env), env

    # Declarations.

    def declare(self, decls: Node, env: Env, store: Store, time: Time) -> tuple[Env, Store, Time]:
        for node in decls:
            kind = node["node"]
            if kind == "type":
                env = env.bind(node["name"], self.type(node["type"], env))
            elif kind == "proc":
                seen = {k: env.names[k] for k in node.get("uses") or [] if k in env.names}
                inner, store, time = self.declare(node.get("own") or [], Env(seen, env.free),
                                                  store, time)
                formals = [Formal(f["name"], self.type(f["rep"], env),
                                  flavours_of(f.get("flavours") or [])) for f in node["formals"]]
                env = Env(env.names, inner.free).bind(node["name"],
                                                      Proc(formals, inner, node["body"]))
            elif kind == "let":
                x, _, time = self.run(node["value"], env, store, time)
                env = env.bind(node["name"], x)
            elif kind == "let_components":
                x, _, time = self.run(node["value"], env, store, time)
                parts = components(x)
                need(len(parts) == len(node["names"]), "the wrong number of names")
                for name, part in zip(node["names"], parts):
                    env = env.bind(name, part)
            else:
                if kind == "import":
                    need(node["name"] in self.inputs, "no such input")
                    x = from_datum(self.inputs[node["name"]], self.type(node["type"], env))
                else:
                    x, _, time = self.run(node["value"], env, store, time)
                store = {**store, env.free: x}
                env = Env(env.names, env.free + 1).bind(node["name"], Variable(env.free))
                time = self.charge(time, "update")
        return env, store, time

    # Expressions.

    def run(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        self.spend(2)
        result: Result = getattr(self, "do_" + node["node"])(node, env, store, time)
        return result

    def run_all(self, nodes: Node, env: Env, store: Store, time: Time) -> tuple[list[Value], Time]:
        values = []
        for node in nodes:
            x, _, time = self.run(node, env, store, time)
            values.append(x)
        return values, time

    def do_int(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        n = int(node["value"])
        if abs(n) > EXACT:
            raise Limit("an integer beyond 2^53")
        return integer(n, "byte" if abs(n) < self.bytemax else "word"), store, time

    def do_real(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        return real(float(node["value"])), store, time

    def do_bool(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        return bit(node["value"], [node["value"]]), store, time

    def character(self, c: str) -> Value:
        need(" " <= c <= "~", "not printable ASCII")
        return integer(ord(c), "byte")

    def do_char(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        return self.character(node["value"]), store, time

    def do_string(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        items = [self.character(c) for c in node["value"]]
        return vector(1, items, join_all([x.type for x in items])), store, time

    def do_flavouring(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        return reflavour(VOID, flavours_of(node["flavours"])), store, time

    def do_skip(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        return VOID, store, self.charge(time, "skip")

    def do_name(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        meaning = env.names.get(node["name"])
        if isinstance(meaning, Variable):
            need(meaning.location in store, "a variable in a constant")
            return store[meaning.location], store, self.charge(time, "access")
        if not isinstance(meaning, Value):
            raise Rejected("not the name of a value")
        return meaning, store, time

    def do_component(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        s, _, time = self.run(node["of"], env, store, time)
        found = [c for c in components(s) if c.type.flavours == flavours_of(node["flavours"])]
        need(len(found) == 1, "no such component")
        return found[0], store, self.charge(time, "comp_extract")

    def do_strip(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        x, store, time = self.do_component(node, env, store, time)
        return reflavour(x, PLAIN), store, time

    def do_index(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        (v, i), time = self.run_all([node["of"], node["index"]], env, store, time)
        need(v.type.kind == "vector" and i.type.kind == "int", "not a vector and an index")
        need(subset(i.type.spans, v.type.spans), "the index may be out of bounds")
        x = element_at(v, i.data - v.type.spans[0][0])
        return x, store, self.charge(time, "vector_extract")

    def do_trim(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        v, _, time = self.run(node["of"], env, store, time)
        need(v.type.kind == "vector" and v.type.items[0].kind in ("int", "real"),
             "not a vector of numbers")
        bound = self.constant(node["bound"], env)
        need(bound.type.kind in ("int", "real"), "not a number")
        keep = getattr(operator, node["keep"])
        items = [x for x in v.data if keep(x.data, bound.data)]
        element = join_all([own_type(x) for x in items])
        return (vector(v.type.spans[0][0], items, element, v.type.flavours), store,
                self.charge(time, "trimming_op"))

    def do_unary(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        x, store, time = self.run(node["operand"], env, store, time)
        x, cost = self.unary(node["op"], x)
        return x, store, time if cost is None else self.charge(time, cost)

    def slice(self, node: Node, v: Value, env: Env, store: Store,
              time: Time) -> tuple[int, int, Time]:
        """The offsets of a slice's first element and of the one after its last."""
        ends, time = self.run_all([node["from"], node["to"]], env, store, time)
        need(all(x.type.kind == "int" and count(x.type.spans) == 1 for x in ends),
             "a slice's end must have one value")
        low, high = sorted(x.data for x in ends)
        need(subset(((low, high),), v.type.spans), "the slice is out of bounds")
        base = v.type.spans[0][0]
        return low - base, high - base + 1, self.charge(time, "vector_subv", "min", "max")

    def do_reduce(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        v, after, time = self.run(node["operand"], env, store, time)
        need(v.type.kind == "vector", "not a vector")
        items, low, element = elements(v), v.type.spans[0][0], v.type.items[0]
        if node.get("slice") is not None:
            start, stop, time = self.slice(node["slice"], v, env, store, time)
            items, low, after = items[start:stop], low + start, store
        op = node["op"]
        self.spend(len(items))
        if op == "flatten":
            need(element.kind == "vector", "not a vector of vectors")
            flat = [x for row in items for x in row.data]
            self.spend(len(flat))
            return (vector(low, flat, element.items[0], v.type.flavours), after,
                    self.charge(time, "vector_flatten"))
        logical = op in ("all", "some")
        need(element.kind in (("bool",) if logical else ("int", "real")), "the wrong elements")
        binary = {"sum": "add", "product": "mul", "all": "and", "some": "or"}.get(op, op)
        result = items[-1]
        for x in reversed(items[:-1]):
            result = (self.logic if logical else self.arithmetic)(binary, x, result)
        cost = ("vector" if op in ("sum", "product") else "vector_") + op
        return result, after, self.charge(time, cost)

    def do_binary(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        (x, y), time = self.run_all([node["left"], node["right"]], env, store, time)
        op, kind = node["op"], x.type.kind
        if op == "reflavour":
            need(y.type.kind == "void", "not a void")
            return reflavour(x, y.type.flavours), store, time
        if op == "concat":
            need(kind == y.type.kind == "vector", "not two vectors")
            a, b = x.type.items[0], y.type.items[0]
            need(within(a, b) or within(b, a), "neither element type holds the other")
            self.spend(len(x.data) + len(y.data))
            result = vector(x.type.spans[0][0], x.data + y.data, b if within(a, b) else a,
                            x.type.flavours)
            cost = "vector_concat"
        elif op in ("and", "or"):
            result, cost = self.logic(op, x, y), "and"
        elif op in ("eq", "ne"):
            result, cost = self.equality(op, x, y), ("tr" if kind == "bool" else kind) + "_eq"
        elif op in ORDERS:
            result, cost = self.ordering(op, x, y), kind + "comp"
        else:
            result, cost = self.arithmetic(op, x, y), kind + "binop"
        return result, store, self.charge(time, cost)

    def do_vector(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        items, time = self.run_all(node["items"], env, store, time)
        return vector(1, items, join_all([x.type for x in items])), store, time

    def do_structure(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        items, time = self.run_all(node["items"], env, store, time)
        t = self.structure_type([x.type for x in items])
        return Value(t, tuple(x.data for x in items)), store, time

    def do_sequence(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        x = VOID
        for item in node["items"]:
            need(x.type.kind == "void", "an earlier statement is not void")
            x, store, time = self.run(item, env, store, time)
        return x, store, time

    def do_call(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        proc = env.names.get(node["name"])
        if not isinstance(proc, Proc):
            raise Rejected("not a procedure")
        args, time = self.run_all(node["args"], env, store, time)
        need(len(args) == len(proc.formals), "the wrong number of arguments")
        inner = Env(proc.env.names, max(proc.env.free, env.free))
        for formal, x in zip(proc.formals, args):
            need(within(x.type, formal.type), "the argument does not fit")
            inner = inner.bind(formal.name, reflavour(x, formal.flavours) if formal.flavours else x)
        x, store, time = self.run(proc.body, inner, store, time)
        need(x.type.flavours != PHI, "<phi> cannot be returned")
        return x, store, time

    def do_widen(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        x, _, time = self.run(node["operand"], env, store, time)
        return widen(x, without_phi(self.type(node["type"], env))), store, time

    def do_if(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        cond, _, time = self.run(node["cond"], env, store, time)
        need(cond.type.kind == "bool", "the condition is not a bit")
        time = self.charge(time, "if")
        yes = self.run(node["then"], env, store, time)
        if node.get("else") is None:
            need(yes[0].type.kind == "void", "the arm is not void")
            return yes if cond.data else (VOID, store, time)
        no = self.run(node["else"], env, store, time)
        x, store, time = yes if cond.data else no
        return convert(x, join_all([yes[0].type, no[0].type])), store, time

    def do_case(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        subject, _, time = self.run(node["subject"], env, store, time)
        tests, results = [], []
        for limb in node["limbs"]:
            t, inner = self.test(limb["test"], subject, env)
            tests.append(t)
            results.append(self.run(limb["body"], inner, store, time))
            time = results[-1][2]
        if node.get("else") is not None:
            tests.append(subject.type)
            results.append(self.run(node["else"], env, store, time))
        need(within(subject.type, join_or_unite(tests)), "the tests do not cover the subject")
        joined = join_or_unite([r[0].type for r in results])
        actual = own_type(subject)
        for t, (x, after, time) in zip(tests, results):
            if within(actual, t):
                return convert(x, joined), after, self.charge(time, "const_type", "widen_type")
        raise Rejected("no limb matches")

    def passes(self, body: Node, envs: Iterable[Env], store: Store, time: Time) -> Result:
        x = VOID
        for env in envs:
            x, store, time = self.run(body, env, store, time)
        return x, store, time

    def collect(self, body: Node, envs: Iterable[Env], store: Store, time: Time) -> Result:
        items = []
        for env in envs:
            x, _, time = self.run(body, env, store, time)
            items.append(x)
        return vector(1, items, join_all([x.type for x in items])), store, time

    def do_for_range(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        spans = merged([self.bounds(node["range"], env)])
        t = Type("int", PLAIN, spans, "word")
        envs = (env.bind(node["counter"], Value(t, i)) for i in members(spans))
        return self.passes(node["body"], envs, store, time)

    def do_collect_range(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        spans = merged([self.bounds(node["range"], env)])
        envs = (env.bind(node["counter"], integer(i, "word")) for i in members(spans))
        return self.collect(node["body"], envs, store, time)

    def over(self, node: Node, env: Env, store: Store, time: Time) -> tuple[list[Env], Time]:
        vectors, time = self.run_all([o["vector"] for o in node["over"]], env, store, time)
        need(all(v.type.kind == "vector" for v in vectors), "not a vector")
        envs = []
        for i in range(len(vectors[0].data)):
            inner = env
            for o, v in zip(node["over"], vectors):
                inner = inner.bind(o["name"], element_at(v, i))
            if node.get("counter") is not None:
                inner = inner.bind(node["counter"], integer(i + 1, "word"))
            envs.append(inner)
        return envs, time

    def do_for_vectors(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        envs, time = self.over(node, env, store, time)
        return self.passes(node["body"], envs, store, time)

    def do_collect_vectors(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        envs, time = self.over(node, env, store, time)
        return self.collect(node["body"], envs, store, time)

    def do_for_step(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        (first, last), _ = self.run_all([node["from"], node["to"]], env, store, time)
        need(first.type.kind == last.type.kind == "int", "the ends are not integers")
        if node.get("step") is None:
            step = integer(1 if first.data <= last.data else -1, "byte")
        else:
            step = self.run(node["step"], env, store, time)[0]
        need(step.type.kind == "int" and step.data != 0, "the step is not a non-zero integer")
        gaps = self.int_spans("sub", last.type.spans, first.type.spans)
        need(all(g * s >= 0 for gap in gaps for g in gap for span in step.type.spans for s in span),
             "the step may lead away from the end")
        values = range(first.data, last.data + (1 if step.data > 0 else -1), step.data)
        if not values and "step_overshoot" not in BUGS:
            # Only a value that lies outside its type can start beyond the end.
            if abs(last.data - first.data) <= abs(step.data):
                values = range(first.data, first.data + 1)
        self.spend(len(values))
        t = Type("int", PLAIN, points(values), "word")
        envs = (env.bind(node["counter"], Value(t, i)) for i in values)
        return self.passes(node["body"], envs, store, time)

    def interval(self, node: Node, env: Env) -> Time:
        low, high = self.proper_bounds(node, env)
        need(low >= 0, "a negative time")
        return low, high

    def do_for_time(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        low, high = self.interval(node["range"], env)
        fastest, slowest = self.run(node["body"], env, store, ZERO)[2]
        need(slowest > 0, "a pass takes no time")
        n = high // slowest
        need(n * fastest >= low, "the loop could finish early")
        return self.passes(node["body"], (env for _ in range(n)), store, time)

    def location(self, name: str, env: Env, store: Store) -> int:
        meaning = env.names.get(name)
        if not isinstance(meaning, Variable) or meaning.location not in store:
            raise Rejected("not a variable")
        return meaning.location

    def do_assign(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        at = self.location(node["name"], env, store)
        x, _, time = self.run(node["value"], env, store, time)
        need(x.type.flavours != PHI, "<phi> cannot be assigned")
        return VOID, {**store, at: widen(x, store[at].type)}, self.charge(time, "access", "update")

    def do_assign_slice(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        at = self.location(node["name"], env, store)
        v = store[at]
        need(v.type.kind == "vector", "not a vector")
        start, stop, time = self.slice(node["slice"], v, env, store, time)
        w, _, time = self.run(node["value"], env, store, time)
        need(w.type.kind == "vector" and len(w.data) == stop - start, "not a vector of that length")
        voids = w.type.items[0].kind == "void" and "void_slice_phi" not in BUGS
        need((w.type.items[0] if voids else w.type).flavours != PHI, "<phi> cannot be assigned")
        element = v.type.items[0]
        need(widens(w.type.items[0], element), "cannot widen")
        middle = tuple(convert(x, element) for x in elements(w))
        v = Value(v.type, v.data[:start] + middle + v.data[stop:])
        time = self.charge(time, "vector_concat", "vector_concat", "vector_subv", "vector_subv")
        return VOID, {**store, at: v}, time

    def do_assign_components(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        places = [self.location(name, env, store) for name in node["names"]]
        s, _, time = self.run(node["value"], env, store, time)
        parts = components(s)
        need(len(parts) == len(places), "the wrong number of names")
        changes = {at: widen(x, store[at].type) for at, x in zip(places, parts)}
        time = self.charge(time, "access", "construct_ev", "multi_update")
        return VOID, {**store, **changes}, time

    def do_scope(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        env, store, time = self.declare(node["decls"], env, store, time)
        return self.run(node["body"], env, store, time)

    def do_package(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        inner, store, time = self.declare(node["decls"], env, store, time)
        outer = env if "package_shadowing" in BUGS else inner
        names = {name: outer.names[name] for name in env.names}
        for name in node["names"]:
            need(name in inner.names and name not in env.names, "the name is not new")
            names[name] = inner.names[name]
        return self.run(node["body"], Env(names, inner.free), store, time)

    def do_guarded(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        holds = True
        for decl in node["decls"]:
            if decl["node"] != "where":
                env, store, time = self.declare([decl], env, store, time)
                continue
            x, _, time = self.run(decl["value"], env, store, time)
            holds &= widens(own_type(x), self.skeleton(decl["skeleton"], x.type, env))
            if decl.get("name") is not None:
                env = env.bind(decl["name"], x)
        yes = self.run(node["then"], env, store, time)
        no = self.run(node["else"], env, store, time)
        x, store, time = yes if holds else no
        return convert(x, join_or_unite([yes[0].type, no[0].type])), store, self.charge(time, "if")

    def do_assert(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        x, store, time = self.run(node["operand"], env, store, time)
        t = self.skeleton(node["skeleton"], x.type, env)
        need(within(t, x.type) and within(own_type(x), t), "the assertion fails")
        return convert(x, without_phi(t)), store, self.charge(time, "widen_type")

    def do_takes(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        x, store, taken = self.run(node["operand"], env, store, ZERO)
        low, high = self.interval(node["range"], env)
        need(low <= taken[0] and taken[1] <= high, "the time is outside the range")
        return x, store, plus(time, taken)

    def do_assert_time(self, node: Node, env: Env, store: Store, time: Time) -> Result:
        x, store, taken = self.run(node["operand"], env, store, ZERO)
        low, high = self.interval(node["range"], env)
        need(taken[0] <= low and high <= taken[1], "the range is outside the time")
        return x, store, plus(time, (low, high))


# The protocol.

def type_json(t: Type) -> Node:
    out: Node = {"kind": t.kind}
    if t.kind == "int":
        out.update(width=t.width, range=t.spans)
    elif t.kind == "bool":
        out.update(range=[bool(i) for i in members(t.spans)])
    elif t.kind == "real":
        out.update(range=t.spans, abserr=t.abserr, relerr=t.relerr)
    elif t.kind == "vector":
        out.update(low=t.spans[0][0], high=t.spans[0][1], element=type_json(t.items[0]))
    elif t.kind != "void":
        out.update(items=[type_json(item) for item in t.items])
    if t.flavours:
        out["flavours"] = [{"name": name, "power": power} for name, power in sorted(t.flavours)]
    return out


def value_json(x: Value) -> Node:
    data = x.data
    if x.type.kind == "vector":
        data = [value_json(e) for e in elements(x)]
    elif x.type.kind == "union":
        data = value_json(data)
    return {"type": type_json(x.type), "value": data}


def answer(case: Node) -> Node:
    try:
        x, store, time = Interpreter(case).run(case["program"], Env({}, 0), {}, ZERO)
    except Rejected as why:
        return {"status": "error", "reason": str(why)}
    except (Limit, RecursionError) as why:
        return {"status": "limit", "reason": str(why)}
    return {"status": "ok", "value": value_json(x), "time": time,
            "store": [{"location": at, "value": value_json(store[at])} for at in sorted(store)]}


def main() -> None:
    for name in filter(None, os.environ.get("BUG", "").split(",")):
        if name != "all" and name not in SWITCHES:
            print(f"unknown switch in BUG: {name}", file=sys.stderr)
            sys.exit(2)
        BUGS.update(SWITCHES if name == "all" else [name])
    sys.setrecursionlimit(20_000)
    print(json.dumps({"protocol": 1, "name": "newspeak-b", "languages": ["newspeak"],
                      "observes": ["value", "store", "time", "types"]}), flush=True)
    for line in sys.stdin:
        if line.strip():
            case = json.loads(line)
            print(json.dumps({"id": case.get("id"), **answer(case)}), flush=True)


if __name__ == "__main__":
    main()
