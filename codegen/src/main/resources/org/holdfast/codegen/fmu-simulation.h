@title@
/* The controller, the network's delay and the actuator, sampled in a tool's continuous time. */
#ifndef @NAME@_SIMULATION_H
#define @NAME@_SIMULATION_H

#include "@name@_java.h"

#include "@name@.h"

/* The value references of the reals; sent and status are 0 among the booleans and the integers. */
enum {
  FIRST_TARGET = @NAME@_MEASUREMENTS,
  FIRST_OUTPUT = FIRST_TARGET + @NAME@_TARGETS,
  REALS = FIRST_OUTPUT + @NAME@_INPUTS,
  SLOTS = @NAME@_DELAY + 1
};

/* A tool that adds up its steps drifts. Times within this share of the period are the same. */
#define DRIFT 1e-4

typedef struct {
  @name@_controller controller;
  @name@_actuator actuator;
  struct {
    bool is_sent;
    @name@_packet packet;
  } wire[SLOTS];
  double reals[REALS];
  double start_time;
  double time;
  int64_t samples;
  int status;
  bool sent;
} simulation;

static void begin(simulation *now) {
  static const double first_reals[REALS] = @firstReals@;
  memset(now, 0, sizeof *now);
  memcpy(now->reals, first_reals, sizeof first_reals);
  @name@_init(&now->controller);
  @name@_actuator_init(&now->actuator);
}

/* False, with nothing changed, for a target that the controller does not take. */
static bool sample(simulation *now) {
  int64_t newest = now->samples % SLOTS, due = (now->samples + 1) % SLOTS;
  @name@_decision decision;
@if targets
  if (!@name@_set_target(&now->controller, now->reals + FIRST_TARGET)) return false;
@end
  @name@_step(&now->controller, now->reals, &decision);
  now->sent = now->wire[newest].is_sent = decision.send;
  now->wire[newest].packet = decision.packet;
  now->status = decision.status;
  if (now->wire[due].is_sent) @name@_actuator_receive(&now->actuator, &now->wire[due].packet);
  @name@_actuator_step(&now->actuator, now->reals + FIRST_OUTPUT);
  now->samples++;
  return true;
}

static double rounding(const simulation *now, double time) {
  return 4 * DBL_EPSILON * (fabs(now->start_time) + fabs(time));
}

/* Takes each sample from the start of a step up to, but not at, its end. Returns why it cannot,
   with nothing changed, or NULL. */
static const char *advance(simulation *now, double time, double size, double stop_time) {
  if (!(size >= 0 && size < INT32_MAX * @NAME@_DT)) {
    return "the step's size is negative, not finite, or more than 2^31 periods";
  }
  if (!(fabs(time - now->time) <= DRIFT * @NAME@_DT + rounding(now, now->time))) {
    return "a step must start where the last one ended, and the first at the start time";
  }
  if (size == 0) return NULL;
  /* Half a step at most, or a fine step would leave the sample at its start to a later one. */
  double drift = java_min_double(DRIFT * @NAME@_DT, size / 2);
  double surely_reached = time + size - drift - rounding(now, time + size);
  if (surely_reached > stop_time) return "the step passes the stop time";
  while (now->start_time + (double)now->samples * @NAME@_DT < surely_reached) {
    if (!sample(now)) return "a target is not finite, or far too large";
  }
  now->time = time + size;
  return NULL;
}

#endif
