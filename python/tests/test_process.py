"""Threads, signals, forks and the command."""

import multiprocessing
import shutil
import subprocess
import sys
import sysconfig
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from conftest import ROOT, TOWN

import fzowl

# Only a test that hangs reaches it.
PATIENCE = 300

# Thirty pigeons have no hole of their own among 29, which no search by cases lives to
# show. The timer can only fire if the GIL is released, and `add` waits for the search.
INTERRUPTED = """
import signal, threading, fzowl
pigeons, holes = range(30), range(29)
text = ["(define-fuzzy-logic classical) (instance a Bird)"]
text += [f"(implies Nest (or {' '.join(f'P{p}H{h}' for h in holes)}))" for p in pigeons]
text += [f"(disjoint {' '.join(f'P{p}H{h}' for p in pigeons)})" for h in holes]
birds = fzowl.loads(" ".join(text))
threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
try:
    birds.degree("a", "not Nest")
except KeyboardInterrupt:
    birds.add("b", Bird=1)
    print(birds.instances_of("Bird"))
"""


def run(*arguments: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        arguments, capture_output=True, encoding="utf-8", timeout=PATIENCE, check=False
    )


def test_ctrl_c_stops_a_search_and_leaves_the_ontology_usable() -> None:
    assert run(sys.executable, "-c", INTERRUPTED).stdout == "{'a': 1.0, 'b': 1.0}\n"


def test_threads_with_small_stacks_share_an_ontology(town: fzowl.Ontology) -> None:
    deep = "Cheap and (Handy or (" * 60 + "Cheap" + "))" * 60

    def visit(price: int) -> tuple[float, float]:
        name = f"inn{price}"
        town.add(name, price=price)
        return town.degree(name, deep), town.instances_of("Cheap")[name]

    usual = threading.stack_size(256 << 10)
    try:
        with ThreadPoolExecutor(4) as pool:
            found = list(pool.map(visit, range(60, 100)))
    finally:
        threading.stack_size(usual)
    assert found == [((160 - price) / 100,) * 2 for price in range(60, 100)]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks by default")
@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_forked_process_needs_none_of_the_parent_s_threads() -> None:
    inns = "".join(f":inn{number} :price 110 .\n" for number in range(100))
    town = fzowl.loads(TOWN + inns)
    assert len(town.instances_of("Cheap")) == 102
    child = multiprocessing.get_context("fork").Process(
        target=lambda: sys.exit(len(town.instances_of("Hotel"))), daemon=True
    )
    child.start()
    child.join(PATIENCE)
    assert child.exitcode == 102


def test_the_wheel_has_the_command() -> None:
    command = shutil.which("fzowl", path=sysconfig.get_path("scripts"))
    assert command
    model, table = (str(ROOT / f"ontologies/hotels.{it}") for it in ("ttl", "csv"))
    scored = run(command, "score", model, table, "--class", "GoodDeal")
    assert (scored.returncode, scored.stdout.split()[-1]) == (0, "Duomo,120,,0.2,0.4")
    assert run(command, "--version").stdout == f"fzowl {fzowl.__version__}\n"
    assert run(command, "query", model, "--class", "Dear").returncode == 2
    assert "Usage: fzowl" in run(sys.executable, "-m", "fzowl").stderr


def test_importing_it_imports_no_optional_library() -> None:
    code = "import sys, fzowl; print({'pandas', 'polars', 'rdflib'} & set(sys.modules))"
    assert run(sys.executable, "-c", code).stdout == "set()\n"
