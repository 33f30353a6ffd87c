<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="114" failures="0" errors="0">
  <testsuite name="The Graph Structure of Baker's maps Implemented on a Computer" tests="114" failures="0" errors="0" skipped="0">
    <testcase classname="verify" name="corollary-1">
      <system-out>Title: Inside a strip, a non-leaf has in-degree R(1 / p[n]), or one more
Verdict: holds; 195 of 1,678 points vacuous
Enumerated: 13,722,662 cases, none failed, at 1,483 points: 61 values of p, e = 1..7; 154 values of p, e = 2..7; 20 values of p, e = 3..7; p in {(9/10, 1/10), (1/2, 1/3, 1/10, 1/15)}, e = 1..11; p = (1/101, 99/101, 1/101), e = 2..11
No case meets the hypothesis: at 195 points: 155 values of p, e = 1; 20 values of p, e = 1..2
Proved: for every e &gt;= 1, with p in [partitions(5), (9 / 10, 1 / 10), (1 / 101, 99 / 101, 1 / 101), (1 / 2, 1 / 3, 1 / 10, 1 / 15)]</system-out>
    </testcase>
    <testcase classname="verify" name="corollary-2">
      <system-out>Title: The exact number of preimages in a row at the edge of a strip
Verdict: holds
Enumerated: 128,777 cases, none failed, at 1,678 points: 235 values of p, e = 1..7; p in {(9/10, 1/10), (1/101, 99/101, 1/101), (1/2, 1/3, 1/10, 1/15)}, e = 1..11
Proved: for every e &gt;= 1, with p in [partitions(5), (9 / 10, 1 / 10), (1 / 101, 99 / 101, 1 / 101), (1 / 2, 1 / 3, 1 / 10, 1 / 15)]</system-out>
    </testcase>
    <testcase classname="verify" name="corollary-3">
      <system-out>Title: The share of each in-degree tends to a constant
Verdict: holds; 476 of 1,678 points vacuous
Enumerated: 7,743 cases, none failed, at 1,202 points: 235 values of p, e = 3..7; p in {(9/10, 1/10), (1/101, 99/101, 1/101), (1/2, 1/3, 1/10, 1/15)}, e = 3..11
No case meets the hypothesis: at 476 points: 238 values of p, e = 1..2
Not proved: for every e: it has a count within a count over too many items to list</system-out>
    </testcase>
    <testcase classname="verify" name="property-13-ieee">
      <system-out>Title: Property 13 is right in the standard formats
Verdict: refuted
Counterexample: m = 4, l = 5, m_f = 10, format = (5, 10), k = 0, Y = (256) (replayed from witnesses)
indegree(Y) == d fails: indegree(Y) is 4 and d is 2
Reproduce: verify check property-13-ieee --set m=4 --set l=5 --set m_f=10 --set 'format=(5, 10)' --set k=0
Pattern: All 864 enumerated cases that fail reach the arm “middle if e_y &gt;= m_f_hat + 1” of line 29.
Pattern: It fails at 2 of the 6 enumerated points: exactly those with m = 4.
Enumerated: 87,936 cases, of which 864 failed, at 6 points: m = 2..4, l = 5, m_f = 10, format = (5, 10), k = 0; m = 2..4, l = 8, m_f = 7, format = (8, 7), k = 0
Settled by the solver: holds at 4 points: m = 2..3, l = 8, m_f = 23, format = (8, 23), k = 0; m = 2..3, l = 11, m_f = 52, format = (11, 52), k = 0
Settled by the solver: refuted at 2 points: m = 4, l = 8, m_f = 23, format = (8, 23), k = 0; m = 4, l = 11, m_f = 52, format = (11, 52), k = 0</system-out>
    </testcase>
    <testcase classname="verify" name="property-13-ieee/corrected">
      <system-out>Title: The middle case is 2^(m_f - e_y) in the standard formats too
Verdict: holds
Enumerated: 87,936 cases, none failed, at 6 points: m = 2..4, l = 5, m_f = 10, format = (5, 10), k = 0; m = 2..4, l = 8, m_f = 7, format = (8, 7), k = 0
Settled by the solver: holds at 6 points: m = 2..4, l = 8, m_f = 23, format = (8, 23), k = 0; m = 2..4, l = 11, m_f = 52, format = (11, 52), k = 0</system-out>
    </testcase>
    <testcase classname="verify" name="property-14-ieee">
      <system-out>Title: Property 14 is right in the standard formats
Verdict: holds
Enumerated: 6,912 cases, none failed, at 22 points: m = 2, l = 5, m_f = 10, format = (5, 10), k = 1; m = 2, l = 8, m_f = 7, format = (8, 7), k = 1; m = 3, l = 5, m_f = 10, format = (5, 10), k = 1..3; m = 3, l = 8, m_f = 7, format = (8, 7), k = 1..3; m = 4, l = 5, m_f = 10, format = (5, 10), k = 1..7; m = 4, l = 8, m_f = 7, format = (8, 7), k = 1..7
Settled by the solver: holds at 11 points: m = 2, l = 8, m_f = 23, format = (8, 23), k = 1; m = 3, l = 8, m_f = 23, format = (8, 23), k = 1..3; m = 4, l = 8, m_f = 23, format = (8, 23), k = 1..7</system-out>
    </testcase>
    <testcase classname="verify" name="property-17-ieee">
      <system-out>Title: Property 17 is right in the standard formats
Verdict: holds
Enumerated: 94,848 cases, none failed, at 6 points: m = 2..4, l = 5, m_f = 10, format = (5, 10), k = 0; m = 2..4, l = 8, m_f = 7, format = (8, 7), k = 0
Settled by the solver: holds at 6 points: m = 2..4, l = 8, m_f = 23, format = (8, 23), k = 0; m = 2..4, l = 11, m_f = 52, format = (11, 52), k = 0</system-out>
    </testcase>
    <testcase classname="verify" name="property-18-ieee">
      <system-out>Title: Property 18 is right in the standard formats
Verdict: refuted
Counterexample: m = 2, l = 5, m_f = 10, format = (5, 10), k = 1, X = (1024) (replayed from scratch)
Delta_m == difference fails: Delta_m is -512 and difference is 2048
Reproduce: verify check property-18-ieee --set m=2 --set l=5 --set m_f=10 --set 'format=(5, 10)' --set k=1
Pattern: It fails at each of the 22 enumerated points.
Enumerated: 335,082 cases, of which 333,376 failed, at 22 points: m = 2, l = 5, m_f = 10, format = (5, 10), k = 1; m = 2, l = 8, m_f = 7, format = (8, 7), k = 1; m = 3, l = 5, m_f = 10, format = (5, 10), k = 1..3; m = 3, l = 8, m_f = 7, format = (8, 7), k = 1..3; m = 4, l = 5, m_f = 10, format = (5, 10), k = 1..7; m = 4, l = 8, m_f = 7, format = (8, 7), k = 1..7
Settled by the solver: refuted at 22 points: m = 2, l = 8, m_f = 23, format = (8, 23), k = 1; m = 2, l = 11, m_f = 52, format = (11, 52), k = 1; m = 3, l = 8, m_f = 23, format = (8, 23), k = 1..3; m = 3, l = 11, m_f = 52, format = (11, 52), k = 1..3; m = 4, l = 8, m_f = 23, format = (8, 23), k = 1..7; m = 4, l = 11, m_f = 52, format = (11, 52), k = 1..7</system-out>
    </testcase>
    <testcase classname="verify" name="property-18-ieee/corrected">
      <system-out>Title: The difference is -floor(X[m] % 2^i_hat / 2^(m-1)) in the standard formats too
Verdict: holds
Enumerated: 347,776 cases, none failed, at 22 points: m = 2, l = 5, m_f = 10, format = (5, 10), k = 1; m = 2, l = 8, m_f = 7, format = (8, 7), k = 1; m = 3, l = 5, m_f = 10, format = (5, 10), k = 1..3; m = 3, l = 8, m_f = 7, format = (8, 7), k = 1..3; m = 4, l = 5, m_f = 10, format = (5, 10), k = 1..7; m = 4, l = 8, m_f = 7, format = (8, 7), k = 1..7
Settled by the solver: holds at 22 points: m = 2, l = 8, m_f = 23, format = (8, 23), k = 1; m = 2, l = 11, m_f = 52, format = (11, 52), k = 1; m = 3, l = 8, m_f = 23, format = (8, 23), k = 1..3; m = 3, l = 11, m_f = 52, format = (11, 52), k = 1..3; m = 4, l = 8, m_f = 23, format = (8, 23), k = 1..7; m = 4, l = 11, m_f = 52, format = (11, 52), k = 1..7</system-out>
    </testcase>
    <testcase classname="verify" name="interval-preimages-lowest-slab">
      <system-out>Title: In D_0_prime, the preimages of a floating-point node lie in a box
Verdict: holds; 1 of 16 points vacuous
Enumerated: 371,072 cases, none failed, at 15 points: m = 2..3, l = 3, m_f = 1..2; m = 2, l = 4, m_f = 1..5; m = 3, l = 4, m_f = 1..3; m = 4, l = 3, m_f = 2; m = 4, l = 4, m_f = 1..2
No case meets the hypothesis: at 1 point: m = 4, l = 3, m_f = 1</system-out>
    </testcase>
    <testcase classname="verify" name="property-1-inner-rows">
      <system-out>Title: In a row that lies inside a strip, one column is enough for a preimage
Verdict: holds; 24 of 156 points vacuous
Enumerated: 59,621 cases, none failed, at 132 points: 18 values of p, e = 2..6; p in {(1/3, 2/3), (1/4, 3/4), (1/5, 4/5), (2/5, 3/5), (1/5, 1/5, 3/5)}, e = 1..6; p in {(1/4, 1/4, 1/4, 1/4), (2/5, 1/5, 1/5, 1/5), (1/5, 1/5, 1/5, 1/5, 1/5)}, e = 3..6
No case meets the hypothesis: at 24 points: 18 values of p, e = 1; p in {(1/4, 1/4, 1/4, 1/4), (2/5, 1/5, 1/5, 1/5), (1/5, 1/5, 1/5, 1/5, 1/5)}, e = 1..2</system-out>
    </testcase>
    <testcase classname="verify" name="property-1-one-column">
      <system-out>Title: At most one column of a strip leads to a node
Verdict: holds; 23 of 156 points vacuous
Enumerated: 141,612 cases, none failed, at 133 points: 17 values of p, e = 2..6; p in {(2/3, 1/3), (3/4, 1/4), (3/5, 2/5), (4/5, 1/5), (3/5, 1/5, 1/5), (9/10, 1/10)}, e = 1..6; p in {(1/4, 1/4, 1/4, 1/4), (1/5, 1/5, 1/5, 2/5), (1/5, 1/5, 1/5, 1/5, 1/5)}, e = 3..6
No case meets the hypothesis: at 23 points: 17 values of p, e = 1; p in {(1/4, 1/4, 1/4, 1/4), (1/5, 1/5, 1/5, 2/5), (1/5, 1/5, 1/5, 1/5, 1/5)}, e = 1..2</system-out>
    </testcase>
    <testcase classname="verify" name="property-2-inner-rows">
      <system-out>Title: A strip gives a non-leaf in a row inside it R(1 / p[n]) preimages, or one more
