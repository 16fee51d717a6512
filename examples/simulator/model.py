"""A small supply chain: three plants, two depots and the roads between them serve three towns."""
import json
import sys

OUTPUT = {"plant A": [0, 30, 60], "plant B": [0, 25, 50], "plant C": [0, 40]}  # by state
ROADS = {"north": ["A", "B"], "south": ["B", "C"]}  # the plants that each depot draws on
TOWNS = [(40, ["north"]), (35, ["north", "south"]), (25, ["south"])]  # demand, depots in reach


def delivered(state: dict[str, int]) -> int:
    """The most that can be delivered: the tightest bottleneck, over every group of towns."""
    limits = []
    for group in range(2 ** len(TOWNS)):
        inside = [town for i, town in enumerate(TOWNS) if group >> i & 1]
        depots = {d for _, reach in inside for d in reach if state[f"depot {d}"]}
        plants = {f"plant {p}" for d in depots for p in ROADS[d] if state[f"road {p}-{d}"]}
        limits.append(100 - sum(need for need, _ in inside) + sum(OUTPUT[p][state[p]] for p in plants))
    return min(limits)


names = json.loads(sys.stdin.readline())
for line in sys.stdin:
    amount = delivered(dict(zip(names, map(int, line.split()))))
    print("@state", (amount >= 70) + (amount >= 100), flush=True)
