"""Quaycrew as users install it: from a wheel, and from a git URL, away from the checkout.

Nothing is downloaded: the new environment borrows the dependencies of the one that runs the tests.
"""

import json
import os
import site
import subprocess
import sys
import venv
from pathlib import Path

import pytest

from benchmarks import stack
from benchmarks.checker import Score

CHECKOUT = Path(__file__).resolve().parents[2]
EXAMPLE = CHECKOUT / "examples" / "one-day.json"
PACKAGES = ["cli", "explainer_worker", "gateway", "quaycrew", "shared", "solver_worker"]


def run(*command, cwd):
    kept = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith(("PYTHON", "GIT_", "QUAYCREW_"))
    }
    done = subprocess.run(command, cwd=cwd, env=kept, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def wheel(folder):
    """Built from the source archive, so that one is tried as well."""
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder / "dist", CHECKOUT, cwd=folder)
    [built] = (folder / "dist").glob("*.whl")
    return built


def git_url(folder):
    """A repository of the files as they are now, committed or not."""
    repository = folder / "quaycrew.git"
    run("git", "init", "--bare", repository, cwd=folder)
    git = ["git", "--git-dir", repository, "--work-tree", CHECKOUT]
    settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"]
    run(*git, "add", "--all", cwd=CHECKOUT)
    run(
        *git,
        *(word for setting in settings for word in ("-c", setting)),
        "commit",
        "-m",
        "As it is",
        cwd=CHECKOUT,
    )
    return f"git+{repository.as_uri()}"


@pytest.fixture(scope="module", params=[wheel, git_url])
def home(request, tmp_path_factory):
    """A virtual environment with Quaycrew in it."""
    home = tmp_path_factory.mktemp("home").resolve()
    venv.create(home, symlinks=True)
    # A folder named in a .pth file has its own .pth files left unread, so an editable checkout stays out.
    [packages] = home.glob("lib/python*/site-packages")
    (packages / "dependencies.pth").write_text("\n".join(site.getsitepackages()))
    source = request.param(tmp_path_factory.mktemp("source"))
    offline = ["--no-deps", "--no-index", "--no-build-isolation", "--no-cache-dir", "--ignore-installed"]
    run(home / "bin/python", "-m", "pip", "install", *offline, source, cwd=home)
    return home


def test_the_installed_copy_is_what_gets_imported(home):
    script = f"import json, sys; print(json.dumps([[__import__(p).__file__ for p in {PACKAGES}], sys.path]))"
    files, search_path = json.loads(run(home / "bin/python", "-c", script, cwd=home))
    assert all(Path(file).is_relative_to(home) for file in files), files
    assert CHECKOUT not in [(home / entry).resolve() for entry in search_path]


def test_every_rule_page_and_script_is_installed(home):
    [packages] = home.glob("lib/python*/site-packages")
    places = {name: name for name in PACKAGES} | {"encodings": "shared/asp/encodings"}
    wanted = [
        packages / place / file.relative_to(CHECKOUT / name)
        for name, place in places.items()
        for file in (CHECKOUT / name).rglob("[!.]*")
        if file.is_file() and file.suffix != ".pyc"
    ]
    assert wanted
    assert [file for file in wanted if not file.exists()] == []


def test_solve_works(home):
    result = json.loads(run(home / "bin/quaycrew", "solve", EXAMPLE, "--json", cwd=home))
    score = Score(json.loads(EXAMPLE.read_bytes()), result["assignments"])
    assert (score.breaches, score.open_seats) == (set(), 0)


def test_the_library_works(home):
    script = "import json, quaycrew, sys; print(quaycrew.solve(json.load(open(sys.argv[1], 'rb')))['status'])"
    assert run(home / "bin/python", "-c", script, EXAMPLE, cwd=home) == "complete\n"


def test_up_works(home, tmp_path, monkeypatch):
    monkeypatch.setattr(stack, "QUAYCREW", [str(home / "bin/quaycrew")])
    monkeypatch.setattr(stack, "ROOT", tmp_path)
    monkeypatch.delenv("PYTHONPATH", raising=False)
    with stack.Stack(tmp_path, "--demo") as running:
        client = running.client()
        assert client.run("solve", json.loads(EXAMPLE.read_bytes()))["status"] == "complete"
        page = client.get("/")
        assert (page.status_code, page.headers["Content-Type"].split(";")[0]) == (200, "text/html")
