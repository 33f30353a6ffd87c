title: Property 17 is right in the standard formats
label: Property 17 in the standard formats
statement: Property 17, on the last coordinate, in binary16, bfloat16, binary32 and binary64.
evidence: By Property 16, the other coordinates agree.
restates: property-17
system: hdbm-float-last
systems:
  fixed: {system: hdbm-last, parameters: {e: e_m}}
parameters:
  m: 2..4
  (l, m_f): [(5, 10), (8, 7), (8, 23), (11, 52)]   # binary16, bfloat16, binary32, binary64
  format: (l, m_f)
  k: 0
