"""A plugin without which mypy stalls on nested array expressions, such as `a[b[c[i]]]`.

numpy has dozens of overloads for each operator and function. mypy checks an operand afresh against
each of them, so the time multiplies with every level of nesting. Here a computed operand `x` is
read as `(x,)[0]`. That has the same type, but mypy finds it once and then takes it from its cache.
"""

from collections.abc import Callable

from mypy import nodes
from mypy.checker import TypeChecker
from mypy.plugin import FunctionSigContext, MethodSigContext, Plugin
from mypy.server.subexpr import get_subexpressions
from mypy.types import CallableType

_ARITHMETIC = "+", "-", "*", "/", "//", "%", "**", "@", "&"
_COMPUTED = nodes.OpExpr, nodes.UnaryExpr, nodes.ComparisonExpr, nodes.IndexExpr, nodes.CallExpr
_COMPUTED += (nodes.ListComprehension,)

_done: set[nodes.Context] = set()


class Operands(Plugin):
    def get_function_signature_hook(self, fullname: str) -> Callable[..., CallableType] | None:
        return _before_call if fullname.startswith("numpy.") else None

    get_method_signature_hook = get_function_signature_hook


def _before_call(context: FunctionSigContext | MethodSigContext) -> CallableType:
    assert isinstance(context.api, TypeChecker)
    if (module := context.api.tree) not in _done:
        _done.add(module)
        for node in get_subexpressions(module):
            if isinstance(node, nodes.OpExpr) and node.op in _ARITHMETIC:
                node.right = _cached(node.right)
            elif isinstance(node, nodes.IndexExpr):
                node.index = _cached(node.index)
    if isinstance(call := context.context, nodes.CallExpr) and call not in _done:
        _done.add(call)
        call.args[:] = map(_cached, call.args)
    return context.default_signature


def _cached(operand: nodes.Expression) -> nodes.Expression:
    if isinstance(operand, nodes.ListExpr | nodes.TupleExpr):
        operand.items[:] = map(_cached, operand.items)
    if not isinstance(operand, _COMPUTED):
        return operand
    wrapped = nodes.IndexExpr(nodes.TupleExpr([operand]), nodes.IntExpr(0))
    wrapped.set_line(operand)
    return wrapped


def plugin(version: str) -> type[Plugin]:
    return Operands
