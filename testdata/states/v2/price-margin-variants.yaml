name: Price on sends, a margin and variants
plant:
  A: [[1, 0.1], [0, 1]]
  B: [[0.005], [0.1]]
  dt: 0.1
  variants: [{B: [[0.0051], [0.102]]}, {A: [[1, 0.1], [0, 1.02]]}]
constraints:
  state: {min: [-8, -3], max: [8, 3]}
  input: {min: -15, max: 15}
disturbance: {min: [-0.002, -0.02], max: [0.002, 0.02], margin: [0.002, 0.05]}
cost: {Q: 10, R: 1, send: 0.5}
network: {bucket: {rate: 1, cost: 3, size: 7}, max_interval: 4}
horizon: 6
initial: {state: [3, -1]}
tracking: {C: [[1, 0]], weight: 1000}
tube: {kind: growing}
