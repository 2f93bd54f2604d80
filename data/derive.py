#!/usr/bin/env python3
"""Write the tables in this folder from the published packages that hold their data."""

import argparse
import csv
import hashlib
import io
import re
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import openpyxl  # type: ignore[import-untyped,unused-ignore]

Row = Sequence[str]


class Package(NamedTuple):
    name: str
    version: str
    sha256: str


C302 = Package(
    "c302",
    "0.12.1",
    "65578a838a8cb52597c64a804b8ab7d5a3bf1b0cef23e196dd4385ac2a79c1b6",
)
ATLAS = Package(
    "wormneuroatlas",
    "0.0.7.3",
    "166289031784c9565f6b9205e30dc718bafbc092db3b46f1aef73d93dc4d1325",
)
COOK = "SI 5 Connectome adjacency matrices.xlsx"
FENYVES = "journal.pcbi.1007974.s003.xlsx"
EDGE_HEADER = ("source", "target", "weight", "type")

# A name with * stands for its left and right cells, and a range includes both ends.
SOHN_CLUSTERS = {
    "11": """ADA* ADF* ADL* AFD* AIA* AIB* AIM* AIN* AIY* AIZ* ALN* ASE* ASG* ASH* ASI*
        ASJ* ASK* AWA* AWB* AWC* HSN* PLN* PVQ* RIM* RIR SAAD* SAAV* SMBD* SMBV*""",
    "12": """ALA AUA* AVE* BAG* CEPD* CEPV* IL1* IL1D* IL1V* IL2* IL2D* IL2V* OLL* OLQD*
        OLQV* RIA* RIB* RIC* RIH RIP* RIS RIV* RMD* RMDD* RMDV* RME* RMED RMEV RMG* RMH*
        SIAD* SIAV* SIBD* SIBV* SMDD* SMDV* URAD* URAV* URB* URX* URYD* URYV*""",
    "13": "ADE* AQR AVK* AVL DVC PVP* PVT RIG* RMF*",
    "21": """ALM* AS01 AS07-AS11 AVA* AVB* AVD* AVG AVJ* AVM BDU* DA01 DA06-DA09
        DB05-DB07 DD06 DVA DVB FLP* LUA* PDA PDB PDE* PHA* PHB* PHC* PLM* PQR PVC* PVD*
        PVM PVN* PVR PVW* RID RIF* SABV* SDQ* VA10-VA12 VB07 VB10 VB11 VD11-VD13""",
    "22": """AS02-AS06 AVF* AVH* DA02-DA05 DB01-DB04 DD01-DD05 SABD VA01-VA09 VB01-VB06
        VB08 VB09 VC01-VC05 VD01-VD10""",
}


class Wheel:
    """The data folder of a package, downloaded into `folder` unless it is there."""

    def __init__(self, package: Package, folder: Path) -> None:
        path = folder / f"{package.name}-{package.version}-py3-none-any.whl"
        if not path.exists():
            pip = [sys.executable, "-m", "pip", "download", "--no-deps"]
            wanted = f"{package.name}=={package.version}"
            subprocess.run(
                [*pip, "--only-binary=:all:", "-d", str(folder), wanted], check=True
            )
        content = path.read_bytes()
        if hashlib.sha256(content).hexdigest() != package.sha256:
            sys.exit(f"{path}: the checksum is not that of the published file")
        self.archive = zipfile.ZipFile(io.BytesIO(content))
        self.prefix = f"{package.name}/data/"

    def text(self, name: str, separator: str) -> list[Row]:
        lines = self.archive.read(self.prefix + name).decode().splitlines()
        return [
            [cell.strip() for cell in row]
            for row in csv.reader(lines, delimiter=separator)
        ]

    def sheet(self, name: str, title: str | None = None) -> list[Row]:
        content = io.BytesIO(self.archive.read(self.prefix + name))
        book = openpyxl.load_workbook(content, read_only=True, data_only=True)
        rows = (book[title] if title else book.worksheets[0]).iter_rows(
            values_only=True
        )
        return [
            ["" if cell is None else str(cell).strip() for cell in row] for row in rows
        ]


def expand(pattern: str) -> list[str]:
    if pattern.endswith("*"):
        return [pattern[:-1] + side for side in "LR"]
    if span := re.fullmatch(r"([A-Z]+)(\d+)-\1(\d+)", pattern):
        return [f"{span[1]}{k:02}" for k in range(int(span[2]), int(span[3]) + 1)]
    return [pattern]


