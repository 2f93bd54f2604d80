"""Writes networks with NumPy, SciPy and h5py, into the present folder.

Each file in same/ holds the network of same.csv, and each in named/ that of named.csv.
"""

import bz2
import io
import os
import struct
import zipfile
import zlib

import h5py
import numpy as np
import scipy.io
from scipy import sparse

random = np.random.default_rng(1)
W = random.integers(1, 100, (6, 6)) * (random.random((6, 6)) < 0.5)
W[5, :] = W[:, 5] = 0  # a lone node
NAMES = ["AVAL", "AVBL", "DA01", "Région 4", "x", "lone"]
SMALL = np.array([[0.0, 2], [3, 0]])


def save_npy(path, array, **options):
    with open(path, "wb") as file:
        np.lib.format.write_array(file, np.asanyarray(array), **options)


def add_hdf5(group, name, value):
    """Adds a variable as 'save -v7.3' does."""
    if isinstance(value, dict):
        item, kind = group.create_group(name), "struct"
        for field, content in value.items():
            add_hdf5(item, field, content)
        fields = cells([np.array(list(field), "S1") for field in value])
        item.attrs.create("MATLAB_fields", fields, dtype=h5py.vlen_dtype("S1"))
    elif sparse.issparse(value):
        item, kind, value = group.create_group(name), "double", value.tocsc()
        item["data"] = value.data.astype(float)
        item["ir"], item["jc"] = value.indices.astype("u8"), value.indptr.astype("u8")
        item.attrs["MATLAB_sparse"] = np.uint64(value.shape[0])
    elif isinstance(value, str):
        units = np.frombuffer(value.encode("utf-16-le"), "u2")
        item, kind = group.create_dataset(name, data=units[:, None]), "char"
    elif isinstance(value, list):
        store = group.file.require_group("#refs#")
        places = [add_hdf5(store, str(len(store)), cell).ref for cell in value]
        item, kind = (
            group.create_dataset(name, data=[places], dtype=h5py.ref_dtype),
            "cell",
        )
    else:
        item, kind = (
            group.create_dataset(name, data=value.T * 1.0, compression="gzip"),
            "double",
        )
    item.attrs["MATLAB_class"] = np.bytes_(kind)
    return item


