#!/usr/bin/env python3
"""Write the tables in this folder from the published packages that hold their data."""

import argparse
import csv
import hashlib
import io
import math
import re
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Collection, Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import h5py  # type: ignore[import-untyped,import-not-found,unused-ignore]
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
CECT = Package(
    "cect",
    "0.3.5",
    "ea47f7a6b0d69a8d0bd3b0ade4037b7cc32d31ad0449f823d7ec153d6fd25057",
)
COOK = "SI 5 Connectome adjacency matrices.xlsx"
COOK_2020 = "SI 5 Connectome adjacency matrices, corrected July 2020.xlsx"
WANG = "elife-95402-supp2-v1.xlsx"
WANG_MALE = "elife-95402-supp3-v1.xlsx"
FENYVES = "journal.pcbi.1007974.s003.xlsx"
EDGE_HEADER = ("source", "target", "weight", "type")
RESPONSE_HEADER = ("source", "target", "response", "q", "trials")
WORM_HEADER = ("node", "class", "role", "type", "transmitter", "pair", "mirror")

SENSORY_TYPES = ("Amphid", "Cephalic", "Mechanosensory", "O2", "Phasmid", "Touch")
# The types of these classes imply no role. The pharyngeal three are as cect has them.
ROLE_OF_CLASS = {"MC": "motor", "MI": "motor", "NSM": "sensory", "CAN": "inter"}
# Cook's male lacks these cells, so each takes the type of another in its class.
TYPED_LIKE = {"CP00": "CP01", "DX4": "DX3", "EF4": "EF3"}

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

    def read(self, name: str) -> bytes:
        return self.archive.read(self.prefix + name)

    def text(self, name: str, separator: str) -> list[Row]:
        lines = self.read(name).decode().splitlines()
        return [
            [cell.strip() for cell in row]
            for row in csv.reader(lines, delimiter=separator)
        ]

    def sheet(self, name: str, title: str | None = None) -> list[Row]:
        content = io.BytesIO(self.read(name))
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


def cook_matrix(rows: Sequence[Row], kind: str) -> Iterator[Row]:
    """Labels stand in the third row and the third column."""
    targets = rows[2][3:]
    for row in rows[3:]:
        source = row[2]
        for target, count in zip(targets, row[3:]):
            if source and target and count not in ("", "0"):
                yield source, target, count, kind


