title: At most one column of a strip leads to a node, and one is enough
source: Li & Tan, Property 1
statement: >
  Let $Y[2]$ lie in strip $n$. Then set (7), of the $X[1]$ in that strip that go to $Y[1]$, has at
  most one element. If it has one, then $Y$ is not a leaf.
system: baker
parameters:
  p: [partitions(8), (9/10, 1/10), (1/101, 99/101, 1/101), (1/2, 1/3, 1/10, 1/15)]
  e: 1..(7 if p in partitions(8) else 11)
let:
  k: count(p)
  E: tuple(2^e * sum(p[i] for i in 1..n-1) for n in 1..k+1)
  strip: ceil(E[n])..ceil(E[n+1])-1   # the integers of [E_n, E_n+1)
  columns: count(X_1 for X_1 in strip if floor((X_1 - E[n]) / p[n]) == Y_1)
  d: indegree((Y_1, Y_2))
forall:
  - n in 1..k
  - Y_1 in 0..2^e-1
  - Y_2 in strip
check: columns <= 1 and implies(columns == 1, d > 0)
unbounded: [e]
unbounded_at:
  p: [partitions(5), (9/10, 1/10), (1/101, 99/101, 1/101), (1/2, 1/3, 1/10, 1/15)]
expect: refuted
fault: missing condition
finding: A node can be a leaf although set (7) has an element
note: >
  If the upper edge of the strip cuts the row of $Y$, the $X[2]$ that the proof picks can be $2^e$
  or more, outside the domain. Every row that lies wholly inside the strip meets the added
  condition.
witness:
  p: (2/5, 1/5, 2/5)
  e: 3
  n: 1
  Y_1: 0
  Y_2: 3
by_hand: >
  Take $p == (2/5, 1/5, 2/5)$ and $e == 3$, as in Fig. 2b, and the node $(0, 3)$. It lies in strip
  1, since $E[2] == 16/5$, and set (7) has the element 0. Yet no node goes to it. The images of
  strip 1 reach no row above $floor(7 * 2/5) == 2$. The only column of strip 2 is 4, which goes to
  column $5 * (4 - 16/5) == 4$. The images of strip 3 start in row
  $floor(E[3]) == floor(24/5) == 4$.
corrected:
  title: One column is enough if $Y[2] + p[n] <= E[n+1]$
  statement: >
    Let $Y[2]$ lie in strip $n$. Then set (7), of the $X[1]$ in that strip that go to $Y[1]$, has at
    most one element. If it has one and $Y[2] + p[n] <= E[n+1]$, then $Y$ is not a leaf.
  check: columns <= 1 and implies(columns == 1 and Y_2 + p[n] <= E[n+1], d > 0)
no_closed_form: It says that something exists, and gives no formula.

survivors:
  strip = floor(E[n])..ceil(E[n+1])-1: >
    It adds the row that the lower edge cuts, which X_2 = 0 reaches, and a column that is sent to no
    Y_1.
  strip = ceil(E[n])..floor(E[n+1])-1: &fewer It only leaves out the last row and column of a strip.
  strip = ceil(E[n])..ceil(E[n+1])-2: *fewer
  strip = ceil(E[n])..ceil(E[n+1])-0: >
    It adds a row that the condition leaves out, and a column that is sent to no Y_1.
