"""Networks from files."""

from pathlib import Path

import numpy as np
import pandas as pd

from ..network import Network
from .decoding import to_utf8
from .options import Options
from .pajek import read_pajek
from .records import Records, build_network
from .unpacking import unpack


def read_network(path: str | Path, *, member: str | None = None) -> Network:
    """Read a Pajek file or a plain list of pairs."""
    notes: list[str] = []
    data, name, member = unpack(Path(path), member, notes)
    data = to_utf8(data, None, notes)
    if name.endswith((".net", ".paj")):
        records = read_pajek(data, Options(member=member), notes)
    else:
        codes, names = pd.factorize(np.array(data.decode().split(), dtype=object))
        records = Records(names.tolist(), codes[::2], codes[1::2])
    return build_network(records, Path(path).name, notes, True)
