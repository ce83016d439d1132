package org.holdfast.workbench.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.holdfast.workbench.problem.Problems.edited;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Problem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixFileTest {
  private static final String A = "[[1, 0.1], [0, 1]]";

  @TempDir Path directory;

  @BeforeEach
  void putMatricesBesideTheProblem() throws IOException {
    try (Stream<Path> files = Files.list(Problems.ROOT.resolve("testdata/matrices"))) {
      for (Path file : files.toList()) {
        Files.copy(file, directory.resolve(file.getFileName()));
      }
    }
    Files.writeString(directory.resolve("A.CSV"), "\uFEFF1;0,1\r\n0;1\r\n");
    Files.writeString(directory.resolve("B.csv"), "0,005\n0,1\n");
    Files.writeString(directory.resolve("bad.csv"), "1,0.1\n0,one\n");
    Files.writeString(directory.resolve("hdf5.mat"), "MATLAB 7.3 MAT-file");
    Files.writeString(directory.resolve("octave.mat"), "# Created by Octave");
  }

  private Problem read(String from, String to) throws IOException {
    return ProblemFile.read(Files.writeString(directory.resolve("p.yaml"), edited(from, to)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [[1, 0.1], [0, 1]] | v5.mat
          [[1, 0.1], [0, 1]] | v5.mat:sys.A
          [[1, 0.1], [0, 1]] | v5.mat:sparse
          [[1, 0.1], [0, 1]] | v6.mat
          [[1, 0.1], [0, 1]] | v7.mat
          [[1, 0.1], [0, 1]] | {file: v7.mat, variable: Ad}
          [[1, 0.1], [0, 1]] | A.npy
          [[1, 0.1], [0, 1]] | A-fortran-big-endian.npy
          [[1, 0.1], [0, 1]] | A.CSV
          [[1, 0.1], [0, 1]] | v5.mat:sys
          [[1, 0.1], [0, 1]] | v4.mat
          [[1, 0.1], [0, 1]] | v4.mat:S
          [[1, 0.1], [0, 1]] | octave-ss.mat:sys.A
          [[1, 0.1], [0, 1]] | model.npz
          [[1, 0.1], [0, 1]] | one.npz
          [[1, 0.1], [0, 1]] | csr.npz
          [[1, 0.1], [0, 1]] | csc.npz
          [[1, 0.1], [0, 1]] | coo.npz
          [[0.005], [0.1]]   | v4.mat
          [[0.005], [0.1]]   | model.npz:B
          [[0.005], [0.1]]   | octave-ss.mat:sys
          dt: 0.1            | dt: octave-ss.mat:sys.Ts
          dt: 0.1            | dt: model.npz
          [[0.005], [0.1]]   | v5.mat
          [[0.005], [0.1]]   | v6.mat
          [[0.005], [0.1]]   | B.npy
          [[0.005], [0.1]]   | B.csv
          [[10, 0], [0, 10]] | v5.mat
          [[10, 0], [0, 10]] | Q-int.npy
          dt: 0.1            | dt: v5.mat:Ts
          """)
  void aFileGivesTheSameProblem(String typed, String file) throws IOException {
    assertThat(read(typed, file)).isEqualTo(Problems.with());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          v5.mat:Ad   | has no variable "Ad"; name one of [A, B, Ts
          v5.mat:z    | complex
          v5.mat:cube | 3 dimensions
          v5.mat:note | not a matrix
          v5.mat:hole | NaN
          v4.mat:note | not a matrix
          model.npz:Q | has no variable "Q"; name one of [A, B, dt]
          workspace.mat | [rail (ss object), Q]
          workspace.mat:rail | ssdata(rail)
          workspace.mat:rail.A | ssdata(rail)
          octave-ss.mat | sys (ss object)
          complex.npy | complex
          A.npy:A     | only a .mat file has variables
          bad.csv     | bad.csv:2: column 2 "one" is not a number
          hdf5.mat    | save it again with -v7
          octave.mat  | save it again with -v7
          """)
  void aFaultNamesBothFiles(String file, String message) {
    assertThatThrownBy(() -> read(A, file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("p.yaml:3: plant.A: ", file.replaceAll(":.*", ""), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"logical.mat", "octave-logical.mat:L", "octave-logical.mat:LS"})
  void aLogicalMatrixIsZerosAndOnes(String file) throws IOException {
    assertThat(read("[[0.005], [0.1]]", file)).isEqualTo(Problems.with("plant.B=[0; 1]"));
  }

  /** A slash stands for a line's end. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          plant.A    | ,0,1/0,1.0,0.1/1,0.0,1.0                      | [1 0.1; 0 1]
          plant.A    | 0,1/1,2/3,4                                   | [1 2; 3 4]
          plant.A    | 0,1.0,0.1/1,0.0,1.0                           | [1 0.1; 0 1]
          plant.A    | ,Unnamed: 0,a,b/0,0,1,2/1,1,3,4               | [1 2; 3 4]
          plant.A    | "","V1","V2"/"1",1,2/"2",3,4                  | [1 2; 3 4]
          plant.A    | "V1" "V2"/"1" 1 2/"2" 3 4                     | [1 2; 3 4]
          plant.A    | state,0,1/p,1.0,2.0/v,3.0,4.0                 | [1 2; 3 4]
          plant.A    | ,velocity,position/velocity,4,3/position,2,1  | [1 2; 3 4]
          plant.A    | 0,1/-1.0,-0.5                                 | [0 1; -1 -0.5]
          plant.A    | 0,1.0/1,0.5                                   | [0 1; 1 0.5]
          plant.B    | ,0/0,0.005/1,0.1                              | [0.005; 0.1]
          plant.B    | ,0/0,1/1,2                                    | [1; 2]
          plant.B    | 0/0.005/0.1                                   | [0.005; 0.1]
          plant.B    | 0/1.0                                         | [0; 1]
          plant.B    | 0,0.0/1,0.1                                   | [0; 0.1]
          plant.B    | "";"V1"/"1";0,005/"2";0,1                     | [0.005; 0.1]
          plant.B    | "1",0.005/"2",0.1                             | [0.005; 0.1]
          plant.B    | "x"/"1" 0.005/"2" 0.1                         | [0.005; 0.1]
          plant.B    | velocity,0.1/position,0.005                   | [0.005; 0.1]
          plant.B    | "","1"/"1",0.005/"2",0.1                      | [0.005; 0.1]
          plant.B    | X,V1/1,0.005/2,0.1                            | [0.005; 0.1]
          plant.B    | state,0/0,1/1,2                               | [1; 2]
          plant.B    | force/0,0.005/1,0.1                           | [0.005; 0.1]
          plant.B    | force,torque/0,0.005/1,0.1                    | [0 0.005; 1 0.1]
          plant.A    | `     0    1/0  1.0  0.1/1  0.0  1.0`         | [1 0.1; 0 1]
          cost.Q     | ,0/0,4/1,2                                    | [4 2]
          cost.R     | ,0/0,0.25                                     | 0.25
          tracking.C | 0,1/1.0,0.0                                   | [1 0]
          tracking.C | 0,1/1,0                                       | [0 1; 1 0]
          """)
  void labelsAreNeverNumbers(String key, String lines, String matrix) throws IOException {
    Path file = Files.writeString(directory.resolve("frame.csv"), lines.replace('/', '\n'));
    String[] anySize = {
      "tracking={C: [1 1], weight: 1}", "constraints=null", "cost={Q: 1, R: 1}", ""
    };
    anySize[3] = key + "=" + file;
    Problem fromFile = Problems.with(anySize);
    anySize[3] = key + "=" + matrix;
    assertThat(fromFile).isEqualTo(Problems.with(anySize));
  }

  @Test
  void anOpenFileAndItsMatricesAreNotReadAgain() throws IOException {
    Path problem = Files.writeString(directory.resolve("p.yaml"), edited(A, "A.npy"));
    ProblemFile file = ProblemFile.open(problem);
    assertThat(file.namedFiles(List.of("plant.A=other.mat:A")))
        .containsExactly(directory.resolve("A.npy"), Path.of("other.mat"));
    assertThat(file.with(List.of("plant.A[1,1]=2"))).isEqualTo(Problems.with("plant.A[1,1]=2"));
    Files.delete(problem);
    Files.delete(directory.resolve("A.npy"));
    assertThat(file.with(List.of())).isEqualTo(Problems.with());
  }

  @Test
  void theNamesOfTheInputsTellAnIndexFromAColumn() throws IOException {
    Path file = Files.writeString(directory.resolve("frame.csv"), "0,0.005\n1,0.1\n");
    assertThat(Problems.with("plant.B=" + file, "plant.inputs=u1")).isEqualTo(Problems.with());
  }

  @ParameterizedTest
  @ValueSource(strings = {"A.npy", "v6.mat", "v7.mat", "v4.mat", "csr.npz"})
  void aDamagedFileIsReadOrRefusedButNeverCrashes(String name) throws IOException {
    Path file = directory.resolve(name);
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, 150));
    assertThatThrownBy(() -> read(A, name)).hasMessageContaining("cut short");
    Random random = new Random(1);
    for (int i = 0; i < 60; i++) {
      byte[] damaged = whole.clone();
      damaged[random.nextInt(whole.length)] = (byte) random.nextInt();
      Files.write(file, damaged);
      try {
        assertThat(read(A, name).states()).isEqualTo(2);
      } catch (InvalidInputException e) {
        assertThat(e.source()).contains("p.yaml");
      }
    }
  }

  @Test
  void repeatedEntriesOfASparseMatrixAddUp() throws IOException {
    // Version 4: the rows, the columns and the values of four entries, each followed by the size.
    ByteBuffer file = ByteBuffer.allocate(142).order(ByteOrder.LITTLE_ENDIAN);
    file.putInt(2).putInt(5).putInt(3).putInt(0).putInt(2).put((byte) 'A').put((byte) 0);
    file.asDoubleBuffer().put(new double[] {1, 1, 1, 2, 2, 1, 1, 2, 2, 2, 0.5, 0.5, 0.1, 1, 0});
    Files.write(directory.resolve("twice.mat"), file.array());
    assertThat(read(A, "twice.mat")).isEqualTo(Problems.with());
  }

  @Test
  void labelsMayHaveUnitsButNoOthersThanTheProblems() throws IOException {
    Path start = directory.resolve("start.csv");
    String[] overrides = {"plant.state_units=[m, m/s]", "initial.state=" + start};
    Files.writeString(start, "Velocity [m/s],position (m)\n-2,6\n");
    assertThat(Problems.with(overrides)).isEqualTo(Problems.with(overrides[0]));
    Files.writeString(start, "velocity,position\nm/s,mm\n-2,6\n");
    assertThatThrownBy(() -> Problems.with(overrides)).hasMessageContaining("is in mm");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a,b/err,err/1,0/0,1", ",a,b/p,err,err/q,1,0/r,0,1", "a,b/stale,2/1,0/0,1"})
  void noRowOfAMatrixVanishes(String lines) throws IOException {
    Files.writeString(directory.resolve("holed.csv"), lines.replace('/', '\n'));
    assertThatThrownBy(() -> read(A, "holed.csv")).hasMessageContaining("holed.csv:2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          constraints.state={A: @, b: [2, 9]}          | ,position,velocity/velocity,0,1/position,1,0 | [0 1; 1 0]
          constraints.mixed={state: @, max: [2, 9]}    | ,velocity,position/Velocity,1,0/Position,0,1 | [0 1; 1 0]
          constraints.state={A: rows.csv, b: @}        | ,b/top,9/fast,2                              | [2, 9]
          constraints.mixed={state: rows.csv, max: @}  | top,fast/9,2                                 | [2, 9]
          constraints.state={A: [1 0; 0 1], b: @}      | ,b/velocity,2/position,9                     | [9, 2]
          disturbance={names: [a, b], E: @, min: -1, max: 1}         | b,a/1,2/3,4                    | [2 1; 4 3]
          disturbance={names: [a, b], E: eye(2), min: -1, max: @}    | B [N],A [N]/1,2                | [2, 1]
          initial.state=@                              | position,speed/1,2                           | [1, 2]
          """)
  void labelsOrderWhatTheyStandFor(String override, String lines, String plain) throws IOException {
    Path file = Files.writeString(directory.resolve("frame.csv"), lines.replace('/', '\n'));
    Path rows = Files.writeString(directory.resolve("rows.csv"), ",p,v\nfast,0,1\ntop,1,0\n");
    String typed = override.replace("rows.csv", rows.toString());
    assertThat(Problems.with(typed.replace("@", file.toString())))
        .isEqualTo(Problems.with(typed.replace("@", plain)));
  }

  @Test
  void aNameInThePlaceOfAnotherIsRefused() throws IOException {
    Path file = Files.writeString(directory.resolve("max.csv"), "velocity,pos\n2,9\n");
    assertThatThrownBy(() -> Problems.with("constraints.state.max=" + file))
        .hasMessageContaining("\"velocity\" stands in the place of position");
  }
}
