import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.jr.ob.JSON;
import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.mqtt3.Mqtt3BlockingClient;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.Problem;

/**
 * The rooms of testdata/buses/building.yaml as devices on MQTT. It gives the server its ticks, so a
 * day takes seconds. Arguments: DESIGN PORT PASSWORD-FILE STEPS.
 */
public final class Building {
  private static final int STEPS_IN_AN_HOUR = 12;

  private final Map<String, Room> rooms = new LinkedHashMap<>();
  private final Mqtt3BlockingClient client;
  private int commands;
  private int alarms;

  /** Its states are the air and the wall. */
  private static final class Room {
    final Problem problem;
    final double sunny;
    final double[] state;
    double heater;

    Room(Problem problem, double sunny) {
      this.problem = problem;
      this.sunny = sunny;
      state = problem.initial().state().toArray();
      heater = problem.initial().input().get(0);
    }

    void advance(double hour) {
      double noon = Math.cos((hour - 12) * Math.PI / 12);
      double[] weather = {5 * noon, 0.7 * sunny * Math.max(0, noon)};
      Problem.OperatingPoint rest = problem.operatingPoint();
      double[] away = {state[0] - rest.state().get(0), state[1] - rest.state().get(1)};
      double[] free = problem.plant().a().times(away);
      double[] heated = problem.plant().b().times(new double[] {heater - rest.input().get(0)});
      double[] pushed = problem.disturbance().e().times(weather);
      Arrays.setAll(state, j -> rest.state().get(j) + free[j] + heated[j] + pushed[j]);
    }
  }

  private Building(BusDesign design, Mqtt3BlockingClient client) {
    this.client = client;
    for (BusDesign.Loop loop : design.loops()) {
      double sunny = loop.entry().equals("south") ? 1 - rooms.size() % 5 / 10.0 : 0;
      rooms.put(loop.name(), new Room(loop.design().problem(), sunny));
    }
  }

  /** Runs the building; the status is 1 if a loop lost its guarantee. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Locale.setDefault(Locale.ROOT);
    Mqtt3BlockingClient client =
        MqttClient.builder()
            .useMqttVersion3()
            .serverHost("127.0.0.1")
            .serverPort(Integer.parseInt(args[1]))
            .simpleAuth()
            .username("simulator")
            .password(Files.readString(Path.of(args[2])).strip().getBytes(UTF_8))
            .applySimpleAuth()
            .buildBlocking();
    client.connect();
    Building building = new Building(BusDesign.load(Path.of(args[0])), client);
    try (Mqtt3BlockingClient.Mqtt3Publishes heard = client.publishes(MqttGlobalPublishFilter.ALL)) {
      for (String topic : List.of("+/command", "+/status", "done")) {
        client.subscribeWith().topicFilter("holdfast/" + topic).send();
      }
      building.run(Integer.parseInt(args[3]), heard);
    } finally {
      client.disconnect();
    }
    System.exit(building.alarms == 0 ? 0 : 1);
  }

  private void run(int steps, Mqtt3BlockingClient.Mqtt3Publishes heard)
      throws IOException, InterruptedException {
    // 21 degrees by day, and 19 from ten at night. The server keeps the rows, and looks ahead.
    String targets = "[{\"time\": 0, \"air\": 21}, {\"time\": 79200, \"air\": 19}]";
    rooms.keySet().forEach(name -> publish(name + "/targets", targets));
    DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();
    System.out.println("hour  coldest  warmest  commands");
    for (int step = 0; step < steps; step++) {
      long start = System.nanoTime();
      rooms.forEach((name, room) -> publish(name + "/reading", Arrays.toString(room.state)));
      publish("tick", "" + step);
      while (take(heard.receive(5, TimeUnit.MINUTES).orElseThrow())) {
        // Until the step is done.
      }
      seconds.accept((System.nanoTime() - start) / 1e9);
      double hour = (step + 1.0) / STEPS_IN_AN_HOUR;
      rooms.values().forEach(room -> room.advance(hour));
      if (hour % 2 == 0) {
        DoubleSummaryStatistics air =
            rooms.values().stream().mapToDouble(room -> room.state[0]).summaryStatistics();
        System.out.printf("%4.0f  %7.2f  %7.2f  %8d%n", hour, air.getMin(), air.getMax(), commands);
      }
    }
    System.out.printf(
        "%d alarms. A step took %.3f s on average, and %.2f s at most.%n",
        alarms, seconds.getAverage(), seconds.getMax());
  }

  private void publish(String topic, String payload) {
    client.publishWith().topic("holdfast/" + topic).payload(payload.getBytes(UTF_8)).send();
  }

  /** Says whether more is to come in this step. */
  private boolean take(Mqtt3Publish message) throws IOException {
    List<String> levels = message.getTopic().getLevels();
    if (levels.size() == 2) {
      return false;
    }
    Map<String, Object> fields = JSON.std.mapFrom(message.getPayloadAsBytes());
    if (fields.get("input") instanceof List<?> input) {
      rooms.get(levels.get(1)).heater = ((Number) input.get(0)).doubleValue();
      commands++;
    } else if (!fields.get("guaranteed").equals(true)) {
      System.out.println(levels.get(1) + ": " + fields.get("reason"));
      alarms++;
    }
    return true;
  }
}
