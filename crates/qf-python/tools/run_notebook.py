"""Execute a notebook in place. It fails if a cell does."""

import sys
from typing import Any

import nbclient
import nbformat

if __name__ == "__main__":
    files: Any = nbformat
    notebook = files.read(sys.argv[1], as_version=4)
    metadata = dict(notebook.metadata)
    nbclient.NotebookClient(notebook, timeout=300, record_timing=False).execute()
    # What the kernel says of itself would change the file on every machine.
    notebook.metadata = metadata
    files.write(notebook, sys.argv[1])
