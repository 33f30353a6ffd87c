title: Rounding to nearest, both formats still give a subnormal node the same preimages
label: Property 15 under rounding to nearest
statement: Property 15, with both formats rounding to nearest, ties to even.
restates: property-15
parameters:
  rounding: nearest
  l: 3..5
  m_f: 1..min(10, 2^(l-1) - 2)

survivors:
  start = 2^(m-2) * Y[1] - k * 2^e_m: >
    It only changes which nodes below 2^m_f are let in, and the formats agree on those too.
  end = start + 2^(m-2): &further >
    The limit is not tight: floats are 1 apart up to 2^(m_f + 1).
  end <= 2^(m_f + 1): *further
  without 0 <= start: >
    Not needed: an interval that starts below 0 holds no other values than subnormal ones.
