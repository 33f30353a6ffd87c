paper: The Graph Structure of Baker's maps Implemented on a Computer
authors: Chengqing Li and Kai Tan
version: >
  a preprint, without its figures. We have not seen the journal version (IEEE Transactions on
  Computers 74(5), 2025, doi 10.1109/TC.2025.3533094), which may differ.
note: >
  The encodings are model-labelled: a language model turned the statements into formulas, chose a
  reading where the text is ambiguous, and worded the findings. The authors have not confirmed any
  of it.
conventions: >
  Statements, equations and figures have the numbers that the preprint's source gives them, and a
  figure stands for the parameters in its caption. The list $p$ holds the widths of the strips.
  Strip $n$ is the interval from $E[n]$ up to $E[n+1]$; an interval leaves out the end that it runs
  up to. A node $Y$ has the column $Y[1]$ and the row $Y[2]$, which reaches up to $Y[2] + 1$. It
  lies in the strip that holds $Y[2]$, and a preimage $X$ comes from the strip that holds $X[1]$. A
  share is a ratio to the number of all nodes. The tree on $S_0$ is the subgraph that $S_0$ spans,
  and a full tree is a $𝒯[i]$. $R$ rounds down, and $R_f$ truncates to a float, which is an element
  of $ℤ_prime$. A float's cell is the interval of Definition 1, and the floats below $2^m_f$ are
  subnormal. We take $beta(1)$ to be the least significant bit of $k$.

typeset: true
symbols:
  X: 𝐗
  X[i]: X[i]
  Y: 𝐘
  Y[i]: Y[i]
  zero: 0
  baker.f: B[e]
  finer.f: B[e + 1]
  hdbm.f: ℬ[e]
  fixed.f: ℬ[e]
  hdbm-float.f: ℬ[f]
  hdbm-float-last.f: ℬ[f]
  indegree(Y): d[Y]
  ilog2(v): floor(log_2(v))
  S(n): abs(𝐒[n])
  I(n): abs(I[n])
  S_0: 𝐒[0]
  in_S_0(X): X in 𝐒[0]
  is_T(Y, h): subtree(Y) == 𝒯[h]
  full_tree(b, h): 𝒯[h]
  beta(i): beta(k, i)
  e_y: e[y[m]]
  d_y_m: d[y[m]]
  i_hat: i_k_hat
  X_prime: X_m_prime
  Y_prime: Y_m_prime
  Y_hat: Y_m_hat

assumptions:
  There are at least two strips: count(p) >= 2
  There are at least two dimensions: m >= 2
  The precision is at least the dimension: e >= m
  The format is designed as the proof of Property 14 says: m_f <= 2^(l-1) - 2

widths:
  $e == 32$: {e: 32}
  $e == 64$: {e: 64}
  binary32: {l: 8, m_f: 23}
  binary64: {l: 11, m_f: 52}

main: [proposition-1, proposition-2, proposition-3]
numbered:
  - property-1
  - property-2
  - corollary-1
  - corollary-2
  - proposition-1
  - proposition-2
  - corollary-3
  - property-3
  - property-4
  - property-5
  - property-6
  - property-7
  - property-8
  - property-9
  - property-10
  - proposition-3
  - property-11
  - property-12
  - property-13
  - property-14
  - property-15
  - property-16
  - property-17
  - property-18

