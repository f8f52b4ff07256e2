package org.costate.files;

import java.text.Normalizer;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Text as LaTeX that needs no package, and a guess at its width. */
final class LatexText {
  private static final Pattern SPECIAL =
      Pattern.compile("\\+/-|[\\\\~^<>|\\[*#$%&_{}\"]|(?<![\\w-])-(?=\\d)|\\P{Print}");

  /** The letters and punctuation that LaTeX's default fonts have. */
  private static final String NATIVE = "ßøØæÆœŒłŁı–—‘’“”…¡¿£§¶©";

  private static final String MARKS =
      "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030A\u030B\u030C\u0327\u0323";
  private static final String ACCENTS = "`'^~=u.\"rHvcd";

  /** Each sign, followed by its command or letter in math mode. */
  private static final Map<String, String> MATH =
      Stream.of(
              """
      α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ϵ\\epsilon ζ\\zeta η\\eta θ\\theta ι\\iota κ\\kappa λ\\lambda
      μ\\mu µ\\mu ν\\nu ξ\\xi οo π\\pi ρ\\rho ς\\varsigma σ\\sigma τ\\tau υ\\upsilon φ\\varphi ϕ\\phi χ\\chi ψ\\psi
      ω\\omega Γ\\Gamma Δ\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Υ\\Upsilon Φ\\Phi Ψ\\Psi Ω\\Omega
      ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX ≥\\geq ≤\\leq ≠\\neq ≈\\approx ±\\pm ×\\times ÷\\div ·\\cdot −-
      →\\rightarrow ←\\leftarrow ∞\\infty °^\\circ ⁰^0 ¹^1 ²^2 ³^3 ₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8 ₉_9
      << >> || --"""
                  .split("\\s+", -1))
          .collect(Collectors.toMap(pair -> pair.substring(0, 1), pair -> pair.substring(1)));

  private LatexText() {}

  /** Text stays text. A bracket or star after a row's end would be read as an option. */
  static String of(String text) {
    return SPECIAL
        .matcher(Normalizer.normalize(text, Normalizer.Form.NFC))
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    switch (found.group()) {
                      case "\\" -> "\\textbackslash{}";
                      case "~" -> "\\textasciitilde{}";
                      case "^" -> "\\textasciicircum{}";
                      case "\"" -> "\\texttt{\"}";
                      case "\u00A0" -> "~";
                      case "+/-" -> "$\\pm$";
                      case "[", "*" -> "{" + found.group() + "}";
                      case "#", "$", "%", "&", "_", "{", "}" -> "\\" + found.group();
                      default ->
                          Character.isISOControl(found.group().charAt(0))
                              ? " "
                              : sign(found.group());
                    }));
  }

  /**
   * A sign that pdfLaTeX lacks appears there as its code, and as itself in XeLaTeX and LuaLaTeX.
   */
  private static String sign(String sign) {
    if (MATH.containsKey(sign)) {
      return "$" + MATH.get(sign) + "$";
    }
    String parts = Normalizer.normalize(sign, Normalizer.Form.NFD);
    int accent = parts.length() == 2 ? MARKS.indexOf(parts.charAt(1)) : -1;
    String letter = parts.substring(0, 1);
    if (accent >= 0 && letter.matches("[a-zA-Z]")) {
      return "\\" + ACCENTS.charAt(accent) + "{" + letter + "}";
    }
    if (accent >= 0 && MATH.containsKey(letter) && Character.isLetter(letter.charAt(0))) {
      return sign(letter);
    }
    return NATIVE.contains(sign)
        ? sign
        : "\\ifdefined\\Umathcode %s\\else{\\tiny[%04X]}\\allowbreak\\fi{}"
            .formatted(sign, sign.codePointAt(0));
  }

  /** In ems of Computer Modern, erring on the wide side. */
  static double width(String text) {
    return text.replace("+/-", "+")
        .codePoints()
        .mapToObj(Character::toString)
        .mapToDouble(
            sign ->
                " .,:;'()[]|!fijlrst".contains(sign)
                    ? 0.36
                    : sign.matches("[a-ln-vx-z0-9]")
                        ? 0.53
                        : sign(sign).startsWith("\\ifdefined") && sign.charAt(0) > 127 ? 2.2 : 0.84)
        .sum();
  }
}