Verdict: holds; 13 of 156 points vacuous
Enumerated: 61,464 cases, none failed, at 143 points: 14 values of p, e = 1..6; p in {(1/3, 1/3, 1/3), (1/4, 1/2, 1/4), (1/4, 1/4, 1/4, 1/4), (1/5, 2/5, 2/5), (1/5, 3/5, 1/5), (2/5, 1/5, 2/5), (2/5, 2/5, 1/5), (1/5, 1/5, 1/5, 2/5), (1/5, 1/5, 2/5, 1/5), (1/5, 2/5, 1/5, 1/5), (2/5, 1/5, 1/5, 1/5)}, e = 2..6; p = (1/5, 1/5, 1/5, 1/5, 1/5), e = 3..6
No case meets the hypothesis: at 13 points: p in {(1/3, 1/3, 1/3), (1/4, 1/2, 1/4), (1/4, 1/4, 1/4, 1/4), (1/5, 2/5, 2/5), (1/5, 3/5, 1/5), (2/5, 1/5, 2/5), (2/5, 2/5, 1/5), (1/5, 1/5, 1/5, 2/5), (1/5, 1/5, 2/5, 1/5), (1/5, 2/5, 1/5, 1/5), (2/5, 1/5, 1/5, 1/5)}, e = 1; p = (1/5, 1/5, 1/5, 1/5, 1/5), e = 1..2</system-out>
    </testcase>
    <testcase classname="verify" name="property-12-lowest-slab">
      <system-out>Title: In D_0_prime, the last coordinate decides a non-leaf's in-degree
Verdict: holds; 1 of 16 points vacuous
Enumerated: 371,072 cases, none failed, at 15 points: m = 2..3, l = 3, m_f = 1..2; m = 2, l = 4, m_f = 1..5; m = 3, l = 4, m_f = 1..3; m = 4, l = 3, m_f = 2; m = 4, l = 4, m_f = 1..2
No case meets the hypothesis: at 1 point: m = 4, l = 3, m_f = 1</system-out>
    </testcase>
    <testcase classname="verify" name="property-1">
      <system-out>Title: At most one column of a strip leads to a node, and one is enough
Verdict: refuted
Counterexample: p = (2/5, 1/5, 2/5), e = 3, n = 1, Y_1 = 0, Y_2 = 3 (replayed from scratch)
d &gt; 0 fails: d is 0
Reproduce: verify check property-1 --set 'p=(2/5, 1/5, 2/5)' --set e=3
Enumerated: 21,910,552 cases, of which 10,219 failed, at 1,678 points: 235 values of p, e = 1..7; p in {(9/10, 1/10), (1/101, 99/101, 1/101), (1/2, 1/3, 1/10, 1/15)}, e = 1..11
Not proved: for every e: it has a counterexample</system-out>
    </testcase>
    <testcase classname="verify" name="property-1/corrected">
      <system-out>Title: One column is enough if Y[2] + p[n] &lt;= E[n+1]
Verdict: holds
Enumerated: 21,910,552 cases, none failed, at 1,678 points: 235 values of p, e = 1..7; p in {(9/10, 1/10), (1/101, 99/101, 1/101), (1/2, 1/3, 1/10, 1/15)}, e = 1..11
Proved: for every e &gt;= 1, with p in [partitions(5), (9 / 10, 1 / 10), (1 / 101, 99 / 101, 1 / 101), (1 / 2, 1 / 3, 1 / 10, 1 / 15)]</system-out>
    </testcase>
    <testcase classname="verify" name="property-2">
      <system-out>Title: A strip gives a node R(I(n) / p[n]) preimages, or one more
Verdict: refuted
Counterexample: p = (2/5, 1/5, 2/5), e = 3, Y = (0, 4) (replayed from scratch)
least(n) &lt;= S(n) fails at n = 2: least(n) is 4 and S(n) is 0
Reproduce: verify check property-2 --set 'p=(2/5, 1/5, 2/5)' --set e=3
Enumerated: 13,760,535 cases, of which 32,153 failed, at 1,678 points: 235 values of p, e = 1..7; p in {(9/10, 1/10), (1/101, 99/101, 1/101), (1/2, 1/3, 1/10, 1/15)}, e = 1..11
Not proved: for every e: it has a counterexample</system-out>
    </testcase>
    <testcase classname="verify" name="property-2/corrected">
      <system-out>Title: Eq. (9) is right for each strip that holds a preimage
Verdict: holds
Enumerated: 13,760,535 cases, none failed, at 1,678 points: 235 values of p, e = 1..7; p in {(9/10, 1/10), (1/101, 99/101, 1/101), (1/2, 1/3, 1/10, 1/15)}, e = 1..11
Proved: for every e &gt;= 1, with p in [partitions(5), (9 / 10, 1 / 10), (1 / 101, 99 / 101, 1 / 101), (1 / 2, 1 / 3, 1 / 10, 1 / 15)]</system-out>
    </testcase>
    <testcase classname="verify" name="property-3">
      <system-out>Title: With 2^e_star equal strips, every non-leaf has in-degree 2^e_star
Verdict: holds
Enumerated: 1,310,710 cases, none failed, at 34 points: e_star = 1, e = 1..10; e_star = 2, e = 2..10; e_star = 3, e = 3..10; e_star = 4, e = 4..10
Settled by the solver: holds at 8 points: e_star = 1..4, e in {32, 64}
Proved: for every e &gt;= e_star, with e_star in 1..4</system-out>
    </testcase>
    <testcase classname="verify" name="property-4">
      <system-out>Title: The images of the even columns, at one more bit of precision
Verdict: holds
Enumerated: 5,592,292 cases, none failed, at 34 points: e_star = 1, e = 1..10; e_star = 2, e = 2..10; e_star = 3, e = 3..10; e_star = 4, e = 4..10
Settled by the solver: holds at 8 points: e_star = 1..4, e in {32, 64}
Proved: for every e &gt;= e_star, with e_star in 1..4</system-out>
    </testcase>
    <testcase classname="verify" name="property-5">
      <system-out>Title: The images of the odd columns, at one more bit of precision
Verdict: refuted
Counterexample: e_star = 2, e = 3, X = (0, 0) (replayed from scratch)
finer.f((2 * X[1] + 1, 2 * X[2] + 1)) == image fails: finer.f((2 * X[1] + 1, 2 * X[2] + 1)) is (4, 0) and image is (8, 0)
Reproduce: verify check property-5 --set e_star=2 --set e=3
Pattern: It fails in every case, at each of the 34 enumerated points.
Enumerated: 5,592,292 cases, of which 5,592,292 failed, at 34 points: e_star = 1, e = 1..10; e_star = 2, e = 2..10; e_star = 3, e = 3..10; e_star = 4, e = 4..10
Settled by the solver: refuted at 8 points: e_star = 1..4, e in {32, 64}
Not proved: for every e: it has a counterexample</system-out>
    </testcase>
    <testcase classname="verify" name="property-5/corrected">
      <system-out>Title: The offset is 2^e_star
Verdict: holds
Enumerated: 5,592,292 cases, none failed, at 34 points: e_star = 1, e = 1..10; e_star = 2, e = 2..10; e_star = 3, e = 3..10; e_star = 4, e = 4..10
Settled by the solver: holds at 8 points: e_star = 1..4, e in {32, 64}
Proved: for every e &gt;= e_star, with e_star in 1..4</system-out>
    </testcase>
    <testcase classname="verify" name="property-6">
      <system-out>Title: In m dimensions, every non-leaf has in-degree 2^(m-1)
Verdict: holds
Enumerated: 3,534,632 cases, none failed, at 17 points: m = 2, e = 2..11; m = 3, e = 3..7; m = 4, e = 4..5
Settled by the solver: holds at 12 points: m = 2, e in {12, 32, 64}; m = 3, e in {8, 32, 64}; m = 4, e in {6, 32, 64}; m = 5, e in {5, 32, 64}
Proved: for every e &gt;= m, with m in 2..5</system-out>
    </testcase>
    <testcase classname="verify" name="property-7">
      <system-out>Title: The graph is connected, and is the tree on S_0 with a subgraph rooted at each leaf
Verdict: holds
Enumerated: 9,103,184 cases, none failed, at 17 points: m = 2, e = 2..11; m = 3, e = 3..7; m = 4, e = 4..5
Settled by the solver: holds at 12 points: m = 2, e in {12, 32, 64}; m = 3, e in {8, 32, 64}; m = 4, e in {6, 32, 64}; m = 5, e in {5, 32, 64}
Proved: for every e &gt;= m, with m in 2..5</system-out>
    </testcase>
    <testcase classname="verify" name="property-8">
      <system-out>Title: If enough nodes reach a node within i_star steps, they form a full tree
Verdict: holds
Enumerated: 3,534,615 cases, none failed, at 17 points: m = 2, e = 2..11; m = 3, e = 3..7; m = 4, e = 4..5
Settled by the solver: holds at 12 points: m = 2, e in {12, 32, 64}; m = 3, e in {8, 32, 64}; m = 4, e in {6, 32, 64}; m = 5, e in {5, 32, 64}
Not proved: for every e: it takes a `max` over too many items to list</system-out>
    </testcase>
    <testcase classname="verify" name="property-9">
      <system-out>Title: The tree on S_0 is the root 0 with full trees of two heights
Verdict: holds
Enumerated: 17 cases, none failed, at 17 points: m = 2, e = 2..11; m = 3, e = 3..7; m = 4, e = 4..5
Settled by the solver: holds at 12 points: m = 2, e in {12, 32, 64}; m = 3, e in {8, 32, 64}; m = 4, e in {6, 32, 64}; m = 5, e in {5, 32, 64}
Proved: for every e &gt;= m, with m in 2..5</system-out>
    </testcase>
    <testcase classname="verify" name="property-10">
      <system-out>Title: Each leaf of the tree on S_0 carries a full tree of height e
Verdict: holds
Enumerated: 2,274 cases, none failed, at 17 points: m = 2, e = 2..11; m = 3, e = 3..7; m = 4, e = 4..5
Settled by the solver: holds at 12 points: m = 2, e in {12, 32, 64}; m = 3, e in {8, 32, 64}; m = 4, e in {6, 32, 64}; m = 5, e in {5, 32, 64}
Proved: for every e &gt;= m, with m in 2..5</system-out>
    </testcase>
    <testcase classname="verify" name="property-11">
      <system-out>Title: In floating point, every orbit ends at 0
Verdict: holds
Enumerated: 11,040,340 cases, none failed, at 32 points: m in {2..3, 5}, l = 3, m_f = 1..2; m = 2, l = 4, m_f = 1..6; m = 2, l = 5, m_f = 1..7; m = 3, l = 4, m_f = 1..4; m = 3, l = 5, m_f = 1..3; m = 4, l = 3..4, m_f = 1..2; m = 4, l = 5, m_f = 1; m = 5, l = 4, m_f = 1
Settled by the solver: holds at 47 points: m = 2, l = 5, m_f = 8..10; m = 2..5, l = 8, m_f = 23; m = 2..4, l = 11, m_f = 52; m = 3, l = 4, m_f = 5..6; m = 3, l = 5, m_f = 4..10; m = 4, l = 4, m_f = 3..6; m = 4, l = 5, m_f = 2..10; m = 5, l = 4, m_f = 2..6; m = 5, l = 5, m_f = 1..10
Not proved: for every m_f: it needs `ilog2`, or floats, of numbers that have no upper bound</system-out>
    </testcase>
    <testcase classname="verify" name="property-12">
      <system-out>Title: In floating point, the last coordinate decides a non-leaf's in-degree
