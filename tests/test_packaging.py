"""A built wheel works away from the checkout."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from symmalaria.formats.bundled import bundled

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """Return a folder that holds the wheel's files, as an installer lays them out."""
    builders = pytest.importorskip("hatchling.builders.wheel")
    folder = tmp_path_factory.mktemp("wheel")
    (wheel,) = builders.WheelBuilder(str(ROOT)).build(directory=str(folder), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(folder / "site")
    return folder / "site"


def test_the_wheel_holds_every_derivation_and_template(site):
    package = site / "symmalaria"
    assert {path.stem for path in (package / "derivations").rglob("*.yaml")} == set(bundled())
    templates = [path for path in (ROOT / "symmalaria/reporting/templates").rglob("*") if path.is_file()]
    assert templates
    assert all((site / path.relative_to(ROOT)).is_file() for path in templates)


def test_the_wheel_says_that_it_is_typed(site):
    assert (site / "symmalaria/py.typed").is_file()


def test_the_installed_package_finds_its_own_derivations(site, tmp_path):
    script = "from symmalaria.formats.bundled import papers; print(*papers(), sep='\\n')"
    options = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(site)}, "text": True}
    papers = subprocess.check_output([sys.executable, "-c", script], **options).splitlines()
    assert [Path(paper).parent for paper in papers] == [site.resolve() / "symmalaria/derivations"] * 5
    subprocess.check_output([sys.executable, "-m", "symmalaria", "report", "sir", "--out", "out"], **options)
    assert "SIR" in (tmp_path / "out/sir.md").read_text("utf-8")
    assert "established  R0" in subprocess.check_output(
        [sys.executable, "-I", "out/sir-verify.py"], **options
    )
