"""Renders the HTML and Markdown templates. Every value is escaped, except Markup made here."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Callable, Sequence
from functools import cache
from hashlib import sha256
from importlib.resources import files
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from verify.model.json_values import Json, show_json, show_named_json
from verify.model.results import Results, StepTrace
from verify.report import closed_forms, glossary, remarks, wording
from verify.report.drawing import coverage, figures, graphs
from verify.report.drawing.picture import COLOURS
from verify.report.formats import escaping
from verify.report.formats.compiled import CompiledTemplates
from verify.report.formats.markup import Html, Markdown
from verify.report.math import statements
from verify.report.note import findings, judgement, naming, reach, strength
from verify.report.outline import Outline
from verify.report.prose import plain


def html(results: Results, template: str = "report.html.j2") -> str:
    script = _asset("report.js")
    return _filled(
        template,
        Outline(results),
        Html(),
        style=Markup(_asset("report.css")),
        script=Markup(script),
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
        colours=COLOURS,
    )


def markdown_files(results: Results) -> dict[str, str]:
    """Returns the note, the index of its evidence, a page for each claim, and their pictures."""
    outline, written = Outline(results), dict[str, str]()
    pages: dict[str, dict[str, Any]] = {"report.md": {}, "evidence.md": {}}
    pages |= {f"evidence/{entry.anchor}.md": {"entry": entry} for entry in outline.entries}
    for path, subject in pages.items():
        page = Markdown(path)
        text = _filled("claim.md.j2" if subject else f"{path}.j2", outline, page, **subject)
        written |= {path: escaping.tidied(text), **page.pictures}
    return written


def short_form(results: Results) -> str:
    return escaping.tidied(_filled("summary.md.j2", Outline(results), Markdown("")))


def _filled(template: str, outline: Outline, page: Html | Markdown, **more: Any) -> str:
    found = _environment(page.text).get_template(template)
    return found.render(more, outline=outline, results=outline.results, page=page)


@cache
def _environment(escape: Callable[[str], Markup]) -> Environment:
    environment = Environment(
        loader=PackageLoader("verify.report.formats"),
        bytecode_cache=CompiledTemplates(escape.__qualname__),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=lambda value: value if isinstance(value, Markup) else escape(str(value)),
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {"value": show_json, "named": show_named_json, "grouped": "{:,}".format}
    environment.filters |= {"solved": wording.solved, "plain": plain}
    environment.globals |= {
        "wording": wording,
        "remarks": remarks,
        "glossary": glossary,
        "closed_forms": closed_forms,
        "statements": statements,
        "figures": figures,
        "findings": findings,
        "naming": naming,
        "reach": reach,
        "strength": strength,
        "judgement": judgement.judgement,
        "grid": coverage.grid,
        "neighbourhood": graphs.neighbourhood,
        "shared": _shared,
    }
    return environment


def _shared(steps: Sequence[StepTrace]) -> dict[str, Json]:
    """Returns the names that have the same value in all these steps of a map."""
    first = steps[0].names if steps else {}
    return {k: v for k, v in first.items() if all(step.names.get(k) == v for step in steps)}


def _asset(name: str) -> str:
    return (files("verify.report.formats") / "templates" / name).read_text("utf-8")
