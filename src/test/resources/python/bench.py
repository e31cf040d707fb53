"""Obeys the commands of c/bench.c, with the modules that its arguments name."""

import importlib
import sys

EVENTS = {"S": "start", "T": "stop", "F": "fail", "E": "excuse", "R": "replace"}
PLANS = [importlib.import_module(name) for name in sys.argv[1:]]


def attempt(call, *arguments):
    try:
        return call(*arguments).value
    except ValueError:
        return -1


bench = None
for line in sys.stdin:
    number, command, unit, value = line.split()
    plan, unit, value = PLANS[int(number)], int(unit), int(value)
    if command == "N":
        bench = plan.Bench(value)
        print(bench.decision().value)
    elif command == "P":
        print(attempt(bench.poll, value))
    elif command == "M":
        print(bench.remaining())
    elif command == "V":
        state = bench.save()
        damaged = list(state)
        damaged[unit % len(state)] ^= value
        bench = plan.Bench.restore(state)
        print(attempt(lambda: plan.Bench.restore(damaged).decision()), bench.decision().value, state[-1])
    else:
        print(attempt(getattr(bench, EVENTS[command]), unit, value))
