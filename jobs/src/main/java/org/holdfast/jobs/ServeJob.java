package org.holdfast.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.serve.Broker;
import org.holdfast.serve.Fleet;
import org.holdfast.serve.Server;
import org.holdfast.synthesis.proof.Proof;
import org.holdfast.synthesis.proof.Verifier;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.DesignFile;
import org.holdfast.workbench.plot.Wording;
import org.jspecify.annotations.Nullable;

/** Proves a design, and runs it against an MQTT broker until the thread is interrupted. */
public final class ServeJob extends Job<Void> {
  /** What starts a step. */
  public enum Clock {
    /** The passing of the plant's dt. */
    WALL,
    /** A message. */
    TICK
  }

  /** The broker's address. */
  public String broker = "tcp://127.0.0.1:1883";

  /** The directory for the state and the traces. It must be given. */
  public @Nullable Path state;

  /** What our own topics begin with. */
  public String prefix = "holdfast";

  /** What starts a step. */
  public Clock clock = Clock.WALL;

  /** A map to another system's topics. */
  public @Nullable Source topics;

  /** The certificates by which the broker is trusted, in place of Java's own. */
  public @Nullable Source ca;

  /** The name to log in with. */
  public @Nullable String user;

  /** Holds the password, in place of the environment's HOLDFAST_MQTT_PASSWORD. */
  public @Nullable Source passwordFile;

  /** The most MiB in all traces together. */
  public int traceSize = 100;

  /** Limits on the search in each step. */
  public final BudgetOptions budget = new BudgetOptions();

  /** Is told of each event, such as a lost broker or guarantee, from any thread. */
  public Consumer<String> log = event -> {};

  private final Source file;

  /** The job for a design file. */
  public ServeJob(Source design) {
    file = design;
  }

  @Override
  @Nullable Void work() throws IOException {
    if (state == null) {
      throw new InvalidInputException("--state", "is needed");
    } else if (traceSize < 1) {
      throw new InvalidInputException("--trace-size", "must be at least 1, not " + traceSize);
    }
    Server.Settings settings =
        new Server.Settings(
            new Broker(broker, ca, user, passwordFile),
            state,
            prefix,
            clock == Clock.TICK,
            topics,
            (long) traceSize << 20);
    Consumer<String> events = event -> log.accept(Answer.printable(event));
    Server server = new Server(proved(budget.search(), events), settings, events);
    try {
      server.run();
    } catch (InterruptedException stopped) {
      answer.line("Stopped.");
    }
    return null;
  }

  private Fleet proved(SearchOptions search, Consumer<String> events) throws IOException {
    DesignFile opened = new DesignFile(file);
    if (opened.isBus()) {
      BusDesign bus = opened.bus();
      require(Verifier.verify(bus, (stage, done, total) -> {}), bus.designs(), events);
      return Fleet.of(bus, search);
    }
    Design design = opened.design();
    require(Verifier.verify(design), List.of(design), events);
    return Fleet.of(design, search);
  }

  private void require(Proof proof, List<Design> designs, Consumer<String> events) {
    if (!proof.holds()) {
      throw new Refusal(Result.NO, file + " fails its proof: " + proof.failures().get(0).name());
    }
    events.accept((file + " is proved. " + Wording.evidence(designs)).strip());
  }
}
