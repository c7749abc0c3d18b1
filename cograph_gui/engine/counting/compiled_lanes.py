"""Teaches numba the lanes of `lanes.py`, as LLVM's vectors. Importing this loads numba.

Left to vectorize loops by itself, numba passes each intermediate result through memory, and takes
longer to compile. A product and a sum may be fused into one rounding, and nothing else is rearranged.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import lower_builtin, models, register_model, type_callable

from cograph_gui.engine.counting import lanes

_VECTOR = ir.VectorType(ir.DoubleType(), lanes.LANES)
_WORD, _INDEX = ir.IntType(32), ir.IntType(64)


class LanesType(types.Type):
    """numba's name for the vector."""

    def __init__(self) -> None:
        super().__init__(f"Lanes{lanes.LANES}")


_LANES = LanesType()
register_model(LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))


def _spread(builder: Any, value: Any) -> Any:
    """A float in every lane. Lanes stay as they are."""
    if value.type == _VECTOR:
        return value
    first = builder.insert_element(_VECTOR(ir.Undefined), value, _WORD(0))
    return builder.shuffle_vector(first, first, ir.VectorType(_WORD, lanes.LANES)(None))


def _define(function: Any, emit: Callable[..., Any], *signatures: tuple[Any, ...]) -> None:
    """Each signature is the type of the result, then those of the arguments."""
    results = {tuple(arguments): result for result, *arguments in signatures}

    def typer(first: Any, second: Any = None, third: Any = None, fourth: Any = None) -> Any:
        given = tuple(types.unliteral(each) for each in (first, second, third, fourth) if each is not None)
        return results[given](*given) if given in results else None

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        if isinstance(array := signature.args[0], types.Array):
            data = context.make_array(array)(context, builder, values[0]).data
            address = builder.gep(data, [builder.mul(values[1], _INDEX(lanes.LANES))])
            values = [builder.bitcast(address, _VECTOR.as_pointer()), *values[3:]]
        result = emit(builder, *values)
        return context.get_dummy_value() if signature.return_type == types.none else result

    type_callable(function)(lambda _context: typer)
    for arguments in results:
        lower_builtin(function, *arguments)(lower)


def _arithmetic(instruction: str) -> Callable[..., Any]:
    return lambda builder, a, b: getattr(builder, instruction)(
        _spread(builder, a), _spread(builder, b), flags=("contract",)
    )


def _magnitude(builder: Any, value: Any) -> Any:
    name = f"llvm.fabs.v{lanes.LANES}f64"
    known = builder.module.globals.get(name)
    return builder.call(
        known or ir.Function(builder.module, ir.FunctionType(_VECTOR, [_VECTOR]), name), [value]
    )


def _choice(builder: Any, test: Any, then: Any, otherwise: Any) -> Any:
    negative = builder.fcmp_ordered("<", test, _VECTOR(None))
    return builder.select(negative, _spread(builder, then), _spread(builder, otherwise))


def register_operations() -> None:
    """Register every operation. Call it once."""
    either, place = (_LANES, types.float64), (types.float64[::1], types.intp, types.intp)
    pairs = [(a, b) for a in either for b in either]
    for name, instruction in {"add": "fadd", "sub": "fsub", "mul": "fmul", "truediv": "fdiv"}.items():
        _define(getattr(operator, name), _arithmetic(instruction), *((_LANES, *pair) for pair in pairs[:3]))
    _define(abs, _magnitude, (_LANES, _LANES))
    _define(lanes.if_negative, _choice, *((_LANES, _LANES, *pair) for pair in pairs))
    _define(lanes.lane_count, lambda builder, points: _INDEX(lanes.LANES), (types.intp, types.intp))
    _define(lanes.load, lambda builder, address: builder.load(address, align=8), (_LANES, *place))
    _define(
        lanes.store,
        lambda builder, address, value: builder.store(_spread(builder, value), address, align=8),
        *((types.none, *place, kind) for kind in either),
    )
