"""A search that is spread over Dask's workers.

For how many pairs of monic polynomials f, g of one degree over F_p does the conic
x² + f·y² + g·z² = 0 have a point?

    pip install 'dask[distributed]'
    python dask_search.py                        # on two local processes
    python dask_search.py tcp://SCHEDULER:8786   # on a cluster whose workers have qf
"""

import itertools
import sys

import qf
from dask.distributed import Client


def monic_polynomials(p: int, degree: int) -> list[str]:
    """All of them, as text."""
    lower_parts = itertools.product(range(p), repeat=degree)
    return [" + ".join(f"{c}*t^{i}" for i, c in enumerate((*lower, 1))) for lower in lower_parts]


def conics_with_a_point(f: str, p: int, degree: int) -> int:
    """One task: the count for a fixed f. Dask has a worker for each core, so it uses one thread."""
    requests = ({"op": "solve", "form": [1, f, g]} for g in monic_polynomials(p, degree))
    return sum(reply["isotropic"] for reply in qf.batch(requests, jobs=1, field=p))


def search(client: Client, p: int, degree: int) -> int:
    """The count over all f."""
    tasks = client.map(conics_with_a_point, monic_polynomials(p, degree), p=p, degree=degree)
    return sum(client.gather(tasks))


def local_client() -> Client:
    """A cluster of two processes on this machine."""
    return Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)


if __name__ == "__main__":
    with Client(sys.argv[1]) if sys.argv[1:] else local_client() as client:
        print(search(client, p=5, degree=3), "of", 5**6, "conics have a point")
