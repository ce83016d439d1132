package org.holdfast.runtime.kernel.link;

/**
 * A link's spans, in steps.
 *
 * @param delay from a message's issue until the actuator puts it out
 * @param deadTime from then until it acts on the plant
 * @param leastDelay the fewest that a packet takes
 * @param maxInterval the most between messages; 0 for no limit
 * @param firstDue the step by which the first message must have acted; negative for none
 * @param lifetime the age past which a packet's plan has run out
 * @param refill the silence after which the real rule allows all that it did at the start
 * @param window the rule starts anew only at multiples of this
 */
public record LinkTiming(
    int delay,
    int deadTime,
    int leastDelay,
    int maxInterval,
    int firstDue,
    int lifetime,
    int refill,
    int window) {}
