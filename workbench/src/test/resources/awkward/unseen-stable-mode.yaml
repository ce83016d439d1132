plant: {A: [[1,0.1,0],[0,1,0],[0,0,0.5]], B: [[0.005],[0.1],[0.2]]}
constraints: {state: {min: [-8,-8,-1], max: [8,8,1]}, input: {min: [-15], max: [15]}}
disturbance: {min: -0.01, max: 0.01}
cost: {Q: [10,1,0], R: 1}
network: {bucket: {rate: 1, cost: 3, size: 10}, max_interval: 4}
horizon: 11
initial: {state: [2,-1,0.5]}
