"""Ctrl-C within compiled code. Python acts on a signal only when asked, so long loops ask."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic


def _stop_if_interrupted(typing_context: Any) -> Any:
    """Passes on the error that a signal's handler raised. Compiled code cannot raise KeyboardInterrupt itself."""

    def emit(context: Any, builder: Any, *_: Any) -> Any:
        check = cgutils.get_or_insert_function(
            builder.module, ir.FunctionType(ir.IntType(32), []), "PyErr_CheckSignals"
        )
        with builder.if_then(cgutils.is_not_null(builder, builder.call(check, [])), likely=False):
            context.call_conv.return_exc(builder)
        return context.get_dummy_value()

    return types.none(), emit


stop_if_interrupted: Any = intrinsic(_stop_if_interrupted)
