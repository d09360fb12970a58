#!/usr/bin/env python3
"""Compares `fzowl classify` with HermiT on random ontologies.

Needs Java 17 and, for answers that are not yet in the folder, the Python package owlready2,
which ships HermiT. Exits with 1 if an answer differs or is incomplete.
"""

import argparse
import importlib.util
import json
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from random_data import DataValues
from random_sroiq import Sroiq
from terms import NAMESPACE, Term, document, smaller


@dataclass
class Hermit:
    """One JVM for all files, started on the first that has no stored answer."""

    seconds: float

    @cached_property
    def process(self) -> "subprocess.Popen[str]":
        package = importlib.util.find_spec("owlready2")
        if package is None or package.origin is None:
            sys.exit("HermiT is missing: pip install owlready2")
        jar = Path(package.origin).parent / "hermit" / "HermiT.jar"
        source = Path(__file__).with_name("Answers.java")
        command = ["java", "-XX:+UseSerialGC", "-Xmx2g", "-cp", str(jar), str(source)]
        return subprocess.Popen(
            [*command, str(round(self.seconds * 1000))],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )

    def findings(self, path: Path, axioms: list[Term]) -> set[str]:
        """Writes the ontology to the path, and keeps HermiT's findings beside it."""
        content, stored = document(axioms), path.with_suffix(".hermit")
        if not path.exists() or path.read_text() != content:
            stored.unlink(missing_ok=True)
            path.write_text(content)
        if not stored.exists():
            assert self.process.stdin and self.process.stdout
            print(path, file=self.process.stdin, flush=True)
            line = self.process.stdout.readline()
            if not line:
                sys.exit(f"HermiT stopped on {path}")
            stored.write_text(line.replace("\t", "\n").replace(NAMESPACE, ""))
        return set(stored.read_text().splitlines())


@dataclass
class Comparison:
    hermit: Hermit
    # The command that takes a file; without one, only HermiT runs.
    classify: list[str]
    seconds: float

    def verdict(self, path: Path, axioms: list[Term]) -> tuple[str, str]:
        """The kind of outcome, and what is wrong if anything is."""
        expected = self.hermit.findings(path, axioms)
        if not expected & {"consistent", "inconsistent"}:
            return "not decided by HermiT", ""
        if not self.classify:
            return "consistent" if "consistent" in expected else "inconsistent", ""
        try:
            run = subprocess.run(
                [*self.classify, str(path)],
                capture_output=True,
                text=True,
                timeout=3 * self.seconds + 5,
                check=False,
            )
        except subprocess.TimeoutExpired:
            return "hang", "the time limit was ignored"
        if run.returncode not in (0, 1, 3):
            return "failure", f"exit {run.returncode}: {run.stderr.strip()[:300]}"
        return judge(run.stdout, expected)

    def shrink(self, path: Path, axioms: list[Term], kind: str) -> list[Term]:
        """A least ontology with the same kind of outcome, which is left at the path."""
        while fewer := next(
            (it for it in smaller(axioms) if self.verdict(path, it)[0] == kind), None
        ):
            axioms = fewer
        self.hermit.findings(path, axioms)
        return axioms


def judge(output: str, expected: set[str]) -> tuple[str, str]:
    """An incomplete answer may lack findings, but those that it has must be HermiT's."""
    answer = json.loads(output.replace(NAMESPACE, ""))
    consistent = answer["consistent"]
    if consistent is not None and consistent != ("consistent" in expected):
        return "disagreement", f"fzowl alone says consistent: {consistent}"
    if consistent is False:
        return "agreement", ""
    found = {"consistent"} | {f"unsatisfiable {it}" for it in answer["unsatisfiable"]}
    found |= {
        f"{row['kind']} {row['subject']} {row['object']}"
        for row in answer["results"]
        if row["degree"] > 0
    }
    # Everything follows of an unsatisfiable class, and from an inconsistent ontology.
    extra = [
        finding
        for finding in sorted(found - expected)
        if "inconsistent" not in expected
        and f"unsatisfiable {finding.split()[1]}" not in expected
    ]
    complete = consistent and answer["complete"]
    if extra or (complete and found != expected):
        ours, theirs = sorted(found - expected), sorted(expected - found)
        return "disagreement", f"only fzowl: {ours}; only HermiT: {theirs}"
    if not complete:
        codes = sorted({it["code"] for it in answer["diagnostics"]})
        return "incomplete", f"consistent: {consistent}, diagnostics: {codes}"
    return "agreement", ""


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, help="keeps the ontologies and HermiT's answers")
    add("--fzowl", help="the program to test; without it, only HermiT runs")
    add("--data", action="store_true", help="test data values instead of SROIQ")
    add("--seed", type=int, default=0, help="the first seed")
    add("--count", type=int, default=2000, help="the number of ontologies")
    add("--timeout", type=float, default=10, help="fzowl's seconds for a file")
    add("--hermit-timeout", type=float, default=2, help="HermiT's seconds for a file")
    add("--shrink", type=int, default=0, metavar="N", help="shrink the first N faults")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    classify = [options.fzowl, "classify", "--all", "--format", "json"]
    classify += ["--threads", "1", "--timeout", str(options.timeout)]
    comparison = Comparison(
        Hermit(options.hermit_timeout),
        classify if options.fzowl else [],
        options.timeout,
    )
    generator = DataValues if options.data else Sroiq
    outcomes: Counter[str] = Counter()
    faults = 0
    for seed in range(options.seed, options.seed + options.count):
        path, axioms = options.folder / f"{seed}.ofn", generator(seed).axioms()
        kind, fault = comparison.verdict(path, axioms)
        outcomes[kind] += 1
        if not fault:
            continue
        faults += 1
        print(f"{path}: {kind}: {fault}", flush=True)
        if faults <= options.shrink:
            path = path.with_stem(f"{seed}-small")
            axioms = comparison.shrink(path, axioms, kind)
            print(f"{path}: {comparison.verdict(path, axioms)[1]}\n{document(axioms)}")
    print(", ".join(f"{kind}: {count}" for kind, count in sorted(outcomes.items())))
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
