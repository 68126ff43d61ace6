"""A result as a Python object."""

from support.cases import compared

import propfea


def test_the_repr_is_one_short_line_with_the_main_figures_and_the_warnings():
    bronze, carbon = results = compared()
    assert len(repr(results)) < 400 and "\n" not in repr(results)
    assert repr(bronze).startswith(f"Result(material='NAB', blade_mass={bronze.blade_mass:.4g}, ")
    assert "'assumed-strength'" in repr(carbon) and "material-source" not in str(carbon)


def test_only_a_design_on_a_reduced_basis_stores_a_basis_error():
    full = compared()[0]
    assert full.basis_error is None and "basis_error" not in full.model_dump_json()
    stored = full.model_copy(update={"basis_error": 0.004}).model_dump(mode="json")
    assert stored["basis_error_of_amplification"] is None
    assert propfea.Result.model_validate(stored).basis_error == 0.004
