"""The polynomials of python-flint, to coordinates and back.

A tuple of two is a fraction. Vectors and matrices are lists.
"""

from __future__ import annotations

import functools
import importlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from . import _native
from ._errors import InputError
from ._values import (
    Context,
    Polynomial,
    Quadratic,
    Scalar,
    Types,
    check_degree,
    field_options,
    with_field,
)


@dataclass(frozen=True)
class FlintTypes(Types):
    """One of the three polynomial types, over one field."""

    class_name: str
    prime: int
    modulus: tuple[int, ...] = ()
    generator: str = "a"

    def polynomial(self, coefficients: Polynomial) -> Any:
        """The polynomial with these coefficients."""
        return _constructor(self)(coefficients)

    def scalars(self, scalars: list[Scalar], context: Context) -> list[Any]:
        return [self._scalar(scalar) for scalar in scalars]

    def _scalar(self, scalar: Scalar) -> Any:
        parts = []
        for numerator, denominator in scalar:
            if len(denominator) == 1:
                parts.append(self.polynomial(numerator))
            else:
                parts.append((self.polynomial(numerator), self.polynomial(denominator)))
        return parts[0] if len(parts) == 1 else Quadratic(*parts)

    def vector(self, scalars: list[Scalar], context: Context) -> Any:
        return self.scalars(scalars, context)

    def quaternion(self, scalars: list[Scalar], algebra: str, context: Context) -> Any:
        return self.scalars(scalars, context)

    def matrices(
        self, matrices: list[tuple[tuple[int, int], list[Scalar]]], context: Context
    ) -> list[Any]:
        return [
            [self.scalars(entries[i * columns : (i + 1) * columns], context) for i in range(rows)]
            for (rows, columns), entries in matrices
        ]

    def place(self, prime: Scalar | None, context: Context) -> Any:
        return "infinity" if prime is None else self._scalar(prime)


def convert(
    inputs: Sequence[Any], keys: dict[str, Any], objects: list[Any]
) -> tuple[list[Any], dict[str, Any], Types]:
    """The arguments with coordinates in place of `objects`, and the types for the answer."""
    types = _types_of(objects[0])
    for other in map(_types_of, objects[1:]):
        if (other.prime, other.modulus) != (types.prime, types.modulus):
            raise InputError("the polynomials are over different fields")

    is_usable = _native.is_name(types.generator) and types.generator not in ("s", "t")
    options = field_options(types.prime, types.modulus, types.generator if is_usable else "a")
    keys = {key: _argument(value, types) for key, value in keys.items()}
    return [_argument(value, types) for value in inputs], with_field(keys, options), types


def _types_of(polynomial: Any) -> FlintTypes:
    class_name = type(polynomial).__name__
    if class_name in ("nmod_poly", "fmpz_mod_poly"):
        return FlintTypes(class_name, _checked_prime(int(polynomial.modulus())))
    if class_name != "fq_default_poly":
        raise InputError(
            f"python-flint's `{class_name}` cannot be read; "
            "use nmod_poly, fmpz_mod_poly or fq_default_poly, in lists"
        )
    field = polynomial.context().base_field()
    if field.degree() == 1:
        return FlintTypes(class_name, int(field.prime()))
    modulus = tuple(map(int, field.modulus().coeffs()))
    return FlintTypes(class_name, int(field.prime()), modulus, str(field.gen()))


@functools.lru_cache(maxsize=64)
def _checked_prime(n: int) -> int:
    # The integers modulo 9 must not pass for GF(9).
    if not importlib.import_module("flint").fmpz(n).is_probable_prime():
        raise InputError(f"the integers modulo {n} are not a field")
    return n


@functools.lru_cache(maxsize=64)
def _constructor(types: FlintTypes) -> Any:
    flint = importlib.import_module("flint")
    if types.class_name == "nmod_poly":
        return lambda coefficients: flint.nmod_poly(coefficients, types.prime)
    over_prime_field = flint.fmpz_mod_poly_ctx(types.prime)
    if types.class_name == "fmpz_mod_poly":
        return over_prime_field
    if types.modulus:
        modulus = over_prime_field(list(types.modulus))
        field = flint.fq_default_ctx(modulus=modulus, var=types.generator)
    else:
        field = flint.fq_default_ctx(types.prime)
    ring = flint.fq_default_poly_ctx(field)
    return lambda coefficients: ring([field(c) for c in coefficients])


def _argument(value: Any, types: FlintTypes) -> Any:
    if isinstance(value, Quadratic):
        return _native.Data.scalar([_fraction(value.x, types), _fraction(value.y, types)])
    if _is_polynomial(value) or _is_fraction(value):
        return _native.Data.scalar([_fraction(value, types)])
    if isinstance(value, list | tuple):
        return [_argument(item, types) for item in value]
    return value


def _is_polynomial(value: Any) -> bool:
    return hasattr(value, "coeffs")


def _is_fraction(value: Any) -> bool:
    if not isinstance(value, tuple) or len(value) != 2:
        return False
    return all(_is_polynomial(part) or isinstance(part, int) for part in value)


def _fraction(value: Any, types: FlintTypes) -> tuple[Polynomial, Polynomial]:
    numerator, denominator = value if _is_fraction(value) else (value, 1)
    return _coefficients(numerator, types), _coefficients(denominator, types)


def _coefficients(value: Any, types: FlintTypes) -> Polynomial:
    if isinstance(value, int):
        return [value % types.prime]
    if not _is_polynomial(value):
        raise InputError("a part of a `Quadratic` is a polynomial, an integer or a pair of those")
    check_degree(value.degree())
    if type(value).__name__ == "fq_default_poly":
        return [list(map(int, c.to_list())) for c in value.coeffs()]
    return list(map(int, value.coeffs()))
