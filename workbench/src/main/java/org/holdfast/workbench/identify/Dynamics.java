package org.holdfast.workbench.identify;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.workbench.identify.ResponseFit.Fitted;

/**
 * A response for each output, of one order and behind one dead time.
 *
 * @param percents the fit of each on the held-out data
 */
record Dynamics(int deadSteps, List<Fitted> fits, List<Double> percents) {
  static final int HIGHEST_ORDER = 3;

  /** A longer dead time must leave this part of the squared error at most. */
  private static final double BETTER = 0.97;

  /** The search for it ends after so many that do not. */
  private static final int PATIENCE = 3;

  /** A higher order must take this part off what the held-out data show the model to miss. */
  private static final double WORTH_A_STATE = 0.1;

  /** An input has shown its effect where the squared error would be this much larger without it. */
  private static final double SHOWN = 1.1;

  /** The fit, in percent, that a start and an offset of its own can give any model. */
  private static final double NO_BETTER = 10;

  /** Those of some orders, the one that predicts best first. */
  static List<Dynamics> ranked(Experiment data, List<Integer> orders) {
    List<Dynamics> all = new ArrayList<>(orders.stream().map(order -> of(data, order)).toList());
    Dynamics best = all.get(0);
    for (Dynamics other : all) {
      best = 100 - other.percent() < (1 - WORTH_A_STATE) * (100 - best.percent()) ? other : best;
    }
    all.remove(best);
    all.add(0, best);
    return all;
  }

  private static Dynamics of(Experiment data, int order) {
    List<Fitted> best = List.of();
    double least = Double.POSITIVE_INFINITY;
    int dead = 0;
    for (int tried = 0; tried <= Math.min(dead + PATIENCE, data.mostDeadSteps()); tried++) {
      List<Stretch> stretches = data.delayed(data.toFit, tried);
      List<Fitted> fits =
          IntStream.range(0, data.outputs)
              .mapToObj(output -> new ResponseFit(stretches, output).best(order))
              .toList();
      double error = 1;
      for (int output = 0; output < data.outputs; output++) {
        error *= fits.get(output).squares() / (double) Stretch.readings(stretches, output).count();
      }
      if (tried == 0 || error < BETTER * least) {
        best = fits;
        least = error;
        dead = tried;
      }
    }
    List<Double> percents = new ArrayList<>();
    for (int output = 0; output < data.outputs; output++) {
      ResponseFit check = new ResponseFit(data.delayed(data.toCheck, dead), output);
      percents.add(check.percent(best.get(output).response()));
    }
    return new Dynamics(dead, best, percents);
  }

  Response response(int output) {
    return fits.get(output).response();
  }

  int order() {
    return response(0).order();
  }

  /** The fit of the output that is predicted worst. */
  double percent() {
    return percents.stream().mapToDouble(Double::doubleValue).min().orElseThrow();
  }

  /** Why the logs do not bear this model out, and what experiment would help; empty if they do. */
  String doubt(Experiment data) {
    List<Stretch> stretches = data.delayed(data.toFit, deadSteps);
    for (int input = 0; input < data.inputs; input++) {
      String name = data.names.get(data.outputs + input);
      if (hardlyMoves(stretches, input)) {
        return ("The input %s hardly moves in the data to fit, so they cannot show what it does."
                + " Step it up and down over much of its range, in both halves of the log, and hold"
                + " each step until the plant has settled.")
            .formatted(name);
      } else if (!showsEffect(stretches, input)) {
        return ("The input %s shows no effect in the data to fit, so a model predicts no better"
                + " than the mean by it: it moves too little, or only with another input, or does"
                + " not act on these outputs. Check the columns; then give it large steps of its"
                + " own, with any controller switched off.")
            .formatted(name);
      }
    }
    return percent() >= NO_BETTER
        ? ""
        : ("The model predicts %s no better than the mean: its fit on the held-out data is %.0f%%."
                + " Log what else moves the plant, and name it by --load; or keep that still, and"
                + " log larger and longer steps of the input, in the held-out data too.")
            .formatted(data.names.get(percents.indexOf(percent())), percent());
  }

  private boolean showsEffect(List<Stretch> stretches, int input) {
    return IntStream.range(0, fits.size())
        .anyMatch(
            output -> {
              Fitted with = fits.get(output);
              Fitted without = new ResponseFit(stretches, output).without(input, with.poles());
              return without.squares() > SHOWN * with.squares();
            });
  }

  /** Whether an input stays within a thousandth of its size in each stretch. */
  private static boolean hardlyMoves(List<Stretch> stretches, int input) {
    return stretches.stream()
        .map(stretch -> Stretch.values(List.of(stretch), input).summaryStatistics())
        .allMatch(it -> it.getMax() - it.getMin() <= 1e-3 * Math.abs(it.getAverage()));
  }
}
