package org.holdfast.serve;

import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sorts the broker's messages into the inbox, and notes why any is of no use. */
final class Listener {
  /** A link's acknowledgement is far shorter than this. */
  private static final int LONGEST_ACKNOWLEDGEMENT = 2048;

  private final Topics topics;
  private final Inbox inbox;
  private @Nullable Outlet lastOutlet;

  Listener(Topics topics, Inbox inbox) {
    this.topics = topics;
    this.inbox = inbox;
  }

  /**
   * Takes a message. No payload can make this throw.
   *
   * @param retained whether it comes from the broker's store, and so is of any age
   */
  synchronized void hear(String topic, byte[] payload, boolean retained, Outlet from) {
    if (!from.equals(lastOutlet)) {
      inbox.dropReadings();
      lastOutlet = from;
    }
    List<Topics.Use> uses = topics.usesOf(topic);
    Object json;
    try {
      json = Payloads.parse(payload);
    } catch (Unusable e) {
      uses.forEach(use -> complain(use, e));
      return;
    }
    for (Topics.Use use : uses) {
      Route route = use.route();
      ServedLoop loop = use.loop();
      if (!route.accepts(json)) {
        continue;
      }
      try {
        if (loop != null) {
          inbox.put(loop, payload.length, entry(loop.signals, route, json, retained));
        } else if (!retained) {
          inbox.tick(new Inbox.Tick(Payloads.step(route.pick(json)), from));
        }
      } catch (Unusable e) {
        complain(use, e);
      }
    }
  }

  private void complain(Topics.Use use, Unusable fault) {
    Kind kind = use.route().kind();
    ServedLoop loop = use.loop();
    String why = "the " + kind.word() + " was " + fault.getMessage();
    if (loop != null && kind == Kind.READING) {
      inbox.put(loop, 0, mail -> mail.complaint = why);
    } else if (loop != null) {
      inbox.put(loop, 0, mail -> mail.warning = why);
    }
  }

  private Consumer<Mail> entry(
      Signals signals, Route route, @Nullable Object json, boolean retained) {
    Kind kind = route.kind();
    if (retained && (kind == Kind.READING || kind == Kind.ACK)) {
      throw new Unusable("retained, and so may be of any age");
    } else if (kind == Kind.ACK) {
      byte[] packet = acknowledgement(signals, route.pick(json));
      return mail -> {
        if (mail.acknowledgements.size() < Mail.MOST_ACKNOWLEDGEMENTS) {
          mail.acknowledgements.add(packet);
        }
      };
    } else if (signals.of(kind).size() == 0) {
      String need = kind == Kind.FORECAST ? "objective: expected" : "tracking";
      throw new Unusable("of no use to a design without " + need);
    }
    Payloads payloads = new Payloads(route, signals.of(kind));
    if (kind == Kind.READING) {
      Mail.Reading reading = reading(route, payloads, json, signals.stepLength);
      return mail -> mail.readings.put(route, reading);
    }
    Schedule schedule = payloads.schedule(route.pick(json), signals.dt);
    if (retained && schedule.isRelative()) {
      throw new Unusable("retained, and so must give each row its time");
    }
    return kind == Kind.FORECAST
        ? mail -> mail.forecast = schedule
        : mail -> mail.targets = schedule;
  }

  private Mail.Reading reading(
      Route route, Payloads payloads, @Nullable Object json, double length) {
    Object own = route.pick(json);
    double[] values = route.field() instanceof Map ? payloads.someOfRow(own) : payloads.row(own);
    Object stamp = payloads.extra(own, "step");
    Long step = stamp == null ? null : Payloads.step(stamp);
    if (step != null && step < inbox.next()) {
      throw new Unusable("late: it is for step " + step);
    }
    String path = route.time();
    Object time = path == null ? payloads.extra(own, "time") : Route.require(json, path);
    double lasts = Math.max(route.lasts(), length);
    double age = time == null ? 0 : System.currentTimeMillis() / 1e3 - Payloads.seconds(time);
    if (age > lasts) {
      throw new Unusable("stale: it is %s s old".formatted(Math.round(age)));
    }
    long taken = System.nanoTime() - Math.round(Math.max(age, 0) * 1e9);
    return new Mail.Reading(values, taken, step, Math.round(lasts / length));
  }

  private static byte[] acknowledgement(Signals signals, @Nullable Object json) {
    if (signals.network.link() == null) {
      throw new Unusable("of no use to a design without a link");
    }
    try {
      if ((json instanceof Map<?, ?> map ? map.get("packet") : json) instanceof String text) {
        byte[] packet = Base64.getDecoder().decode(text);
        return Arrays.copyOf(packet, Math.min(packet.length, LONGEST_ACKNOWLEDGEMENT));
      }
    } catch (IllegalArgumentException refusedBelow) {
      // It is no base64.
    }
    throw new Unusable("malformed: it has no packet in base64");
  }
}
