package org.holdfast.workbench.identify;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.plan.Words;
import org.holdfast.runtime.setup.AxisReach;
import org.holdfast.workbench.problem.ProblemDraft;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/** Writes the problem file of a model and its bounds. */
final class ProblemText {
  /** One send in so many steps, unless the user has another rule. */
  private static final int PERIOD = 5;

  /** The operating point keeps this part of each input's range to either side. */
  private static final double HEADROOM = 0.1;

  // The weights on an input and on a target, for 1 on an output; each is measured by its range.
  private static final double ON_INPUT = 0.01;
  private static final double ON_TARGET = 1000;

  private static final Map<String, String> COMMENTS =
      Map.of(
          "plant",
              "The outputs come first; then each one's differences, and a drift that adds to it.",
          "constraints",
              "Put in what the plant must keep to; the logs vouch only for the ranges that they cover.",
          "disturbance",
              "The loads' departures from load_origin, and then how far each drift may move in a step.",
          "output",
              "Noise, and the quick part of the model's error: a reading may be this far from its state.",
          "cost", "A larger R moves the input less.",
          "network", "Your network's rule; for example, limit: {sends: 48, per: 24 h, burst: 3}.",
          "from_data",
              "The bounds on the errors are evidence, not proof. Check a later log with 'holdfast residuals'.");

  private final Experiment data;
  private final Dynamics dynamics;
  private final List<String> overrides;
  private final int outputs;
  private final int order;
  private final int states;

  // What the logs cover of each output, input and load; then the bounds, as the overrides leave
  // them.
  private final double[] low;
  private final double[] high;

  /** The steps from send to send. */
  final int period;

  ProblemText(Experiment data, Dynamics dynamics, List<String> overrides) {
    this.data = data;
    this.dynamics = dynamics;
    this.overrides = overrides;
    outputs = data.outputs;
    order = dynamics.order();
    states = outputs * (order + 1);
    low = new double[data.names.size()];
    high = new double[low.length];
    for (int j = 0; j < low.length; j++) {
      DoubleSummaryStatistics seen =
          (j < outputs ? Stretch.readings(data.all, j) : Stretch.values(data.all, j - outputs))
              .summaryStatistics();
      low[j] = seen.getMin();
      high[j] = seen.getMax();
    }
    List<ErrorBounds> some =
        IntStream.range(0, outputs)
            .mapToObj(i -> new ErrorBounds(dynamics.response(i), i, 0, 1, 1))
            .toList();
    Problem asked = draft(some, PERIOD).unchecked();
    AxisReach onStates = new AxisReach(asked.stateBounds(), false);
    AxisReach onInputs = new AxisReach(asked.inputBounds(), false);
    for (int j = 0; j < outputs + data.inputs; j++) {
      double least = j < outputs ? onStates.low[j] : onInputs.low[j - outputs];
      double most = j < outputs ? onStates.high[j] : onInputs.high[j - outputs];
      double span = high[j] - low[j];
      low[j] = Double.isFinite(least) ? least : Math.min(low[j], most - span);
      high[j] = Double.isFinite(most) ? most : Math.max(high[j], least + span);
    }
    period = asked.network().rule().period();
  }

  /** The file, with the overrides written in. */
  String text(List<ErrorBounds> bounds) {
    return draft(bounds, period)
        .text(
            "Made by 'holdfast identify', from "
                + data.logs().size()
                + " log(s). Run it as it is, or change the bounds and the rule first.",
            COMMENTS);
  }

  double span(int signal) {
    return high[signal] - low[signal];
  }

  private double middle(int signal) {
    return (low[signal] + high[signal]) / 2;
  }

  /** The place of one output's own state among all. */
  private int place(int output, int own) {
    return own == 0 ? output : outputs + output * order + own - 1;
  }

  private ProblemDraft draft(List<ErrorBounds> bounds, int sendEvery) {
    Map<String, Object> keys = new LinkedHashMap<>();
    addPlant(keys, bounds);
    double[] held = restingInputs();
    double[] rest = list(states, i -> i < outputs ? resting(i, held) : 0);
    keys.put("operating_point.state", rounded(rest));
    keys.put("operating_point.input", rounded(Arrays.copyOf(held, data.inputs)));
    keys.put("constraints.state.min", ofOutputs(low));
    keys.put("constraints.state.max", ofOutputs(high));
    keys.put("constraints.input.min", rounded(list(data.inputs, j -> low[outputs + j])));
    keys.put("constraints.input.max", rounded(list(data.inputs, j -> high[outputs + j])));
    int firstLoad = outputs + data.inputs;
    double[] reach =
        list(
            data.loads + outputs,
            j ->
                outward(
                    j < data.loads
                        ? span(firstLoad + j) / 2
                        : bounds.get(j - data.loads).wander()));
    keys.put("disturbance.min", list(reach.length, j -> -reach[j]));
    keys.put("disturbance.max", reach);
    Matrix c = Matrix.of(outputs, states, (i, j) -> i == j ? 1 : 0);
    keys.put("output.C", c);
    keys.put("output.noise.min", list(outputs, i -> -outward(bounds.get(i).noise())));
    keys.put("output.noise.max", list(outputs, i -> outward(bounds.get(i).noise())));
    keys.put("cost.Q", list(states, i -> i < outputs ? weight(1, i) : 0));
    keys.put("cost.R", list(data.inputs, j -> weight(ON_INPUT, outputs + j)));
    keys.put("tracking.C", c);
    keys.put("tracking.weight", list(outputs, i -> weight(ON_TARGET, i)));
    keys.put("network.bucket.rate", 1);
    keys.put("network.bucket.cost", PERIOD);
    keys.put("network.bucket.size", 3 * PERIOD);
    keys.put("horizon", Math.min(4 * sendEvery, Limits.HORIZON));
    keys.put("tube.kind", "growing");
    keys.put("objective", "expected");
    keys.put("bias.steps", 2 * sendEvery);
    keys.put("from_data.fit", Math.rint(10 * dynamics.percent()) / 10);
    if (data.loads > 0) {
      keys.put(
          "from_data.load_origin", rounded(Arrays.copyOfRange(held, data.inputs, held.length)));
    }
    return new ProblemDraft(keys, overrides);
  }

