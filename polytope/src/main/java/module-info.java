/** Convex polyhedra and linear programs in any dimension. */
@org.jspecify.annotations.NullMarked
module org.holdfast.polytope {
  requires static org.jspecify;
  requires static com.sun.jna;
  requires com.fasterxml.jackson.core;
  requires commons.math3;

  exports org.holdfast.polytope;
  exports org.holdfast.polytope.lp;
  exports org.holdfast.polytope.text to
      org.holdfast.workbench;
}
