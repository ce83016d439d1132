name: Predictive actuator with a delay and an operating point
plant:
  A: [[1, 0.1], [0, 1]]
  B: [[0.005], [0.1]]
  dt: 0.1
constraints:
  state: {min: [-8, -3], max: [8, 3]}
  input: {min: -15, max: 15}
disturbance: {min: [-0.002, -0.02], max: [0.002, 0.02]}
cost: {Q: 10, R: 1}
network: {window: {sends: 2, length: 6}, max_interval: 4, delay: 2}
horizon: 6
initial: {state: [3, -1]}
tracking: {C: [[1, 0]], weight: 1000}
tube: {tolerance: 0.1}
actuator: predictive
operating_point: {state: [2, 0], input: [0]}
