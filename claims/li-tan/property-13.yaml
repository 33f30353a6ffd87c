title: The floating-point in-degrees in $D_0_prime$
source: Li & Tan, Property 13
statement: >
  Let $Y$ be a non-leaf in $D_0_prime$, and $m_f_hat == m_f - m + 1$. Its in-degree is 1 if
  $m_f <= e_y < e_m - m + 1$, is $2^(e_y - m_f_hat)$ if $m_f_hat + 1 <= e_y < m_f$, and is $2^(m-1)$
  if $e_y < m_f_hat + 1$.
reading: >
  $Y[m] == 0$ has no exponent. We put it in the last case if $m <= m_f + 2$, and otherwise leave it
  out, in the correction too. The first case's upper limit on $e_y$ is met throughout $D_0_prime$.
  Where the proof cites Property 13 itself, we read Property 12.
uses:
  - property-12-lowest-slab
  - definition-1
  - float-last-coordinate
  - interval-preimages-lowest-slab
  - lowest-slab-count
system: hdbm-float
parameters:
  m: 2..5
  l: 3..5
  m_f: 1..min(10, 2^(l-1) - 2)
let:
  e_m: m_f + 2^(l-1) - 2
  Y_m: Y[m]
  k: 2^(m-1) * Y_m // 2^e_m
  e_y: ilog2(Y_m)
  m_f_hat: m_f - m + 1
  middle: 2^(e_y - m_f_hat)
  d: 1 if e_y >= m_f else middle if e_y >= m_f_hat + 1 else 2^(m-1)
symbols:
  middle: d_middle
forall: Y in states
guard: Y_m > 0 or m <= m_f + 2
where: k == 0 and indegree(Y) > 0
check: indegree(Y) == d
unbounded: [m_f]
expect: refuted
fault: false statement
finding: The middle case of Eq. (46) has the wrong exponent
note: >
  Eq. (50), in the proof, gives the corrected value. The printed value is the spacing of the
  preimages, not their number. The two agree if $m <= 3$, as in the paper's example (Fig. 8). The
  counterexample has $m - 1 > m_f$, a case whose analysis the paper omits, but the formula fails in
  binary16 ($m_f == 10$) too: at $m == 4$ it gives 2 for $Y[m] == 256$, which comes from 2048, 2050,
  2052 and 2054.
witness:
  m: 4
  l: 4
  m_f: 2
  Y: (0, 0, 0, 1)
by_hand: >
  Take $m == 4$, $l == 4$, $m_f == 2$ and $Y == (0, 0, 0, 1)$. Then $e_y == 0$ and $m_f_hat == -1$,
  so the middle case applies and gives $2^(e_y - m_f_hat) == 2$. But $(0, 0, 0, x)$ goes to $Y$
  whenever $floor(x/8) == 1$, and the floats from 8 up to 16 are 8, 10, 12 and 14. So
  $indegree(Y) == 4$.
corrected:
  title: The middle case is $2^(m_f - e_y)$
  statement: >
    Let $Y$ be a non-leaf in $D_0_prime$, and $m_f_hat == m_f - m + 1$. Its in-degree is 1 if
    $m_f <= e_y < e_m - m + 1$, is $2^(m_f - e_y)$ if $m_f_hat + 1 <= e_y < m_f$, and is $2^(m-1)$
    if $e_y < m_f_hat + 1$.
  parameters:
    (l, m_f):
      - (3..5, 1..min(10, 2^(l-1) - 2))
      - (8, 23)    # binary32, for --prove
      - (11, 52)   # binary64
  let:
    middle: 2^(m_f - e_y)
derive:
  - title: The in-degree, from the preimage of the cell of $Y_m$
    note: >
      The preimage is an interval, and the floats in it are evenly spaced, so their number is its
      length over their spacing. That one quotient is simplified under each printed condition in
      turn. $Y_m == 0$ is left out, since its preimage may hold floats of several spacings.
    parameters: {m: 3..4, l: 4, m_f: 1..6-m}
    let:
      gap(v): 2^max(ilog2(v) - m_f, 0)   # from the float v to the next
    assume: [Y_m > 0, m >= 2]
    branch: {k: k}
    unknowns: x
    steps:
      preimage(v): solve(unrounded(f(tuple(x for i in 1..m)))[m] == v, x)
      length: preimage(Y_m + gap(Y_m)) - preimage(Y_m)
      N: length / gap(preimage(Y_m))
      degree: N if e_y >= m_f else N if e_y >= m_f_hat + 1 else N
    printed: d
    check: indegree(Y) == degree
