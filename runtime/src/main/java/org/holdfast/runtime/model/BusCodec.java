package org.holdfast.runtime.model;

import static org.holdfast.runtime.model.JsonFields.fields;

import java.util.ArrayList;
import java.util.List;

/** The design file of a bus. It holds each loop's design in the form of a file of its own. */
final class BusCodec {
  static final String FORMAT = "holdfast-bus";

  private BusCodec() {}

  static JsonFields write(BusDesign bus) {
    List<Design> designs = bus.designs();
    BusRule.Limit limit = bus.rule().limit();
    BusRule.Bucket bucket = bus.bucket();
    JsonFields root =
        fields("format", FORMAT)
            .with("version", DesignWriter.VERSION)
            .with("requires", List.of("bus"))
            .with("name", bus.name())
            .with("bus.slots", bus.rule().slots());
    if (limit != null) {
      root.with(
          "bus.limit",
          fields("sends", limit.sends()).with("per", limit.per()).with("burst", limit.burst()));
      root.with(
          "bus.bucket",
          fields("rate", bucket.rate()).with("cost", bucket.cost()).with("size", bucket.size()));
    }
    return root.with("loops", bus.loops().stream().map(loop -> write(loop, designs)).toList())
        .with("designs", designs.stream().map(DesignWriter::write).toList());
  }

  private static JsonFields write(BusDesign.Loop loop, List<Design> designs) {
    return fields("name", loop.name())
        .with("entry", loop.entry())
        .with("design", designs.indexOf(loop.design()) + 1)
        .with("first_slot", loop.firstSlot())
        .with("weight", loop.weight());
  }

  static BusDesign read(JsonNode root) {
    Checks.require(
        !root.get("format").is(DesignWriter.FORMAT), "format", "is that of a single loop's design");
    DesignReader.header(root, FORMAT);
    List<Design> designs = new ArrayList<>();
    for (JsonNode node : root.get("designs").items()) {
      try {
        designs.add(DesignReader.read(node.asRoot()));
      } catch (InvalidInputException e) {
        throw new InvalidInputException(
            JsonNode.key("designs." + (designs.size() + 1), e.key()), e.reason());
      }
    }
    JsonNode bus = root.get("bus").only("slots", "limit", "bucket");
    BusRule.Limit limit =
        bus.get("limit")
            .optional(
                it -> new BusRule.Limit(it.whole("sends"), it.whole("per"), it.whole("burst")));
    JsonNode bucket = bus.get("bucket");
    return new BusDesign(
        root.get("name").text(),
        new BusRule(bus.get("slots").optional(JsonNode::whole), limit),
        limit == null && !bucket.isPresent()
            ? BusRule.Bucket.ENDLESS
            : new BusRule.Bucket(bucket.whole("rate"), bucket.whole("cost"), bucket.whole("size")),
        root.get("loops").items().stream().map(loop -> read(loop, designs)).toList());
  }

  private static BusDesign.Loop read(JsonNode loop, List<Design> designs) {
    int design = loop.only("name", "entry", "design", "first_slot", "weight").whole("design");
    Checks.range("loops.design", "the design's number", design, 1, designs.size());
    return new BusDesign.Loop(
        loop.get("name").text(),
        loop.get("entry").text(),
        designs.get(design - 1),
        loop.whole("first_slot"),
        loop.get("weight").number());
  }
}
