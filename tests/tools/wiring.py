"""Holds so-measure edges against sums by the definition, and paths against networkx's simple paths.

The networks are random, with loops, parallel edges, both signs, weights of 0 and many ties.
"""

import collections
import itertools
import math
import pathlib
import random
import subprocess

import networkx as nx

TYPES = ["untyped", "chemical", "electrical"]
CORE = [f"n{k}" for k in range(6)]


def draw(rng):
    names = CORE + rng.sample(["x", "y", "z"], rng.randint(0, 2))
    rng.shuffle(names)
    is_coarse = rng.random() < 0.5
    edges = [
        (
            rng.choice(names),
            rng.choice(names),
            rng.choice([0, 1, 1, -1, 2]) if is_coarse else rng.uniform(-1, 2),
            rng.choice(TYPES),
        )
        for _ in range(rng.randint(3, 45))
    ]
    return names, edges


def stream(networks):
    lines = ["#selfopt-network\t1"]
    for replicate, (names, edges) in enumerate(networks, 1):
        lines.append(f"network\tnet\t{replicate}")
        lines += [f"node\t{name}" for name in names]
        lines += ["\t".join(map(str, ["edge", *edge])) for edge in edges]
    return "\n".join([*lines, "#end\n"])


def table(text):
    """The rows by replicate. A table of states has a header for each set of nodes."""
    by_replicate = collections.defaultdict(list)
    for line in text.splitlines():
        fields = line.split("\t")
        if fields[0] == "network":
            header = fields
        elif not line.startswith("#"):
            by_replicate[int(fields[1])].append(dict(zip(header, fields)))
    return by_replicate


def run(command, networks):
    done = subprocess.run(
        command, input=stream(networks), text=True, capture_output=True, check=False
    )
    assert done.returncode == 0, done.stderr
    return table(done.stdout)


def sums(edges, only):
    rows, inputs, outputs = (collections.Counter() for _ in range(3))
    for a, b, weight, kind in edges:
        if only in ("all", kind):
            rows[a, b, kind] += weight
            outputs[a] += abs(weight)
            inputs[b] += abs(weight)
    return rows, inputs, outputs


def agrees(text, value):
    if value is None:
        return text == "NA"
    return text != "NA" and math.isclose(
        float(text), value, rel_tol=1e-7, abs_tol=1e-12
    )


def satisfied(states, a, b, weight):
    if not weight:
        return None
    return sum(weight * int(s[a]) * int(s[b]) > 0 for s in states) / len(states)


def check_edges(rng, only, sources, targets):
    networks, references = ([draw(rng) for _ in range(8)] for _ in range(2))
    pathlib.Path("reference.net").write_text(stream(references))
    engine = "so-hopfield --rate 0.01 --runs 2 --cycles 5,5,50 --states states.tsv"
    run(engine.split(), networks)
    states = table(pathlib.Path("states.tsv").read_text())
    command = f"so-measure edges --type {only} --reference reference.net --states states.tsv --phase after".split()
    command += ["--from", ",".join(sources)] if sources else []
    command += ["--to", ",".join(targets)] if targets else []
    found = run(command, networks)
    for replicate, (network, reference) in enumerate(zip(networks, references), 1):
        weights, inputs, outputs = sums(network[1], only)
        before = sums(reference[1], only)[0]
        after = [row for row in states[replicate] if row["phase"] == "after"]
        keys = [(row["source"], row["target"], row["type"]) for row in found[replicate]]
        assert sorted(keys) == sorted(
            key
            for key in weights.keys() | before.keys()
            if (not sources or key[0] in sources) and (not targets or key[1] in targets)
        )
        for key, row in zip(keys, found[replicate]):
            (a, b, _), weight = key, weights[key]
            assert agrees(row["weight"], weight), row
            assert agrees(
                row["input_share"], weight / inputs[b] if inputs[b] else None
            ), row
            assert agrees(
                row["output_share"], weight / outputs[a] if outputs[a] else None
            ), row
            assert agrees(row["change"], weight - before[key]), row
            assert agrees(row["satisfied"], satisfied(after, a, b, weight)), row
    return sum(map(len, found.values()))


def all_paths(network, only, sources, targets, steps):
    weights, inputs, _ = sums(network[1], only)
    total = collections.Counter()
    for (a, b, _), weight in weights.items():
        total[a, b] += weight
    graph = nx.DiGraph(pair for pair, weight in total.items() if weight)
    graph.add_nodes_from(network[0])
    return {
        ">".join(path): math.prod(
            total[a, b] / inputs[b] for a, b in itertools.pairwise(path)
        )
        for source in sources
        for path in nx.all_simple_paths(graph, source, set(targets) - {source}, steps)
        if not set(path[1:-1]) & {*sources, *targets}
    }


def check_paths(rng, only, sources, targets):
    networks = [draw(rng) for _ in range(12)]
    top, steps = rng.choice([1, 5, 1000]), rng.choice([None, None, 1, 2, 3, 4])
    command = f"so-measure paths --type {only} --top {top}".split()
    command += ["--from", ",".join(sources), "--to", ",".join(targets)]
    found = run(command + (["--steps", str(steps)] if steps else []), networks)
    for replicate, network in enumerate(networks, 1):
        paths, rows = (
            all_paths(network, only, sources, targets, steps),
            found[replicate],
        )
        strongest = sorted(map(abs, paths.values()), reverse=True)[:top]
        assert len({row["path"] for row in rows}) == len(rows) == len(strongest), (
            command
        )
        for rank, (row, strength) in enumerate(zip(rows, strongest), 1):
            nodes = row["path"].split(">")
            assert agrees(row["strength"], strength), row
            assert agrees(row["strength"], paths[row["path"]] * int(row["sign"])), row
            assert (row["source"], row["target"]) == (nodes[0], nodes[-1]), row
            assert (int(row["rank"]), int(row["steps"])) == (rank, len(nodes) - 1), row
    return sum(map(len, found.values()))


def main():
    rng = random.Random(1)
    edges = paths = 0
    for trial in range(40):
        only = "chemical" if trial % 5 == 4 else "all"
        ends = [rng.sample(CORE, rng.choice([1, 1, 1, 2, 4])) for _ in range(2)]
        paths += check_paths(rng, only, *ends)
        if trial < 10:
            edges += check_edges(
                rng, only, *(end if rng.random() < 0.5 else None for end in ends)
            )
    assert edges > 500 and paths > 500, (edges, paths)


main()
