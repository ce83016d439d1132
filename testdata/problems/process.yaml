# A heat exchanger, known from a step test: 0.6 degrees for each percent of steam, lags of 240 s and 30 s, and a
# dead time of 30 s. The values are made up.
name: Heat exchanger with a dead time
plant:
  continuous: true
  dt: 10 s
  num: [0.6]
  den: [7200, 270, 1]
  dead_time: 30 s
  outputs: [outlet]
  inputs: [steam]
  output_units: [°C]
  input_units: ["%"]
operating_point: {output: 65, input: 45}
constraints:
  output: {min: 55, max: 75}
  input: {min: 0, max: 100}
disturbance: {at: input, names: [load], min: -6, max: 6, margin: 0.002}
output: {noise: {min: -0.1, max: 0.1}}
cost: {output: 1, R: 0.002}
tracking: {weight: 1000}
objective: expected
bias: {steps: 80 s}
network: {limit: {sends: 90, per: 1 h, burst: 2}}
horizon: 150 s
initial: {output: 62}
tube: {kind: growing}
