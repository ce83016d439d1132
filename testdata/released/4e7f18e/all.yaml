name: Cart with most options
plant:
  A: [[1, 0.1], [0, 1]]
  B: [[0.005], [0.1]]
  dt: 0.1
  states: [position, speed]
  inputs: [force]
  state_units: [m, m/s]
  input_units: [N]
  variants: [{B: [[0.0051], [0.102]]}]
constraints:
  state: {min: [-8, -3], max: [8, 3]}
  input: {min: -15, max: 15}
  input_rate: {min: -30, max: 40}
  mixed: {state: [[0, 2]], input: [[1]], min: -6, max: 9}
  soft: {min: [null, -1.5], weight: 3000}
disturbance: {names: [slip, wind], min: [-0.002, -0.02], max: [0.002, 0.02], margin: 0.001}
cost: {Q: 10, R: 1, rate: 0.01}
network: {bucket: {rate: 1, cost: 3, size: 7}, max_interval: 4}
horizon: 6
initial: {state: [1, 0]}
tube: {kind: growing}
actuator: ramp
objective: expected
bias: {steps: 3}
tracking: {C: [[1, 0]], weight: 1000}
