#!/usr/bin/env python3
"""Check that fuzzy-dl-owl2 gives fzowl's degrees on ontologies that fzowl converts to fuzzyDL.

Needs `pip install fuzzy-dl-owl2==1.0.35 pulp==3.2.1 highspy==1.10.0`. Each individual is asked
about in each class. Where fuzzyDL cannot say an axiom, the degrees are those of the converted file.
"""

import argparse
import contextlib
import json
import multiprocessing
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

# The peer makes a strict inequality hold by 0.001.
TOLERANCE = 0.002
CONFIGURATION = """[DEFAULT]
milpProvider = pulp_highs
epsilon = 0.001
maxIndividuals = -1
debugPrint = False
owlAnnotationLabel = fuzzyLabel
"""


def run(fzowl: str, *arguments: str | Path) -> Any:
    command = [fzowl, *arguments, "--quiet", "--format", "json"]
    return json.loads(
        subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout
    )


def local_name(iri: str) -> str:
    return re.split("[#/]", iri)[-1]


def degrees(
    fzowl: str, file: Path, names: dict[str, str]
) -> dict[tuple[str, str], float]:
    def name(iri: str) -> str:
        return names.get(iri, local_name(iri))

    rows = run(fzowl, "classify", file, "--all")["results"]
    return {
        (name(row["subject"]), name(row["object"])): row["degree"]
        for row in rows
        if row["kind"] == "instance"
    }


def ask_peer(file: Path) -> list[str]:
    """Runs in a process of its own, since the peer keeps state from one file to the next."""
    with contextlib.chdir(file.parent), contextlib.redirect_stdout(None):
        from fuzzy_dl_owl2.fuzzydl.parser import DLParserFast
        from fuzzy_dl_owl2.fuzzydl.util.constants import MILPProvider

        try:
            answers = DLParserFast.main(str(file), milpProvider=MILPProvider.PULP_HIGHS)
        except Exception as error:  # noqa: BLE001 - whatever it raises is its verdict
            return [f"refused: {error}".splitlines()[0]]
        return [str(answer) for answer in answers.values()]


def compare(fzowl: str, original: Path, copy: Path) -> tuple[int, int]:
    """How many degrees agree, and how many do not."""
    notes = run(fzowl, "convert", original, "-o", copy)["diagnostics"]
    is_whole = not any("is left out" in note["message"] for note in notes)
    renamings = (
        re.fullmatch("<(.*)> is written as `(.*)`", note["message"]) for note in notes
    )
    names = {found[1]: found[2] for found in renamings if found}
    stated = degrees(fzowl, original, names)
    expected = stated if is_whole else degrees(fzowl, copy, {})
    individuals, classes = (sorted({pair[side] for pair in stated}) for side in (0, 1))
    pairs = [(individual, name) for individual in individuals for name in classes]
    queries = "".join(
        f"(min-instance? {individual} {name})\n" for individual, name in pairs
    )
    copy.write_text(copy.read_text(encoding="utf-8") + queries, encoding="utf-8")
    with multiprocessing.Pool(1) as pool:
        answers = pool.apply(ask_peer, [copy])
    if len(answers) != len(pairs):
        print(f"{original}: {answers[:1]}")
        return 0, len(pairs)
    failed = 0
    for pair, answer in zip(pairs, answers, strict=True):
        ours = expected.get(pair, 0.0)
        if (
            not re.fullmatch("[-+.e0-9]+", answer)
            or abs(float(answer) - ours) > TOLERANCE
        ):
            failed += 1
            print(
                f"{original}: {pair[0]} in {pair[1]} is {ours}, but the peer says {answer}"
            )
    return len(pairs) - failed, failed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, help="OWL ontologies")
    parser.add_argument("--fzowl", default="target/release/fzowl", help="the binary")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "CONFIG.ini").write_text(CONFIGURATION)
        copy = Path(scratch, "copy.fdl")
        counts = [compare(arguments.fzowl, file, copy) for file in arguments.files]
    passed, failed = (sum(column) for column in zip(*counts, strict=True))
    print(f"{passed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
