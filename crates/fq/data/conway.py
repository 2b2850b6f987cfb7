"""Writes conway.txt from the database of the Python package galois. See README.md."""

import itertools
import sqlite3
import sys

QUERY = """SELECT characteristic, degree, nonzero_degrees, nonzero_coeffs
           FROM polys ORDER BY characteristic, degree"""


def word(p: int, k: int, degrees: str, coefficients: str) -> list[int]:
    """a_1, ..., a_k of x^k - a_1 x^(k-1) + a_2 x^(k-2) - ..."""
    terms = dict(zip(map(int, degrees.split(",")), map(int, coefficients.split(",")), strict=True))
    return [(-1) ** i * terms.get(k - i, 0) % p for i in range(1, k + 1)]


rows = sqlite3.connect(sys.argv[1]).execute(QUERY)
for p, group in itertools.groupby(rows, key=lambda row: row[0]):
    words = [word(*row) for row in group]
    (root,) = {a[-1] for a in words}
    entries = [
        f"{len(a)}:" + ",".join(map(str, itertools.dropwhile(lambda c: c == 0, a[:-1])))
        for a in words
        if len(a) > 1
    ]
    print(p, root, *entries)
