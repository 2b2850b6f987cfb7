"""A function for each entry of the table of operations."""

from ._calls import function_for
from ._table import OPERATIONS

__all__ = list(OPERATIONS)
globals().update({name: function_for(name) for name in OPERATIONS})
