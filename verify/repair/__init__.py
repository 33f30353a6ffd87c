"""Searches for corrections to a refuted claim, as `verify suggest` does.

A *draft* is the claim with an edit to its formulas, an added hypothesis, or both. Drafts are
proposed from a *sample* of cases, and screened on it by the exact evaluator. One that survives is
read as a `corrected` key would be, and enumerated in full. A case that refutes it joins the sample.

Each draft has a *cost*, which is roughly the number of bits that it takes to describe the change.
Its *evidence* is in bits too, and says how unlikely the draft was to fit the cases by chance.
"""
