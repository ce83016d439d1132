package org.holdfast.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.internal.mqtt.MqttClientConnectionConfig;
import com.hivemq.client.internal.mqtt.codec.decoder.MqttDecoder;
import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3ClientBuilder;
import com.hivemq.client.mqtt.mqtt3.message.connect.Mqtt3Connect;
import com.hivemq.client.mqtt.mqtt3.message.connect.Mqtt3ConnectBuilder;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One connection to the broker. Nothing may wait in a queue and come late: so its session is clean,
 * its messages have QoS 0, it never reconnects, and closing it discards what is unsent.
 */
final class Connection implements Outlet {
  /** A broker that takes longer than this to answer counts as gone. */
  private static final int PATIENCE_SECONDS = 10;

  /** Every broker answers an unsubscription, in its turn and whatever its access list says. */
  private static final List<String> PROBE = List.of("holdfast/probe");

  /** Ends with the cause, and never normally. */
  final CompletableFuture<Object> closed = new CompletableFuture<>();

  private final Mqtt3AsyncClient client;
  private volatile @Nullable Channel channel;
  private CompletableFuture<?> probe = CompletableFuture.completedFuture(PROBE);

  Connection(Mqtt3ClientBuilder builder) {
    client =
        builder
            .addDisconnectedListener(context -> closed.completeExceptionally(context.getCause()))
            .buildAsync();
  }

  /** Connects, subscribes, and says that the server is online. */
  void open(Topics topics, Listener listener) throws ExecutionException, InterruptedException {
    Mqtt3ConnectBuilder connect = Mqtt3Connect.builder().keepAlive(PATIENCE_SECONDS);
    for (Message will : topics.online(false)) {
      connect = connect.willPublish(publication(will, true));
    }
    client.connect(connect.build()).get();
    // The client's API has no way to the socket.
    Channel socket =
        client.getConfig().getConnectionConfig().orElse(null)
                instanceof MqttClientConnectionConfig connected
            ? connected.getChannel()
            : null;
    try {
      channel = socket;
      if (socket != null) {
        socket.config().setOption(ChannelOption.SO_LINGER, 0);
        socket.pipeline().addBefore(MqttDecoder.NAME, "limit", new PayloadLimit());
      }
    } catch (RuntimeException closedMeanwhile) {
      fail(closedMeanwhile);
      throw new ExecutionException(closedMeanwhile);
    }
    // On the network's own thread, so that a flood waits at the broker and not here.
    client.publishes(MqttGlobalPublishFilter.ALL, it -> pass(it, listener), Runnable::run);
    start(
            topics.heard(),
            topic -> client.subscribeWith().topicFilter(topic).qos(MqttQos.AT_MOST_ONCE).send())
        .get();
    start(topics.online(true), online -> client.publish(publication(online, true))).get();
  }

  private void pass(Mqtt3Publish message, Listener listener) {
    try {
      String topic = message.getTopic().toString();
      listener.hear(topic, message.getPayloadAsBytes(), message.isRetain(), this);
    } catch (RuntimeException unforeseen) {
      // The client would stay connected, and call no more.
      fail(unforeseen);
    }
  }

  private void fail(Throwable cause) {
    closed.completeExceptionally(cause);
    abort();
  }

  private static Mqtt3Publish publication(Message message, boolean retained) {
    return Mqtt3Publish.builder()
        .topic(message.topic())
        .payload(message.payload().getBytes(UTF_8))
        .retain(retained)
        .build();
  }

  /** Starts an action for each item. A fault or a long stall ends the connection. */
  private <T> CompletableFuture<?> start(
      Collection<T> items, Function<T, CompletableFuture<?>> action) {
    // Starting an action can block too, so the timer runs from here.
    CompletableFuture<Object> done = new CompletableFuture<>();
    CompletableFuture<Object> watched =
        done.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
            .whenComplete(
                (result, fault) -> {
                  if (fault != null) {
                    fail(fault);
                  }
                });
    CompletableFuture<?>[] actions = items.stream().map(action).toArray(CompletableFuture[]::new);
    var unused =
        CompletableFuture.anyOf(CompletableFuture.allOf(actions), closed)
            .whenComplete(
                (result, fault) -> {
                  if (fault == null) {
                    done.complete(items);
                  } else {
                    done.completeExceptionally(fault);
                  }
                });
    return watched;
  }

  @Override
  public boolean isOpen() {
    return !closed.isDone() && probe.isDone();
  }

  @Override
  public boolean answersWithin(long nanos) throws InterruptedException {
    if (probe.isDone()) {
      probe = start(PROBE, topic -> client.unsubscribeWith().topicFilter(topic).send());
    }
    try {
      probe.get(nanos, TimeUnit.NANOSECONDS);
      return true;
    } catch (ExecutionException | TimeoutException silent) {
      return false;
    }
  }

  @Override
  public Delivery deliver(List<Message> commands, Turn turn) throws InterruptedException {
    // A broker that has stalled would find the commands in its socket, and pass them on late.
    if (!answersWithin(turn.nanosLeft()) || turn.isOver()) {
      return Delivery.WITHHELD;
    }
    tell(commands);
    return answersWithin(turn.nanosLeft()) && !turn.isOver() ? Delivery.SENT : Delivery.UNKNOWN;
  }

  @Override
  public void tell(List<Message> messages) throws InterruptedException {
    try {
      start(messages, message -> client.publish(publication(message, false))).get();
    } catch (ExecutionException lost) {
      // Whoever waits for the connection's end reports it.
    }
  }

  /** Resets the socket, past any TLS. The broker then publishes the last will. */
  void abort() {
    Channel socket = channel;
    if (socket != null && socket.isOpen()) {
      var unused = socket.pipeline().firstContext().close();
    }
  }
}
