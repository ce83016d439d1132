package org.holdfast.workbench.io;

import java.io.IOException;
import java.util.function.Function;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Limits;
import org.holdfast.workbench.input.Source;

/** The design of a loop or of a bus. It is read once, as it may come from a pipe. */
public final class DesignFile {
  private final Source file;
  private final byte[] bytes;

  /** Reads the bytes. */
  public DesignFile(Source file) throws IOException {
    this.file = file;
    bytes = file.bytes(Limits.DESIGN_BYTES >> 20);
  }

  /** The {@link Design} or the {@link BusDesign} in a file, for a language that takes either. */
  public static Object load(Source file) throws IOException {
    DesignFile opened = new DesignFile(file);
    return opened.isBus() ? opened.bus() : opened.design();
  }

  /** Whether they say that they are the design of a bus. */
  public boolean isBus() {
    return BusDesign.isBus(bytes);
  }

  /** The design of a loop; a fault names the file. */
  public Design design() {
    return read(Design::fromJson);
  }

  /** The same for a bus. */
  public BusDesign bus() {
    return read(BusDesign::fromJson);
  }

  private <T> T read(Function<byte[], T> reader) {
    try {
      return reader.apply(bytes);
    } catch (InvalidInputException e) {
      throw e.in(file.toString());
    }
  }
}
