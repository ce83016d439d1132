package org.holdfast.polytope;

import java.io.IOException;

/** Text that is not a set or a matrix. The message names the file, the place and the cause. */
public final class SetFormatException extends IOException {
  /** The message is complete as it stands. */
  public SetFormatException(String message) {
    super(message);
  }
}
