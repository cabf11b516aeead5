"""Writes EEGLAB datasets into a folder as MATLAB 7.3 lays them out, with the real HDF5 library."""

import itertools
import sys
from pathlib import Path

import h5py
import numpy as np

NUMBERS = itertools.count()


def store(group, name, value, **layout):
    if isinstance(value, dict):  # A struct. If its fields are lists, it is an array of structs.
        node, kind = group.create_group(name), "struct"
        for field, values in value.items():
            if isinstance(values, list):
                node[field] = np.array([[hidden(group.file, each)] for each in values], h5py.ref_dtype)
            else:
                store(node, field, values, **(layout if field == "data" else {}))
    elif value is None:
        node, kind = group.create_dataset(name, data=np.zeros(2, "u8")), "double"
        node.attrs["MATLAB_empty"] = np.uint8(1)
    elif isinstance(value, str):
        node, kind = group.create_dataset(name, data=np.frombuffer(value.encode("utf-16-le"), "u2")[:, None]), "char"
    elif isinstance(value, tuple):
        node, kind = group.create_dataset(name, data=[[hidden(group.file, value[0])]], dtype=h5py.ref_dtype), "cell"
    else:
        array = value.T if isinstance(value, np.ndarray) else np.array([[value]], float)
        node, kind = group.create_dataset(name, data=array, **layout), {4: "single", 8: "double"}[array.itemsize]
    node.attrs["MATLAB_class"] = np.bytes_(kind)
    return node


def hidden(file, value):
    return store(file.require_group("#refs#"), str(next(NUMBERS)), value).ref


def save(name, variables, **layout):
    path = Path(sys.argv[1], name + ".set")
    with h5py.File(path, "w", userblock_size=512) as file:
        for variable, value in variables.items():
            store(file, variable, value, **(layout if variable in ("EEG", "data") else {}))
    with open(path, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


samples = (1000 * np.arange(3)[:, None] + np.arange(200)).astype("f4")
EEG = {
    "nbchan": 3,
    "pnts": 200,
    "trials": 1,
    "srate": 100,
    "xmin": 0,
    "data": samples,
    "chanlocs": {"labels": ["Fp1", "Öz", "X1"], "type": [None, "EEG", "EOG"]},
    "event": {"type": [("gö",), "boundary", 7], "latency": [11, 100.5, 151], "duration": [50, 999, None]},
}
save("struct", {"EEG": EEG}, chunks=(64, 2), compression="gzip")
save("loose", EEG | {"data": samples.astype("f8")})
save("two-files", {"EEG": EEG | {"data": "two-files.fdt"}})
samples.T.tofile(Path(sys.argv[1], "two-files.fdt"))
epochs = EEG | {"pnts": 50, "trials": 4, "data": samples.reshape((3, 50, 4), order="F"), "event": None}
save("epochs", epochs, chunks=(3, 16, 2), compression="gzip")
save("one-event", EEG | {"event": {"type": "go", "latency": 11}})
save("long", EEG | {"pnts": 30_000, "data": np.tile(samples, 150)})
