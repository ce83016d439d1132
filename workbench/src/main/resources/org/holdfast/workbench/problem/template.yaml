# yaml-language-server: $schema=holdfast-problem.schema.json
#
# A Holdfast problem. It runs as it stands:  holdfast run THIS_FILE -o out
# Replace the values with your own. A key that is commented out is optional.
#
# A matrix is a list of rows, text from MATLAB, NumPy or Julia such as [0 1; 0 -2], or a file beside
# this one: model.mat:A, model.npz:A, A.npy, A.csv.
# A set is {min, max}, {A, b} for A x <= b, both, or {vertices}.
# For a plant with a gain, a lag and a dead time, start from 'holdfast init --process'.

name: Position servo

plant:                      # x+ = A x + B u + w
  continuous: true          # A and B give dx/dt; false where they are already discrete
  dt: 0.05                  # seconds per step
  A: [[0, 1], [0, -2]]
  B: [[0], [4]]
  states: [angle, speed]
  inputs: [voltage]
  state_units: [rad, rad/s]
  input_units: [V]
  # variants: [{B: [0, 3.8]}, {B: [0, 4.2]}]   # the bounds then hold for any plant between these

# Where A and B hold, if not at zero. Bounds, starts and traces are then in absolute units.
# operating_point: {state: [0.5, 0], input: [0]}

constraints:                # null leaves a side open; one number bounds every entry
  state: {min: [-3, -4], max: [3, 4]}
  input: {min: [-6], max: [6]}
  physical: [input]         # bounds that no suggested repair may move
  # input_rate: {min: -200, max: 200}                  # per second
  # input_step: 0.5         # commands are whole steps from the min; or input_levels: [-6, 0, 6]
  # mixed: {state: [0, -0.5], input: 1, min: -6, max: 6}   # min <= C x + D u <= max
  # soft: {max: [2.5, null], weight: 100}              # may be passed, at a price

disturbance:                # w, per step. 'holdfast residuals THIS_FILE log.csv' finds it in a log
  min: [-0.001, -0.02]
  max: [0.001, 0.02]
  # E: [[1, 0], [0, 1]]     # w = E d; the set above is then that of d
  # names: [slip, load]     # of d, for the columns of --disturbance and --forecast
  # continuous: true        # E d enters dx/dt, so d is in its own units
  # scale: 1                # a factor on the set
  # margin: [0.0001, 0.001] # a box that is added to W, for rounding and model error

cost:                       # each weight is a matrix, a diagonal or one number
  Q: [10, 1]
  R: 0.1
  # S: 0                    # on the held input; tips near-ties towards sending; at most R
  reserve: auto             # keep tokens for surprises; needs a growing tube
  # send: 0.01              # the price of a send
  # rate: 0.001             # on the input's slope, for actuator: ramp

objective: expected         # plan on the disturbance that is expected; nominal plans on none
bias: {steps: 10}           # learn a lasting disturbance over about this many steps

network:                    # one of bucket, limit, window and sliding
  bucket: {rate: 1, cost: 3, size: 9}   # tokens gained per step, spent per send, and kept at most
  # limit: {sends: 400, per: 1 min, burst: 3}   # at most so many in any minute; a design notes it as typed_limit
  # window: {length: 6, sends: 2}       # at most 2 sends in steps 0-5, 6-11, ...
  # sliding: {length: 6, sends: 2}      # at most 2 sends in any 6 steps in a row
  max_interval: 5           # H, the most steps between sends
  # delay: 1                # steps from sending to acting; {min: 1, max: 3} where they vary
  # loss: {in_a_row: 1}     # the most attempts that are lost; or {lost: 2, of: 10}
  # ack: 2                  # steps until an acknowledgement has come, or none
  # payload: 8              # the most bytes in a packet, as on CAN; needs input_step or input_levels

horizon: 12                 # steps planned ahead; a longer one reaches more starts

initial:
  state: [2, 0]
  # input: [0]              # what the actuator holds; by default the operating point's, or the nearest level
  # tokens: 9               # a full bucket by default
  # estimate: [2, 0]        # with output; the state by default

tube:
  kind: growing             # or rigid, which needs objective: nominal, and no bias or reserve
  # tolerance: 0.02         # how far a rigid tube may exceed the smallest one for its gain
  # gain: [[-3, -1]]        # K in u = K x, not dlqr's u = -K x; found for you by default

# actuator: ramp            # between packets it keeps a slope; hold by default; predictive if rigid

# Only y = C x + noise is measured.
# output: {C: [[1, 0]], noise: {min: -0.001, max: 0.001}}

# A reading comes at every second step, and one in a row may be missing.
# sensor: {every: 2, lost: 1}

# C x follows a target that may change at any step.
# tracking: {C: [[1, 0]], weight: 1000}

# The bounds on the errors come from logs; 'holdfast identify' writes such a file.
# from_data: {fit: 80}      # with load_origin, where some of d is measured
