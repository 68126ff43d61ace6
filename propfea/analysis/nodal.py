"""A solution's fields, named with their units."""

from collections.abc import Mapping, Sequence

import numpy as np

from fea.plies.built import BuiltBody
from materials.elastic import Orthotropic
from propfea.analysis.dynamic.modes import NaturalModes
from propfea.analysis.static.statics import LoadedModel
from propfea.results.fields import ENVELOPE, Fields, load_prefixes

_ENVELOPES = {
    "deflection_m": np.max,
    "von_mises_Pa": np.max,
    "max_principal_Pa": np.max,
    "min_principal_Pa": np.min,
    "failure_index": np.max,
}


def fields_of(
    solved: Sequence[LoadedModel], natural: NaturalModes, more: Mapping[str, np.ndarray]
) -> Fields:
    model, mesh = solved[0].model, solved[0].model.meshed.mesh
    nodes, zones = mesh.stress_nodes.nodes, mesh.stress_nodes.zones
    each = [_of_load(loaded) for loaded in solved]
    prefixes = load_prefixes([loaded.load.condition.name for loaded in solved])
    arrays = {
        prefix + name: values
        for prefix, own in zip(prefixes, each, strict=True)
        for name, values in own.items()
    }
    for name, worst in _ENVELOPES.items() if len(each) > 1 else ():
        arrays[ENVELOPE + name] = worst([own[name] for own in each], axis=0)
    if len(each) > 1:
        keys = ([own[name] for own in each] for name in ("von_mises_Pa", "failure_index"))
        arrays["governing_load"] = np.lexsort(tuple(keys), axis=0)[-1]

    arrays |= more

    body, regions = model.body, model.regions
    fibres = np.array([ply.axes[0] * isinstance(ply.solid, Orthotropic) for ply in body.kinds])
    arrays["fibre_direction"] = np.einsum("ni,nij->nj", fibres[body.shown_kinds], model.stress_axes)
    arrays["region"] = regions.root + 2 * regions.joint
    if isinstance(body, BuiltBody):
        counts = body.columns.ply_counts()
        arrays["ply_count"] = np.pad(counts, (0, len(nodes) - len(counts)))
    for medium, modes in ("dry", natural.dry), ("wet", natural.wet):
        for number, shape in enumerate(np.moveaxis(modes.shapes, 2, 0) if modes else (), 1):
            arrays[f"{medium}_mode_{number}"] = shape[nodes].astype(np.float32)
    s, x, depth = np.nan_to_num(model.meshed.coordinates[nodes].T, nan=-1)
    arrays |= {"chord_fraction": s, "radius_ratio": x, "thickness_fraction": depth, "zone": zones}
    fields, main = Fields(mesh.nodes[nodes], mesh.stress_nodes.cells, arrays), solved[0]
    return fields.turned(main.load.condition.turn) if main.load.condition.pitch_setting else fields


def _of_load(loaded: LoadedModel) -> dict[str, np.ndarray]:
    return {
        "displacement_m": loaded.static.displacement[loaded.stress_nodes.nodes],
        "deflection_m": loaded.deflection,
        "pressure_Pa": loaded.load.pressure[loaded.stress_nodes.nodes],
        "stress_Pa": loaded.stress_in_space,
        "von_mises_Pa": loaded.von_mises,
        "max_principal_Pa": loaded.principal[:, 0],
        "min_principal_Pa": loaded.principal[:, 2],
        "failure_index": 1 / loaded.ratios,
    }
