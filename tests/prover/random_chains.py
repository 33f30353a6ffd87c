"""Random steps that are chains of links on a few small words. Some links do not permute."""

SOUND = [
    "{a} xor {a} >> {s}",
    "({a} xor {a} << {s}) & M",
    "{a} xor ({a} << {s}) % N",
    "{a} * {odd} % N",
    "({a} * {odd} + {k}) & M",
    "({a} * {odd} xor {k}) % N",
    "(~{a} + ({a} << {s} + 1)) & M",
    "{a} xor {k}",
    "rotl({a}, {s}, w)",
    "({a} >> {s} | {a} << w - {s}) & M",
    "M - {a}",
]
SHEARS = ["{a} xor {b}", "({a} + {k} * {b}) % N", "{a} xor ({b} * {b} >> {s} & M)"]
FAULTY = [
    "{a} * ({odd} + 1) % N",
    "{a} | {a} >> {s}",
    "{a} xor {a} >> 0",
    "{a} & M - 1",
    "({a} + ({a} >> {s})) & M",
    "{a} * {odd} % M",
    "({a} + {k}) % (N - 2)",
    "0 if {a} == {k} else {a}",
    "{a} xor rotl({a}, {s}, w)",
    "({a} + {old}) % N",  # a link that reads an earlier value may or may not permute
    "{a} xor {old}",
    "({a} * {odd} + {k} * {b} + {a} * {b}) % N",
]
CLAIMS = [
    "forall: Y in states\ncheck: indegree(Y) == 1",
    "forall: Y in states\ncheck: indegree(Y) <= 1",
    "forall: Y in states\ncheck: indegree(Y) >= 1",
    "forall: Y in states\ncheck: count(preimages(Y)) == 1",
    "forall: [X in states, Z in states]\nwhere: X < Z\ncheck: f(X) != f(Z)",
    "forall: [X in states, Z in states]\nwhere: f(X) == f(Z)\ncheck: X == Z",
]


def random_chain(random):
    """The text of a system on at most 64 states. About half of them permute."""
    words = ["x", "y", "z"][: random.choice([1, 1, 2, 2, 3])]
    width = 6 // len(words)
    current, seen, lines = list(words), list(words), []
    faulty = random.randrange(8)
    for number in range(random.randint(2, 5)):
        at = random.randrange(len(words))
        forms = FAULTY if number == faulty else SOUND + SHEARS * 3 * (len(words) > 1)
        link = random.choice(forms).format(
            a=current[at],
            b=current[at - 1],
            old=random.choice(seen),
            s=random.randint(1, width - 1),
            k=random.randrange(2**width),
            odd=2 * random.randrange(20) + 1,
        )
        lines.append(f"    t{number}: {link}\n")
        current[at] = f"t{number}"
        seen.append(current[at])
    random.shuffle(current)
    return (
        "system:\n  state:\n"
        + "".join(f"    {word}: 0..{2**width - 1}\n" for word in words)
        + f"  let:\n    w: {width}\n    N: 2^w\n    M: N - 1\n{''.join(lines)}  step:\n"
        + "".join(f"    {word}: {value}\n" for word, value in zip(words, current, strict=True))
    )
