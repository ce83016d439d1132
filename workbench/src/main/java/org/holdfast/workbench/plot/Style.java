package org.holdfast.workbench.plot;

import java.util.List;

/**
 * How a mark is drawn. Marks that differ in meaning also differ in dash or shape, so that a figure
 * survives a grey print.
 *
 * @param label its entry in the legend; empty for none
 * @param shape what the legend shows, and how points are drawn
 * @param colour the stroke's colour
 * @param width the stroke's width, or a point's radius
 * @param dash an SVG dash pattern; empty for a solid stroke
 * @param fill the colour inside, or {@code none}
 */
public record Style(
    String label, Glyph shape, String colour, double width, String dash, String fill) {
  /** The kinds of mark. */
  public enum Glyph {
    LINE,
    AREA,
    DOT,
    SQUARE
  }

  public static final String INK = "#1a1a1a";
  public static final String GREY = "#767676";
  public static final String BLUE = "#0b5fa5";
  public static final String RED = "#c23b22";
  public static final String GREEN = "#00805e";
  public static final String AMBER = "#c98200";
  public static final String PURPLE = "#8e4f9e";

  private static final List<String> COLOURS = List.of(BLUE, RED, GREEN, AMBER, PURPLE, GREY, INK);
  private static final List<String> DASHES = List.of("", "6 3", "2 2", "8 3 2 3");

  /** A solid line. */
  public static Style line(String label, String colour, double width) {
    return new Style(label, Glyph.LINE, colour, width, "", "none");
  }

  /** The line of one series among several. */
  public static Style series(String label, int index) {
    return line(label, COLOURS.get(index % COLOURS.size()), 1.4)
        .dashed(DASHES.get(index % DASHES.size()));
  }

  /** A filled region with a thin outline. */
  public static Style area(String label, String outline, String fill) {
    return new Style(label, Glyph.AREA, outline, 0.8, "", fill);
  }

  /** Round points. */
  public static Style dots(String label, String colour, double radius) {
    return new Style(label, Glyph.DOT, colour, radius, "", colour);
  }

  /** Hollow square points. */
  public static Style squares(String label, String colour, double radius) {
    return new Style(label, Glyph.SQUARE, colour, radius, "", "#fff");
  }

  /** A name for values that are only read off. */
  public static Style unseen(String label) {
    return line(label, "none", 0);
  }

  boolean isDrawn() {
    return !colour.equals("none") || !fill.equals("none");
  }

  /** This style with a dash pattern. */
  public Style dashed(String pattern) {
    return new Style(label, shape, colour, width, pattern, fill);
  }

  /** This line as a region of its own colour. */
  public Style filled() {
    return new Style(label, shape, colour, Math.min(width, 1), "", colour);
  }

  /** This style with another width. */
  public Style thick(double value) {
    return new Style(label, shape, colour, value, dash, fill);
  }
}
