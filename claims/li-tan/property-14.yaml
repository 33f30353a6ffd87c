title: The floating-point in-degrees in the other $D_k_prime$
source: Li & Tan, Property 14
statement: >
  Let $Y$ be a non-leaf in $D_k_prime$ with $k != 0$. By Eq. (51), its in-degree is
  $2^(i_k + e_m - e_x)$ if $X_prime != 0$, and otherwise $2^m_f * (i_k + e_m - 2*m_f + 1)$.
uses:
  - property-12
  - definition-1
  - float-last-coordinate
  - interval-preimages
  - lowest-slab-count
  - slab-exponent
  - binade-union
system: hdbm-float
parameters:
  m: 2..5
  l: 3..5
  m_f: 1..min(10, 2^(l-1) - 2)
let:
  e_m: m_f + 2^(l-1) - 2
  Y_m: Y[m]
  k: 2^(m-1) * Y_m // 2^e_m
  i_k: ilog2(k)
  X_prime: 2^(m-1) * Y_m - k * 2^e_m
  e_x: ilog2(X_prime)
  d: 2^(i_k + e_m - e_x) if X_prime != 0 else 2^m_f * (i_k + e_m - 2*m_f + 1)
symbols:
  e_x: e[x_m_prime]
forall: Y in states
where: k != 0 and indegree(Y) > 0
check: indegree(Y) == d
unbounded: [m_f]
expect: refuted
fault: missing condition
same_cause_as: property-12
finding: Eq. (51) fails at the same node
note: >
  The second condition keeps subnormal numbers out of $D_1_prime$. Without it, at $m == 4$, $l == 3$
  and $m_f == 2$, the node $(0, 0, 0, 2)$ has 8 preimages and the formula gives 4. The authors may
  have meant $m - 1 <= m_f$, which implies both conditions: their proof starts from Eq. (39), which
  assumes it. But the statement does not say so, and Fig. 8 has $m - 1 > m_f$. That example meets
  our two conditions, as do the standard formats up to the same $m$ as for Property 12.
witness:
  m: 4
  l: 4
  m_f: 1
  Y: (0, 0, 0, 64)
by_hand: >
  Take $m == 4$, $l == 4$, $m_f == 1$ and $Y == (0, 0, 0, 64)$. Then $k == 4$, $i_k == 2$ and
  $X_prime == 0$, so Eq. (51) gives $2 * (2 + 7 - 2 + 1) == 16$. But $indegree(Y) == 28$, as counted
  for Property 12.
corrected:
  title: Eq. (51) is right if $m <= m_f + 2$ and $m < 2^(l-1)$
  statement: >
    Let $Y$ be a non-leaf in $D_k_prime$ with $k != 0$, and let $m <= m_f + 2$ and $m < 2^(l-1)$. By
    Eq. (51), its in-degree is $2^(i_k + e_m - e_x)$ if $X_prime != 0$, and otherwise
    $2^m_f * (i_k + e_m - 2*m_f + 1)$.
  parameters:
    (l, m_f):
      - (3..5, 1..min(10, 2^(l-1) - 2))
      - (8, 23)    # binary32, for --prove
      - (11, 52)   # binary64
  where: k != 0 and indegree(Y) > 0 and m <= m_f + 2 and m < 2^(l-1)
derive:
  - title: The in-degree, from the preimage of the cell of $Y_m$
    note: >
      This assumes the hypothesis of the corrected form. All of $D_k_prime$ has the spacing of its
      lower edge. Away from 0 the floats in the preimage are evenly spaced; from 0 on, they are the
      subnormals and then those of each exponent in turn.
    parameters: {m: 3, l: 3..4, m_f: 1..l-1}
    let:
      gap(v): 2^max(ilog2(v) - m_f, 0)   # from the float v to the next
    assume:
      - k >= 1 and m >= 2 and l >= 2
      - m <= m_f + 2 and m < 2^(l-1)
      - e_m >= 2 * m_f   # the design of the format, as the proof uses it
      - X_prime == 0 or e_x >= m_f
    branch: {k: k}
    unknowns: x
    steps:
      image: unrounded(f(tuple(x for i in 1..m)))[m]
      preimage(v): solve(image == v, x)
      edge: substitute(image, x, 0)
      length: preimage(Y_m + gap(edge)) - preimage(Y_m)
      degree: >
        length / gap(preimage(Y_m)) if preimage(Y_m) != 0
        else 2^m_f + sum(2^j / gap(2^j) for j in m_f..ilog2(length) - 1)
    printed: d
    check: indegree(Y) == degree
