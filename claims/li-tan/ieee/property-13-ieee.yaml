title: Property 13 is right in the standard formats
label: Property 13 in the standard formats
statement: Property 13, on the last coordinate, in binary16, bfloat16, binary32 and binary64.
evidence: >
  By the corrected Property 12, whose condition these formats meet, the last coordinate has the
  in-degree of the whole node.
restates: property-13
system: hdbm-float-last
parameters:
  m: 2..4
  (l, m_f): [(5, 10), (8, 7), (8, 23), (11, 52)]   # binary16, bfloat16, binary32, binary64
  format: (l, m_f)
  k: 0
let:
  Y_m: Y[1]
expect: refuted
fault: false statement
same_cause_as: property-13
note: The witness is a subnormal number of binary16.
witness:
  m: 4
  l: 5
  m_f: 10
  k: 0
  Y: (256,)
corrected:
  title: The middle case is $2^(m_f - e_y)$ in the standard formats too
  statement: The in-degree in the middle case is $2^(m_f - e_y)$.
  let:
    middle: 2^(m_f - e_y)
