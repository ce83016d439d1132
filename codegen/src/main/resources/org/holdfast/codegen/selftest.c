@title@
#include "@name@_java.h"

#include "@name@_selftest.h"

enum @actions@;

/* Which measures a step counts for. */
enum { PLAIN = 1, BUDGETED = 2 };

/* The arguments of the calls, in their order. */
static const double numbers[] = @numbers@;
static const uint8_t bytes[] = @bytes@;

/* Each call with how many numbers and bytes it takes, and a hash of all that Java answered. */
static const struct call {
  uint8_t action, measures;
  uint16_t numbers, bytes;
  uint32_t check;
} calls[] = {
@calls@
};

/* FNV-1a. The sign of a NaN differs between processors, so all NaNs count as one. */
static void see(@name@_selftest *test, double value) {
  uint64_t bits = java_is_nan(value) ? 1 : (uint64_t)java_to_bits(value);
  for (int shift = 0; shift < 64; shift += 8) {
    test->check = (test->check ^ (uint8_t)(bits >> shift)) * 16777619u;
  }
}

static void see_all(@name@_selftest *test, const double *values, int count) {
  for (int i = 0; i < count; i++) see(test, values[i]);
}

static void see_bytes(@name@_selftest *test, const uint8_t *values, size_t count) {
  for (size_t i = 0; i < count; i++) test->check = (test->check ^ values[i]) * 16777619u;
}

static void see_answers(@name@_selftest *test) {
  @name@_controller *controller = &test->controller;
  const @name@_decision *decision = &test->decision;
  see(test, decision->send);
  see(test, decision->status);
  see(test, decision->value);
  see(test, decision->gap);
  see(test, (double)decision->nodes);
  see(test, (double)decision->work);
  see(test, decision->traffic);
  see(test, @name@_is_guaranteed(controller));
  see(test, decision->overran);
  if (decision->reason != @NAME@_REASON_NONE) {
    see(test, decision->reason - 1);
    see(test, decision->reason_subject);
    see(test, decision->reason_amount);
  }
  for (int j = 0; j < @NAME@_INPUTS; j++) {
    see(test, decision->input[j]);
    see(test, decision->slope[j]);
    see(test, @name@_steady_input(controller, j));
    for (int i = 0; i < decision->horizon; i++) see(test, @name@_planned_input(controller, i, j));
  }
  for (int j = 0; j < @NAME@_STATES; j++) {
    see(test, @name@_estimate(controller, j));
    see(test, @name@_steady_state(controller, j));
    for (int i = 0; i <= decision->horizon; i++) see(test, @name@_planned_state(controller, i, j));
  }
  for (int i = 0; i < decision->horizon; i++) see(test, @name@_sends_at(controller, i));
  if (decision->send) {
    uint8_t packet[@NAME@_PACKET_BYTES];
    @name@_packet_write(&decision->packet, packet);
    see_bytes(test, packet, sizeof packet);
  }
}

static void step(@name@_selftest *test, const struct call *call, const double *measurement,
    uint32_t (*clock)(void)) {
  uint32_t start = clock ? clock() : 0;
@if link
  (call->action == SENDER_STEP ? @name@_sender_step : @name@_step)(
      &test->controller, measurement, &test->decision);
@else
  @name@_step(&test->controller, measurement, &test->decision);
@end
  uint32_t ticks = clock ? clock() - start : 0;
  if (call->measures & PLAIN) {
    test->plain_total += ticks;
    if (ticks > test->plain_most) test->plain_most = ticks;
  }
  if ((call->measures & BUDGETED) && ticks > test->budgeted_most) test->budgeted_most = ticks;
}

