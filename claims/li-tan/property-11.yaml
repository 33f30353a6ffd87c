title: In floating point, every orbit ends at 0
source: Li & Tan, Property 11
statement: Every orbit of the floating-point map reaches the fixed point 0.
reading: Every orbit of a finite map ends in a cycle, so we check that no node but 0 lies on one.
uses: [float-domain, float-leading-coordinates]
system: hdbm-float
parameters:
  (m, l, m_f):
    - (2..5, 3..5, 1..min(10, 2^(l-1) - 2))   # up to binary16
    - (2..5, 8, 23)    # binary32, for --prove
    - (2..4, 11, 52)   # binary64, for --prove
let:
  e_m: m_f + 2^(l-1) - 2
  zero: tuple(0 for i in 1..m)
forall: X in states
check: depth(X) > 0 or X == zero
unbounded: [m_f]
# Doubling pushes the set bits out of the leading coordinates, and then the last one shrinks.
measure:
  X in states: >
    tuple(X[i] if i == m or X[i] == 0 else e_m - valuation(X[i], 2) for i in 1..m)
no_closed_form: It says where orbits end, and gives no formula.
