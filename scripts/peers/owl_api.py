#!/usr/bin/env python3
"""Check that the OWL API reads what fzowl writes, with the logical axioms of the original.

Needs a JDK and version 5 of the OWL API: `apt install libowlapi-java`. Where the OWL API refuses
an original, the copies are compared with the one in OWL/XML.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

SYNTAXES = ("owx", "ofn", "omn", "owl", "ttl")
JARS = "/usr/share/java/*"


def write_copies(fzowl: str, original: Path, stem: Path) -> list[Path]:
    """No copies if fzowl refuses the file, in which case it says why."""
    copies = [stem.with_name(f"{stem.name}.{syntax}") for syntax in SYNTAXES]
    for copy in copies:
        command: list[str | Path] = [fzowl, "convert", "--quiet", original, "-o", copy]
        if subprocess.run(command, check=False).returncode != 0:
            return []
    return copies


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, help="OWL ontologies")
    parser.add_argument("--fzowl", default="target/release/fzowl", help="the binary")
    parser.add_argument(
        "--classpath", default=JARS, help="the OWL API and what it needs"
    )
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        groups = [
            [
                file,
                *write_copies(
                    arguments.fzowl, file, Path(scratch, f"{number}-{file.stem}")
                ),
            ]
            for number, file in enumerate(arguments.files)
        ]
        groups = [group for group in groups if len(group) > 1]
        program = Path(__file__).with_name("SameAxioms.java")
        java = [
            "java",
            "-Dfile.encoding=UTF-8",
            "-Djavax.xml.accessExternalDTD=",
            "-Xss64m",
        ]
        output = subprocess.run(
            [*java, "-cp", arguments.classpath, str(program), scratch],
            input="".join("\t".join(map(str, group)) + "\n" for group in groups),
            stdout=subprocess.PIPE,
            encoding="utf-8",
            check=True,
        ).stdout
    verdicts = dict(line.split("\t", 1) for line in output.splitlines() if "\t" in line)
    failed = 0
    for original, *copies in groups:
        for copy in copies:
            if verdicts[str(copy)] != "same":
                failed += 1
                print(f"{original} as {copy.suffix}: {verdicts[str(copy)][:400]}")
    passed = len(groups) * len(SYNTAXES) - failed
    refused = len(arguments.files) - len(groups)
    print(f"{passed} copies passed, {failed} failed; fzowl refused {refused} files")
    return 1 if failed or refused else 0


if __name__ == "__main__":
    sys.exit(main())
