title: Each leaf of the tree on $S_0$ carries a full tree of height $e$
source: Li & Tan, Property 10
statement: >
  If a node of $S_0$ has no preimage in $S_0$, then all the nodes that reach it form the full tree
  $𝒯[e]$.
reading: We take the subgraph to be everything above the leaf, as Proposition 3 needs.
uses: [property-6, fixed-nonleaves, leaf-ancestors]
system: hdbm
parameters:
  m: 2..5
  e: [m..25//m, 32, 64]   # the last two are for --prove
let:
  in_S_0(X): all(X[i] == 0 for i in 1..m-1)
  is_T(Y, h): tree(Y) == full_tree(2^(m-1), h)
forall: Y in states
where: in_S_0(Y) and not any(in_S_0(X) for X in preimages(Y))
check: is_T(Y, e)
unbounded: [e]
# Each step back halves the leading coordinates, and drops m - 1 top bits of the last one.
heights:
  X in states: >
    e + (e - 1 - ilog2(X[m])) // (m - 1) if all(X[i] == 0 for i in 1..m-1)
    else min(valuation(X[i], 2) for i in 1..m-1 if X[i] > 0)
derive:
  - title: The nodes above a leaf, by summation
    note: >
      Above a leaf, some coordinate other than the last starts at $2^e$, and each step back scales
      its lowest bit by the preimage's width, until it is 1. Level $j$ has $b^j$ nodes. The printed
      count is that of a full tree of height $e$, as Property 8 gives it.
    parameters: {m: 3, e: 3..5}
    assume: m >= 2
    branch: {k: k, beta: c}
    unknowns: [k, c, h, x]
    steps:
      first(v): solve(unrounded(f(tuple(x for i in 1..m)))[1] == v, x)
      last(v): solve(unrounded(f(tuple(x for i in 1..m)))[m] == v, x)
      width: first(1) - first(0)
      b: last(1) - last(0)
      height: solve(log(2^e) + h * log(width) == 0, h)
      nodes: sum(b^j for j in 0..height)
    printed: sum(2^(i * (m-1)) for i in 0..e)
    check: sum(count(level(Y, j)) for j in 0..height + 1) == nodes
