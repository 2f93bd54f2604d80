"""Holds so-compare against SciPy, on random tables with missing values and unequal runs."""

import io
import subprocess

import numpy as np
import pandas as pd
from scipy import stats

random = np.random.default_rng(1)


def make_table(networks, reference_networks):
    rows = [
        (f"net/kind={kind}", replicate, run, 0.5, scope, value)
        for kind in range(12)
        for scope in ("all", "part")
        for replicate in range(1, (networks if kind else reference_networks) + 1)
        for run in range(1, random.integers(2, 5))
        for value in [replicate % 3 + random.normal(kind / 4, 1 + kind % 3)]
    ]
    table = pd.DataFrame(
        rows, columns=["network", "replicate", "run", "rate", "scope", "y"]
    )
    table.loc[(table.run > 1) & (random.random(len(table)) < 0.2), "y"] = np.nan
    return table.sample(frac=1, random_state=1)


def welch(own, reference):
    a, b = own.var() / len(own), reference.var() / len(reference)
    degrees = (a + b) ** 2 / (a**2 / (len(own) - 1) + b**2 / (len(reference) - 1))
    return (
        stats.ttest_ind(own, reference, equal_var=False).pvalue,
        np.sqrt(a + b),
        degrees,
    )


def paired(own, reference):
    return (
        stats.ttest_rel(own, reference).pvalue,
        stats.sem(own - reference),
        len(own) - 1,
    )


def rank(own, reference):
    p = stats.mannwhitneyu(own, reference, method="exact").pvalue
    return p, reference.std() * np.sqrt(1 + 1 / len(reference)), len(reference) - 1


def false_discovery(p):
    return [
        min(1, *(other * len(p) / (p <= other).sum() for other in p[p >= one]))
        for one in p
    ]


def check(test, table, *options):
    written = subprocess.run(
        ["so-compare", "--against", "kind=0", *options],
        input=table.to_csv(index=False),
        capture_output=True,
        check=True,
        text=True,
    ).stdout
    found = pd.read_csv(io.StringIO(written), sep="\t", comment="#")
    assert len(found) == 22 and set(found.test) == {test.__name__}
    means = table.groupby(["network", "scope", "replicate"]).y.mean()
    for row in found.itertuples():
        own, reference = means[row.network, row.scope], means["net/kind=0", row.scope]
        p, error, degrees = test(own, reference)
        difference = own.mean() - reference.mean()
        low, high = stats.t.interval(0.95, degrees, difference, error)
        np.testing.assert_allclose(
            [
                row.n,
                row.mean,
                row.difference,
                row.difference_low,
                row.difference_high,
                row.z,
                row.p,
            ],
            [
                len(own),
                own.mean(),
                difference,
                low,
                high,
                difference / reference.std(),
                p,
            ],
            rtol=1e-5,
        )
    np.testing.assert_allclose(found.q, false_discovery(found.p), rtol=2e-5)


check(welch, make_table(7, 12))
check(paired, make_table(9, 9), "--paired")
check(rank, make_table(1, 59))


def compare(table, *options):
    written = subprocess.check_output(
        ["so-compare", *options],
        input=table.to_csv(index=False),
        stderr=subprocess.DEVNULL,
        text=True,
    )
    return pd.read_csv(io.StringIO(written), sep="\t", comment="#")


def check_first_hits(*options):
    table = (
        make_table(15, 15).query("scope == 'all'").rename(columns={"y": "first_hit"})
    )
    table["first_hit"] = table.first_hit.round().where(table.first_hit < 2)
    found = compare(table, "--against", "kind=0", *options)
    assert len(found) == 11
    for row in found.itertuples():
        both = table[table.network.isin([row.network, "net/kind=0"])]
        ranks = both.first_hit.fillna(np.inf).rank()
        means = ranks.groupby([both.network, both.replicate]).mean()
        own, reference = means[row.network], means["net/kind=0"]
        if options:
            test = stats.wilcoxon(
                (own - reference).round(9), correction=True, method="approx"
            )
        else:
            test = stats.mannwhitneyu(
                own.round(9), reference.round(9), method="asymptotic"
            )
        np.testing.assert_allclose(row.p, test.pvalue, rtol=1e-5)


def check_trends(networks, *options):
    table = make_table(networks, networks)
    found = compare(table, "--trend", "kind", *options)
    assert len(found) == 2
    for row in found.itertuples():
        rows = table[table.scope == row.scope]
        kind = rows.network.str[len("net/kind=") :].astype(int).rename("kind")
        means = rows.groupby([kind, rows.replicate]).y.mean().reset_index()
        line = stats.linregress(means.kind, means.y)
        slope, error, p, degrees = line.slope, line.stderr, line.pvalue, len(means) - 2
        if options:
            slopes = [
                np.polyfit(one.kind, one.y, 1)[0]
                for _, one in means.groupby("replicate")
            ]
            slope, error, degrees = np.mean(slopes), stats.sem(slopes), networks - 1
            p = stats.ttest_1samp(slopes, 0).pvalue
        np.testing.assert_allclose(
            [row.slope, row.slope_low, row.slope_high, row.r, row.p],
            [slope, *stats.t.interval(0.95, degrees, slope, error), line.rvalue, p],
            rtol=1e-5,
        )


check_first_hits()
check_first_hits("--paired")
check_trends(1)
check_trends(5)
check_trends(5, "--paired")
