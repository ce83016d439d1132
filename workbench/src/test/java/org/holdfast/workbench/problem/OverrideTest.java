package org.holdfast.workbench.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.holdfast.workbench.problem.Problems.edited;
import static org.holdfast.workbench.problem.Problems.read;
import static org.holdfast.workbench.problem.Problems.with;

import org.holdfast.runtime.model.DisjointWindow;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.SlidingWindow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverrideTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Horizon=9                             | horizon: 6      | horizon: 9
          name=A: b # c                         | Cart            | "A: b # c"
          network.max_interval=null             | max_interval: 5 | delay: 0
          network.bucket={rate:1,cost:2,size:10} | cost: 3        | cost: 2
          plant.A=[1 0.2; 0 1]                  | [1, 0.1]        | [1, 0.2]
          plant.A[1,2]=0.2                      | [1, 0.1]        | [1, 0.2]
          plant.A[1][2]=0.2                     | [1, 0.1]        | [1, 0.2]
          plant.B(2)=0.3                        | [0.1]]          | [0.3]]
          cost.Q[2]=3                           | [0, 10]         | [0, 3]
          cost.Q[1,2]=3                         | 0], [0, 10      | 3], [3, 10
          initial.state.2=1                     | [6, -2]         | [6, 1]
          constraints.state.min.velocity=-2.6   | null            | -2.6
          constraints.state.max[Position]=null  | [8, 4]          | [null, 4]
          """)
  void actsLikeAnEdit(String override, String from, String to) {
    assertThat(with(override)).isEqualTo(read(edited(from, to))).isNotEqualTo(with());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          horizon            | must be KEY=VALUE
          horizon=           | must be KEY=VALUE
          horizn=3           | did you mean horizon?
          max_interval=3     | did you mean network.max_interval?
          horizon=0          | must be at least 1
          horizon.x=3        | has no keys or entries
          initial.state[0]=1 | entries count from 1 to 2
          initial.state=1,2  | is ambiguous
          plant.A[1]=1       | by row and column
          plant.A[1,1]=x     | "x" is not a number
          initial.tokens=11  | the bucket holds 10
          disturbance.scale=-1 | 0 or more
          """)
  void aFaultNamesTheFlag(String override, String message) {
    assertThatThrownBy(() -> with(override))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("--set " + override + ": ")
        .hasMessageContaining(message);
  }

  @Test
  void anotherRuleReplacesTheBucketAndItsTokens() {
    Problem problem = with("network.window.length=4", "network.window.sends=2");
    assertThat(problem.network().rule()).isEqualTo(new DisjointWindow(4, 2));
    assertThat(problem.initial().traffic()).isZero();
    assertThat(with("network.sliding={length: 4, sends: 1}").network().rule())
        .isEqualTo(new SlidingWindow(4, 1));
  }

  @Test
  void aSmallerBucketSpillsTheFilesTokens() {
    assertThat(with("network.bucket.size=4").initial().traffic()).isEqualTo(4);
    assertThat(with("network.bucket.size=14").initial().traffic()).isEqualTo(10);
  }

  @Test
  void anEntryOfOneNumberOrOfAMissingSideCanBeSet() {
    assertThat(
            with(
                "constraints.state={max: 8}",
                "constraints.state.max[2]=4",
                "constraints.state.min[1]=-8"))
        .isEqualTo(with());
  }

  @Test
  void theLastOverrideWins() {
    assertThat(with("initial.state[1]=3", "initial.state=[6 -2]")).isEqualTo(with());
  }
}
