package org.holdfast.bench;

import java.util.concurrent.TimeUnit;
import org.holdfast.polytope.HPolytope;
import org.holdfast.polytope.VPolytope;
import org.holdfast.polytope.lp.LpStatus;
import org.holdfast.polytope.lp.Simplex;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The polytope module's hot paths, for profiling and for comparing two versions. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class PolytopeBenchmarks {
  @Param({"400", "4000"})
  int rows;

  @Param("4")
  int dimension;

  private double[][] normals = {};
  private double[][] directions = {};
  private HPolytope set = HPolytope.universe(1);
  private Simplex simplex = new Simplex(1);
  private int next;

  @Setup
  public void makeSet() {
    normals = SampleSets.shell(rows, dimension, 0.8, 1);
    directions = SampleSets.shell(256, dimension, 1, 2);
    set = HPolytope.of(dimension, normals, SampleSets.ones(rows));
    simplex = set.simplex();
  }

  @Benchmark
  public LpStatus simplex() {
    return simplex.maximize(directions[next++ & 255]);
  }

  @Benchmark
  public double support() {
    return set.support(directions[next++ & 255]);
  }

  @Benchmark
  public HPolytope minimize() {
    return HPolytope.of(dimension, normals, SampleSets.ones(rows)).minimize();
  }

  @Benchmark
  public HPolytope hull() {
    return VPolytope.of(dimension, normals).toHPolytope();
  }
}
