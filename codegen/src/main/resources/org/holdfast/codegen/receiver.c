/* ---- The functions of @name@.h ---- */

void @name@_receiver_init(@name@_receiver *receiver) {
  $initialize(receiver);
}

bool @name@_receiver_reset(@name@_receiver *receiver, const double *held_input) {
  return $Receiver.reset(receiver, held_input, @NAME@_INPUTS);
}

int @name@_receiver_receive(@name@_receiver *receiver, const uint8_t *bytes, size_t length) {
  int32_t count = length <= @datagramBytes@ ? (int32_t)length : @datagramBytes@;
  return (int)$Receiver.receive(receiver, (const int8_t *)bytes, count, count);
}

size_t @name@_receiver_write(@name@_receiver *receiver, uint8_t *bytes) {
  return (size_t)$Receiver.writeAcknowledgement(receiver, (int8_t *)bytes,
      @NAME@_ACKNOWLEDGEMENT_BYTES);
}

void @name@_receiver_step(@name@_receiver *receiver, double *input) {
  $Receiver.step(receiver);
  memcpy(input, $Receiver.input(receiver), @NAME@_INPUTS * sizeof *input);
}

bool @name@_receiver_is_starved(const @name@_receiver *receiver) {
  return $Receiver.isStarved(receiver);
}

bool @name@_receiver_was_late(const @name@_receiver *receiver) {
  return $Receiver.wasLate(receiver);
}

int64_t @name@_receiver_next_step(const @name@_receiver *receiver) {
  return $Receiver.nextStep(receiver);
}

bool @name@_receiver_resume(@name@_receiver *receiver, int64_t step, const double *held_input) {
  return $Receiver.resume(receiver, step, held_input, @NAME@_INPUTS);
}

void @name@_receiver_save(@name@_receiver *receiver, uint8_t *bytes) {
  $Receiver.save(receiver, (int8_t *)bytes, @NAME@_RECEIVER_SAVED_BYTES);
}

int @name@_receiver_restore(@name@_receiver *receiver, const uint8_t *bytes, size_t length) {
  int32_t count = java_length(length);
  return (int)$Receiver.restore(receiver, (const int8_t *)bytes, count, count);
}