Verdict: refuted
Counterexample: m = 4, l = 4, m_f = 1, Y = (0, 0, 0, 64) (replayed from witnesses)
indegree(Y) == d_y_m fails: indegree(Y) is 28 and d_y_m is 14
Reproduce: verify check property-12 --set m=4 --set l=4 --set m_f=1
Pattern: It fails at 6 of the 32 enumerated points: exactly those with m = 4, m_f = 1; or m = 5, m_f = 1..2.
Enumerated: 7,846,400 cases, of which 4,840 failed, at 32 points: m in {2..3, 5}, l = 3, m_f = 1..2; m = 2, l = 4, m_f = 1..6; m = 2, l = 5, m_f = 1..7; m = 3, l = 4, m_f = 1..4; m = 3, l = 5, m_f = 1..3; m = 4, l = 3..4, m_f = 1..2; m = 4, l = 5, m_f = 1; m = 5, l = 4, m_f = 1
Settled by the solver: holds at 37 points: m = 2, l = 5, m_f = 8..10; m = 3, l = 4, m_f = 5..6; m = 3, l = 5, m_f = 4..10; m = 4..5, l = 4, m_f = 3..6; m = 4, l = 5, m_f = 2..10; m = 5, l = 5, m_f = 3..10
Settled by the solver: refuted at 3 points: m = 5, l = 4, m_f = 2; m = 5, l = 5, m_f = 1..2
Not proved: for every m_f: it has a counterexample</system-out>
    </testcase>
    <testcase classname="verify" name="property-12/corrected">
      <system-out>Title: The last coordinate decides the in-degree if its cell lies within D_k_prime
Verdict: holds; 1 of 79 points vacuous
Enumerated: 7,830,896 cases, none failed, at 31 points: m = 2..3, l = 3, m_f = 1..2; m = 2, l = 4, m_f = 1..6; m = 2, l = 5, m_f = 1..7; m = 3, l = 4, m_f = 1..4; m = 3, l = 5, m_f = 1..3; m = 4, l = 3..4, m_f = 1..2; m = 4, l = 5, m_f = 1; m = 5, l = 3, m_f = 2; m = 5, l = 4, m_f = 1
No case meets the hypothesis: at 1 point: m = 5, l = 3, m_f = 1
Settled by the solver: holds at 47 points: m = 2, l = 5, m_f = 8..10; m = 2..5, l = 8, m_f = 23; m = 2..4, l = 11, m_f = 52; m = 3, l = 4, m_f = 5..6; m = 3, l = 5, m_f = 4..10; m = 4, l = 4, m_f = 3..6; m = 4, l = 5, m_f = 2..10; m = 5, l = 4, m_f = 2..6; m = 5, l = 5, m_f = 1..10
Not proved: for every m_f: it needs `ilog2`, or floats, of numbers that have no upper bound</system-out>
    </testcase>
    <testcase classname="verify" name="property-13">
      <system-out>Title: The floating-point in-degrees in D_0_prime
Verdict: refuted; 3 of 72 points vacuous
Counterexample: m = 4, l = 4, m_f = 2, Y = (0, 0, 0, 1) (replayed from witnesses)
indegree(Y) == d fails: indegree(Y) is 4 and d is 2
Reproduce: verify check property-13 --set m=4 --set l=4 --set m_f=2
Pattern: All 86,400 enumerated cases that fail reach the arm “middle if e_y &gt;= m_f_hat + 1” of line 29.
Pattern: It fails at 5 of the 29 enumerated points: exactly those with m = 4..5.
Enumerated: 7,651,664 cases, of which 86,400 failed, at 29 points: m = 2..3, l = 3, m_f = 1..2; m = 2, l = 4, m_f = 1..6; m = 2, l = 5, m_f = 1..7; m = 3, l = 4, m_f = 1..4; m = 3, l = 5, m_f = 1..3; m = 4, l = 3, m_f = 2; m = 4, l = 4, m_f = 1..2; m = 4, l = 5, m_f = 1; m = 5, l = 4, m_f = 1
No case meets the hypothesis: at 3 points: m = 4, l = 3, m_f = 1; m = 5, l = 3, m_f = 1..2
Settled by the solver: holds at 12 points: m = 2, l = 5, m_f = 8..10; m = 3, l = 4, m_f = 5..6; m = 3, l = 5, m_f = 4..10
Settled by the solver: refuted at 28 points: m = 4, l = 4, m_f = 3..6; m = 4, l = 5, m_f = 2..10; m = 5, l = 4, m_f = 2..6; m = 5, l = 5, m_f = 1..10
Not proved: for every m_f: it has a counterexample</system-out>
    </testcase>
    <testcase classname="verify" name="property-13/corrected">
      <system-out>Title: The middle case is 2^(m_f - e_y)
Verdict: holds; 3 of 80 points vacuous
Enumerated: 7,651,664 cases, none failed, at 29 points: m = 2..3, l = 3, m_f = 1..2; m = 2, l = 4, m_f = 1..6; m = 2, l = 5, m_f = 1..7; m = 3, l = 4, m_f = 1..4; m = 3, l = 5, m_f = 1..3; m = 4, l = 3, m_f = 2; m = 4, l = 4, m_f = 1..2; m = 4, l = 5, m_f = 1; m = 5, l = 4, m_f = 1
No case meets the hypothesis: at 3 points: m = 4, l = 3, m_f = 1; m = 5, l = 3, m_f = 1..2
Settled by the solver: holds at 48 points: m = 2, l = 5, m_f = 8..10; m = 2..5, l = 8, m_f = 23; m = 2..5, l = 11, m_f = 52; m = 3, l = 4, m_f = 5..6; m = 3, l = 5, m_f = 4..10; m = 4, l = 4, m_f = 3..6; m = 4, l = 5, m_f = 2..10; m = 5, l = 4, m_f = 2..6; m = 5, l = 5, m_f = 1..10
Not proved: for every m_f: it needs `ilog2`, or floats, of numbers that have no upper bound</system-out>
    </testcase>
    <testcase classname="verify" name="property-14">
      <system-out>Title: The floating-point in-degrees in the other D_k_prime
Verdict: refuted
Counterexample: m = 4, l = 4, m_f = 1, Y = (0, 0, 0, 64) (replayed from witnesses)
indegree(Y) == d fails: indegree(Y) is 28 and d is 16
Reproduce: verify check property-14 --set m=4 --set l=4 --set m_f=1
Pattern: It fails at 7 of the 32 enumerated points: exactly those with m = 4..5, l = 3, m_f = 1..2; or m = 4, l = 4..5, m_f = 1; or m = 5, l = 4, m_f = 1.
Enumerated: 145,904 cases, of which 20,848 failed, at 32 points: m in {2..3, 5}, l = 3, m_f = 1..2; m = 2, l = 4, m_f = 1..6; m = 2, l = 5, m_f = 1..7; m = 3, l = 4, m_f = 1..4; m = 3, l = 5, m_f = 1..3; m = 4, l = 3..4, m_f = 1..2; m = 4, l = 5, m_f = 1; m = 5, l = 4, m_f = 1
Settled by the solver: holds at 37 points: m = 2, l = 5, m_f = 8..10; m = 3, l = 4, m_f = 5..6; m = 3, l = 5, m_f = 4..10; m = 4..5, l = 4, m_f = 3..6; m = 4, l = 5, m_f = 2..10; m = 5, l = 5, m_f = 3..10
Settled by the solver: refuted at 3 points: m = 5, l = 4, m_f = 2; m = 5, l = 5, m_f = 1..2
Not proved: for every m_f: it has a counterexample</system-out>
    </testcase>
    <testcase classname="verify" name="property-14/corrected">
      <system-out>Title: Eq. (51) is right if m &lt;= m_f + 2 and m &lt; 2^(l-1)
Verdict: holds; 10 of 80 points vacuous
Enumerated: 102,320 cases, none failed, at 25 points: m = 2..3, l = 3, m_f = 1..2; m = 2, l = 4, m_f = 1..6; m = 2, l = 5, m_f = 1..7; m = 3, l = 4, m_f = 1..4; m = 3, l = 5, m_f = 1..3; m = 4, l = 4, m_f = 2
No case meets the hypothesis: at 10 points: m = 4, l = 3, m_f = 1..2; m = 4, l = 4..5, m_f = 1; m = 5, l = 3..5, m_f = 1..2
Settled by the solver: holds at 45 points: m = 2, l = 5, m_f = 8..10; m = 2..5, l = 8, m_f = 23; m = 2..5, l = 11, m_f = 52; m = 3, l = 4, m_f = 5..6; m = 3, l = 5, m_f = 4..10; m = 4..5, l = 4, m_f = 3..6; m = 4, l = 5, m_f = 2..10; m = 5, l = 5, m_f = 3..10
Not proved: for every m_f: it needs `ilog2`, or floats, of numbers that have no upper bound</system-out>
    </testcase>
    <testcase classname="verify" name="property-15">
      <system-out>Title: Among the subnormal numbers, floating and fixed point give a node the same preimages
Verdict: holds; 25 of 88 points vacuous
Enumerated: 596 cases, none failed, at 47 points: m = 2, l = 3, m_f = 1..2, k = 0; m = 2, l = 4, m_f = 1..6, k = 0; m = 2, l = 5, m_f = 1..8, k = 0; m = 3, l = 3, m_f = 2, k = 0; m = 3, l = 4, m_f = 2..6, k = 0; m = 3, l = 5, m_f = 2..8, k = 0; m = 4, l = 4, m_f = 3..6, k = 0; m = 4, l = 5, m_f = 3..8, k = 0; m = 5, l = 4, m_f = 4..6, k = 0; m = 5, l = 5, m_f = 4..8, k = 0
No case meets the hypothesis: at 25 points: m = 3, l = 3..5, m_f = 1, k = 0; m = 4, l = 3, m_f = 1..2, k = 0..1; m = 4, l = 4..5, m_f = 1..2, k = 0; m = 5, l = 3, m_f = 1..2, k = 0..3; m = 5, l = 4..5, m_f = 1..3, k = 0
Settled by the solver: holds at 16 points: m = 2..5, l = 5, m_f = 9..10, k = 0; m = 2..5, l = 8, m_f = 23, k = 0; m = 2..5, l = 11, m_f = 52, k = 0
Not proved: for every m_f: it needs `ilog2`, or floats, of numbers that have no upper bound</system-out>
    </testcase>
    <testcase classname="verify" name="property-16">
      <system-out>Title: Floating and fixed point differ in the last coordinate only
Verdict: holds
Enumerated: 11,040,340 cases, none failed, at 32 points: m in {2..3, 5}, l = 3, m_f = 1..2; m = 2, l = 4, m_f = 1..6; m = 2, l = 5, m_f = 1..7; m = 3, l = 4, m_f = 1..4; m = 3, l = 5, m_f = 1..3; m = 4, l = 3..4, m_f = 1..2; m = 4, l = 5, m_f = 1; m = 5, l = 4, m_f = 1
Settled by the solver: holds at 48 points: m = 2, l = 5, m_f = 8..10; m = 2..5, l = 8, m_f = 23; m = 2..5, l = 11, m_f = 52; m = 3, l = 4, m_f = 5..6; m = 3, l = 5, m_f = 4..10; m = 4, l = 4, m_f = 3..6; m = 4, l = 5, m_f = 2..10; m = 5, l = 4, m_f = 2..6; m = 5, l = 5, m_f = 1..10
Not proved: for every m_f: it needs `ilog2`, or floats, of numbers that have no upper bound</system-out>
    </testcase>
    <testcase classname="verify" name="property-17">
      <system-out>Title: On C_0_prime, floating and fixed point agree
Verdict: holds
Enumerated: 9,131,208 cases, none failed, at 32 points: m in {2..3, 5}, l = 3, m_f = 1..2; m = 2, l = 4, m_f = 1..6; m = 2, l = 5, m_f = 1..7; m = 3, l = 4, m_f = 1..4; m = 3, l = 5, m_f = 1..3; m = 4, l = 3..4, m_f = 1..2; m = 4, l = 5, m_f = 1; m = 5, l = 4, m_f = 1
Settled by the solver: holds at 48 points: m = 2, l = 5, m_f = 8..10; m = 2..5, l = 8, m_f = 23; m = 2..5, l = 11, m_f = 52; m = 3, l = 4, m_f = 5..6; m = 3, l = 5, m_f = 4..10; m = 4, l = 4, m_f = 3..6; m = 4, l = 5, m_f = 2..10; m = 5, l = 4, m_f = 2..6; m = 5, l = 5, m_f = 1..10
Not proved: for every m_f: it needs `ilog2`, or floats, of numbers that have no upper bound</system-out>
    </testcase>
    <testcase classname="verify" name="property-18">
      <system-out>Title: On the other C_k_prime, the difference between floating and fixed point
