/** Convex polyhedra and linear programs in any dimension. */
@org.jspecify.annotations.NullMarked
module org.holdfast.polytope {
  requires static org.jspecify;

  exports org.holdfast.polytope;
  exports org.holdfast.polytope.lp;
}
