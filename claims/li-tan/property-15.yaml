title: Among the subnormal numbers, floating and fixed point give a node the same preimages
source: Li & Tan, Property 15
statement: >
  If the cell of a float $Y$ and that cell's exact preimage both lie below $2^m_f$, then $Y$ with
  its preimages forms the same tree in floating point as in fixed point with $e_m$ bits.
reading: >
  The tree is $Y$ with its direct preimages, which is all that the proof compares. Two such trees
  are isomorphic when their roots have the same in-degree. Further up, the two graphs can differ.
evidence: >
  The paper states this for any Lipschitz map. We check only the last coordinate of the HDBM.
uses: [cell-count-fixed, cell-count-float]
system: hdbm-float-last
systems:
  fixed: {system: hdbm-last, parameters: {e: e_m}}
parameters:
  m: 2..5
  (l, m_f):
    - (3..5, 1..min(10, 2^(l-1) - 2))   # up to binary16
    - (8, 23)    # binary32, for --prove
    - (11, 52)   # binary64, for --prove
  k: 0..(2^(m-1) - 1) // 2^(2^(l-1) - 2)   # the other k give no image below 2^m_f
let:
  e_m: m_f + 2^(l-1) - 2
  start: 2^(m-1) * Y[1] - k * 2^e_m   # of the exact preimage of [Y, Y + 1)
  end: start + 2^(m-1)
forall: Y in states
where: Y[1] + 1 <= 2^m_f and 0 <= start and end <= 2^m_f
check: indegree(Y) == fixed.indegree(Y)
unbounded: [m_f]
no_closed_form: It compares two graphs, and gives no formula.

survivors:
  start = 2^(m-2) * Y[1] - k * 2^e_m: >
    It only changes which nodes below 2^m_f are let in, and the formats agree on those too.
  end = start + 2^(m-2): &further >
    The limit is not tight: floats are 1 apart up to 2^(m_f + 1).
  end <= 2^(m_f + 1): *further
  without 0 <= start: >
    Not needed: an interval that starts below 0 holds no other values than subnormal ones.
