package org.holdfast.runtime;

import java.nio.ByteBuffer;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.plan.Lowering;

/** What one send carries from the {@link Controller} to the {@link Actuator}. Reusable. */
public final class Packet {
  /** The input, or a ramp's slope; for a predictive actuator, ū followed by the error. */
  final double[] values;

  /** A packet of the size that the design uses, to be filled by a copy or a read. */
  public Packet(Design design) {
    values = new double[Lowering.packets(design).numbers()];
  }

  /** A view of a loop's own packet. */
  Packet(double[] values) {
    this.values = values;
  }

  /** The size on the wire. */
  public int bytes() {
    return Double.BYTES * values.length;
  }

  /** Takes the contents of another packet of the same design. */
  public void copyFrom(Packet other) {
    Arguments.requireLength("the packet", other.values, values.length);
    System.arraycopy(other.values, 0, values, 0, values.length);
  }

  /** Appends {@link #bytes()} bytes, as doubles in the buffer's byte order. */
  public void writeTo(ByteBuffer buffer) {
    requireRoom(buffer);
    for (double value : values) {
      buffer.putDouble(value);
    }
  }

  /**
   * Consumes what {@link #writeTo} wrote.
   *
   * @throws IllegalArgumentException where too few bytes remain or a number is not finite; the
   *     packet and the buffer are then unchanged
   */
  public void readFrom(ByteBuffer buffer) {
    requireRoom(buffer);
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(buffer.getDouble(buffer.position() + Double.BYTES * i))) {
        throw new IllegalArgumentException("number " + (i + 1) + " of the packet is not finite");
      }
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = buffer.getDouble();
    }
  }

  private void requireRoom(ByteBuffer buffer) {
    if (buffer.remaining() < bytes()) {
      throw new IllegalArgumentException(
          "a packet takes "
              + bytes()
              + " bytes but the buffer has "
              + buffer.remaining()
              + " left");
    }
  }
}
