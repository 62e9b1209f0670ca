"""The films of the benchmarks, and how the tips that are found in them are scored."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np

CELL_CM = 0.025
SIDE_CM = 6.4
REACH_CM = 0.25

# Rows of frame, x, y and chirality, by rising frame.
Tips = np.ndarray


class Film(NamedTuple):
    model: str
    cells: int
    frame_ms: int
    frames: int
    noise: float
    brightens: bool
    has_dish: bool = False

    @property
    def pixel_cm(self) -> float:
        return self.cells * CELL_CM

    def __str__(self) -> str:
        return f"{self.model.upper()}, {self.pixel_cm:g} cm, {self.frame_ms} ms, noise {self.noise}"

    def camera_words(self, seed: int) -> list[str]:
        return [
            *("camera", f"model={self.model}", f"size={SIDE_CM}", f"seed={seed}"),
            *(f"--cells={self.cells}", f"--frame-ms={self.frame_ms}", f"--frames={self.frames}", f"--noise={self.noise}"),
            *(["--brightens"] if self.brightens else []),
            *(["--dish"] if self.has_dish else []),
        ]


def read_tips(path: Path | str) -> Tips:
    table = np.genfromtxt(path, delimiter=",", names=True)
    return np.column_stack([table[name] for name in ("frame", "x_cm", "y_cm", "chirality")])


def rows_of(frame: float, tips: Tips) -> slice:
    return slice(*np.searchsorted(tips[:, 0], [frame, frame + 1]))


def distances_cm(first: Tips, second: Tips) -> np.ndarray:
    return np.hypot(first[:, None, 1] - second[:, 1], first[:, None, 2] - second[:, 2])


def are_found(found: Tips, truth: Tips) -> np.ndarray:
    """For each true tip, whether one of its chirality is near it in its frame. Each counts once, the nearest first."""
    is_found = np.zeros(len(truth), bool)
    for frame in np.unique(truth[:, 0]):
        rows = rows_of(frame, truth)
        ours = found[rows_of(frame, found)]
        apart = distances_cm(ours, truth[rows])
        apart[ours[:, None, 3] != truth[rows, 3]] = np.inf
        while apart.size and apart.min() < REACH_CM:
            row, column = np.unravel_index(apart.argmin(), apart.shape)
            apart[row, :] = apart[:, column] = np.inf
            is_found[rows.start + column] = True
    return is_found


def recall_and_precision(found: Tips, truth: Tips) -> tuple[float, float]:
    hits = are_found(found, truth).sum()
    return hits / len(truth), hits / max(len(found), 1)


def print_row(cells: Iterable[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_header(*headings: str) -> None:
    print_row(headings)
    print_row("---" for _ in headings)
