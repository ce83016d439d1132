name: Link with an observer, a rate and the expected objective
plant:
  A: [[1, 0.1], [0, 1]]
  B: [[0.005], [0.1]]
  dt: 0.1
constraints:
  state: {min: [-8, -3], max: [8, 3]}
  input: {min: -15, max: 15}
  input_rate: {min: -30, max: 40}
disturbance: {min: [-0.002, -0.02], max: [0.002, 0.02]}
cost: {Q: 10, R: 1}
network: {bucket: {rate: 1, cost: 2, size: 8}, delay: {min: 1, max: 3}, loss: {in_a_row: 1}}
horizon: 6
initial: {state: [3, -1]}
tracking: {C: [[1, 0]], weight: 1000}
tube: {kind: growing}
output: {C: [[1, 0]], noise: {min: -0.001, max: 0.001}}
objective: expected
bias: {steps: 3}