Verdict: refuted
Counterexample: m = 2, l = 4, m_f = 3, X = (256, 6) (replayed from scratch)
Delta_m == difference fails: Delta_m is -3 and difference is 12
Reproduce: verify check property-18 --set m=2 --set l=4 --set m_f=3
Pattern: It fails at each of the 32 enumerated points.
Enumerated: 1,691,658 cases, of which 1,677,530 failed, at 32 points: m in {2..3, 5}, l = 3, m_f = 1..2; m = 2, l = 4, m_f = 1..6; m = 2, l = 5, m_f = 1..7; m = 3, l = 4, m_f = 1..4; m = 3, l = 5, m_f = 1..3; m = 4, l = 3..4, m_f = 1..2; m = 4, l = 5, m_f = 1; m = 5, l = 4, m_f = 1
Settled by the solver: refuted at 48 points: m = 2, l = 5, m_f = 8..10; m = 2..5, l = 8, m_f = 23; m = 2..5, l = 11, m_f = 52; m = 3, l = 4, m_f = 5..6; m = 3, l = 5, m_f = 4..10; m = 4, l = 4, m_f = 3..6; m = 4, l = 5, m_f = 2..10; m = 5, l = 4, m_f = 2..6; m = 5, l = 5, m_f = 1..10
Not proved: for every m_f: it has a counterexample</system-out>
    </testcase>
    <testcase classname="verify" name="property-18/corrected">
      <system-out>Title: The difference is -floor(X[m] % 2^i_hat / 2^(m-1)) if m &lt;= m_f + 2
Verdict: holds; 9 of 80 points vacuous
Enumerated: 1,289,116 cases, none failed, at 26 points: m = 2..3, l = 3, m_f = 1..2; m = 2, l = 4, m_f = 1..6; m = 2, l = 5, m_f = 1..7; m = 3, l = 4, m_f = 1..4; m = 3, l = 5, m_f = 1..3; m = 4, l = 3..4, m_f = 2
No case meets the hypothesis: at 9 points: m = 4, l = 3..5, m_f = 1; m = 5, l = 3..5, m_f = 1..2
Settled by the solver: holds at 45 points: m = 2, l = 5, m_f = 8..10; m = 2..5, l = 8, m_f = 23; m = 2..5, l = 11, m_f = 52; m = 3, l = 4, m_f = 5..6; m = 3, l = 5, m_f = 4..10; m = 4..5, l = 4, m_f = 3..6; m = 4, l = 5, m_f = 2..10; m = 5, l = 5, m_f = 3..10
Not proved: for every m_f: it needs `ilog2`, or floats, of numbers that have no upper bound</system-out>
    </testcase>
    <testcase classname="verify" name="proposition-1">
      <system-out>Title: No in-degree exceeds R(1 / min(p)) + 1
Verdict: holds; 234 of 1,678 points vacuous
Enumerated: 13,759,954 cases, none failed, at 1,444 points: p in {(1/2, 1/2), (2/5, 3/5), (3/5, 2/5), (3/7, 4/7), (4/7, 3/7), (3/8, 5/8), (5/8, 3/8)}, e = 1..7; 228 values of p, e = 2..7; p = (9/10, 1/10), e = 2..11; p = (1/101, 99/101, 1/101), e = 4..11; p = (1/2, 1/3, 1/10, 1/15), e = 3..11
No case meets the hypothesis: at 234 points: 229 values of p, e = 1; p = (1/101, 99/101, 1/101), e = 1..3; p = (1/2, 1/3, 1/10, 1/15), e = 1..2
Proved: for every e &gt;= 1, with p in [partitions(5), (9 / 10, 1 / 10), (1 / 101, 99 / 101, 1 / 101), (1 / 2, 1 / 3, 1 / 10, 1 / 15)]</system-out>
    </testcase>
    <testcase classname="verify" name="proposition-2">
      <system-out>Title: The shares of a strip's two in-degrees tend to limits
Verdict: holds; 753 of 1,678 points vacuous
Enumerated: 2,791 cases, none failed, at 925 points: 166 values of p, e = 4..7; 15 values of p, e = 3..7; 52 values of p, e = 5..7; p in {(1/7, 1/7, 1/7, 1/7, 1/7, 1/7, 1/7), (1/8, 1/8, 1/8, 1/8, 1/8, 1/8, 1/8, 1/8)}, e = 6..7; p in {(9/10, 1/10), (1/101, 99/101, 1/101)}, e = 3..11; p = (1/2, 1/3, 1/10, 1/15), e = 4..11
No case meets the hypothesis: at 753 points: 167 values of p, e = 1..3; 17 values of p, e = 1..2; 52 values of p, e = 1..4; p in {(1/7, 1/7, 1/7, 1/7, 1/7, 1/7, 1/7), (1/8, 1/8, 1/8, 1/8, 1/8, 1/8, 1/8, 1/8)}, e = 1..5
Not proved: for every e: it counts over two domains, the first too large to list</system-out>
    </testcase>
    <testcase classname="verify" name="proposition-3">
      <system-out>Title: The whole graph is the root 0 with full trees of two heights
Verdict: holds
Enumerated: 17 cases, none failed, at 17 points: m = 2, e = 2..11; m = 3, e = 3..7; m = 4, e = 4..5
Settled by the solver: holds at 12 points: m = 2, e in {12, 32, 64}; m = 3, e in {8, 32, 64}; m = 4, e in {6, 32, 64}; m = 5, e in {5, 32, 64}
Proved: for every e &gt;= m, with m in 2..5</system-out>
    </testcase>
    <testcase classname="verify" name="clamping">
      <system-out>Title: If the HDBM rounds up or to nearest, only the greatest few X[m] go to 1.0, outside the domain
Verdict: holds; 120 of 336 points vacuous
Enumerated: 216 cases, none failed, at 216 points: rounding in {nearest, ceiling}, m = 2, l = 3, m_f = 1..2, k = 0..1; rounding in {nearest, ceiling}, m = 2, l = 4, m_f in {1..4, 6}, k = 0..1; rounding in {nearest, ceiling}, m = 2, l = 5, m_f in {1..4, 10}, k = 0..1; rounding in {nearest, ceiling}, m = 3, l = 3, m_f = 2, k = 0..3; rounding in {nearest, ceiling}, m = 3, l = 4, m_f in {2..4, 6}, k = 0..3; rounding in {nearest, ceiling}, m = 3, l = 5, m_f in {2..4, 10}, k = 0..3; rounding in {nearest, ceiling}, m = 4, l = 4, m_f in {3..4, 6}, k = 0..7; rounding in {nearest, ceiling}, m = 4, l = 5, m_f in {3..4, 10}, k = 0..7
No case meets the hypothesis: at 120 points: rounding in {nearest, ceiling}, m = 3, l = 3..5, m_f = 1, k = 0..3; rounding in {nearest, ceiling}, m = 4, l = 3..5, m_f = 1..2, k = 0..7</system-out>
    </testcase>
    <testcase classname="verify" name="other-quantizers">
      <system-out>Title: The rules for in-degrees carry over to other quantizers
Verdict: refuted; 46 of 312 points vacuous
Counterexample: rounding = nearest, p = (1/4, 1/4, 1/4, 1/4), e = 4, Y = (0, 1) (replayed from scratch)
least(n) &lt;= d fails at n = 1: least(n) is 4 and d is 3
Reproduce: verify check other-quantizers --set rounding=nearest --set 'p=(1/4, 1/4, 1/4, 1/4)' --set e=4
Enumerated: 122,177 cases, of which 5,216 failed, at 266 points: rounding in {ceiling, nearest}, p in {(1/2, 1/2), (2/5, 3/5), (3/5, 2/5)}, e = 1..6; rounding in {ceiling, nearest}, 23 values of p, e = 2..6
No case meets the hypothesis: at 46 points: rounding in {ceiling, nearest}, 23 values of p, e = 1</system-out>
    </testcase>
    <testcase classname="verify" name="other-quantizers/corrected">
      <system-out>Title: Outside the last row and column, Proposition 1 carries over. So does Corollary 1, except that ties can lower an in-degree to 1 / p[n] - 1
Verdict: holds; 46 of 312 points vacuous
Enumerated: 122,177 cases, none failed, at 266 points: rounding in {ceiling, nearest}, p in {(1/2, 1/2), (2/5, 3/5), (3/5, 2/5)}, e = 1..6; rounding in {ceiling, nearest}, 23 values of p, e = 2..6
No case meets the hypothesis: at 46 points: rounding in {ceiling, nearest}, 23 values of p, e = 1</system-out>
    </testcase>
    <testcase classname="verify" name="property-11-nearest">
      <system-out>Title: Rounding to nearest, every orbit still ends at 0
Verdict: holds
Enumerated: 944,376 cases, none failed, at 16 points: m = 2..3, l = 3, m_f = 1..2, rounding = nearest; m = 2, l = 4, m_f = 1..5, rounding = nearest; m = 3, l = 4, m_f = 1..3, rounding = nearest; m = 4, l = 3..4, m_f = 1..2, rounding = nearest</system-out>
    </testcase>
    <testcase classname="verify" name="property-12-nearest">
      <system-out>Title: Rounding to nearest, the last coordinate still decides a non-leaf's in-degree
Verdict: refuted
Counterexample: m = 3, l = 3, m_f = 2, rounding = nearest, Y = (0, 2, 8) (replayed from scratch)
indegree(Y) == d_y_m fails: indegree(Y) is 1 and d_y_m is 6
Reproduce: verify check property-12-nearest --set m=3 --set l=3 --set m_f=2 --set rounding=nearest
Pattern: It fails at 9 of the 16 enumerated points: exactly those with m = 3..4.
Enumerated: 427,464 cases, of which 14,576 failed, at 16 points: m = 2..3, l = 3, m_f = 1..2, rounding = nearest; m = 2, l = 4, m_f = 1..5, rounding = nearest; m = 3, l = 4, m_f = 1..3, rounding = nearest; m = 4, l = 3..4, m_f = 1..2, rounding = nearest</system-out>
    </testcase>
    <testcase classname="verify" name="property-12-nearest/corrected">
      <system-out>Title: It survives except where a D_k_prime starts
Verdict: holds
Enumerated: 407,140 cases, none failed, at 16 points: m = 2..3, l = 3, m_f = 1..2, rounding = nearest; m = 2, l = 4, m_f = 1..5, rounding = nearest; m = 3, l = 4, m_f = 1..3, rounding = nearest; m = 4, l = 3..4, m_f = 1..2, rounding = nearest</system-out>
    </testcase>
    <testcase classname="verify" name="property-13-nearest">
      <system-out>Title: Rounding to nearest, the in-degrees in D_0_prime are unchanged
Verdict: refuted; 1 of 16 points vacuous
Counterexample: m = 2, l = 4, m_f = 3, rounding = nearest, Y = (0, 3) (replayed from scratch)
indegree(Y) == d fails: indegree(Y) is 1 and d is 2
Reproduce: verify check property-13-nearest --set m=2 --set l=4 --set m_f=3 --set rounding=nearest
Pattern: It fails at each of the 15 enumerated points.
Enumerated: 388,896 cases, of which 104,272 failed, at 15 points: m = 2..3, l = 3, m_f = 1..2, rounding = nearest; m = 2, l = 4, m_f = 1..5, rounding = nearest; m = 3, l = 4, m_f = 1..3, rounding = nearest; m = 4, l = 3, m_f = 2, rounding = nearest; m = 4, l = 4, m_f = 1..2, rounding = nearest
No case meets the hypothesis: at 1 point: m = 4, l = 3, m_f = 1, rounding = nearest</system-out>
    </testcase>
    <testcase classname="verify" name="property-13-nearest/corrected">
      <system-out>Title: A subnormal gains one preimage if it is even, and loses one if it is odd
