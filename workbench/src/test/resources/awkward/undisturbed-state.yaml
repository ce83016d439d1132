plant: {A: [[1,0.1,0.1],[0,1,0],[0,0,0.9]], B: [[0.005],[0.1],[0]]}
constraints: {state: {min: [-8,-8,-5], max: [8,8,5]}, input: {min: [-15], max: [15]}}
disturbance: {min: [-0.05], max: [0.05], E: [[0],[1],[0]]}
cost: {Q: 10, R: 1, S: 0.5}
network: {bucket: {rate: 1, cost: 3, size: 10}, max_interval: 4}
horizon: 11
initial: {state: [2,-1,3]}