def save_hdf5_mat(path, variables, change=lambda file: None):
    with h5py.File(path, "w", userblock_size=512) as file:
        for name, value in variables.items():
            add_hdf5(file, name, value)
        change(file)
    with open(path, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\0\2IM")


def cells(items):
    array = np.empty(len(items), object)
    for i, item in enumerate(items):
        array[i] = item
    return array


def write_numpy():
    for kind in ["u1", "i2", ">i4", "u8", "f2", ">f4", "f8", ">f8", "g"]:
        save_npy(f"same/{kind.replace('>', 'big-')}.npy", W.astype(kind))
    save_npy("same/fortran.npy", np.asfortranarray(W))
    save_npy("same/version-3.npy", W, version=(3, 0))
    save_npy("same/one-layer.npy", W[None])
    save_npy("same/nan.npy", np.where(W, W, np.nan))
    np.savez_compressed("same/positions.npz", W=W, xyz=random.random((6, 3)), seed=1)
    for layout in ["csr", "csc", "coo", "dia"]:
        sparse.save_npz(f"same/{layout}.npz", sparse.coo_matrix(W).asformat(layout))
    sparse.save_npz("same/bsr.npz", sparse.bsr_matrix(W, blocksize=(2, 3)))
    rows, columns = np.tile(W.nonzero(), 2)
    halves = sparse.coo_matrix((W[rows, columns] / 2, (rows, columns)), W.shape)
    sparse.save_npz("same/repeats.npz", halves)
    scipy.io.mmwrite("same/repeats.mtx", halves)
    scipy.io.mmwrite("same/dense.mtx", W)
    np.savez("named/labels.npz", side=list("LRLRLR"), W=W, labels=NAMES)
    np.savez("sides.npz", W=np.diag([2, 3]), columns=["b", "a"], rows=["a", "b"])

    save_npy("names.npy", NAMES)
    save_npy("truth.npy", SMALL > 0)
    save_npy("stack.npy", [SMALL, 2 * SMALL, 3 * SMALL])
    save_npy("pairs.npy", [[7, 8], [8, 9], [9, 7], [720575940600000001, 7]])
    save_npy(
        "records.npy",
        np.array([(4, "b", "a")], [("n", "i4"), ("post", "U3"), ("pre", "S2")]),
    )
    np.savez("columns.npz", source=[1, 2], target=[2, 3], weight=[0.5, 4])
    np.savez(
        "edge-index.npz", edge_index=[[1, 2, 3, 4], [2, 3, 4, 1]], weight=[5, 6, 7, 8]
    )
    np.savez("two.npz", chemical=SMALL, gaps=np.array([[0, 1], [1, 0]]))
    np.savez("brain.npz", weights=SMALL, tract_lengths=SMALL, centres=np.ones((2, 3)))
    np.savez("rival.npz", affine=np.eye(4), edges=np.ones((9, 2)))
    np.savez("pickled-names.npz", W=SMALL, names=cells("ab"))
    np.savez("complex-rival.npz", W=SMALL * 1j, distance=SMALL)
    save_npy("complex.npy", SMALL * 1j)
    save_npy("infinite.npy", [[0, np.inf], [1, 0]])
    save_npy("vector.npy", [1, 2, 3])


class Trap:
    def __reduce__(self):
        return os.mkdir, ("unpickled",)


def npy_header(shape):
    header = io.BytesIO()
    fields = {"descr": "<f8", "fortran_order": False, "shape": shape}
    np.lib.format.write_array_header_1_0(header, fields)
    return header.getvalue()


def write(path, content):
    with open(path, "wb") as file:
        file.write(content)


def write_bad_numpy():
    save_npy("pickle.npy", cells([Trap()]))
    write("huge.npy", npy_header((10**9, 10**9)))
    write("overflowing.npy", npy_header((2**63, 2**63)))
    write("short.npy", npy_header((3000, 3000)) + bytes(80))
    parts = {
        "format": "csr",
        "data": [1],
        "indices": [0],
        "indptr": [0, 1, 1],
        "shape": [2, 2],
    }
    np.savez("outside.npz", **parts | {"indices": [2]})
    np.savez("backwards.npz", **parts | {"indptr": [0, 1, 0]})
    np.savez("vast.npz", format="coo", data=[1], row=[0], col=[0], shape=[2**40, 2**40])
    with zipfile.ZipFile("bomb.zip", "w") as archive:
        archive.writestr("a.csv", "a,b\n")
        archive.fp.seek(22)  # the size, in the first header
        archive.fp.write(struct.pack("<I", 2**31))
    write("bomb.bz2", bz2.compress(bytes(2**20)) * 4000)


def write_matlab():
    savemat = scipy.io.savemat
    for name, matrix in [("dense", W * 1.0), ("sparse", sparse.csc_matrix(W * 1.0))]:
        savemat(f"same/{name}-4.mat", {"W": matrix}, format="4")
        savemat(f"same/{name}-6.mat", {"W": matrix})
        savemat(f"same/{name}-7.mat", {"W": matrix, "n": 6}, do_compression=True)
        save_hdf5_mat(f"same/{name}-7.3.mat", {"W": matrix})
    savemat("same/int16.mat", {"W": W.astype("i2")})
    savemat("named/cells.mat", {"W": W, "Names": cells(NAMES)}, do_compression=True)
    savemat("named/characters.mat", {"W": W, "Names": NAMES})
    savemat("named/structure.mat", {"net": {"W": W, "labels": cells(NAMES)}})
    save_hdf5_mat("named/structure-7.3.mat", {"net": {"W": W, "labels": NAMES}})

    savemat("names.mat", {"labels": cells(NAMES), "n": 6})
    savemat("truth.mat", {"W": sparse.csc_matrix(SMALL > 0)})
    savemat("stack.mat", {"sc": np.dstack([SMALL, 2 * SMALL, 3 * SMALL])})
    savemat("table.mat", {"t": np.array([["pre", "post", "n"], ["a", "b", 4]], object)})
    subjects = np.empty(2, [("W", object), ("names", object)])
    subjects[0], subjects[1] = (SMALL, cells("ab")), (2 * SMALL, cells("cd"))
    savemat("subjects.mat", {"s": subjects})
    graph = scipy.io.matlab.MatlabObject(subjects, "digraph")
    savemat("object.mat", {"G": graph})
    savemat("beside-object.mat", {"s": {"G": graph, "W": SMALL}}, do_compression=True)


def write_bad_matlab():
    with open("same/dense-6.mat", "rb") as file:
        header, variable = file.read(128), file.read()
    for name, size in [("larger", 7), ("huge", 2**31 - 1)]:
        lie = variable.replace(struct.pack("ii", 6, 6), struct.pack("ii", size, size))
        write(f"{name}.mat", header + lie)
    for name, packed in [
        ("checksum", zlib.compress(variable)[:-4] + bytes(4)),
        ("bomb", zlib.compress(struct.pack("II", 14, 2**32 - 8) + bytes(9999))),
    ]:
        write(f"{name}.mat", header + struct.pack("II", 15, len(packed)) + packed)

    def add_double(file, shape, **options):
        item = file.create_dataset("W", shape, "f8", **options)
        item.attrs["MATLAB_class"] = np.bytes_("double")

    save_hdf5_mat(
        "huge-7.3.mat", {}, lambda file: add_double(file, (10**6, 10**6), chunks=True)
    )
    write("other-file", SMALL.tobytes())
    elsewhere = [("other-file", 0, SMALL.nbytes)]
    save_hdf5_mat(
        "link-7.3.mat", {}, lambda file: add_double(file, (2, 2), external=elsewhere)
    )


os.mkdir("same")
os.mkdir("named")
np.savetxt("same.csv", W, "%d", ",")
np.savetxt(
    "named.csv", W, "%d", ",", header=",".join(NAMES), comments="", encoding="utf-8"
)
write_numpy()
write_bad_numpy()
write_matlab()
write_bad_matlab()
