"""The search for one agent that cbs.py and prioritized.py share. Stops are (row, column), as in the course."""

import heapq


def around(my_map, stop):
    row, column = stop
    beside = [(row, column + 1), (row + 1, column), (row, column - 1), (row - 1, column)]
    return [(r, c) for r, c in beside if 0 <= r < len(my_map) and 0 <= c < len(my_map[0]) and not my_map[r][c]]


def distances_to(my_map, goal):
    distances, queue = {goal: 0}, [goal]
    for stop in queue:
        for other in around(my_map, stop):
            if other not in distances:
                distances[other] = distances[stop] + 1
                queue.append(other)
    return distances


def stop_at(path, step):
    return path[min(step, len(path) - 1)]


def cheapest_path(my_map, start, goal, bars, last_step, may_wait=True, heeds_later_bars=True):
    """A bar is (step, stop) or (step, from, to). There is no path if it would go on past last_step."""
    to_go = distances_to(my_map, goal)
    free_from = max((bar[0] + 1 for bar in bars if bar[1:] == (goal,) and heeds_later_bars), default=0)
    heap, seen = [(to_go[start], 0, [start])], set()
    while heap:
        path = heapq.heappop(heap)[-1]
        stop, step = path[-1], len(path)
        if stop == goal and step > free_from:
            return path
        for other in around(my_map, stop) + [stop] * may_wait:
            if step <= last_step and not {(step, other), (step, stop, other)} & bars and (step, other) not in seen:
                seen.add((step, other))
                heapq.heappush(heap, (step + to_go[other], -step, path + [other]))
    return None
