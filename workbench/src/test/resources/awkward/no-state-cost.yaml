plant: {A: [[0.9,0.2],[0,0.8]], B: [[0],[1]]}
constraints: {state: {min: [-2,-8], max: [2,8]}, input: {min: [-3], max: [3]}}
disturbance: {min: -0.01, max: 0.01}
cost: {Q: 0, R: 1}
network: {bucket: {rate: 1, cost: 2, size: 4}, max_interval: 3}
horizon: 8
initial: {state: [1.2,4]}
