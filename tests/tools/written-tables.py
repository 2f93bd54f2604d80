"""Random networks, saved as pandas, R, NumPy, SciPy and networkx save them.

so-read must give each back, or refuse it, or warn. The common forms must come back with no warning.
Usage: written-tables.py [NETWORKS [SEED]]. It writes TAP.
"""

import collections
import functools
import itertools
import json
import os
import pathlib
import random
import shutil
import subprocess
import sys
import urllib.parse

import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

NAMES = {
    "cells": lambda rng, n: rng.sample([a + b for a in ("AVA", "RIM", "DB0", "VC1") for b in "LRDV123"], n),
    "regions": lambda rng, n: rng.sample(["CA1", "CA3", "DG", "SUM", "PRE", "POST", "V1", "V2", "MT", "A1", "S1", "M1",
                                          "LGN", "ENT", "SUB", "PAR", "ACA", "ORB"], n),
    "awkward": lambda rng, n: rng.sample(["Total", "Sum", "all", "mean", "x", "inf", "pre", "post", "weight", "source",
                                          "E", "C", "R", "a b", "a,b", 'a"b', "a;b", "é", "1e3", "007", "1.5", "-2",
                                          "TRUE", "index", "L2/3", "V1", "id", "=A1", "gap", "to", "%1"], n),
    "from 0": lambda rng, n: list(range(n)),
    "from 1": lambda rng, n: list(range(1, n + 1)),
    "ids": lambda rng, n: rng.sample(range(720575940600000001, 720575940699999999, 2), n),
}  # fmt: skip

HEADINGS = [
    ("source", "target", "weight"),
    ("pre_root_id", "post_root_id", "syn_count"),
    ("Presynaptic neuron", "Postsynaptic partner", "Number of contacts"),
    ("u", "v", "size"),
    (0, 1, 2),
]


class Network:
    """Every node has an edge in and an edge out, and no two weights need be alike."""

    def __init__(self, rng, naming):
        size = rng.randint(4, 14)
        self.naming = naming
        self.names = NAMES[naming](rng, size)
        density, has_loops = rng.uniform(0.1, 0.9), rng.random() < 0.3
        scale = rng.choice([1, 1, 8])
        self.matrix = np.zeros((size, size), int if scale == 1 else float)
        for i, j in itertools.product(range(size), repeat=2):
            if j == (i + 1) % size or (
                rng.random() < density and (has_loops or i != j)
            ):
                self.matrix[i, j] = rng.randint(1, 40) / scale
        self.places = list(zip(*self.matrix.nonzero()))
        if rng.random() < 0.5:
            rng.shuffle(self.places)

    def edges(self, names=None):
        names = names or self.names
        return [(names[i], names[j], self.matrix[i, j].item()) for i, j in self.places]

    def readings(self, has_names=True, has_weights=True):
        """Nodes that are only numbered may be numbered in any way."""
        size = len(self.names)
        numbered = [range(size), range(1, size + 1), [f"V{i + 1}" for i in range(size)]]
        has_names = has_names and self.naming not in ("from 0", "from 1")
        return [
            sorted(
                (str(a), str(b), float(w if has_weights else 1))
                for a, b, w in self.edges(names)
            )
            for names in ([self.names] if has_names else numbered)
        ]


# A form is its name, what writes it to a path, the right readings, and whether it is common.
Form = collections.namedtuple("Form", "name write readings is_common")


def pandas_matrices(net, rng):
    has_words = isinstance(net.names[0], str)
    for rows, columns, index, header in itertools.product([True, False], repeat=4):
        frame = pd.DataFrame(
            net.matrix, net.names if rows else None, net.names if columns else None
        )
        has_names = (rows and index) or (columns and header)
        write = functools.partial(
            frame.to_csv, index=index, header=header, sep=rng.choice(",\t;")
        )
        name = f"matrix, named rows {rows}, named columns {columns}, index {index}, header {header}"
        yield Form(
            name, write, net.readings(has_names), has_words and (index or header)
        )
    frame = pd.DataFrame(net.matrix, net.names, net.names)
    label = rng.choice(
        [word for word in ("Total", "sum", "All", "outputs") if word not in net.names]
    )
    across = frame.assign(**{label: frame.sum(axis=1)})
    both = pd.concat([across, across.sum().to_frame(label).T])
    edges = pd.DataFrame(net.edges(), columns=["pre", "post", "n"])
    others = {
        "a column of totals": across,
        "totals on both sides": both,
        "blanks for zeros": frame.where(frame != 0),
        "rows in another order": frame.sample(frac=1, random_state=1),
        "reset_index": frame.reset_index(),
        "crosstab": pd.crosstab(
            edges.pre, edges.post, edges.n, aggfunc="sum", margins=True
        ),
        "pivot_table": edges.pivot_table("n", "post", "pre", "sum", 0, margins=True),
    }
    for name, table in others.items():
        yield Form(
            name, table.to_csv, net.readings(), has_words and name != "blanks for zeros"
        )
    counts = range(1, len(net.names) + 1)
    indexed = pd.MultiIndex.from_arrays([net.names, counts])
    yield Form(
        "names beside an index",
        pd.DataFrame(net.matrix, indexed, indexed).to_csv,
        net.readings(),
        has_words,
    )
    if not net.matrix.diagonal().any():
        for mark in (np.inf, np.nan):
            marked = frame.mask(np.eye(len(frame), dtype=bool), mark)
            yield Form(
                f"{mark} on the diagonal", marked.to_csv, net.readings(), has_words
            )
            write = functools.partial(marked.to_csv, index=False, header=False)
            yield Form(f"{mark} on a bare diagonal", write, net.readings(False), False)
    yield Form("stack", frame.stack().to_csv, net.readings(), has_words)
    yield Form(
        "totals and no index",
        functools.partial(both.to_csv, index=False),
        net.readings(),
        False,
    )
    yield Form("to_excel", lambda path: frame.to_excel(path + ".xlsx") or os.rename(path + ".xlsx", path),
               net.readings(), net.naming != "ids")  # fmt: skip


