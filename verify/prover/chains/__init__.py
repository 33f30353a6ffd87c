"""Takes a step apart into a chain of links, each of which is small enough to decide by itself.

`wrapping` writes the step as terms, and `cuts` finds the sets of terms that hold the whole state on
its way through them. A link (`links`) leads from one cut to the next. It is injective if `affine`
or the solver shows that. `chain` puts the links' answers together, and `suspects` turns a faulty
link into cases for the exact evaluator to judge.
"""
