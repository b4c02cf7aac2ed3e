import pytest

from tests.full_programme import full_programme


@pytest.fixture
def conference(make_conference):
    return make_conference(full_programme(), "otters")
