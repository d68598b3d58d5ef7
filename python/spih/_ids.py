"""An id is any hashable value here, and text in the planner. Different ids get different texts."""

from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Numbers = NDArray[np.integer[Any]]

END_OF_TARGET = "\x1f"  # As in spih/detail/io/pairs.hpp.


def index_of(ids: Iterable[Hashable]) -> "pd.Index[Any]":
    """An index in which a tuple is one id, and not a row of several levels."""
    return pd.Index(np.fromiter(ids, dtype=object), dtype=object, tupleize_cols=False)


def shown(value: object) -> str:
    """As `repr`, without the wrapping that NumPy gives its scalars."""
    if isinstance(value, tuple):
        return f"({', '.join(map(shown, value))})"
    return repr(value.item() if isinstance(value, np.generic) else value)


def is_hashable(cell: object) -> bool:
    try:
        hash(cell)
    except TypeError:
        return False
    return True


class Speller:
    """A whole number and its text are spelt alike, unless `keep_apart` has met both."""

    def __init__(self) -> None:
        self._texts: dict[Hashable, str] = {}
        self._taken: set[str] = set()

    def __call__(self, id: object) -> str:
        if isinstance(id, str):
            return self._texts.get(id, id if id.strip() else repr(id))
        if isinstance(id, int | np.integer | np.bool_):
            return str(int(id))
        if isinstance(id, float | np.floating):
            return str(int(id)) if float(id).is_integer() else repr(float(id))
        if isinstance(id, tuple):
            return f"({', '.join(repr(str(part)) if isinstance(part, str) else self(part) for part in id)})"
        if not is_hashable(id):
            return repr(id)
        if id not in self._texts:
            text = repr(id)
            self._texts[id] = text = f"{text} #{len(self._texts)}" if text in self._taken else text
            self._taken.add(text)
        return self._texts[id]

    def keep_apart(self, ids: Iterable[Hashable]) -> None:
        """Puts quotes round each text that spells another of these ids."""
        listed = list(ids)
        others = {self(id) for id in listed if not isinstance(id, str)}
        self._texts |= {id: repr(id) for id in listed if isinstance(id, str) and id in others}

    @property
    def leaves_texts(self) -> bool:
        return not any(isinstance(id, str) for id in self._texts)

    def targets(self, cell: object) -> str:
        """A collection is a list of nodes, unless it is a tuple, or itself a node that has been spelt."""
        if not isinstance(cell, Iterable) or isinstance(cell, str | bytes | tuple):
            return self(cell)
        if isinstance(cell, Hashable) and cell in self._texts:
            return self(cell)
        return "".join(self(node) + END_OF_TARGET for node in cell)
