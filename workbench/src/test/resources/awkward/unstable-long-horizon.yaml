plant: {A: [[1.8,0.3],[0,1.2]], B: [[0.1],[1]]}
constraints: {state: {min: [-8,-8], max: [8,8]}, input: {min: [-30], max: [30]}}
disturbance: {min: -0.0005, max: 0.0005}
cost: {Q: 1, R: 1}
network: {bucket: {rate: 1, cost: 2, size: 6}, max_interval: 2}
horizon: 60
initial: {state: [1,-1]}