Verdict: holds; 3 of 16 points vacuous
Enumerated: 312,304 cases, none failed, at 13 points: m = 2, l = 3, m_f = 1..2, rounding = nearest; m = 2, l = 4, m_f = 1..5, rounding = nearest; m = 3, l = 3, m_f = 2, rounding = nearest; m = 3, l = 4, m_f = 1..3, rounding = nearest; m = 4, l = 4, m_f = 1..2, rounding = nearest
No case meets the hypothesis: at 3 points: m = 3, l = 3, m_f = 1, rounding = nearest; m = 4, l = 3, m_f = 1..2, rounding = nearest</system-out>
    </testcase>
    <testcase classname="verify" name="property-14-nearest">
      <system-out>Title: Rounding to nearest, the in-degrees in the other D_k_prime are unchanged
Verdict: refuted; 3 of 16 points vacuous
Counterexample: m = 2, l = 4, m_f = 3, rounding = nearest, Y = (0, 352) (replayed from scratch)
indegree(Y) == d fails: indegree(Y) is 3 and d is 4
Reproduce: verify check property-14-nearest --set m=2 --set l=4 --set m_f=3 --set rounding=nearest
Pattern: It fails at each of the 13 enumerated points.
Enumerated: 32,552 cases, of which 32,408 failed, at 13 points: m = 2..3, l = 3, m_f = 1..2, rounding = nearest; m = 2, l = 4, m_f = 1..5, rounding = nearest; m = 3, l = 4, m_f = 1..3, rounding = nearest; m = 4, l = 4, m_f = 2, rounding = nearest
No case meets the hypothesis: at 3 points: m = 4, l = 3, m_f = 1..2, rounding = nearest; m = 4, l = 4, m_f = 1, rounding = nearest</system-out>
    </testcase>
    <testcase classname="verify" name="property-14-nearest/corrected">
      <system-out>Title: A node gains one preimage if its mantissa is even, and loses one if it is odd
Verdict: holds; 9 of 16 points vacuous
Enumerated: 5,336 cases, none failed, at 7 points: m = 2, l = 4, m_f = 3..5, rounding = nearest; m = 3, l = 3, m_f = 2, rounding = nearest; m = 3, l = 4, m_f = 2..3, rounding = nearest; m = 4, l = 4, m_f = 2, rounding = nearest
No case meets the hypothesis: at 9 points: m = 2, l = 3..4, m_f = 1..2, rounding = nearest; m = 3, l = 3..4, m_f = 1, rounding = nearest; m = 4, l = 3, m_f = 1..2, rounding = nearest; m = 4, l = 4, m_f = 1, rounding = nearest</system-out>
    </testcase>
    <testcase classname="verify" name="property-15-nearest">
      <system-out>Title: Rounding to nearest, both formats still give a subnormal node the same preimages
Verdict: holds; 25 of 80 points vacuous
Enumerated: 596 cases, none failed, at 47 points: m = 2, l = 3, m_f = 1..2, k = 0, rounding = nearest; m = 2, l = 4, m_f = 1..6, k = 0, rounding = nearest; m = 2, l = 5, m_f = 1..8, k = 0, rounding = nearest; m = 3, l = 3, m_f = 2, k = 0, rounding = nearest; m = 3, l = 4, m_f = 2..6, k = 0, rounding = nearest; m = 3, l = 5, m_f = 2..8, k = 0, rounding = nearest; m = 4, l = 4, m_f = 3..6, k = 0, rounding = nearest; m = 4, l = 5, m_f = 3..8, k = 0, rounding = nearest; m = 5, l = 4, m_f = 4..6, k = 0, rounding = nearest; m = 5, l = 5, m_f = 4..8, k = 0, rounding = nearest
No case meets the hypothesis: at 25 points: m = 3, l = 3..5, m_f = 1, k = 0, rounding = nearest; m = 4, l = 3, m_f = 1..2, k = 0..1, rounding = nearest; m = 4, l = 4..5, m_f = 1..2, k = 0, rounding = nearest; m = 5, l = 3, m_f = 1..2, k = 0..3, rounding = nearest; m = 5, l = 4..5, m_f = 1..3, k = 0, rounding = nearest
Settled by the solver: holds at 8 points: m = 2..5, l = 5, m_f = 9..10, k = 0, rounding = nearest</system-out>
    </testcase>
    <testcase classname="verify" name="property-16-nearest">
      <system-out>Title: Rounding to nearest, the two formats still differ in the last coordinate only
Verdict: holds
Enumerated: 944,376 cases, none failed, at 16 points: m = 2..3, l = 3, m_f = 1..2, rounding = nearest; m = 2, l = 4, m_f = 1..5, rounding = nearest; m = 3, l = 4, m_f = 1..3, rounding = nearest; m = 4, l = 3..4, m_f = 1..2, rounding = nearest</system-out>
    </testcase>
    <testcase classname="verify" name="property-17-nearest">
      <system-out>Title: Rounding to nearest, the two formats still agree on C_0_prime
Verdict: holds
Enumerated: 623,232 cases, none failed, at 16 points: m = 2..3, l = 3, m_f = 1..2, rounding = nearest; m = 2, l = 4, m_f = 1..5, rounding = nearest; m = 3, l = 4, m_f = 1..3, rounding = nearest; m = 4, l = 3..4, m_f = 1..2, rounding = nearest</system-out>
    </testcase>
    <testcase classname="verify" name="property-18-nearest">
      <system-out>Title: Rounding to nearest, the difference between the two formats is unchanged
Verdict: refuted; 2 of 16 points vacuous
Counterexample: m = 2, l = 4, m_f = 3, rounding = nearest, X = (256, 48) (replayed from scratch)
Delta_m == difference fails: Delta_m is 8 and difference is -24
Reproduce: verify check property-18-nearest --set m=2 --set l=4 --set m_f=3 --set rounding=nearest
Pattern: It fails at each of the 14 enumerated points.
Enumerated: 306,008 cases, of which 114,602 failed, at 14 points: m = 2..3, l = 3, m_f = 1..2, rounding = nearest; m = 2, l = 4, m_f = 1..5, rounding = nearest; m = 3, l = 4, m_f = 1..3, rounding = nearest; m = 4, l = 3..4, m_f = 2, rounding = nearest
No case meets the hypothesis: at 2 points: m = 4, l = 3..4, m_f = 1, rounding = nearest</system-out>
    </testcase>
    <testcase classname="verify" name="property-18-nearest/corrected">
      <system-out>Title: The difference is at most 2^(i_hat - m) in size, unless the image is clamped
Verdict: holds
Enumerated: 321,144 cases, none failed, at 16 points: m = 2..3, l = 3, m_f = 1..2, rounding = nearest; m = 2, l = 4, m_f = 1..5, rounding = nearest; m = 3, l = 4, m_f = 1..3, rounding = nearest; m = 4, l = 3..4, m_f = 1..2, rounding = nearest</system-out>
    </testcase>
    <testcase classname="verify" name="binade-union">
      <system-out>Title: The preimage that starts at 0 is a union of intervals, one for each exponent
Verdict: refuted
Counterexample: l = 4, m_f = 3, i_k = 0, V = 8 (replayed from scratch)
in_union == in_interval fails: in_union is false and in_interval is true
Reproduce: verify check binade-union --set l=4 --set m_f=3 --set i_k=0
Pattern: It fails at 30 of the 32 enumerated points: all except those with l = 3, m_f = 2, i_k = 0; or l = 4, m_f = 6, i_k = 0.
Enumerated: 49,216 cases, of which 8,344 failed, at 32 points: l = 3..4, m_f = 1, i_k = 0..1; l = 3..4, m_f = 2, i_k = 0..2; l = 4, m_f = 3, i_k = 0..3; l = 4, m_f = 4, i_k = 0..4; l = 4, m_f = 5, i_k = 0..5; l = 4, m_f = 6, i_k = 0..6</system-out>
    </testcase>
    <testcase classname="verify" name="binade-union/corrected">
      <system-out>Title: The union starts at i == 0
Verdict: holds
Enumerated: 49,216 cases, none failed, at 32 points: l = 3..4, m_f = 1, i_k = 0..1; l = 3..4, m_f = 2, i_k = 0..2; l = 4, m_f = 3, i_k = 0..3; l = 4, m_f = 4, i_k = 0..4; l = 4, m_f = 5, i_k = 0..5; l = 4, m_f = 6, i_k = 0..6</system-out>
    </testcase>
    <testcase classname="verify" name="box-dimension">
      <system-out>Title: With equal strips, the fractal dimension -log(k) / log(d_a) is 1
Verdict: refuted
Counterexample: k = 4, e = 2 (replayed from scratch)
d_a^D_B == 1 / k fails: d_a^D_B is 4 and 1 / k is 1/4
Reproduce: verify check box-dimension --set k=4 --set e=2
Pattern: It fails at each of the 21 enumerated points.
Enumerated: 21 cases, of which 21 failed, at 21 points: k = 2, e = 1..8; k = 4, e = 2..8; k = 8, e = 3..8</system-out>
    </testcase>
    <testcase classname="verify" name="box-dimension/corrected">
      <system-out>Title: Without the minus sign, the dimension is 1
Verdict: holds
Enumerated: 21 cases, none failed, at 21 points: k = 2, e = 1..8; k = 4, e = 2..8; k = 8, e = 3..8</system-out>
    </testcase>
    <testcase classname="verify" name="cell-count-fixed">
      <system-out>Title: In fixed point, an in-degree is the length of the cell's preimage, rounded up
Verdict: refuted
Counterexample: curve = 1, slope = 2/5, e = 3, Y = (1) (replayed from scratch)
indegree(Y) == ceil(length) fails: indegree(Y) is 2 and ceil(length) is 3
Reproduce: verify check cell-count-fixed --set curve=1 --set slope=2/5 --set e=3
Enumerated: 8,557 cases, of which 3,869 failed, at 320 points: curve = 1..3, slope in {1/2, 1/4, 1/8, 1/16, 1/3, 2/3, 2/5, 3/4, 9/10, 1}, e = 1..8; curve = 4, slope in {1/2, 1/4, 1/8, 1/16, 1/3, 2/3, 2/5, 3/4, 9/10, 3/2}, e = 1..8</system-out>
    </testcase>
    <testcase classname="verify" name="cell-count-fixed/corrected">
      <system-out>Title: Each half-open interval of the preimage counts as its length, rounded down or up
Verdict: holds; 20 of 320 points vacuous
Enumerated: 8,295 cases, none failed, at 300 points: curve = 1..2, slope in {1/2, 1/4, 1/8, 1/16, 1/3, 2/3, 2/5, 3/4, 9/10, 1}, e = 1..8; curve = 3, slope in {1/2, 1/3, 2/5}, e in {1, 3..8}; curve = 3, slope = 1/4, e in {1..2, 4..8}; curve = 3..4, slope = 1/8, e in {1..3, 5..8}; curve = 3..4, slope = 1/16, e in {1..4, 6..8}; curve = 3, slope in {2/3, 3/4, 9/10, 1}, e = 2..8; curve = 4, slope in {1/2, 2/3, 3/4, 9/10}, e in {1, 3..8}; curve = 4, slope in {1/4, 1/3, 2/5}, e in {1..2, 4..8}; curve = 4, slope = 3/2, e = 2..8
No case meets the hypothesis: at 20 points: curve = 3, slope in {1/2, 1/3, 2/5}, e = 2; curve = 3, slope = 1/4, e = 3; curve = 3..4, slope = 1/8, e = 4; curve = 3..4, slope = 1/16, e = 5; curve = 3, slope in {2/3, 3/4, 9/10, 1}, e = 1; curve = 4, slope in {1/2, 2/3, 3/4, 9/10}, e = 2; curve = 4, slope in {1/4, 1/3, 2/5}, e = 3; curve = 4, slope = 3/2, e = 1</system-out>
    </testcase>
    <testcase classname="verify" name="cell-count-float">
      <system-out>Title: In floating point, an in-degree is that length over the spacing, rounded up
