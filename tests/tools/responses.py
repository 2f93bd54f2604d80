"""Holds so-stimulate and so-validate against plain NumPy and SciPy, on seeded random networks.

Usage: responses.py CHECK... Each is the name of a function here. It exits with 0 if all hold.
"""

import subprocess
import sys

import numpy as np
from scipy import integrate, stats


def run(command, text=""):
    done = subprocess.run(
        ["bash", "-o", "pipefail", "-c", command],
        input=text,
        stdout=subprocess.PIPE,
        text=True,
        check=True,
    )
    header, *rows = (
        line.split("\t") for line in done.stdout.splitlines() if line[0] != "#"
    )
    assert rows
    return {name: [row[k] for row in rows] for k, name in enumerate(header)}


def numbers(table, column):
    return np.array([np.nan if x == "NA" else float(x) for x in table[column]])


def save(nodes, edges):
    """Writes `net`. A gap junction with itself keeps each node in it, and counts as input."""
    with open("edges.csv", "w") as file:
        file.write("source,target,weight,type\n")
        file.writelines(f"n{j},n{i},{w},{kind}\n" for j, i, w, kind in edges)
        file.writelines(f"n{i},n{i},1,electrical\n" for i in range(nodes))
    subprocess.run("so-read --quiet edges.csv -o net", shell=True, check=True)
    return edges + [(i, i, 1, "electrical") for i in range(nodes)]


def random_network(nodes, degree, negative=0.3):
    """With loops, parallel edges of both signs, heavy edges and nodes that nothing reaches."""
    edges = []
    for _ in range(int(nodes * degree)):
        j, i = random.integers(nodes, size=2)
        count = int(random.pareto(1.5)) + 1
        if i != j and random.random() < 0.2:
            edges += [(j, i, count, "electrical"), (i, j, count, "electrical")]
        else:
            sign = -1 if random.random() < negative else 1
            edges.append((j, i, sign * count, "chemical"))
    return save(nodes, edges)


def responses(nodes, options, column="response"):
    """Row i and column j is the response of i to j."""
    table = run(f"so-stimulate --quiet --each {options} net")
    matrix = np.full((nodes, nodes), np.nan)
    i, j = ([int(name[1:]) for name in table[key]] for key in ("node", "stimulus"))
    matrix[i, j] = numbers(table, column)
    return matrix


def close(found, expected):
    slack = 1e-9 * abs(expected).max(axis=0)
    assert (abs(found - expected) <= 1e-8 * abs(expected) + slack).all()


def shares(nodes, edges):
    signed, size = np.zeros((nodes, nodes)), np.zeros((nodes, 1))
    for j, i, weight, _ in edges:
        signed[i, j] += weight
        size[i] += abs(weight)
    return signed / size


def influence():
    for nodes, degree in ((2, 1), (9, 1), (30, 0.8), (41, 6), (90, 3)):
        a, one = shares(nodes, random_network(nodes, degree)), np.eye(nodes)
        for gain in (0.5, 0.99):
            close(responses(nodes, f"--gain {gain}"), np.linalg.inv(one - gain * a))
        terms = [np.linalg.matrix_power(2.5 * a, k) for k in range(4)]
        close(responses(nodes, "--gain 2.5 --steps 3"), sum(terms))


def divergence():
    """Signs that cancel let the sum converge at gains above 1, up to the spectral radius."""
    a = shares(60, random_network(60, 12, negative=0.6))
    limit = 1 / abs(np.linalg.eigvals(a)).max()
    assert 0.95 * limit > 1
    expected = np.linalg.inv(np.eye(60) - 0.95 * limit * a)
    close(responses(60, f"--gain {0.95 * limit}"), expected)
    command = f"so-stimulate --each --gain {1.02 * limit} net"
    done = subprocess.run(command.split(), capture_output=True, text=True, check=False)
    assert done.returncode == 1 and "by about 1.02;" in done.stderr, done.stderr


