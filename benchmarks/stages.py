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
    from propfea.analysis.computing import computing
    from propfea.analysis.dynamic.modes import find_modes
    from propfea.analysis.nodal import fields_of
    from propfea.analysis.prepared import PreparedCase
    from propfea.analysis.static.statics import find_stresses
    from propfea.case.layups import Catalogue
    from propfea.writers.vtu import write_vtu

    case = propfea.load_case(case_file)
    done("start")
    with computing(case):
        prepared, layup = PreparedCase(case), Catalogue(case).layup("NAB")
        conditions = prepared.find_loads(subject := prepared.loft())
        done("flow")
        mesh = prepared.mesh(subject, case.mesh.level, layup.layering)
        model, load = prepared.fill(mesh, layup), prepared.load(mesh, conditions)[0]
        done("mesh")
        model.structure.factorise()
        done("assembly and factorisation")
        loaded = find_stresses(model, load, load.solve(model.structure))
        done("stress")
        modes = find_modes(model, [], case.modes.count)
        done("modes")
    write_vtu(fields_of([loaded], modes, {}), case_file.with_suffix(".vtu"))
    done("output")
    answers = [float(loaded.deflection.max()), *modes.dry.frequencies.tolist()]
    print(json.dumps({"dofs": model.structure.dofs, "answers": answers, "stages": seconds}))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
