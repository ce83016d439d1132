package org.holdfast.runtime.bus;

import java.util.Arrays;
import java.util.Objects;
import org.holdfast.runtime.kernel.Snapshot;
import org.holdfast.runtime.kernel.link.Sender;
import org.holdfast.runtime.kernel.loop.Loop;
import org.holdfast.runtime.kernel.search.Quotes;
import org.holdfast.runtime.model.BusDesign;
import org.jspecify.annotations.Nullable;

/** One loop as the bus sees it: the slots that it occupies, and its prices for others. */
public final class Trader {
  /** Slots this near are traded. Later ones can wait until more is known. */
  static final int AHEAD = 12;

  /** For each of those, the loop may ask for it, or for it in place of one of its own. */
  static final int MOST_CHANGES = 2 * AHEAD;

  final Change[] changes = new Change[MOST_CHANGES];
  int quoted;

  /** Whether it is part of the trade at hand, or its quotes are out of date. */
  boolean isBusy;

  private boolean quotedRoughly;

  /** The slots after a message that are booked for its repeats. */
  final int repeats;

  /** The steps in a row that have ended with no plan. */
  private int stepsAdrift;

  private final Loop loop;
  private final @Nullable Sender sender;
  private final Quotes quotes;
  private final double weight;

  /** For a loop's kernel, and its end of a link if it has one. */
  public Trader(BusDesign.Loop stated, Loop loop, @Nullable Sender sender) {
    this.loop = loop;
    this.sender = sender;
    quotes = Objects.requireNonNull(loop.quotes);
    weight = stated.weight();
    repeats = stated.attempts() - 1;
    Arrays.setAll(changes, i -> new Change(this));
  }

  /** The steps from which on it occupies only its base slots. */
  int depth() {
    return quotes.trial.length + repeats;
  }

  void observe(double @Nullable [] measurement) {
    if (sender == null) {
      loop.observe(measurement);
    } else {
      sender.dropAnsweredRepeats();
      sender.observe(measurement);
    }
  }

  void propose() {
    loop.propose();
    quotes.begin();
    isBusy = true;
  }

  /** Ends the step, and says whether the loop takes a slot in it. */
  boolean commit() {
    stepsAdrift = quotes.hasPlan() ? 0 : Math.min(stepsAdrift + 1, depth());
    if (sender == null) {
      loop.commit();
      return loop.sends();
    }
    sender.commit();
    return sender.attempts();
  }

  /** Adds the slots that it occupies to the first so many counts, or takes them off. */
  void count(int[] sends, int steps, int sign) {
    for (int step = 0; step < steps; step++) {
      sends[step] += occupies(step, Change.NONE) ? sign : 0;
    }
  }

  /** The repeats of a message that is issued already are not the loop's to give up. */
  private boolean occupies(int step, int without) {
    for (int issue = Math.max(0, step - repeats); issue <= step; issue++) {
      if (issue != without && quotes.sendsAt(issue)) {
        return true;
      }
    }
    return sender != null && step < sender.owedRepeats();
  }

  /** Whether giving up the message of a step would free a slot from one step to another. */
  boolean frees(int give, int from, int to) {
    for (int step = Math.max(give, from); step <= Math.min(give + repeats, to); step++) {
      if (!occupies(step, give)) {
        return true;
      }
    }
    return false;
  }

  /** Prices the changes that the loop could make now. */
  void quote() {
    quoted = 0;
    isBusy = false;
    quotedRoughly = quotes.ignoresRows();
    if (!loop.isMeasured()) {
      return;
    } else if (!loop.carriesItsPlanOn()) {
      askForHelp();
      return;
    } else if (!quotes.beginRound()) {
      return;
    }
    for (int step = 0; step < Math.min(AHEAD, quotes.horizon()); step++) {
      if (quotes.sendsAt(step)) {
        price(Change.NONE, step);
      } else {
        price(step, Change.NONE);
        int own = nearestSend(step);
        if (own != Change.NONE) {
          price(step, own);
        }
      }
    }
  }

  /**
   * After a fault a loop keeps its bookings, and may ask for the present slot twice in a period.
   * With no plan it outbids everyone, but only for a horizon. Then it gets just what is free, or a
   * broken sensor would keep another loop from its target for ever.
   */
  private void askForHelp() {
    if (quotes.sendsAt(0) || !quotes.hasWaited()) {
      return;
    } else if (!quotes.hasPlan()) {
      keep(0, Change.NONE, stepsAdrift < depth() ? Double.NEGATIVE_INFINITY : -Double.MIN_VALUE);
    } else if (quotes.beginRound()) {
      price(0, Change.NONE);
    }
  }

  private int nearestSend(int step) {
    for (int distance = 1; distance < quotes.horizon(); distance++) {
      if (step + distance < quotes.horizon() && quotes.sendsAt(step + distance)) {
        return step + distance;
      } else if (step >= distance && quotes.sendsAt(step - distance)) {
        return step - distance;
      }
    }
    return Change.NONE;
  }

  private void price(int take, int give) {
    write(take, give);
    double change = quotes.change(take != Change.NONE);
    quotes.revert();
    if (change < Double.POSITIVE_INFINITY) {
      keep(take, give, weight * change);
    }
  }

  private void keep(int take, int give, double cost) {
    Change change = changes[quoted++];
    change.take = take;
    change.give = give;
    change.cost = cost;
  }

  private void write(int take, int give) {
    if (take != Change.NONE) {
      quotes.trial[take] = true;
    }
    if (give != Change.NONE) {
      quotes.trial[give] = false;
    }
  }

  /** Enters a change in the calendar, until {@link #accept} or {@link #withdraw}. */
  void enter(Change change, int[] sends) {
    count(sends, depth(), -1);
    write(change.take, change.give);
    count(sends, depth(), 1);
    isBusy = true;
  }

  void withdraw(int[] sends) {
    count(sends, depth(), -1);
    quotes.revert();
    count(sends, depth(), 1);
    isBusy = quotedRoughly && !quotes.ignoresRows();
  }

  /** The cost of the entered change by a checked plan; infinite where there is none. */
  double confirm() {
    return quotes.hasPlan() ? weight * quotes.solve() : Double.NEGATIVE_INFINITY;
  }

  void accept() {
    quotes.accept();
    if (!quotes.hasPlan()) {
      loop.propose();
    }
  }

  void reset() {
    stepsAdrift = 0;
    if (sender == null) {
      loop.restart();
    } else {
      sender.restart();
    }
  }

  void transfer(Snapshot snapshot) {
    stepsAdrift = snapshot.whole(stepsAdrift);
    if (sender == null) {
      loop.transfer(snapshot);
    } else {
      sender.transfer(snapshot);
    }
  }
}