static void perform(@name@_selftest *test, const struct call *call, const double *x,
    const uint8_t *data) {
  @name@_controller *controller = &test->controller;
  @name@_packet packet = {{0}};
  double input[@NAME@_INPUTS];
@if link
  @name@_receiver *receiver = &test->receiver;
  uint8_t datagram[@datagramBytes@];
@end
  switch (call->action) {
  case INIT:
    @name@_init(controller);
    @name@_actuator_init(&test->actuator);
@if link
    @name@_receiver_init(receiver);
@end
    break;
  case RESET:
    see(test, @name@_reset(controller, x + 1 + @NAME@_INPUTS, x + 1, (int)x[0]));
    see(test, @name@_actuator_reset(&test->actuator, x + 1));
@if link
    see(test, @name@_receiver_reset(receiver, x + 1));
@end
    break;
  case PREPARE:
    see(test, @name@_prepare(controller, x));
    break;
  case SEND_FAILED:
    see(test, @name@_send_failed(controller));
    break;
@if targets
  case SET_TARGET:
    see(test, @name@_set_target(controller, x));
    break;
@end
@if preview
  case SET_PREVIEW:
    see(test, @name@_set_targets(controller, x, call->numbers / @NAME@_TARGETS));
    break;
@end
@if forecast
  case SET_FORECAST:
    see(test, @name@_set_forecast(controller, x, call->numbers / @NAME@_DISTURBANCES));
    break;
@end
  case SAVE:
    @name@_save(controller, test->saved);
    see_bytes(test, test->saved, @NAME@_SAVED_BYTES);
    break;
  case RESTORE:
    see(test, @name@_restore(controller, test->saved, @NAME@_SAVED_BYTES));
    break;
  case ACTUATE:
    if (call->bytes > 0 && @name@_packet_read(&packet, data, call->bytes)) {
      see(test, @name@_actuator_receive(&test->actuator, &packet));
    }
    @name@_actuator_step(&test->actuator, input);
    see_all(test, input, @NAME@_INPUTS);
    break;
@if link
  case TRANSMIT:
    see_bytes(test, datagram, @name@_sender_write(controller, datagram));
    see(test, @name@_sender_is_retry(controller));
    see(test, (double)@name@_sender_next_step(controller));
    break;
  case DELIVER:
    see(test, @name@_receiver_receive(receiver, data, call->bytes));
    see_bytes(test, datagram, @name@_receiver_write(receiver, datagram));
    break;
  case ACKNOWLEDGE:
    see(test, @name@_sender_receive(controller, data, call->bytes));
    break;
  case RECEIVER_STEP:
    @name@_receiver_step(receiver, input);
    see_all(test, input, @NAME@_INPUTS);
    see(test, @name@_receiver_is_starved(receiver));
    see(test, @name@_receiver_was_late(receiver));
    see(test, (double)@name@_receiver_next_step(receiver));
    break;
  case SAVE_LINK:
    @name@_sender_save(controller, test->saved);
    see_bytes(test, test->saved, @NAME@_SENDER_SAVED_BYTES);
    @name@_receiver_save(receiver, test->receiver_saved);
    see_bytes(test, test->receiver_saved, @NAME@_RECEIVER_SAVED_BYTES);
    break;
  case RESTORE_LINK:
    see(test, @name@_sender_restore(controller, test->saved, @NAME@_SENDER_SAVED_BYTES));
    see(test, @name@_receiver_restore(receiver, test->receiver_saved, @NAME@_RECEIVER_SAVED_BYTES));
    break;
  case RESUME_LINK:
    see(test, @name@_sender_resume(controller, (int64_t)x[0]));
    see(test, @name@_receiver_resume(receiver, (int64_t)x[0], x + 1));
    break;
@end
  default:
    see_answers(test);
  }
}

/* The recorded run may meet no subnormal number. A processor that flushes them to zero, as results
   or as operands, loses this one. */
static bool keeps_subnormals(void) {
  volatile double least_normal = DBL_MIN;
  volatile double half = least_normal / 2;
  return half * 2 == least_normal;
}

bool @name@_selftest_run(@name@_selftest *test, uint32_t (*clock)(void)) {
  const double *x = numbers;
  const uint8_t *data = bytes;
  memset(test, 0, sizeof *test);
  if (!keeps_subnormals()) return false;
  while (test->calls < sizeof calls / sizeof calls[0]) {
    const struct call *call = &calls[test->calls++];
    test->check = 2166136261u;
    if (call->action == STEP || call->action == SENDER_STEP) {
      step(test, call, call->numbers > 0 ? x : NULL, clock);
    }
    perform(test, call, x, data);
    if (test->check != call->check) return false;
    x += call->numbers;
    data += call->bytes;
  }
  return true;
}
