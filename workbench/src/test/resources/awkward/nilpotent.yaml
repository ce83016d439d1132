plant: {A: [[0,1],[0,0]], B: [[0],[1]]}
constraints: {state: {min: [-8,-8], max: [8,8]}, input: {min: [-1], max: [1]}}
disturbance: {min: -0.01, max: 0.01}
cost: {Q: [0,1], R: 1, S: 1}
network: {bucket: {rate: 1, cost: 2, size: 4}, max_interval: 3}
horizon: 5
initial: {state: [2,-1]}
