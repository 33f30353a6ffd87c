"""The fixed paragraphs that explain a report's terms and notation to its reader."""

REPLAYS = {
    "from scratch": "A second, exact evaluator confirmed this case from scratch.",
    "from witnesses": (
        "A second, exact evaluator confirmed this case, and applied the map again to each preimage "
        "and along each orbit that it used. That no other preimage exists rests on the enumerator "
        "or the solver, as does what it says of all cycles, or of a tree too large to list."
    ),
    "from tables": (
        "A second, exact evaluator recomputed this case, but took graph values that were too "
        "costly to derive again from the enumerator's tables. Those values have that one source."
    ),
    "from walks": (
        "A second, exact evaluator recomputed this case, but an orbit was too long to follow, "
        "so it took that orbit's values from a compiled walk. Those values have that one source."
    ),
}
OFFERED = (
    "The claim offers these formulas to the solver, which checks each before it relies on it. For "
    "a state that is on no cycle, a measure must fall at the next step, with tuples in "
    "lexicographic order, and a height must be that of a full tree above the state."
)
KINDS_OF_EVIDENCE = [
    (
        "Enumerated",
        "Every case was computed exactly, at the listed points and no others.",
    ),
    (
        "Settled by the solver",
        "A solver decided all the cases of each listed point at once.",
    ),
    ("Proved", "The claim holds with the named parameters unbounded, and the others as stated."),
]
TRANSCRIBED = (
    "Each statement was transcribed into the formulas shown here, and a verdict is about those "
    "formulas. Where the text is ambiguous, the reading taken is stated."
)
CHECKED = (
    "“Checked” means that no case failed at the stated values of the parameters, where every case "
    "was computed exactly or decided by a solver. It says nothing of other values. Values at which "
    "no case meets the hypothesis are not counted."
)
SETTLED = "“Settled” means the same at a real width, which is one that computers use."
DERIVED = (
    "A symbolic derivation is computer algebra that gets the formula from the map, by steps that "
    "we chose. We do not count it as a proof."
)
SLIPS = (
    "Each harms nothing beyond its own place, unless its entry says otherwise. Statements are "
    "in our words. “Corrected” marks a form that holds in every case that we checked."
)
UNCHECKED = "Each item gives what the text says, in our words, and then why we left it."
OWN_QUESTIONS = (
    "The paper does not ask these questions, and we do not count the answers against it. "
    "“Holds” means that no case failed in the ranges checked."
)
NOTATION = [
    ("states, f(X)", "The map's domain, and the image of the state X."),
    ("indegree(Y)", "How many states map to Y, a self-loop included; preimages(Y) is their set."),
    ("depth(X), period(X)", "The steps from X to a cycle, and that cycle's length."),
    ("cycles", "The number of cycles."),
    ("level(Y, j)", "The states that reach Y in j steps without using an edge of a cycle."),
    (
        "attractor(X), basin(X)",
        "The least state on X's cycle, and all states that end in that cycle.",
    ),
    ("tree(Y), height(Y)", "The tree of Y's levels, and its height. Equal trees are isomorphic."),
    ("full_tree(b, h)", "The b-way tree whose leaves are all at height h."),
    ("leaf, node(…)", "A tree of one node; a root with the listed trees on its children."),
    ("shape", "The whole graph. Equal shapes are isomorphic."),
    ("ilog2(v)", "The base-2 logarithm, rounded down; −1 at 0."),
    ("floats(m, a..b)", "The integers from a to b that have at most m bits after the leading 1."),
    ("round(v, mode)", "The integer that floor, ceiling or nearest gives; ties go to even."),
    ("solve(equation, x)", "In a derivation, the x that satisfies the equation."),
    ("unrounded(v)", "In a derivation, v without its outermost roundings."),
    ("substitute(v, x, a)", "In a derivation, v with x replaced by a."),
    ("limit(v, e)", "In a derivation, the limit of v as e grows."),
    ("point", "One value for each parameter."),
    ("case", "One value for each “for all” variable, at one point."),
    ("arm", "One branch of a piecewise formula."),
    ("mutant", "The claim with one small change. It is killed if a case refutes it."),
    ("granted", "A standing assumption of the paper, which every claim is granted alike."),
    ("our guard", "Our restriction to the cases in which the statement is defined and can fail."),
    ("vacuous", "No case met the hypothesis."),
    ("skipped", "The point was too large to enumerate."),
]
RESTING = (
    "The published proof of each of these uses a statement that is refuted as printed. "
    "That calls for a look at the proof; it changes no verdict, since each was checked by itself."
)