def conductances(nodes, edges):
    gap, synapse, pull = np.zeros((3, nodes, nodes))
    for j, i, count, kind in edges:
        if kind == "electrical":
            gap[i, j] += 100 * count * (i != j)
        else:
            synapse[i, j] += 100 * abs(count)
            pull[i, j] += 100 * abs(count) * (-45 if count < 0 else 0)
    return gap, synapse, pull


def conductance():
    for nodes, degree in ((2, 1), (9, 1), (30, 0.8), (41, 6), (90, 3)):
        gap, synapse, pull = conductances(nodes, random_network(nodes, degree))
        open_share, opening = 1 / 11, 0.125 * 5 / (4 * 5.5**2)
        m = np.diag(10 + gap.sum(1) + open_share * synapse.sum(1)) - gap
        rest = np.linalg.solve(m, -350 + open_share * pull.sum(1))
        change = 1000 * np.linalg.inv(m - opening * (pull - synapse * rest[:, None]))
        close(responses(nodes, "--model conductance"), change)
        close(responses(nodes, "--model conductance", "rest")[:, 0], rest)


def integration():
    """The nonlinear equations, followed in time from the rest that the tool gives."""
    nodes, current = 20, 1e-5
    gap, synapse, pull = conductances(nodes, random_network(nodes, 4))
    rest = responses(nodes, "--model conductance", "rest")[:, 0]

    def settle(picoamperes):
        def slope(_, state):
            v, s = np.split(state, 2)
            leak = -10 * (v + 35) - gap.sum(1) * v + gap @ v
            dv = leak - (synapse @ s) * v + pull @ s + 1000 * picoamperes  # C is 1 pF
            ds = (1 - s) / (1 + np.exp(-0.125 * (v - rest))) - 5 * s
            return np.concatenate([dv, ds])

        start = np.concatenate([np.full(nodes, -35.0), np.zeros(nodes)])
        path = integrate.solve_ivp(
            slope, (0, 40), start, method="LSODA", rtol=1e-10, atol=1e-12
        )
        return path.y[:nodes, -1]

    quiet = settle(np.zeros(nodes))
    assert abs(quiet - rest).max() < 1e-6
    predicted = responses(nodes, "--model conductance")
    for node in (0, 7):
        change = (settle(current * np.eye(nodes)[node]) - quiet) / current
        assert abs(change - predicted[:, node]).max() < 1e-3 * abs(change).max()


def traversal():
    """By the definition: at each step, a fresh draw for every edge out of a reached node."""
    nodes, trials = 25, 3000
    chance = np.minimum(1, abs(shares(nodes, random_network(nodes, 5))) / 0.3)
    for steps in (2, 14):
        layer = np.full((trials, nodes), steps + 2)
        layer[:, 0] = 1
        for now in range(2, steps + 2):
            fires = random.random((trials, nodes, nodes)) < chance
            hit = (fires & (layer < now)[:, None, :]).any(axis=2)
            layer[hit & (layer > now)] = now
        options = f"--model traversal --trials {trials} --steps {steps}"
        assert layer.std(axis=0).max() > 0.3
        for column, sample in (("response", layer), ("reached", layer < steps + 2)):
            error = sample.std(axis=0) * np.sqrt(2 / trials) + 2 / trials
            found = responses(nodes, options, column)[:, 0]
            assert (abs(found - sample.mean(axis=0)) < 4.5 * error).all()


def auroc(score, responds):
    test = stats.mannwhitneyu(score[responds], score[~responds])
    return test.statistic / responds.sum() / (~responds).sum()


