"""The batched assembly against scikit-fem's plain forms, and against a manufactured solution."""

from dataclasses import replace

import numpy as np
import pytest
from skfem import Basis, BilinearForm, ElementTetP2, ElementVector, MeshTet2
from skfem.helpers import dot, grad

from fea.assembly import MASS_ORDER, STIFFNESS_ORDER, Assembler
from fea.benchmarks.blocks import block
from fea.meshing.blade import mesh_blade
from fea.model import clamped_model
from fea.structure import Structure
from geometry.fillet import with_fillet
from geometry.mau import mau_blade
from materials.layup import Layup
from materials.library import BUILT_IN
from materials.voigt import INDEX, strain_from_gradient


def tensor_of(elasticity):
    return elasticity[..., INDEX[:, :, None, None], INDEX]


@pytest.mark.parametrize("direction", [None, (1, 2, 3)], ids=["at each point", "in each cell"])
def test_stiffness_and_mass_equal_the_plain_forms_to_round_off(direction):
    meshed = mesh_blade(with_fillet(mau_blade(1, 4, 1, 0.5)), -2)
    layup = replace(Layup.of(BUILT_IN["CFRP"]), fibre_direction=direction)
    structure = clamped_model(meshed, Assembler(meshed.mesh), layup).structure
    mesh = MeshTet2(meshed.mesh.nodes.T.copy(), meshed.mesh.cells.T.copy())
    tensor = tensor_of(structure.elasticity).reshape(len(meshed.mesh.cells), -1, 3, 3, 3, 3)
    forms = {
        STIFFNESS_ORDER: lambda u, v, _: np.einsum(
            "cqijkl,ijcq,klcq->cq", tensor, grad(u), grad(v)
        ),
        MASS_ORDER: lambda u, v, _: 1600 * dot(u, v),
    }
    vectors = np.random.default_rng(1).standard_normal((len(meshed.mesh.nodes), 3))
    ours = structure.stiffness @ vectors.ravel(), structure.inertia(vectors).ravel()
    for (order, form), product in zip(forms.items(), ours, strict=True):
        basis = Basis(mesh, ElementVector(ElementTetP2()), intorder=order)
        theirs = np.empty(vectors.size, int)
        theirs[3 * meshed.mesh.cells[..., None] + np.arange(3)] = basis.element_dofs.T.reshape(
            -1, 10, 3
        )
        plain = BilinearForm(form).assemble(basis)[theirs][:, theirs] @ vectors.ravel()
        assert np.abs(product - plain).max() < 1e-11 * np.abs(plain).max()


def test_a_manufactured_anisotropic_solution_converges_at_the_theoretical_rates():
    """Third order in displacement and second in stress, on curved cells with all 21 constants."""
    root = np.random.default_rng(2).standard_normal((6, 6))
    elasticity = root @ root.T + 6 * np.eye(6)
    amplitude, wave = np.array([1, -2, 1.5]), np.array([2, 1.3, -1.7])

    def bent(u, v, w):
        return np.stack([u + 0.1 * np.sin(2 * v), v + 0.1 * w**2, w * (1 + 0.2 * u)], axis=-1)

    def errors(count):
        cube = block(bent, count, count, count)
        mesh, assembler = cube.slab.mesh, Assembler(cube.slab.mesh)
        phase, cells = mesh.nodes @ wave, len(mesh.cells)
        held = np.isin(np.arange(len(phase)), mesh.skin)[:, None].repeat(3, axis=1)
        structure = Structure(assembler, np.tile(elasticity, (cells, 1, 1)), np.ones(cells), held)
        exact = np.outer(np.sin(phase), amplitude)
        body = np.einsum("ijkl,j,k,l->i", tensor_of(elasticity), wave, amplitude, wave)
        edge = (structure.stiffness @ (exact * held).ravel()).reshape(-1, 3)
        forces = structure.inertia(np.outer(np.sin(phase), body)) - edge
        found = structure.solve(forces).displacement + exact * held
        stress = np.cos(phase)[:, None] * (
            elasticity @ strain_from_gradient(np.outer(amplitude, wave))
        )
        miss = structure.cell_stress(found) - stress[mesh.cells]
        return np.sqrt([np.mean((found - exact)[~held] ** 2), np.mean(miss**2)])

    displacement_rate, stress_rate = np.log2(errors(4) / errors(8))
    assert displacement_rate > 2.8
    assert stress_rate == pytest.approx(2, abs=0.15)
