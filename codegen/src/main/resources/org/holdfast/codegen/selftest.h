@title@
/* Replays a run that Java recorded, faults included, and compares every result bit for bit. Run it
   once on your target, built with your compiler and your flags, in the thread or the interrupt that
   will run the controller. It does no I/O. */
#ifndef @NAME@_SELFTEST_H
#define @NAME@_SELFTEST_H

#include "@name@.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct @name@_selftest {
  /* The calls made. After a failure, the last of them differed; or there are none, because the
     processor is set to flush subnormal numbers to zero. */
  uint32_t calls;
  /* In ticks of your clock: the steps of the run without faults, and the longest of them. */
  uint64_t plain_total;
  uint32_t plain_most;
  /* The longest of all steps that the budget binds, which leaves out an unprepared first step. */
  uint32_t budgeted_most;

  /* The test's own. */
  uint32_t check;
  @name@_controller controller;
  @name@_actuator actuator;
  @name@_decision decision;
@if link
  @name@_receiver receiver;
  uint8_t saved[@NAME@_SENDER_SAVED_BYTES];
  uint8_t receiver_saved[@NAME@_RECEIVER_SAVED_BYTES];
@else
  uint8_t saved[@NAME@_SAVED_BYTES];
@end
} @name@_selftest;

/* Whether all results are Java's. The clock may be NULL; it counts upwards, and may wrap. */
bool @name@_selftest_run(@name@_selftest *test, uint32_t (*clock)(void));

#ifdef __cplusplus
}
#endif

#endif
