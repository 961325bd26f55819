import itertools
import os
from dataclasses import dataclass
from pathlib import Path

from dateutil import parser  # brought along by collectStubs


@dataclass
class Firing:
    """One run of the kiln."""

    started: str
    peak: float = 1260.0


def read_log(folder: Path) -> list[Firing]:
    # Put the cursor in open(...), and change "r" to "rb".
    with open(folder / "kiln.log", "r") as log:
        return [Firing(line.strip()) for line in log]


firings = read_log(Path.home())
day = parser.isoparse(firings[0].started).date()

# Hover over these, then pick Python 3.11 or Windows.
weeks = itertools.batched(firings, 7)
owner = os.getuid()

# Type a dot after "day".
day
