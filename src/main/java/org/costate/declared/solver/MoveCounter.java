package org.costate.declared.solver;

import java.util.List;
import org.costate.core.model.Transition;
import org.costate.declared.model.Declared;
import org.costate.declared.model.DeclaredFlows;

/**
 * Adds up the transitions along a path, by Gauss's rule on each of its pieces. For one thread only.
 */
public final class MoveCounter {
  private final DeclaredPath path;
  private final List<Piece> pieces;
  private Declared economy;
  private double[] in;
  private DeclaredFlows flows;

  /** The piece whose parameters and choices are in the input. */
  private int entered = -1;

  MoveCounter(DeclaredPath path, List<Piece> pieces) {
    this.path = path;
    this.pieces = pieces;
    economy = pieces.get(0).economy();
    in = economy.inputs().empty();
    flows = economy.flowsAt(in);
  }

  /** How many of these split transitions are made between two times, per head. */
  public double between(List<Transition> moves, double from, double to) {
    double sum = 0;
    double start = from;
    for (int place = path.pieceAt(from); start < to; place++) {
      double end = place + 1 < pieces.size() ? Math.min(to, pieces.get(place + 1).from()) : to;
      double[] points = pieces.get(place).gaussPoints();
      for (double point : points) {
        evaluate(place, start + point * (end - start));
        for (int index = 0; index < moves.size(); index++) {
          double share = in[moves.get(index).from().index()];
          sum +=
              share > 0 ? (end - start) / points.length * share * flows.rate(moves.get(index)) : 0;
        }
      }
      start = end;
    }
    return sum;
  }

  private void evaluate(int place, double time) {
    Piece piece = pieces.get(place);
    if (piece.economy() != economy) {
      economy = piece.economy();
      in = economy.inputs().empty();
      flows = economy.flowsAt(in);
    }
    piece.sharesAt(time, in);
    if (place == entered && piece.levels().length == 0) {
      in[economy.inputs().time()] = time;
      flows.update();
    } else {
      economy
          .inputs()
          .fill(in, in, piece.levels().length == 0 ? piece.levels() : path.levelsAt(time), time);
      flows.renew();
      entered = place;
    }
  }
}
