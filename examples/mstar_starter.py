"""M* on a grid with its heart left out, for a lab. Fill in the three places marked TODO, until this finds nothing:

scmstar hunt -- python3 examples/mstar_starter.py {json} {trace}

As it stands, every agent keeps to its policy, so the search ends without a plan as soon as two of them collide.
docs/audit.md explains the lines that it prints, and the rules that a search must keep.
"""

import heapq
import itertools
import json
import math
import sys
from collections import deque
from contextlib import redirect_stdout

Stop = tuple[int, int]  # x, then y
State = tuple[Stop, bool]  # one agent's stop, and whether it has finished

# Unless it is handed another, it plans the built-in scene bug-no-inherit, whose sets have far to travel.
ROWS = ["@@@@.", ".....", "....@"]
TRIPS = [((4, 0), (0, 2)), ((0, 2), (1, 2))]


class Vertex:
    def __init__(self, number: int, states: tuple[State, ...], g: float = math.inf) -> None:
        self.number, self.states, self.g = number, states, g
        self.collision_set: set[int] = set()
        self.parents: list[Vertex] = []
        self.cheapest_parent: Vertex | None = None


def read_scene(name: str) -> None:
    """From the file that `scmstar hunt` hands over as {json}."""
    with open(name, encoding="utf-8") as file:
        scene = json.load(file)
    grid, lacks = scene["network"], any(resource["lack_cost"] for resource in scene["resources"])
    rules = (scene["threshold"], scene["waiting"], scene["wait_cost"], scene["turn_cost"])
    if "width" not in grid or lacks or rules != (0, True, 1, 0):
        raise ValueError("this M* plans only grids at T = 0, on which a move or a wait costs 1")
    columns, rows = range(grid["width"]), range(grid["height"])
    ROWS[:] = ["".join("@" if [x, y] in grid["blocked"] else "." for x in columns) for y in rows]
    TRIPS[:] = [(tuple(agent["from"]), tuple(agent["to"])) for agent in scene["agents"]]


def emit(event: str, **fields: object) -> None:
    print(json.dumps({"event": event, **fields}))


def next_to(stop: Stop) -> list[Stop]:
    x, y = stop
    around = [(x + 1, y), (x, y + 1), (x - 1, y), (x, y - 1)]
    return [(x, y) for x, y in around if 0 <= y < len(ROWS) and 0 <= x < len(ROWS[y]) and ROWS[y][x] == "."]


def distances_to(destination: Stop) -> dict[Stop, int]:
    distances, queue = {destination: 0}, deque([destination])
    while queue:
        stop = queue.popleft()
        for other in next_to(stop):
            if other not in distances:
                distances[other] = distances[stop] + 1
                queue.append(other)
    return distances


def actions(state: State, to_go: dict[Stop, int]) -> list[State]:
    """Where finishing, moving or waiting leads. The first is the policy."""
    stop, has_finished = state
    finish = [(stop, True)] if to_go[stop] == 0 else []
    stops = sorted([*next_to(stop), stop], key=lambda other: to_go[other])
    return finish if has_finished else finish + [(other, False) for other in stops]


def colliding(before: list[Stop], after: list[Stop]) -> set[int]:
    """The agents who meet on a stop or trade places."""
    pairs = itertools.permutations(range(len(before)), 2)
    return {i for i, j in pairs if after[i] == after[j] or (after[i], after[j]) == (before[j], before[i])}


def paths_to(last: Vertex) -> list[list[Stop]]:
    way = [last]
    while parent := way[-1].cheapest_parent:
        way.append(parent)
    return [[vertex.states[agent][0] for vertex in reversed(way)] for agent in range(len(TRIPS))]


def search() -> list[list[Stop]]:
    to_go = [distances_to(destination) for _, destination in TRIPS]
    source = Vertex(0, tuple((start, False) for start, _ in TRIPS), g=0)
    vertices = {source.states: source}
    heap: list[tuple[float, float, int, Vertex]] = []
    is_open: set[Vertex] = set()

    def h(vertex: Vertex) -> int:
        return sum(to_go[agent][stop] for agent, (stop, _) in enumerate(vertex.states))

    def push(vertex: Vertex) -> None:
        is_open.add(vertex)
        heapq.heappush(heap, (vertex.g + h(vertex), -vertex.g, vertex.number, vertex))

    def backpropagate(vertex: Vertex, child: Vertex, agents: set[int]) -> None:
        # TODO 1: Add the agents, who come from the child, to the collision set of the vertex. If it grows, report
        # TODO    that with the line below. Then think: what is to become of this vertex, and who else must know?
        # TODO    emit("backprop", vertex=vertex.number, added=sorted(added), **{"from": child.number})
        pass  # TODO

    def expand(vertex: Vertex) -> None:
        at, members = [stop for stop, _ in vertex.states], sorted(vertex.collision_set)
        emit("expand", vertex=vertex.number, at=at, set=members)
        every = [actions(state, to_go[agent]) for agent, state in enumerate(vertex.states)]
        limited = [choices[:1] for choices in every]  # TODO 2: The members of the set may take any action.
        for states in itertools.product(*limited):
            child = vertices.setdefault(states, Vertex(len(vertices), states))
            stops, g = [stop for stop, _ in states], vertex.g + sum(not finished for _, finished in states)
            move = {"vertex": child.number, "from": vertex.number}
            emit("generate", **move, at=stops, g=g)
            if agents := colliding(at, stops):
                emit("collision", **move, agents=sorted(agents))
                backpropagate(vertex, child, agents)
                continue
            child.parents.append(vertex)
            # TODO 3: A child that was seen before may know of collisions further on.
            if g < child.g:
                child.g, child.cheapest_parent = g, vertex
                push(child)

    starts = [start for start, _ in TRIPS]
    if all(start in to_go[agent] for agent, start in enumerate(starts)) and not colliding(starts, starts):
        push(source)
    while heap:
        vertex = heapq.heappop(heap)[-1]
        if vertex in is_open:  # The heap may hold older entries of a vertex.
            is_open.remove(vertex)
            if h(vertex) == 0:
                emit("done", status="solved")
                return paths_to(vertex)
            expand(vertex)
    emit("done", status="no_plan")
    return []


def main(scene: str = "", trace: str = "") -> None:
    """The search goes to the file `trace`, or else before the plan to standard output."""
    if not scene:
        search()
        return
    read_scene(scene)
    with redirect_stdout(open(trace, "w") if trace else sys.stdout) as out:
        paths = search()
        out.flush()
    print(json.dumps({"paths": paths}))


if __name__ == "__main__":
    main(*sys.argv[1:])
