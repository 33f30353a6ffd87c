title: On the other $C_k_prime$, the difference between floating and fixed point
source: Li & Tan, Property 18
statement: >
  Let $X$ lie in $C_k_prime$ with $k != 0$, and let $i_hat == i_k + e_m - m_f$. Then
  $f(X) - fixed.f(X)$ is $sum(a[i] * 2^(e_hat - i) for i in e_x - i_hat..m_f)$ if
  $i_hat <= e_x < e_m - 1$, and $2^(m-1) * X[m]$ if $0 <= e_x < i_hat$.
reading: >
  The difference is that of the last coordinate, with $e == e_m$. The paper does not define $e_hat$
  or $a[0]$. We take them to be its $e_hat[x[m]] == e_x - m + 1$ and the leading bit. In checking
  the printed form, we leave out $X[m] == 0$ and any $e_x$ that neither case covers. The
  counterexample is in the second case, which none of these choices touches.
uses: [property-16, float-domain, float-last-coordinate, slab-exponent, image-exponent, image-bits]
system: hdbm-float
systems:
  fixed: {system: hdbm, parameters: {e: e_m}}
parameters:
  m: 2..5
  (l, m_f):
    - (3..5, 1..min(10, 2^(l-1) - 2))
    - (8, 23)    # binary32, for --prove
    - (11, 52)   # binary64
let:
  e_m: m_f + 2^(l-1) - 2
  k: sum(2^(i-1) for i in 1..m-1 if X[i] >= 2^(e_m-1))
  X_m: X[m]
  e_x: ilog2(X_m)
  i_hat: ilog2(k) + e_m - m_f
  e_hat: e_x - m + 1
  a(i): X_m // 2^(max(e_x, m_f) - i) % 2
  others_agree: all(f(X)[i] == fixed.f(X)[i] for i in 1..m-1)
  Delta_m: f(X)[m] - fixed.f(X)[m]
  difference: sum(a(i) * 2^(e_hat - i) for i in e_x - i_hat..m_f) if e_x >= i_hat else 2^(m-1) * X_m
symbols:
  e_x: e[x[m]]
  a(i): a[i]
forall: X in states
guard: 0 <= e_x < max(i_hat, e_m - 1)
where: k != 0
check: Delta_m == difference and others_agree
unbounded: [m_f]
expect: refuted
fault: false statement
finding: Eq. (58) has the wrong sign and the wrong size
note: >
  Truncation only lowers a value, so the difference is never positive; as printed it is never
  negative. The second case also multiplies by $2^(m-1)$ where the map divides. The sum of the first
  case starts one place too early, at a bit that truncation keeps. The proof finds the right image;
  the error enters when it subtracts. The condition that we add suffices for Property 12 too.
witness:
  m: 2
  l: 4
  m_f: 3
  X: (256, 6)
by_hand: >
  Take $m == 2$, $l == 4$, $m_f == 3$ and $X == (256, 6)$. Then $e_m == 9$, $k == 1$, $i_hat == 6$
  and $e_x == 2$, so the second case gives $2 * 6 == 12$. Before rounding, the image is $(0, 259)$,
  since $(6 + 512) / 2 == 259$, and the floats there are 32 apart. So $f(X) == (0, 256)$ and
  $fixed.f(X) == (0, 259)$, and the difference is $256 - 259 == -3$.
corrected:
  title: The difference is $-floor(X[m] % 2^i_hat / 2^(m-1))$ if $m <= m_f + 2$
  statement: >
    Let $X$ lie in $C_k_prime$ with $k != 0$, and let $i_hat == i_k + e_m - m_f$. Then
    $f(X) - fixed.f(X)$ is $-floor(X[m] % 2^i_hat / 2^(m-1))$ for every $X[m]$, provided that
    $m <= m_f + 2$.
  let:
    difference: -floor(X_m % 2^i_hat / 2^(m-1))
  guard: true
  where: k != 0 and m <= m_f + 2
no_closed_form: The printed form is a sum over the bits of $X_m$, so it is enumerated as it stands.
