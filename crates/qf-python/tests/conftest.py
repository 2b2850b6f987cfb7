import sys
from pathlib import Path

# Dask's workers inherit this path, and so find the example too.
CRATE = Path(__file__).parent.parent
sys.path += [str(CRATE / "examples"), str(CRATE / "tools")]