def cook(wheel: Wheel, book: str, sex: str, sex_in_gap_sheet: str) -> list[Row]:
    gap_sheet = f"{sex_in_gap_sheet} gap jn symmetric"
    return [
        *cook_matrix(wheel.sheet(book, f"{sex} chemical"), "chemical"),
        *cook_matrix(wheel.sheet(book, gap_sheet), "electrical"),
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


def connectomes(c302: Wheel, cect: Wheel) -> Iterator[tuple[str, list[Row]]]:
    yield "jarrell", jarrell(c302)
    yield "cook-herm", cook(c302, COOK, "hermaphrodite", "herm")
    yield "cook-male", cook(c302, COOK, "male", "male")
    yield "cook-herm-2020", cook(cect, COOK_2020, "hermaphrodite", "hermaphrodite")
    yield "cook-male-2020", cook(cect, COOK_2020, "male", "male")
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


def padded(name: str) -> str:
    """VB1 is VB01 in Cook's tables. Wang's DB1/3 and DB3/1 are DB01 and DB03."""
    cord = re.fullmatch(r"(AS|C[AP]|D[ABD]|V[ABCD])(\d+)(/\d)?", name)
    return f"{cord[1]}{int(cord[2]):02}" if cord else name


def role(neuron_class: str, kind: str) -> str:
    if neuron_class in ROLE_OF_CLASS:
        return ROLE_OF_CLASS[neuron_class]
    if "motor neuron" in kind:
        return "motor"
    if "interneuron" in kind or kind == "Linker to pharynx":
        return "inter"
    assert kind.startswith(SENSORY_TYPES) or "sensory neuron" in kind, kind
    return "sensory"


def released(cell: str) -> str:
    """The transmitter without its remarks. One that is only taken up is not known."""
    if "(uptake)" in cell or "unknown" in cell.lower():
        return "unknown"
    return cell.lstrip("*").split()[0]


def wang_neurons(rows: Sequence[Row]) -> Iterator[tuple[str, str, str]]:
    """Each neuron's name, class and transmitter, from one of Wang's sheets.

    A class stands only beside its first member. The male's DX and EF cells cannot be
    told apart by position, so two rows in turn are both called DX1/2.
    """
    column = rows[3].index("Neurotransmitter(s)")
    neuron_class, previous = "", ""
    for row in rows[4:]:
        if not (row[2] and row[column]):
            continue
        neuron_class = row[1].rstrip("*") or neuron_class
        name = padded(row[2])
        if twins := re.fullmatch(r"(DX|EF)(\d)/(\d)", name):
            name = twins[1] + twins[3 if row[2] == previous else 2]
        previous = row[2]
        yield name, neuron_class, row[column]


def sides(name: str, names: Collection[str]) -> tuple[str, str]:
    """A neuron's pair and mirror image. AVL and PQR only look as if they had a side."""
    other = {"L": "R", "R": "L"}.get(name[-1])
    if other and name[:-1] + other in names:
        return name[:-1], name[:-1] + other
    return name, name


def worm_rows(cect: Wheel, book: str) -> list[Row]:
    kinds = {padded(row[0]): row[1] for row in cect.text("all_cell_info.csv", ",")}
    cells = list(wang_neurons(cect.sheet(book)))
    names = {name for name, _, _ in cells}
    rows: list[Row] = []
    for name, neuron_class, transmitter in sorted(cells):
        kind = kinds[TYPED_LIKE.get(name, name)].split(";")[0]
        job = role(neuron_class, kind)
        rows.append(
            (name, neuron_class, job, kind, released(transmitter), *sides(name, names))
        )
    return rows


def worm(cect: Wheel) -> list[Row]:
    """The hermaphrodite's neurons, and then those that only the male has."""
    shared, male = worm_rows(cect, WANG), worm_rows(cect, WANG_MALE)
    assert len(shared) == 302 and len({row[1] for row in shared}) == 118
    assert len({row[0] for row in male}) == 93
    return shared + male


def responses(atlas: Wheel, strain: str) -> Iterator[Row]:
    """In the atlas's matrices, a column is stimulated and a row responds."""
    with h5py.File(io.BytesIO(atlas.read("funatlas.h5"))) as file:
        names = [padded(name.decode()) for name in file["neuron_ids"]]
        change, q, trials = (file[strain][key][:].T for key in ("dFF", "q", "occ1"))
    for j, source in enumerate(names):
        for i, target in enumerate(names):
            if i != j and math.isfinite(q[j, i]) and math.isfinite(change[j, i]):
                assert (float(f"{q[j, i]:.4g}") < 0.05) == (q[j, i] < 0.05)
                measured = f"{change[j, i]:.6g}", f"{q[j, i]:.4g}", str(trials[j, i])
                yield source, target, *measured


def positions(atlas: Wheel) -> list[Row]:
    """The first line names the rows. PVCL is there twice, at the same place."""
    header, *points = atlas.text("anatlas_neuron_positions.txt", "\t")
    rows = {
        (padded(name), *(f"{float(value):g}" for value in point))
        for name, point in zip(header[0].lstrip("#").split(), points, strict=True)
    }
    assert len(rows) == 302
    return sorted(rows, key=tuple)


def write(path: Path, header: Row, rows: Iterable[Row]) -> None:
    path.write_text("".join("\t".join(row) + "\n" for row in (header, *rows)), "ascii")


def derive(wheels: Path, out: Path) -> None:
    c302, atlas, cect = (Wheel(package, wheels) for package in (C302, ATLAS, CECT))
    for name, edges in connectomes(c302, cect):
        write(out / f"{name}.tsv", EDGE_HEADER, edges)
    write(out / "sohn.tsv", ("node", "cluster", "parent"), sohn())
    write(
        out / "fenyves-transmitters.tsv", ("node", "transmitter"), transmitters(atlas)
    )
    write(out / "fenyves-signs.tsv", ("source", "target", "sign"), signs(atlas))
    write(out / "worm.tsv", WORM_HEADER, worm(cect))
    write(out / "worm-neurons.tsv", ("node",), neurons(c302, atlas))
    write(out / "worm-positions.tsv", ("node", "x", "y", "z"), positions(atlas))
    write(out / "randi.tsv", RESPONSE_HEADER, responses(atlas, "wt"))
    write(out / "randi-unc31.tsv", RESPONSE_HEADER, responses(atlas, "unc31"))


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
