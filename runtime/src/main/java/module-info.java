/** The online half of Holdfast: a design, and the controller and actuator that run it. */
@org.jspecify.annotations.NullMarked
module org.holdfast.runtime {
  requires static org.jspecify;
  requires com.fasterxml.jackson.core;

  exports org.holdfast.runtime;
  exports org.holdfast.runtime.model;
  exports org.holdfast.runtime.bus to
      org.holdfast.synthesis;
  exports org.holdfast.runtime.plan to
      org.holdfast.jobs,
      org.holdfast.serve,
      org.holdfast.synthesis,
      org.holdfast.workbench,
      org.holdfast.codegen;
  exports org.holdfast.runtime.setup to
      org.holdfast.jobs,
      org.holdfast.serve,
      org.holdfast.synthesis,
      org.holdfast.workbench,
      org.holdfast.codegen;
  exports org.holdfast.runtime.kernel to
      org.holdfast.synthesis,
      org.holdfast.workbench,
      org.holdfast.codegen;
  exports org.holdfast.runtime.kernel.link to
      org.holdfast.synthesis,
      org.holdfast.workbench,
      org.holdfast.codegen;
  exports org.holdfast.runtime.kernel.loop to
      org.holdfast.codegen;

  // The generator of C reads the built kernel's fields.
  opens org.holdfast.runtime to
      org.holdfast.codegen;
  opens org.holdfast.runtime.kernel to
      org.holdfast.codegen;
  opens org.holdfast.runtime.kernel.link to
      org.holdfast.codegen;
  opens org.holdfast.runtime.kernel.loop to
      org.holdfast.codegen;
  opens org.holdfast.runtime.kernel.qp to
      org.holdfast.codegen;
  opens org.holdfast.runtime.kernel.search to
      org.holdfast.codegen;
}
