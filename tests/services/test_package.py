import json
import os
import site as python_site
import subprocess
import sys
import sysconfig
from dataclasses import replace
from pathlib import Path

import pytest

from conference.formats.folder.writer import folder_zip
from scheduling.programme import Round
from tests.services.servers import listening
from tests.support import ROOT, small_programme, wait_for


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The checkout as it stands, committed or not, in a repository of its own."""
    copy = tmp_path_factory.mktemp("repository")
    run("git", "init", "--quiet", copy)
    git = ("git", "--git-dir", copy / ".git", "--work-tree")
    run(*git, ROOT, "add", "--all", cwd=ROOT)
    run(*git, copy, "-c", "user.name=Test", "-c", "user.email=test@example.org", "commit", "--quiet", "-m", "Copy")
    run(*git, copy, "checkout", "--quiet", ".", cwd=copy)
    return copy


# Each installation compiles the search loops afresh, and the timetable's take half a minute.
@pytest.mark.parametrize(("way", "job"), [("wheel", "timetable"), ("git", "groups")])
def test_an_installed_slotwise_serves_and_solves_outside_the_checkout(way, job, repository, install, tmp_path):
    source = f"git+file://{repository}"
    if way == "wheel":
        run(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path / "dist", repository)
        (source,) = (tmp_path / "dist").glob("*.whl")
    # The dependencies are borrowed from this environment, whose own link to the checkout stays behind.
    venv = tmp_path / "venv"
    run(sys.executable, "-m", "venv", "--without-pip", venv)
    packages = Path(sysconfig.get_path("purelib", vars={"base": str(venv)}))
    (packages / "borrowed.pth").write_text("\n".join(python_site.getsitepackages()))
    pip = (venv / "bin/python", "-m", "pip", "install", "--no-deps", "--no-build-isolation", "--ignore-installed")
    run(*pip, source, cwd=tmp_path)
    assert str(venv) in run(venv / "bin/python", "-c", "import conference; print(conference.__file__)", cwd=tmp_path)

    site = install()
    env = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"} | site.env
    (tmp_path / "otters.zip").write_bytes(folder_zip(replace(small_programme(), rounds=(Round("1", 2),))))
    slotwise = venv / "bin/slotwise"
    run(slotwise, "solve", "otters.zip", "--job", job, "--out", "answer", cwd=tmp_path, env=env)
    assert json.loads((tmp_path / "answer/report.json").read_text())["status"] in ("optimal", "feasible")
    assert len((tmp_path / f"answer/{job}.csv").read_text().splitlines()) == 5

    site.processes.append(subprocess.Popen([slotwise, "serve"], cwd=tmp_path, env=env, start_new_session=True))
    wait_for(lambda: listening(site.port))
    assert "Sign in" in site.http.get(f"{site.url}/").text
    assert "--accent" in site.http.get(f"{site.url}/assets/site.css").text
    assert "<svg" in site.http.get(f"{site.url}/static/icon.svg").text
