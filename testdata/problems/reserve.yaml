# A servo axis that may get one command in twelve steps, and saves up to three. It keeps them for
# the moments when its load jumps. Radians and volts.
name: Axis with a reserve of tokens
plant:
  continuous: true
  dt: 0.01
  A: [[0, 1], [0, -4]]
  B: [[0], [12]]
  states: [angle, speed]
  inputs: [volts]
  state_units: [rad, rad/s]
  input_units: [V]
constraints:
  state: {min: [-1.5, -12], max: [1.5, 12]}
  input: {min: [-12], max: [12]}
disturbance:
  continuous: true
  names: [load]
  E: [[0], [1]]
  min: [-4.2]
  max: [4.2]
  margin: [0.00001, 0.0001]
cost: {Q: [100, 0.3], R: 0.05, reserve: auto}
network: {bucket: {rate: 1, cost: 12, size: 36}}
horizon: 24
tube: {kind: growing}
objective: expected
bias: {steps: 2}
tracking: {C: [[1, 0]], weight: 10000}
