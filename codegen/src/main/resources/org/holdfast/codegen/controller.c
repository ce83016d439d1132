/* ---- The functions of @name@.h ---- */

/* Marks saved states as this design's. */
#define IDENTITY (@identity@)

void @name@_init(@name@_controller *controller) {
  $initialize(controller);
}

bool @name@_reset(@name@_controller *controller, const double *state, const double *held_input,
    int traffic) {
  return $Loop.reset(controller, state, @NAME@_STATES, held_input, @NAME@_INPUTS, traffic);
}

int @name@_prepare(@name@_controller *controller, const double *state) {
  return (int)$Loop.prepare(controller, state, @NAME@_STATES);
}

static void report(@name@_controller *controller, @name@_decision *decision) {
  decision->send = $Loop.sends(controller);
  decision->status = (int)$Loop.status(controller);
  for (int j = 0; j < @NAME@_INPUTS; j++) {
    decision->input[j] = $Loop.input(controller, j);
    decision->slope[j] = $Loop.slope(controller, j);
  }
  decision->value = $Loop.value(controller);
  decision->gap = $Loop.gap(controller);
  decision->nodes = $Loop.nodes(controller);
  decision->work = $Loop.work(controller);
  decision->horizon = (int)$Loop.horizon(controller);
  decision->traffic = (int)$Loop.traffic(controller);
  decision->reason = (int)$Loop.cause(controller) + 1;
  decision->reason_subject = (int)$Loop.reasonSubject(controller);
  decision->reason_amount = $Loop.reasonAmount(controller);
  decision->overran = $Loop.overran(controller);
  if (!$Loop.hasReason(controller)) {
    decision->reason = @NAME@_REASON_NONE;
    decision->reason_subject = -1;
    decision->reason_amount = JAVA_NAN;
  }
  memcpy(decision->packet.values, $Loop.packet(controller), sizeof decision->packet.values);
}

void @name@_step(@name@_controller *controller, const double *measurement,
    @name@_decision *decision) {
  $Loop.step(controller, measurement, @NAME@_MEASUREMENTS);
  report(controller, decision);
}

bool @name@_send_failed(@name@_controller *controller) {
  return $Loop.sendFailed(controller);
}

bool @name@_is_guaranteed(const @name@_controller *controller) {
  return $Loop.isGuaranteed(controller);
}

@if targets
bool @name@_set_target(@name@_controller *controller, const double *target) {
  return $Loop.setTarget(controller, target, @NAME@_TARGETS);
}

@end
@if preview
bool @name@_set_targets(@name@_controller *controller, const double *rows, int count) {
  if (count < 1) return false;
  int32_t used = java_min_int(count, @NAME@_ROWS_AHEAD);
  return $Loop.setTargets(controller, rows, used * @NAME@_TARGETS, used);
}

@end
@if forecast
bool @name@_set_forecast(@name@_controller *controller, const double *rows, int count) {
  if (count < 1) return false;
  int32_t used = java_min_int(count, @NAME@_ROWS_AHEAD);
  return $Loop.setForecast(controller, rows, used * @NAME@_DISTURBANCES, used);
}

@end
static bool is_below(int index, int32_t count) {
  return index >= 0 && index < count;
}

bool @name@_sends_at(const @name@_controller *controller, int step) {
  return is_below(step, $Loop.horizon(controller)) && $Loop.sendsAt(controller, step);
}

double @name@_planned_state(const @name@_controller *controller, int step, int index) {
  bool known = is_below(step, $Loop.horizon(controller) + 1) && is_below(index, @NAME@_STATES);
  return known ? $Loop.plannedState(controller, step, index) : JAVA_NAN;
}

double @name@_planned_input(const @name@_controller *controller, int step, int index) {
  bool known = is_below(step, $Loop.horizon(controller)) && is_below(index, @NAME@_INPUTS);
  return known ? $Loop.plannedInput(controller, step, index) : JAVA_NAN;
}

double @name@_steady_state(@name@_controller *controller, int index) {
  return is_below(index, @NAME@_STATES) ? $Loop.steadyState(controller, index) : JAVA_NAN;
}

double @name@_steady_input(@name@_controller *controller, int index) {
  return is_below(index, @NAME@_INPUTS) ? $Loop.steadyInput(controller, index) : JAVA_NAN;
}

double @name@_estimate(const @name@_controller *controller, int index) {
  return is_below(index, @NAME@_STATES) ? $Loop.estimate(controller, index) : JAVA_NAN;
}

void @name@_save(@name@_controller *controller, uint8_t *bytes) {
  $Loop.save(controller, (int8_t *)bytes, @NAME@_SAVED_BYTES, IDENTITY);
}

int @name@_restore(@name@_controller *controller, const uint8_t *bytes, size_t length) {
  int32_t count = java_length(length);
  return (int)$Loop.restore(controller, (const int8_t *)bytes, count, count, IDENTITY);
}
@if link

int @name@_sender_receive(@name@_controller *controller, const uint8_t *bytes, size_t length) {
  int32_t count = length <= @datagramBytes@ ? (int32_t)length : @datagramBytes@;
  return (int)$Sender.receive(controller, (const int8_t *)bytes, count, count);
}

void @name@_sender_step(@name@_controller *controller, const double *measurement,
    @name@_decision *decision) {
  $Sender.step(controller, measurement, @NAME@_MEASUREMENTS);
  report(controller, decision);
}

size_t @name@_sender_write(@name@_controller *controller, uint8_t *bytes) {
  return (size_t)$Sender.writePacket(controller, (int8_t *)bytes, @NAME@_LINK_PACKET_BYTES);
}

bool @name@_sender_is_retry(const @name@_controller *controller) {
  return $Sender.isRetry(controller);
}

int64_t @name@_sender_next_step(const @name@_controller *controller) {
  return $Sender.nextStep(controller);
}

bool @name@_sender_resume(@name@_controller *controller, int64_t step) {
  return $Sender.resume(controller, step);
}

void @name@_sender_save(@name@_controller *controller, uint8_t *bytes) {
  $Sender.save(controller, (int8_t *)bytes, @NAME@_SENDER_SAVED_BYTES);
}

int @name@_sender_restore(@name@_controller *controller, const uint8_t *bytes, size_t length) {
  int32_t count = java_length(length);
  return (int)$Sender.restore(controller, (const int8_t *)bytes, count, count);
}
@end
