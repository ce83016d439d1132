package org.holdfast.jobs;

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

  DesignFile(Source file) throws IOException {
    this.file = file;
    bytes = file.bytes(Limits.DESIGN_BYTES >> 20);
  }

  /** The {@link Design} or the {@link BusDesign} in a file, for a language that takes either. */
  public static Object load(Source file) throws IOException {
    DesignFile opened = new DesignFile(file);
    return opened.isBus() ? opened.bus() : opened.design();
  }

  boolean isBus() {
    return BusDesign.isBus(bytes);
  }

  Design design() {
    return read(Design::fromJson);
  }

  BusDesign bus() {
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
