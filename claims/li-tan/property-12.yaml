title: In floating point, the last coordinate decides a non-leaf's in-degree
source: Li & Tan, Property 12
statement: >
  In floating point, every non-leaf $Y$ has $indegree(Y) == d_y_m$. By Eq. (43), $d_y_m$ is the
  number of floats in the interval of Eq. (42).
reading: >
  $k$ is such that $Y$ lies in $D_k_prime$, as in the proof. Section III asks for a precision larger
  than $m$. In floating point we read that as $e_m > m$, which the counterexample meets. We do not
  read it as $m_f > m$, since Fig. 8 has $m_f < m$.
uses: [definition-1, interval-preimages, indegree-product]
system: hdbm-float
parameters:
  m: 2..5
  l: 3..5
  m_f: 1..min(10, 2^(l-1) - 2)
let:
  e_m: m_f + 2^(l-1) - 2
  Y_m: Y[m]
  k: 2^(m-1) * Y_m // 2^e_m
  width: 2^max(ilog2(Y_m) - m_f, 0)   # of the cell of Y_m, by Definition 1
  start: 2^(m-1) * Y_m - k * 2^e_m
  end: 2^(m-1) * (Y_m + width) - k * 2^e_m
  d_y_m: count(floats(m_f, start..min(end, 2^e_m)-1))
forall: Y in states
where: indegree(Y) > 0
check: indegree(Y) == d_y_m
unbounded: [m_f]
expect: refuted
fault: missing condition
finding: The last coordinate need not decide the in-degree if $m > m_f + 2$
note: >
  If $m > m_f + 2$, the cell of a float can be wider than $D_k_prime$, so that images from several
  $C_k_prime$ are truncated to one $Y[m]$. No other reading of $d_y_m$ would help: $(2, 0, 0, 64)$
  has the same last coordinate and in-degree 14. The fault lies within the case $m - 1 > m_f$, which
  the paper allows but does not analyse. Its example (Fig. 8) has $m <= m_f + 2$, and so do
  binary16, binary32 and binary64 up to $m == 12$, 25 and 54.
witness:
  m: 4
  l: 4
  m_f: 1
  Y: (0, 0, 0, 64)
by_hand: >
  Take $m == 4$, $l == 4$, $m_f == 1$ and $Y == (0, 0, 0, 64)$, so that $e_m == 7$ and $k == 4$.
  There are 14 floats: 0, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64 and 96. Eq. (42) takes in all of
  them, so $d_y_m == 14$. For each float $x$, the node $(0, 0, 64, x)$ of $C_4_prime$ goes to $Y$.
  But so does $(64, 0, 64, x)$ of $C_5_prime$, since $R_f$ truncates $80 + x/8$ to 64. So
  $indegree(Y) == 28$.
corrected:
  title: The last coordinate decides the in-degree if its cell lies within $D_k_prime$
  statement: >
    In floating point, a non-leaf $Y$ has $indegree(Y) == d_y_m$ if the cell of $Y[m]$ lies within
    $D_k_prime$. Every cell does if $m <= m_f + 2$.
  parameters:
    (m, l, m_f):
      - (2..5, 3..5, 1..min(10, 2^(l-1) - 2))   # up to binary16
      - (2..5, 8, 23)    # binary32, for --prove
      - (2..4, 11, 52)   # binary64, for --prove
  where: indegree(Y) > 0 and end <= 2^e_m
no_closed_form: It equates two counts. Properties 13 and 14 give their formulas.
