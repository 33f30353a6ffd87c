"""Decides the words that follow a map for any number of steps, such as `depth` and `tree`.

Two lemmas about a map carry them all (`structure`): where its orbits end (`ends`), and which of its
trees are full (`forest`). `lemmas` proves each once, `words` turns the words into terms with their
help, `replay` lets the exact evaluator use them, and `search` puts these together for a claim.
"""
