import doctest
from pathlib import Path

import pytest


@pytest.mark.parametrize("page", ["README.md", "docs/using/python.md"])
def test_the_examples_run(page):
    text = (Path(__file__).parents[2] / page).read_text(encoding="utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert failed == 0 < tried