  private void addPlant(Map<String, Object> keys, List<ErrorBounds> bounds) {
    double[][] a = new double[states][states];
    double[][] b = new double[states][];
    double[][] e = new double[states][data.loads + outputs];
    String[] names = new String[states];
    String[] units = new String[states];
    List<String> errors =
        new ArrayList<>(data.names.subList(outputs + data.inputs, data.names.size()));
    for (int output = 0; output < outputs; output++) {
      Response.Drifting own = dynamics.response(output).withDrift(bounds.get(output).pole());
      String name = data.names.get(output);
      for (int i = 0; i <= order; i++) {
        int row = place(output, i);
        for (int j = 0; j <= order; j++) {
          a[row][place(output, j)] = own.a().get(i, j);
        }
        b[row] = Arrays.copyOf(own.b().row(i), data.inputs);
        System.arraycopy(own.b().row(i), data.inputs, e[row], 0, data.loads);
        e[row][data.loads + output] = own.e().get(i, 0);
        names[row] = i == 0 ? name : name + (i == order ? "_drift" : "_difference" + i);
        units[row] = data.units.get(output);
      }
      errors.add(name + "_wander");
    }
    keys.put("name", String.join(", ", data.names.subList(0, outputs)) + ", from data");
    keys.put("plant.A", Arrays.stream(a).map(ProblemText::rounded).toList());
    keys.put("plant.B", Arrays.stream(b).map(ProblemText::rounded).toList());
    keys.put("plant.dt", data.dt);
    if (dynamics.deadSteps() > 0) {
      keys.put("plant.dead_time", rounded(dynamics.deadSteps() * data.dt)[0]);
    }
    keys.put("plant.states", List.of(names));
    keys.put("plant.inputs", data.names.subList(outputs, outputs + data.inputs));
    if (data.units.stream().anyMatch(unit -> !unit.isEmpty())) {
      keys.put("plant.state_units", List.of(units));
      keys.put("plant.input_units", data.units.subList(outputs, outputs + data.inputs));
    }
    keys.put("disturbance.E", Arrays.stream(e).map(ProblemText::rounded).toList());
    keys.put("disturbance.names", errors);
  }

  private double resting(int output, double[] held) {
    Response response = dynamics.response(output);
    return response.offset() + Dense.dot(list(held.length, response::gain), held, 0);
  }

  /** The loads at their middle, and the inputs that bring the outputs nearest to theirs. */
  private double[] restingInputs() {
    int inputs = data.inputs;
    double[] held = list(inputs + data.loads, j -> middle(outputs + j));
    Matrix gains =
        Matrix.of(
            outputs, inputs, (i, j) -> dynamics.response(i).gain(j) * span(outputs + j) / span(i));
    RealVector parts =
        new SingularValueDecomposition(new Array2DRowRealMatrix(gains.toArray()))
            .getSolver()
            .solve(
                new ArrayRealVector(list(outputs, i -> (middle(i) - resting(i, held)) / span(i))));
    for (int j = 0; j < inputs; j++) {
      held[j] += span(outputs + j) * Dense.clip(parts.getEntry(j), HEADROOM - 0.5, 0.5 - HEADROOM);
    }
    return rounded(held, 6);
  }

  /** Why the model cannot rest within the bounds; empty where it can. */
  String unreachable() {
    double[] held = restingInputs();
    for (int i = 0; i < outputs; i++) {
      double rest = resting(i, held);
      if (!(rest > low[i] && rest < high[i])) {
        return ("By the model, the inputs' ranges cannot hold %s within %s to %s: it rests at %s at"
                + " best. Widen one of the two by --set, or log until the plant has settled.")
            .formatted(
                data.names.get(i), Words.number(low[i]), Words.number(high[i]), Words.number(rest));
      }
    }
    return "";
  }

  private double weight(double factor, int signal) {
    return rounded(new double[] {factor / (span(signal) * span(signal))}, 2)[0];
  }

  private List<@Nullable Double> ofOutputs(double[] ends) {
    List<@Nullable Double> all = new ArrayList<>(Collections.nCopies(states, null));
    IntStream.range(0, outputs).forEach(i -> all.set(i, rounded(ends[i])[0]));
    return all;
  }

  private static double[] list(int size, IntToDoubleFunction entry) {
    return IntStream.range(0, size).mapToDouble(entry).toArray();
  }

  private static double outward(double bound) {
    return Double.parseDouble(Typed.outward(bound));
  }

  private static double[] rounded(double... values) {
    return rounded(values, 10);
  }

  private static double[] rounded(double[] values, int digits) {
    return list(
        values.length, i -> new BigDecimal(values[i]).round(new MathContext(digits)).doubleValue());
  }
}
