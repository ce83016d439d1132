/** What each command does, for any program to call. */
@org.jspecify.annotations.NullMarked
module org.holdfast.jobs {
  requires static org.jspecify;
  requires transitive org.holdfast.codegen;
  requires transitive org.holdfast.workbench;
  requires com.fasterxml.jackson.core;
  requires org.holdfast.serve;

  exports org.holdfast.jobs;
}
