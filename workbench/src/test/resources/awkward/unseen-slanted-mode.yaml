plant: {A: [[0.75,0.25],[0.25,0.75]], B: [[0.2],[0.0]]}
constraints: {state: {min: [-3,-3], max: [3,1]}, input: {min: [-2], max: [2]}}
disturbance: {min: -0.01, max: 0.01}
cost: {Q: [[1,1],[1,1]], R: 1}
network: {bucket: {rate: 1, cost: 3, size: 10}, max_interval: 4}
horizon: 11
initial: {state: [2,-1]}
