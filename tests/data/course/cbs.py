"""Conflict-based search as the course has it called, and a subclass for each classic mistake."""

import heapq
import itertools

from single_agent import cheapest_path, stop_at


class CBSSolver:
    tests_swaps = keeps_edges_direction = heeds_later_bars = minds_parked = may_wait = True

    def __init__(self, my_map, starts, goals):
        self.my_map, self.starts, self.goals = my_map, starts, goals

    def path(self, agent, bars):
        last_step = max((bar[0] for bar in bars), default=0) + len(self.my_map) * len(self.my_map[0])
        trip = self.starts[agent], self.goals[agent]
        return cheapest_path(self.my_map, *trip, bars, last_step, self.may_wait, self.heeds_later_bars)

    def first_collision(self, paths):
        """Each of its two agents, with the bar that keeps it out."""
        for step in range(1, max(map(len, paths))):
            for (i, one), (j, other) in itertools.combinations(enumerate(paths), 2):
                if not self.minds_parked and step >= min(len(one), len(other)):
                    continue
                before, after = stop_at(one, step - 1), stop_at(one, step)
                if after == stop_at(other, step):
                    return [(i, (step, after)), (j, (step, after))]
                if self.tests_swaps and (after, before) == (stop_at(other, step - 1), stop_at(other, step)):
                    oncoming = (after, before) if self.keeps_edges_direction else (before, after)
                    return [(i, (step, before, after)), (j, (step, *oncoming))]
        return None

    def find_solution(self, disjoint=True):
        bars = [frozenset()] * len(self.starts)
        heap, numbers = [(0, 0, bars, [self.path(*each) for each in enumerate(bars)])], itertools.count(1)
        while heap:
            _, number, bars, paths = heapq.heappop(heap)
            print("Expand node", number)
            collision = self.first_collision(paths)
            if not collision:
                return paths
            for agent, bar in collision:
                child_bars, child_paths = list(bars), list(paths)
                child_bars[agent] |= {bar}
                child_paths[agent] = self.path(agent, child_bars[agent])
                if child_paths[agent]:
                    heapq.heappush(heap, (sum(map(len, child_paths)), next(numbers), child_bars, child_paths))
        raise BaseException("No solutions")


class NoSwaps(CBSSolver):
    tests_swaps = False


class EdgeReversed(CBSSolver):
    keeps_edges_direction = False


class LaterBarsIgnored(CBSSolver):
    heeds_later_bars = False


class ParkedForgotten(CBSSolver):
    minds_parked = False


class NoWaiting(CBSSolver):
    may_wait = False
