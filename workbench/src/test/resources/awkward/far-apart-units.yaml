plant: {A: [[1,1.0e+5],[0,1]], B: [[5000.0],[1.0e-1]]}
constraints: {state: {min: [-8000,-0.008], max: [8000,0.008]}, input: {min: [-0.015], max: [0.015]}}
disturbance: {min: [-20,-0.00002], max: [20,0.00002]}
cost: {Q: 1, R: 1}
network: {bucket: {rate: 1, cost: 3, size: 10}, max_interval: 5}
horizon: 12
initial: {state: [6000,-0.002]}