sections:
  - title: Abstract and I. Introduction
    claims: [invariable-maximum, corollary-3, four-trees, float-from-fixed]
    unchecked:
      The exact map is a bijection of the unit square: >
        This is about all real points.
      The maximum in-degree is invariable: >
        Section II itself says that it grows in Fig. 2. We take the bound of Proposition 1 to be
        meant, and check that.
      History, applications and earlier results: They are citations of other work.

  - title: II. The generalized baker's map in fixed point
    claims:
      - not-a-bijection
      - example-partition
      - quantized-map
      - property-1
      - property-1-one-column
      - property-1-inner-rows
      - property-2
      - property-2-inner-rows
      - strip-preimages
      - corollary-1
      - corollary-2
      - strip-preimage-ends
      - proposition-1
      - shared-row-bound
      - strict-bound
      - example-largest-indegree
      - proposition-2
      - strip-nonleaf-count
      - strip-indegrees
      - closing-ratio
      - corollary-3
      - property-3
      - equal-strips-preimages
      - equal-strips-step
      - mean-indegree
      - box-dimension
      - four-trees
      - property-4
      - property-5
    unchecked:
      The exact map is chaotic, mixing and ergodic, and preserves area: >
        These are properties of a map of the continuum.
      The findings are similar for other quantizers: >
        “Similar” is not defined. Our own check finds them close, but not the same.
      The graphs are self-similar, fractal or semi-fractal: >
        These words have no formal definition in the paper. We check what it offers in their
        support: Properties 3 to 5, Fig. 5 and the fractal dimension.
      Orbits of length $i$ fall into $k^i$ classes, and number about $d_a^i$: >
        The paper does not say which orbits are counted, or in what limit.
      Cycles are a small part of the graph, and their lengths give the mean length of the “entry cycle”: >
        The paper gives no formula or bound.
      That $k == 2^e - 1$, in the text before Proposition 1: >
        Elsewhere in Section II, $k$ is the number of strips, and nothing uses this value.
      That $Y[2] + 1$ lies in some strip, in the proof of Proposition 1: >
        This fails in the top row, but the check of Proposition 1 covers that row.
      The figures: The preprint that we checked does not contain them.

  - title: III-A. The higher-dimensional map in fixed point
    claims:
      - fixed-step
      - property-6
      - property-7
      - leaf-preimage
      - property-8
      - property-9
      - tree-levels
      - tree-size
      - property-10
      - fixed-nonleaves
      - leaf-ancestors
      - proposition-3
      - example-tree
    unchecked:
      The exact map is chaotic in every dimension: This is cited, and is about all real points.
      The graph is completely degraded unless $e > m$: >
        “Degraded” is not defined. We grant $e >= m$, since Fig. 7 has $e == m$.
      The graph of Fig. 7 is made of components that are isomorphic to $𝒯[3]$: >
        The graph has one component. We take subtrees to be meant, and check those.

  - title: III-B. The higher-dimensional map in floating point
    claims:
      - ieee-decoding
      - float-domain
      - float-leading-coordinates
      - float-last-coordinate
      - property-11
      - definition-1
      - interval-preimages
      - interval-preimages-lowest-slab
      - indegree-product
      - property-12
      - property-12-lowest-slab
      - property-13
      - lowest-slab-count
      - property-14
      - slab-exponent
      - binade-union
    unchecked:
      The image of the last coordinate when $m - 1 > m_f$: The paper leaves this case out.
      The shift of the mantissa, in the proof of Property 11: >
        It presumes that the image is not subnormal. We check Eq. (38) instead, for all images.

  - title: III-C. The two formats compared
    claims:
      - cell-count-fixed
      - float-from-fixed
      - cell-count-float
      - property-15
      - property-16
      - property-17
      - property-18
      - image-exponent
      - image-bits
    unchecked:
      The statements about every Lipschitz map: >
        No finite check covers all maps. The entries for Eq. (55) and Property 15 say which ones we
        try.
      A Taylor expansion gives the ratio of the two in-degrees: The paper gives no formula.
      The fixed-point image without its term in $k$, in the proof of Property 18: >
        We take it for a misprint, since the same line restores the term.

  - title: IV. Conclusion
    claims: [proposition-1, invariable-maximum, corollary-3, box-dimension, property-15]
    unchecked:
      The method extends to other chaotic maps: It is an outlook, with no statement to check.

