"""The search for the top of a hill."""

import pytest

from rotor_core.studies.pattern_search import pattern_search


@pytest.mark.parametrize(("limit", "top"), [(60, (20, 14)), (10, (10, 7))])
def test_it_follows_a_narrow_ridge_to_its_top_or_to_a_bound(limit, top):
    def ridge(x, y):
        return -((x - 20) ** 2) - 300 * (y - 0.7 * x) ** 2

    found = pattern_search(ridge, start=[0, 0], reach=[1, 1], bounds=[(-60, limit), (-60, 60)])
    assert found == pytest.approx(top, abs=1e-5)


def test_it_stays_where_it_is_on_a_plateau():
    assert pattern_search(lambda x: 1 + 1e-16 * x, start=[3], reach=[2], bounds=[(-9, 9)]) == [3]


def test_rounding_does_not_move_it_along_a_level_ridge():
    def ridge(x, y):
        return (2 - (y - 1.234) ** 2) * (1 + 1e-15 * x)

    x, y = pattern_search(ridge, start=[3, 0], reach=[1, 1], bounds=[(-9, 9)] * 2)
    assert (x, y) == (3, pytest.approx(1.234, abs=1e-6))
