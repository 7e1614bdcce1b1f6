"""The calculator as one would write it on Python's own integers."""

import operator
import sys
from collections.abc import Callable

OPERATIONS: dict[str, Callable[[int, int], object]] = {
    "+": operator.add,
    "-": lambda a, b: a - b if a >= b else "Error",
    "*": operator.mul,
    "/": lambda a, b: a // b if b else "Error",
    "^": lambda a, b: a**b if a or b else "Error",
    ">": lambda a, b: "true" if a > b else "false",
    "<": lambda a, b: "true" if a < b else "false",
    "=": lambda a, b: "true" if a == b else "false",
}


def main() -> None:
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    for line in sys.stdin:
        a, b, symbol = line.split()
        sys.stdout.write(f"{OPERATIONS[symbol](int(a), int(b))}\n")


if __name__ == "__main__":
    main()
