"""Holds so-measure against networkx, and against the definitions where networkx has none.

The networks are random, with loops, parallel edges, negative and zero weights, and lone nodes.
"""

import collections
import csv
import itertools
import math
import random
import statistics
import subprocess

import networkx as nx

TYPES = ["chemical", "electrical", "untyped"]
Network = collections.namedtuple("Network", "label cluster edges")


def draw(number):
    """Sizes run from no nodes up. Above 128 nodes igraph finds PageRank by another method."""
    rng = random.Random(number)
    size = number if number < 5 else 140 if number == 5 else rng.randint(5, 24)
    names = [f"n{k}" for k in rng.sample(range(size + 3), size)]
    clusters = number % 5
    cluster = {
        name: f"c{rng.randrange(clusters)}" if clusters else None for name in names
    }
    joined = names[: size - rng.randint(0, 2)] if size > 4 else names
    weights = [0, 0.25, -0.25, 1, -1, 3]
    edges = [
        (
            rng.choice(joined),
            rng.choice(joined),
            rng.choice(weights) if number % 2 else rng.uniform(-1, 2),
            rng.choice(TYPES),
        )
        for _ in range(rng.randint(0, size * (3 if size > 100 else 8)))
    ]
    return Network(f"net{number}", cluster, edges)


def stream(networks):
    lines = ["#selfopt-network\t1"]
    for network in networks:
        lines.append(f"network\t{network.label}\t1")
        lines += [
            "\t".join(filter(None, ["node", *item])) for item in network.cluster.items()
        ]
        lines += ["\t".join(map(str, ["edge", *edge])) for edge in network.edges]
    return "\n".join([*lines, "#end\n"])


def simple(network):
    graph = nx.DiGraph()
    graph.add_nodes_from(network.cluster)
    for a, b, weight, _ in network.edges:
        if a != b and weight:
            before = graph.get_edge_data(a, b, {"weight": 0})["weight"]
            graph.add_edge(a, b, weight=before + abs(weight))
    return graph


def ratio(a, b):
    return a / b if b else None


def frustrated(network):
    total = collections.Counter()
    for a, b, weight, _ in network.edges:
        total[frozenset((a, b))] += weight
    signed = nx.Graph(
        tuple(pair) for pair, weight in total.items() if len(pair) == 2 and weight
    )
    products = [
        math.prod(
            total[frozenset(pair)] for pair in itertools.combinations((a, b, c), 2)
        )
        for a, b in signed.edges
        for c in nx.common_neighbors(signed, a, b)
    ]
    return ratio(sum(product < 0 for product in products), len(products))


def signed_sums(network):
    total = collections.Counter()
    for a, b, weight, _ in network.edges:
        if a != b:
            total[a, b] += weight
    return total


def symmetry(network):
    total = signed_sums(network)
    products = sum(weight * total[b, a] for (a, b), weight in total.items())
    return ratio(products, sum(weight**2 for weight in total.values()))


def whole(network):
    graph = simple(network)
    skeleton, size = graph.to_undirected(), len(graph)
    degrees = {degree for _, degree in skeleton.degree if degree}
    lengths = [
        d for _, row in nx.shortest_path_length(graph) for d in row.values() if d
    ]
    yield {
        "density": nx.density(graph) if size > 1 else None,
        "reciprocity": nx.reciprocity(graph) if graph.edges else None,
        "clustering": nx.average_clustering(skeleton) if size else None,
        "transitivity": nx.transitivity(skeleton)
        if max(degrees, default=0) > 1
        else None,
        "assortativity": nx.degree_assortativity_coefficient(skeleton)
        if len(degrees) > 1
        else None,
        "efficiency": ratio(sum(1 / length for length in lengths), size * (size - 1)),
        "largest_strong": max(
            map(len, nx.strongly_connected_components(graph)), default=0
        ),
        "frustrated": frustrated(network),
        "sampled": 0,
        "symmetry": symmetry(network),
    }


def cluster_roles(network, graph, node):
    def weight_with(member):
        by_cluster = collections.Counter()
        for a, b, weight in graph.edges(data="weight"):
            if member in (a, b):
                by_cluster[network.cluster[b if a == member else a]] += weight
        return by_cluster

    own = network.cluster[node]
    if own is None:
        return {"participation": None, "within_cluster_z": None}
    shares = weight_with(node)
    total = sum(shares.values())
    inside = [
        weight_with(member)[own] for member in graph if network.cluster[member] == own
    ]
    return {
        "participation": ratio(total**2 - sum(w**2 for w in shares.values()), total**2),
        "within_cluster_z": ratio(
            shares[own] - statistics.mean(inside), statistics.pstdev(inside)
        ),
    }


