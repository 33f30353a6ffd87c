title: The whole graph is the root 0 with full trees of two heights
source: Li & Tan, Proposition 3
statement: >
  Let $i_e == R(e / (m - 1))$. Without the loop at 0, the graph is a tree whose root 0 carries
  $2^(e - i_e * (m-1)) - 1$ full trees $𝒯[i_e + e]$, $2^(m-1) - 2^(e - i_e * (m-1))$ full trees
  $𝒯[i_e + e - 1]$, and nothing else.
reading: The full tree $𝒯[h]$ is $2^(m-1)$-way and has height $h$.
uses: [property-9, property-10]
system: hdbm
parameters:
  m: 2..5
  e: [m..25//m, 32, 64]   # the last two are for --prove
let:
  zero: tuple(0 for i in 1..m)
  is_T(Y, h): tree(Y) == full_tree(2^(m-1), h)
  subtrees(h): count(Y for Y in level(zero, 1) if is_T(Y, h))
  is_tree: cycles == 1 and f(zero) == zero
  i_e: floor(e / (m-1))
  tall: 2^(e - i_e * (m-1)) - 1
  short: 2^(m-1) - 2^(e - i_e * (m-1))
check: >
  is_tree and subtrees(i_e + e) == tall and subtrees(i_e + e - 1) == short
  and count(level(zero, 1)) == tall + short
unbounded: [e]
# Each step back halves the leading coordinates, and drops m - 1 top bits of the last one.
heights:
  X in states: >
    e + (e - 1 - ilog2(X[m])) // (m - 1) if all(X[i] == 0 for i in 1..m-1)
    else min(valuation(X[i], 2) for i in 1..m-1 if X[i] > 0)
derive:
  - title: The heights of the subtrees, how many have each, and their total of nodes
    note: >
      The subtrees on $S_0$ come as in Property 9, and the levels above their leaves as in Property
      10. The subtrees then add up to the $2^(m * e)$ states.
    parameters: {m: 4, e: 4..5}
    assume: m >= 2
    branch: {k: 0, beta: c}
    unknowns: [a, c, h, x, N]
    steps:
      first(v): solve(unrounded(f(tuple(x for i in 1..m)))[1] == v, x)
      last(v): solve(unrounded(f(tuple(x for i in 1..m)))[m] == v, x)
      width: first(1) - first(0)
      b: last(1) - last(0)
      on_S_0: floor(solve(h * log(b) == log(2^e), h))
      above: solve(log(2^e) + h * log(width) == 0, h)
      height: on_S_0 + above
      first_short: solve(b^on_S_0 * a == 2^e, a)
      nodes(top): solve(1 + b * N == N + b^(top + 1), N)
      total: 1 + (first_short - 1) * nodes(height) + (b - first_short) * nodes(height - 1)
      trees: (on_S_0, first_short - 1, height, b - first_short, height - 1)
    printed: (i_e, tall, i_e + e, short, i_e + e - 1)
    check: subtrees(trees[3]) == trees[2] and subtrees(trees[5]) == trees[4] and count(states) == total