def experiment(nodes, effect):
    """Writes measurements of 1,000 pairs, which follow `effect`, and the cells' places."""
    pairs = np.array([(j, i) for j in range(nodes) for i in range(nodes) if i != j])
    j, i = random.permutation(pairs)[:1000].T
    measured = (effect[i, j] + random.normal(size=1000)).round(1)
    q = np.where(abs(measured) > 1.2, 0.01, 0.5)
    trials = random.integers(1, 9, size=1000)
    with open("data.csv", "w") as file:
        file.write("source,target,response,q,trials\n")
        rows = zip(j, i, measured, q, trials)
        file.writelines("n{},n{},{},{},{}\n".format(*row) for row in rows)
    place = random.random((nodes, 3))
    with open("places.csv", "w") as file:
        file.write("node,x,y,z\n")
        file.writelines(f"n{k},{x},{y},{z}\n" for k, (x, y, z) in enumerate(place))
    return j, i, measured, q < 0.05, trials, np.linalg.norm(place[i] - place[j], axis=1)


def scores():
    nodes, weight = 40, np.zeros((40, 40))
    for j, i, count, _ in random_network(nodes, 12):
        weight[i, j] += count
    j, i, measured, responds, trials, distance = experiment(nodes, np.tanh(weight))
    predicted, often = weight[i, j], trials >= 4
    band = np.searchsorted(np.sort(distance)[99::100], distance)
    matched = [auroc(abs(predicted)[band == k], responds[band == k]) for k in range(10)]
    expected = {
        "pairs": 1000,
        "responders": responds.sum(),
        "auroc": auroc(abs(predicted), responds),
        "auroc_matched": np.average(matched, weights=np.bincount(band, responds)),
        "rho": stats.spearmanr(predicted[often], measured[often])[0],
        "auroc_nearness": auroc(-distance, responds),
        "auroc_trials": auroc(trials, responds),
    }
    command = "so-validate --quiet --data data.csv --positions places.csv net"
    table = run(command)
    assert expected["auroc"] > 0.55
    for column, value in expected.items():
        assert abs(numbers(table, column)[0] - value) < 1e-6, column

    curves = run(command + " --by threshold")
    for predictor in ("model", "nearness", "trials"):
        rows = np.array(curves["predictor"]) == predictor
        x, y = (numbers(curves, f"{k}_positive_rate")[rows] for k in ("false", "true"))
        assert (x[0], y[0], x[-1], y[-1]) == (0, 0, 1, 1)
        area = expected.get(f"auroc_{predictor}", expected["auroc"])
        assert abs(integrate.trapezoid(y, x) - area) < 5e-4, predictor


def nothing():
    """Where the wiring has no bearing on the responses, the scores are those of chance."""
    random_network(40, 6)
    experiment(40, np.zeros((40, 40)))
    table = run(
        "so-rewire --replicates 200 net |"
        " so-stimulate --pairs | so-validate --quiet --data data.csv --positions places.csv"
    )
    for column, chance in (("auroc", 0.5), ("auroc_matched", 0.5), ("rho", 0)):
        assert abs(numbers(table, column).mean() - chance) < 0.03, column


def nearness_alone():
    """Near cells are wired, and near cells respond, but neither causes the other."""
    nodes = 120
    place = random.random(nodes)
    chance = np.exp(-abs(place[:, None] - place) / 0.15)
    wired = np.argwhere(random.random((nodes, nodes)) < chance)
    save(nodes, [(j, i, 1, "chemical") for j, i in wired])
    with open("data.csv", "w") as file:
        file.write("source,target,responds\n")
        verdicts = np.ndenumerate(random.random((nodes, nodes)) < chance)
        file.writelines(f"n{j},n{i},{yes}\n" for (j, i), yes in verdicts)
    with open("places.csv", "w") as file:
        file.write("node,x\n")
        file.writelines(f"n{k},{x}\n" for k, x in enumerate(place))
    table = run("so-validate --quiet --data data.csv --positions places.csv net")
    assert numbers(table, "auroc")[0] > 0.65
    assert abs(numbers(table, "auroc_matched")[0] - 0.5) < 0.02


for name in sys.argv[1:]:
    random = np.random.default_rng(25)
    globals()[name]()
