"""Floating-point faults fail a test, and property tests draw the same cases on every run."""

import numpy as np
import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=100)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _floating_point_faults_raise():
    with np.errstate(divide="raise", invalid="raise", over="raise"):
        yield
