title: Floating and fixed point differ in the last coordinate only
source: Li & Tan, Property 16
statement: >
  Every floating-point node is also a fixed-point node with $e_m$ bits, and its two images agree in
  all but the last coordinate.
reading: >
  The paper equates a vector with the number $Delta_m$; we read the vector that has $Delta_m$ as its
  last coordinate, and zeros before it. We take the paper's second node to be $X$ itself, as
  Properties 17 and 18 do.
system: hdbm-float
systems:
  fixed: {system: hdbm, parameters: {e: e_m}}
parameters:
  m: 2..5
  (l, m_f):
    - (3..5, 1..min(10, 2^(l-1) - 2))
    - (8, 23)    # binary32, for --prove
    - (11, 52)   # binary64
let:
  e_m: m_f + 2^(l-1) - 2
forall: X in states
check: all(f(X)[i] == fixed.f(X)[i] for i in 1..m-1)
unbounded: [m_f]
no_closed_form: It gives no formula. Properties 17 and 18 give the difference.
