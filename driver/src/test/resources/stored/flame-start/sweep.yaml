name: started
target: sunset.png
start: {from: start.flame}
search: {method: random, trials: 18, halving: 3, seed: 1}
score: {size: 48, samples: 2e5}
parameters:
  resolution: 24
  samples: 8000
  steps: 2700
  learning_rate: {min: 5e-3, max: 3e-2, log: true}
