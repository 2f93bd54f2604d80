"""The baselines of responses.sh. Each prints the CPU seconds that its model took, without loading.

responses.py influence|conductance EDGES STIMULI OURS   SciPy's bicgstab; checks OURS against it
responses.py traversal EDGES SOURCES TRIALS OURS        navis; checks OURS against it
"""

import inspect
import sys
import time

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.sparse import linalg

model, path, *rest, ours_path = sys.argv[1:]
edges = pd.read_csv(path, sep="\t", dtype={"source": str, "target": str})
ours = pd.read_csv(
    ours_path, sep="\t", comment="#", dtype={"node": str, "stimulus": str}
)
ends, names = pd.factorize(pd.concat([edges.source, edges.target]))
source, target = np.split(ends, 2)
nodes, weight = len(names), edges.weight.to_numpy(float)
share = weight / np.bincount(target, abs(weight), nodes)[target]


def matrix(values):
    return sparse.csr_matrix((values, (target, source)), shape=(nodes, nodes))


IS_NEW = "rtol" in inspect.signature(linalg.bicgstab).parameters  # from SciPy 1.12
TOLERANCE = {"rtol" if IS_NEW else "tol": 1e-12, "atol": 0}
NOISE = np.random.default_rng(1).normal(size=nodes) * 1e-3 / np.sqrt(nodes)


def solve(system, b):
    """From a start of exactly 0, bicgstab breaks down on most stimuli of a single node."""
    x, failure = linalg.bicgstab(system, b, x0=NOISE * abs(b).max(), **TOLERANCE)
    assert not failure
    return x


def conductance():
    """Each row is divided by its diagonal, which is a preconditioner that costs SciPy nothing."""
    is_gap = (edges.type == "electrical").to_numpy()
    gap = 100 * abs(weight) * (is_gap & (source != target))
    synapse = 100 * abs(weight) * ~is_gap
    reversal = np.where(weight < 0, -45, 0)
    total = 10 + np.bincount(target, gap + synapse / 11, nodes)
    drive = -350 + np.bincount(target, synapse * reversal / 11, nodes)
    passive = sparse.identity(nodes) - matrix(gap / total[target])
    voltage = solve(passive, drive / total)
    active = 0.125 * 5 / (4 * 5.5**2) * synapse * (reversal - voltage[target])
    return passive - matrix(active / total[target]), 1000 / total


def time_scipy(stimuli):
    if model == "influence":
        system, scale = sparse.identity(nodes) - matrix(share / 2), np.ones(nodes)
    else:
        system, scale = conductance()
    seconds = 0.0
    for name in stimuli.split(","):
        b = np.where(names == name, scale, 0)
        start = time.process_time()
        x = solve(system, b)
        seconds += time.process_time() - start
        rows = ours[ours.stimulus == name]
        difference = x[names.get_indexer(rows.node)] - rows.response
        assert len(rows) and abs(difference).max() < 1e-8 * abs(x).max()
    return seconds


def time_navis(sources, trials):
    from navis.models import TraversalModel

    pairs = matrix(share).tocoo()
    table = pd.DataFrame(
        {"source": pairs.col, "target": pairs.row, "weight": pairs.data}
    )
    traversal = TraversalModel(table, seeds=list(names.get_indexer(sources.split(","))))
    start = time.process_time()
    visits = traversal.run(iterations=int(trials))
    seconds = time.process_time() - start
    lead = np.bincount(visits.node, 16 - visits.steps, nodes) / int(trials)
    difference = 16 - lead[names.get_indexer(ours.node)] - ours.response
    assert abs(difference).mean() < 3 / np.sqrt(int(trials))
    return seconds


print(time_navis(*rest) if model == "traversal" else time_scipy(*rest))
