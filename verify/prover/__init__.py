"""Settles with z3 what is too large to enumerate.

A point gives each parameter of a claim a value, and a case adds a value for each variable of
`forall`. A family (`families`) is one point, or all the points that differ in their unbounded
parameters. `translation` turns the claim's trees into terms about an unknown case, `obligations`
says what must be impossible, `search` asks the solver, and `judging` checks each case that it finds
with the exact evaluator. `chains` shows that a step permutes, and `blocks` counts wide floats.
"""
