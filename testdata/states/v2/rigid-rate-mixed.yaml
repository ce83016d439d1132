name: Rigid tube with a rate and a mixed bound
plant:
  A: [[1, 0.1], [0, 1]]
  B: [[0.005], [0.1]]
  dt: 0.1
constraints:
  state: {min: [-8, -3], max: [8, 3]}
  input: {min: -15, max: 15}
  input_rate: {min: -30, max: 40}
  mixed: {state: [[0, 2]], input: [[1]], min: -6, max: 9}
disturbance: {min: [-0.002, -0.02], max: [0.002, 0.02]}
cost: {Q: 10, R: 1, S: 0.5}
network: {bucket: {rate: 1, cost: 3, size: 7}, max_interval: 4}
horizon: 6
initial: {state: [3, -1]}
tube: {tolerance: 0.1}
