import json
import subprocess
import sys
import textwrap
from pathlib import Path

from qf import _table

ROOT = Path(__file__).parents[3]
OPERATIONS = list(_table.OPERATIONS)
# It would take hours.
ENDLESS = "t^300000 + t^12345 + t + 3"


def example(name):
    """The arguments and the field of an operation's example."""
    operation = _table.OPERATIONS[name]
    return operation["example_arguments"], operation["example_field"]


def timeless(reply):
    return {key: value for key, value in reply.items() if key != "seconds"}


def command(*words, stdin=None):
    return subprocess.run(
        [Path(sys.executable).parent / "qf", *words],
        input=stdin,
        capture_output=True,
        text=True,
        timeout=120,
    )


def command_reply(*words):
    return timeless(json.loads(command(*words, "--format", "json").stdout))


def python(script):
    """The output of a script in an interpreter of its own, which must succeed."""
    words = [sys.executable, "-c", textwrap.dedent(script)]
    done = subprocess.run(words, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    return done.stdout