def pandas_edges(net, rng):
    for headings, index, header in itertools.product(
        HEADINGS, [True, False], [True, False]
    ):
        if not header and headings != HEADINGS[0]:
            continue
        is_known = header and headings in HEADINGS[:3]
        is_common = is_known and not (net.naming == "from 0" and "root" in headings[0])
        for width in (2, 3):
            frame = pd.DataFrame(net.edges(), columns=headings).iloc[:, :width]
            if is_known:
                frame = frame[rng.sample(list(frame), width)]
            write = functools.partial(
                frame.to_csv, index=index, header=header, sep=rng.choice(",\t;")
            )
            name = f"{width} columns, index {index}, header {header and headings[0]}"
            yield Form(name, write, net.readings(has_weights=width == 3), is_common)
    frame = pd.DataFrame(net.edges(), columns=HEADINGS[0]).astype(
        {"source": str, "target": str}
    )
    backwards = frame.set_axis(["receives_from", "neuron", "weight"], axis=1).iloc[
        :, [1, 0, 2]
    ]
    yield Form("receives_from", backwards.to_csv, net.readings(), False)
    yield Form(
        "records",
        functools.partial(frame.copy().to_json, orient="records"),
        net.readings(),
        True,
    )
    frame.loc["Total"] = ["", "", frame.weight.sum()]
    yield Form("edges with a total", frame.to_csv, net.readings(), True)


def numpy_forms(net, rng):
    save = functools.partial(np.savetxt, delimiter=rng.choice(", \t"))
    yield Form(
        "savetxt", lambda path: save(path, net.matrix), net.readings(False), False
    )
    header = save.keywords["delimiter"].join(map(str, net.names))
    for comments in ("", "# "):
        write = functools.partial(
            save, X=net.matrix, fmt="%g", header=header, comments=comments
        )
        readings = net.readings() + (net.readings(False) if comments else [])
        yield Form(f"savetxt, labels after '{comments}'", write, readings, False)
    places = np.array(net.edges(range(len(net.names))))
    yield Form(
        "savetxt of edges",
        lambda path: save(path, places, "%g"),
        net.readings(False),
        False,
    )


def scipy_forms(net, rng):
    sparse = scipy.sparse.coo_matrix(net.matrix)
    frame = pd.DataFrame({"row": sparse.row, "col": sparse.col, "data": sparse.data})
    write = functools.partial(frame.to_csv, index=rng.random() < 0.5)
    yield Form("coo_matrix as a table", write, net.readings(False), False)
    layout = rng.choice(["coo", "csr", "csc", "dia", "bsr"])
    yield Form(layout, lambda path: scipy.sparse.save_npz(path, sparse.asformat(layout)) or os.rename(path + ".npz", path),
               net.readings(False), False)  # fmt: skip
    yield Form("savemat", lambda path: scipy.io.savemat(path, {"W": sparse, "names": list(map(str, net.names))}, False),
               net.readings(), False)  # fmt: skip
    yield Form("mmwrite", lambda path: scipy.io.mmwrite(path + ".mtx", sparse) or os.rename(path + ".mtx", path),
               net.readings(False), False)  # fmt: skip


def networkx_forms(net, rng):
    graph = nx.DiGraph()
    graph.add_weighted_edges_from(net.edges())
    plain, weighted = net.readings(has_weights=False), net.readings()
    edge_list = functools.partial(
        nx.write_edgelist, graph, delimiter=rng.choice(", \t")
    )
    yield Form("write_edgelist", edge_list, weighted, True)
    yield Form(
        "write_edgelist, no data",
        functools.partial(edge_list, data=False),
        plain,
        False,
    )
    yield Form(
        "write_weighted_edgelist",
        functools.partial(nx.write_weighted_edgelist, graph),
        weighted,
        False,
    )
    # networkx cannot read its own adjacency list back if a name holds a space or a quote.
    if net.naming != "awkward":
        yield Form(
            "write_adjlist", functools.partial(nx.write_adjlist, graph), plain, True
        )
    for write in (nx.write_graphml, nx.write_gexf, nx.write_gml):
        yield Form(
            write.__name__,
            functools.partial(write, nx.relabel_nodes(graph, str)),
            weighted,
            True,
        )
    text = json.dumps(nx.node_link_data(graph))
    yield Form(
        "node_link_data",
        lambda path: pathlib.Path(path).write_text(text),
        weighted,
        True,
    )
    yield Form(
        "to_pandas_edgelist", nx.to_pandas_edgelist(graph).to_csv, weighted, True
    )
    yield Form(
        "to_pandas_adjacency", nx.to_pandas_adjacency(graph).to_csv, weighted, True
    )


