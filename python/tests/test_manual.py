"""Runs the `pycon` blocks of the manual as doctests.

As for the console blocks, a page runs in one directory, which has a copy of `ontologies/`
and each block whose opening line holds `file=NAME`.
"""

import doctest
import re
import shutil
from pathlib import Path

import pytest
from conftest import ROOT

BLOCK = re.compile(r"^```([^\n]*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/tutorial.md"])
def test_a_page_shows_real_output(
    page: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    shutil.copytree(ROOT / "ontologies", tmp_path / "ontologies")
    monkeypatch.chdir(tmp_path)
    blocks = BLOCK.findall((ROOT / page).read_text(encoding="utf-8"))
    for opening, text in blocks:
        if name := re.search(r"file=(\S+)", opening):
            Path(name[1]).write_text(text, encoding="utf-8")
    examples = "\n".join(text for opening, text in blocks if opening == "pycon")
    test = doctest.DocTestParser().get_doctest(examples, {}, page, page, 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert result.attempted > 0 and result.failed == 0
