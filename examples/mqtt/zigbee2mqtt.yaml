# For `holdfast serve --topics`: a thermometer and a radiator valve for each loop, behind Zigbee2MQTT.
# Checked against Zigbee2MQTT's documentation. It has not been tried with live devices.
#
# Give the devices the friendly names LOOP/sensor and LOOP/valve. Each device's page lists its
# fields under "Exposes". The design measures one temperature, and its input is the valve in percent.
reading:
  topic: zigbee2mqtt/$loop/sensor
  field: temperature
  # Needs `advanced: {last_seen: ISO_8601}` in Zigbee2MQTT's configuration. It shows up the old
  # states that Zigbee2MQTT publishes again when it starts.
  time: last_seen
  # Such sensors report on a change, and otherwise seldom. The problem's output.noise must cover
  # the change that goes unreported.
  lasts: 1 h
command:
  topic: zigbee2mqtt/$loop/valve/set
  # Put the valve under direct control first.
  payload: {valve_position: $u1}