def nodes(network):
    graph = simple(network)
    skeleton = graph.to_undirected()
    columns = {
        "in_partners": graph.in_degree,
        "out_partners": graph.out_degree,
        "betweenness": nx.betweenness_centrality(graph, normalized=False),
        "pagerank": nx.pagerank(graph, tol=1e-13, max_iter=1000),
        "clustering": nx.clustering(skeleton),
        "core": nx.core_number(skeleton),
        "partners": skeleton.degree,
        "in_strength": graph.in_degree(weight="weight"),
        "out_strength": graph.out_degree(weight="weight"),
    }
    for node in graph:
        row = {name: values[node] for name, values in columns.items()}
        yield {"node": node, **row, **cluster_roles(network, graph, node)}


def triads(network):
    for triad, count in nx.triadic_census(simple(network)).items():
        yield {"triad": triad, "count": count}


def rich_club(network):
    skeleton = simple(network).to_undirected()
    if skeleton.edges:
        for k, share in nx.rich_club_coefficient(skeleton, normalized=False).items():
            club = skeleton.subgraph(
                node for node, degree in skeleton.degree if degree > k
            )
            yield {
                "degree": k,
                "nodes": len(club),
                "coefficient": share,
                "edges": club.size(),
            }


def agreement(a, b):
    """The adjusted Rand index and the normalised mutual information of two lists of clusters."""
    if len(a) < 2 or None in (a[0], b[0]):
        return None, None
    counts = [collections.Counter(labels).values() for labels in (a, b, zip(a, b))]
    in_a, in_b, in_both = (sum(math.comb(n, 2) for n in each) for each in counts)
    of_a, of_b, joint = (
        -sum(n * math.log(n / len(a)) for n in each) for each in counts
    )
    chance = in_a * in_b / math.comb(len(a), 2)
    rand = ratio(in_both - chance, (in_a + in_b) / 2 - chance)
    information = ratio(of_a + of_b - joint, (of_a + of_b) / 2)
    return tuple(1 if value is None else value for value in (rand, information))


def correlation(a, b):
    return statistics.correlation(a, b) if len(set(a)) > 1 < len(set(b)) else None


def overlap(first, second):
    shared = sorted(first.cluster.keys() & second.cluster.keys())
    graphs = [simple(network).subgraph(shared) for network in (first, second)]
    a, b = (nx.get_edge_attributes(graph, "weight") for graph in graphs)
    both = a.keys() & b.keys()
    weights = [[side[edge] for edge in both] for side in (a, b)]
    sums = [signed_sums(network) for network in (first, second)]
    signed = [[side[edge] for edge in both] for side in sums]
    rand, information = agreement(
        *([net.cluster[n] for n in shared] for net in (first, second))
    )
    return {
        "shared_nodes": len(shared),
        "shared_edges": len(both),
        "node_jaccard": ratio(len(shared), len(first.cluster | second.cluster)),
        "edge_jaccard": ratio(len(both), len(a | b)),
        "weight_correlation": correlation(*weights),
        "signed_correlation": correlation(*signed),
        "adjusted_rand": rand,
        "mutual_information": information,
    }


def agrees(text, value):
    if value is None or isinstance(value, str):
        return text == (value or "NA")
    return text != "NA" and math.isclose(float(text), value, rel_tol=1e-7, abs_tol=1e-9)


def check(arguments, networks, expected):
    command = ["so-measure", *arguments]
    output = subprocess.check_output(command, input=stream(networks), text=True)
    lines = [line for line in output.splitlines() if not line.startswith("#")]
    rows = list(csv.DictReader(lines, delimiter="\t"))
    assert len(rows) == len(expected) > 0, (command, len(rows), len(expected))
    for row, values in zip(rows, expected):
        for name, value in values.items():
            assert agrees(row[name], value), (command, name, value, row)


def main():
    networks = [draw(number) for number in range(30)]
    for only in ["all", "chemical"]:
        seen = [
            network._replace(
                edges=[edge for edge in network.edges if only in ("all", edge[3])]
            )
            for network in networks
        ]
        kinds = {
            "network": whole,
            "nodes": nodes,
            "triads": triads,
            "rich-club": rich_club,
        }
        for kind, rows_of in kinds.items():
            check(
                [kind, "--type", only],
                networks,
                [row for net in seen for row in rows_of(net)],
            )
        pairs = [overlap(seen[i], seen[j]) for j in range(16) for i in range(j)]
        check(["overlap", "--type", only], networks[:16], pairs)


main()