figures:
  - title: The graphs of Fig. 2
    note: >
      The widths are $(2/5, 1/5, 2/5)$. The busiest node has more preimages at $e == 4$ than before,
      and never more than 6.
    beside: example-largest-indegree
    system: baker
    parameters:
      p: (2/5, 1/5, 2/5)
      e: 2..4
  - title: The graphs of Fig. 4
    note: With four equal strips, every non-leaf has exactly 4 preimages, at each precision.
    beside: property-3
    system: baker
    parameters:
      p: (1/4, 1/4, 1/4, 1/4)
      e: 2..4
  - title: The graph of Fig. 7
    note: The root 0 carries one $𝒯[4]$ and two $𝒯[3]$, as Proposition 3 says.
    beside: proposition-3
    system: hdbm
    parameters: {m: 3, e: 3}
    trees:
      - (0, 0, 1)
      - (0, 0, 2)
      - (0, 0, 3)
  - title: The graph of Fig. 8
    note: The only cycle is the loop at 0, in the middle, so every orbit ends there.
    beside: property-11
    system: hdbm-float
    parameters: {m: 3, l: 3, m_f: 1}
  - title: The two shares in the first strip
    note: >
      Each approaches its limit as $e$ grows. With the widths of Fig. 2 both limits are $2/25$; with
      $(3/7, 4/7)$ they differ.
    claim: proposition-2
    parameters:
      p: [(2/5, 1/5, 2/5), (3/7, 4/7)]
      n: 1
      e: 1..7
    plot:
      in-degree r: share(r)
      in-degree r + 1: share(r + 1)
    limits:
      in-degree r: shares[1]
      in-degree r + 1: shares[2]
  - title: The shares of two in-degrees, with the widths of Fig. 2
    note: The share of the leaves, and that of the nodes of in-degree 5, each approach a limit.
    claim: corollary-3
    parameters:
      p: (2/5, 1/5, 2/5)
      d: [0, 5]
      e: 1..7
    plot:
      share of all nodes: share
    limits:
      share of all nodes: total
  - title: The largest and the mean in-degree, with the widths of Fig. 2
    note: >
      Both depend on the precision at first. The largest is 5 from $e == 4$ on, and the mean over the
      non-leaves only approaches its limit.
    beside: invariable-maximum
    system: baker
    parameters:
      p: (2/5, 1/5, 2/5)
      e: 1..7
    plot:
      largest: max(indegree(Y) for Y in states)
      mean: 4^e / count(Y for Y in states if indegree(Y) > 0)
    limits:
      largest: ceil(1 / min(p))
      mean: 1 / sum(p_n^2 for p_n in p)
  - title: How often rounding reaches 1.0 in two dimensions
    note: Such an image is clamped to the largest node. Their share falls as the precision grows.
    claim: other-quantizers
    parameters:
      rounding: [ceiling, nearest]
      p: (2/5, 1/5, 2/5)
      e: [3, 6]
    table:
      nodes: count(states)
      clamped: count(X for X in states if f(X) != image(X))
  - title: How often rounding reaches 1.0 in binary16
    note: It happens to only a few values, in the last coordinate and for the greatest $k$.
    claim: clamping
    parameters:
      rounding: [ceiling, nearest]
      m: 3
      l: 5
      m_f: 10
      k: 3
    table:
      values: count(states)
      clamped: clamped_floats

tables:
  - title: Which of Properties 11 to 18 survive rounding to nearest
    note: >
      The paper's floats truncate, where hardware rounds to nearest with ties to even. A property that
      fails as printed is taken in its corrected form. Where it does not survive, the last column
      checks an amended statement, which the evidence gives.
    columns: [Truncation, Nearest, "Nearest, amended"]
    rows:
      Property 11: [property-11, property-11-nearest, "-"]
      Property 12, corrected: [property-12/corrected, property-12-nearest, property-12-nearest/corrected]
      Property 13, corrected: [property-13/corrected, property-13-nearest, property-13-nearest/corrected]
      Property 14, corrected: [property-14/corrected, property-14-nearest, property-14-nearest/corrected]
      Property 15: [property-15, property-15-nearest, "-"]
      Property 16: [property-16, property-16-nearest, "-"]
      Property 17: [property-17, property-17-nearest, "-"]
      Property 18, corrected: [property-18/corrected, property-18-nearest, property-18-nearest/corrected]
  - title: Properties 13, 14, 17 and 18 in the standard formats
    note: >
      These take each value of the last coordinate, under the paper's truncation, for $m$ from 2 to 4
      in binary16 and bfloat16. A run with the solver adds binary32 and, except for Property 14,
      binary64. It also settles the corrected Property 14 in binary64, on whole nodes.
    columns: [As printed, Corrected]
    rows:
      Property 13: [property-13-ieee, property-13-ieee/corrected]
      Property 14: [property-14-ieee, "-"]
      Property 17: [property-17-ieee, "-"]
      Property 18: [property-18-ieee, property-18-ieee/corrected]