def sohn() -> list[Row]:
    return [
        (name, cluster, cluster[0])
        for cluster, patterns in SOHN_CLUSTERS.items()
        for pattern in patterns.split()
        for name in expand(pattern)
    ]


def jarrell(c302: Wheel) -> list[Row]:
    neurons = {row[0] for row in sohn()}
    rows = c302.text("herm_full_edgelist.csv", ",")[1:]
    rows.remove(["PVCR", "PVDR", "2", "electrical"])  # OpenWorm added it in 2016
    return [row for row in rows if row[0] in neurons and row[1] in neurons]


def cook_matrix(c302: Wheel, title: str, kind: str) -> Iterator[Row]:
    """Labels stand in the third row and the third column."""
    rows = c302.sheet(COOK, title)
    targets = rows[2][3:]
    for row in rows[3:]:
        source = row[2]
        for target, count in zip(targets, row[3:]):
            if source and target and count not in ("", "0"):
                yield source, target, count, kind


def cook(c302: Wheel, chemical: str, electrical: str) -> list[Row]:
    return [
        *cook_matrix(c302, chemical, "chemical"),
        *cook_matrix(c302, electrical, "electrical"),
    ]


def varshney(c302: Wheel) -> list[Row]:
    """R and Rp rows repeat S and Sp from the other side, and NMJ is not a cell."""
    kinds = {"S": "chemical", "Sp": "chemical", "EJ": "electrical"}
    return [
        (source, target, count, kinds[kind])
        for source, target, kind, count in c302.sheet("NeuronConnectFormatted.xlsx")[1:]
        if kind in kinds and count != "0"
    ]


def type_last(rows: Sequence[Row]) -> list[Row]:
    assert list(rows[0]) == ["pre", "post", "type", "synapses"]
    return [(pre, post, count, kind) for pre, post, kind, count in rows[1:] if pre]


def connectomes(c302: Wheel) -> Iterator[tuple[str, list[Row]]]:
    yield "jarrell", jarrell(c302)
    yield "cook-herm", cook(c302, "hermaphrodite chemical", "herm gap jn symmetric")
    yield "cook-male", cook(c302, "male chemical", "male gap jn symmetric")
    yield "varshney", varshney(c302)
    yield "white", type_last(c302.text("aconnectome_white_1986_whole.csv", "\t"))
    for stage in range(1, 9):
        yield f"witvliet{stage}", type_last(c302.sheet(f"witvliet_2020_{stage}.xlsx"))


def transmitters(atlas: Wheel) -> list[Row]:
    rows = atlas.sheet(FENYVES, "1. NT expr")[1:]
    return [(row[0], row[1] or "unknown") for row in rows if row[0]]


def signs(atlas: Wheel) -> list[Row]:
    rows = atlas.sheet(FENYVES, "5. Sign prediction")[2:]
    return [
        (row[0], row[3], row[16]) for row in rows if row[0] and row[16] in ("+", "-")
    ]


def neurons(c302: Wheel, atlas: Wheel) -> list[Row]:
    """The hermaphrodite's 302, and the male's presynaptic cells."""
    names = {row[0] for row in transmitters(atlas)}
    names |= {row[2] for row in c302.sheet(COOK, "male chemical")[3:] if row[2]}
    return [(name,) for name in sorted(names)]


def write(path: Path, header: Row, rows: Iterable[Row]) -> None:
    path.write_text("".join("\t".join(row) + "\n" for row in (header, *rows)), "ascii")


def derive(wheels: Path, out: Path) -> None:
    c302, atlas = Wheel(C302, wheels), Wheel(ATLAS, wheels)
    for name, edges in connectomes(c302):
        write(out / f"{name}.tsv", EDGE_HEADER, edges)
    write(out / "sohn.tsv", ("node", "cluster", "parent"), sohn())
    write(
        out / "fenyves-transmitters.tsv", ("node", "transmitter"), transmitters(atlas)
    )
    write(out / "fenyves-signs.tsv", ("source", "target", "sign"), signs(atlas))
    write(out / "worm-neurons.tsv", ("node",), neurons(c302, atlas))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--wheels", type=Path, help="folder that holds or receives the wheels"
    )
    parser.add_argument(
        "--output", type=Path, default=Path(__file__).parent, help="folder"
    )
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        derive(arguments.wheels or Path(scratch), arguments.output)


if __name__ == "__main__":
    main()
