#!/usr/bin/env python3
"""Fails if a `match` over an enum of the language has a wildcard arm.

A new variant must fail to compile until it is handled. Clippy finds such arms, but cannot be told
which enums matter, so this reads the output of `cargo clippy --message-format json` with LINTS on.
"""

import json
import re
import sys
from pathlib import Path
from typing import Any

ENUMS = {"Axiom", "Concept", "Form", "Logic"}
LINTS = {
    "clippy::wildcard_enum_match_arm",
    "clippy::match_wildcard_for_single_variants",
}


def matched_enum(message: dict[str, Any]) -> str:
    """The enum's name, from the variants that clippy would put in the wildcard's place."""
    spans = (span for child in message["children"] for span in child["spans"])
    pattern = next(spans)["suggested_replacement"].split("@")[-1]
    *path, variant = re.findall(r"[\w:]+", pattern)[0].split("::")
    if path and path[-1] != "Self":
        return str(path[-1])
    place = message["spans"][0]
    lines = Path(place["file_name"]).read_text(encoding="utf-8").splitlines()
    if path:
        before = "\n".join(lines[: place["line_start"]])
        header = r"^\s*impl\b(?:<[^>]*>)?\s+(?:[^{]*?\bfor\s+)?(?:\w+::)*(\w+)"
        return str(re.findall(header, before, re.MULTILINE)[-1])
    # The variant is imported by `use`.
    imported = rf"\b([A-Z]\w*)::(?:\*|{variant}\b|\{{[^}}]*(?:\*|\b{variant}\b))"
    candidates: list[str] = re.findall(imported, "\n".join(lines))
    return next((name for name in candidates if name in ENUMS), candidates[0])


def main() -> None:
    sources = "".join(
        it.read_text(encoding="utf-8") for it in Path("src").rglob("*.rs")
    )
    if missing := ENUMS - set(re.findall(r"\benum (\w+)", sources)):
        sys.exit(f"src/ has no enum called {', '.join(sorted(missing))}")

    messages = [json.loads(line).get("message") for line in sys.stdin]
    arms = [it for it in messages if it and it["code"] and it["code"]["code"] in LINTS]
    # Other enums have such arms, so finding none means that nothing was looked at.
    if not arms:
        sys.exit(f"clippy reported nothing: turn on {' and '.join(sorted(LINTS))}")

    faults = {
        (arm["spans"][0]["file_name"], arm["spans"][0]["line_start"], name)
        for arm in arms
        if (name := matched_enum(arm)) in ENUMS
    }
    for file, line, name in sorted(faults):
        print(f"{file}:{line}: a wildcard arm over `{name}`; list its variants")
    sys.exit(1 if faults else 0)


if __name__ == "__main__":
    main()
