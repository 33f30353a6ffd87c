title: On $C_0_prime$, floating and fixed point agree
source: Li & Tan, Property 17
statement: >
  By Eq. (57), every node $X$ of $C_0_prime$ has $f(X) == fixed.f(X)$, where the fixed-point format
  has $e_m$ bits.
reading: >
  The paper defines $R_f$ on integers; of a fraction it takes the floor first, as the proof does.
uses: [property-16, float-domain, float-last-coordinate]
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
  k: sum(2^(i-1) for i in 1..m-1 if X[i] >= 2^(e_m-1))
forall: X in states
where: k == 0
check: f(X) == fixed.f(X)
unbounded: [m_f]
no_closed_form: The difference is zero, so there is no formula to derive.
