"""Holds so-select, so-collapse, so-lesion and so-inhibit --flip against networkx and pandas.

The networks are random multigraphs, with loops, signs, zero weights and lone nodes. Weights are
quarters, so that every sum is exact.
"""

import collections
import itertools
import math
import random
import subprocess

import networkx as nx
import pandas as pd

TYPES = ["chemical", "electrical", "untyped"]
NAMES = [f"n{k}" for k in range(14)]
Network = collections.namedtuple("Network", "label cluster edges")


def draw(rng, label, names=NAMES):
    edges = [
        (*rng.choices(names[:-1], k=2), rng.randint(-12, 12) / 4, rng.choice(TYPES))
        for _ in range(rng.randint(25, 70))
    ]
    edges += [("n0", "n1", 3, "chemical"), ("n1", "n0", -3, "electrical")]
    return Network(label, {name: f"c{rng.randrange(3)}" for name in names}, edges)


def run(command, networks):
    lines, replicates = ["#selfopt-network\t1"], collections.Counter()
    for network in networks:
        replicates[network.label] += 1
        lines.append(f"network\t{network.label}\t{replicates[network.label]}")
        lines += [f"node\t{name}\t{own}" for name, own in network.cluster.items()]
        lines += ["edge\t" + "\t".join(map(str, edge)) for edge in network.edges]
    text = "\n".join([*lines, "#end\n"])
    done = subprocess.run(
        command.split(), input=text, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, (command, done.stderr)
    results = []
    for kind, *cells in (line.split("\t") for line in done.stdout.splitlines()):
        if kind == "network":
            results.append(Network(cells[0], {}, []))
        elif kind == "node":
            results[-1].cluster[cells[0]] = cells[1] if len(cells) > 1 else None
        elif kind == "edge":
            results[-1].edges.append((cells[0], cells[1], float(cells[2]), cells[3]))
    return results


def within(graph, seeds, steps):
    return {
        node
        for seed in seeds
        for node in nx.single_source_shortest_path_length(graph, seed, steps)
    }


def check_selection(rng, networks):
    chosen = ["n0", "n1", *rng.sample(NAMES, 1)]
    dropped = rng.sample(NAMES[2:], 2)
    up, down, least = rng.randrange(3), rng.randrange(3), rng.choice([0, 1, 2.25])
    kind = rng.choice(["all", *TYPES[:2]])
    command = (
        f"so-select --nodes {','.join(chosen)} --drop {'+'.join(dropped)} --upstream {up} "
        f"--downstream {down} --type {kind} --min-weight {least}"
    )
    for network, result in zip(networks, run(command, networks), strict=True):
        edges = [
            edge
            for edge in network.edges
            if abs(edge[2]) >= least
            and (kind == "all" or (edge[3] == "electrical") == (kind == "electrical"))
        ]
        graph = nx.MultiDiGraph([edge[:2] for edge in edges if edge[2] != 0])
        graph.add_nodes_from(NAMES)
        graph.remove_nodes_from(dropped)
        seeds = set(chosen) - set(dropped)
        kept = within(graph.reverse(), seeds, up) | within(graph, seeds, down)
        assert result.cluster == {n: network.cluster[n] for n in kept}, command
        assert result.edges == [e for e in edges if {e[0], e[1]} <= kept], command


def strengths(edges):
    frame = pd.DataFrame(edges, columns=["source", "target", "weight", "type"])
    return frame.weight.abs().groupby([frame.source, frame.target]).sum().to_dict()


def check_density(networks, density):
    command = f"so-select --density {density}"
    backwards = [network._replace(edges=network.edges[::-1]) for network in networks]
    for network, result, other in zip(
        networks, run(command, networks), run(command, backwards), strict=True
    ):
        before, after = strengths(network.edges), strengths(result.edges)
        possible = sum(a != b and size > 0 for (a, b), size in before.items())
        wanted = min(round(density * len(NAMES) * (len(NAMES) - 1)), possible)
        assert sum(a != b for a, b in after) == wanted, command
        lost = [size for pair, size in before.items() if pair not in after]
        assert max(lost, default=0) <= min(after.values()), command
        assert result.edges == [e for e in network.edges if e[:2] in after], command
        assert other.edges == result.edges[::-1], command


def check_collapse(rng, networks):
    group = {name: f"g{rng.randrange(5)}" for name in rng.sample(NAMES, 11)}
    pd.Series(group, name="kind").rename_axis("node").to_csv("kinds.csv")
    for command in "so-collapse --groups kinds.csv", "so-collapse --column cluster":
        for network, result in zip(networks, run(command, networks), strict=True):
            image = network.cluster if "cluster" in command else group
            rows = [
                (image.get(a, a), image.get(b, b), kind, weight < 0, weight)
                for a, b, weight, kind in network.edges
            ]
            sums = pd.DataFrame(rows).groupby([0, 1, 2, 3])[4].sum()
            expected = [(a, b, w, kind) for (a, b, kind, _), w in sums.items()]
            assert sorted(result.edges) == sorted(expected), command
            assert set(result.cluster) == {image.get(n, n) for n in NAMES}, command


def connections(network):
    return {edge[:2] for edge in network.edges}


def check_cuts(rng, network):
    sources, targets = ["n0", *rng.sample(NAMES, 4)], ["n1", *rng.sample(NAMES, 4)]
    command = f"so-lesion --sham 3 --edges {','.join(sources)}>{','.join(targets)}"
    control, lesion, *shams = run(command, [network])
    cut = set(itertools.product(sources, targets)) & connections(network)
    assert control.edges == network.edges and lesion.cluster == network.cluster
    assert lesion.edges == [e for e in network.edges if e[:2] not in cut], command
    assert len(shams) == 3
    for sham in shams:
        left = connections(sham)
        assert len(left) == len(connections(lesion)), command
        assert sham.edges == [e for e in network.edges if e[:2] in left], command
    each = run("so-lesion --each --edges >", [network])[1:]
    assert {one.label: connections(network) - connections(one) for one in each} == {
        f"{network.label}/lesion={a}>{b}": {(a, b)} for a, b in connections(network)
    }


def check_shams(rng):
    """Between any two replicates, a sham shares as many nodes as its lesion does. The replicates
    list their nodes in different orders."""
    networks = [draw(rng, "one", rng.sample(NAMES, len(NAMES))) for _ in range(5)]
    for selector in "n3,n4,n5", "n3,cluster=c0":
        lost = collections.defaultdict(list)
        for result in run(f"so-lesion --sham 4 --nodes {selector}", networks):
            lost[result.label].append(set(NAMES) - set(result.cluster))
        _, lesion, *shams = lost.values()
        assert len(shams) == 4 and len({frozenset(sham[0]) for sham in shams}) > 1
        for sham, i, j in itertools.product(shams, range(5), range(5)):
            assert len(sham[i] & sham[j]) == len(lesion[i] & lesion[j]), selector


def check_flips(networks, chance):
    flipped, tried = collections.Counter(), collections.Counter()
    results = run(f"so-inhibit --policy keep --flip {chance} --replicates 20", networks)
    assert len(results) == 20 * len(networks)
    for index, result in enumerate(results):
        for old, new in zip(networks[index // 20].edges, result.edges, strict=True):
            assert (*old[:2], abs(old[2]), old[3]) == (*new[:2], abs(new[2]), new[3])
            if old[3] == "electrical" or old[2] == 0:
                assert str(float(old[2])) == str(new[2])
            else:
                tried[old[2] < 0] += 1
                flipped[old[2] < 0] += old[2] != new[2]
    for sign, count in tried.items():
        spread = math.sqrt(count * chance * (1 - chance))
        assert abs(flipped[sign] - count * chance) < 4 * spread


def main():
    rng = random.Random(1)
    networks = [draw(rng, f"net{number}") for number in range(12)]
    for _ in range(20):
        check_selection(rng, networks)
    for density in 0.02, 0.1, 0.2, 1:
        check_density(networks, density)
    for _ in range(3):
        check_collapse(rng, networks)
        check_shams(rng)
    for network in networks:
        check_cuts(rng, network)
    check_flips(networks, 0.2)


main()