Verdict: refuted; 11 of 162 points vacuous
Counterexample: curve = 1, slope = 2/5, l = 4, m_f = 3, Y = (1) (replayed from scratch)
indegree(Y) == ceil(ratio) fails: indegree(Y) is 2 and ceil(ratio) is 3
Reproduce: verify check cell-count-float --set curve=1 --set slope=2/5 --set l=4 --set m_f=3
Enumerated: 4,038 cases, of which 2,108 failed, at 151 points: curve = 1..2, slope in {1/2, 1/4, 1/3, 2/3, 2/5, 3/4, 9/10}, l = 3, m_f = 1..2; curve = 1..3, slope in {1/2, 1/4, 1/8, 1/16, 1/3, 2/3, 2/5, 3/4, 9/10}, l = 4, m_f = 1..4; curve = 1..2, slope = 1/8, l = 3, m_f = 2; curve = 3, slope in {1/2, 1/3, 2/3, 2/5, 3/4, 9/10}, l = 3, m_f = 1..2; curve = 3, slope = 1/4, l = 3, m_f = 2
No case meets the hypothesis: at 11 points: curve = 1..2, slope = 1/8, l = 3, m_f = 1; curve = 1..2, slope = 1/16, l = 3, m_f = 1..2; curve = 3, slope = 1/4, l = 3, m_f = 1; curve = 3, slope in {1/8, 1/16}, l = 3, m_f = 1..2</system-out>
    </testcase>
    <testcase classname="verify" name="cell-count-float/corrected">
      <system-out>Title: Each half-open interval adds its length divided by the spacing of the floats, rounded down or up
Verdict: holds; 15 of 162 points vacuous
Enumerated: 3,951 cases, none failed, at 147 points: curve = 1..2, slope in {1/2, 1/4, 1/3, 2/3, 2/5, 3/4, 9/10}, l = 3, m_f = 1..2; curve = 1..3, slope in {1/2, 1/4, 1/8, 1/16, 1/3, 2/3, 2/5, 3/4, 9/10}, l = 4, m_f = 1..4; curve = 1..2, slope = 1/8, l = 3, m_f = 2; curve = 3, slope in {1/2, 1/3, 2/5}, l = 3, m_f = 2; curve = 3, slope in {2/3, 3/4, 9/10}, l = 3, m_f = 1..2
No case meets the hypothesis: at 15 points: curve = 1..2, slope = 1/8, l = 3, m_f = 1; curve = 1..2, slope = 1/16, l = 3, m_f = 1..2; curve = 3, slope in {1/2, 1/3, 2/5}, l = 3, m_f = 1; curve = 3, slope in {1/4, 1/8, 1/16}, l = 3, m_f = 1..2</system-out>
    </testcase>
    <testcase classname="verify" name="closing-ratio">
      <system-out>Title: The share of in-degree r in a strip tends to r * p[n]^2 - (1 - p[n])
Verdict: refuted; 53 of 208 points vacuous
Counterexample: p = (2/5, 1/5, 2/5), e = 8, n = 1 (replayed from tables)
abs(share(r) - lower_limit) &lt;= bound fails: abs(share(r) - lower_limit) is 590077/1638400 and bound is 1/64
Reproduce: verify check closing-ratio --set 'p=(2/5, 1/5, 2/5)' --set e=8
Enumerated: 441 cases, of which 385 failed, at 155 points: p = (1/2, 1/2), e = 4..8; 25 values of p, e = 3..8
No case meets the hypothesis: at 53 points: p = (1/2, 1/2), e = 1..3; 25 values of p, e = 1..2</system-out>
    </testcase>
    <testcase classname="verify" name="closing-ratio/corrected">
      <system-out>Title: The limit is that of the statement, (r + 1) * p[n]^2 - p[n]
Verdict: holds; 76 of 208 points vacuous
Enumerated: 333 cases, none failed, at 132 points: 18 values of p, e = 4..8; p in {(2/3, 1/3), (3/5, 2/5), (1/5, 3/5, 1/5), (3/5, 1/5, 1/5), (9/10, 1/10)}, e = 3..8; p in {(1/3, 1/3, 1/3), (1/4, 1/4, 1/4, 1/4), (1/5, 1/5, 1/5, 1/5, 1/5)}, e = 5..8
No case meets the hypothesis: at 76 points: 18 values of p, e = 1..3; p in {(2/3, 1/3), (3/5, 2/5), (1/5, 3/5, 1/5), (3/5, 1/5, 1/5), (9/10, 1/10)}, e = 1..2; p in {(1/3, 1/3, 1/3), (1/4, 1/4, 1/4, 1/4), (1/5, 1/5, 1/5, 1/5, 1/5)}, e = 1..4</system-out>
    </testcase>
    <testcase classname="verify" name="definition-1">
      <system-out>Title: The cell of a float holds just the values that truncate to it
Verdict: holds
Enumerated: 152,560 cases, none failed, at 6 points: l = 3, m_f = 1..2; l = 4, m_f = 1..4</system-out>
    </testcase>
    <testcase classname="verify" name="equal-strips-preimages">
      <system-out>Title: With 2^e_star equal strips, the first and last preimage of a node
Verdict: holds
Enumerated: 65,508 cases, none failed, at 18 points: e_star = 1, e = 1..7; e_star = 2, e = 2..7; e_star = 3, e = 3..7</system-out>
    </testcase>
    <testcase classname="verify" name="equal-strips-step">
      <system-out>Title: With 2^e_star equal strips, the map in integers
Verdict: holds
Enumerated: 65,508 cases, none failed, at 18 points: e_star = 1, e = 1..7; e_star = 2, e = 2..7; e_star = 3, e = 3..7</system-out>
    </testcase>
    <testcase classname="verify" name="example-largest-indegree">
      <system-out>Title: In the example, the largest in-degree is at most 6, and greatest at e == 4
Verdict: holds
Enumerated: 2 cases, none failed, at 2 points: e = 2..3</system-out>
    </testcase>
    <testcase classname="verify" name="example-partition">
      <system-out>Title: The example's widths (1/2, 1/2, 1/3) partition the square
Verdict: refuted
Counterexample: the only case (replayed from scratch)
sum(p) == 1 fails: sum(p) is 4/3
Reproduce: verify check example-partition
Enumerated: 1 case, of which 1 failed, at 1 point</system-out>
    </testcase>
    <testcase classname="verify" name="example-partition/corrected">
      <system-out>Title: The widths are (2/5, 1/5, 2/5), as in the caption
Verdict: holds
Enumerated: 1 case, none failed, at 1 point</system-out>
    </testcase>
    <testcase classname="verify" name="example-tree">
      <system-out>Title: At m == e == 3, the root carries one full tree of height 4 and two of height 3
Verdict: holds
Enumerated: 1 case, none failed, at 1 point</system-out>
    </testcase>
    <testcase classname="verify" name="fixed-nonleaves">
      <system-out>Title: A node has a preimage just when its first m - 1 coordinates are even
Verdict: holds
Enumerated: 190,288 cases, none failed, at 11 points: m = 2, e = 2..8; m = 3, e = 3..5; m = 4, e = 4</system-out>
    </testcase>
    <testcase classname="verify" name="fixed-step">
      <system-out>Title: In fixed point, C_k_prime goes into D_k_prime, by doubling and by shifting
Verdict: holds
Enumerated: 190,288 cases, none failed, at 11 points: m = 2, e = 2..8; m = 3, e = 3..5; m = 4, e = 4</system-out>
    </testcase>
    <testcase classname="verify" name="float-domain">
      <system-out>Title: The values of R_f are the floats, each a mantissa times a power of two
Verdict: holds
Enumerated: 8,088 cases, none failed, at 8 points: l = 3, m_f = 1..2; l = 4, m_f = 1..6</system-out>
    </testcase>
    <testcase classname="verify" name="float-from-fixed">
      <system-out>Title: The floating-point graph comes from the fixed-point one in two steps
Verdict: holds
Enumerated: 944,376 cases, none failed, at 16 points: m = 2..3, l = 3, m_f = 1..2; m = 2, l = 4, m_f = 1..5; m = 3, l = 4, m_f = 1..3; m = 4, l = 3..4, m_f = 1..2</system-out>
    </testcase>
    <testcase classname="verify" name="float-last-coordinate">
      <system-out>Title: The image of the last coordinate, from the bits of its mantissa
Verdict: holds; 120 of 240 points vacuous
Enumerated: 24,584 cases, none failed, at 120 points: m = 2, l = 3, m_f = 1..2, k = 0..1; m = 2, l = 4, m_f = 1..6, k = 0..1; m = 3, l = 3, m_f = 2, k = 0..3; m = 3, l = 4, m_f = 2..6, k = 0..3; m = 4, l = 4, m_f = 3..6, k = 0..7; m = 5, l = 4, m_f = 4..6, k = 0..15
No case meets the hypothesis: at 120 points: m = 3, l = 3..4, m_f = 1, k = 0..3; m = 4, l = 3..4, m_f = 1..2, k = 0..7; m = 5, l = 3, m_f = 1..2, k = 0..15; m = 5, l = 4, m_f = 1..3, k = 0..15</system-out>
    </testcase>
    <testcase classname="verify" name="float-leading-coordinates">
      <system-out>Title: The image of a leading coordinate, from the bits of its mantissa
Verdict: holds
Enumerated: 421,352 cases, none failed, at 11 points: m = 2..3, l = 3, m_f = 1..2; m = 2, l = 4, m_f = 1..4; m = 3, l = 4, m_f = 1..3</system-out>
    </testcase>
    <testcase classname="verify" name="four-trees">
      <system-out>Title: One more bit of precision turns each basic tree into four like it
Verdict: holds
Enumerated: 76,440 cases, none failed, at 18 points: e_star = 1, e = 1..7; e_star = 2, e = 2..7; e_star = 3, e = 3..7</system-out>
    </testcase>
    <testcase classname="verify" name="ieee-decoding">
      <system-out>Title: The formula for the value of a bit string is that of IEEE 754
Verdict: refuted
Counterexample: l = 5, m_f = 10, bits = 15360 (replayed from scratch)
v == standard fails: v is (0, 32768) and standard is (0, 1)
Reproduce: verify check ieee-decoding --set l=5 --set m_f=10
Pattern: It fails at each of the 18 enumerated points.
Enumerated: 67,536 cases, of which 50,658 failed, at 18 points: l = 3, m_f = 1..2; l = 4, m_f = 1..6; l = 5, m_f = 1..10
Unreached arm: line 33, finite(0) if p == 0 and tested == 0. The bias o is never zero, so as printed no string is the first case, and none is infinite.
Unreached arm: line 35, infinite if p == 2^l - 1 and tested == 0. The bias o is never zero, so as printed no string is the first case, and none is infinite.</system-out>
    </testcase>
    <testcase classname="verify" name="ieee-decoding/corrected">
      <system-out>Title: The first exponent bit is the most significant, and the mantissa decides the special cases
Verdict: holds
Enumerated: 67,536 cases, none failed, at 18 points: l = 3, m_f = 1..2; l = 4, m_f = 1..6; l = 5, m_f = 1..10</system-out>
    </testcase>
    <testcase classname="verify" name="image-bits">
      <system-out>Title: For k &gt; 0, the image keeps the leading bits of X[m]
