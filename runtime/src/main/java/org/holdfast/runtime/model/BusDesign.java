package org.holdfast.runtime.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/**
 * Loops that share one traffic rule, each with its design and its base slots. Making one checks its
 * form, not the proof.
 *
 * @param name the title; may be empty
 * @param rule the limit on all sends together
 * @param bucket what the bus runs on in place of the rule's limit
 * @param loops the loops; equal ones share a design
 */
public record BusDesign(String name, BusRule rule, BusRule.Bucket bucket, List<Loop> loops) {
  /**
   * One loop.
   *
   * @param name its name
   * @param entry the name that it shares with the others of its entry in the bus file
   * @param design its design, whose rule is {@link BusSlots}
   * @param firstSlot the step of its first base slot, which is below its period
   * @param weight what its cost counts for when slots are traded
   */
  public record Loop(String name, String entry, Design design, int firstSlot, double weight) {
    /** Checks that the parts fit. */
    public Loop {
      requireName(name);
      requireName(entry);
      requireWeight(weight);
      Checks.require(
          design.problem().network().rule() instanceof BusSlots,
          "loops.design",
          "is not a design for a loop on a bus");
      int period = design.problem().network().rule().period();
      Checks.range("loops.first_slot", "the first slot", firstSlot, 0, period - 1);
    }

    /** The steps from one base slot to the next. */
    public int period() {
      return design.problem().network().rule().period();
    }

    /** Whether a step of a run is one of its base slots. */
    public boolean isBaseSlot(long step) {
      return step % period() == firstSlot;
    }

    /** The slots in a row that a message books: one more than its link may lose in a row. */
    public int attempts() {
      Link link = design.problem().link();
      return link == null ? 1 : link.longestRun() + 1;
    }

    /**
     * Refuses a name that could not be a file's, or begin a column's.
     *
     * @throws InvalidInputException at the key {@code loops.name}
     */
    public static void requireName(String name) {
      if (!name.matches("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_ -]{0,59}(?<! )")) {
        throw new InvalidInputException(
            "loops.name",
            "must be at most 60 letters, digits, spaces, - and _, as it names a file and columns");
      }
    }

    /** The same for a weight, at {@code loops.weight}. */
    public static void requireWeight(double weight) {
      Checks.require(weight > 0 && Double.isFinite(weight), "loops.weight", "must be positive");
    }
  }

  /** Checks names, steps and sizes. */
  public BusDesign {
    loops = List.copyOf(loops);
    Checks.range("loops", "the number of loops", loops.size(), 1, Limits.LOOPS);
    Checks.require(
        rule.limit() != null || bucket.equals(BusRule.Bucket.ENDLESS),
        "bus.bucket",
        "needs bus.limit");
    Set<String> names = new HashSet<>();
    Double dt = loops.get(0).design.problem().plant().dt();
    for (Loop loop : loops) {
      // Some file systems do not tell letter cases apart.
      if (!names.add(loop.name.toLowerCase(Locale.ROOT))) {
        throw new InvalidInputException("loops.name", loop.name + " is the name of two loops");
      }
      Checks.require(
          Objects.equals(dt, loop.design.problem().plant().dt()),
          "loops",
          "must all have the same plant.dt");
    }
    int cycle = cycleOf(loops.stream().map(Loop::period).toList());
    Checks.range("loops", "the common period of the base slots", cycle, 1, Limits.BUS_CYCLE);
  }

  /** The least common multiple of some periods, or a number past {@link Limits#BUS_CYCLE}. */
  public static int cycleOf(List<Integer> periods) {
    int cycle = 1;
    for (int period : periods) {
      if (cycle <= Limits.BUS_CYCLE) {
        cycle *= period / BigInteger.valueOf(cycle).gcd(BigInteger.valueOf(period)).intValue();
      }
    }
    return cycle;
  }

  /** The steps after which the base slots of all loops repeat. */
  public int cycle() {
    return cycleOf(loops.stream().map(Loop::period).toList());
  }

  /** The loops' designs, each once, in the order in which they first serve. */
  public List<Design> designs() {
    return loops.stream().map(Loop::design).distinct().toList();
  }

  /** The loops that one of those serves. */
  public List<Loop> loopsOf(Design design) {
    return loops.stream().filter(loop -> loop.design.equals(design)).toList();
  }

  /**
   * Reads the design file of a bus.
   *
   * @throws InvalidInputException as {@link Design#load} does
   */
  public static BusDesign load(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return fromJson(in.readNBytes(Limits.DESIGN_BYTES + 1));
    } catch (InvalidInputException e) {
      throw e.in(file.toString());
    }
  }

  /** Reads the text of such a file. */
  public static BusDesign fromJson(String json) {
    return fromJson(json.getBytes(UTF_8));
  }

  /** Reads its bytes. */
  public static BusDesign fromJson(byte[] json) {
    return BusCodec.read(DesignReader.parse(json));
  }

  /** Whether the bytes of a design file say that it is a bus's. */
  public static boolean isBus(byte[] json) {
    return BusCodec.FORMAT.equals(JsonNode.peek(json, "format"));
  }

  /** The text of the design file. Equal designs give equal text on every JDK. */
  public String toJson() {
    return BusCodec.write(this).text();
  }
}
