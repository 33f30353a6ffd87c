title: Rounding to nearest, the last coordinate still decides a non-leaf's in-degree
label: Property 12 under rounding to nearest
statement: The corrected Property 12, with each exact image rounded once to the nearest float.
reading: >
  The cells of Definition 1 are those of truncation, so we ask what the property is used for: that
  all non-leaves with the same $Y[m]$ have the in-degree of the one whose other coordinates are 0.
restates: property-12/corrected
parameters:
  rounding: nearest
  m: 2..4
  l: 3..4
  m_f: 1..min(10 // m, 2^(l-1) - 2)
let:
  d_y_m: indegree(tuple(0 if i < m else Y_m for i in 1..m))
expect: refuted
fault: missing condition
note: >
  The top of $D_k_prime$ rounds up to the start of the next. A node there has preimages for two
  values of $k$, or for just one, as its other coordinates allow.
witness:
  rounding: nearest
  m: 3
  l: 3
  m_f: 2
  Y: (0, 2, 8)
corrected:
  title: It survives except where a $D_k_prime$ starts
  statement: >
    If $m - 1 <= e_m$, it holds unless $Y[m]$ is the first value of a $D_k_prime$ with $k > 0$. It
    no longer needs the condition on the cell.
  where: indegree(Y) > 0 and m - 1 <= e_m and (k == 0 or start != 0)
