"""Prioritized planning as the course has it called, and a subclass for each classic mistake."""

from single_agent import cheapest_path, stop_at


class PrioritizedPlanningSolver:
    tests_swaps = keeps_edges_direction = heeds_later_bars = minds_parked = may_wait = True

    def __init__(self, my_map, starts, goals):
        self.my_map, self.starts, self.goals = my_map, starts, goals

    def bars_from(self, path, last_step):
        steps = range(1, last_step + 1 if self.minds_parked else len(path))
        moves = [(step, stop_at(path, step - 1), stop_at(path, step)) for step in steps]
        oncoming = {(step, after, before) for step, before, after in moves}
        edges = oncoming if self.keeps_edges_direction else set(moves)
        return {(step, after) for step, _, after in moves} | (edges if self.tests_swaps else set())

    def find_solution(self):
        paths = []
        for trip in zip(self.starts, self.goals):
            last_step = max(map(len, paths), default=0) + len(self.my_map) * len(self.my_map[0])
            bars = set().union(*(self.bars_from(path, last_step) for path in paths))
            paths.append(cheapest_path(self.my_map, *trip, bars, last_step, self.may_wait, self.heeds_later_bars))
            if paths[-1] is None:
                raise BaseException("No solutions")
        makespan = max(map(len, paths))
        return [[stop_at(path, step) for step in range(makespan)] for path in paths], "statistics"


class PrioritizedNoSwaps(PrioritizedPlanningSolver):
    tests_swaps = False


class PrioritizedEdgeReversed(PrioritizedPlanningSolver):
    keeps_edges_direction = False


class PrioritizedLaterBarsIgnored(PrioritizedPlanningSolver):
    heeds_later_bars = False


class PrioritizedParkedForgotten(PrioritizedPlanningSolver):
    minds_parked = False


class PrioritizedNoWaiting(PrioritizedPlanningSolver):
    may_wait = False
