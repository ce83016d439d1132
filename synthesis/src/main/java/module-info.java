import org.jspecify.annotations.NullMarked;

/** Turns a problem into a proved design, or into the reason why there is none. */
@NullMarked
module org.holdfast.synthesis {
  requires transitive org.holdfast.runtime;
  requires transitive org.holdfast.polytope;
  requires static org.jspecify;
  requires commons.math3;
  requires ejml.core;
  requires ejml.ddense;

  exports org.holdfast.synthesis;
  exports org.holdfast.synthesis.bus;
  exports org.holdfast.synthesis.proof;
  exports org.holdfast.synthesis.repair;
  exports org.holdfast.synthesis.random to
      org.holdfast.workbench;
  exports org.holdfast.synthesis.algebra to
      org.holdfast.workbench;
}
