name: Link whose sender awaits answers
plant:
  A: [[1, 0.1], [0, 1]]
  B: [[0.005], [0.1]]
  dt: 0.1
constraints:
  state: {min: [-8, -3], max: [8, 3]}
  input: {min: -15, max: 15}
disturbance: {min: [-0.002, -0.02], max: [0.002, 0.02]}
cost: {Q: 10, R: 1}
network: {bucket: {rate: 1, cost: 3, size: 10}, max_interval: 5, delay: {min: 0, max: 2}, loss: {lost: 2, of: 10}}
horizon: 8
initial: {state: [3, -1]}
tube: {tolerance: 0.1}
