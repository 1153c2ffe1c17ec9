"""The baseline: 2x2 zero forcing over 7 sub-channels in vectorised NumPy. Prints its rate and 90 % level as JSON.

It does the engine's work: full complex channels, both streams' gains, and a histogram. It uses the closed 2x2
inverse, contiguous arrays and NumPy's fastest generator, and reports the best of several block sizes.
"""
import json
import sys
import time

import numpy as np

SUB_CHANNELS, BINS, LOWEST_DB, SPAN_DB = 7, 8000, -60, 80


def simulate(draws, block):
    random = np.random.Generator(np.random.SFC64(1))
    counts = np.zeros(BINS, np.int64)
    parts = np.empty((2, 2, SUB_CHANNELS, block, 2))
    for _ in range(draws // block):
        random.standard_normal(out=parts)
        h = parts.view(np.complex128)[..., 0]
        power = h.real**2 + h.imag**2
        determinant = h[0, 0] * h[1, 1] - h[0, 1] * h[1, 0]
        # A path's power is 2 here, and each stream has half of the transmitted power.
        gains = ((determinant.real**2 + determinant.imag**2) / (power[0] + power[1])).mean(axis=1) / 4
        bins = ((10 * np.log10(gains) - LOWEST_DB) * (BINS / SPAN_DB)).astype(np.intp)
        counts += np.bincount(bins.clip(0, BINS - 1).ravel(), minlength=BINS)
    return -(LOWEST_DB + (np.searchsorted(counts.cumsum(), 0.1 * counts.sum()) + 0.5) * SPAN_DB / BINS)


def timed(draws, block):
    start = time.perf_counter()
    level_db = simulate(draws, block)
    return {"drawsPerSecond": draws / (time.perf_counter() - start), "level90Db": level_db}


runs = [timed(int(sys.argv[1]), block) for block in (1000, 4000, 20000)]
print(json.dumps(max(runs, key=lambda run: run["drawsPerSecond"])))
