title: Property 18 is right in the standard formats
label: Property 18 in the standard formats
statement: Property 18, on the last coordinate, in binary16, bfloat16, binary32 and binary64.
evidence: By Property 16, the other coordinates agree.
restates: property-18
system: hdbm-float-last
systems:
  fixed: {system: hdbm-last, parameters: {e: e_m}}
parameters:
  m: 2..4
  (l, m_f): [(5, 10), (8, 7), (8, 23), (11, 52)]   # binary16, bfloat16, binary32, binary64
  format: (l, m_f)
  k: 1..2^(m-1)-1
let:
  X_m: X[1]
  Delta_m: f(X)[1] - fixed.f(X)[1]
  others_agree: true
check: Delta_m == difference
expect: refuted
fault: false statement
same_cause_as: property-18
note: The witness is a normal number of binary16, in the case that needs no guess at $e_hat$.
witness:
  m: 2
  l: 5
  m_f: 10
  k: 1
  X: (1024,)
corrected:
  title: The difference is $-floor(X[m] % 2^i_hat / 2^(m-1))$ in the standard formats too
  statement: >
    If $m <= m_f + 2$, then for every $X[m]$ the floating-point image less the fixed-point one is
    $-floor(X[m] % 2^i_hat / 2^(m-1))$.
  let:
    difference: -floor(X_m % 2^i_hat / 2^(m-1))
  guard: true
  where: k != 0 and m <= m_f + 2