# What R is to write: a name, a call, whether the file names the nodes, and whether it is common.
# m is the matrix with its names, and e the edges.
R_CALLS = [
    ("write.csv", "write.csv(m, f)", True, True),
    ("write.csv2", "write.csv2(m, f)", True, True),
    ("write.table", "write.table(m, f)", True, True),
    ("no row names", "write.csv(m, f, row.names = FALSE)", True, True),
    (
        "no column names",
        "write.table(m, f, col.names = FALSE, quote = FALSE)",
        True,
        True,
    ),
    ("only columns named", "write.csv(`rownames<-`(m, NULL), f)", True, True),
    ("only rows named", "write.csv(`colnames<-`(m, NULL), f)", True, False),
    ("no names", "write.csv(unname(m), f)", False, True),
    ("data.frame", "write.csv(data.frame(m), f)", True, True),
    ("addmargins", "write.csv(addmargins(as.table(m)), f)", True, True),
    ("as.table", "write.csv(as.data.frame(as.table(m)), f)", True, True),
    ("edges", "write.csv(e, f)", True, True),
    ("edges by write.table", "write.table(e, f)", True, True),
    ("edges with no header", "write.table(e, f, col.names = FALSE)", True, False),
    ("edges with no names", "write.csv(unname(as.matrix(e)), f)", True, False),
]


def r_forms(nets):
    """One run of R writes every file, since it is slow to start."""
    script = []
    for number, net in enumerate(nets):
        names = ", ".join(json.dumps(str(name)) for name in net.names)
        script.append(f"""n <- c({names}); m <- matrix(c({", ".join(map(str, net.matrix.T.flat))}), length(n))
            dimnames(m) <- list(n, n); at <- which(m != 0, arr.ind = TRUE)
            e <- data.frame(from = n[at[, 1]], to = n[at[, 2]], weight = m[at])""")
        script += [f'f <- "r{number}-{k}"; {call[1]}' for k, call in enumerate(R_CALLS)]
    subprocess.run(
        ["Rscript", "--default-packages=utils,stats", "-"],
        input="\n".join(script),
        text=True,
        check=True,
    )
    for number, net in enumerate(nets):
        for k, (name, _, has_names, is_common) in enumerate(R_CALLS):
            write = functools.partial(os.rename, f"r{number}-{k}")
            yield (
                net,
                Form(
                    name,
                    write,
                    net.readings(has_names),
                    is_common and isinstance(net.names[0], str),
                ),
            )


def outcome(form):
    form.write("table")
    run = subprocess.run(
        ["so-read", "--quiet", "--clip", "none", "table"],
        capture_output=True,
        check=False,
        text=True,
    )
    if run.returncode == 1 and run.stderr.startswith("so-read: "):
        return "refused", run.stderr
    rows = [
        [urllib.parse.unquote(cell) for cell in line.split("\t")]
        for line in run.stdout.splitlines()
        if line.startswith("edge\t")
    ]
    is_equal = sorted((row[1], row[2], float(row[3])) for row in rows) in form.readings
    if run.returncode == 0 and "warning" in run.stderr:
        return "warned", run.stderr
    return "equal" if run.returncode == 0 and is_equal else "MISREAD", run.stderr


def check(number, program, forms):
    counts, faults = collections.Counter(), []
    for net, form in forms:
        result, message = outcome(form)
        counts[result] += 1
        is_common = form.is_common and net.naming != "awkward"
        if result == "MISREAD" or (is_common and result != "equal"):
            with open("table", errors="replace") as table:
                faults.append(
                    f"{result}: {form.name}; names {net.naming}\n{message}{table.read(300)}"
                )
    tally = ", ".join(f"{count} {result}" for result, count in sorted(counts.items()))
    print(f"{'not ok' if faults else 'ok'} {number} - {program}: {tally}")
    for line in "\n".join(faults).splitlines():
        print("#", line)


def main(count=4, seed=1):
    rng = random.Random(seed)
    nets = [
        Network(rng, naming)
        for naming in itertools.islice(itertools.cycle(NAMES), count)
    ]
    writers = [pandas_matrices, pandas_edges, numpy_forms, scipy_forms, networkx_forms]
    for number, writer in enumerate(writers, 1):
        check(
            number,
            writer.__name__.replace("_", " "),
            ((net, form) for net in nets for form in writer(net, rng)),
        )
    if shutil.which("Rscript"):
        check(len(writers) + 1, "R", r_forms(nets))
    else:
        print(f"ok {len(writers) + 1} - R # SKIP there is no Rscript")
    print(f"1..{len(writers) + 1}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