Verdict: holds; 171 of 364 points vacuous
Enumerated: 66,450 cases, none failed, at 193 points: m = 2, l = 3, m_f = 1..2, k = 1; m = 2, l = 4..5, m_f = 1..6, k = 1; m = 3, l = 3, m_f = 2, k = 1..3; m = 3, l = 4..5, m_f = 2..6, k = 1..3; m = 4, l = 4..5, m_f = 3..6, k = 1..7; m = 5, l = 4..5, m_f = 4..6, k = 1..15
No case meets the hypothesis: at 171 points: m = 3, l = 3..5, m_f = 1, k = 1..3; m = 4, l = 3..5, m_f = 1..2, k = 1..7; m = 5, l = 3, m_f = 1..2, k = 1..15; m = 5, l = 4..5, m_f = 1..3, k = 1..15</system-out>
    </testcase>
    <testcase classname="verify" name="image-bits/corrected">
      <system-out>Title: The image keeps the leading bits of X[m] whenever m &lt;= m_f + 2 and m &lt; 2^(l-1)
Verdict: holds; 118 of 364 points vacuous
Enumerated: 69,856 cases, none failed, at 246 points: m = 2, l = 3, m_f = 1..2, k = 1; m = 2, l = 4..5, m_f = 1..6, k = 1; m = 3, l = 3, m_f = 1..2, k = 1..3; m = 3, l = 4..5, m_f = 1..6, k = 1..3; m = 4, l = 4..5, m_f = 2..6, k = 1..7; m = 5, l = 4..5, m_f = 3..6, k = 1..15
No case meets the hypothesis: at 118 points: m = 4, l = 3, m_f = 1..2, k = 1..7; m = 4, l = 4..5, m_f = 1, k = 1..7; m = 5, l = 3..5, m_f = 1..2, k = 1..15</system-out>
    </testcase>
    <testcase classname="verify" name="image-exponent">
      <system-out>Title: The exponent of the image is the larger of two exponents
