/* ---- The functions of @name@.h ---- */

void @name@_actuator_init(@name@_actuator *actuator) {
  $initialize(actuator);
}

bool @name@_actuator_reset(@name@_actuator *actuator, const double *held_input) {
  return $ActuatorCore.reset(actuator, held_input, @NAME@_INPUTS);
}

bool @name@_actuator_receive(@name@_actuator *actuator, const @name@_packet *packet) {
  for (int i = 0; i < @NAME@_PACKET_NUMBERS; i++) {
    if (!java_is_finite(packet->values[i])) return false;
  }
  $ActuatorCore.receive(actuator, packet->values, @NAME@_PACKET_NUMBERS);
  return true;
}

void @name@_actuator_step(@name@_actuator *actuator, double *input) {
  $ActuatorCore.step(actuator);
  memcpy(input, $ActuatorCore.input(actuator), @NAME@_INPUTS * sizeof *input);
}

void @name@_packet_write(const @name@_packet *packet, uint8_t *bytes) {
  for (int i = 0; i < @NAME@_PACKET_BYTES; i++) {
    bytes[i] = (uint8_t)((uint64_t)java_to_bits(packet->values[i / 8]) >> (56 - 8 * (i % 8)));
  }
}

static double number_at(const uint8_t *bytes) {
  uint64_t bits = 0;
  for (int i = 0; i < 8; i++) bits = bits << 8 | bytes[i];
  return java_from_bits((int64_t)bits);
}

bool @name@_packet_read(@name@_packet *packet, const uint8_t *bytes, size_t length) {
  if (length < @NAME@_PACKET_BYTES) return false;
  for (int i = 0; i < @NAME@_PACKET_NUMBERS; i++) {
    if (!java_is_finite(number_at(bytes + 8 * i))) return false;
  }
  for (int i = 0; i < @NAME@_PACKET_NUMBERS; i++) packet->values[i] = number_at(bytes + 8 * i);
  return true;
}
