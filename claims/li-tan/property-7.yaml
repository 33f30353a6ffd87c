title: The graph is connected, and is the tree on $S_0$ with a subgraph rooted at each leaf
source: Li & Tan, Property 7
statement: >
  Let $S_0$ be the nodes whose first $m - 1$ coordinates are zero. The graph is connected. It
  consists of the tree on $S_0$ and, rooted at each leaf of that tree, a further subgraph.
reading: >
  As in the proof, $S_0$ is closed under the map and leads to the fixed point 0, every other orbit
  enters $S_0$ at a leaf of its tree, and some orbit enters at each leaf. The statement spans the
  tree by the non-zero nodes of $S_0$; we include its root 0, as the proof does.
uses: [fixed-step, leaf-preimage/corrected]
system: hdbm
parameters:
  m: 2..5
  e: [m..25//m, 32, 64]   # the last two are for --prove
let:
  zero: tuple(0 for i in 1..m)
  in_S_0(X): all(X[i] == 0 for i in 1..m-1)
  leaf_of_S_0(Y): not any(in_S_0(Z) for Z in preimages(Y))
  connected: cycles == 1 and f(zero) == zero
  in_place: >
    in_S_0(f(X)) and implies(leaf_of_S_0(X), indegree(X) > 0) if in_S_0(X)
    else implies(in_S_0(f(X)), leaf_of_S_0(f(X)))
forall: X in states
check: connected and in_place
unbounded: [e]
# Doubling pushes the set bits out of the leading coordinates, and then the last one shrinks.
measure:
  X in states: (sum(e - valuation(X[i], 2) for i in 1..m-1 if X[i] > 0), X[m])
no_closed_form: It describes a shape, and gives no formula.

survivors:
  X[i] == -1: It empties S_0, which leaves only that the graph is connected.
  without leaf_of_S_0(X): >
    Not needed: the inner nodes of the tree have preimages too.
  indegree(X) > 1: By Property 6, a node that has a preimage has at least two.
  without in_S_0(f(X)): >
    Not needed: S_0 is closed, so no node outside it has a preimage in it.