Verdict: refuted; 171 of 364 points vacuous
Counterexample: m = 2, l = 4, m_f = 3, k = 1, X = (6) (replayed from scratch)
e_y == max(ilog2(X[1] // 2^(m - 1)), of_offset) fails: e_y is 8 and max(ilog2(X[1] // 2^(m - 1)), of_offset) is 5
Reproduce: verify check image-exponent --set m=2 --set l=4 --set m_f=3 --set k=1
Pattern: It fails in every case, at each of the 193 enumerated points.
Enumerated: 66,450 cases, of which 66,450 failed, at 193 points: m = 2, l = 3, m_f = 1..2, k = 1; m = 2, l = 4..5, m_f = 1..6, k = 1; m = 3, l = 3, m_f = 2, k = 1..3; m = 3, l = 4..5, m_f = 2..6, k = 1..3; m = 4, l = 4..5, m_f = 3..6, k = 1..7; m = 5, l = 4..5, m_f = 4..6, k = 1..15
No case meets the hypothesis: at 171 points: m = 3, l = 3..5, m_f = 1, k = 1..3; m = 4, l = 3..5, m_f = 1..2, k = 1..7; m = 5, l = 3, m_f = 1..2, k = 1..15; m = 5, l = 4..5, m_f = 1..3, k = 1..15</system-out>
    </testcase>
    <testcase classname="verify" name="image-exponent/corrected">
      <system-out>Title: The second exponent is e_m + i_k - m + 1
Verdict: holds; 1 of 364 points vacuous
Enumerated: 72,534 cases, none failed, at 363 points: m = 2, l = 3, m_f = 1..2, k = 1; m = 2, l = 4..5, m_f = 1..6, k = 1; m = 3, l = 3, m_f = 1..2, k = 1..3; m = 3, l = 4..5, m_f = 1..6, k = 1..3; m = 4, l = 3, m_f = 1..2, k = 1..7; m = 4, l = 4..5, m_f = 1..6, k = 1..7; m = 5, l = 3, m_f = 1, k = 2..15; m = 5, l = 3, m_f = 2, k = 1..15; m = 5, l = 4..5, m_f = 1..6, k = 1..15
No case meets the hypothesis: at 1 point: m = 5, l = 3, m_f = 1, k = 1</system-out>
    </testcase>
    <testcase classname="verify" name="indegree-product">
      <system-out>Title: A floating-point in-degree is the product of those of the coordinates
Verdict: refuted
Counterexample: m = 4, l = 4, m_f = 1, Y = (0, 0, 0, 64) (replayed from witnesses)
indegree(Y) == product(d(i) for i in 1..m) fails: indegree(Y) is 28 and product(d(i) for i in 1..m) is 14
Reproduce: verify check indegree-product --set m=4 --set l=4 --set m_f=1
Pattern: It is off by a factor of 2 in all 80 enumerated cases that fail: indegree(Y) is 2 times product(d(i) for i in 1..m).
Pattern: It fails at 2 of the 16 enumerated points: exactly those with m = 4, m_f = 1.
Enumerated: 944,376 cases, of which 80 failed, at 16 points: m = 2..3, l = 3, m_f = 1..2; m = 2, l = 4, m_f = 1..5; m = 3, l = 4, m_f = 1..3; m = 4, l = 3..4, m_f = 1..2</system-out>
    </testcase>
    <testcase classname="verify" name="indegree-product/corrected">
      <system-out>Title: The product is right if m &lt;= m_f + 2
Verdict: holds; 2 of 16 points vacuous
Enumerated: 904,664 cases, none failed, at 14 points: m = 2..3, l = 3, m_f = 1..2; m = 2, l = 4, m_f = 1..5; m = 3, l = 4, m_f = 1..3; m = 4, l = 3..4, m_f = 2
No case meets the hypothesis: at 2 points: m = 4, l = 3..4, m_f = 1</system-out>
    </testcase>
    <testcase classname="verify" name="interval-preimages">
      <system-out>Title: The preimages of a floating-point node lie in a box
Verdict: refuted
Counterexample: m = 4, l = 4, m_f = 1, Y = (0, 0, 0, 64) (replayed from witnesses)
X[i] &lt; end(i) fails at X = (64, 0, 64, 0), i = 1: X[i] is 64 and end(i) is 1/2
Reproduce: verify check interval-preimages --set m=4 --set l=4 --set m_f=1
Pattern: It fails at 2 of the 16 enumerated points: exactly those with m = 4, m_f = 1.
Enumerated: 418,832 cases, of which 80 failed, at 16 points: m = 2..3, l = 3, m_f = 1..2; m = 2, l = 4, m_f = 1..5; m = 3, l = 4, m_f = 1..3; m = 4, l = 3..4, m_f = 1..2</system-out>
    </testcase>
    <testcase classname="verify" name="interval-preimages/corrected">
      <system-out>Title: The intervals hold every preimage if m &lt;= m_f + 2
Verdict: holds; 2 of 16 points vacuous
Enumerated: 403,568 cases, none failed, at 14 points: m = 2..3, l = 3, m_f = 1..2; m = 2, l = 4, m_f = 1..5; m = 3, l = 4, m_f = 1..3; m = 4, l = 3..4, m_f = 2
No case meets the hypothesis: at 2 points: m = 4, l = 3..4, m_f = 1</system-out>
    </testcase>
    <testcase classname="verify" name="invariable-maximum">
      <system-out>Title: One bound on the in-degree serves every precision
Verdict: holds; 23 of 182 points vacuous
Enumerated: 159 cases, none failed, at 159 points: p in {(1/2, 1/2), (2/5, 3/5), (3/5, 2/5)}, e = 1..7; 23 values of p, e = 2..7
No case meets the hypothesis: at 23 points: 23 values of p, e = 1</system-out>
    </testcase>
    <testcase classname="verify" name="invariable-maximum/corrected">
      <system-out>Title: The largest in-degree settles at ceil(1 / min(p)), once e is large enough
Verdict: holds; 43 of 182 points vacuous
Enumerated: 139 cases, none failed, at 139 points: p = (1/2, 1/2), e = 1..7; p in {(1/3, 2/3), (2/3, 1/3), (1/3, 1/3, 1/3), (1/4, 3/4), (3/4, 1/4), (1/4, 1/4, 1/2), (1/4, 1/2, 1/4), (1/2, 1/4, 1/4), (1/4, 1/4, 1/4, 1/4)}, e = 2..7; 14 values of p, e = 3..7; p in {(2/5, 1/5, 2/5), (9/10, 1/10)}, e = 4..7
No case meets the hypothesis: at 43 points: p in {(1/3, 2/3), (2/3, 1/3), (1/3, 1/3, 1/3), (1/4, 3/4), (3/4, 1/4), (1/4, 1/4, 1/2), (1/4, 1/2, 1/4), (1/2, 1/4, 1/4), (1/4, 1/4, 1/4, 1/4)}, e = 1; 14 values of p, e = 1..2; p in {(2/5, 1/5, 2/5), (9/10, 1/10)}, e = 1..3</system-out>
    </testcase>
    <testcase classname="verify" name="leaf-ancestors">
      <system-out>Title: Each step back from a leaf of the tree on S_0 loses one factor 2
Verdict: holds
Enumerated: 2,344 cases, none failed, at 11 points: m = 2, e = 2..8; m = 3, e = 3..5; m = 4, e = 4</system-out>
    </testcase>
    <testcase classname="verify" name="leaf-preimage">
      <system-out>Title: A formula for a preimage of each leaf of the tree on S_0
Verdict: refuted
Counterexample: m = 3, e = 3, Y = (0, 0, 2) (replayed from scratch)
X in states fails: X is (4, 0, -8) and states is 0..7 × 0..7 × 0..7
Reproduce: verify check leaf-preimage --set m=3 --set e=3
Pattern: It fails in every case, at each of the 11 enumerated points.
Enumerated: 310 cases, of which 310 failed, at 11 points: m = 2, e = 2..8; m = 3, e = 3..5; m = 4, e = 4</system-out>
    </testcase>
    <testcase classname="verify" name="leaf-preimage/corrected">
      <system-out>Title: The last coordinate is 2^(m-1) * Y[m] - k * 2^e
Verdict: holds
Enumerated: 310 cases, none failed, at 11 points: m = 2, e = 2..8; m = 3, e = 3..5; m = 4, e = 4</system-out>
    </testcase>
    <testcase classname="verify" name="lowest-slab-count">
      <system-out>Title: In D_0_prime, the in-degree is a length over a spacing
Verdict: holds; 3 of 56 points vacuous
Enumerated: 8,535 cases, none failed, at 53 points: m = 2..3, l = 3, m_f = 1..2; m = 2..5, l = 4..5, m_f = 1..6; m = 4, l = 3, m_f = 2
No case meets the hypothesis: at 3 points: m = 4, l = 3, m_f = 1; m = 5, l = 3, m_f = 1..2</system-out>
    </testcase>
    <testcase classname="verify" name="mean-indegree">
      <system-out>Title: The mean in-degree of the non-leaves is constant
Verdict: refuted
Counterexample: p = (2/5, 1/5, 2/5), e = 3 (replayed from scratch)
d_a == 4^(e + 1) / count(Y for Y in finer.states if finer.indegree(Y) &gt; 0) fails: d_a is 32/13 and 4^(e + 1) / count(Y for Y in finer.states if finer.indegree(Y) &gt; 0) is 64/25
Reproduce: verify check mean-indegree --set 'p=(2/5, 1/5, 2/5)' --set e=3
Enumerated: 208 cases, of which 148 failed, at 208 points: 26 values of p, e = 1..8</system-out>
    </testcase>
    <testcase classname="verify" name="mean-indegree/corrected">
      <system-out>Title: The mean in-degree of the non-leaves tends to 1 / sum(p[n]^2 for n in 1..k)
Verdict: holds; 42 of 208 points vacuous
Enumerated: 166 cases, none failed, at 166 points: p = (1/2, 1/2), e = 1..8; 17 values of p, e = 3..8; p in {(1/4, 3/4), (3/4, 1/4), (1/4, 1/4, 1/2), (1/4, 1/2, 1/4), (1/2, 1/4, 1/4), (1/4, 1/4, 1/4, 1/4), (1/5, 1/5, 1/5, 1/5, 1/5), (9/10, 1/10)}, e = 2..8
No case meets the hypothesis: at 42 points: 17 values of p, e = 1..2; p in {(1/4, 3/4), (3/4, 1/4), (1/4, 1/4, 1/2), (1/4, 1/2, 1/4), (1/2, 1/4, 1/4), (1/4, 1/4, 1/4, 1/4), (1/5, 1/5, 1/5, 1/5, 1/5), (9/10, 1/10)}, e = 1</system-out>
    </testcase>
    <testcase classname="verify" name="not-a-bijection">
      <system-out>Title: In fixed point, the map does not preserve counting measure
Verdict: holds
Enumerated: 156 cases, none failed, at 156 points: 26 values of p, e = 1..6</system-out>
    </testcase>
    <testcase classname="verify" name="quantized-map">
      <system-out>Title: The integer formula for the map is the real map, scaled and rounded down
Verdict: holds
Enumerated: 141,960 cases, none failed, at 156 points: 26 values of p, e = 1..6</system-out>
    </testcase>
    <testcase classname="verify" name="shared-row-bound">
      <system-out>Title: In a row that strips share, the in-degree is below sum(I(n) / p[n] for n in 1..k) + 1
Verdict: holds; 16 of 156 points vacuous
Enumerated: 2,745 cases, none failed, at 140 points: 13 values of p, e = 1..6; p in {(2/3, 1/3), (3/4, 1/4), (1/4, 1/4, 1/2), (1/4, 1/4, 1/4, 1/4), (3/5, 2/5), (1/5, 1/5, 3/5), (1/5, 2/5, 2/5), (3/5, 1/5, 1/5), (1/5, 1/5, 2/5, 1/5), (1/5, 2/5, 1/5, 1/5), (1/5, 1/5, 1/5, 1/5, 1/5)}, e = 2..6; p = (4/5, 1/5), e = 3..6; p = (9/10, 1/10), e = 4..6
No case meets the hypothesis: at 16 points: p in {(2/3, 1/3), (3/4, 1/4), (1/4, 1/4, 1/2), (1/4, 1/4, 1/4, 1/4), (3/5, 2/5), (1/5, 1/5, 3/5), (1/5, 2/5, 2/5), (3/5, 1/5, 1/5), (1/5, 1/5, 2/5, 1/5), (1/5, 2/5, 1/5, 1/5), (1/5, 1/5, 1/5, 1/5, 1/5)}, e = 1; p = (4/5, 1/5), e = 1..2; p = (9/10, 1/10), e = 1..3</system-out>
    </testcase>
    <testcase classname="verify" name="slab-exponent">
      <system-out>Title: If m - 1 &lt;= m_f, then k fixes the exponent and the spacing of the image
Verdict: holds; 171 of 364 points vacuous
Enumerated: 66,450 cases, none failed, at 193 points: m = 2, l = 3, m_f = 1..2, k = 1; m = 2, l = 4..5, m_f = 1..6, k = 1; m = 3, l = 3, m_f = 2, k = 1..3; m = 3, l = 4..5, m_f = 2..6, k = 1..3; m = 4, l = 4..5, m_f = 3..6, k = 1..7; m = 5, l = 4..5, m_f = 4..6, k = 1..15
No case meets the hypothesis: at 171 points: m = 3, l = 3..5, m_f = 1, k = 1..3; m = 4, l = 3..5, m_f = 1..2, k = 1..7; m = 5, l = 3, m_f = 1..2, k = 1..15; m = 5, l = 4..5, m_f = 1..3, k = 1..15</system-out>
    </testcase>
    <testcase classname="verify" name="strict-bound">
      <system-out>Title: Every in-degree is strictly below R(1 / min(p)) + 1
Verdict: refuted; 20 of 156 points vacuous
Counterexample: p = (2/5, 3/5), e = 3, Y = (0, 0) (replayed from scratch)
indegree(Y) &lt; floor(1 / min(p)) + 1 fails: indegree(Y) is 3 and floor(1 / min(p)) + 1 is 3
Reproduce: verify check strict-bound --set 'p=(2/5, 3/5)' --set e=3
Pattern: In all 854 enumerated cases that fail, indegree(Y) is 3 and floor(1 / min(p)) + 1 is 3.
Pattern: It fails at 10 of the 136 enumerated points: exactly those with p = (2/5, 3/5), e = 1..6; or p = (3/5, 2/5), e = 3..6.
Enumerated: 63,652 cases, of which 854 failed, at 136 points: p in {(1/2, 1/2), (1/3, 2/3), (2/3, 1/3), (1/3, 1/3, 1/3), (2/5, 3/5), (3/5, 2/5)}, e = 1..6; 20 values of p, e = 2..6
No case meets the hypothesis: at 20 points: 20 values of p, e = 1</system-out>
    </testcase>
    <testcase classname="verify" name="strict-bound/corrected">
      <system-out>Title: No in-degree exceeds ceil(1 / min(p))
Verdict: holds; 20 of 156 points vacuous
Enumerated: 63,652 cases, none failed, at 136 points: p in {(1/2, 1/2), (1/3, 2/3), (2/3, 1/3), (1/3, 1/3, 1/3), (2/5, 3/5), (3/5, 2/5)}, e = 1..6; 20 values of p, e = 2..6
No case meets the hypothesis: at 20 points: 20 values of p, e = 1</system-out>
    </testcase>
    <testcase classname="verify" name="strip-indegrees">
      <system-out>Title: Every non-leaf of a strip has in-degree R(1 / p[n]), or one more
Verdict: refuted
Counterexample: p = (2/5, 1/5, 2/5), e = 3, Y = (0, 4) (replayed from scratch)
floor(1 / p[n]) &lt;= d fails: floor(1 / p[n]) is 5 and d is 1
Reproduce: verify check strip-indegrees --set 'p=(2/5, 1/5, 2/5)' --set e=3
Enumerated: 63,698 cases, of which 1,759 failed, at 156 points: 26 values of p, e = 1..6</system-out>
    </testcase>
    <testcase classname="verify" name="strip-indegrees/corrected">
      <system-out>Title: It is true of the rows that lie wholly in the strip, as Corollary 1 says
Verdict: holds; 13 of 156 points vacuous
Enumerated: 61,464 cases, none failed, at 143 points: 14 values of p, e = 1..6; p in {(1/3, 1/3, 1/3), (1/4, 1/2, 1/4), (1/4, 1/4, 1/4, 1/4), (1/5, 2/5, 2/5), (1/5, 3/5, 1/5), (2/5, 1/5, 2/5), (2/5, 2/5, 1/5), (1/5, 1/5, 1/5, 2/5), (1/5, 1/5, 2/5, 1/5), (1/5, 2/5, 1/5, 1/5), (2/5, 1/5, 1/5, 1/5)}, e = 2..6; p = (1/5, 1/5, 1/5, 1/5, 1/5), e = 3..6
No case meets the hypothesis: at 13 points: p in {(1/3, 1/3, 1/3), (1/4, 1/2, 1/4), (1/4, 1/4, 1/4, 1/4), (1/5, 2/5, 2/5), (1/5, 3/5, 1/5), (2/5, 1/5, 2/5), (2/5, 2/5, 1/5), (1/5, 1/5, 1/5, 2/5), (1/5, 1/5, 2/5, 1/5), (1/5, 2/5, 1/5, 1/5), (2/5, 1/5, 1/5, 1/5)}, e = 1; p = (1/5, 1/5, 1/5, 1/5, 1/5), e = 1..2</system-out>
    </testcase>
    <testcase classname="verify" name="strip-nonleaf-count">
      <system-out>Title: The inner rows of a strip hold N * (N + 2) non-leaves
Verdict: refuted; 24 of 156 points vacuous
Counterexample: p = (2/5, 1/5, 2/5), e = 4, n = 1 (replayed from scratch)
nonleaves == N * columns fails: nonleaves is 35 and N * columns is 24
Reproduce: verify check strip-nonleaf-count --set 'p=(2/5, 1/5, 2/5)' --set e=4
Pattern: It fails in every case, at each of the 132 enumerated points.
Enumerated: 319 cases, of which 319 failed, at 132 points: 18 values of p, e = 2..6; p in {(1/3, 2/3), (1/4, 3/4), (1/5, 4/5), (2/5, 3/5), (1/5, 1/5, 3/5)}, e = 1..6; p in {(1/4, 1/4, 1/4, 1/4), (2/5, 1/5, 1/5, 1/5), (1/5, 1/5, 1/5, 1/5, 1/5)}, e = 3..6
No case meets the hypothesis: at 24 points: 18 values of p, e = 1; p in {(1/4, 1/4, 1/4, 1/4), (2/5, 1/5, 1/5, 1/5), (1/5, 1/5, 1/5, 1/5, 1/5)}, e = 1..2</system-out>
    </testcase>
    <testcase classname="verify" name="strip-nonleaf-count/corrected">
      <system-out>Title: There is one more inner row, and each column of the strip gives it one non-leaf
Verdict: holds; 24 of 156 points vacuous
Enumerated: 319 cases, none failed, at 132 points: 18 values of p, e = 2..6; p in {(1/3, 2/3), (1/4, 3/4), (1/5, 4/5), (2/5, 3/5), (1/5, 1/5, 3/5)}, e = 1..6; p in {(1/4, 1/4, 1/4, 1/4), (2/5, 1/5, 1/5, 1/5), (1/5, 1/5, 1/5, 1/5, 1/5)}, e = 3..6
No case meets the hypothesis: at 24 points: 18 values of p, e = 1; p in {(1/4, 1/4, 1/4, 1/4), (2/5, 1/5, 1/5, 1/5), (1/5, 1/5, 1/5, 1/5, 1/5)}, e = 1..2</system-out>
    </testcase>
    <testcase classname="verify" name="strip-preimage-ends">
      <system-out>Title: The first and last preimage in a row at the edge of a strip
Verdict: holds
Enumerated: 5,994 cases, none failed, at 156 points: 26 values of p, e = 1..6</system-out>
    </testcase>
    <testcase classname="verify" name="strip-preimages">
      <system-out>Title: A node's preimages in one strip are a run of consecutive rows
Verdict: holds
Enumerated: 63,981 cases, none failed, at 156 points: 26 values of p, e = 1..6</system-out>
    </testcase>
    <testcase classname="verify" name="tree-levels">
      <system-out>Title: Each level of the tree on S_0 is an interval
Verdict: holds
Enumerated: 80 cases, none failed, at 11 points: m = 2, e = 2..8; m = 3, e = 3..5; m = 4, e = 4</system-out>
    </testcase>
    <testcase classname="verify" name="tree-size">
      <system-out>Title: The size of a subtree on S_0, as a sum over its levels
Verdict: refuted
Counterexample: m = 3, e = 3, a = 1, i = 1 (replayed from scratch)
sum(S(j) for j in 0..i) == sum(2^(j * (m - 1)) for j in 0..top) fails: sum(S(j) for j in 0..i) is 5 and sum(2^(j * (m - 1)) for j in 0..top) is 1
Reproduce: verify check tree-size --set m=3 --set e=3
Pattern: It fails in every case, at each of the 11 enumerated points.
Enumerated: 60 cases, of which 60 failed, at 11 points: m = 2, e = 2..8; m = 3, e = 3..5; m = 4, e = 4</system-out>
    </testcase>
    <testcase classname="verify" name="tree-size/corrected">
      <system-out>Title: The sum runs to i_star
Verdict: holds
Enumerated: 60 cases, none failed, at 11 points: m = 2, e = 2..8; m = 3, e = 3..5; m = 4, e = 4</system-out>
    </testcase>
  </testsuite>
</testsuites>
