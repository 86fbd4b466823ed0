"""NewSpeak's integers, bits and `let`, as an implementation for `doublethink --against`.

A starting point: see docs/guide/implementers.md. In this subset each type has one value, so the
rules about ranges come down to rules about values.
"""

import json
import operator
import sys
from typing import Any, Callable, Optional, Union

Json = dict[str, Any]
Value = Optional[Union[int, bool]]  # None is void

HELLO = {
    "protocol": 1,
    "name": "python subset",
    "version": "1",
    "languages": ["newspeak"],
    "observes": ["value", "store"],
    "unsupported": """real char string flavouring component strip index trim reduce vector
        structure call widen if case collect_range collect_vectors for_range for_step for_vectors
        for_time assign assign_slice assign_components package guarded assert takes assert_time
        import export var let_components type proc where""".split(),
}


class Rejected(Exception):
    """The semantics rejects the program."""


class Unsupported(Exception):
    """The program is outside the subset."""


def require(condition: bool, reason: str) -> None:
    if not condition:
        raise Rejected(reason)


def quotient(x: int, y: int) -> int:
    return abs(x) // abs(y) * (1 if (x < 0) == (y < 0) else -1)


# By operator: the types of operand that it takes, and what it does.
Operators = dict[str, tuple[set[type], Callable[..., Value]]]
UNARY: Operators = {"abs": ({int}, abs), "neg": ({int}, operator.neg),
                    "not": ({bool}, operator.not_)}
BINARY: Operators = {
    "add": ({int}, operator.add), "sub": ({int}, operator.sub), "mul": ({int}, operator.mul),
    "div": ({int}, quotient), "mod": ({int}, operator.mod),
    "max": ({int}, max), "min": ({int}, min),
    "lt": ({int}, operator.lt), "le": ({int}, operator.le),
    "gt": ({int}, operator.gt), "ge": ({int}, operator.ge),
    "eq": ({int, bool, type(None)}, operator.eq), "ne": ({int, bool, type(None)}, operator.ne),
    "and": ({bool}, operator.and_), "or": ({bool}, operator.or_),
}


def apply(table: Operators, op: str, operands: list[Value], case: Json) -> Value:
    if op not in table:
        raise Unsupported(op)
    accepted, function = table[op]
    types = {type(operand) for operand in operands}
    require(len(types) == 1 and types <= accepted, f"{op} does not take these operands")
    require(op != "div" or "division" in case["fixes"], "division needs its fix")
    require(op not in ("div", "mod") or operands[1] != 0, "the divisor is zero")
    result = function(*operands)
    if op in ("add", "sub", "mul", "div"):
        require(abs(result or 0) < case.get("machine", {}).get("maxint", 100000), "overflow")
    return result


def evaluate(node: Json, names: dict[str, Value], case: Json) -> Value:
    kind = node["node"]
    if kind in ("int", "bool", "skip"):
        literal: Value = node.get("value")
        if isinstance(literal, str):
            raise Unsupported("an integer beyond 2^53")
        return literal
    if kind == "name":
        require(node["name"] in names, f"{node['name']} is not declared")
        return names[node["name"]]
    if kind == "unary":
        return apply(UNARY, node["op"], [evaluate(node["operand"], names, case)], case)
    if kind == "binary":
        operands = [evaluate(node[side], names, case) for side in ("left", "right")]
        return apply(BINARY, node["op"], operands, case)
    if kind == "sequence":
        for item in node["items"][:-1]:
            require(evaluate(item, names, case) is None, "a statement has a value")
        return evaluate(node["items"][-1], names, case)
    if kind == "scope":
        for let in node["decls"]:
            names = {**names, let["name"]: evaluate(let["value"], names, case)}
        return evaluate(node["body"], names, case)
    raise Unsupported(kind)


def answer(case: Json) -> Json:
    try:
        value = evaluate(case["program"], {}, case)
    except Rejected as rejection:
        return {"status": "error", "reason": str(rejection)}
    except Unsupported as what:
        return {"status": "unsupported", "reason": str(what)}
    return {"status": "ok", "value": {"value": value}, "store": []}


def main() -> None:
    print(json.dumps(HELLO), flush=True)
    for line in sys.stdin.buffer:
        case = json.loads(line)
        print(json.dumps({"id": case["id"], **answer(case)}), flush=True)


if __name__ == "__main__":
    main()
