name: Expected objective with a bias and a soft bound
plant:
  A: [[1, 0.1], [0, 1]]
  B: [[0.005], [0.1]]
  dt: 0.1
constraints:
  state: {min: [-8, -3], max: [8, 3]}
  input: {min: -15, max: 15}
  soft: {min: [null, -1.5], weight: 3000}
disturbance: {min: [-0.002, -0.02], max: [0.002, 0.02]}
cost: {Q: 10, R: 1}
network: {bucket: {rate: 1, cost: 3, size: 7}, max_interval: 4}
horizon: 6
initial: {state: [3, -1]}
tracking: {C: [[1, 0]], weight: 1000}
tube: {kind: growing}
objective: expected
bias: {steps: 3}
