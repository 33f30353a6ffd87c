"""Small maps with long cycles, many cycles, uneven trees, and cycles hidden in one corner."""

SIZE = 32
STEPS = [
    "x // 2",
    "x // 3",
    "x // 4 + 8",
    "2 * x % 32",
    "(x + 1) % 32",
    "(5 * x + 3) % 32",
    "x xor 1",
    "x - x % 4",
    "max(x - 1, 0)",
    "x * x % 32",
    "(x + 1) % 11",
    "x >> 1 | x % 2 << 4",
    "x // 2 if x < 16 else 31 - (31 - x) // 2",
]


def random_step(random):
    step = random.choice(STEPS)
    a, b = random.sample(range(SIZE), 2)
    table = ", ".join(str(random.randrange(SIZE)) for _ in range(SIZE))
    return random.choice(
        [
            step,
            step,
            f"{a} if x == {b} else ({step})",
            f"30 if x == 29 else 29 if x == 30 else ({step})",
            f"lookup(({table}), x)",
        ]
    )


def random_number(random):
    """A formula in the states X and Y, whose value depends on orbits or trees."""
    h, a = random.randint(0, 5), random.randrange(SIZE)
    return random.choice(
        [
            "depth(X)",
            "depth(f(X)) - depth(X)",
            "period(X)",
            "attractor(X)[1]",
            "cycles",
            "max(cycle_lengths)",
            "count(orbit(X))",
            "1 if Y in orbit(X) else 0",
            "1 if Y in basin(X) else 0",
            "1 if X in attractors else 0",
            "iterate(X, Y[1] * 3)[1]",
            f"iterate(X, 1000 + {a})[1]",
            "height(X)",
            f"height({a})",
            f"count(level(X, {h}))",
            "count(level(X, Y[1]))",
            f"count(level({a}, {h}))",
            f"1 if Y in level(X, {h}) else 0",
            "1 if X in level(f(f(X)), Y[1]) else 0",
            f"1 if all(indegree(Z) == 2 for Z in level(X, {h})) else 0",
            "height(X) + indegree(X)",
            f"1 if tree(X) == full_tree(2, {h}) else 0",
            "1 if tree(X) == tree(Y) else 0",
            "max(depth(Z) + period(Z) for Z in states for i in 1..8) - depth(X)",
            "min(height(Z) * i for Z in states if depth(Z) == 0 for i in 1..8)",
            f"1 if any(period(Z) == i for Z in states for i in {h}..9) else 0",
        ]
    )


def claim_text(step, number, check, more=""):
    return (
        f"system:\n  state: {{x: 0..{SIZE - 1}}}\n  step:\n    x: {step}\n"
        f"forall: [X in states, Y in states]\nlet:\n  n: {number}\ncheck: {check}\n{more}"
    )
