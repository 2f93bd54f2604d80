"""Opens the odd.* files of so-write.sh with other libraries, and has so-read open theirs."""

import html
import json
import subprocess
from pathlib import Path
from urllib.parse import unquote

import igraph
import networkx as nx
import pandas as pd

A, C, E = '<a> & "b"', "=c\td\\", "#é"
CLUSTERS = {A: "1", C: "2", E: "2", "alone": "3"}
EDGES = sorted(
    [
        (A, C, 0.30000000000000004, "chemical"),
        (A, C, -1e-09, "electrical"),
        (E, E, 12.0, "untyped"),
    ]
)


def same(found, expected, what):
    assert found == expected, f"{what}: {found!r} is not {expected!r}"


def check(what, nodes, edges, decode=str):
    """The readers of GML and Pajek may leave character references as they are."""
    same([decode(node) for node in nodes], list(CLUSTERS), what)
    same(sorted((decode(a), decode(b), w, t) for a, b, w, t in edges), EDGES, what)


def open_with_networkx():
    for kind in ("graphml", "gexf", "gml", "pajek"):
        graph = getattr(nx, f"read_{kind}")(f"odd.{kind}")
        if kind == "graphml":
            graph = nx.relabel_nodes(graph, dict(graph.nodes(data="name")))
        is_pajek = kind == "pajek"
        edges = graph.edges(data=True)
        edges = [
            (a, b, d["weight"], d["l" if is_pajek else "type"]) for a, b, d in edges
        ]
        assert graph.is_directed(), kind
        check(f"networkx, {kind}", graph, edges, html.unescape if is_pajek else str)
        if not is_pajek:
            same(dict(graph.nodes(data="cluster")), CLUSTERS, kind)


def open_with_igraph():
    for kind, name, label, decode in (
        ("graphml", "name", "type", str),
        ("gml", "label", "type", html.unescape),
        ("pajek", "name", "label", html.unescape),
    ):
        graph = igraph.Graph.Read(f"odd.{kind}", kind)
        names = graph.vs[name]
        edges = [
            (names[e.source], names[e.target], e["weight"], e[label]) for e in graph.es
        ]
        assert graph.is_directed(), kind
        check(f"igraph, {kind}", names, edges, decode)
        if kind != "pajek":
            same(graph.vs["cluster"], list(CLUSTERS.values()), kind)


def open_with_pandas():
    options = {"sep": "\t", "comment": "#", "float_precision": "round_trip"}
    matrix = pd.read_csv("odd.matrix", index_col=0, **options)
    edges = pd.read_csv("odd.edges", **options).iloc[:, :4]
    check("pandas", matrix.index, edges.itertuples(index=False), unquote)
    same((matrix.shape, matrix.iloc[2, 2]), ((4, 4), 12), "matrix")


def so_read(write):
    write("theirs")
    stream = subprocess.check_output(["so-read", "--clip", "none", "theirs"]).decode()
    rows = [line.split("\t") for line in stream.split("\n")]
    return sorted(
        (unquote(r[1]), unquote(r[2]), float(r[3])) for r in rows if r[0] == "edge"
    )


def reads_json():
    result = subprocess.run(["so-read"], input=b"{}", capture_output=True, check=False)
    return b"without Jansson" not in result.stderr


def read_theirs():
    edges = [("a & b", "c", 2.5), ("c", "é", -3.0), ("é", "a & b", 4.0)]
    ours = nx.DiGraph()
    ours.add_weighted_edges_from(edges)
    for write in (nx.write_graphml, nx.write_gexf, nx.write_gml, nx.write_pajek):
        same(
            so_read(lambda path, write=write: write(ours, path)), edges, write.__name__
        )
    for frame in (nx.to_pandas_adjacency(ours), nx.to_pandas_edgelist(ours)):
        same(so_read(frame.to_csv), edges, "pandas")
    for layout in (nx.node_link_data, nx.cytoscape_data):
        text = json.dumps(layout(ours))
        if reads_json():
            same(
                so_read(lambda path, text=text: Path(path).write_text(text)),
                edges,
                layout.__name__,
            )
    graph = igraph.Graph.TupleList(edges, directed=True, weights=True)
    graph.vs["id"] = graph.vs["name"]
    same(so_read(graph.write_pajek), edges, "igraph's Pajek")
    del graph.vs["id"]
    for write in (graph.write_graphml, graph.write_gml):
        same(so_read(write), edges, write.__name__)


open_with_networkx()
open_with_igraph()
open_with_pandas()
read_theirs()
