"""Eight doubles as one value, for the short loops of the kernels.

A SIMD loop that the compiler writes needs a scalar remainder, which in a short loop takes as long as the
rest. Here arrays are ``padded``, so a loop can run past the last element and needs no remainder.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import extending, types
from numba.core import cgutils
from numba.extending import models, overload, register_model

from solar.numerics.compilation import inner

# An intrinsic's first parameter is Numba's typing context. Callers do not pass it, which mypy cannot know.
intrinsic: Any = extending.intrinsic

WIDTH = 8
_VECTOR = ir.VectorType(ir.DoubleType(), WIDTH)
_FAST = ("reassoc", "contract", "nsz")


class _LanesType(types.Type):
    pass


_LANES = _LanesType("Lanes")
register_model(_LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))


@inner
def padded(size: int) -> int:
    """A length in which eight values can be read from any place below ``size``."""
    return (size + 2 * WIDTH - 1) // WIDTH * WIDTH


def _address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    (array, index), array_type = arguments[:2], signature.args[0]
    places = cgutils.unpack_tuple(builder, index) if array_type.ndim > 1 else [index]
    array = context.make_array(array_type)(context, builder, array)
    return builder.bitcast(
        cgutils.get_item_pointer(context, builder, array_type, array, places), _VECTOR.as_pointer()
    )


@intrinsic
def load(_: Any, array: Any, index: Any) -> Any:
    """Eight neighbours along the last axis of a C-ordered array. The index is not checked."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_address(context, builder, signature, arguments), align=8, typ=_VECTOR)

    return _LANES(array, index), emit


@intrinsic
def store(_: Any, array: Any, index: Any, lanes: Any) -> Any:
    """Write eight neighbours, as ``load`` reads them."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.store(arguments[2], _address(context, builder, signature, arguments), align=8)

    return types.void(array, index, lanes), emit


@intrinsic
def broadcast(_: Any, value: Any) -> Any:
    """Eight copies of one number."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        lanes = _VECTOR(ir.Undefined)
        for place in range(WIDTH):
            lanes = builder.insert_element(lanes, arguments[0], ir.IntType(32)(place))
        return lanes

    return _LANES(types.float64), emit


@intrinsic
def total(_: Any, lanes: Any) -> Any:
    """The sum of the eight."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        kind = ir.FunctionType(ir.DoubleType(), [ir.DoubleType(), _VECTOR])
        add = cgutils.get_or_insert_function(builder.module, kind, f"llvm.vector.reduce.fadd.v{WIDTH}f64")
        return builder.call(add, [ir.DoubleType()(0), arguments[0]], fastmath=_FAST)

    return types.float64(lanes), emit


def _arithmetic(instruction: str) -> Callable[[Any, Any], Any]:
    @intrinsic
    def apply(_: Any, left: Any, right: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            return getattr(builder, instruction)(*arguments, flags=_FAST)

        return _LANES(left, right), emit

    return lambda left, right: (lambda left, right: apply(left, right)) if left == right == _LANES else None


for _operator, _instruction in {
    operator.add: "fadd",
    operator.iadd: "fadd",
    operator.sub: "fsub",
    operator.mul: "fmul",
}.items():
    overload(_operator)(_arithmetic(_instruction))
