package org.holdfast.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3ClientBuilder;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** The plant's client of the broker. */
final class Peer implements AutoCloseable {
  record Heard(String topic, String payload, boolean retained, long nanos) {
    Map<?, ?> fields() {
      return Bench.fields(payload);
    }
  }

  final BlockingQueue<Heard> heard = new LinkedBlockingQueue<>();
  private final Mqtt3AsyncClient client;

  Peer(Mosquitto broker) {
    this(MqttClient.builder().useMqttVersion3().serverHost("127.0.0.1").serverPort(broker.port));
  }

  Peer(Mqtt3ClientBuilder builder) {
    client = builder.buildAsync();
    client.connect().join();
    client.publishes(
        MqttGlobalPublishFilter.ALL,
        it ->
            heard.add(
                new Heard(
                    it.getTopic().toString(),
                    new String(it.getPayloadAsBytes(), UTF_8),
                    it.isRetain(),
                    System.nanoTime())),
        Runnable::run);
    for (String topic : new String[] {"+/command", "+/status", "done", "online"}) {
      client.subscribeWith().topicFilter("holdfast/" + topic).send().join();
    }
  }

  /** It is lost where the broker is gone. */
  void publish(String topic, byte[] payload, boolean retained) {
    client
        .publishWith()
        .topic(topic)
        .payload(payload)
        .retain(retained)
        .send()
        .completeOnTimeout(null, 10, TimeUnit.SECONDS)
        .exceptionally(lost -> null)
        .join();
  }

  void publish(String topic, Object payload) {
    publish(topic, payload.toString().getBytes(UTF_8), false);
  }

  /** Passes over all before the next message whose topic ends so. */
  Heard await(String ending) throws InterruptedException {
    while (true) {
      Heard next = heard.take();
      if (next.topic.endsWith(ending)) {
        return next;
      }
    }
  }

  void awaitOnline() throws InterruptedException {
    while (!await("online").payload.equals("true")) {
      // The last will of an earlier server.
    }
  }

  /** Runs a step on ticks, and gives its status. */
  Map<?, ?> tick(long step) throws InterruptedException {
    publish("holdfast/tick", step);
    Map<?, ?> status = await("status").fields();
    await("done");
    return status;
  }

  @Override
  public void close() {
    client.disconnect().exceptionally(gone -> null).join();
  }
}
