"""Prints tables of how well and how fast tips are found in films, by the program in argv[1] and by optimap."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from typing import NamedTuple

import numpy as np
import optimap
import tifffile
from film_scoring import Film, print_header, print_row, read_tips, recall_and_precision

PROGRAM = sys.argv[1]
ROUNDS = 15

# Both on one core, since a machine's cores may be unequally loaded.
if hasattr(os, "sched_setaffinity"):
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})

FILMS = [
    Film("fk", 2, 2, 1000, 0.05, False),
    Film("fk", 2, 2, 1000, 0.2, True),
    Film("fk", 1, 5, 300, 0.2, False),
    Film("fk", 4, 1, 2000, 0.2, False),
    Film("fk", 4, 5, 1000, 0.2, True),
    Film("lr", 2, 2, 500, 0.05, False),
    Film("lr", 2, 2, 500, 0.2, True),
    Film("lr", 4, 5, 200, 0.2, False),
    Film("lr", 2, 10, 100, 0.05, True),
]


class Cleaning(NamedTuple):
    """The choices that optimap leaves to its user."""

    sigma_px: float
    sigma_frames: float


def cpu_seconds(*words):
    """Runs our program, and gives its user and system time."""
    child = subprocess.Popen([PROGRAM, *map(str, words)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status != 0:
        sys.exit(f"spiral-lab {words} failed")
    return usage.ru_utime + usage.ru_stime


def singularities(film, cleaning):
    """optimap's Hilbert phase and its singularities. It is told the polarity.

    An exponential fit takes out the fading, since optimap's own sliding window would take most of its time.
    """
    video = tifffile.imread("film.tif").astype(np.float32)
    frames = np.arange(len(video))
    light = np.exp(np.polyval(np.polyfit(frames, np.log(video.mean(axis=(1, 2))), 1), frames))
    video /= (light if film.brightens else -light).astype(np.float32)[:, None, None]
    video = optimap.video.smooth_spatiotemporal(video, cleaning.sigma_frames, cleaning.sigma_px)
    video = optimap.video.normalize_pixelwise(video)
    return optimap.phase.detect_phase_singularities(optimap.phase.compute_phase(video), separate_by_charge=True)


def optimap_accuracy(film, cleaning, truth):
    rows = [
        (frame, (x + 0.5) * film.pixel_cm, (y + 0.5) * film.pixel_cm, chirality)
        for frame, charges in enumerate(zip(*singularities(film, cleaning)))
        for places, chirality in zip(charges, (-1, 1))
        for y, x in places
    ]
    return recall_and_precision(np.array(rows).reshape(-1, 4), truth)


def best_cleaning(film, truth):
    """The one whose worse figure is highest, knowing the true tips: a climb from the middle of a grid."""
    grid = [(0.5, 0.75, 1, 1.5, 2, 3, 4, 6), [ms / film.frame_ms for ms in (1, 2, 4, 6, 9, 13)]]
    cleaning_at = lambda place: Cleaning(*(values[index] for values, index in zip(grid, place)))
    tried = {}
    best = ({1: 4, 2: 3, 4: 2}[film.cells], 2)
    while True:
        for step in (0, 0), (-1, 0), (1, 0), (0, -1), (0, 1):
            place = (best[0] + step[0], best[1] + step[1])
            if place not in tried and all(0 <= index < len(values) for values, index in zip(grid, place)):
                tried[place] = optimap_accuracy(film, cleaning_at(place), truth)
        highest = max(tried, key=lambda place: min(tried[place]))
        if highest == best:
            return cleaning_at(best), tried[best]
        best = highest


def optimap_seconds(film, cleaning):
    start = time.process_time()
    singularities(film, cleaning)
    return time.process_time() - start


def compare(film, seed):
    cpu_seconds(*film.camera_words(seed), "--out", "film.tif", "--tips", "truth.csv")
    truth = read_tips("truth.csv")
    cleaning, theirs = best_cleaning(film, truth)
    rounds = [
        (cpu_seconds("analyze", "film.tif", "--tips", "found.csv"), optimap_seconds(film, cleaning))
        for _ in range(ROUNDS)
    ]
    ours = recall_and_precision(read_tips("found.csv"), truth)
    seconds = [statistics.median(times) for times in zip(*rounds)]
    ratio = statistics.median(their_s / our_s for our_s, their_s in rounds)
    pair = lambda figures: "{:.3f}, {:.3f}".format(*figures)
    choices = f"{cleaning.sigma_px:g} px, {cleaning.sigma_frames * film.frame_ms:g} ms"
    return [film, pair(ours), pair(theirs), choices, *(f"{it:.3f}" for it in seconds), f"{ratio:.1f}"]


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    print_header("Film", "Our recall, precision", "optimap's", "Its best smoothing", "Our CPU s", "Its CPU s", "Ratio")
    for seed, film in enumerate(FILMS, start=11):
        print_row(compare(film, seed))
