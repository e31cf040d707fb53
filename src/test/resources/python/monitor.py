"""Obeys the monitor's commands of c/driver.c, with the modules that its arguments name."""

import importlib
import sys

PLANS = [importlib.import_module(name) for name in sys.argv[1:]]


def answer(plan, command, first, second, real):
    global monitor
    if command == "n":
        monitor = plan.Monitor()
        return 0
    if command == "r":
        monitor = plan.Monitor.restore(state)
        return monitor.decision().value
    if command == "s":
        state[:] = monitor.save()
        return " ".join(map(str, state))
    if command == "d":
        return f"{plan.decide(first, min(second, 2**63 - 1)).value} {plan.accept_at(first)} {plan.reject_by(first)}"
    return {
        "f": lambda: monitor.failure(first).value,
        "a": lambda: monitor.advance(first).value,
        "i": lambda: monitor.inspect(first).value,
        "x": lambda: monitor.next_inspection(),
        "q": lambda: f"{monitor.decision().value} {monitor.failures()} {monitor.ticks()}",
        "c": lambda: int(plan.self_check()),
        "p": lambda: plan.accept_probability(real),
        "F": lambda: plan.failure_tick(*ages[:first]),
        "C": lambda: plan.completed_ticks(*ages[:first]),
        # Python has no null pointers to refuse.
        "0": lambda: " ".join(["-1"] * 8),
    }[command]()


monitor, state, ages = None, [0] * 6, [0.0] * 256
for line in sys.stdin:
    number, command, first, second, real = line.split()
    if command == "w":
        state[int(first)] = int(second)
    elif command == "g":
        ages[int(first)] = float(real)
    else:
        try:
            print(answer(PLANS[int(number)], command, int(first), int(second), float(real)))
        except ValueError:
            print(-1)
