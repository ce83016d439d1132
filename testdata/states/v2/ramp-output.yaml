name: Ramp with an observer
plant:
  A: [[1, 0.1], [0, 1]]
  B: [[0.005], [0.1]]
  dt: 0.1
constraints:
  state: {min: [-8, -3], max: [8, 3]}
  input: {min: -15, max: 15}
  input_rate: {min: -30, max: 40}
disturbance: {min: [-0.002, -0.02], max: [0.002, 0.02]}
cost: {Q: 10, R: 1, rate: 0.01}
network: {sliding: {sends: 2, length: 5}, max_interval: 4}
horizon: 6
initial: {state: [3, -1]}
tracking: {C: [[1, 0]], weight: 1000}
tube: {kind: growing}
actuator: ramp
output: {C: [[1, 0]], noise: {min: -0.001, max: 0.001}}
