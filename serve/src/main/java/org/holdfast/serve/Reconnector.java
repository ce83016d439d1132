package org.holdfast.serve;

import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3ConnAckException;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3SubAckException;
import com.hivemq.client.mqtt.mqtt3.message.connect.connack.Mqtt3ConnAckReturnCode;
import java.security.cert.CertificateException;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.holdfast.runtime.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Keeps a connection to the broker, on a thread of its own so that the steps go on meanwhile. */
final class Reconnector implements AutoCloseable {
  // The pause between attempts doubles from the first of these to the second.
  private static final long FIRST_PAUSE_MILLIS = 50;
  private static final long LONGEST_PAUSE_MILLIS = 2000;

  private final Broker broker;
  private final String identifier;
  private final Topics topics;
  private final Listener listener;
  private final Consumer<String> log;
  private final Thread thread = new Thread(this::keepConnected, "holdfast-reconnector");
  private volatile Connection connection;

  /**
   * Waits for the first connection.
   *
   * @throws InvalidInputException where the broker refuses it, or is not to be trusted
   */
  Reconnector(
      Broker broker, String identifier, Topics topics, Listener listener, Consumer<String> log)
      throws InterruptedException {
    this.broker = broker;
    this.identifier = identifier;
    this.topics = topics;
    this.listener = listener;
    this.log = log;
    connection = connect(true);
    thread.setDaemon(true);
    thread.start();
  }

  /** The newest connection, which may have closed. */
  Outlet outlet() {
    return connection;
  }

  private Connection connect(boolean isFirst) throws InterruptedException {
    String said = "";
    for (long pause = FIRST_PAUSE_MILLIS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
      Connection attempt = new Connection(broker.client(identifier));
      try {
        attempt.open(topics, listener);
        log.accept("connected to " + broker);
        return attempt;
      } catch (InterruptedException e) {
        attempt.abort();
        throw e;
      } catch (ExecutionException e) {
        String refusal = refusal(e);
        if (isFirst && refusal != null) {
          throw new InvalidInputException("--broker", broker + " " + refusal);
        }
        String why = Objects.requireNonNullElse(refusal, "cannot be reached (" + cause(e) + ")");
        if (!why.equals(said)) {
          log.accept(broker + " " + why + "; trying again");
        }
        said = why;
      }
      Thread.sleep(pause);
    }
  }

  private void keepConnected() {
    try {
      while (true) {
        try {
          connection.closed.get();
        } catch (ExecutionException e) {
          log.accept("lost " + broker + " (" + cause(e) + ")");
        }
        // Two clients that took each other's place would otherwise spin.
        Thread.sleep(FIRST_PAUSE_MILLIS);
        connection = connect(false);
      }
    } catch (InterruptedException stopped) {
      connection.abort();
    }
  }

  /** What no further attempt would mend; null for any other fault. */
  private static @Nullable String refusal(Throwable fault) {
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof CertificateException) {
        return "has a certificate that is not trusted (%s); see --ca".formatted(cause(cause));
      } else if (cause instanceof Mqtt3SubAckException) {
        return "refused a subscription; check its access list";
      } else if (cause instanceof Mqtt3ConnAckException answer) {
        Mqtt3ConnAckReturnCode code = answer.getMqttMessage().getReturnCode();
        return code == Mqtt3ConnAckReturnCode.SERVER_UNAVAILABLE
            ? null
            : "refused the connection (%s); check --user and the password".formatted(code);
      }
    }
    return null;
  }

  private static String cause(Throwable fault) {
    Throwable cause = fault.getCause();
    if (cause != null) {
      return cause(cause);
    }
    return fault instanceof TimeoutException
        ? "it does not answer"
        : Objects.requireNonNullElse(fault.getMessage(), "the connection was closed");
  }

  @Override
  public void close() {
    thread.interrupt();
    connection.abort();
  }
}
