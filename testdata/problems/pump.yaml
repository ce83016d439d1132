name: Two tanks and a pump
plant:
  continuous: true
  dt: 5
  A: [[-0.02, 0], [0.02, -0.03]]
  B: [[0.008], [0]]
  states: [upper, lower]
  inputs: [pump]
  state_units: [m, m]
  input_units: [V]
operating_point: {state: [1.2, 0.8], input: [6]}
constraints:
  state: {min: [0.2, 0.2], max: [2, 1.1]}
  input: {min: [0], max: [10]}
disturbance: {min: [-0.004, -0.006], max: [0.004, 0.002]}
cost: {Q: [1, 20], R: 0.02}
network:
  bucket: {rate: 1, cost: 4, size: 12}
  max_interval: 8
horizon: 12
initial: {state: [0.4, 0.3], input: [0]}
tracking: {C: [[0, 1]], weight: 2000}
