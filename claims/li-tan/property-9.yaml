title: The tree on $S_0$ is the root 0 with full trees of two heights
source: Li & Tan, Property 9
statement: >
  Let $i_e == R(e / (m - 1))$. Without the loop at 0, the nodes of $S_0$ form a tree whose root 0
  carries $2^(e - i_e * (m-1)) - 1$ full trees $𝒯[i_e]$, $2^(m-1) - 2^(e - i_e * (m-1))$ full trees
  $𝒯[i_e - 1]$, and nothing else.
reading: >
  The full tree $𝒯[h]$ is $2^(m-1)$-way and has height $h$, so $𝒯[0]$ is a single node. We name each
  node of $S_0$ by its last coordinate, and confirm that the map on those names is the whole map's.
uses: [property-7, property-8, tree-levels, tree-size/corrected]
system: hdbm
systems:
  S_0: {system: hdbm-last, parameters: {k: 0}}
parameters:
  m: 2..5
  e: [m..25//m, 32, 64]   # the last two are for --prove
let:
  zero: tuple(0 for i in 1..m)
  in_S_0(X): all(X[i] == 0 for i in 1..m-1)
  children(Y): count(S_0.level(Y[m], 1))
  is_T(Y, h): S_0.tree(Y[m]) == full_tree(2^(m-1), h)
  subtrees(h): count(Y for Y in level(zero, 1) if in_S_0(Y) and is_T(Y, h))
  is_tree: >
    cycles == 1 and f(zero) == zero
    and all(in_S_0(f(X)) and f(X)[m] == S_0.f(X[m]) for X in states if in_S_0(X))
  i_e: floor(e / (m-1))
  tall: 2^(e - i_e * (m-1)) - 1
  short: 2^(m-1) - 2^(e - i_e * (m-1))
check: >
  is_tree and subtrees(i_e) == tall and subtrees(i_e - 1) == short
  and children(zero) == tall + short
unbounded: [e]
# The measure is that of Property 7. In S_0, each step back drops m - 1 top bits.
measure:
  X in states: (sum(e - valuation(X[i], 2) for i in 1..m-1 if X[i] > 0), X[m])
heights:
  X in S_0.states: (e - 1 - ilog2(X[1])) // (m - 1)
derive:
  - title: The heights of the subtrees, how many have each, and their total of nodes
    note: >
      On $S_0$ the preimage of $a$ starts at $b * a$. So the root has the children 1 to $b - 1$, and
      child $a$ reaches height $h$ if $b^h * a < 2^e$. The greatest $h$ with $b^h <= 2^e$ divides
      them: those before the first short one reach it, and the others stop one level below. A full
      tree of $N$ nodes grows by a level, either as $b$ copies under a new root or by new leaves,
      which gives $N$. The subtrees then add up to the $2^e$ nodes of $S_0$.
    parameters: {m: 4, e: 4..5}
    assume: m >= 2
    branch: {k: 0}
    unknowns: [a, h, x, N]
    steps:
      preimage(v): solve(unrounded(f(tuple(x for i in 1..m)))[m] == v, x)
      b: preimage(1) - preimage(0)
      height: floor(solve(h * log(b) == log(2^e), h))
      first_short: solve(b^height * a == 2^e, a)
      nodes(top): solve(1 + b * N == N + b^(top + 1), N)
      total: 1 + (first_short - 1) * nodes(height) + (b - first_short) * nodes(height - 1)
      trees: (first_short - 1, height, b - first_short, height - 1)
    printed: (tall, i_e, short, i_e - 1)
    check: >
      subtrees(trees[2]) == trees[1] and subtrees(trees[4]) == trees[3]
      and count(X for X in states if in_S_0(X)) == total
