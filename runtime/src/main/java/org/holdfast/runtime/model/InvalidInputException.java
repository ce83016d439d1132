package org.holdfast.runtime.model;

/** Input that cannot be used. It names where the input came from, the key, and the cause. */
public final class InvalidInputException extends IllegalArgumentException {
  private final String source;
  private final String key;
  private final String reason;

  /** A fault at a dotted key such as {@code plant.B}; the key is empty for a whole file. */
  public InvalidInputException(String key, String reason) {
    this("", key, reason);
  }

  /** The same, with a source such as {@code pump.yaml:12}. */
  public InvalidInputException(String source, String key, String reason) {
    super(prefix(source) + prefix(key) + reason);
    this.source = source;
    this.key = key;
    this.reason = reason;
  }

  private static String prefix(String part) {
    return part.isEmpty() ? "" : part + ": ";
  }

  /** This fault, attributed to the given source unless it already has one. */
  public InvalidInputException in(String origin) {
    return source.isEmpty() ? new InvalidInputException(origin, key, reason) : this;
  }

  /** The file, and line where known; empty for input given through the API. */
  public String source() {
    return source;
  }

  /** The dotted key at fault. */
  public String key() {
    return key;
  }

  /** What is wrong. */
  public String reason() {
    return reason;
  }
}
