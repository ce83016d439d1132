# For `holdfast serve --topics`: one LoRaWAN device for each loop, behind The Things Stack.
# Checked against the documentation of its MQTT server. It has not been tried with live devices.
#
# Put your own APPLICATION@TENANT in place of greenhouse@ttn; the open-source edition has no tenant.
# That is the --user too, and an API key is the password. Name each loop as its device's ID.
reading:
  topic: v3/greenhouse@ttn/devices/$loop/up
  when: {uplink_message.f_port: 1}
  field: uplink_message.decoded_payload.temperature  # as your payload formatter names it
  time: received_at
ack:
  topic: v3/greenhouse@ttn/devices/$loop/up
  when: {uplink_message.f_port: 2}
  field: uplink_message.frm_payload
# The stack queues a downlink until the device listens. `replace` keeps only the newest there.
# Use class C, or state the wait for a class A device's next uplink as network.delay.
command:
  topic: v3/greenhouse@ttn/devices/$loop/down/replace
  payload: {downlinks: [{f_port: 2, frm_payload: $packet, priority: HIGH}]}
# This broker carries no topics but its own. The statuses are in the server's log and traces.
target: none
targets: none
forecast: none
status: none
online: none
