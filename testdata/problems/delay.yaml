# A packet acts two steps after it is sent.
name: Double integrator with a delay of 2
plant:
  A: [[1, 0.1], [0, 1]]
  B: [[0.005], [0.1]]
  dt: 0.1
  states: [position, velocity]
  inputs: [force]
  state_units: [m, m/s]
  input_units: [N]
constraints:
  state: {min: [-8, -8], max: [8, 8]}
  input: {min: [-15], max: [15]}
disturbance: {min: [-0.02, -0.02], max: [0.02, 0.02]}
cost: {Q: 10, R: 1, S: 1.0e-6}
network:
  bucket: {rate: 1, cost: 3, size: 10}
  max_interval: 5
  delay: 2
horizon: 6
initial: {state: [6, -2], input: [0], tokens: 10}
