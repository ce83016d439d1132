package org.holdfast.serve;

import java.util.List;

/** Where messages go: one connection to a broker. Once it is closed, it stays so. */
interface Outlet {
  /** A payload for a topic. */
  record Message(String topic, String payload) {}

  /** What became of a step's commands. */
  enum Delivery {
    /** The broker took them within their step. */
    SENT,
    /** None has left. */
    WITHHELD,
    /** Any of them may have left, or may still. */
    UNKNOWN
  }

  /** False too while the broker owes an answer. */
  boolean isOpen();

  /** Whether the broker says in time that it has dealt with all that went before. */
  boolean answersWithin(long nanos) throws InterruptedException;

  /** Sends commands, unless they would be late. */
  Delivery deliver(List<Message> commands, Turn turn) throws InterruptedException;

  /** Sends what may be lost. */
  void tell(List<Message> messages) throws InterruptedException;
}
