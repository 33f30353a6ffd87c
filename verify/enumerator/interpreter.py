"""Counts cases with the exact evaluator, which is slow but takes any claim and any number."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from verify.enumerator.question import Question, Tally, TooManyCases, Window
from verify.language.cases import Judgement, judge_bound, naming_case
from verify.language.exact import Evaluator
from verify.language.syntax.source import InputError
from verify.language.tree import Binding
from verify.language.values import size_of


def tally_exactly(question: Question, evaluate: Evaluator, window: Window, most: int) -> Tally:
    """Raises TooManyCases if there are more than `most`."""
    cases = checked = failed = 0
    first, arms, failed_arms = None, [0] * len(question.arms), [0] * len(question.arms)
    for map_ in question.words:
        evaluate.graph(map_)  # now, so that no case counts the arms in a map's set of states
    try:
        for positions in _bind_each_case(question.bindings, evaluate, window, most):
            cases += 1
            if cases > most:
                raise TooManyCases
            evaluate.arms.clear()
            judgement = judge_bound(question, evaluate)
            if judgement is not Judgement.EXCLUDED:
                checked += 1
            if judgement is Judgement.FAILS:
                failed += 1
                first = positions if first is None else first
            for number in {question.arm_number(*arm) for arm in evaluate.arms}:
                if number is not None:
                    arms[number] += 1
                    failed_arms[number] += judgement is Judgement.FAILS
    except InputError as error:
        raise naming_case(error, question.bindings, evaluate) from None
    return Tally(cases, checked, failed, first, tuple(arms), failed_arms=tuple(failed_arms))


def _bind_each_case(
    bindings: Sequence[Binding], evaluate: Evaluator, window: Window, most: int
) -> Iterator[tuple[int, ...]]:
    """Binds the variables to each case in turn, and yields its position in each domain."""
    if not bindings:
        yield ()
        return
    variable, (start, stop) = bindings[0].variable, window[0]
    domain = evaluate.collection(bindings[0].domain)
    if size_of(domain) > most:
        raise TooManyCases
    for position in range(start, min(stop, size_of(domain))):
        evaluate.bind(variable, domain[position])
        for rest in _bind_each_case(bindings[1:], evaluate, window[1:], most):
            yield position, *rest
    evaluate.unbind(variable)
