# Each send has a price and none is ever forced, so the controller is quiet while little happens.
# Try: --disturbance bursty --steps 400, and holdfast compare.
name: Double integrator, sending on demand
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
cost: {Q: 10, R: 1, send: 0.01}
network:
  bucket: {rate: 1, cost: 3, size: 10}
horizon: 6
initial: {state: [0, 0], input: [0], tokens: 10}
tube: {kind: growing}
