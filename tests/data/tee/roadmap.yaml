roadmap:
  undirected: True
  allow_wait_actions: True
  edges: [[west, w], [w, fork], [fork, e], [e, east], [fork, south]]
agents:
  - {name: left, start: west, goal: east}
  - {name: right, start: east, goal: west}
