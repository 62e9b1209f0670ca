"""Prints how the accuracy of the program in argv[1] falls with coarser pixels and slower frames."""

import itertools
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import numpy as np
from film_scoring import (
    SIDE_CM,
    Film,
    Tips,
    are_found,
    distances_cm,
    print_header,
    print_row,
    read_tips,
    recall_and_precision,
    rows_of,
)

PROGRAM = sys.argv[1]
TARGET = 0.92
DURATION_MS = 1000
# Each film has a tissue of its own. No constant was chosen on seeds from this one on.
FIRST_SEED = 2001
# How the warnings of coarse pixels, a small dish, slow frames and heavy noise begin.
WARNINGS = ("The waves span few pixels", "The tissue spans few pixels", "The waves change much", "The noise is")


class Group(NamedTuple):
    cells: tuple[int, ...]
    frames_ms: tuple[int, ...]
    has_dish: bool = False

    def films(self) -> Iterator[Film]:
        # Luo-Rudy twice, since it is the harder.
        kinds = itertools.product(("lr", "lr", "fk"), self.cells, self.frames_ms, (0.05, 0.2), 2 * (False, True))
        for model, cells, frame_ms, noise, brightens in kinds:
            yield Film(model, cells, frame_ms, DURATION_MS // frame_ms, noise, brightens, self.has_dish)


GROUPS = [
    Group((2, 4), (2, 5)),
    Group((2, 4), (2, 5), has_dish=True),
    Group((6,), (2, 5)),
    Group((8,), (2, 5)),
    Group((2, 4), (10,)),
    Group((6,), (10,)),
    Group((8,), (10,)),
]


class Score(NamedTuple):
    recall: float
    precision: float
    is_warned: bool
    # For each true tip.
    is_found: np.ndarray
    is_crowded: np.ndarray


def are_crowded(film: Film, truth: Tips) -> np.ndarray:
    """Whether each is within two pixels of a tip of the other chirality, or one pixel of the edge."""
    half_side_cm = (SIDE_CM + 1e-9) // film.pixel_cm * film.pixel_cm / 2
    from_middle_cm = np.linalg.norm(truth[:, 1:3] - half_side_cm, 2 if film.has_dish else np.inf, axis=1)
    is_crowded = from_middle_cm > half_side_cm - film.pixel_cm
    for frame in np.unique(truth[:, 0]):
        rows = rows_of(frame, truth)
        tips = truth[rows]
        is_crowded[rows] |= ((distances_cm(tips, tips) < 2 * film.pixel_cm) & (tips[:, None, 3] != tips[:, 3])).any(1)
    return is_crowded


def score(film: Film, seed: int) -> Score:
    with tempfile.TemporaryDirectory() as folder:

        def run(*words: str) -> bytes:
            return subprocess.run([PROGRAM, *words], cwd=folder, capture_output=True, check=True).stdout

        run(*film.camera_words(seed), "--out", "film.tif", "--tips", "truth.csv")
        reading = json.loads(run("analyze", "film.tif", "--json", "--tips", "found.csv"))["reading"]
        found = read_tips(Path(folder, "found.csv"))
        truth = read_tips(Path(folder, "truth.csv"))
    is_warned = any(warning.startswith(WARNINGS) for warning in reading["warnings"])
    return Score(*recall_and_precision(found, truth), is_warned, are_found(found, truth), are_crowded(film, truth))


def row_of(group: Group, scores: list[Score]) -> list[object]:
    pixels_cm = sorted({film.pixel_cm for film in group.films()})
    figures = np.array([[it.recall, it.precision] for it in scores])
    misses = [it for it in scores if min(it.recall, it.precision) < TARGET]
    is_found = np.concatenate([it.is_found for it in scores])
    is_crowded = np.concatenate([it.is_crowded for it in scores])
    return [
        ", ".join(f"{cm:g}" for cm in pixels_cm) + (", in a dish" if group.has_dish else ""),
        ", ".join(map(str, group.frames_ms)),
        len(scores),
        "{:.3f}, {:.3f}".format(*figures.mean(0)),
        "{:.3f}, {:.3f}".format(*figures.min(0)),
        len(misses),
        sum(not it.is_warned for it in misses),
        f"{is_crowded.mean():.0%}",
        f"{is_found[~is_crowded].mean():.3f}",
    ]


print_header(
    *("Pixel, cm", "Frames, ms", "Films", "Mean recall, precision", "Lowest", f"Under {TARGET} in either"),
    *("Of those, with no warning of few pixels, slow frames or noise", "Crowded tips", "Recall of the others"),
)
seeds = itertools.count(FIRST_SEED)
with ThreadPoolExecutor(os.cpu_count()) as pool:
    for group in GROUPS:
        print_row(row_of(group, list(pool.map(score, group.films(), seeds))))
