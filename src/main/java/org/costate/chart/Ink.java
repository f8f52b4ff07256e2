package org.costate.chart;

/** Okabe and Ito's colors, which stay apart under every common kind of color blindness. */
public enum Ink {
  BLUE(0x0072B2),
  VERMILLION(0xD55E00),
  GREEN(0x009E73),
  ORANGE(0xE69F00),
  PURPLE(0xCC79A7),
  SKY(0x56B4E9),
  GRAY(0x808080),
  BLACK(0x000000);

  /** The same thing has the same color in every figure. */
  public static final Ink AGENTS = BLUE;

  public static final Ink MEAN_FIELD = BLACK;
  public static final Ink PLANNER = VERMILLION;

  private final int rgb;

  Ink(int rgb) {
    this.rgb = rgb;
  }

  int rgb() {
    return rgb;
  }
}
