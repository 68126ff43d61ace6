"""The job that CalculiX does, with the mesh and loads before it. Prints JSON of each stage."""

import json
import sys
import time
from pathlib import Path


def main(case_file: Path) -> None:
    seconds: dict[str, float] = {}
    start = time.perf_counter()

    def done(stage: str) -> None:
        seconds[stage] = time.perf_counter() - start - sum(seconds.values())

    import propfea
    from fea.modes import ModalBasis
    from propfea.analysis.computing import computing
    from propfea.analysis.nodal import fields_of
    from propfea.analysis.prepared import PreparedCase
    from propfea.analysis.solution import Solution
    from propfea.analysis.static.statics import LoadedModel
    from propfea.writers.vtu import write_vtu

    case = propfea.load_case(case_file)
    done("start")
    with computing(case):
        prepared, level = PreparedCase(case), case.mesh.level
        done("flow")
        model = prepared.model(prepared.catalogue.layup("NAB"), level)
        done("mesh")
        _ = model.structure.factorisation
        done("assembly and factorisation")
        loads = prepared.loaded_mesh(level, model.layup.layering).loads
        loaded = LoadedModel(model, loads[0])
        done("stress")
        basis = ModalBasis(model.structure)
        modes = basis.modes(case.modes.count)
        done("modes")
    solution = Solution(level, model, [loaded], basis, modes, [], None, None, loads)
    write_vtu(fields_of(solution), case_file.with_suffix(".vtu"))
    done("output")
    answers = [float(loaded.deflection.max()), *modes.frequencies.tolist()]
    print(json.dumps({"dofs": model.structure.dofs, "answers": answers, "stages": seconds}))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
