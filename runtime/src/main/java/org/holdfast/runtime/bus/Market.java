package org.holdfast.runtime.bus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import org.holdfast.runtime.kernel.Snapshot;
import org.holdfast.runtime.model.BusDesign;
import org.jspecify.annotations.Nullable;

/**
 * Steps the loops of a bus, and lets them trade slots between their searches and their sends. A bid
 * is a change by which a loop gains, and an offer is a slot that it could do without. Safety rests
 * on {@link #trade} alone, and not on how bids and offers are found.
 */
public final class Market {
  /** In each round a loop takes part in one trade at most, and then quotes anew. */
  private static final int ROUNDS = 3;

  private final Trader[] traders;
  private final Calendar calendar;
  private final int mostRepeats;
  private final PriorityQueue<Change> bids;
  private final PriorityQueue<Change> unsortedOffers;

  /** For each step, the cheapest offer of a message there. */
  private final @Nullable Change[] offers = new Change[Trader.AHEAD];

  private final List<Trader> parties;

  /** The loops of a design, in its order. */
  public Market(BusDesign design, List<Trader> loops) {
    traders = loops.toArray(Trader[]::new);
    calendar = new Calendar(design, loops.stream().mapToInt(Trader::depth).max().orElseThrow());
    mostRepeats = loops.stream().mapToInt(trader -> trader.repeats).max().orElseThrow();
    bids = new PriorityQueue<>(traders.length * Trader.MOST_CHANGES, Change.CHEAPEST_FIRST);
    unsortedOffers =
        new PriorityQueue<>(traders.length * Trader.AHEAD, Change.CHEAPEST_FIRST.reversed());
    parties = new ArrayList<>(traders.length);
  }

  /** One step of all loops. Returns the number of slots that they take in it. */
  public int step(double[] @Nullable [] measurements) {
    for (int i = 0; i < traders.length; i++) {
      traders[i].observe(measurements[i]);
    }
    Arrays.fill(calendar.sends, 0);
    for (Trader trader : traders) {
      trader.propose();
      trader.count(calendar.sends, calendar.sends.length, 1);
    }
    for (int round = 0; round < ROUNDS && collectQuotes(); round++) {
      for (Change bid = bids.poll(); bid != null; bid = bids.poll()) {
        if (!bid.trader.isBusy) {
          trade(bid);
        }
      }
    }
    int sent = 0;
    for (Trader trader : traders) {
      sent += trader.commit() ? 1 : 0;
    }
    calendar.advance(sent);
    return sent;
  }

  /** Sorts the bids and the offers; false where none is new. */
  private boolean collectQuotes() {
    boolean anyNew = false;
    bids.clear();
    for (Trader trader : traders) {
      if (trader.isBusy) {
        trader.quote();
        anyNew = true;
      }
      for (int i = 0; i < trader.quoted; i++) {
        (trader.changes[i].cost < 0 ? bids : unsortedOffers).add(trader.changes[i]);
      }
    }
    Arrays.fill(offers, null);
    for (Change offer = unsortedOffers.poll(); offer != null; offer = unsortedOffers.poll()) {
      if (offer.take == Change.NONE) {
        offer.dearer = offers[offer.give];
        offers[offer.give] = offer;
      }
    }
    return anyNew;
  }

  /**
   * Takes a bid, with the cheapest offers that make room for it, if the calendar then keeps the
   * rule, each party that had a plan has a new one, and the weighted sum of their values falls.
   */
  private void trade(Change bid) {
    parties.clear();
    double total = enter(bid);
    for (int breach = calendar.firstBreach(); breach != Calendar.KEPT; ) {
      Change offer = cheapestOffer(calendar.earliestRelief, breach, -total);
      if (offer == null) {
        withdraw();
        return;
      }
      total += enter(offer);
      breach = calendar.firstBreach();
    }
    total = 0;
    for (int i = 0; i < parties.size(); i++) {
      total += parties.get(i).confirm();
    }
    // One party's lack of a plan makes this infinite, or NaN beside another's need.
    if (!(total < 0)) {
      withdraw();
      return;
    }
    for (int i = 0; i < parties.size(); i++) {
      parties.get(i).accept();
    }
  }

  private double enter(Change change) {
    parties.add(change.trader);
    change.trader.enter(change, calendar.sends);
    return change.cost;
  }

  private void withdraw() {
    for (int i = 0; i < parties.size(); i++) {
      parties.get(i).withdraw(calendar.sends);
    }
  }

  /** The cheapest below a price that frees a slot from one step to another. */
  private @Nullable Change cheapestOffer(int from, int to, double price) {
    Change best = null;
    double least = price;
    for (int give = Math.max(0, from - mostRepeats); give <= to && give < offers.length; give++) {
      for (Change offer = firstOpen(give);
          offer != null && offer.cost < least;
          offer = offer.dearer) {
        if (!offer.trader.isBusy && offer.trader.frees(give, from, to)) {
          best = offer;
          least = offer.cost;
        }
      }
    }
    return best;
  }

  /** Drops the offers at the head whose loops have traded, so that a round stays linear. */
  private @Nullable Change firstOpen(int give) {
    Change offer = offers[give];
    while (offer != null && offer.trader.isBusy && !parties.contains(offer.trader)) {
      offer = offer.dearer;
    }
    offers[give] = offer;
    return offer;
  }

  /** The bucket's level. */
  public long tokens() {
    return calendar.level;
  }

  /** Goes back to the start. */
  public void reset() {
    calendar.reset();
    Arrays.stream(traders).forEach(Trader::reset);
  }

  /** Saves or restores all that the next steps depend on. */
  public void transfer(Snapshot snapshot) {
    calendar.transfer(snapshot);
    for (Trader trader : traders) {
      trader.transfer(snapshot);
    }
  }
}
