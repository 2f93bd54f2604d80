"""The peers' side of nulls.sh. Each command reads a network stream, and prints seconds first.

rich-club STREAM NULLS   bctpy's rich club against null models; then the swaps made in each
strengths STREAM         one null model of netneurotools; then its fit
fit STREAM NULL          no seconds: the same fit, of another stream's null model
"""

import sys
import time

import bct
import numpy as np


def simple_graph(path):
    """The matrix of the sums of |weight|, without self-loops."""
    with open(path, encoding="utf-8") as stream:
        records = [line.rstrip("\n").split("\t") for line in stream]
    names = [record[1] for record in records if record[0] == "node"]
    number = {name: k for k, name in enumerate(names)}
    matrix = np.zeros((len(names), len(names)))
    for record in records:
        if record[0] == "edge" and record[1] != record[2]:
            matrix[number[record[1]], number[record[2]]] += abs(float(record[3]))
    return matrix


def fit(matrix, null):
    """The lower correlation of the in- and out-strengths, and their RMS error over their mean."""
    before, after = (np.array([m.sum(axis=0), m.sum(axis=1)]) for m in (matrix, null))
    correlation = min(np.corrcoef(a, b)[0, 1] for a, b in zip(before, after))
    error = np.sqrt(np.mean((after - before) ** 2)) / before.mean()
    return f"{correlation:.7f} {error:.5f}"


def rich_club(path, nulls):
    start = time.perf_counter()
    matrix = simple_graph(path)
    skeleton = (matrix + matrix.T > 0).astype(float)
    bct.rich_club_bu(skeleton)
    swaps = []
    for seed in range(int(nulls)):
        null, made = bct.randmio_und(skeleton, 10, seed=seed)
        bct.rich_club_bu(null)
        swaps.append(made)
    return f"{time.perf_counter() - start:.3f} {np.mean(swaps):.0f}"


def strengths(path):
    from netneurotools.networks import strength_preserving_rand_sa_dir

    start = time.perf_counter()
    matrix = simple_graph(path)
    null, _ = strength_preserving_rand_sa_dir(matrix, connected=False, seed=1)
    return f"{time.perf_counter() - start:.3f} {fit(matrix, null)}"


def fit_of_streams(path, null_path):
    return fit(simple_graph(path), simple_graph(null_path))


COMMANDS = {"rich-club": rich_club, "strengths": strengths, "fit": fit_of_streams}
with np.errstate(all="ignore"):
    print(COMMANDS[sys.argv[1]](*sys.argv[2:]))
