"""Print the type stubs of the operations, from the table in the installed package.

python crates/qf-python/tools/write_stubs.py > crates/qf-python/python/qf/_operations.pyi
"""

from __future__ import annotations

import textwrap
from inspect import Parameter

from qf import _native, _table

_HEAD = """\
# Written by tools/write_stubs.py from the table of operations.
from typing import Any, Literal, SupportsFloat, SupportsIndex

from ._result import Result
"""

# Inputs are `Any`, since Sage's classes have no types.
_ANNOTATIONS = {
    "modulus": "str | None",
    "var": "str | None",
    "generator": "str | None",
    "seed": "SupportsIndex | None",
    "method": 'Literal["lattice", "splitting"] | None',
    "prime_degree": 'Literal["lowest", "proven"] | None',
    "timeout": "SupportsFloat | None",
    "jobs": "SupportsIndex | None",
    "progress": "bool",
}


def stub(operation: _native.Operation) -> str:
    """One function, with the docstring that an editor shows."""
    lines = []
    has_star = False
    for parameter in _table.signature(operation).parameters.values():
        star = "*" if parameter.kind is Parameter.VAR_POSITIONAL else ""
        if parameter.kind is Parameter.KEYWORD_ONLY and not has_star:
            lines.append("*,")
        has_star |= bool(star) or parameter.kind is Parameter.KEYWORD_ONLY
        default = "" if parameter.default is Parameter.empty else f" = {parameter.default}"
        annotation = _ANNOTATIONS.get(parameter.name, "Any")
        lines.append(f"{star}{parameter.name}: {annotation}{default},")
    summary, *_, reply, example = _table.documentation(operation).split("\n\n")
    docstring = f'"""{summary}\n\n{reply}\n\n{example}\n"""'
    parameters = textwrap.indent("\n".join(lines), "    ")
    body = textwrap.indent(docstring, "    ")
    return f"def {operation['name']}(\n{parameters}\n) -> Result:\n{body}\n"


def stubs() -> str:
    """The whole file."""
    names = "".join(f'    "{name}",\n' for name in sorted(_table.OPERATIONS))
    functions = map(stub, _table.OPERATIONS.values())
    return "\n".join([_HEAD, f"__all__ = [\n{names}]\n", *functions])


if __name__ == "__main__":
    print(stubs(), end="")
