"""cvc5 reads the exported obligations, and must answer as z3 did."""

import re
from collections import Counter
from dataclasses import replace

import pytest

from verify.execution.options import Options
from verify.model.files.catalogue import Suite, load_named
from verify.model.settings import read_settings
from verify.runner.suite import run

cvc5 = pytest.importorskip("cvc5")


def answer(text):
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("rlimit-per", "5000000" if "QF_BV" in text else "50000")
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "obligation")
    printed = ""
    while not (command := parser.nextCommand()).isNull():
        printed += command.invoke(solver, parser.getSymbolManager())
    return printed.strip()


@pytest.mark.parametrize(
    ("name", "settings", "logic"),
    [
        ("property-5", ["e_star=2", "e=64"], "QF_NIA"),
        ("property-6", ["m=2", "e=32"], "QF_LIA"),
        ("proposition-1", ["p=(2/5, 3/5)", "e=32"], "QF_LIA"),
        ("property-13", ["m=4", "l=4", "m_f=6"], "QF_BV"),
        ("property-18", ["m=3", "l=8"], "QF_BV"),
        ("property-15", ["m=3", "l=8"], "QF_BV"),
    ],
)
def test_cvc5_agrees(tmp_path, name, settings, logic):
    (claim,) = load_named([name], read_settings(settings)).claims
    run(Suite([replace(claim, derivations=())]), Options(jobs=1, prove=True, smtlib=tmp_path))
    confirmed = Counter()
    for path in sorted(tmp_path.iterdir()):
        text = path.read_text()
        status = re.search(r"\(set-info :status (\w+)\)\n", text)
        if (second := answer(text.replace(status[0], ""))).startswith("unknown"):
            continue
        assert second == status[1], path.name
        confirmed[re.search(r"set-logic (\w+)", text)[1], status[1]] += "declare" in text
    assert confirmed[logic, "unsat"]
