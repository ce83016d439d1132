/** Problem files, simulation, studies, reports and export. */
@org.jspecify.annotations.NullMarked
module org.holdfast.workbench {
  requires static org.jspecify;
  // Only to compile: the jar carries its own copy.
  requires static org.apache.commons.csv;
  requires transitive org.holdfast.runtime;
  requires transitive org.holdfast.synthesis;
  requires com.fasterxml.jackson.core;
  requires commons.math3;
  requires ejml.core;
  requires ejml.ddense;
  requires org.holdfast.polytope;
  requires org.snakeyaml.engine.v2;
  requires us.hebi.matlab.mat.mfl.core;

  exports org.holdfast.workbench.export;
  exports org.holdfast.workbench.input;
  exports org.holdfast.workbench.report;
  exports org.holdfast.workbench.simulation;
  exports org.holdfast.workbench.study;
  exports org.holdfast.workbench.survey;
  exports org.holdfast.workbench.problem;
  exports org.holdfast.workbench.identify to
      org.holdfast.jobs;
  exports org.holdfast.workbench.io to
      org.holdfast.jobs,
      org.holdfast.serve;
  exports org.holdfast.workbench.plot to
      org.holdfast.jobs;
  exports org.holdfast.workbench.series to
      org.holdfast.jobs;
  exports org.holdfast.workbench.text to
      org.holdfast.jobs,
      org.holdfast.serve;
}
