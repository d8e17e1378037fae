"""Work a check's printed formula through with its printed numbers, as a checker would."""

import math
import operator

import pytest

from flatslab.design.formula import parse

_OPERATIONS = {
    "+": operator.add,
    "−": operator.sub,
    "·": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "negative": operator.neg,
    "()": float,
    "√": math.sqrt,
    "min": min,
    "max": max,
    "abs": abs,
    "cos": math.cos,
    "sin": math.sin,
    "tan": math.tan,
    "ln": math.log,
}


def assert_adds_up(check):
    values = {"π": math.pi} | {term.symbol: term.value for term in (*check.terms, check.demand, check.capacity)}

    def value(node):
        if not node.parts:
            return float(node.text) if node.kind == "number" else values[node.text]
        return _OPERATIONS[node.kind](*map(value, node.parts))

    *steps, condition = parse(check.formula)
    for step in steps:
        assert step.kind == "="
        assert value(step.parts[1]) == pytest.approx(value(step.parts[0]), rel=1e-6, abs=1e-12), (
            check.key,
            step.parts[0].text,
        )
    assert [value(part) for part in condition.parts] == pytest.approx([check.demand.value, check.capacity.value])
