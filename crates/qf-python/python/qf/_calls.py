"""The one function behind all operations."""

import warnings
from collections.abc import Callable
from typing import Any

from . import _native, _table
from ._errors import GuessWarning
from ._progress import line_of_progress
from ._requests import number_of_jobs, prepare
from ._result import Result


def function_for(name: str) -> Callable[..., Result]:
    """The function that asks this operation."""

    def ask(*inputs: Any, jobs: Any = None, progress: bool = True, **keys: Any) -> Result:
        request, types = prepare(name, inputs, keys)
        line = line_of_progress(name) if progress else None
        try:
            report = _native.answer(request, number_of_jobs(jobs), line.show if line else None)
        finally:
            if line:
                line.clear()
        for guess in report.warnings():
            warnings.warn(guess, GuessWarning, stacklevel=2)
        return Result(name, report, types)

    operation = _table.OPERATIONS[name]
    # Pickle finds a function by these names, so that it can be sent to another process.
    ask.__module__ = "qf"
    ask.__name__ = name
    ask.__qualname__ = name
    ask.__doc__ = _table.documentation(operation)
    ask.__dict__["__signature__"] = _table.signature(operation)
    return ask
