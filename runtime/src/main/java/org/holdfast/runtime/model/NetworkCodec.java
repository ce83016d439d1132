package org.holdfast.runtime.model;

import static org.holdfast.runtime.model.JsonFields.fields;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The network, its link and the link's plan in a design file. */
final class NetworkCodec {
  private static final String REPEAT = "repeat";
  private static final String AWAIT = "await";

  private NetworkCodec() {}

  static JsonFields write(Problem.Network network) {
    return write(network.rule())
        .with("max_interval", network.maxInterval())
        .with("delay", network.delay());
  }

  /** A link turns its network's delay into a range, and always states its acknowledgements. */
  static JsonFields write(Link link, int greatestDelay) {
    Link.LossWindow window = link.window();
    return fields("delay", fields("min", link.leastDelay()).with("max", greatestDelay))
        .with("loss.in_a_row", link.inARow())
        .with("loss", window == null ? null : fields("lost", window.lost()).with("of", window.of()))
        .with("ack", link.ack() == null ? "none" : link.ack());
  }

  static JsonFields write(Problem.TypedLimit limit) {
    return fields("typed_limit", List.of(limit.sends(), limit.per(), limit.burst()));
  }

  static Problem.TypedLimit readLimit(JsonNode node) {
    List<JsonNode> counts = node.items();
    Checks.require(counts.size() == 3, "network.typed_limit", "must be [sends, per, burst]");
    return new Problem.TypedLimit(
        counts.get(0).whole(), counts.get(1).whole(), counts.get(2).whole());
  }

  static JsonFields write(LinkPlan plan) {
    return write(plan.rule())
        .with("tokens", plan.traffic())
        .with("max_interval", plan.maxInterval())
        .with("wait", plan.worstWait())
        .with("sender", plan.repeatsAtOnce() ? REPEAT : AWAIT);
  }

  private static JsonFields write(TrafficRule any) {
    if (any instanceof TokenBucket rule) {
      return fields(
          "bucket",
          fields("rate", rule.rate()).with("cost", rule.cost()).with("size", rule.size()));
    } else if (any instanceof DisjointWindow rule) {
      return fields("window", fields("length", rule.length()).with("sends", rule.sends()));
    } else if (any instanceof BusSlots rule) {
      return fields("bus", fields("period", rule.period()));
    }
    SlidingWindow rule = (SlidingWindow) any;
    return fields("sliding", fields("length", rule.length()).with("sends", rule.sends()));
  }

  static Problem.Network readNetwork(JsonNode node) {
    boolean link = node.get("ack").isPresent();
    return new Problem.Network(
        link
            ? readRule(node, "max_interval", "delay", "loss", "ack", "payload", "typed_limit")
            : readRule(node, "max_interval", "delay", "payload", "typed_limit"),
        node.get("max_interval").optional(JsonNode::whole),
        link ? node.get("delay").only("min", "max").whole("max") : node.whole("delay"));
  }

  static @Nullable Link readLink(JsonNode network) {
    JsonNode ack = network.get("ack");
    if (!ack.isPresent()) {
      return null;
    }
    JsonNode loss = network.get("loss");
    boolean lossy = loss.isPresent();
    return new Link(
        lossy
            ? loss.only("in_a_row", "lost", "of").get("in_a_row").optional(JsonNode::whole)
            : null,
        lossy && (loss.get("lost").isPresent() || loss.get("of").isPresent())
            ? new Link.LossWindow(loss.whole("lost"), loss.whole("of"))
            : null,
        network.whole("delay.min"),
        ack.is("none") ? null : ack.whole());
  }

  static LinkPlan readPlan(JsonNode node) {
    String sender = node.get("sender").text();
    Checks.require(
        sender.equals(REPEAT) || sender.equals(AWAIT),
        "link.sender",
        "must be " + REPEAT + " or " + AWAIT);
    return new LinkPlan(
        readRule(node, "tokens", "max_interval", "wait", "sender"),
        node.whole("tokens"),
        node.get("max_interval").optional(JsonNode::whole),
        node.whole("wait"),
        sender.equals(REPEAT));
  }

  /** The rule in an object that may have the given other fields. */
  private static TrafficRule readRule(JsonNode node, String... others) {
    String kind =
        Stream.of("bucket", "window", "bus")
            .filter(name -> node.get(name).isPresent())
            .findFirst()
            .orElse("sliding");
    JsonNode rule =
        node.only(Stream.concat(Stream.of(kind), Stream.of(others)).toArray(String[]::new))
            .get(kind);
    return switch (kind) {
      case "bucket" -> new TokenBucket(rule.whole("rate"), rule.whole("cost"), rule.whole("size"));
      case "window" -> new DisjointWindow(rule.whole("length"), rule.whole("sends"));
      case "bus" -> new BusSlots(rule.whole("period"));
      default -> new SlidingWindow(rule.whole("length"), rule.whole("sends"));
    };
  }
}
