title: If enough nodes reach a node within $i_star$ steps, they form a full tree
source: Li & Tan, Property 8
statement: >
  Take a node $Y$ other than 0, and the nodes that reach it in at most $i_star$ steps. If there are
  $sum(2^(i * (m-1)) for i in 0..i_star)$ of them, they form the full tree $𝒯[i_star]$.
reading: >
  For each $Y$, $i_star$ runs up to the greatest height that the graph leaves above $Y$; beyond it
  the set stops growing, and by Property 6 it is too small.
uses: [property-6]
system: hdbm
parameters:
  m: 2..5
  e: [m..25//m, 32, 64]   # the last two are for --prove
let:
  zero: tuple(0 for i in 1..m)
  deepest: max(depth(X) for X in states)
  heights: 1..deepest - depth(Y)
  size(i_star): sum(count(level(Y, i)) for i in 0..i_star)
  full_size(i_star): sum(2^(i * (m-1)) for i in 0..i_star)
  is_T(i_star): all(indegree(X) == 2^(m-1) for i in 0..i_star-1 for X in level(Y, i))
forall: Y in states
guard: any(size(i_star) == full_size(i_star) for i_star in heights)
where: Y != zero
check: all(is_T(i_star) for i_star in heights if size(i_star) == full_size(i_star))
unbounded: [e]
derive:
  - title: The nodes of a full tree, by summation
    note: >
      The in-degree $b$ is the length of the last coordinate's preimage, and level $i$ has $b^i$
      nodes.
    parameters: {m: 3, e: 3..5}
    forall: [Y in states, i_star in heights]
    guard: true
    where: Y != zero and is_T(i_star)
    assume: m >= 2
    branch: {k: k}
    unknowns: [k, x]
    steps:
      preimage(v): solve(unrounded(f(tuple(x for i in 1..m)))[m] == v, x)
      b: preimage(1) - preimage(0)
      nodes: sum(b^i for i in 0..i_star)
    printed: full_size(i_star)
    check: size(i_star) == nodes

survivors:
  heights = 0..deepest - depth(Y): A single node is the full tree of height 0.
  without any(size(i_star) == full_size(i_star) for i_star in heights): >
    It only keeps the nodes of which nothing is claimed from counting as cases.
