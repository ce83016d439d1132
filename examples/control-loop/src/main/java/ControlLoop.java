import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.holdfast.runtime.Actuator;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Problem;

/**
 * Runs a design against its own model for 100 steps, with nothing but the runtime library:
 *
 * <pre>mvn -q compile exec:java -Dexec.args=design.json</pre>
 *
 * It takes a design that measures the whole state and has no delay; ../udp takes any.
 */
public final class ControlLoop {
  public static void main(String[] args) throws IOException {
    Design design = Design.load(Path.of(args[0]));
    if (design.problem().output() != null
        || design.problem().network().delay() + design.problem().deadSteps() > 0) {
      throw new IllegalArgumentException("this loop has no delay and measures the whole state");
    }
    Controller controller = new Controller(design);
    Actuator actuator = new Actuator(design);

    double[] x = design.problem().initial().state().toArray();
    int sends = 0;
    for (int k = 0; k < 100; k++) {
      Decision decision = controller.step(x);
      if (decision.send()) {
        actuator.receive(decision.packet());
        sends++;
      }
      x = advance(design.problem(), x, actuator.step());
    }
    System.out.println(sends + " sends in 100 steps; the state ends at " + Arrays.toString(x));
  }

  /** Stands in for the real plant. */
  private static double[] advance(Problem problem, double[] x, double[] u) {
    Problem.OperatingPoint point = problem.operatingPoint();
    double[] next = point.state().toArray();
    for (int i = 0; i < next.length; i++) {
      for (int j = 0; j < x.length; j++) {
        next[i] += problem.plant().a().get(i, j) * (x[j] - point.state().get(j));
      }
      for (int j = 0; j < u.length; j++) {
        next[i] += problem.plant().b().get(i, j) * (u[j] - point.input().get(j));
      }
    }
    return next;
  }
}
