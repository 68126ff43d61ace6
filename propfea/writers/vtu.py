"""Fields in VTK's unstructured-grid format, which ParaView and pyvista open."""

import re
from pathlib import Path

import meshio

from propfea.results.fields import Fields

_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write_vtu(fields: Fields, path: Path) -> None:
    arrays = {_attribute(name): values for name, values in fields.items()}
    mesh = meshio.Mesh(fields.points, [("tetra10", fields.cells)], point_data=arrays)
    meshio.vtu.write(path, mesh, compression=None)
    if fields.origins:  # meshio reads field data, but writes none
        entries = "".join(
            f'<DataArray type="Int64" Name="{_attribute(name)}" NumberOfTuples="1" '
            f'format="ascii">{load}</DataArray>\n'
            for name, (load,) in fields.field_data().items()
        )
        grid, added = b"<UnstructuredGrid>", f"\n<FieldData>\n{entries}</FieldData>".encode()
        path.write_bytes(path.read_bytes().replace(grid, grid + added, 1))


def _attribute(name: str) -> str:
    """In ASCII, with XML's references for all else, which readers turn back into the name.

    meshio escapes nothing, and writes in the system's code page though its XML is read as UTF-8.
    """
    return re.sub(r"""[^ -~]|[&<>"']""", lambda c: f"&#{ord(c[0])};", _NOT_XML.sub(" ", name))
