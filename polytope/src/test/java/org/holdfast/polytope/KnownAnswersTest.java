package org.holdfast.polytope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.holdfast.polytope.Trees.list;
import static org.holdfast.polytope.Trees.map;
import static org.holdfast.polytope.Trees.number;
import static org.holdfast.polytope.Trees.vector;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.holdfast.polytope.lp.LpBackend;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Sets whose answers were computed elsewhere in fractions, through every back end and format. */
class KnownAnswersTest {
  @TestFactory
  List<DynamicTest> hardCases() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Object item : list(Trees.read(Trees.ROOT.resolve("testdata/cases/polytope.json")))) {
      Map<String, Object> example = map(item);
      for (LpBackend backend : LpBackend.values()) {
        tests.add(
            dynamicTest(
                example.get("name") + " " + backend,
                () -> {
                  assumeTrue(backend.isAvailable());
                  checkEveryForm(apply(example, backend), map(example.get("expect")));
                }));
      }
    }
    return tests;
  }

  /** Each file says why its answers hold. */
  @TestFactory
  List<DynamicTest> classicalPolyhedraInCddlibsFormats() throws IOException {
    return filesIn(Trees.ROOT.resolve("testdata/cases/cdd"));
  }

  /** These are under cddlib's licence, so they are not in the repository. */
  @TestFactory
  List<DynamicTest> cddlibExamples() throws IOException {
    Path folder = Trees.ROOT.resolve("../shared/data/cdd");
    assumeTrue(Files.isDirectory(folder));
    return filesIn(folder);
  }

  private static List<DynamicTest> filesIn(Path folder) throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (var file : map(Trees.read(folder.resolve("expected.json"))).entrySet()) {
      Map<String, Object> expected = map(file.getValue());
      expected.put("dimension", expected.get("affine_dimension"));
      for (LpBackend backend : LpBackend.values()) {
        tests.add(
            dynamicTest(
                file.getKey() + " " + backend,
                () -> {
                  assumeTrue(backend.isAvailable());
                  checkEveryForm(
                      SetFiles.read(folder.resolve(file.getKey())).using(backend), expected);
                }));
      }
    }
    return tests;
  }

  private static Polytope apply(Map<String, Object> example, LpBackend backend) throws IOException {
    List<?> args = list(example.get("args"));
    Polytope first = Trees.set(args.get(0)).using(backend);
    Polytope last = Trees.set(args.get(args.size() - 1)).using(backend);
    return switch ((String) example.get("op")) {
      case "minimize" -> first.minimize();
      case "sum" -> first.minkowskiSum(last);
      case "difference" -> first.minus(last);
      case "intersect" -> first.intersect(last);
      case "image" ->
          first.image(
              list(example.get("matrix")).stream().map(Trees::vector).toArray(double[][]::new));
      default ->
          first.project(
              Arrays.stream(vector(example.get("keep"))).mapToInt(j -> (int) j).toArray());
    };
  }

  private static void checkEveryForm(Polytope set, Map<String, Object> expected)
      throws IOException {
    check(set, expected);
    if (set.backend == LpBackend.BUILT_IN) {
      for (SetFiles.Format format : SetFiles.Format.values()) {
        check(SetFiles.parse(SetFiles.toText(set, format)), expected);
      }
    }
  }

  private static void check(Polytope set, Map<String, Object> expected) {
    Map<String, Supplier<Object>> facts =
        Map.of(
            "empty", set::isEmpty,
            "bounded", set::isBounded,
            "dimension", set::affineDimension,
            "facets", set::facetCount,
            "vertices", set::vertexCount);
    facts.forEach(
        (name, fact) -> {
          if (expected.containsKey(name)) {
            assertThat(fact.get()).as(name).hasToString(expected.get(name).toString());
          }
        });
    if (expected.containsKey("volume")) {
      assertThat(set.volume()).isCloseTo(number(expected.get("volume")), withinPercentage(1e-10));
    }
    for (Object pair : list(expected.getOrDefault("support", List.of()))) {
      assertThat(set.support(vector(list(pair).get(0)))).isEqualTo(number(list(pair).get(1)));
    }
  }
}
