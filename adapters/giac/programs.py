"""A MiniMaple case, as the statements that Giac is to run."""

import re
from typing import Any, Optional

from adapters.protocol import Json

# Giac has no Maple exceptions, modules or types, and its floats are binary.
LACKING = ["try", "error", "module", "member", "record", "type_test", "define_type", "type_name",
           "list_type", "set_type", "tuple_type", "or_type", "brace_type", "proc_type", "float",
           "eval_once"]
LACKING_NAMES = {"FAIL", "args", "nargs"}
BUILT_IN = {"true", "false", "NULL", "op", "nops", "subsop", "subs", "evalb", "abs", "iquo", "irem",
            "min", "max"}
NULL = {"node": "name", "name": "NULL"}


class Unsupported(Exception):
    """No comparison is possible, for this reason."""


def obstacle(node: Json) -> Optional[str]:
    """What Giac has no notation for."""
    kind = node.get("node")
    if kind in LACKING:
        return str(kind)
    if node.get("name") in LACKING_NAMES:
        return str(node["name"])
    if kind == "string" and not re.fullmatch(r"[ !#-\[\]-~]*", node["value"]):
        return "escapes in strings"
    if kind == "index" and not node["args"]:
        return "an empty index"
    if "cond" in node and (kind == "for_in" or "to" in node):
        return "a loop with both a range and a condition"
    if kind == "loop" and "counter" not in node and node.keys() - {"node", "body"} != {"cond"}:
        return "a loop with no counter, other than `while`"
    return None


def has_plain_value(statement: Json) -> bool:
    return (statement["node"] not in ("if", "loop", "for_in") and
            all(target["node"] == "name" for target in statement.get("targets", [])))


def datum_tree(datum: Any) -> Json:
    if isinstance(datum, list):
        return {"node": "list", "items": [datum_tree(item) for item in datum]}
    if isinstance(datum, bool):
        return {"node": "name", "name": "true" if datum else "false"}
    if isinstance(datum, str) and not (re.fullmatch(r"-?[1-9][0-9]{15,}", datum) and
                                       abs(int(datum[:18])) > 2**53):
        return {"node": "string", "value": datum}
    return {"node": "int", "value": datum}


class Program:
    """Every name becomes `v` and a number, since Giac protects `log`, `e`, `i` and many more."""

    def __init__(self, case: Json) -> None:
        self.names: dict[str, str] = {}
        inputs = [{"node": "assign", "targets": [{"node": "name", "name": name}],
                   "value": datum_tree(datum)} for name, datum in case.get("inputs", {}).items()]
        body = case["program"]["body"]
        if not body or not has_plain_value(body[-1]):
            raise Unsupported("Giac has its own rule for the value of the last statement")
        self.statements: list[Json] = self.adapt(inputs + body)

    def rename(self, name: str) -> str:
        return name if name in BUILT_IN else self.names.setdefault(name, f"v{len(self.names)}")

    def adapt(self, tree: Any) -> Any:
        if isinstance(tree, list):
            return [self.adapt(item) for item in tree]
        if not isinstance(tree, dict):
            return tree
        if lacking := obstacle(tree):
            raise Unsupported(f"Giac lacks {lacking}")
        if tree.get("node") == "sequence" and not tree["items"]:
            return NULL
        return {field: self.adapt_field(field, value) for field, value in tree.items()}

    def adapt_field(self, field: str, value: Any) -> Any:
        if field in ("name", "counter"):
            return self.rename(value)
        # Giac's grammar has no empty block.
        return [NULL] if field in ("body", "else") and not value else self.adapt(value)
