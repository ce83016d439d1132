/** Runs a design or a bus against an MQTT broker. Programs reach it through {@code ServeJob}. */
@org.jspecify.annotations.NullMarked
module org.holdfast.serve {
  requires static org.jspecify;
  requires com.fasterxml.jackson.core;
  requires com.fasterxml.jackson.jr.ob;
  requires com.hivemq.client.mqtt;
  requires io.netty.buffer;
  requires io.netty.codec;
  requires io.netty.common;
  requires io.netty.transport;
  requires org.holdfast.workbench;
  requires org.snakeyaml.engine.v2;

  exports org.holdfast.serve to
      org.holdfast.jobs;
}
