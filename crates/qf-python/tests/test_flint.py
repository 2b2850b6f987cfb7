"""Calls with python-flint's polynomials. FLINT's arithmetic checks each witness."""

import pickle

import flint
import pytest
import qf

NINE = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(3)([1, 0, 1]), var="i")
VARIABLES_AND_CONSTANTS = {
    "nmod": (flint.nmod_poly([0, 1], 7), 3),
    "fmpz_mod": (flint.fmpz_mod_poly_ctx(2**127 - 1)([0, 1]), 3),
    "fq, prime": (flint.fq_default_poly_ctx(flint.fq_default_ctx(7)).gen(), 3),
    "fq, not Conway's": (flint.fq_default_poly_ctx(NINE).gen(), NINE.gen() + 1),
}
x = flint.nmod_poly([0, 1], 5)


@pytest.fixture(params=VARIABLES_AND_CONSTANTS)
def diagonal(request):
    t, c = VARIABLES_AND_CONSTANTS[request.param]
    return [t**0, t + c, t**2 + c * t, t**3 + c, t * c]


def value(diagonal, v):
    return sum(a * c**2 for a, c in zip(diagonal, v, strict=True))


def test_a_zero_has_the_callers_type(diagonal):
    v = qf.solve(diagonal).vector
    assert {type(c) for c in v} == {type(diagonal[0])}
    assert value(diagonal, v).is_zero()
    assert not all(c.is_zero() for c in v)


def test_a_fraction_is_a_pair(diagonal):
    _, a, _, b, _ = diagonal
    numerator, denominator = qf.square((a**2, b**2)).root
    assert (numerator * b) ** 2 == (denominator * a) ** 2


def test_a_result_pickles_though_the_polynomials_do_not(diagonal):
    result = qf.solve(diagonal)
    assert result.vector == pickle.loads(pickle.dumps(result)).vector


def test_a_matrix_is_a_list_of_rows():
    assert qf.diagonalize([[1, x], [x, 0]]).transform == [[x**0, -x], [x * 0, x**0]]


def test_places_are_primes_or_infinity():
    assert qf.ramified(2, 3 * x).places == ["infinity", x]


def test_elements_of_an_extension_go_in_and_come_out():
    result = qf.split(qf.Quadratic(0, 1), qf.Quadratic(1, -x), x**3 + x)
    assert "a: s\nb: 1 - t*s" in str(result)
    assert qf.split(1, x, x**3 + x).matrices[0][0][0] == qf.Quadratic(x**0, x * 0)


@pytest.mark.parametrize(
    ("form", "cause"),
    [
        ([x, flint.nmod_poly([1], 7)], "different fields"),
        ([flint.nmod_poly([1], 9)], "not a field"),
        ([flint.fmpz_poly([1, 1])], "`fmpz_poly` cannot be read"),
        ([(x, x * 0), 1], "zero"),
    ],
)
def test_bad_input_is_refused_for_its_cause(form, cause):
    with pytest.raises(qf.InputError, match=cause):
        qf.solve(form)
