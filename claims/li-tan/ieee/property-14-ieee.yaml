title: Property 14 is right in the standard formats
label: Property 14 in the standard formats
statement: Property 14, on the last coordinate, in binary16, bfloat16 and binary32.
note: These formats meet the conditions that the statement omits, so its formula is right in them.
evidence: >
  By the corrected Property 12, whose condition these formats meet, the last coordinate has the
  in-degree of the whole node.
restates: property-14/corrected
system: hdbm-float-last
parameters:
  m: 2..4
  (l, m_f): [(5, 10), (8, 7), (8, 23)]   # binary16, bfloat16, binary32
  format: (l, m_f)
  k: 1..2^(m-1)-1
let:
  Y_m: Y[1]
