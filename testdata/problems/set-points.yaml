# The position follows a target. Try: --target 5 --target 60:-9 --steps 200
# The second target lies beyond the bounds, so the plant stops at the nearest safe position.
name: Double integrator with set-points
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
horizon: 6
initial: {state: [0, 0], input: [0], tokens: 10}
tracking: {C: [[1, 0]], weight: 1000}
